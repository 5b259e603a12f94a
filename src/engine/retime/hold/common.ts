import { type Job, mapProgress } from "../../jobs/job.ts";
import { flagOption, numberOption } from "../../options.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import { fewestRegisters } from "../area/fewest-registers.ts";
import type { LazyConstraints } from "../area/lazy-constraints.ts";
import type { Explanation, Retiming, RetimingProgress } from "../method.ts";

/** The options for a register's setup and hold times. */
export const registerTimes = {
  setup: numberOption({
    label: "Setup time",
    help: "How long before the clock a register's input must settle. It adds to the period.",
    min: 0,
    max: 1e12,
    initial: 0,
  }),
  hold: numberOption({
    label: "Hold time",
    help: "The least delay allowed from one register to the next.",
    min: 0,
    max: 1e12,
    initial: 1,
  }),
};

/** The option that extends the hold time to paths from inputs. */
export const inputHold = flagOption({
  label: "Hold from inputs",
  help: "Paths from inputs must meet the hold time too, as if a register drove each one.",
  initial: false,
});

/** The option for a register's delay from its clock to its output. */
export const clockToQ = numberOption({
  label: "Clock-to-Q time",
  help: "How long after the clock a register's output settles.",
  min: 0,
  max: 1e12,
  initial: 0,
});

/** A method's answer when it finds no retiming: the graph as it stands, and the reason. */
export function noRetiming(graph: RetimingGraph, explanation: Explanation): Retiming {
  return { feasible: false, period: graphPeriod(graph), lags: new Int32Array(graph.ids.length), explanation };
}

/** The job as a stage of unknown length, whose fraction creeps from `low` toward `high`. */
export function asStage<Result>(
  job: Job<unknown, Result>,
  stage: string,
  low: number,
  high: number,
): Job<RetimingProgress, Result> {
  let steps = 0;
  return mapProgress(job, () => ({ stage, fraction: high - ((high - low) * 100) / (100 + steps++) }));
}

/** Minimises the registers under `lazy`'s constraints, as the last stage of a method. */
export function removeRegisters(graph: RetimingGraph, start: Lags, lazy: LazyConstraints): Job<RetimingProgress, Lags> {
  return asStage(fewestRegisters(graph, start, lazy), "Removing registers", 0.3, 1);
}
