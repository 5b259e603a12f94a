import { type Adjacency, rowLength, transpose } from "../numeric/adjacency.ts";
import { parentCycles } from "../numeric/parent-cycle.ts";
import { sum } from "../numeric/sum.ts";
import { Arrivals } from "./arrivals.ts";
import type { RetimingGraph } from "./retiming-graph.ts";

/** The cycle with the most delay for each register: no retiming has a shorter period than its ratio. */
export interface CriticalCycle {
  /** 0 if there is no cycle. */
  readonly ratio: number;
  readonly delay: number;
  /** A route from an input to an output counts as a cycle with one more register. */
  readonly registers: number;
  /** In order. They leave a gap wherever the cycle passes through the host. */
  readonly edges: readonly number[];
  readonly vertices: readonly number[];
}

/** Pan's l-values and their counterparts, by vertex, at the vertex's output. They are infinite where nothing binds. */
export interface SequentialTimes {
  readonly arrivals: Float64Array;
  readonly required: Float64Array;
}

/** Smaller gains than this share of the period are rounding, and would go round a critical cycle for ever. */
const ROUNDING = 1e-9;

/** The graph's edges, then its ties, each with the periods that it takes off a path. */
export interface SequentialArcs {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly registers: Int32Array;
  readonly leaving: Adjacency;
  readonly entering: Adjacency;
}

export function sequentialArcs(graph: RetimingGraph): SequentialArcs {
  const { ties, ids, host, incoming } = graph;
  const join = (first: Int32Array, second: Int32Array): Int32Array => {
    const both = new Int32Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  // A tied vertex may settle as late as the end of its cycle, but a host with no edges acts at the start.
  const tieRegisters = ties.limits.map(
    (limit, tie) => limit + Number(ties.from[tie] !== host || rowLength(incoming, host) > 0),
  );
  const [from, to] = [join(graph.from, ties.from), join(graph.to, ties.to)];
  const start = new Int32Array(from.length + 1).map((_, arc) => arc);
  const [leaving, entering] = [from, to].map((items) => transpose({ start, items }, ids.length));
  return { from, to, registers: join(graph.registers, tieRegisters), leaving, entering };
}

/**
 * Timing that looks through registers: each takes one period off the paths through it, wherever retiming may put it.
 * The graph's delays may be changed in place between calls.
 */
export class SequentialTiming {
  private readonly graph: RetimingGraph;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly registers: Int32Array;
  private readonly leaving: Adjacency;
  private readonly entering: Adjacency;
  private readonly order: Int32Array;
  private readonly lengths: Float64Array;
  private readonly parents: Int32Array;
  private readonly parentArcs: Int32Array;

  constructor(graph: RetimingGraph) {
    const { ids } = graph;
    this.graph = graph;
    ({
      from: this.from,
      to: this.to,
      registers: this.registers,
      leaving: this.leaving,
      entering: this.entering,
    } = sequentialArcs(graph));
    const arrivals = new Arrivals(graph);
    arrivals.update(new Int32Array(ids.length));
    this.order = arrivals.order;
    this.lengths = new Float64Array(this.from.length);
    this.parents = new Int32Array(ids.length);
    this.parentArcs = new Int32Array(ids.length);
  }

  /**
   * The maximum cycle ratio, by Newton's iteration: each cycle too slow for one period gives the next to try. It starts
   * from `known`, if given: any cycle, with its present ratio.
   */
  criticalCycle(known?: CriticalCycle): CriticalCycle {
    let best: CriticalCycle = known ?? { ratio: 0, delay: 0, registers: 0, edges: [], vertices: [] };
    for (;;) {
      const cycles = this.relax(new Float64Array(this.order.length), best.ratio, true);
      const slowest = cycles.map((cycle) => this.describe(cycle)).reduce((a, b) => (b.ratio > a.ratio ? b : a), best);
      if (slowest === best) return best;
      best = slowest;
    }
  }

  /** Times counted from `root`, which settles at its own delay; null if `period` is below the maximum cycle ratio. */
  times(period: number, root: number = this.graph.host): SequentialTimes | null {
    const [arrivals, remaining] = [0, 1].map(() => new Float64Array(this.order.length).fill(-Infinity));
    arrivals[root] = this.graph.delays[root];
    remaining[root] = -this.graph.delays[root];
    if (this.relax(arrivals, period, true).length > 0 || this.relax(remaining, period, false).length > 0) return null;
    return { arrivals, required: remaining.map((time) => -time) };
  }

  /**
   * How much more delay each edge and vertex could take at `period` without making a cycle through the host, or through
   * the critical cycle, too slow. The period defaults to, and is never taken below, the maximum cycle ratio.
   */
  slacks(
    period: number = 0,
    critical: CriticalCycle = this.criticalCycle(),
  ): { edges: Float64Array; vertices: Float64Array } {
    const { from, to, host } = this.graph;
    const edges = new Float64Array(from.length).fill(Infinity);
    const vertices = new Float64Array(this.order.length).fill(Infinity);
    for (const root of new Set([host, critical.vertices.at(0) ?? host])) {
      const times = this.times(Math.max(period, critical.ratio), root);
      if (!times) continue;
      for (let edge = 0; edge < edges.length; edge++) {
        const slack = Math.max(0, times.required[to[edge]] - times.arrivals[from[edge]] - this.lengths[edge]);
        edges[edge] = Math.min(edges[edge], slack);
        vertices[from[edge]] = Math.min(vertices[from[edge]], slack);
        vertices[to[edge]] = Math.min(vertices[to[edge]], slack);
      }
    }
    return { edges, vertices };
  }

  private delayOf(arc: number): number {
    const { delays, wireDelays } = this.graph;
    return delays[this.to[arc]] + (arc < wireDelays.length ? wireDelays[arc] : 0);
  }

  /** Bellman-Ford for longest paths, in passes along the register-free order. Returns any positive cycles it meets. */
  private relax(times: Float64Array, period: number, forward: boolean): number[][] {
    const { lengths, parents, parentArcs, order, registers } = this;
    const { start, items } = forward ? this.leaving : this.entering;
    const ends = forward ? this.to : this.from;
    for (let arc = 0; arc < lengths.length; arc++) lengths[arc] = this.delayOf(arc) - period * registers[arc];
    const stale = new Uint8Array(order.length).fill(1);
    const least = ROUNDING * period;
    parents.fill(-1);
    for (let pass = 1, nextCheck = 2; stale.includes(1); pass++) {
      for (let turn = 0; turn < order.length; turn++) {
        const vertex = order[forward ? turn : order.length - 1 - turn];
        if (!stale[vertex]) continue;
        stale[vertex] = 0;
        for (let at = start[vertex]; at < start[vertex + 1]; at++) {
          const arc = items[at];
          const time = times[vertex] + lengths[arc];
          if (!(time > times[ends[arc]] + least)) continue;
          times[ends[arc]] = time;
          parents[ends[arc]] = vertex;
          parentArcs[ends[arc]] = arc;
          stale[ends[arc]] = 1;
        }
      }
      if (pass < nextCheck) continue;
      nextCheck = Math.ceil(1.3 * pass);
      const cycles = [...parentCycles(parents)];
      if (cycles.length > 0) return cycles;
    }
    return [];
  }

  private describe(cycle: readonly number[]): CriticalCycle {
    const { from, outgoing, incoming } = this.graph;
    const given = cycle.map((vertex) => this.parentArcs[vertex]);
    const opening = given.findLastIndex((arc) => arc >= from.length) + 1;
    const arcs = [...given.slice(opening), ...given.slice(0, opening)];
    const delay = sum(arcs.map((arc) => this.delayOf(arc)));
    const registers = sum(arcs.map((arc) => this.registers[arc]));
    const vertices = arcs
      .map((arc) => this.from[arc])
      .filter((at) => rowLength(outgoing, at) + rowLength(incoming, at) > 0);
    return { ratio: delay / registers, delay, registers, edges: arcs.filter((arc) => arc < from.length), vertices };
  }
}
