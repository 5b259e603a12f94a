import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Lattice } from "./lattice.ts";

/**
 * The weighted HPWL and vias of all nets, kept so that pricing a move never looks at a net.
 *
 * Every plane of the lattice is a two-way cut, and the cost is the sum of those cuts. So, as in Fiduccia and
 * Mattheyses's partitioner, each vertex keeps for each plane its slope: what the cut grows by if the vertex alone is
 * above that plane rather than below. A move is priced by summing the slopes on its way, and only the few moves that
 * are accepted pay to update their neighbours.
 */
export class WireCost {
  /** At vertex × planeCount + plane. */
  readonly slopes: Float32Array;
  readonly planeCount: number;
  private readonly slots: Uint16Array;
  private readonly graph: Hypergraph;
  private readonly planeAbove: Uint8Array;
  private readonly planeCosts: Float64Array;
  private readonly firstPlane: Uint8Array;
  /** Where a net's row of `pinsAbove` begins. Two-pin nets need none. */
  private readonly rowOf: Int32Array;
  private readonly pinsAbove: Int32Array;

  /** Every net must have two pins or more. `slots` is shared, not copied: `move` writes to it. */
  constructor(graph: Hypergraph, lattice: Lattice, slots: Uint16Array) {
    const { start } = graph.pins;
    this.graph = graph;
    this.slots = slots;
    this.planeAbove = lattice.planeAbove;
    this.planeCosts = lattice.planeCosts;
    this.firstPlane = lattice.firstPlane;
    this.planeCount = lattice.planeCosts.length;
    this.slopes = new Float32Array(slots.length * this.planeCount);
    this.rowOf = new Int32Array(graph.netWeights.length);
    let rows = 0;
    for (let net = 0; net < this.rowOf.length; net++) {
      if (start[net + 1] - start[net] > 2) this.rowOf[net] = this.planeCount * rows++;
    }
    this.pinsAbove = new Int32Array(rows * this.planeCount);
    this.measure();
  }

  /** What the cost would grow by if `vertex` moved to slot `to`. It takes O(planes crossed). */
  delta(vertex: number, to: number): number {
    const { slopes, planeAbove, planeCosts } = this;
    const base = vertex * this.planeCount;
    const from = this.slots[vertex];
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) {
      let plane = planeAbove[3 * from + axis];
      const end = planeAbove[3 * to + axis];
      for (; plane < end; plane++) sum += slopes[base + plane] * planeCosts[plane];
      for (; plane > end; plane--) sum -= slopes[base + plane - 1] * planeCosts[plane - 1];
    }
    return sum;
  }

  move(vertex: number, to: number): void {
    const { planeAbove, slots } = this;
    const from = slots[vertex];
    for (let axis = 0; axis < 3; axis++) {
      const begin = planeAbove[3 * from + axis];
      const end = planeAbove[3 * to + axis];
      if (begin < end) this.cross(vertex, axis, begin, end, 1);
      else if (begin > end) this.cross(vertex, axis, end, begin, -1);
    }
    slots[vertex] = to;
  }

  /**
   * Takes `vertex` over the planes from `low` up to `high`: upward if `sign` is 1, downward if it is −1. It takes
   * O(planes crossed × pins of its nets) at most.
   */
  private cross(vertex: number, axis: number, low: number, high: number, sign: number): void {
    const { slopes, planeCount, planeAbove, pinsAbove, rowOf, slots } = this;
    const { start: pinStart, items: pins } = this.graph.pins;
    const { start: netStart, items: nets } = this.graph.incidence;
    const { netWeights } = this.graph;
    for (let at = netStart[vertex], last = netStart[vertex + 1]; at < last; at++) {
      const net = nets[at];
      const first = pinStart[net];
      const size = pinStart[net + 1] - first;
      const change = sign * netWeights[net];
      if (size === 2) {
        const base = (pins[first] ^ pins[first + 1] ^ vertex) * planeCount;
        for (let plane = low; plane < high; plane++) slopes[base + plane] -= 2 * change;
        continue;
      }
      const counts = rowOf[net];
      for (let plane = low; plane < high; plane++) {
        // The other pins above the plane: the same before and after the move.
        const others = pinsAbove[counts + plane] - (sign < 0 ? 1 : 0);
        pinsAbove[counts + plane] += sign;
        if (others > 1 && others < size - 2) continue;
        const forAbove = (others === 1 ? change : 0) + (others === size - 1 ? change : 0);
        const forBelow = (others === 0 ? change : 0) + (others === size - 2 ? change : 0);
        for (let pin = first; pin < first + size; pin++) {
          const other = pins[pin];
          if (other === vertex) continue;
          slopes[other * planeCount + plane] -= planeAbove[3 * slots[other] + axis] > plane ? forAbove : forBelow;
        }
      }
    }
  }

  /**
   * Fills in the slopes from scratch, first as differences between neighbouring planes and then by summing them. It
   * takes O(pins + (vertices + nets) × planes).
   */
  private measure(): void {
    const { slopes, planeCount, planeAbove, firstPlane, pinsAbove, rowOf, slots } = this;
    const { start: pinStart, items: pins } = this.graph.pins;
    const { netWeights } = this.graph;
    // The weight of each vertex's nets, and of those among them that lie within its slot. Most do, and are quick.
    const degrees = new Float64Array(slots.length);
    const uncut = new Float64Array(slots.length);
    for (let net = 0; net < netWeights.length; net++) {
      const first = pinStart[net];
      const end = pinStart[net + 1];
      const slot = slots[pins[first]];
      let differences = 0;
      for (let pin = first; pin < end; pin++) {
        differences |= slots[pins[pin]] ^ slot;
        degrees[pins[pin]] += netWeights[net];
      }
      if (differences !== 0) {
        for (let axis = 0; axis < 3; axis++) this.measureCut(net, axis);
        continue;
      }
      for (let pin = first; pin < end; pin++) uncut[pins[pin]] += netWeights[net];
      if (end - first === 2) continue;
      for (let axis = 0; axis < 3; axis++) {
        const endAt = rowOf[net] + planeAbove[3 * slot + axis];
        for (let at = rowOf[net] + firstPlane[axis]; at < endAt; at++) pinsAbove[at] = end - first;
      }
    }
    for (let vertex = 0; vertex < slots.length; vertex++) {
      const base = vertex * planeCount;
      for (let axis = 0; axis < 3; axis++) {
        const own = base + planeAbove[3 * slots[vertex] + axis];
        const end = base + firstPlane[axis + 1];
        if (own < end) slopes[own] += 2 * uncut[vertex];
        let slope = -degrees[vertex];
        for (let at = base + firstPlane[axis]; at < end; at++) {
          slope += slopes[at];
          slopes[at] = slope;
        }
      }
    }
  }

  /** Adds to the differences, along one axis, a net whose pins are in several slots. */
  private measureCut(net: number, axis: number): void {
    const firstPlane = this.firstPlane[axis];
    const endPlane = this.firstPlane[axis + 1];
    if (firstPlane === endPlane) return;
    const { slopes, planeCount, planeAbove, pinsAbove, slots } = this;
    const { start: pinStart, items: pins } = this.graph.pins;
    const first = pinStart[net];
    const end = pinStart[net + 1];
    // Find the two lowest and the two highest pins, which give the span of the net without any one pin.
    let lowest = endPlane;
    let nextLowest = endPlane;
    let highest = firstPlane;
    let nextHighest = firstPlane;
    for (let pin = first; pin < end; pin++) {
      const position = planeAbove[3 * slots[pins[pin]] + axis];
      nextLowest = Math.min(nextLowest, Math.max(lowest, position));
      lowest = Math.min(lowest, position);
      nextHighest = Math.max(nextHighest, Math.min(highest, position));
      highest = Math.max(highest, position);
    }
    // A pin's slope rises by the net's weight at each end of the other pins' span.
    const weight = this.graph.netWeights[net];
    const counts = this.rowOf[net];
    const counted = end - first > 2;
    for (let pin = first; pin < end; pin++) {
      const vertex = pins[pin];
      const position = planeAbove[3 * slots[vertex] + axis];
      const low = position === lowest ? nextLowest : lowest;
      const high = position === highest ? nextHighest : highest;
      if (low < endPlane) slopes[vertex * planeCount + low] += weight;
      if (high < endPlane) slopes[vertex * planeCount + high] += weight;
      if (counted && position > firstPlane) pinsAbove[counts + position - 1]++;
    }
    // A larger net's pins were counted just above each plane, so sum them downward.
    if (!counted) return;
    for (let plane = highest - 2; plane >= firstPlane; plane--)
      pinsAbove[counts + plane] += pinsAbove[counts + plane + 1];
  }
}

/** The cost that `WireCost` prices moves against, summed from scratch. */
export function totalWireCost(graph: Hypergraph, { planeAbove, planeCosts }: Lattice, slots: Uint16Array): number {
  const { start, items } = graph.pins;
  let total = 0;
  for (let net = 0; net < graph.netWeights.length; net++) {
    for (let axis = 0; axis < 3; axis++) {
      let low = planeCosts.length;
      let high = 0;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const plane = planeAbove[3 * slots[items[pin]] + axis];
        low = Math.min(low, plane);
        high = Math.max(high, plane);
      }
      for (let plane = low; plane < high; plane++) total += graph.netWeights[net] * planeCosts[plane];
    }
  }
  return total;
}
