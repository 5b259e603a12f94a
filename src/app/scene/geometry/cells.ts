import { HUDDLE, seatsAcross, SLOT_MARGIN } from "../../../engine/inspect/spots.ts";
import { clamp } from "../../../engine/numeric/clamp.ts";
import { hash32 } from "../../../engine/numeric/random.ts";
import { slotCount } from "../../../engine/place/grid.ts";
import { frameOfSlot, type Layout, type Point, toScreen } from "./layout.ts";

/** Where cells are drawn. */
export interface CellPlaces {
  readonly slots: Uint16Array;
  /** x and y in turn for each cell, in slots from its die's corner. */
  readonly spots: Float32Array;
  /** Whether the spots are seats in columns, so that cells can be drawn as tiles. */
  readonly seated: boolean;
}

/** How much of a die its cells cover: nearly all of it, enough to show their colours on a map, or a mere dusting. */
export type CellWeight = "bold" | "light" | "faint";

const DOT_COVERAGE: Readonly<Record<CellWeight, number>> = { bold: 0.55, light: 0.2, faint: 0.04 };
const LARGEST_DOT: Readonly<Record<CellWeight, number>> = { bold: 16, light: 10, faint: 6 };
/** The share of its seat's side that a tile takes. */
const TILE_FILL: Readonly<Record<CellWeight, number>> = { bold: 1, light: HUDDLE, faint: 0 };
const LEAST_PIXELS_A_CELL = 6;

/** Undefined for a cell on a hidden die, or one that the placement does not have. */
export function cellPoint(layout: Layout, { slots, spots }: CellPlaces, cell: number): Point | undefined {
  const frame = frameOfSlot(layout, slots[cell]);
  return frame && toScreen(frame, spots[2 * cell], spots[2 * cell + 1]);
}

export interface CellStyle {
  /** One cell in this many is drawn. A power of two, so that zooming in only adds cells. */
  readonly stride: number;
  /** The typical distance between drawn cells seen face-on, in pixels. */
  readonly spacing: number;
  /** Of a loose cell's dot, in pixels. */
  readonly diameter: number;
  readonly opacity: number;
  /** Of a seated cell's tile, in slots; 0 if seated cells are dots too. */
  readonly tileSide: number;
}

let lastSample = { cellCount: 0, stride: 1, cells: new Int32Array(0) };

/** Chosen by hash: taking every nth id would draw the same bit of every word, in stripes. */
export function drawnCells(cellCount: number, stride: number): Int32Array {
  if (cellCount !== lastSample.cellCount || stride !== lastSample.stride) {
    const cells = new Int32Array(cellCount);
    let count = 0;
    for (let cell = 0; cell < cellCount; cell++) if ((hash32(~cell) & (stride - 1)) === 0) cells[count++] = cell;
    lastSample = { cellCount, stride, cells: cells.subarray(0, count) };
  }
  return lastSample.cells;
}

/** The pixels that one slot covers on the screen: fewer, the more the dies are tilted. */
function slotArea({ dies, slotPixels }: Layout): number {
  if (dies.length === 0) return slotPixels * slotPixels;
  const [{ xAxis, yAxis }] = dies;
  return Math.abs(xAxis[0] * yAxis[1] - xAxis[1] * yAxis[0]);
}

/** Sizes cells so that they cover the same share of a die, however many there are. */
export function cellStyle(layout: Layout, cellCount: number, weight: CellWeight = "faint"): CellStyle {
  const { grid, slotPixels } = layout;
  const slotsACell = slotCount(grid) / Math.max(1, cellCount);
  const pixelsACell = slotPixels * slotPixels * slotsACell;
  const stride = 2 ** clamp(Math.ceil(Math.log2(LEAST_PIXELS_A_CELL / pixelsACell)), 0, 20);
  const inkArea = DOT_COVERAGE[weight] * slotArea(layout) * slotsACell * stride;
  const diameter = clamp(Math.sqrt((4 * inkArea) / Math.PI), 1.5, Math.min(LARGEST_DOT[weight], 1.5 + slotPixels / 6));
  // A faint dot that is too small to shrink further fades instead.
  const fading = Math.min(diameter > 4 ? 0.85 : 0.65, inkArea / ((Math.PI / 4) * diameter * diameter));
  return {
    stride,
    spacing: Math.sqrt(pixelsACell * stride),
    diameter,
    opacity: weight === "faint" ? fading : 1,
    tileSide: (TILE_FILL[weight] * (1 - 2 * SLOT_MARGIN) * Math.sqrt(stride)) / seatsAcross(grid, cellCount),
  };
}
