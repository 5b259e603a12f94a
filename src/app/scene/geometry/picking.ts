import { clamp } from "../../../engine/numeric/clamp.ts";
import { type Grid, slotAt } from "../../../engine/place/grid.ts";
import type { Pick } from "../stack-view-props.ts";
import { type CellPlaces, cellPoint, cellStyle, drawnCells } from "./cells.ts";
import { type DieFrame, type Layout, type Point, toDie } from "./layout.ts";
import type { Marks } from "./marks.ts";

const CELL_REACH_PIXELS = 7;
/** How near the pointer must come to a wire. */
export const WIRE_REACH_PIXELS = 4;

function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The distance from a point to the nearest point of a straight line between two others. */
export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const [right, down] = [to[0] - from[0], to[1] - from[1]];
  const along = ((point[0] - from[0]) * right + (point[1] - from[1]) * down) / (right * right + down * down || 1);
  const share = clamp(along, 0, 1);
  return distance(point, [from[0] + share * right, from[1] + share * down]);
}

function nearest<Item>(items: readonly Item[], reach: number, distanceOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let least = reach;
  for (const item of items) {
    const away = distanceOf(item);
    if (away <= least) [best, least] = [item, away];
  }
  return best;
}

/** A point on the slab's side belongs to the slot at the edge above it. */
function slotOnDie(grid: Grid, frame: DieFrame, point: Point): number | undefined {
  const start = toDie(frame, point);
  const above = toDie(frame, [point[0], point[1] - 1]);
  const steps = [above[0] - start[0], above[1] - start[1]];
  // The range of pixels above the point that are over the die, clipped by one axis and then the other.
  let [enter, leave] = [0, frame.sidePixels];
  for (const [axis, slots] of [grid.x, grid.y].entries()) {
    const crossings = [-start[axis] / steps[axis], (slots - start[axis]) / steps[axis]];
    enter = Math.max(enter, Math.min(...crossings));
    leave = Math.min(leave, Math.max(...crossings));
  }
  if (!(enter <= leave)) return undefined;
  const along = (axis: number, slots: number): number =>
    clamp(Math.floor(start[axis] + enter * steps[axis]), 0, slots - 1);
  return slotAt(grid, along(0, grid.x), along(1, grid.y), frame.z);
}

/** The slot of the nearest die that covers the pixel. */
export function slotUnder({ grid, dies }: Layout, point: Point): number | undefined {
  for (const frame of dies.toReversed()) {
    const slot = slotOnDie(grid, frame, point);
    if (slot !== undefined) return slot;
  }
  return undefined;
}

/** The drawn cell of a slot that is nearest to a pixel, within `reach` pixels. */
export function cellNear(
  layout: Layout,
  places: CellPlaces,
  slot: number,
  point: Point,
  reach: number,
): number | undefined {
  const { slots } = places;
  const drawn: number[] = [];
  for (const cell of drawnCells(slots.length, cellStyle(layout, slots.length).stride)) {
    if (slots[cell] === slot) drawn.push(cell);
  }
  return nearest(drawn, reach, (cell) => {
    const at = cellPoint(layout, places, cell);
    return at ? distance(point, at) : Infinity;
  });
}

/** What lies on top at a pixel: a marked cell, a wire, a cell, or a bare slot. `places` is null when no cells show. */
export function pickAt(layout: Layout, places: CellPlaces | null, marks: Marks, point: Point): Pick | null {
  const spots = [...marks.heldRegisters, ...marks.held, ...marks.route.flat(), ...marks.cells];
  const marked = nearest(spots, CELL_REACH_PIXELS, ({ at }) => distance(point, at));
  if (marked) return { slot: marked.slot, cell: marked.cell };
  const slot = slotUnder(layout, point);
  const wire = nearest(marks.wires, WIRE_REACH_PIXELS, ({ from, to }) => distanceToSegment(point, from, to));
  if (wire) return { slot: slot ?? wire.slot, net: wire.net };
  if (slot === undefined) return null;
  if (!places) return { slot };
  // The reach is a small part of the room between cells, or the slot itself could never be picked.
  const reach = Math.min(cellStyle(layout, places.slots.length).spacing, layout.slotPixels / 2) / 4;
  const cell = cellNear(layout, places, slot, point, reach);
  return cell === undefined ? { slot } : { slot, cell };
}
