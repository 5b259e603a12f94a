import { contract } from "../../hypergraph/contract.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Adjacency, adjacencyOf } from "../../numeric/adjacency.ts";
import { type Lattice, overlapsZone } from "../anneal/lattice.ts";
import type { Level } from "../anneal/level.ts";
import { totalWireCost, WireCost } from "../anneal/wire-cost.ts";
import { ANYWHERE } from "../zones.ts";

/**
 * A placement seen as a permutation. A group is all that one slot held at the outset, and has that slot's number.
 * Groups only ever change places, so every load stays what it was; and nets on the same groups merge, so there are few.
 */
export class Arrangement {
  /** A vertex for each group. */
  readonly graph: Hypergraph;
  readonly lattice: Lattice;
  /** Where each group is. */
  readonly slots: Uint16Array;
  /** The group in each slot. */
  readonly groups: Uint16Array;
  readonly wire: WireCost;
  /** At 3 × slot + axis, what a net of weight 1 pays to reach the slot from the low end of the axis. */
  readonly offsets: Float64Array;
  /** The zones that each group's vertices must stay in. */
  private readonly zones: Adjacency | undefined;

  /** It takes O(pins + slots × planes). */
  constructor({ graph, zones }: Level, lattice: Lattice, placed: Uint16Array) {
    const count = lattice.most.length;
    this.graph = contract(graph, { clusterOf: new Int32Array(placed), count });
    this.lattice = lattice;
    this.slots = new Uint16Array(count).map((_, slot) => slot);
    this.groups = this.slots.slice();
    this.wire = new WireCost(this.graph, lattice, this.slots);
    this.offsets = slotOffsets(lattice);
    this.zones = zones && zonesByGroup(zones, placed, count);
  }

  /** Whether a group may go to a slot: one of the size that it came from, and in the zones of all its vertices. */
  admits(group: number, slot: number): boolean {
    const { lattice, zones } = this;
    if (lattice.sizes[group] !== lattice.sizes[slot]) return false;
    if (!zones) return true;
    for (let at = zones.start[group]; at < zones.start[group + 1]; at++) {
      if (!overlapsZone(lattice, zones.items[at], slot)) return false;
    }
    return true;
  }

  /** Moves a group. The arrangement is a permutation again once the group that was there has moved too. */
  move(group: number, to: number): void {
    this.wire.move(group, to);
    this.groups[to] = group;
  }

  /** Puts every group in its slot of `slots`. */
  moveAll(slots: Uint16Array): void {
    slots.forEach((slot, group) => this.move(group, slot));
  }

  /** The wire's cost, summed from scratch. */
  cost(): number {
    return totalWireCost(this.graph, this.lattice, this.slots);
  }

  /**
   * What swapping two groups costs beyond moving each alone. A net on both keeps its span, so what it seemed to save
   * in the two single moves is taken back. Never negative. It takes O(nets of the two + pins of those they share).
   */
  sharedCost(first: number, second: number): number {
    const { graph } = this;
    const { start, items } = graph.incidence;
    let cost = 0;
    // Both lists of nets are in rising order.
    let other = start[second];
    const otherEnd = start[second + 1];
    for (let at = start[first]; at < start[first + 1]; at++) {
      const net = items[at];
      while (other < otherEnd && items[other] < net) other++;
      if (other === otherEnd) break;
      if (items[other] === net) cost += graph.netWeights[net] * this.seemingGain(graph, net, first, second);
    }
    return cost;
  }

  /** How much a net would shrink if `first` joined `second`, plus how much if `second` joined `first`. */
  private seemingGain({ pins: { start, items } }: Hypergraph, net: number, first: number, second: number): number {
    const { offsets, slots } = this;
    let gain = 0;
    for (let axis = 0; axis < 3; axis++) {
      const low = Math.min(offsets[3 * slots[first] + axis], offsets[3 * slots[second] + axis]);
      const high = Math.max(offsets[3 * slots[first] + axis], offsets[3 * slots[second] + axis]);
      if (low === high) continue;
      // Either end can draw in only as far as the net's other pins.
      let nextLow = high;
      let nextHigh = low;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        if (items[pin] === first || items[pin] === second) continue;
        const offset = offsets[3 * slots[items[pin]] + axis];
        if (offset < nextLow) nextLow = offset;
        if (offset > nextHigh) nextHigh = offset;
      }
      gain += Math.max(0, nextLow - low) + Math.max(0, high - nextHigh);
    }
    return gain;
  }
}

function slotOffsets({ planeAbove, planeCosts }: Lattice): Float64Array {
  const below = new Float64Array(planeCosts.length + 1);
  for (let plane = 0; plane < planeCosts.length; plane++) below[plane + 1] = below[plane] + planeCosts[plane];
  return Float64Array.from(planeAbove, (plane, at) => below[plane] - below[planeAbove[at % 3]]);
}

function zonesByGroup(zones: Uint16Array, placed: Uint16Array, count: number): Adjacency {
  const lists = Array.from({ length: count }, (): number[] => []);
  zones.forEach((zone, vertex) => {
    const list = lists[placed[vertex]];
    if (zone !== ANYWHERE && !list.includes(zone)) list.push(zone);
  });
  return adjacencyOf(lists);
}
