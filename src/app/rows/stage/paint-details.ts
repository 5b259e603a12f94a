// What is painted over the cells: the selection, what breaks a rule, and in a close view the names and the pins.
import { type DieFrame, type Point, toScreen } from "../../scene/geometry/layout.ts";
import { strokeCased, tracePolygon } from "../../scene/paint/paint-marks.ts";
import { DARK_INK, LIGHT_INK, NET_COLOURS, ROLE_COLOURS, SOLID_COLOURS } from "../../scene/paint/palette.ts";
import {
  cellPlane,
  cellRectangle,
  dieOf,
  isCovered,
  isInView,
  middleOf,
  pinPoint,
  type Planes,
  type RowsPicture,
} from "./geometry.ts";
import { outlinesOf, type RowsMarks } from "./marks.ts";
import { boxOf, pinsOfCell } from "./nets.ts";
import { cellColour, type RowsLook, TERMINAL_COLOURS } from "./paint-rows.ts";

type Context = CanvasRenderingContext2D;

/** The cells, and the nets of the terminals, that break a rule. */
export interface Broken {
  readonly cells: ArrayLike<number>;
  readonly nets: ArrayLike<number>;
}

/** The colour of what breaks a rule. */
export const BROKEN_COLOUR = "#f01d2c";
/** With more culprits than this in view, rings round them would hide them. */
const MOST_RINGS = 300;
/** What is smaller than this many pixels gets a ring, or it could not be found. */
const RINGED_BELOW = 12;
/** The pixels across a row from which cells show their pins, their names, and the names of their pins. */
const ROW_PIXELS = { pins: 26, names: 40, pinNames: 84 };
/** With more cells than this in view, lettering them all would make the view slow. */
const MOST_LETTERED = 900;

/** A colour for a canvas or a style sheet. */
export function css(colour: ArrayLike<number>): string {
  return `rgb(${colour[0]} ${colour[1]} ${colour[2]})`;
}

function addDot(context: Context, [x, y]: Point, radius: number): void {
  context.moveTo(x + radius, y);
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Traces an outline, or a ring round it if it is too small to be seen. */
function traceVisibly(context: Context, corners: readonly Point[]): void {
  const { x, y, width, height } = boxOf(corners);
  if (Math.max(width, height) >= RINGED_BELOW) return tracePolygon(context, corners);
  context.beginPath();
  addDot(context, [x + width / 2, y + height / 2], 8);
}

function fillOutline(context: Context, corners: readonly Point[], colour: string): void {
  tracePolygon(context, corners);
  context.fillStyle = colour;
  context.fill();
}

function paintBroken(context: Context, planes: Planes, picture: RowsPicture, { cells, nets }: Broken): void {
  const outlines = [
    ...Array.from(cells, (id) => outlinesOf(planes, picture, { type: "cell", id })),
    ...Array.from(nets, (id) => outlinesOf(planes, picture, { type: "terminal", id })),
  ]
    .flat()
    .filter((corners) => isInView(planes.layout, corners[0], planes.layout.width));
  context.strokeStyle = BROKEN_COLOUR;
  context.lineWidth = 1.5;
  for (const corners of outlines) {
    // Overlapping cells show through each other.
    fillOutline(context, corners, `${BROKEN_COLOUR}aa`);
    if (outlines.length > MOST_RINGS) continue;
    traceVisibly(context, corners);
    context.stroke();
  }
}

/** The cells in view and in plain sight, or none if there are too many to letter. O(cells). */
function cellsInView(planes: Planes, picture: RowsPicture, margin: number): { cell: number; plane: DieFrame }[] {
  const { snapshot } = picture;
  const found = [];
  for (let cell = 0; cell < snapshot.x.length; cell++) {
    const plane = cellPlane(planes, snapshot, cell);
    if (!plane) continue;
    const at = toScreen(plane, snapshot.x[cell], snapshot.y[cell]);
    if (!isInView(planes.layout, at, margin) || isCovered(planes, plane.z, at)) continue;
    if (found.push({ cell, plane }) > MOST_LETTERED) return [];
  }
  return found;
}

/** Prints a cell's name on its face, along its lower edge or, if it fits better there, up its left edge. */
function printName(context: Context, planes: Planes, picture: RowsPicture, cell: number, plane: DieFrame): void {
  const { scale } = planes;
  const rectangle = cellRectangle(picture, cell);
  const name = picture.rowsCase.cellNames[cell];
  const [wide, high] = [rectangle.width * scale, rectangle.height * scale];
  const length = context.measureText(name).width;
  const upright = length > wide - 10 && high > wide;
  const [along, across] = upright ? [high, wide] : [wide, high];
  const size = Math.min(Math.max(1, high / 140), (along - 10) / length, across / 15);
  if (size < 0.65) return;
  // Seen from behind, the lettering turns round so that it is never upside down.
  const turn = (plane.xAxis[0] < 0 ? -1 : 1) / scale;
  const [right, up] = [plane.xAxis.map((step) => step * turn), plane.yAxis.map((step) => step * turn)];
  context.save();
  context.transform(right[0], right[1], -up[0], -up[1], ...middleOf(plane, rectangle));
  if (upright) context.rotate(-Math.PI / 2);
  const fromEdge = Math.min(across / 2, 4 + 6 * size);
  context.translate(5 - along / 2, (upright ? -1 : 1) * (across / 2 - fromEdge));
  context.scale(size, size);
  context.fillText(name, 0, 0);
  context.restore();
}

/** Gives the cells of a close view their pins and their names. */
function paintLettering(context: Context, planes: Planes, picture: RowsPicture, look: RowsLook): void {
  const { rowsCase } = picture;
  const seen = planes.dies.find((plane) => plane !== undefined);
  if (!seen) return;
  const rowHeight = Math.min(...rowsCase.dies.map((die) => die.rowHeight));
  const { xAxis, yAxis } = seen;
  const rowPixels = (rowHeight * Math.abs(xAxis[0] * yAxis[1] - xAxis[1] * yAxis[0])) / Math.hypot(...xAxis);
  if (!(rowPixels >= ROW_PIXELS.pins)) return;
  const cells = cellsInView(planes, picture, 2 * rowPixels);
  const { fontFamily } = getComputedStyle(document.body);
  const onDark = look.cells === "faint" || (look.dimmed && look.theme === "dark");
  context.fillStyle = css(onDark ? LIGHT_INK : DARK_INK);
  context.font = `600 12px ${fontFamily}`;
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.globalAlpha = 0.85;
  if (rowPixels >= ROW_PIXELS.names)
    for (const { cell, plane } of cells) printName(context, planes, picture, cell, plane);

  const radius = Math.min(3.5, rowPixels / 26);
  context.font = `10px ${fontFamily}`;
  for (const { cell, plane } of cells) {
    context.beginPath();
    for (const pin of pinsOfCell(rowsCase, cell)) {
      const at = toScreen(plane, ...pinPoint(picture, pin));
      addDot(context, at, radius);
      const name = rowPixels >= ROW_PIXELS.pinNames && rowsCase.pinNames?.[pin];
      if (name) context.fillText(name, at[0] + radius + 3, at[1]);
    }
    context.fill();
  }
  context.globalAlpha = 1;
}

function paintWires(context: Context, { wires, boxes, pins }: RowsMarks, { theme }: RowsLook): void {
  const [ink, ground] = [css(NET_COLOURS[theme].wire), css(SOLID_COLOURS[theme].bareDie)];
  context.strokeStyle = ink;
  context.lineWidth = 1;
  context.setLineDash([5, 4]);
  for (const box of boxes) {
    tracePolygon(context, box);
    context.stroke();
  }
  context.setLineDash([]);
  for (const kind of ["covered", "bond", "open"] as const) {
    context.beginPath();
    for (const { from, to } of wires.filter((wire) => wire.kind === kind)) {
      context.moveTo(...from);
      context.lineTo(...to);
    }
    context.globalAlpha = kind === "covered" ? 0.4 : 1;
    context.strokeStyle = ground;
    context.lineWidth = 3.5;
    context.stroke();
    context.strokeStyle = kind === "bond" ? css(NET_COLOURS[theme].via) : ink;
    context.lineWidth = kind === "bond" ? 2 : 1.5;
    context.stroke();
  }
  context.beginPath();
  for (const pin of pins) addDot(context, pin, 2.25);
  context.fillStyle = ink;
  context.fill();
}

/** Paints all that lies over the cells and terminals. */
export function paintDetails(
  context: Context,
  planes: Planes,
  picture: RowsPicture,
  { look, marks, broken }: { look: RowsLook; marks: RowsMarks | null; broken?: Broken | null },
): void {
  context.lineJoin = "round";
  context.lineCap = "round";
  if (look.cells !== "faint") {
    for (const { cell, corners } of marks?.cells ?? []) {
      fillOutline(context, corners, css(cellColour(look, cell, dieOf(picture.snapshot, cell))));
    }
  }
  if (broken) paintBroken(context, planes, picture, broken);
  paintLettering(context, planes, picture, look);
  if (!marks) return;
  for (const { corners } of marks.terminals) fillOutline(context, corners, css(TERMINAL_COLOURS[look.theme]));
  paintWires(context, marks, look);
  for (const corners of marks.selected) {
    traceVisibly(context, corners);
    strokeCased(context, ROLE_COLOURS.selected, 2);
  }
}
