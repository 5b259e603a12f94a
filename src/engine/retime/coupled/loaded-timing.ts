import { Arrivals } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { DelayTables, type LoadSettings } from "./delay-tables.ts";

/** Arrival times under Neumann and Kunz's coupled-edge timing, in which a branch's delay depends on its siblings. */
export class LoadedTiming {
  readonly graph: RetimingGraph;
  readonly tables: DelayTables;
  /** By vertex: when it settles before its own load counts, and the edge that decides that, or −1. */
  readonly times: Float64Array;
  readonly causes: Int32Array;
  /** Where the slowest path ends. */
  slowest = 0;
  /** The vertices, each after those that feed it through no register: as the graph stands, and under the last lags. */
  private readonly givenOrder: Int32Array;
  private readonly order: Int32Array;

  constructor(graph: RetimingGraph, settings: LoadSettings) {
    const count = graph.ids.length;
    const arrivals = new Arrivals(graph);
    arrivals.update(new Int32Array(count));
    this.graph = graph;
    this.tables = new DelayTables(graph, settings);
    this.times = new Float64Array(count);
    this.causes = new Int32Array(count);
    this.givenOrder = arrivals.order;
    this.order = new Int32Array(count);
  }

  /** Times every vertex under legal lags, and returns the clock period. O(V + E + the range of the lags). */
  update(lags: Lags): number {
    const { times, causes, tables, order } = this;
    const { counts } = tables;
    const { delays, from } = this.graph;
    const { start, items } = this.graph.incoming;
    tables.select(lags);
    this.sortByLag(lags);
    let period = 0;
    for (let turn = 0; turn < order.length; turn++) {
      const vertex = order[turn];
      let latest = 0;
      let cause = -1;
      for (let at = start[vertex]; at < start[vertex + 1]; at++) {
        const edge = items[at];
        const time = counts[edge] > 0 ? tables.fromRegister(edge) : times[from[edge]] + tables.gateToGate(edge);
        if (time < latest) continue;
        latest = time;
        cause = edge;
      }
      times[vertex] = latest + delays[vertex];
      causes[vertex] = cause;
      const end = this.periodAt(vertex);
      if (end <= period) continue;
      period = end;
      this.slowest = vertex;
    }
    return period;
  }

  /** The period that a vertex needs to drive its load, and to set up any register after it. */
  periodAt(vertex: number): number {
    const { loads, chains, settings } = this.tables;
    return this.times[vertex] + loads[vertex] + (chains[vertex] > 0 ? settings.setup : 0);
  }

  /** An edge without registers leads to a lower lag, or to the same lag and onward in the given order. A counting sort. */
  private sortByLag(lags: Lags): void {
    const { givenOrder, order } = this;
    let lowest = 0;
    let highest = 0;
    for (let vertex = 0; vertex < lags.length; vertex++) {
      lowest = Math.min(lowest, lags[vertex]);
      highest = Math.max(highest, lags[vertex]);
    }
    const next = new Int32Array(highest - lowest + 2);
    for (let vertex = 0; vertex < lags.length; vertex++) next[highest - lags[vertex] + 1]++;
    for (let level = 1; level < next.length; level++) next[level] += next[level - 1];
    for (let turn = 0; turn < lags.length; turn++) order[next[highest - lags[givenOrder[turn]]]++] = givenOrder[turn];
  }
}
