import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { log } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import type { Lattice } from "./lattice.ts";
import { LoadCost } from "./load-cost.ts";
import { WireCost } from "./wire-cost.ts";

/** Quantiles of the exponential distribution: Metropolis's rule accepts a move that costs less than T times a draw. */
const EXPONENTIAL = Float64Array.from({ length: 1024 }, (_, index) => -log((index + 0.5) / 1024));

/** A vertex whose every step costs this many temperatures would not move anyway, and is not asked. */
const FROZEN = 8;

/** Metropolis moves of single vertices on one hypergraph and one lattice. */
export class Annealer {
  readonly graph: Hypergraph;
  readonly lattice: Lattice;
  readonly slots: Uint16Array;
  readonly wire: WireCost;
  readonly load: LoadCost;
  private readonly awake: Int32Array;
  private awakeCount = 0;

  /** Changes `slots` and `prices` in place. */
  constructor(graph: Hypergraph, lattice: Lattice, slots: Uint16Array, prices: Float64Array) {
    this.graph = graph;
    this.lattice = lattice;
    this.slots = slots;
    this.wire = new WireCost(graph, lattice, slots);
    this.load = new LoadCost(graph.vertexWeights, lattice, slots, prices);
    this.awake = new Int32Array(slots.length);
  }

  move(vertex: number, to: number): void {
    this.load.move(this.graph.vertexWeights[vertex], this.slots[vertex], to);
    this.wire.move(vertex, to);
  }

  /** Picks the vertices that the next sweeps visit, and returns how many. Most cells lie deep inside their slot. */
  wake(temperature: number): number {
    const { wire, awake } = this;
    let count = 0;
    for (let vertex = 0; vertex < awake.length; vertex++) {
      if (wire.hasStepBelow(vertex, FROZEN * temperature)) awake[count++] = vertex;
    }
    return (this.awakeCount = count);
  }

  /** Offers each waking vertex one move: to the slot of a vertex it is wired to, or to a slot next to its own. */
  sweep(temperature: number, random: Random): void {
    const { wire, load, slots, awake, awakeCount } = this;
    const { neighbours, directions } = this.lattice;
    const { vertexWeights } = this.graph;
    const { start: pinStart, items: pins } = this.graph.pins;
    const { start: netStart, items: nets } = this.graph.incidence;
    // An inline xorshift, whose bits are shared out among the choices: this loop is most of the run.
    let state = random.bits() | 1;
    for (let turn = 0; turn < awakeCount; turn++) {
      const vertex = awake[turn];
      const from = slots[vertex];
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const bits = Math.imul(state, 0x2c1b3c6d);
      const degree = netStart[vertex + 1] - netStart[vertex];
      let to = from;
      if (state & 1 && degree > 0) {
        const net = nets[netStart[vertex] + (Math.imul(bits >>> 16, degree) >>> 16)];
        to = slots[pins[pinStart[net] + (Math.imul(state >>> 16, pinStart[net + 1] - pinStart[net]) >>> 16)]];
      }
      if (to === from) to = neighbours[directions * from + ((((state >>> 8) & 255) * directions) >>> 8)];
      const allowance = temperature * EXPONENTIAL[(bits >>> 6) & 1023];
      if (wire.delta(vertex, to) + load.delta(vertexWeights[vertex], from, to) < allowance) this.move(vertex, to);
    }
  }
}
