import { NO_TERMINAL, type RowsSnapshot } from "../../../engine/rows/case.ts";
import { type DieFrame, outline } from "../../scene/geometry/layout.ts";
import { DARK_INK, LIGHT_INK, packColour, type Rgb, type Theme } from "../../scene/paint/palette.ts";
import { tracePolygon } from "../../scene/paint/paint-marks.ts";
import { BoxRaster } from "./box-raster.ts";
import { dieOf, LANDED_WITHIN, type Planes } from "./geometry.ts";

/** The colours of the cells on die 0 and on die 1. */
export const DIE_COLOURS: Readonly<Record<Theme, readonly Rgb[]>> = {
  light: [
    [38, 170, 156],
    [92, 132, 236],
  ],
  dark: [
    [45, 190, 172],
    [116, 156, 250],
  ],
};
/** Copper, and dark or pale enough to stand out from cells of any colour. */
export const TERMINAL_COLOURS: Readonly<Record<Theme, Rgb>> = { light: [122, 58, 10], dark: [255, 214, 150] };

/** The colour of the other cells, where some break a rule. */
export const GREY_CELL_COLOUR: Rgb = [128, 140, 160];
/** The colour of what breaks a rule. */
export const BROKEN_COLOUR: Rgb = [240, 29, 44];

/** The cells, and the nets of the terminals, that break a rule. */
export interface Broken {
  readonly cells: readonly number[];
  readonly nets: readonly number[];
}

/** How the rows, cells and terminals are to look. */
export interface RowsLook {
  readonly theme: Theme;
  /** Cells have the colour of their die, or are grey, or faint so that a map shows through, or have r, g, b bytes each. */
  readonly cells: "die" | "grey" | "faint" | Uint8Array;
  readonly showTerminals: boolean;
  /** Whether all else steps back, so that marks stand out. */
  readonly dimmed: boolean;
  readonly broken: Broken | null;
}

/** Rows closer than this many pixels would only tint the die. */
const LEAST_ROW_PIXELS = 2.5;
const DIMMED_OPACITY = 0.4;
/** Cells that overlap show through each other. */
const BROKEN_OPACITY = 0.8;

const raster = new BoxRaster();

/** The red, green and blue of a cell on a die. */
export function cellColour({ cells, theme }: RowsLook, cell: number, die: number): ArrayLike<number> {
  if (cells === "faint") return LIGHT_INK;
  if (cells === "grey") return GREY_CELL_COLOUR;
  return cells === "die" ? DIE_COLOURS[theme][die] : cells.subarray(3 * cell, 3 * cell + 3);
}

/** Every other row is shaded. */
function fillRows({ rowsCase }: Planes, plane: DieFrame, theme: Theme): void {
  const { rowX, rowY, rowLength, rowHeight, rowCount } = rowsCase.dies[plane.z];
  const ink = packColour(theme === "light" ? DARK_INK : LIGHT_INK);
  raster.setPlane(plane);
  if (rowHeight * raster.rowScale < LEAST_ROW_PIXELS) return;
  for (let row = 0; row < rowCount; row += 2) {
    raster.fill(rowX + rowLength / 2, rowY + (row + 0.5) * rowHeight, rowLength, rowHeight, ink, 0.055, false);
  }
}

/** The cells that are nearer to one die than to the other. */
function fillCells(planes: Planes, snapshot: RowsSnapshot, plane: DieFrame, look: RowsLook): void {
  const { x, y, depth } = snapshot;
  const { widths, heights } = planes.rowsCase.dies[plane.z];
  const { cells } = look;
  const plain = packColour(cellColour(look, 0, plane.z));
  const opacity = cells === "faint" ? 0.16 : look.dimmed ? DIMMED_OPACITY : 1;
  raster.setPlane(plane);
  const floats = planes.between !== undefined;
  const dieY = raster.originY;
  // The pixels from die 0 to die 1, of which the plane between them is half.
  const rise = planes.between ? (plane.z === 0 ? 2 : -2) * (raster.ratio * planes.between.origin[1] - dieY) : 0;
  for (let cell = 0; cell < x.length; cell++) {
    if (dieOf(snapshot, cell) !== plane.z) continue;
    if (floats) {
      raster.originY = dieY + (depth[cell] - plane.z) * rise;
      raster.z = depth[cell] > LANDED_WITHIN ? 1 : 0;
    }
    const colour = typeof cells === "string" ? plain : packColour(cells, 3 * cell);
    raster.fill(x[cell], y[cell], widths[cell], heights[cell], colour, opacity, true);
  }
  raster.setPlane(plane);
  const red = packColour(BROKEN_COLOUR);
  for (const cell of look.broken?.cells ?? []) {
    if (depth[cell] === plane.z) raster.fill(x[cell], y[cell], widths[cell], heights[cell], red, BROKEN_OPACITY, true);
  }
}

function fillTerminals(planes: Planes, { terminalX, terminalY }: RowsSnapshot, plane: DieFrame, look: RowsLook): void {
  if (!terminalX || !terminalY || !look.showTerminals) return;
  const { width, height } = planes.rowsCase.terminal;
  const colour = packColour(TERMINAL_COLOURS[look.theme]);
  // A large terminal lets the cell under it show.
  const opacity = (look.dimmed ? DIMMED_OPACITY : 1) * Math.max(0.6, Math.min(1, 1.1 - (width * planes.scale) / 40));
  raster.setPlane(plane);
  for (let net = 0; net < terminalX.length; net++) {
    if (terminalX[net] !== NO_TERMINAL)
      raster.fill(terminalX[net], terminalY[net], width, height, colour, opacity, true);
  }
  const red = packColour(BROKEN_COLOUR);
  for (const net of look.broken?.nets ?? []) {
    if (terminalX[net] !== NO_TERMINAL)
      raster.fill(terminalX[net], terminalY[net], width, height, red, BROKEN_OPACITY, true);
  }
}

/** A hairline round the plane of the terminals, which shows that they lie between the dies. */
function fillBorder({ rowsCase: { width, height }, scale }: Planes, plane: DieFrame, theme: Theme): void {
  const colour = packColour(TERMINAL_COLOURS[theme]);
  const line = 1.5 / scale;
  raster.setPlane(plane);
  for (const side of [0, 1]) {
    raster.fill(width / 2, side * height, width, line, colour, 0.55, false);
    raster.fill(side * width, height / 2, line, height, colour, 0.55, false);
  }
}

/** Paints the rows, cells and terminals over the dies. O(cells + nets + pixels covered). */
export function paintRows(
  context: CanvasRenderingContext2D,
  planes: Planes,
  snapshot: RowsSnapshot | null,
  look: RowsLook,
): void {
  const { layout, between, rowsCase } = planes;
  raster.clear(layout, context.getTransform().a);
  const shown = planes.dies.filter((plane) => plane !== undefined);
  if (look.cells !== "faint") for (const plane of shown) fillRows(planes, plane, look.theme);
  for (const plane of shown) {
    if (!snapshot) break;
    fillCells(planes, snapshot, plane, look);
    if (between && plane.z === 1) continue;
    if (between && look.showTerminals && snapshot.terminalX) fillBorder(planes, between, look.theme);
    fillTerminals(planes, snapshot, between ?? plane, look);
  }
  // Side by side, dies have no slab to set them off from the page.
  context.strokeStyle = "rgb(128 138 156 / 0.5)";
  context.lineWidth = 1;
  for (const plane of between ? [] : shown) {
    tracePolygon(context, outline(plane, 0, 0, rowsCase.width, rowsCase.height));
    context.stroke();
  }
  raster.drawOn(context);
}
