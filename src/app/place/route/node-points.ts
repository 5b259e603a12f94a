import { type Grid, slotPosition } from "../../../engine/place/grid.ts";
import { type Layout, type Point, toScreen } from "../../scene/geometry/layout.ts";

/** Where the middle of a routing node is on the screen; undefined if its die is hidden. */
export function nodePoint({ grid: slots, dies }: Layout, grid: Grid, node: number): Point | undefined {
  const [x, y, z] = slotPosition(grid, node);
  const frame = dies.find((die) => die.z === z);
  return frame && toScreen(frame, ((x + 0.5) * slots.x) / grid.x, ((y + 0.5) * slots.y) / grid.y);
}

/** Whether the dies lie one above another, so that a via can be drawn from one to the next. */
export const isStacked = (layout: Layout): boolean => "projection" in layout;

let table = new Float32Array(0);

/** The same for every node at once, as x and y in turn, with NaN for a hidden one. The next call overwrites it. */
export function nodePoints({ grid: slots, dies }: Layout, grid: Grid): Float32Array {
  const area = grid.x * grid.y;
  if (table.length !== 2 * area * grid.z) table = new Float32Array(2 * area * grid.z);
  table.fill(NaN);
  for (const { z, origin, xAxis, yAxis } of dies) {
    for (let row = 0, at = 2 * z * area; row < grid.y; row++) {
      const y = ((row + 0.5) * slots.y) / grid.y;
      for (let column = 0; column < grid.x; column++) {
        const x = ((column + 0.5) * slots.x) / grid.x;
        table[at++] = origin[0] + x * xAxis[0] + y * yAxis[0];
        table[at++] = origin[1] + x * xAxis[1] + y * yAxis[1];
      }
    }
  }
  return table;
}
