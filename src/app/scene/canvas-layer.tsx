import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Size } from "../ui/use-size.ts";

interface CanvasLayerProps {
  readonly size: Size;
  /** Paints in CSS pixels on a clear canvas, again whenever the function changes. */
  readonly paint: (context: CanvasRenderingContext2D) => void;
}

export function CanvasLayer({ size: { width, height }, paint }: CanvasLayerProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  // An error boundary sees only what is thrown while rendering.
  const [failure, setFailure] = useState<{ error: unknown }>();
  if (failure) throw failure.error;
  const ratio = Math.min(2, devicePixelRatio);
  useLayoutEffect(() => {
    // In a frame of its own, so that changes which come faster than frames are painted once.
    const frame = requestAnimationFrame(() => {
      const context = canvas.current?.getContext("2d");
      if (!context) return;
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      context.clearRect(0, 0, width + 1, height + 1);
      try {
        paint(context);
      } catch (error) {
        setFailure({ error });
      }
    });
    return () => cancelAnimationFrame(frame);
  }, [paint, width, height, ratio]);
  return <canvas ref={canvas} width={Math.round(width * ratio)} height={Math.round(height * ratio)} />;
}
