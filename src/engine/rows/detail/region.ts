import type { Adjacency } from "../../numeric/adjacency.ts";

/**
 * A part of the stack that can be improved by itself: some stretches of rows on each die, the cells that lie wholly in
 * them, and those cells' nets. Everything is numbered afresh, so that the arrays are small and neighbours lie together.
 */
export interface Region extends RegionPlacement {
  /** The rows of die d are those from `firstRow[d]` up to `firstRow[d + 1]`, from the lowest upwards. */
  readonly firstRow: readonly [number, number, number];
  readonly rowHeight: readonly [number, number];
  readonly rowY: Int32Array;
  readonly rowLeft: Int32Array;
  readonly rowRight: Int32Array;
  /** At 2·cell + die. The area is infinite on a die whose rows are too low for the cell. */
  readonly widths: Int32Array;
  readonly areas: Float64Array;
  /** Each net's cells. A pin that cannot move, being outside the region or a terminal, is −1 − its die. */
  readonly pins: Adjacency;
  /** At 4·pin + 2·die + axis: a pin's offset in its cell, or the place of a pin that cannot move. */
  readonly offsets: Int32Array;
  /** What each net pays, as a length, for having pins on both dies. */
  readonly cutPrices: Int32Array;
  /** How much more cell area each die may take, and how many more nets may be cut. */
  readonly spareArea: readonly [number, number];
  readonly spareCuts: number;
}

/** Where a region's cells are. In a region as it is cut out, they are in order of row, and then of x. */
export interface RegionPlacement {
  readonly x: Int32Array;
  readonly row: Int32Array;
}
