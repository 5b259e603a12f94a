import type { Job } from "../../jobs/job.ts";
import { IntList } from "../../netlist/int-list.ts";
import { type Adjacency, indicesByKey } from "../../numeric/adjacency.ts";
import { findParentCycle } from "../../numeric/parent-cycle.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import type { RetimingProgress } from "../method.ts";
import { type Limit, pathDelay, type TimedPath } from "./limit.ts";

/** Lags that meet a period, or the proof that none do. The proof's period is infinite if the ties alone conflict. */
export type Attempt = { readonly lags: Lags } | { readonly conflict: Limit };

/**
 * Solves the mixed-integer difference constraints of retiming with wire delay. Each vertex has a lag and an arrival
 * time, ordered by lag first. Every constraint gives a least such pair for an edge's end that grows with the pair at
 * its start, so raising pairs until nothing changes finds the least solution.
 *
 * A lag rises only because some path needs registers, and the vertex then points to that path's start. Each pointer is
 * a constraint that any solution obeys, so a cycle of them proves that there is none. A sweep costs O(V + E).
 */
export class LeastLags {
  private readonly graph: RetimingGraph;
  private readonly order: Int32Array;
  private readonly tiesFrom: Adjacency;

  constructor(graph: RetimingGraph) {
    const count = graph.ids.length;
    const arrivals = new Arrivals(graph);
    arrivals.update(new Int32Array(count));
    this.graph = graph;
    this.order = arrivals.order;
    this.tiesFrom = indicesByKey(graph.ties.from, count);
  }

  /** The least lags, none below `least`, that meet a period above `periodFloor`. An infinite one asks only legality. */
  solve(period: number, least: Lags, progress: RetimingProgress): Job<RetimingProgress, Attempt> {
    return this.labels(period, least).settle(progress);
  }

  /** For a caller that goes on to shorter periods. */
  labels(period: number, least: Lags): Labels {
    return new Labels(this.graph, this.order, this.tiesFrom, period, least);
  }
}

/** By vertex: the path that ends there, as its last edge and the step of the log before it, and its registers. */
interface PathEnds {
  readonly edges: Int32Array;
  readonly steps: Int32Array;
  readonly registers: Int32Array;
}

/** The lags and arrival times on their way up. */
class Labels {
  private readonly lags: Lags;
  /** By vertex: the start of the path or tie that last raised its lag, or −1. */
  private readonly raisedBy: Int32Array;
  private readonly graph: RetimingGraph;
  private readonly tiesFrom: Adjacency;
  private readonly order: Int32Array;
  private period: number;
  private readonly times: Float64Array;
  private readonly changed: Uint8Array;
  private readonly origins: Int32Array;
  private readonly latest: PathEnds;
  private readonly raising: PathEnds;
  /** Paths, as a tree of steps that only grows. A path that raised a lag can be read here after its labels change. */
  private readonly log = { edges: new IntList(), steps: new IntList() };
  /** By vertex: the step of the log that ends its latest path, or −1 until one is needed. */
  private readonly logged: Int32Array;

  constructor(graph: RetimingGraph, order: Int32Array, tiesFrom: Adjacency, period: number, least: Lags) {
    const filled = (value: number): Int32Array => new Int32Array(least.length).fill(value);
    const noPaths = (): PathEnds => ({ edges: filled(-1), steps: filled(-1), registers: filled(0) });
    this.graph = graph;
    this.order = order;
    this.tiesFrom = tiesFrom;
    this.period = period;
    this.lags = least.slice();
    this.times = graph.delays.slice();
    this.changed = new Uint8Array(least.length).fill(1);
    this.raisedBy = filled(-1);
    this.origins = filled(-1);
    this.logged = filled(-1);
    this.latest = noPaths();
    this.raising = noPaths();
  }

  *settle(progress: RetimingProgress): Job<RetimingProgress, Attempt> {
    for (let sweep = 1; this.sweep(); sweep++) {
      const cycle = sweep % 4 === 0 && findParentCycle(this.raisedBy);
      if (cycle) return { conflict: this.conflictAt(cycle[0]) };
      if (sweep % 4 === 1) yield progress;
    }
    return { lags: this.lags.slice() };
  }

  /** The most delay for each stage on the paths that set the times: the period of these lags, or a little less. */
  slowestPath(): number {
    const { times, period, latest } = this;
    let slowest = 0;
    for (let vertex = 0; vertex < times.length; vertex++) {
      slowest = Math.max(slowest, period - (period - times[vertex]) / (latest.registers[vertex] + 1));
    }
    return slowest;
  }

  /** Goes on to a shorter period. Every path and pointer still holds there, so little is left to settle. */
  shorten(period: number): void {
    const { times, latest } = this;
    for (let vertex = 0; vertex < times.length; vertex++) {
      times[vertex] += latest.registers[vertex] * (this.period - period);
      if (times[vertex] > period) this.restart(vertex);
    }
    this.period = period;
    this.changed.fill(1);
  }

  /** False once there was nothing to do. */
  private sweep(): boolean {
    const { changed, order } = this;
    let busy = false;
    for (let turn = 0; turn < order.length; turn++) {
      const vertex = order[turn];
      if (!changed[vertex]) continue;
      changed[vertex] = 0;
      busy = true;
      this.followEdges(vertex);
      this.followTies(vertex);
    }
    return busy;
  }

  private conflictAt(first: number): Limit {
    const { graph, raising, raisedBy, log } = this;
    const paths: TimedPath[] = [];
    let period = Infinity;
    let vertex = first;
    do {
      const edges = raising.edges[vertex] < 0 ? [] : [raising.edges[vertex]];
      for (let step = raising.steps[vertex]; step >= 0; step = log.steps.get(step)) edges.push(log.edges.get(step));
      const [start, registers] = [raisedBy[vertex], raising.registers[vertex]];
      const forward = edges.toReversed();
      const delay = pathDelay(graph, start, forward);
      // One register fewer would do for this path from this period on.
      if (registers > 0) period = Math.min(period, delay / registers);
      paths.push({ start, edges: forward, delay, registers });
      vertex = start;
    } while (vertex !== first);
    return { period, kind: "conflict", paths: paths.toReversed() };
  }

  private followEdges(vertex: number): void {
    const { lags, times, latest, log, period } = this;
    const { delays, to, registers, wireDelays, outgoing } = this.graph;
    const [lag, time, before] = [lags[vertex], times[vertex], latest.registers[vertex]];
    const startsHere = latest.edges[vertex] < 0;
    const origin = startsHere ? vertex : this.origins[vertex];
    if (!startsHere && this.logged[vertex] < 0) {
      this.logged[vertex] = log.edges.length;
      log.edges.push(latest.edges[vertex]);
      log.steps.push(latest.steps[vertex]);
    }
    const step = this.logged[vertex];
    for (let at = outgoing.start[vertex], end = outgoing.start[vertex + 1]; at < end; at++) {
      const edge = outgoing.items[at];
      const next = to[edge];
      // Put as many registers on the wire as the period needs, and see how far the lag at its end must rise.
      let arrival = time + wireDelays[edge] + delays[next];
      const needed = arrival > period ? Math.ceil(arrival / period) - 1 : 0;
      if (needed > 0) arrival -= needed * period;
      const rise = lag - registers[edge] + needed - lags[next];
      if (rise < 0) continue;
      if (rise > 0) this.raise(next, rise, origin, edge, step, before + needed);
      // At an equal lag, the later arrival wins.
      if (arrival <= times[next]) continue;
      times[next] = arrival;
      this.origins[next] = origin;
      this.changed[next] = 1;
      this.logged[next] = -1;
      setPath(latest, next, edge, step, before + needed);
    }
  }

  private followTies(vertex: number): void {
    const { start, items } = this.tiesFrom;
    const { to, limits } = this.graph.ties;
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      const rise = this.lags[vertex] - limits[items[at]] - this.lags[to[items[at]]];
      if (rise > 0) this.raise(to[items[at]], rise, vertex, -1, -1, 0);
    }
  }

  private raise(vertex: number, rise: number, origin: number, edge: number, step: number, registers: number): void {
    this.lags[vertex] += rise;
    this.raisedBy[vertex] = origin;
    this.changed[vertex] = 1;
    setPath(this.raising, vertex, edge, step, registers);
    this.restart(vertex);
  }

  private restart(vertex: number): void {
    this.times[vertex] = this.graph.delays[vertex];
    this.logged[vertex] = -1;
    setPath(this.latest, vertex, -1, -1, 0);
  }
}

function setPath(ends: PathEnds, vertex: number, edge: number, step: number, registers: number): void {
  ends.edges[vertex] = edge;
  ends.steps[vertex] = step;
  ends.registers[vertex] = registers;
}
