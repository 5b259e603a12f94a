import * as z from "zod";
import { mapProgress } from "../../jobs/job.ts";
import { listNames } from "../../netlist/warning-list.ts";
import { numberOption } from "../../options.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import { type Lags, retimedRegisters, type RetimingGraph, sharedRegisters } from "../../timing/retiming-graph.ts";
import { staticTiming } from "../../timing/static-timing.ts";
import { minimiseRegisters } from "../area/minimise.ts";
import type { Explanation, RetimingMethod } from "../method.ts";
import { meetPeriod } from "../period/search.ts";
import { formatTime } from "../../wording.ts";

/** The limit on the period, for the methods that minimise area. */
export const periodOption = numberOption({
  label: "Target period",
  help: "The longest clock period allowed; 0 for no limit.",
  min: 0,
  max: 1e12,
  initial: 0,
});

const options = z.strictObject({ period: periodOption });

/** Finds any retiming that meets the period, and then removes registers by a minimum-cost flow. */
export const minArea: RetimingMethod<typeof options> = {
  id: "min-area",
  label: "Fewest registers",
  summary: "The fewest registers, shared on fan-outs, within a period if one is given.",
  citation: "Leiserson and Saxe, Retiming Synchronous Circuitry",
  options,
  accountsFor: ["half-cycles"],
  savesArea: true,
  isQuick: true,
  times: ({ period }) => ({ longestPeriod: period }),
  *run(graph, { period }) {
    const target = period || Infinity;
    const start = yield* mapProgress(meetPeriod(graph, target), () => ({ stage: "Meeting the period", fraction: 0 }));
    if (!(start instanceof Int32Array)) {
      return {
        feasible: false,
        period: graphPeriod(graph),
        lags: new Int32Array(graph.ids.length),
        explanation: start,
      };
    }
    const lags = yield* minimiseRegisters(graph, start, target);
    const within = period > 0 ? ` with a period of at most ${formatTime(period)}` : "";
    return { feasible: true, lags, ...describeFewest(graph, lags, within) };
  },
};

/**
 * The period and the explanation of a retiming with the fewest registers. `within` words the constraints that it met.
 * `uncounted` is how many of the graph's registers were added only to check hold times at held flip-flops.
 */
export function describeFewest(
  graph: RetimingGraph,
  lags: Lags,
  within: string,
  uncounted = 0,
): { period: number; explanation: Explanation } {
  const { period, criticalPath } = staticTiming(graph, lags);
  const { edges: path, vertices } = criticalPath;
  const { heldRegisters = 0 } = graph;
  const count = sharedRegisters(graph, retimedRegisters(graph, lags)) - uncounted + heldRegisters;
  const held = heldRegisters > 0 ? `, counting ${heldRegisters} that may not move` : "";
  const longest =
    period > 0
      ? ` Its longest path takes ${formatTime(period)}, through ${listNames(vertices, (vertex) => graph.ids[vertex])}.`
      : "";
  const text = `No retiming${within} has fewer registers than ${count}${held}.${longest}`;
  return { period, explanation: { text, paths: path.length > 0 ? [path] : [], vertices } };
}
