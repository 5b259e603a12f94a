import { MinHeap } from "../../numeric/heap.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { periodConstraints, type LazyConstraints } from "../area/lazy-constraints.ts";

/** What a retiming must meet. */
export interface Limits {
  /** The longest that a register-free path may take: the period less the setup time, or infinity. */
  readonly longest: number;
  readonly hold: number;
  /** By edge: 1 if hold is checked on the paths through it. Every edge, unless given. */
  readonly watched?: Uint8Array;
}

/** The least time that still counts as `hold`, since sums of delays are rounded. */
export function leastFor(hold: number): number {
  return hold * (1 - 1e-9);
}

/** The earliest that each vertex's output can change after the clock. Only registers start such a change. */
export class EarlyArrivals {
  /** Infinite where no register reaches within the horizon. */
  readonly times: Float64Array;
  /** Where the time is finite: the edge by which the shortest path arrives, and the edge whose register began it. */
  readonly causes: Int32Array;
  readonly launches: Int32Array;
  /** The edges with several registers. */
  crowded: number[] = [];
  /** The edges with a register that a change reaches within the horizon. */
  captures: number[] = [];
  private readonly graph: RetimingGraph;
  private readonly watched: Uint8Array | undefined;
  private readonly heap: MinHeap;

  constructor(graph: RetimingGraph, watched?: Uint8Array) {
    const count = graph.ids.length;
    this.graph = graph;
    this.watched = watched;
    this.times = new Float64Array(count);
    this.causes = new Int32Array(count);
    this.launches = new Int32Array(count);
    this.heap = new MinHeap(count);
  }

  /**
   * Dijkstra's search from every register at once, in O(E log V). It follows no path beyond `horizon`, so with a hold
   * time as the horizon it visits very little of a circuit.
   */
  update(lags: Lags, horizon = Infinity): void {
    const { times, causes, launches, heap, watched } = this;
    const { from, to, registers, wireDelays, minDelays, outgoing } = this.graph;
    const reach = (edge: number, departure: number, launch: number): void => {
      const vertex = to[edge];
      const time = departure + wireDelays[edge] + minDelays[vertex];
      if (time >= horizon || time >= times[vertex]) return;
      times[vertex] = time;
      causes[vertex] = edge;
      launches[vertex] = launch;
      heap.set(vertex, time);
    };
    times.fill(Infinity);
    this.crowded = [];
    this.captures = [];
    if (horizon <= 0) return;
    // Start a path after every register.
    for (let edge = 0; edge < to.length; edge++) {
      const count = registers[edge] + lags[to[edge]] - lags[from[edge]];
      if (count === 0 || watched?.[edge] === 0) continue;
      if (count > 1) this.crowded.push(edge);
      reach(edge, 0, edge);
    }
    // Extend the quickest path. One that meets another register is too short.
    while (heap.size > 0) {
      const vertex = heap.pop();
      for (let at = outgoing.start[vertex]; at < outgoing.start[vertex + 1]; at++) {
        const edge = outgoing.items[at];
        if (watched?.[edge] === 0) continue;
        if (registers[edge] + lags[to[edge]] > lags[vertex]) this.captures.push(edge);
        else reach(edge, times[vertex], launches[vertex]);
      }
    }
  }

  /** The shortest path to the register on `capture`, as edges in order. Only its first and last have registers. */
  pathTo(capture: number): number[] {
    const { from } = this.graph;
    const launch = this.launches[from[capture]];
    const path = [capture];
    do path.push(this.causes[from[path[path.length - 1]]]);
    while (path[path.length - 1] !== launch);
    return path.toReversed();
  }
}

/** MARSH's formulation II: a path quicker than the hold time holds one register at most. */
function holdConstraints(graph: RetimingGraph, { hold, watched }: Limits): LazyConstraints {
  const early = new EarlyArrivals(graph, watched);
  const { from, to, registers } = graph;
  return (lags, add) => {
    early.update(lags, leastFor(hold));
    for (const edge of early.crowded) add(to[edge], from[edge], 1 - registers[edge]);
    for (const capture of early.captures) {
      const held = early.pathTo(capture).reduce((total, edge) => total + registers[edge], 0);
      add(to[capture], from[early.launches[from[capture]]], 1 - held);
    }
  };
}

/** The long-path constraints, together with short-path ones. */
export function timingConstraints(
  graph: RetimingGraph,
  limits: Limits,
  short = holdConstraints(graph, limits),
): LazyConstraints {
  const long = Number.isFinite(limits.longest) ? periodConstraints(graph, limits.longest) : undefined;
  return (lags, add) => {
    long?.(lags, add);
    short(lags, add);
  };
}
