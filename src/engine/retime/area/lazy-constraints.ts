import { allowing, Arrivals } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";

/**
 * Looks at legal lags and, if they will not do, adds at least one constraint r(from) − r(to) ≤ limit that they break
 * and that every acceptable retiming meets.
 */
export type LazyConstraints = (lags: Lags, add: (from: number, to: number, limit: number) => void) => void;

/** Every path longer than `period` must hold a register. No single vertex may be too slow for it. */
export function periodConstraints(graph: RetimingGraph, period: number): LazyConstraints {
  const arrivals = new Arrivals(graph);
  const { times, causes, soonest } = arrivals;
  const { from } = graph;
  const limit = allowing(period);
  return (lags, add) => {
    if (arrivals.update(lags) <= limit) return;
    for (let end = 0; end < times.length; end++) {
      if (times[end] <= limit) continue;
      // The shortest stretch that is still too slow gives the strongest constraint.
      let begin = from[causes[end]];
      while (causes[begin] >= 0 && times[end] - times[begin] + soonest[begin] <= limit) begin = from[causes[begin]];
      add(begin, end, lags[begin] - lags[end] - 1);
    }
  };
}
