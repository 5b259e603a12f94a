// Where a case's cells, pins and terminals are: first on their dies, in the case's units, and then on the screen.
import type { Grid } from "../../../engine/place/grid.ts";
import { NO_TERMINAL, type RowsCase, type RowsSnapshot } from "../../../engine/rows/case.ts";
import { type DieFrame, type Layout, type Point, toDie } from "../../scene/geometry/layout.ts";
import type { StackLayout } from "../../scene/geometry/stack-layout.ts";

/** A case at one moment of its placement. */
export interface RowsPicture {
  readonly rowsCase: RowsCase;
  readonly snapshot: RowsSnapshot;
}

/** A rectangle by its lower left corner, in the case's units. */
export interface Rectangle {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The planes of a view, each as a map from the case's units to pixels. */
export interface Planes {
  readonly layout: Layout;
  readonly rowsCase: RowsCase;
  /** By die. A hidden die has none. */
  readonly dies: readonly (DieFrame | undefined)[];
  /** Halfway between the dies, if they are seen one above the other. Cells that have chosen no die float near it. */
  readonly between: DieFrame | undefined;
  /** Where terminals are drawn: between the dies, or else on the face of each. */
  readonly terminals: readonly DieFrame[];
  /** The pixels for one unit, seen face-on. */
  readonly scale: number;
}

/** A cell this near to a die's depth lies on that die. */
export const LANDED_WITHIN = 0.02;

/** The stack view measures in slots. A die with rows is given to it as a single slot, cut to the die's proportions. */
export function gridOf({ width, height, dies }: RowsCase): Grid {
  const side = Math.max(width, height);
  return { x: width / side, y: height / side, z: dies.length };
}

/** Finds the planes of a layout that was made for `gridOf(rowsCase)`. */
export function planesOf(layout: Layout | StackLayout, rowsCase: RowsCase): Planes {
  const side = Math.max(rowsCase.width, rowsCase.height);
  const shrink = ([x, y]: Point): Point => [x / side, y / side];
  const shown = layout.dies.map((die) => ({ ...die, xAxis: shrink(die.xAxis), yAxis: shrink(die.yAxis) }));
  const isStacked = shown.length === 2 && "projection" in layout && layout.projection.up[2] > 0.05;
  const between: DieFrame | undefined = isStacked
    ? { ...shown[0], origin: [shown[0].origin[0], (shown[0].origin[1] + shown[1].origin[1]) / 2] }
    : undefined;
  return {
    layout,
    rowsCase,
    dies: rowsCase.dies.map((_, z) => shown.find((die) => die.z === z)),
    between,
    terminals: between ? [between] : shown,
    scale: layout.slotPixels / side,
  };
}

/** The die that a cell is nearer to. */
export function dieOf({ depth }: RowsSnapshot, cell: number): number {
  return depth[cell] < 0.5 ? 0 : 1;
}

/** The plane of a cell, which may be on its way between the dies. Undefined if its die is hidden. */
export function cellPlane({ dies, between }: Planes, snapshot: RowsSnapshot, cell: number): DieFrame | undefined {
  const depth = snapshot.depth[cell];
  const [bottom, top] = dies;
  if (!between || !bottom || !top || depth === 0 || depth === 1) return dies[dieOf(snapshot, cell)];
  const origin: Point = [bottom.origin[0], bottom.origin[1] + depth * (top.origin[1] - bottom.origin[1])];
  return { ...bottom, origin, z: Math.ceil(depth - LANDED_WITHIN) };
}

/** A cell's rectangle, in the technology of its die. */
export function cellRectangle({ rowsCase, snapshot }: RowsPicture, cell: number): Rectangle {
  const { widths, heights } = rowsCase.dies[dieOf(snapshot, cell)];
  const [width, height] = [widths[cell], heights[cell]];
  return { x: snapshot.x[cell] - width / 2, y: snapshot.y[cell] - height / 2, width, height };
}

/** The row that a cell sits on, counted from 0, if it is on a die and level with one of its rows. */
export function rowOf(picture: RowsPicture, cell: number): number | undefined {
  const die = dieOf(picture.snapshot, cell);
  const { rowY, rowHeight, rowCount } = picture.rowsCase.dies[die];
  const row = (cellRectangle(picture, cell).y - rowY) / rowHeight;
  return picture.snapshot.depth[cell] === die && Number.isInteger(row) && row >= 0 && row < rowCount ? row : undefined;
}

/** Where a pin is on its die. */
export function pinPoint(picture: RowsPicture, pin: number): Point {
  const cell = picture.rowsCase.pins.items[pin];
  const { pinX, pinY } = picture.rowsCase.dies[dieOf(picture.snapshot, cell)];
  const { x, y } = cellRectangle(picture, cell);
  return [x + pinX[pin], y + pinY[pin]];
}

/** The centre of a net's terminal, if it has one. */
export function terminalPoint({ terminalX, terminalY }: RowsSnapshot, net: number): Point | undefined {
  return terminalX && terminalY && terminalX[net] !== NO_TERMINAL ? [terminalX[net], terminalY[net]] : undefined;
}

/** The square of a terminal with the given centre. */
export function terminalRectangle({ terminal: { width, height } }: RowsCase, [x, y]: Point): Rectangle {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The pixels that one unit of a plane's area covers. */
export function unitArea({ xAxis, yAxis }: DieFrame): number {
  return Math.abs(xAxis[0] * yAxis[1] - xAxis[1] * yAxis[0]);
}

/** Whether a die above `z` hides a pixel. */
export function isCovered({ dies, rowsCase }: Planes, z: number, [x, y]: Point): boolean {
  const top = dies.at(z + 1);
  if (!top) return false;
  // The slab is its face, swept down by its thickness.
  return [0, 0.5, 1].some((share) => {
    const [across, up] = toDie(top, [x, y - share * top.sidePixels]);
    return across >= 0 && up >= 0 && across <= rowsCase.width && up <= rowsCase.height;
  });
}

/** Whether a pixel is in the view, or within `margin` pixels of it. */
export function isInView({ width, height }: Layout, [x, y]: Point, margin: number = 0): boolean {
  return x >= -margin && y >= -margin && x <= width + margin && y <= height + margin;
}
