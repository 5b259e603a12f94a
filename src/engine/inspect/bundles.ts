import { type Adjacency, rowCount } from "../numeric/adjacency.ts";
import { hash32 } from "../numeric/random.ts";
import { type Placement, slotCount } from "../place/grid.ts";

/** A placement's nets, gathered so that drawing them costs no more for a larger circuit. */
export interface Bundles {
  /** Three numbers for each bundle: two slots of one die, and how many nets run between them. */
  readonly wires: Float32Array;
  /** By slot: how many nets pass from it to the die above. They sum to the placement's vias, unweighted. */
  readonly vias: Uint32Array;
  /** How many nets join two cells or more. */
  readonly netCount: number;
}

/** About this many bundles of nets are drawn at most. */
export const MOST_BUNDLES = 3000;

/**
 * Each net is taken as one pillar through its driver's slot, from its lowest die to its highest, and a straight wire
 * from that pillar to each slot that reads it. Wires between the same two slots make one bundle. O(pins).
 */
export function bundleNets(pins: Adjacency, { grid, slots }: Placement): Bundles {
  const { start, items } = pins;
  const slotsADie = grid.x * grid.y;
  const vias = new Uint32Array(slotCount(grid));
  const lastNet = new Int32Array(vias.length).fill(-1);
  // Keyed by the higher-numbered slot, times the slots on a die, plus the other slot's place on that die.
  const counts = new Map<number, number>();
  let netCount = 0;
  for (let net = 0; net < rowCount(pins); net++) {
    if (start[net + 1] - start[net] < 2) continue;
    netCount++;
    const driver = slots[items[start[net]]];
    const column = driver % slotsADie;
    let lowest = driver;
    let highest = driver;
    for (let pin = start[net] + 1; pin < start[net + 1]; pin++) {
      const slot = slots[items[pin]];
      if (lastNet[slot] === net) continue;
      lastNet[slot] = net;
      const foot = slot - (slot % slotsADie) + column;
      lowest = Math.min(lowest, foot);
      highest = Math.max(highest, foot);
      if (foot === slot) continue;
      const key = Math.max(foot, slot) * slotsADie + (Math.min(foot, slot) % slotsADie);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    for (let slot = lowest; slot < highest; slot += slotsADie) vias[slot]++;
  }
  return { wires: thinOut(counts, slotsADie), vias, netCount };
}

/**
 * Keeps about `MOST_BUNDLES` by priority sampling (Duffield, Lund and Thorup): every heavy bundle stays, and a light one
 * that stays is counted for those dropped. So a tangle keeps its weight, which the heaviest bundles alone would not.
 */
function thinOut(counts: ReadonlyMap<number, number>, slotsADie: number): Float32Array {
  const priority = (key: number, count: number): number => (count * 0x100000000) / ((hash32(key + 1) >>> 0) + 1);
  const priorities = Float64Array.from(counts, ([key, count]) => priority(key, count)).toSorted();
  const threshold = priorities.at(-MOST_BUNDLES - 1) ?? 0;
  const wires: number[] = [];
  for (const [key, count] of counts) {
    if (priority(key, count) <= threshold) continue;
    const slot = Math.floor(key / slotsADie);
    wires.push(slot - (slot % slotsADie) + (key % slotsADie), slot, Math.max(count, threshold));
  }
  return Float32Array.from(wires);
}
