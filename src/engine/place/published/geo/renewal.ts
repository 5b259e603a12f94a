import type { Job } from "../../../jobs/job.ts";
import { compareScores, type Score } from "../../../partition/problem.ts";

/** A partition of one level's clusters, with the net weights that its own timing and power give. */
export interface Weighed<Parts> extends Score {
  readonly parts: Parts;
  readonly weights: Float64Array;
  /** 0 where delay does not count. */
  readonly period: number;
}

/** One level of a two-way or k-way partitioning. */
export interface Level<Parts> {
  /** Times a partition and weights the nets. */
  weigh(parts: Parts): Weighed<Parts>;
  /** Moves clusters while that lowers the cost under the given weights. Null if nothing was gained. */
  move(from: Weighed<Parts>): Parts | null;
}

/** New weights can undo what the last ones did, for ever, so the papers' loop needs a limit. */
const MOST_RENEWALS = 3;

/** Whether `rival` beats `best`: by balance, then by period if `byPeriod`, and then by weighted cost. */
export function beats<Parts>(rival: Weighed<Parts>, best: Weighed<Parts>, byPeriod: boolean): boolean {
  const isSettledByPeriod = byPeriod && rival.overload === best.overload && Math.abs(rival.period - best.period) > 1e-9;
  return isSettledByPeriod ? rival.period < best.period : compareScores(rival, best) < 0;
}

/** The papers' outer "while (gain)": move clusters, renew the weights, and go on. It returns the best partition seen. */
export function* improve<Parts>(
  level: Level<Parts>,
  start: Weighed<Parts>,
  byPeriod: boolean,
): Job<void, Weighed<Parts>> {
  let [now, best] = [start, start];
  for (let renewal = 0; renewal < MOST_RENEWALS; renewal++) {
    const parts = level.move(now);
    if (!parts) break;
    now = level.weigh(parts);
    if (beats(now, best, byPeriod)) best = now;
    yield;
  }
  return best;
}
