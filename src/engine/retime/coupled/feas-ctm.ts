import type { Job } from "../../jobs/job.ts";
import { allowing } from "../../timing/arrivals.ts";
import type { Lags } from "../../timing/retiming-graph.ts";
import { LagLimits } from "../lag-limits.ts";
import { analyzeNets } from "./analyze-nets.ts";
import type { LoadedTiming } from "./loaded-timing.ts";
import { earlyAbortTest } from "./loop-tests.ts";

/** The search ends when its range is this share of the period. */
const PRECISION = 1e-3;
const LEAST_ROUNDS = 16;

/** The best retiming found under load, and the work that it took. */
export interface LoadedSearch {
  readonly lags: Lags;
  readonly period: number;
  /** How many times the circuit was timed. */
  readonly rounds: number;
}

/**
 * FEAS_CTM within a bisection on the period, which keeps the best of `starts` unless it finds better. A target is
 * given up after √|E| rounds, as in the paper, or sooner by the loop tests. Each round times the whole graph once.
 */
export function* shortestLoaded(
  timing: LoadedTiming,
  starts: readonly Lags[],
  earlyAbort: boolean,
): Job<null, LoadedSearch> {
  const { ids, from } = timing.graph;
  const limits = new LagLimits(timing.graph);
  const mostRounds = Math.max(LEAST_ROUNDS, Math.sqrt(from.length));
  const isHopeless = earlyAbort ? earlyAbortTest(timing) : null;
  let rounds = 0;
  function* meet(target: number): Job<null, { lags: Lags; period: number } | null> {
    const lags = new Int32Array(ids.length);
    const limit = allowing(target);
    for (let round = 0; round < mostRounds; round++) {
      const period = timing.update(lags);
      rounds++;
      yield null;
      if (period <= limit) return { lags, period };
      if (isHopeless?.(target)) break;
      // Move a register back across each late sink, and across whatever legality then demands.
      const marked = analyzeNets(timing, limit);
      if (marked.length === 0) break;
      for (const vertex of marked) lags[vertex]++;
      limits.settle(lags, marked);
    }
    return null;
  }
  let [best] = starts.map((lags) => ({ lags, period: timing.update(lags) })).toSorted((a, b) => a.period - b.period);
  for (let low = 0; best.period - low > PRECISION * best.period;) {
    const target = (low + best.period) / 2;
    const met = yield* meet(target);
    if (met) best = met;
    else low = target;
  }
  return { ...best, rounds };
}
