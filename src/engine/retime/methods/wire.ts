import * as z from "zod";
import type { Job } from "../../jobs/job.ts";
import type { Lags } from "../../timing/retiming-graph.ts";
import type { Retiming, RetimingMethod, RetimingProgress } from "../method.ts";
import { explainLimit, justAbove, reaches } from "../wires/limit.ts";
import { WireSearch } from "../wires/search.ts";

/**
 * The optimal approach of Chu, Young, Tong and Dechu: a binary search over periods, each a system of mixed-integer
 * difference constraints. It departs in three ways. The system is solved by raising labels (`LeastLags`), not by
 * Leiserson and Saxe's reweighting. Registers sit as near their drivers as they can, not as far. And the
 * search needs no error bound: a success lowers the upper end to the exact
 * period of its lags, and a failure raises the lower end to where its proof stops holding, so the two ends meet.
 * Beyond the paper, registers are then minimised at that period.
 */
export const wireRetiming: RetimingMethod = {
  id: "wire",
  label: "Wire and gate delay",
  summary:
    "The exact shortest period when registers may sit anywhere along their wires, with the fewest registers and their positions.",
  citation: "Chu, Young, Tong and Dechu, “Retiming with Interconnect and Gate Delay”",
  options: z.strictObject({}),
  needsWires: true,
  *run(graph) {
    const search = new WireSearch(graph);
    return yield* search.from((lags) => bisect(search, lags));
  },
};

function* bisect(search: WireSearch, legal: Lags): Job<RetimingProgress, Retiming> {
  const first = search.limitUnder(legal).period;
  // `high` is the period of the best lags so far, and `low` is a limit that no retiming beats.
  let lags = legal;
  let high = first;
  let low = search.floor;
  let tried = 0;
  for (; !reaches(high, low.period); tried++) {
    // The lower limit can often be met, so it is tried first.
    const period = tried === 0 ? justAbove(low.period) : (low.period + high) / 2;
    // The least lags of a longer period are no greater than those of this one, so they are a head start.
    const attempt = yield* search.solver.solve(period, lags, search.progress(first, high));
    if ("conflict" in attempt) {
      low = attempt.conflict;
    } else {
      lags = attempt.lags;
      high = search.limitUnder(lags, period).period;
    }
  }
  const figures = [{ key: "periodsTried", label: "Periods tried", unit: "", value: tried }];
  return yield* search.answer(lags, () => explainLimit(search.graph, low), figures);
}
