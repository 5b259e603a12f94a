import { useEffect, useMemo, useRef, useState } from "react";
import type { Point } from "../../../../engine/classroom/drawing/geometry.ts";
import {
  type GraphLayout,
  type GraphShape,
  layoutAt,
  SPACING,
  scaleToSpacing,
} from "../../../../engine/classroom/drawing/layout.ts";
import { askBoard } from "../board-worker.ts";

/** Beyond this, a layout takes many seconds and nobody could read it. */
export const MOST_DRAWN = 400;

/** Laid out in a worker. If that fails, the vertices stand in rows. */
export async function requestLayout({ ids, from, to }: GraphShape): Promise<GraphLayout> {
  const layout = await askBoard((service) => service.layOut({ ids, from, to })).catch(() => undefined);
  const columns = Math.ceil(Math.sqrt(ids.length));
  const inRows = (at: number): Point => ({ x: (at % columns) * SPACING, y: Math.floor(at / columns) * SPACING });
  return (
    layout ??
    layoutAt(
      { ids, from, to },
      ids.map((_, at) => inRows(at)),
    )
  );
}

/** The layout given, or one through the given positions, or else a new one, which is null until it is ready. */
export function useLayout(graph: GraphShape, positions?: readonly Point[], given?: GraphLayout): GraphLayout | null {
  const fixed = useMemo(
    () => given ?? (positions && layoutAt(graph, scaleToSpacing(positions))),
    [graph, positions, given],
  );
  const shape = useMemo(() => `${graph.ids.length} ${graph.from.join()} ${graph.to.join()}`, [graph]);
  const [made, setMade] = useState<{ shape: string; layout: GraphLayout }>();
  const ready = made?.shape === shape ? made.layout : null;
  const needed = !fixed && !ready && graph.ids.length <= MOST_DRAWN;
  const latest = useRef("");
  useEffect(() => {
    if (!needed) latest.current = "";
    if (!needed || latest.current === shape) return;
    latest.current = shape;
    void requestLayout(graph).then((layout) => latest.current === shape && setMade({ shape, layout }));
  }, [graph, shape, needed]);
  return fixed ?? ready;
}
