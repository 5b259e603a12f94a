import { OptionError } from "../diagnostics.ts";
import { formatGrid, type Grid, parseGrid, type Placement, slotCount } from "./grid.ts";
import type { PlacementMethod } from "./method.ts";
import { PLACEMENT_METHODS } from "./methods.ts";

/** A placement to refine, or just each cell's slot. */
export type Start = Placement | ArrayLike<number>;

/** The grid that a start is on, if it says. */
export function gridOfStart(start: Start | undefined): Grid | undefined {
  return typeof start === "object" && start !== null && "grid" in start ? start.grid : undefined;
}

/** A start as plain slots. Throws an `OptionError` unless the method can refine it and each is a slot of `grid`. */
export function resolveStart(start: Start, grid: Grid, method: PlacementMethod): number[] {
  if (!method.refine) {
    const able = PLACEMENT_METHODS.filter((other) => other.refine !== undefined).map(({ id }) => id);
    const why = method.citation === null ? "has no function refine" : "places from nothing as its paper does";
    const problem = `cannot be given to ${method.id}, which ${why}: use one of ${able.join(", ")}`;
    throw new OptionError("start", problem);
  }
  const own = gridOfStart(start);
  if (own && formatGrid(parseGrid(own)) !== formatGrid(grid)) {
    throw new OptionError("start", `is on a ${formatGrid(own)} grid, not on ${formatGrid(grid)}`);
  }
  const given: unknown = own ? (start as Placement).slots : start;
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
    throw new OptionError("start", "must be a placement, or a list with the slot of each cell");
  }
  const slots = Array.from(given as ArrayLike<number>);
  const count = slotCount(grid);
  const stray = slots.findIndex((slot) => !Number.isInteger(slot) || slot < 0 || slot >= count);
  if (stray < 0) return slots;
  const range = `from 0 to ${count - 1} on a ${formatGrid(grid)} grid`;
  throw new OptionError("start", `must have whole slots ${range}, but cell ${stray} is in ${slots[stray]}`);
}

/** Throws an `OptionError` unless a start has a slot for every cell. */
export function checkStartLength(start: ArrayLike<number>, cellCount: number): void {
  if (start.length === cellCount) return;
  throw new OptionError("start", `must have a slot for each of ${cellCount} cells, not ${start.length}`);
}
