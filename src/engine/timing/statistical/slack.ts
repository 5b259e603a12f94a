import { type Job, mapProgress } from "../../jobs/job.ts";
import { type CriticalCycle, SequentialTiming } from "../sequential-timing.ts";
import { NO_CHANGE, StatisticalBellmanFord, UNREACHED } from "./bellman-ford.ts";
import { FIRST, type Form, gaussianOf, MEAN, REST } from "./forms.ts";
import type { VariationProgress } from "./monte-carlo.ts";
import type { VariationModel } from "./variation.ts";

/** Gaussian slacks. A mean is infinite where nothing binds. */
export interface SlackDistributions {
  readonly means: Float64Array;
  readonly deviations: Float64Array;
}

/** How the slack of each vertex and edge varies from chip to chip. */
export interface StatisticalSlacks {
  /** The period that they refer to. */
  readonly period: number;
  readonly vertices: SlackDistributions;
  readonly edges: SlackDistributions;
}

/** Of two slacks, the one that is less at this many deviations below its mean is kept. */
const CAUTION = 3;
const LONGER = 1.02;

/**
 * Statistical sequential slack: required time less arrival time, both by kSBF. As in `SequentialTiming.slacks`, times
 * are counted from the host and again from the critical cycle. A loop that only touches that cycle takes on neither its
 * slack nor its variation. A period at which a cycle is likely to be positive is
 * lengthened until none is. Some period above 0 must be needed or given.
 */
export function* statisticalSlacks(
  model: VariationModel,
  wanted: number,
  errorBound: number = NO_CHANGE,
): Job<VariationProgress, StatisticalSlacks> {
  const { graph } = model;
  const critical = new SequentialTiming(graph).criticalCycle();
  const roots = [...new Set([graph.host, critical.vertices.at(0) ?? graph.host])];
  const attempt = (period: number): Job<VariationProgress, StatisticalSlacks | null> =>
    mapProgress(slacksAt(model, roots, critical, period, errorBound), () => ({
      fraction: 0,
      stage: "Statistical slack",
    }));
  for (let period = Math.max(wanted, critical.ratio) || 1; ; period *= LONGER) {
    const slacks = yield* attempt(period);
    if (slacks) return slacks;
  }
}

function* slacksAt(
  model: VariationModel,
  roots: readonly number[],
  critical: CriticalCycle,
  period: number,
  errorBound: number,
): Job<void, StatisticalSlacks | null> {
  const { ids, from, to } = model.graph;
  const cycle = critical.vertices;
  const [vertices, edges] = [ids, from].map(({ length }) => ({
    means: new Float64Array(length).fill(Infinity),
    deviations: new Float64Array(length),
  }));
  const through = new Float64Array(FIRST + model.components);
  const keep = ({ means, deviations }: SlackDistributions, at: number, onward: Form, lap?: Form): void => {
    for (let term = 0; term < through.length; term++) through[term] += onward[term];
    if (through[MEAN] < (UNREACHED * period) / 2) return;
    if (lap) {
      for (let term = 0; term < through.length; term++) through[term] -= lap[term];
      through[REST] = Math.max(0, through[REST]);
    }
    const { mean, deviation } = gaussianOf(through);
    if (-mean - CAUTION * deviation >= means[at] - CAUTION * deviations[at]) return;
    [means[at], deviations[at]] = [-mean, deviation];
  };
  for (const root of roots) {
    const [ahead, behind] = [true, false].map((forward) => new StatisticalBellmanFord(model, root, forward));
    if (!(yield* ahead.run(period, errorBound)) || !(yield* behind.run(period, errorBound))) return null;
    // A way round whose two ends together follow the whole critical cycle is a loop of its own, and a lap of that cycle.
    const wholeLap = new Float64Array(through.length);
    for (const edge of critical.edges) ahead.extend(wholeLap, edge, period);
    wholeLap[MEAN] = critical.delay - period * critical.registers;
    const [out, back] = [stepsAlong(cycle, ahead), stepsAlong(cycle.toReversed(), behind)];
    const lap = (tail: number, head: number): Form | undefined =>
      cycle.length > 0 && out[tail] + back[head] >= cycle.length ? wholeLap : undefined;
    const onCycle = new Set(cycle);
    for (let vertex = 0; vertex < ids.length; vertex++) {
      through.set(vertex === root ? ahead.closing : ahead.times[vertex]);
      keep(vertices, vertex, behind.times[vertex], onCycle.has(vertex) ? undefined : lap(vertex, vertex));
    }
    yield;
    for (let edge = 0; edge < from.length; edge++) {
      through.set(ahead.times[from[edge]]);
      ahead.extend(through, edge, period);
      keep(edges, edge, behind.times[to[edge]], lap(from[edge], to[edge]));
    }
  }
  return { period, vertices, edges };
}

/** For each vertex, how many steps its likeliest path from the root takes along the cycle before it leaves it. O(V). */
function stepsAlong(cycle: readonly number[], { root, parents }: StatisticalBellmanFord): Int32Array {
  const origin = cycle.indexOf(root);
  if (origin < 0) return new Int32Array(parents.length);
  const steps = new Int32Array(parents.length).fill(-1);
  const vertexAt = (step: number): number => cycle[(origin + step) % cycle.length];
  steps[root] = 0;
  for (let step = 1; step < cycle.length && parents[vertexAt(step)] === vertexAt(step - 1); step++) {
    steps[vertexAt(step)] = step;
  }
  for (let vertex = 0; vertex < parents.length; vertex++) {
    const trail: number[] = [];
    let at = vertex;
    for (; at >= 0 && steps[at] < 0; at = parents[at]) trail.push(at);
    for (const passed of trail) steps[passed] = at < 0 ? 0 : steps[at];
  }
  return steps;
}
