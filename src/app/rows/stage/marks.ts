// What a selection puts on the screen, and where the camera must stand to see it.
import { type Camera, centredOn } from "../../scene/geometry/camera.ts";
import { type DieFrame, outline, type Point, toScreen } from "../../scene/geometry/layout.ts";
import {
  cellPlane,
  cellRectangle,
  isCovered,
  pinPoint,
  type Planes,
  type Rectangle,
  type RowsPicture,
  terminalPoint,
  terminalRectangle,
} from "./geometry.ts";
import { boxOf, netOfPin, netParts, pinsOfCell, spanningTree } from "./nets.ts";
import type { RowsSubject } from "./selection.ts";

/** A straight piece of a net. It runs on a die, in plain sight or under the die above, or else between the dies. */
export interface Wire {
  readonly net: number;
  readonly from: Point;
  readonly to: Point;
  readonly kind: "open" | "covered" | "bond";
}

/** The marks of a selection, in pixels. */
export interface RowsMarks {
  /** The selected cell or terminal. A terminal is outlined on each plane that shows it. */
  readonly selected: Point[][];
  /** The cells on the selection's nets. */
  readonly cells: { readonly cell: number; readonly corners: Point[]; readonly covered: boolean }[];
  readonly terminals: { readonly net: number; readonly corners: Point[] }[];
  readonly pins: Point[];
  readonly wires: Wire[];
  /** For one net, the box on each die whose half-perimeter is its length. */
  readonly boxes: Point[][];
}

/** Of a larger net, only this many pins on each die are drawn. */
export const MOST_DRAWN_PINS = 400;
/** The share of the view that a subject may fill when the camera goes to it. */
const FILL = 0.7;
/** The camera comes no closer by itself than this many pixels for a row, at which pins have their names. */
const CLOSE_ROW_PIXELS = 200;

function cornersOf(plane: DieFrame, { x, y, width, height }: Rectangle): Point[] {
  return outline(plane, x, y, width, height);
}

/** The outlines of a cell or a terminal on the screen. A net has none, and neither has what is hidden. */
export function outlinesOf(planes: Planes, picture: RowsPicture, { type, id }: RowsSubject): Point[][] {
  if (type === "cell") {
    const plane = cellPlane(planes, picture.snapshot, id);
    return plane ? [cornersOf(plane, cellRectangle(picture, id))] : [];
  }
  const centre = type === "terminal" && terminalPoint(picture.snapshot, id);
  return centre ? planes.terminals.map((plane) => cornersOf(plane, terminalRectangle(picture.rowsCase, centre))) : [];
}

/** On each die a shortest tree joins the pins and the foot of the terminal, and a bond joins the two trees. */
function addNet(marks: RowsMarks, planes: Planes, picture: RowsPicture, net: number, own: ArrayLike<number>): void {
  const { rowsCase, snapshot } = picture;
  const terminal = terminalPoint(snapshot, net);
  const roots: Point[] = [];
  for (const { die, pins } of netParts(picture, net)) {
    const plane = planes.dies[die];
    if (!plane) continue;
    const first = Array.from(own).filter((pin) => pins.includes(pin));
    const drawn = [...new Set([...first, ...pins])].slice(0, MOST_DRAWN_PINS);
    const points = drawn.map((pin) => pinPoint(picture, pin));
    const pixels = drawn.map((pin, index) => {
      const cell = rowsCase.pins.items[pin];
      const under = cellPlane(planes, snapshot, cell) ?? plane;
      const at = toScreen(under, ...points[index]);
      const corners = cornersOf(under, cellRectangle(picture, cell));
      marks.cells.push({ cell, corners, covered: isCovered(planes, under.z, at) });
      return at;
    });
    marks.pins.push(...pixels);
    if (terminal) {
      points.unshift(terminal);
      pixels.unshift(toScreen(plane, ...terminal));
    }
    roots.push(pixels[0]);
    for (const ends of spanningTree(points)) {
      const [from, to] = ends.map((end) => pixels[end]);
      const covered = isCovered(planes, die, from) && isCovered(planes, die, to);
      marks.wires.push({ net, from, to, kind: covered ? "covered" : "open" });
    }
  }
  if (roots.length === 2) marks.wires.push({ net, from: roots[0], to: roots[1], kind: "bond" });
  for (const corners of outlinesOf(planes, picture, { type: "terminal", id: net }))
    marks.terminals.push({ net, corners });
}

/** The marks for a subject: the subject itself, and its nets from pin to pin. */
export function rowsMarksOf(planes: Planes, picture: RowsPicture, subject: RowsSubject): RowsMarks {
  const { rowsCase } = picture;
  const selected = outlinesOf(planes, picture, subject);
  const marks: RowsMarks = { selected, cells: [], terminals: [], pins: [], wires: [], boxes: [] };
  if (subject.type === "cell") {
    const own = pinsOfCell(rowsCase, subject.id);
    const nets = new Set(Array.from(own, (pin) => netOfPin(rowsCase, pin)));
    for (const net of nets) addNet(marks, planes, picture, net, own);
    return marks;
  }
  addNet(marks, planes, picture, subject.id, []);
  for (const { die, box } of netParts(picture, subject.id)) {
    const plane = planes.dies[die];
    if (plane) marks.boxes.push(cornersOf(plane, box));
  }
  return marks;
}

/** The camera that shows some pixels in the middle of the view, as large as is useful. */
export function framing(camera: Camera, { layout, rowsCase, scale }: Planes, pixels: readonly Point[]): Camera {
  if (pixels.length === 0) return camera;
  const { x, y, width, height } = boxOf(pixels);
  const rowPixels = scale * Math.min(...rowsCase.dies.map(({ rowHeight }) => rowHeight));
  const factor = Math.min(CLOSE_ROW_PIXELS / rowPixels, (FILL * layout.width) / width, (FILL * layout.height) / height);
  // At the scale of the whole stack everything is in view already, and is best left centred.
  if (camera.zoom * factor <= 1) return { ...camera, zoom: 1, panX: 0, panY: 0 };
  return centredOn(camera, (x + width / 2) / layout.width - 0.5, (y + height / 2) / layout.height - 0.5, factor);
}
