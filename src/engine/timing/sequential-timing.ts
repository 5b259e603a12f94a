import { type Adjacency, indicesByKey, rowLength } from "../numeric/adjacency.ts";
import { sum } from "../numeric/sum.ts";
import { Arrivals } from "./arrivals.ts";
import { type RetimingGraph, withTies } from "./retiming-graph.ts";
import { relaxInSweeps } from "../numeric/bellman-ford.ts";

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

/** With more pairs of an output and an input than this, the ties alone join the ports, and the bound may be lower. */
const MOST_PORT_PAIRS = 250_000;

/** Where no host can stand for the start of the cycle, each output leads straight back to each input. */
function portReturns({ ports, host, ties }: RetimingGraph, hostIsPrompt: boolean): (readonly [number, number])[] {
  if (!ports || ports.free || ties.from.length === 0 || (hostIsPrompt && ports.inputs[0] === host)) return [];
  if (ports.inputs.length * ports.outputs.length > MOST_PORT_PAIRS) return [];
  return ports.outputs.flatMap((output) => ports.inputs.map((input) => [output, input] as const));
}

/** Joins a graph's edges and ties into one list of arcs. */
export function sequentialArcs(graph: RetimingGraph): SequentialArcs {
  const { ids, host, incoming, delays } = graph;
  const hostIsPrompt = rowLength(incoming, host) === 0 && delays[host] === 0;
  const returns = portReturns(graph, hostIsPrompt).map(([output, input]) => [output, input, 0] as const);
  const { ties } = returns.length > 0 ? withTies(graph, returns) : graph;
  const join = (first: Int32Array, second: Int32Array): Int32Array => {
    const both = new Int32Array(first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  // A tied vertex may settle as late as the end of its cycle, but a host with no delay and no edge in acts at the start.
  const tieRegisters = ties.limits.map((limit, tie) => limit + Number(ties.from[tie] !== host || !hostIsPrompt));
  const [from, to] = [join(graph.from, ties.from), join(graph.to, ties.to)];

  const [leaving, entering] = [from, to].map((items) => indicesByKey(items, ids.length));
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
  private readonly reverseOrder: Int32Array;
  /** By arc: its delay less a period for each register, at the period last tried. */
  private readonly lengths: Float64Array;

  constructor(graph: RetimingGraph) {
    const { ids } = graph;
    this.graph = graph;
    const arcs = sequentialArcs(graph);
    this.from = arcs.from;
    this.to = arcs.to;
    this.registers = arcs.registers;
    this.leaving = arcs.leaving;
    this.entering = arcs.entering;
    const arrivals = new Arrivals(graph);
    arrivals.update(new Int32Array(ids.length));
    this.order = arrivals.order;
    this.reverseOrder = arrivals.order.toReversed();
    this.lengths = new Float64Array(this.from.length);
  }

  /**
   * The maximum cycle ratio, by Newton's iteration: each cycle too slow for one period gives the next to try. It starts
   * from `known`, if given: any cycle, with its present ratio. Each step is one run of Bellman-Ford, and a few steps
   * are enough.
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

  /** Longest paths at a period, along the arcs or against them. Returns the arcs of cycles that are too slow for it. */
  private relax(times: Float64Array, period: number, forward: boolean): number[][] {
    const { lengths, registers } = this;
    for (let arc = 0; arc < lengths.length; arc++) lengths[arc] = this.delayOf(arc) - period * registers[arc];
    const leaving = forward ? this.leaving : this.entering;
    const ends = forward ? this.to : this.from;
    const order = forward ? this.order : this.reverseOrder;
    return relaxInSweeps({ leaving, ends, lengths, leastGain: ROUNDING * period }, times, order);
  }

  private describe(given: readonly number[]): CriticalCycle {
    const { from, outgoing, incoming } = this.graph;
    // A cycle through the host is turned to begin just after its last tie, so that it reads from input to output.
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
