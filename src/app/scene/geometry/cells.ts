import { hash32 } from "../../../engine/numeric/random.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import { clamp } from "./camera.ts";
import { frameOfSlot, type Layout, type Point, toScreen } from "./layout.ts";

/** Keeps cells off the grid lines, so that it is plain which slot each is in. */
const INSET = 0.08;
/** The share of a die, seen face-on, that its cells may cover. */
const COVERAGE = 0.036;
const LEAST_PIXELS_A_CELL = 6;

function insideSlot(sixteenBits: number): number {
  return INSET + ((1 - 2 * INSET) * sixteenBits) / 0xffff;
}

/** In slots. A cell's place in its slot depends on its id alone, so no cell moves because another did. */
export function cellX(grid: Grid, cell: number, slot: number): number {
  return (slot % grid.x) + insideSlot(hash32(cell + 1) & 0xffff);
}

export function cellY(grid: Grid, cell: number, slot: number): number {
  return (Math.floor(slot / grid.x) % grid.y) + insideSlot(hash32(cell + 1) >>> 16);
}

/** Undefined for a cell on a hidden die, or one that the placement does not have. */
export function cellPoint(layout: Layout, slots: Uint16Array, cell: number): Point | undefined {
  const frame = frameOfSlot(layout, slots[cell]);
  return frame && toScreen(frame, cellX(layout.grid, cell, slots[cell]), cellY(layout.grid, cell, slots[cell]));
}

/** How cells are drawn so that the field shows between them, however many there are. */
export interface DotStyle {
  /** One cell in this many is drawn. A power of two, so that zooming in only adds cells. */
  readonly stride: number;
  /** The typical distance between drawn cells, in pixels. */
  readonly spacing: number;
  readonly diameter: number;
  readonly opacity: number;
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

export function dotStyle({ grid, slotPixels }: Layout, cellCount: number): DotStyle {
  const pixelsACell = (slotPixels * slotPixels * grid.x * grid.y * grid.z) / Math.max(1, cellCount);
  const stride = 2 ** clamp(Math.ceil(Math.log2(LEAST_PIXELS_A_CELL / pixelsACell)), 0, 20);
  const inkArea = COVERAGE * pixelsACell * stride;
  const diameter = clamp(Math.sqrt((4 * inkArea) / Math.PI), 1.5, 6);
  // A dot too small to shrink further fades instead.
  const opacity = Math.min(diameter > 4 ? 0.85 : 0.65, inkArea / ((Math.PI / 4) * diameter * diameter));
  return { stride, spacing: Math.sqrt(pixelsACell * stride), diameter, opacity };
}
