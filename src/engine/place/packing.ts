import { MinHeap } from "../numeric/heap.ts";
import { Random } from "../numeric/random.ts";
import type { LoadBounds } from "./grid.ts";

/** Sums of areas differ by this much with the order of adding. */
export const ROUNDING = 1e-9;
/** A packing is given up after this many exchanges in a row, for each slot, have brought no progress. */
const PATIENCE = 400;
/** Keeps a packing of thousands of slots from taking long to fail. */
const MOST_FRUITLESS = 100_000;

/**
 * The areas that each of `count` slots could hold within the bounds, whatever the nets, or null if no way is found.
 * This is bin packing, so it is a heuristic: the largest cells go first, each to the emptiest slot, and then random
 * moves and swaps that make nothing worse mend the slots that are outside their bounds.
 */
export function packAreas(areas: Float64Array, count: number, { least, most }: LoadBounds): number[][] | null {
  const descending = areas.toSorted().reverse();
  if (descending[0] > most + ROUNDING) return null;
  // Counting alone rules out many grids, and every one that cells of a single size do not fit.
  if (areas.length < count * Math.ceil((least - ROUNDING) / descending[0])) return null;
  if (areas.length > count * Math.floor((most + ROUNDING) / descending[areas.length - 1])) return null;
  // Deal the cells out, largest first.
  const contents = Array.from({ length: count }, (): number[] => []);
  const loads = new Float64Array(count);
  const emptiest = new MinHeap(count);
  for (let slot = 0; slot < count; slot++) emptiest.set(slot, 0);
  for (const area of descending) {
    const slot = emptiest.peek();
    contents[slot].push(area);
    loads[slot] += area;
    emptiest.set(slot, loads[slot]);
  }

  // Exchange cells until no slot is outside its bounds.
  const excess = (load: number): number => Math.max(0, load - most - ROUNDING, least - load - ROUNDING);
  const random = new Random(1);
  const outside = [...loads.keys()].filter((slot) => excess(loads[slot]) > 0);
  let fruitless = 0;
  while (outside.length > 0) {
    if (++fruitless > Math.min(PATIENCE * count, MOST_FRUITLESS)) return null;
    // Half of the exchanges start from any slot, not a faulty one. They change the mix of areas, so that new mends appear.
    const first = random.below(2) === 0 ? outside[random.below(outside.length)] : random.below(count);
    const second = random.below(count);
    if (first === second) continue;
    // An index past a slot's last cell stands for no cell, which makes the swap a move.
    const out = random.below(contents[first].length + 1);
    const back = random.below(contents[second].length + 1);
    const shifted = (contents[first].at(out) ?? 0) - (contents[second].at(back) ?? 0);
    const before = excess(loads[first]) + excess(loads[second]);
    const change = excess(loads[first] - shifted) + excess(loads[second] + shifted) - before;
    if (shifted === 0 || change > ROUNDING) continue;
    if (change < -4 * ROUNDING) fruitless = 0;
    const leaving = contents[first].splice(out, 1);
    contents[first].push(...contents[second].splice(back, 1, ...leaving));
    loads[first] -= shifted;
    loads[second] += shifted;
    for (const slot of before > 0 ? [first, second] : []) {
      if (outside.includes(slot)) outside.splice(outside.indexOf(slot), 1);
      if (excess(loads[slot]) > 0) outside.push(slot);
    }
  }
  return contents;
}
