import { findParentCycle } from "../../numeric/parent-cycle.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import { type Lags, retimedRegisters, type RetimingGraph } from "../../timing/retiming-graph.ts";
import type { LazyConstraints } from "../area/lazy-constraints.ts";
import { cycleLimit, justAbove, type Limit } from "./limit.ts";

/** Every path must have the registers that its delay needs at `period`, which some retiming is known to meet. */
export function slidingConstraints(graph: RetimingGraph, period: number): LazyConstraints {
  const arrivals = new Arrivals(graph);
  // Twice, because the period itself was accepted with this much to spare.
  const met = justAbove(justAbove(period));
  return (lags, add) =>
    new SlidingTiming(graph, lags, arrivals).slowPaths(met, (start, end, missing) =>
      add(start, end, lags[start] - lags[end] - missing),
    );
}

/** Timing under fixed, legal lags, when every register may slide along its wire. */
export class SlidingTiming {
  private readonly graph: RetimingGraph;
  private readonly counts: Int32Array;
  private readonly order: Int32Array;
  /** By vertex, of the path that arrives last: its delay, its registers and its last edge (or −1). */
  private readonly lengths: Float64Array;
  private readonly crossed: Int32Array;
  private readonly causes: Int32Array;

  constructor(graph: RetimingGraph, lags: Lags, arrivals = new Arrivals(graph)) {
    arrivals.update(lags);
    this.graph = graph;
    this.counts = retimedRegisters(graph, lags);
    this.order = arrivals.order;
    this.lengths = new Float64Array(lags.length);
    this.crossed = new Int32Array(lags.length);
    this.causes = new Int32Array(lags.length);
  }

  /**
   * The shortest period, and what sets it: the `floor`, or the path with the most delay for each of its stages.
   * Newton's method finds that path: time the graph, take the worst path's ratio as the period, and repeat. A
   * `guess` near the answer, and not below the floor, saves rounds.
   */
  shortest(floor: Limit, guess: number = floor.period): Limit {
    let limit = floor;
    for (let period = guess; ; period = limit.period) {
      this.time(justAbove(period));
      limit = this.worsePath(limit) ?? limit;
      if (limit.period === period) return limit;
    }
  }

  /**
   * `floor`, or a cycle that is slower by too little for the search for the cycle ratio to tell. Times would creep
   * round such a cycle for ever.
   */
  certify(floor: Limit): Limit {
    const cycle = this.time(justAbove(floor.period), true);
    return cycle ? this.certify(cycleLimit(this.graph, cycle)) : floor;
  }

  /** By edge, from 0 to 1: each register as far along its wire as `period` lets it be. */
  latestPositions(period: number): number[][] {
    const { from, wireDelays } = this.graph;
    this.time(justAbove(period));
    return Array.from(this.counts, (count, edge) => {
      const departure = this.lengths[from[edge]] - this.crossed[from[edge]] * period;
      const along = (_: unknown, index: number): number =>
        wireDelays[edge] > 0 ? Math.max(0, Math.min(1, ((index + 1) * period - departure) / wireDelays[edge])) : 1;
      return count > 0 ? Array.from({ length: count }, along) : [];
    });
  }

  /**
   * Reports paths that have too few registers for `period`, which must be above every cycle's ratio. Each vertex that
   * is reached too late gives the shortest end of its path that is still too slow, and how many registers that lacks.
   */
  slowPaths(period: number, report: (start: number, end: number, missing: number) => void): void {
    const { lengths, crossed, causes } = this;
    const { delays, from } = this.graph;
    this.time(period);
    for (let end = 0; end < lengths.length; end++) {
      if (lengths[end] <= (crossed[end] + 1) * period) continue;
      for (let start = end; causes[start] >= 0;) {
        start = from[causes[start]];
        const stages = Math.ceil((lengths[end] - lengths[start] + delays[start]) / period);
        const missing = stages - 1 - (crossed[end] - crossed[start]);
        if (missing <= 0) continue;
        report(start, end, missing);
        break;
      }
    }
  }

  private worsePath(limit: Limit): Limit | null {
    const { lengths, crossed, causes } = this;
    let [worst, period] = [-1, justAbove(limit.period)];
    for (let vertex = 0; vertex < lengths.length; vertex++) {
      const ratio = lengths[vertex] / (crossed[vertex] + 1);
      if (ratio > period) {
        worst = vertex;
        period = ratio;
      }
    }
    if (worst < 0) return null;
    const edges: number[] = [];
    let start = worst;
    for (; causes[start] >= 0; start = this.graph.from[causes[start]]) edges.push(causes[start]);
    const path = { start, edges: edges.toReversed(), delay: lengths[worst], registers: crossed[worst] };
    return { period, kind: "path", paths: [path] };
  }

  /**
   * Bellman-Ford, O(E) a sweep. Unlike `relaxInSweeps` it also keeps each path's delay and registers, for the ratio.
   * With `checkCycles`, it stops at a cycle that is too slow for the period, and returns its edges.
   */
  private time(period: number, checkCycles = false): number[] | null {
    const { counts, order, lengths, crossed, causes } = this;
    const { delays, from, to, wireDelays } = this.graph;
    const { start, items } = this.graph.outgoing;
    const times = delays.slice();
    const changed = new Uint8Array(delays.length).fill(1);
    lengths.set(delays);
    crossed.fill(0);
    causes.fill(-1);
    for (let again = true; again;) {
      again = false;
      for (let turn = 0; turn < order.length; turn++) {
        const vertex = order[turn];
        if (!changed[vertex]) continue;
        changed[vertex] = 0;
        for (let at = start[vertex], end = start[vertex + 1]; at < end; at++) {
          const edge = items[at];
          const next = to[edge];
          const delay = wireDelays[edge] + delays[next];
          const arrival = times[vertex] + delay - counts[edge] * period;
          if (arrival <= times[next]) continue;
          times[next] = arrival;
          lengths[next] = lengths[vertex] + delay;
          crossed[next] = crossed[vertex] + counts[edge];
          causes[next] = edge;
          changed[next] = 1;
          again ||= counts[edge] > 0;
        }
      }
      const cycle = checkCycles && findParentCycle(causes.map((edge) => from[edge] ?? -1));
      if (cycle) return cycle.map((vertex) => causes[vertex]);
    }
    return null;
  }
}
