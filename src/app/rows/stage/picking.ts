import { NO_TERMINAL, type RowsSnapshot } from "../../../engine/rows/case.ts";
import { type DieFrame, type Point, toDie } from "../../scene/geometry/layout.ts";
import { distanceToSegment, WIRE_REACH_PIXELS } from "../../scene/geometry/picking.ts";
import { dieOf, isCovered, LANDED_WITHIN, type Planes } from "./geometry.ts";
import type { Wire } from "./marks.ts";
import type { RowsSubject } from "./selection.ts";

/** A cell may be smaller than a pixel, so the pointer need only come this near. */
const CELL_REACH_PIXELS = 3;

/** The cell of one die at a pixel: the last drawn of those that hold it, or else the nearest within reach. O(cells). */
function cellAt(planes: Planes, snapshot: RowsSnapshot, plane: DieFrame, point: Point): number | undefined {
  const { widths, heights } = planes.rowsCase.dies[plane.z];
  const [x, y] = toDie(plane, point);
  // For a cell between the dies, the pixel falls on a place that shifts in proportion to its depth.
  const [bottom, top] = [0, 1].map((z) => toDie((planes.between && planes.dies[z]) ?? plane, point));
  const [shiftX, shiftY] = [top[0] - bottom[0], top[1] - bottom[1]];
  const covered = isCovered(planes, plane.z, point);
  let best: number | undefined;
  let least = CELL_REACH_PIXELS / planes.scale;
  for (let cell = 0; cell < snapshot.x.length; cell++) {
    const depth = snapshot.depth[cell];
    if (dieOf(snapshot, cell) !== plane.z || (covered && (depth <= LANDED_WITHIN || !planes.between))) continue;
    const outsideX = Math.abs(x + (depth - plane.z) * shiftX - snapshot.x[cell]) - widths[cell] / 2;
    const outsideY = Math.abs(y + (depth - plane.z) * shiftY - snapshot.y[cell]) - heights[cell] / 2;
    const outside = Math.max(0, outsideX, outsideY);
    if (outside > least) continue;
    best = cell;
    least = outside;
  }
  return best;
}

/** The net whose terminal holds a pixel. O(nets). */
function terminalAt(planes: Planes, { terminalX, terminalY }: RowsSnapshot, point: Point): number | undefined {
  if (!terminalX || !terminalY) return undefined;
  const { width, height } = planes.rowsCase.terminal;
  for (const plane of planes.terminals) {
    if (isCovered(planes, plane.z, point)) continue;
    const [x, y] = toDie(plane, point);
    const net = terminalX.findIndex(
      (centre, at) =>
        centre !== NO_TERMINAL && Math.abs(x - centre) <= width / 2 && Math.abs(y - terminalY[at]) <= height / 2,
    );
    if (net >= 0) return net;
  }
  return undefined;
}

/** What lies on top at a pixel: a terminal if they are shown, one of the selection's `wires`, or a cell. */
export function pickOnRows(
  planes: Planes,
  snapshot: RowsSnapshot,
  point: Point,
  shown: { readonly terminals: boolean; readonly wires: readonly Wire[] },
): RowsSubject | null {
  const terminal = shown.terminals ? terminalAt(planes, snapshot, point) : undefined;
  if (terminal !== undefined) return { type: "terminal", id: terminal };
  const wire = shown.wires.find(({ from, to }) => distanceToSegment(point, from, to) <= WIRE_REACH_PIXELS);
  if (wire) return { type: "net", id: wire.net };
  for (const plane of planes.dies.toReversed()) {
    const cell = plane && cellAt(planes, snapshot, plane, point);
    if (cell !== undefined) return { type: "cell", id: cell };
  }
  return null;
}
