import type { RowsCase, RowsPlacement } from "../case.ts";

/** The wirelength if every terminal had its best place, and the number of nets that are cut. O(pins). */
export function measureNets({ pins, dies }: RowsCase, { x, y, die }: RowsPlacement): { length: number; cuts: number } {
  const box = new Float64Array(8);
  let length = 0;
  let cuts = 0;
  for (let net = 0; net + 1 < pins.start.length; net++) {
    for (let side = 0; side < 8; side++) box[side] = side & 1 ? -Infinity : Infinity;
    for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
      const cell = pins.items[pin];
      const at = 4 * die[cell];
      const pinX = x[cell] + dies[die[cell]].pinX[pin];
      const pinY = y[cell] + dies[die[cell]].pinY[pin];
      box[at] = Math.min(box[at], pinX);
      box[at + 1] = Math.max(box[at + 1], pinX);
      box[at + 2] = Math.min(box[at + 2], pinY);
      box[at + 3] = Math.max(box[at + 3], pinY);
    }
    for (let at = 0; at < 4; at += 2) {
      const whole = Math.max(box[at + 1], box[at + 5]) - Math.min(box[at], box[at + 4]);
      length += Math.max(0, whole, box[at + 1] - box[at] + (box[at + 5] - box[at + 4]));
    }
    if (box[0] < Infinity && box[4] < Infinity) cuts++;
  }
  return { length, cuts };
}
