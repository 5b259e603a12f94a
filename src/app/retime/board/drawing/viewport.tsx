import { ZoomIn, ZoomOut } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Box } from "../../../../engine/classroom/drawing/figure.ts";
import { IconButton } from "../../../ui/button.tsx";
import { useSize } from "../../../ui/use-size.ts";

/** Pixels to a unit of the drawing: a tiny graph is not blown up beyond the first, and below the second zoom is offered. */
const [LARGEST, LEGIBLE] = [2.6, 0.6];

/** A tiny graph is scaled as one of this width would be, though it may always be blown up by the second. */
const [USUAL_WIDTH, MODEST] = [720, 1.3];

/** Fits a drawing to the room there is. One that comes out too small can be zoomed about its middle, and scrolled. */
export function Viewport({ box, children }: { readonly box: Box; readonly children: ReactNode }): ReactNode {
  const [frame, size] = useSize();
  const scroller = useRef<HTMLDivElement>(null);
  // Another drawing starts fitted again.
  const [wanted, setWanted] = useState({ width: box.width, zoom: 1 });
  const fit = Math.min(size.width / box.width, size.height / box.height);
  const zoomable = fit > 0 && fit < LEGIBLE;
  const zoom = zoomable && wanted.width === box.width ? wanted.zoom : 1;
  const largest = Math.min(LARGEST, Math.max(MODEST, size.width / USUAL_WIDTH));
  const extent = (side: number): string => (zoom > 1 ? `${side * fit * zoom}px` : `min(100%, ${side * largest}px)`);
  const zoomTo = (next: number): void => {
    const view = scroller.current;
    if (!view) return;
    const x = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const y = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    flushSync(() => setWanted({ width: box.width, zoom: next }));
    view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
  };
  return (
    <div className="graph-frame" ref={frame}>
      <div className="graph-scroll" ref={scroller} data-zoomed={zoom > 1 ? "" : undefined}>
        <div style={{ width: extent(box.width), height: extent(box.height) }}>{children}</div>
      </div>
      {zoomable && (
        <div className="graph-zoom">
          <IconButton icon={ZoomOut} label="Zoom out" disabled={zoom === 1} onClick={() => zoomTo(zoom / 2)} />
          <IconButton icon={ZoomIn} label="Zoom in" disabled={fit * zoom > 1} onClick={() => zoomTo(zoom * 2)} />
        </div>
      )}
    </div>
  );
}
