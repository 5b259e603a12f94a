import { type RefObject, useEffect, useState } from "react";
import type { StackScene } from "./webgl/stack-scene.ts";

export type WebGlState =
  { readonly status: "loading" | "unavailable" } | { readonly status: "ready"; readonly scene: StackScene };

/** Keeps a WebGL canvas inside `host`, and follows its context through loss and return. */
export function useStackScene(host: RefObject<HTMLElement | null>): WebGlState {
  const [state, setState] = useState<WebGlState>({ status: "loading" });
  useEffect(() => {
    // A canvas cannot have a second context, so each mount makes its own.
    const canvas = document.createElement("canvas");
    const mounted = new AbortController();
    const { signal } = mounted;
    let scene: StackScene | undefined;

    async function start(): Promise<void> {
      const context = canvas.getContext("webgl2", { antialias: false, preserveDrawingBuffer: true });
      if (!context) return setState({ status: "unavailable" });
      const module = await import("./webgl/stack-scene.ts");
      if (signal.aborted) return;
      const started = (scene = new module.StackScene(canvas, context));
      const onLost = (): void => setState({ status: "unavailable" });
      const onRestored = (): void => setState({ status: "ready", scene: started });
      canvas.addEventListener("webglcontextlost", onLost, { signal });
      canvas.addEventListener("webglcontextrestored", onRestored, { signal });
      onRestored();
    }

    host.current?.append(canvas);
    start().catch((error: unknown) => {
      console.warn("The 3D view could not start, so the flat view stands in.", error);
      if (!signal.aborted) setState({ status: "unavailable" });
    });
    return () => {
      mounted.abort();
      scene?.dispose();
      canvas.remove();
    };
  }, [host]);
  return state;
}
