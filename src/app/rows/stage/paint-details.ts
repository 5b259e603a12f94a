// What is painted over the cells: the selection, what breaks a rule, and in a close view the names and the pins.
import { clamp } from "../../../engine/numeric/clamp.ts";
import { type DieFrame, type Point, toScreen } from "../../scene/geometry/layout.ts";
import { strokeCased, tracePolygon } from "../../scene/paint/paint-marks.ts";
import { DARK_INK, LIGHT_INK, NET_COLOURS, ROLE_COLOURS, SOLID_COLOURS } from "../../scene/paint/palette.ts";
import {
  cellPlane,
  cellRectangle,
  dieOf,
  isCovered,
  isInView,
  pinPoint,
  type Planes,
  type RowsPicture,
  unitArea,
} from "./geometry.ts";
import { outlinesOf, type RowsMarks } from "./marks.ts";
import { boxOf, pinsOfCell } from "./nets.ts";
import { type Broken, BROKEN_COLOUR, cellColour, type RowsLook, TERMINAL_COLOURS } from "./paint-rows.ts";

type Context = CanvasRenderingContext2D;

/** With more culprits than this, rings round them would hide them. */
const MOST_RINGS = 300;
/** What is smaller than this many pixels gets a ring, or it could not be found. */
const RINGED_BELOW = 12;
/** The pixels across a row from which cells show their pins, their names, and the names of their pins. */
const ROW_PIXELS = { pins: 24, names: 36, pinNames: 80 };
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

/** Outlines what breaks a rule, even under the top die, so that a few small faults can be found. */
function ringBroken(context: Context, planes: Planes, picture: RowsPicture, { cells, nets }: Broken): void {
  if (cells.length + nets.length > MOST_RINGS) return;
  const outlines = [
    ...cells.flatMap((id) => outlinesOf(planes, picture, { type: "cell", id })),
    ...nets.flatMap((id) => outlinesOf(planes, picture, { type: "terminal", id })),
  ];
  context.strokeStyle = css(BROKEN_COLOUR);
  context.lineWidth = 1.5;
  for (const corners of outlines) {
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

/** Prints a cell's name along its lower edge or, if it fits better there, along its left edge. */
function printName(context: Context, picture: RowsPicture, cell: number, plane: DieFrame): void {
  const { x, y, width, height } = cellRectangle(picture, cell);
  const name = picture.rowsCase.cellNames[cell];
  const [wide, high] = [width * Math.hypot(...plane.xAxis), height * Math.hypot(...plane.yAxis)];
  const length = context.measureText(name).width;
  const upright = 0.8 * length > wide - 12 && high > wide;
  const along = upright ? high : wide;
  const across = (width * height * unitArea(plane)) / along;
  const size = Math.min(clamp(across / 110, 1, 1.35), (along - 12) / length, across / 15);
  if (size < 0.7) return;
  const inset = Math.min(0.5, (3 + 7 * size) / across);
  const [right, down] = upright ? plane.yAxis : plane.xAxis;
  context.save();
  context.translate(...toScreen(plane, x + width * (upright ? inset : 0.5), y + height * (upright ? 0.5 : inset)));
  // The lettering follows the edge in whichever direction is not upside down.
  context.rotate(Math.atan(down / right));
  context.scale(size, size);
  context.fillText(name, 0, 0);
  context.restore();
}

/** Gives the cells of a close view their pins and their names. */
function paintLettering(
  context: Context,
  planes: Planes,
  picture: RowsPicture,
  look: RowsLook,
  marks: RowsMarks | null,
): void {
  const { rowsCase } = picture;
  const seen = planes.dies.find((plane) => plane !== undefined);
  if (!seen) return;
  const rowHeight = Math.min(...rowsCase.dies.map((die) => die.rowHeight));
  const rowPixels = (rowHeight * unitArea(seen)) / Math.hypot(...seen.xAxis);
  if (!(rowPixels >= ROW_PIXELS.pins)) return;
  const cells = cellsInView(planes, picture, 2 * rowPixels);
  const { fontFamily } = getComputedStyle(document.body);
  const marked = new Set(marks?.cells.map(({ cell }) => cell));
  const radius = Math.min(3, rowPixels / 28);
  context.textBaseline = "middle";
  for (const { cell, plane } of cells) {
    // A dimmed cell is as dark or as light as its die, while every other is bright.
    const dimmed = look.dimmed && !marked.has(cell);
    context.fillStyle = css(look.cells === "faint" || (dimmed && look.theme === "dark") ? LIGHT_INK : DARK_INK);
    context.globalAlpha = dimmed ? 0.6 : 0.9;
    if (rowPixels >= ROW_PIXELS.names) {
      context.font = `600 12px ${fontFamily}`;
      context.textAlign = "center";
      printName(context, picture, cell, plane);
    }
    if (rowPixels >= ROW_PIXELS.pinNames) context.font = `11px ${fontFamily}`;
    context.textAlign = "left";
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
    context.globalAlpha = kind === "covered" ? 0.2 : 0.5;
    context.strokeStyle = ground;
    context.lineWidth = 3.5;
    context.stroke();
    context.globalAlpha *= 2;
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
  look: RowsLook,
  marks: RowsMarks | null,
): void {
  const { broken } = look;
  context.lineJoin = "round";
  context.lineCap = "round";
  context.lineWidth = 1;
  context.strokeStyle = css(look.cells === "faint" ? LIGHT_INK : SOLID_COLOURS[look.theme].bareDie);
  const culprits = new Set(marks && broken?.cells);
  for (const { cell, corners, covered } of marks?.cells ?? []) {
    const colour = culprits.has(cell) ? BROKEN_COLOUR : cellColour(look, cell, dieOf(picture.snapshot, cell));
    context.globalAlpha = covered || look.cells === "faint" ? 0.3 : 1;
    fillOutline(context, corners, css(colour));
    if (boxOf(corners).height >= RINGED_BELOW) context.stroke();
  }
  context.globalAlpha = 0.85;
  for (const { net, corners } of marks?.terminals ?? []) {
    fillOutline(context, corners, css(broken?.nets.includes(net) ? BROKEN_COLOUR : TERMINAL_COLOURS[look.theme]));
  }
  context.globalAlpha = 1;
  if (broken) ringBroken(context, planes, picture, broken);
  paintLettering(context, planes, picture, look, marks);
  if (!marks) return;
  paintWires(context, marks, look);
  for (const corners of marks.selected) {
    traceVisibly(context, corners);
    strokeCased(context, ROLE_COLOURS.selected, 2);
  }
}
