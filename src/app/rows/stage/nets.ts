// The nets of a picture: their parts on each die, their length, and the lines that they are drawn with.
import { type Adjacency, indicesByKey, row } from "../../../engine/numeric/adjacency.ts";
import type { RowsCase } from "../../../engine/rows/case.ts";
import { bisectRight } from "d3";
import type { Point } from "../../scene/geometry/layout.ts";
import { dieOf, pinPoint, type Rectangle, type RowsPicture, terminalPoint } from "./geometry.ts";

/** What a net has on one die. */
export interface NetPart {
  readonly die: number;
  readonly pins: readonly number[];
  /** Round the pins and the centre of the net's terminal. Its half-perimeter is the part's length. */
  readonly box: Rectangle;
}

const pinsByCell = new WeakMap<RowsCase, Adjacency>();

/** The pins of a cell that are on a net. The first call for a case takes O(pins). */
export function pinsOfCell(rowsCase: RowsCase, cell: number): Int32Array {
  const lists = pinsByCell.get(rowsCase) ?? indicesByKey(rowsCase.pins.items, rowsCase.cellNames.length);
  pinsByCell.set(rowsCase, lists);
  return row(lists, cell);
}

/** The net that a pin is on. O(log nets). */
export function netOfPin({ pins }: RowsCase, pin: number): number {
  return bisectRight(pins.start, pin) - 1;
}

/** The least rectangle that holds some points, of which there must be one. */
export function boxOf(points: readonly Point[]): Rectangle {
  let [left, bottom] = points[0];
  let [right, top] = points[0];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

/** A net's part on each die where it has a pin, the bottom die first. O(its pins). */
export function netParts(picture: RowsPicture, net: number): NetPart[] {
  const { start, items } = picture.rowsCase.pins;
  const terminal = terminalPoint(picture.snapshot, net);
  const all = Array.from({ length: start[net + 1] - start[net] }, (_, index) => start[net] + index);
  return picture.rowsCase.dies.flatMap((_, die) => {
    const pins = all.filter((pin) => dieOf(picture.snapshot, items[pin]) === die);
    if (pins.length === 0) return [];
    const points = pins.map((pin) => pinPoint(picture, pin));
    return [{ die, pins, box: boxOf(terminal ? [...points, terminal] : points) }];
  });
}

/** A net's half-perimeter wirelength, as the score counts it: the sum over its parts. */
export function hpwlOf(parts: readonly NetPart[]): number {
  return parts.reduce((sum, { box }) => sum + box.width + box.height, 0);
}

/** The edges of a shortest tree through some points, as pairs of indices, by Prim's method. O(points²). */
export function spanningTree(points: readonly Point[]): [number, number][] {
  const edges: [number, number][] = [];
  const distances = new Float64Array(points.length).fill(Infinity);
  const nearest = new Int32Array(points.length);
  const joined = new Uint8Array(points.length);
  for (let newest = 0; edges.length < points.length - 1;) {
    joined[newest] = 1;
    let next = -1;
    for (let point = 0; point < points.length; point++) {
      if (joined[point]) continue;
      const distance = Math.abs(points[point][0] - points[newest][0]) + Math.abs(points[point][1] - points[newest][1]);
      if (distance < distances[point]) {
        distances[point] = distance;
        nearest[point] = newest;
      }
      if (next < 0 || distances[point] < distances[next]) next = point;
    }
    edges.push([nearest[next], next]);
    newest = next;
  }
  return edges;
}
