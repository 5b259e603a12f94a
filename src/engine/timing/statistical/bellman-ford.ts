import type { Job } from "../../jobs/job.ts";
import type { Adjacency } from "../../numeric/adjacency.ts";
import { findParentCycle } from "../../numeric/parent-cycle.ts";
import { type SequentialArcs, sequentialArcs } from "../sequential-timing.ts";
import { addGateDelay, addWire, FIRST, type Form, MEAN, REGISTERS, REST, takeMaximum } from "./forms.ts";
import type { VariationModel } from "./variation.ts";

/** In periods: the time of what the root does not reach, so early that only a cycle can make it matter. */
export const UNREACHED = -1e7;
/** kSBF's bound, in periods: a change this small is rounding. */
export const NO_CHANGE = 1e-6;
const VERTICES_A_STEP = 4096;

/**
 * Statistical Bellman-Ford: longest paths from a root, or to it when not `forward`, with each register taking a period
 * off. The root is source and sink at once. Passes follow a depth-first order, and k is the number of backward nodes.
 * A vertex whose inputs have not changed is not worked out again, so most of the k + 1 passes cost nothing.
 * With C components of variation, a pass costs O(C·E) at most.
 */
export class StatisticalBellmanFord {
  readonly model: VariationModel;
  readonly arcs: SequentialArcs;
  readonly root: number;
  /** By vertex, at its output. */
  readonly times: readonly Form[];
  /** The longest way round, from the root back to it. */
  readonly closing: Form;
  /** By vertex: the arc most likely to set its time, and the vertex at that arc's other end; or −1. */
  readonly parentArcs: Int32Array;
  readonly parents: Int32Array;
  readonly mostPasses: number;
  /** The passes of the last run in which anything was worked out. */
  passes = 0;
  private readonly inward: Adjacency;
  private readonly outward: Adjacency;
  private readonly tails: Int32Array;
  private readonly heads: Int32Array;
  private readonly order: readonly number[];
  private readonly scratch: readonly Form[];

  constructor(model: VariationModel, root: number = model.graph.host, forward: boolean = true) {
    const arcs = sequentialArcs(model.graph);
    const count = model.graph.ids.length;
    const width = FIRST + model.components;
    const store = new Float64Array((count + 3) * width);
    const forms = Array.from({ length: count + 3 }, (_, at) => store.subarray(at * width, (at + 1) * width));
    this.model = model;
    this.arcs = arcs;
    this.root = root;
    this.times = forms.slice(0, count);
    [this.closing, ...this.scratch] = forms.slice(count);
    [this.parentArcs, this.parents] = [0, 1].map(() => new Int32Array(count));
    [this.inward, this.outward] = forward ? [arcs.entering, arcs.leaving] : [arcs.leaving, arcs.entering];
    [this.tails, this.heads] = forward ? [arcs.from, arcs.to] : [arcs.to, arcs.from];
    this.order = depthFirstOrder(this.outward, this.heads, root);
    const ranks = new Int32Array(count);
    this.order.forEach((vertex, rank) => (ranks[vertex] = rank));
    this.mostPasses = 1 + new Set(this.tails.filter((tail, arc) => ranks[tail] >= ranks[this.heads[arc]])).size;
  }

  /**
   * Ignores changes of less than `errorBound` periods: `NO_CHANGE` for kSBF, more for eSBF. Returns false, early, when
   * the likeliest arcs close a cycle, which is then likely to be positive.
   */
  *run(period: number, errorBound: number): Job<void, boolean> {
    const { times, order, root, parents, heads } = this;
    const { start, items } = this.outward;
    const [time] = this.scratch;
    for (const form of times) {
      form.fill(0);
      form[MEAN] = UNREACHED * period;
    }
    times[root][MEAN] = 0;
    parents.fill(-1);
    const stale = new Uint8Array(order.length).fill(1);
    let work = 0;
    for (this.passes = 0; this.passes < this.mostPasses && stale.includes(1); this.passes++) {
      for (const vertex of order) {
        if (!stale[vertex]) continue;
        stale[vertex] = 0;
        if (vertex === root) continue;
        if (++work % VERTICES_A_STEP === 0) yield;
        // Take the maximum over the vertex's arcs. If its time has changed, its successors are stale.
        const arc = this.gather(vertex, period, time);
        if (isWithin(time, times[vertex], errorBound * period)) continue;
        times[vertex].set(time);
        this.parentArcs[vertex] = arc;
        parents[vertex] = arc < 0 ? -1 : this.tails[arc];
        for (let at = start[vertex]; at < start[vertex + 1]; at++) stale[heads[items[at]]] = 1;
      }
      if (findParentCycle(parents)) return false;
    }
    this.gather(root, period, this.closing);
    return true;
  }

  /** Adds an arc's length: its wire and the gate that it feeds, less a period for each register. */
  extend(form: Form, arc: number, period: number): void {
    const { model } = this;
    const { to, registers } = this.arcs;
    if (arc < model.graph.to.length) addWire(form, model, arc);
    addGateDelay(form, model, to[arc]);
    form[REST] += model.own[to[arc]] * model.own[to[arc]];
    form[MEAN] -= period * registers[arc];
    form[REGISTERS] += registers[arc];
  }

  /** Leaves in `latest` the maximum over a vertex's arcs, and returns the likeliest of them. */
  private gather(vertex: number, period: number, latest: Form): number {
    const { start, items } = this.inward;
    const { own } = this.model;
    const candidate = this.scratch[1];
    // Going forward, all the arcs end in one gate, whose own variation must not count as a difference between them.
    const common = this.heads === this.arcs.to ? own[vertex] * own[vertex] : 0;
    latest.fill(0);
    latest[MEAN] = UNREACHED * period;
    let likeliest = -1;
    let greatest = latest[MEAN];
    for (let at = start[vertex]; at < start[vertex + 1]; at++) {
      candidate.set(this.times[this.tails[items[at]]]);
      this.extend(candidate, items[at], period);
      candidate[REST] = Math.max(0, candidate[REST] - common);
      if (likeliest < 0) latest.set(candidate[MEAN] > greatest ? candidate : latest);
      else takeMaximum(latest, candidate);
      if (candidate[MEAN] <= greatest) continue;
      greatest = candidate[MEAN];
      likeliest = items[at];
    }
    latest[REST] += common;
    return likeliest;
  }
}

function isWithin(first: Form, second: Form, bound: number): boolean {
  const [shift, widening] = [first[MEAN] - second[MEAN], Math.sqrt(first[REST]) - Math.sqrt(second[REST])];
  let squares = shift * shift + widening * widening;
  for (let at = FIRST; at < first.length && squares <= bound * bound; at++) {
    squares += (first[at] - second[at]) * (first[at] - second[at]);
  }
  return squares <= bound * bound;
}

/** Reverse postorder: only the arcs that close cycles run backward in it. */
function depthFirstOrder({ start, items }: Adjacency, heads: Int32Array, root: number): number[] {
  const next = start.slice(0, -1);
  const seen = new Uint8Array(next.length);
  const finished: number[] = [];
  for (const origin of [root, ...next.keys()]) {
    const path = seen[origin] ? [] : [origin];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      seen[vertex] = 1;
      if (next[vertex] === start[vertex + 1]) {
        finished.push(vertex);
        path.pop();
        continue;
      }
      const head = heads[items[next[vertex]]];
      next[vertex]++;
      if (!seen[head]) path.push(head);
    }
  }
  return finished.toReversed();
}
