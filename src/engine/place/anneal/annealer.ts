import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { log } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import { sumBySlot } from "../grid.ts";
import { DensityPenalty } from "./density-penalty.ts";
import { type Lattice, overlapsZone } from "./lattice.ts";
import type { Level } from "./level.ts";
import type { Term } from "./term.ts";
import { WireCost } from "./wire-cost.ts";

/** Quantiles of the exponential distribution: Metropolis's rule accepts a move that costs less than T times a draw. */
export const EXPONENTIAL: Float64Array = Float64Array.from({ length: 1024 }, (_, index) => -log((index + 0.5) / 1024));

/** A vertex is left out of the sweeps if each of its steps costs more than this many times the temperature. */
const FROZEN = 7;

/** The share of sweeps that offer jumps rather than steps. */
const JUMPS = 0.33;

/** Metropolis moves of single vertices on one hypergraph and one lattice. */
export class Annealer {
  readonly graph: Hypergraph;
  readonly lattice: Lattice;
  readonly slots: Uint16Array;
  readonly wire: WireCost;
  readonly load: DensityPenalty;
  readonly zones: Uint16Array | undefined;
  private readonly terms: readonly Term[];
  /** What the terms together might save by a step of each vertex. */
  private readonly reliefs: Float32Array;
  private readonly awake: Int32Array;
  private awakeCount = 0;

  /** Changes `slots` and `multipliers` in place. */
  constructor(
    { graph, zones }: Level,
    lattice: Lattice,
    slots: Uint16Array,
    multipliers: Float64Array,
    terms: readonly Term[] = [],
  ) {
    this.zones = zones;
    this.terms = terms;
    this.reliefs = new Float32Array(slots.length);
    this.graph = graph;
    this.lattice = lattice;
    this.slots = slots;
    this.wire = new WireCost(graph, lattice, slots);
    this.load = new DensityPenalty(sumBySlot(graph.vertexWeights, slots, multipliers.length), multipliers);
    this.awake = new Int32Array(slots.length);
  }

  move(vertex: number, to: number): void {
    const weight = this.graph.vertexWeights[vertex];
    this.load.add(this.slots[vertex], -weight);
    this.load.add(to, weight);
    for (const term of this.terms) term.move(vertex, to);
    this.wire.move(vertex, to);
  }

  admits(vertex: number, slot: number): boolean {
    return !this.zones || overlapsZone(this.lattice, this.zones[vertex], slot);
  }

  /** Picks the vertices that the next sweeps visit, and returns how many. Most cells lie deep inside their slot. */
  wake(temperature: number): number {
    const { awake, reliefs, slots } = this;
    const { slopes, planeCount } = this.wire;
    const { stepPlanes, stepCosts, directions } = this.lattice;
    if (this.terms.length > 0) reliefs.fill(0);
    for (const term of this.terms) {
      for (let vertex = 0; vertex < awake.length; vertex++) reliefs[vertex] += term.relief(vertex);
    }
    let count = 0;
    for (let vertex = 0; vertex < awake.length; vertex++) {
      // The wire's cost is convex, so if no step is cheap enough then no jump is. Nothing here branches on the data.
      const limit = FROZEN * temperature + reliefs[vertex];
      const first = directions * slots[vertex];
      let cheap = 0;
      for (let step = first; step < first + directions; step++)
        cheap |= +(slopes[vertex * planeCount + stepPlanes[step]] * stepCosts[step] < limit);
      awake[count] = vertex;
      count += cheap;
    }
    this.awakeCount = count;
    return count;
  }

  /** Offers each waking vertex one move. Sweeps are of one kind, which keeps the processor's branch predictions good. */
  sweep(temperature: number, random: Random): void {
    if (random.fraction() < JUMPS) this.jumpSweep(temperature, random);
    else this.stepSweep(temperature, random);
  }

  /**
   * Offers each waking vertex a step to a slot next to its own. This loop is most of a run. It takes O(1) for each move
   * that is refused on wire and load.
   */
  private stepSweep(temperature: number, random: Random): void {
    const { load, slots, awake, awakeCount, reliefs } = this;
    const { slopes, planeCount } = this.wire;
    const { neighbours, stepPlanes, stepCosts, directions } = this.lattice;
    const { vertexWeights } = this.graph;
    const { penalties } = load;
    let state = random.bits();
    for (let turn = 0; turn < awakeCount; turn++) {
      const vertex = awake[turn];
      const from = slots[vertex];
      state = nextState(state);
      // Draw a direction, and the cost that Metropolis's rule allows. `spare` is what the wire leaves of that.
      const step = directions * from + ((((state >>> 10) & 4095) * directions) >>> 12);
      const to = neighbours[step];
      const spare =
        temperature * EXPONENTIAL[state >>> 22] - slopes[vertex * planeCount + stepPlanes[step]] * stepCosts[step];
      // Refuse early if the move fails even when it removes both slots' density penalties.
      if (spare + reliefs[vertex] + penalties[from] + penalties[to] <= 0) continue;
      const weight = vertexWeights[vertex];
      const left = spare - load.delta(from, -weight) - load.delta(to, weight);
      if (left + reliefs[vertex] > 0) this.offer(vertex, to, left);
    }
  }

  /** Offers each waking vertex a jump to the slot of a vertex that it is wired to. */
  private jumpSweep(temperature: number, random: Random): void {
    const { wire, load, slots, awake, awakeCount } = this;
    const { vertexWeights } = this.graph;
    const { start: pinStart, items: pins } = this.graph.pins;
    const { start: netStart, items: nets } = this.graph.incidence;
    let state = random.bits();
    for (let turn = 0; turn < awakeCount; turn++) {
      const vertex = awake[turn];
      const degree = netStart[vertex + 1] - netStart[vertex];
      if (degree === 0) continue;
      state = nextState(state);
      const net = nets[netStart[vertex] + (Math.imul(state >>> 16, degree) >>> 16)];
      state = nextState(state);
      const to = slots[pins[pinStart[net] + (Math.imul(state >>> 16, pinStart[net + 1] - pinStart[net]) >>> 16)]];
      const from = slots[vertex];
      if (to === from) continue;
      state = nextState(state);
      const weight = vertexWeights[vertex];
      const cost = load.delta(from, -weight) + load.delta(to, weight) + wire.delta(vertex, to);
      const left = temperature * EXPONENTIAL[state >>> 22] - cost;
      if (left + this.reliefs[vertex] > 0) this.offer(vertex, to, left);
    }
  }

  /**
   * Makes a move if the other terms add less than `spare` to the cost. It stops as soon as the terms still to be priced
   * could not save enough, which is why the slowest come last.
   */
  private offer(vertex: number, to: number, spare: number): void {
    if (!this.admits(vertex, to)) return;
    let left = spare;
    let hope = this.reliefs[vertex];
    for (const term of this.terms) {
      if (left + hope <= 0) return;
      hope = Math.max(0, hope - term.relief(vertex));
      left -= term.delta(vertex, to, left + hope);
    }
    if (left > 0) this.move(vertex, to);
  }
}

/** A linear congruential generator, cheap enough for the sweeps, which reseed it each time and use its high bits. */
export function nextState(state: number): number {
  return (Math.imul(state, 0x2c9277b5) + 0x6d2b79f5) | 0;
}
