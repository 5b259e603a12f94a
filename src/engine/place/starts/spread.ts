import { indices } from "../../numeric/adjacency.ts";
import { type Grid, slotAt } from "../grid.ts";

/**
 * Gives every vertex a slot so that the loads are even and the order of `positions` along each axis is kept. The grid
 * is halved along its longest side, the vertices are split at the matching weighted median, and so on down to slots.
 * An axis with one slot needs no positions. It takes O(vertices × log(slots)) on average.
 */
export function spread(positions: readonly Float64Array[], weights: Float64Array, grid: Grid): Uint16Array {
  const slots = new Uint16Array(weights.length);
  const order = indices(weights.length);
  const split = (from: number, to: number, low: number[], size: number[]): void => {
    const axis = size.indexOf(Math.max(...size));
    if (size[axis] === 1 || from === to) {
      for (let at = from; at < to; at++) slots[order[at]] = slotAt(grid, low[0], low[1], low[2]);
      return;
    }
    const half = size[axis] >> 1;
    const middle = from + selectLowest(order.subarray(from, to), positions[axis], weights, half / size[axis]);
    split(from, middle, low, size.with(axis, half));
    split(middle, to, low.with(axis, low[axis] + half), size.with(axis, size[axis] - half));
  };
  split(0, order.length, [0, 0, 0], [grid.x, grid.y, grid.z]);
  return slots;
}

/**
 * Quickselect: brings to the front the vertices with the lowest keys that come nearest to `share` of the weight, and
 * returns how many they are.
 */
function selectLowest(vertices: Int32Array, keys: Float64Array, weights: Float64Array, share: number): number {
  let wanted = 0;
  for (const vertex of vertices) wanted += share * weights[vertex];
  let from = 0;
  let to = vertices.length;
  while (to - from > 1) {
    // Hoare's partition, which stays balanced where many keys are equal.
    const pivot = keys[vertices[(from + to - 1) >> 1]];
    let left = from - 1;
    let right = to;
    for (;;) {
      do left++;
      while (keys[vertices[left]] < pivot);
      do right--;
      while (keys[vertices[right]] > pivot);
      if (left >= right) break;
      const vertex = vertices[left];
      vertices[left] = vertices[right];
      vertices[right] = vertex;
    }
    let below = 0;
    for (let at = from; at <= right; at++) below += weights[vertices[at]];
    if (below > wanted) to = right + 1;
    else {
      wanted -= below;
      from = right + 1;
    }
  }
  return 2 * wanted > weights[vertices[from]] ? to : from;
}
