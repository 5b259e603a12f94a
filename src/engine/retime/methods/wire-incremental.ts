import * as z from "zod";
import type { Job } from "../../jobs/job.ts";
import type { Lags } from "../../timing/retiming-graph.ts";
import type { Retiming, RetimingMethod, RetimingProgress } from "../method.ts";
import { explainLimit, justAbove, justBelow, reaches } from "../wires/limit.ts";
import { WireSearch } from "../wires/search.ts";

/**
 * Lin and Zhou's algorithm with their speed-ups. It takes the shortest period of the present lags, then raises the lag
 * of every vertex that is reached at that period or later (their Lemma 4), and of whatever legality and forbidden
 * edges drag along. It stops at a critical cycle, or when the m labels form one (their Theorem 5). It departs in how it
 * finds the period of fixed lags: by Newton's method, not by Burns' many small steps. Arrival times carry over from
 * one period to the next, where the paper initialises them again. Beyond the paper, registers are then minimised.
 */
export const incrementalWireRetiming: RetimingMethod = {
  id: "wire-incremental",
  label: "Wires, incremental",
  summary: "The same exact period, reached by ever better retimings with no binary search; made for macro blocks.",
  citation: "Lin and Zhou, “Optimal Wire Retiming Without Binary Search”",
  options: z.strictObject({}),
  needsWires: true,
  *run(graph) {
    const search = new WireSearch(graph);
    return yield* search.from((lags) => descend(search, lags));
  },
};

function* descend(search: WireSearch, legal: Lags): Job<RetimingProgress, Retiming> {
  const first = search.limitUnder(legal).period;
  // `period` is that of the best lags so far, and `limit` is one that no retiming beats.
  let lags = legal;
  let period = first;
  let limit = search.floor;
  let steps = 0;
  while (!reaches(period, limit.period)) {
    const lowest = justAbove(limit.period);
    let target = justBelow(period);
    const labels = search.solver.labels(target, lags);
    // Ask for a period just below the last, until a conflict proves that there is none.
    for (;;) {
      const attempt = yield* labels.settle(search.progress(first, target));
      if ("conflict" in attempt) {
        limit = attempt.conflict;
        break;
      }
      lags = attempt.lags;
      steps++;
      if (target === lowest) break;
      target = Math.max(lowest, justBelow(labels.slowestPath()));
      labels.shorten(target);
    }
    // The slowest path of the labels may have promised too much, and then the descent resumes from the true period.
    period = search.limitUnder(lags).period;
  }
  const figures = [{ key: "steps", label: "Period reductions", unit: "", value: steps }];
  return yield* search.answer(lags, () => explainLimit(search.graph, limit), figures);
}
