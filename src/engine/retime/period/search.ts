import { type Job, mapProgress } from "../../jobs/job.ts";
import { allowing } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Explanation } from "../method.ts";
import { explainCycle, explainVertex, type FailedProbe } from "./explain.ts";
import { Feas, type FeasRound } from "./feas.ts";
import { listNames } from "../../netlist/warning-list.ts";
import { SequentialTiming } from "../../timing/sequential-timing.ts";
import { formatTime } from "../../wording.ts";

/** A round of FEAS within the search. The shortest period lies from `low` to `high`. */
export interface SearchStep extends FeasRound {
  readonly low: number;
  readonly high: number;
  readonly target: number;
}

/** The shortest period, lags that reach it, and why none is shorter. */
export interface ShortestPeriod {
  readonly period: number;
  readonly lags: Lags;
  readonly explanation: Explanation;
}

/**
 * The exact shortest period, by bisection without the W and D matrices. A success lowers the top of the range to the
 * period really reached, and a failure lifts the bottom to the quickest path of its proof. Both are delays of real
 * paths, so the ends meet exactly. Each probe is one run of FEAS, and at least halves the range.
 */
export function* shortestPeriod(graph: RetimingGraph): Job<SearchStep, ShortestPeriod> {
  const feas = new Feas(graph);
  let lags = new Int32Array(graph.ids.length);
  let low = feas.arrivals.soonest.reduce((most, time) => Math.max(most, time), 0);
  let high = Infinity;
  let failed: FailedProbe | undefined;
  while (allowing(low) < high) {
    const target = (low + high) / 2;
    // The least lags for a longer period are a head start for a shorter one.
    const trial = lags.slice();
    const range = { low, high, target };
    const outcome = yield* mapProgress(feas.raise(trial, target), (round) => ({ ...round, ...range }));
    if (outcome.feasible) {
      // A period that rounding leaves just above the target still lowers the top. The search ends only if it does not.
      if (outcome.period >= high) break;
      lags = trial;
      high = outcome.period;
    } else {
      failed = { start: lags, target, cycle: outcome.cycle };
      low = outcome.cycle.reduce(
        (least, cause) => (cause.kind === "path" ? Math.min(least, cause.delay) : least),
        high,
      );
    }
  }
  return { period: high, lags, explanation: failed ? explainCycle(graph, failed) : explainVertex(graph) };
}

/** The least lags from 0 up that meet a period, or the reason that there are none. */
export function* meetPeriod(graph: RetimingGraph, target: number): Job<FeasRound, Lags | Explanation> {
  const feas = new Feas(graph);
  if (feas.arrivals.soonest.some((time) => time > allowing(target))) return explainVertex(graph);
  const lags = new Int32Array(graph.ids.length);
  const outcome = yield* feas.raise(lags, target);
  return outcome.feasible ? lags : explainCycle(graph, { start: lags.fill(0), target, cycle: outcome.cycle });
}

/**
 * With unit delays no period is below the maximum cycle ratio rounded up, and that is nearly always
 * reached. One run of FEAS then replaces the whole search. Null if the bound cannot be met.
 */
export function* meetCycleBound(graph: RetimingGraph): Job<FeasRound, ShortestPeriod | null> {
  if (!graph.delays.every((delay) => delay === 0 || delay === 1) || graph.wireDelays.some((delay) => delay > 0))
    return null;
  const { ratio, delay, registers, edges, vertices } = new SequentialTiming(graph).criticalCycle();
  const period = Math.ceil(ratio);
  const lags = new Int32Array(graph.ids.length);
  if (period <= 1 || !(yield* new Feas(graph).raise(lags, period)).feasible) return null;
  const paths: number[][] = [];
  edges.forEach((edge, index) => {
    if (index > 0 && graph.to[edges[index - 1]] === graph.from[edge]) paths.at(-1)?.push(edge);
    else paths.push([edge]);
  });
  const closed = paths.length === 1 && graph.to[edges[edges.length - 1]] === graph.from[edges[0]];
  const through = listNames(vertices, (vertex) => graph.ids[vertex]);
  const cycles = registers === 1 ? "one clock cycle" : `${registers} clock cycles`;
  const text = `No period is shorter than ${period}. The ${closed ? "cycle" : "route"} through ${through} takes ${formatTime(delay)} in all, and has ${cycles} to do it in, which retiming cannot change.`;
  return { period, lags, explanation: { text, paths, vertices } };
}
