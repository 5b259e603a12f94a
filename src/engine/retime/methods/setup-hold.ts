import * as z from "zod";
import { graphPeriod } from "../../timing/arrivals.ts";
import { asStage, inputHold, noRetiming, registerTimes, removeRegisters } from "../hold/common.ts";
import { timingConstraints } from "../hold/early-arrivals.ts";
import { explainConflict } from "../hold/explain.ts";
import { withFixedRegisters, withRegisteredInputs } from "../hold/fixed-registers.ts";
import { shortestUnderHold } from "../hold/search.ts";
import type { RetimingMethod } from "../method.ts";
import { explainVertex } from "../period/explain.ts";
import { formatTime } from "../../wording.ts";

const options = z.strictObject({ ...registerTimes, inputHold });

/** Finds the shortest period that meets the hold time, and then removes what registers it can at that period. */
export const setupHold: RetimingMethod<typeof options> = {
  id: "setup-hold",
  label: "Shortest period with hold",
  summary: "The exact shortest period that meets setup and hold times, then the fewest registers at that period.",
  citation: "Lin and Zhou, An Efficient Retiming Algorithm Under Setup and Hold Constraints",
  options,
  accountsFor: ["hold"],
  times: (times) => times,
  run: (given, { setup, hold, inputHold: fromInputs }) =>
    withFixedRegisters(fromInputs ? withRegisteredInputs(given) : given, function* (graph) {
      const { best, reasons } = yield* asStage(shortestUnderHold(graph, hold), "Finding the shortest period", 0, 0.3);
      if (!best) {
        const headline = `No retiming meets a hold time of ${formatTime(hold)}.`;
        return noRetiming(graph, explainConflict(graph, headline, reasons));
      }
      const { longest } = best;
      const lags = yield* removeRegisters(graph, best.lags, timingConstraints(graph, { longest, hold }));
      const period = graphPeriod(graph, lags) + setup;
      const included = setup > 0 ? `, setup time included,` : "";
      const headline = `No period shorter than ${formatTime(period)}${included} meets a hold time of ${formatTime(hold)}.`;
      const explanation = longest > 0 ? explainConflict(graph, headline, reasons) : explainVertex(graph);
      return { feasible: true, period, lags, explanation };
    }),
};
