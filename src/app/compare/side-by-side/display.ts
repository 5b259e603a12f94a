import { create } from "zustand";
import { type Grid, slotAt, slotPosition } from "../../../engine/place/grid.ts";
import type { MapQuantity } from "../../../engine/runs/maps/quantities.ts";

/** A place in the stack that means the same on every grid: x and y are fractions of the die. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export type Show = "maps" | "difference" | "swipe";

interface Display {
  readonly show: Show;
  readonly quantity: MapQuantity;
  readonly mode: "flat" | "orbit";
  readonly webGl: boolean;
  readonly homeCount: number;
  /** Null shows every die. */
  readonly onlyDie: number | null;
  readonly showIsotherms: boolean;
  readonly showCells: boolean;
  /** Whether the table and charts are under the maps. */
  readonly showAnalysis: boolean;
  /** The axis that the cross-section runs along. */
  readonly along: "x" | "y";
  /** A spot on the cross-section. Null follows the hottest slot of the first map. */
  readonly cut: Spot | null;
}

export const useDisplay = create<Display>(() => ({
  show: "maps",
  quantity: "temperature",
  mode: "flat",
  webGl: true,
  homeCount: 0,
  onlyDie: null,
  showIsotherms: true,
  showCells: false,
  showAnalysis: true,
  along: "x",
  cut: null,
}));

/** Apart from the rest, so that a moving pointer redraws only what follows it. */
const useCursor = create<{ spot: Spot | null }>(() => ({ spot: null }));

export function spotOf(grid: Grid, slot: number): Spot {
  const [x, y, z] = slotPosition(grid, slot);
  return { x: (x + 0.5) / grid.x, y: (y + 0.5) / grid.y, z };
}

/** The column or row of a grid that a spot lies in. */
export function indexAlong(grid: Grid, spot: Spot, axis: "x" | "y"): number {
  return Math.floor(spot[axis] * grid[axis]);
}

/** The slot of a grid under the cursor; undefined if there is no cursor, or the grid has no such die. */
export function useCursorSlot(grid: Grid): number | undefined {
  return useCursor(({ spot }) =>
    spot && spot.z < grid.z
      ? slotAt(grid, indexAlong(grid, spot, "x"), indexAlong(grid, spot, "y"), spot.z)
      : undefined,
  );
}

export function pointAt(grid: Grid, slot: number | undefined): void {
  useCursor.setState({ spot: slot === undefined ? null : spotOf(grid, slot) });
}
