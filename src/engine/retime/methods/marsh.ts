import * as z from "zod";
import { OptionError } from "../../diagnostics.ts";
import type { Job } from "../../jobs/job.ts";
import { choiceOption, numberOption } from "../../options.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { asStage, inputHold, noRetiming, registerTimes, removeRegisters } from "../hold/common.ts";
import { criticalShortPaths, refuseIfTooLarge } from "../hold/critical-short-paths.ts";
import { describePadding } from "../hold/describe-padding.ts";
import { timingConstraints } from "../hold/early-arrivals.ts";
import { explainConflict } from "../hold/explain.ts";
import { withFixedRegisters, withRegisteredInputs } from "../hold/fixed-registers.ts";
import { type AreaRules, retimeAndPad, searchFreedom } from "../hold/padded-retiming.ts";
import { meetLimits } from "../hold/search.ts";
import { settlingEdges } from "../hold/synchronisers.ts";
import type { Retiming, RetimingMethod, RetimingProgress } from "../method.ts";
import { describeFewest, periodOption } from "./min-area.ts";
import { formatTime } from "../../wording.ts";

const options = z.strictObject({
  formulation: choiceOption({
    label: "Formulation",
    help: "I and II only move registers; padding adds buffers after retiming for setup; III weighs one against the other.",
    choices: ["I", "II", "padding", "III"],
    initial: "II",
  }),
  period: periodOption,
  ...registerTimes,
  inputHold,
  bufferDelay: numberOption({
    label: "Buffer delay",
    help: "The greatest delay of one padding buffer.",
    min: 1e-12,
    max: 1e12,
    initial: 1,
  }),
  bufferMinDelay: numberOption({
    label: "Buffer's least delay",
    help: "What one padding buffer adds to a short path; 0 for the same as its greatest delay.",
    min: 0,
    max: 1e12,
    initial: 0,
  }),
  registerArea: numberOption({
    label: "Register area",
    help: "What a register costs in formulation III.",
    unit: "buffers",
    min: 0,
    max: 1000,
    initial: 3,
  }),
});

type Options = z.output<typeof options>;

/** A longer chain of buffers on one wire means that the times are in different units. */
const LONGEST_CHAIN = 1000;

/**
 * The short-path and long-path constraints are the paper's, with no clock skew. They reach the minimum-cost flow only
 * when a move would break them, from a first solution that Lin and Zhou's search finds or proves impossible.
 */
export const marsh: RetimingMethod<typeof options> = {
  id: "marsh",
  label: "Least area with hold",
  summary: "The fewest registers that meet setup and hold times, with buffers on short paths if you allow them.",
  citation:
    "Sundararajan, Sapatnekar and Parhi, A New Approach for Integration of Min-Area Retiming and Min-Delay Padding for Simultaneously Addressing Short-path and Long-path Constraints",
  options,
  accountsFor: ["hold"],
  savesArea: true,
  times: ({ setup, hold, period, bufferDelay, bufferMinDelay, inputHold: fromInputs }) => ({
    setup,
    hold,
    inputHold: fromInputs,
    bufferMinDelay: bufferMinDelay || bufferDelay,
    longestPeriod: period,
  }),
  *run(given, chosen) {
    const { period, setup, hold, formulation, bufferDelay, registerArea } = chosen;
    const bufferMinDelay = chosen.bufferMinDelay || bufferDelay;
    const pads = formulation === "padding" || formulation === "III";
    if (formulation === "I") refuseIfTooLarge(given);
    if (period > 0 && period < setup) throw new OptionError("period", `must be at least the setup time, ${setup}`);
    if (bufferMinDelay > bufferDelay) {
      throw new OptionError("bufferMinDelay", `must be at most the buffer's greatest delay, ${bufferDelay}`);
    }
    if (pads && hold > LONGEST_CHAIN * bufferMinDelay) {
      throw new OptionError("hold", `must be at most ${LONGEST_CHAIN} times a buffer's least delay, ${bufferMinDelay}`);
    }
    const longest = period > 0 ? period - setup : Infinity;
    const rules = {
      longest,
      hold,
      bufferDelay,
      bufferMinDelay,
      registerArea,
      paddableEdges: given.to.length,
      settling: settlingEdges(given),
    };
    const checked = chosen.inputHold ? withRegisteredInputs(given) : given;
    const answer = yield* withFixedRegisters(checked, (graph) => (pads ? pad : moveOnly)(graph, rules, chosen));
    return answer.feasible ? { ...answer, period: answer.period + setup } : answer;
  },
};

function demands({ period, setup }: Options, hold: number): string {
  const times = Object.entries({ period, "setup time": setup, "hold time": hold }).filter(([, time]) => time > 0);
  return times.map(([name, time]) => `a ${name} of ${formatTime(time)}`).join(" and ") || "the limits on its lags";
}

function* moveOnly(graph: RetimingGraph, rules: AreaRules, chosen: Options): Job<RetimingProgress, Retiming> {
  const { best, reasons } = yield* asStage(meetLimits(graph, rules), "Meeting setup and hold", 0, 0.1);
  const asked = demands(chosen, rules.hold);
  if (!best) {
    const { text, ...blamed } = explainConflict(graph, `No retiming meets ${asked}.`, reasons);
    const advice = reasons.some(({ kind }) => kind === "hold") ? " Formulation III may, by adding buffers." : "";
    return noRetiming(graph, { ...blamed, text: text + advice });
  }
  const short =
    chosen.formulation === "I"
      ? yield* asStage(criticalShortPaths(graph, rules.hold), "Finding critical short paths", 0.1, 0.3)
      : undefined;
  const lags = yield* removeRegisters(graph, best.lags, timingConstraints(graph, rules, short));
  return {
    feasible: true,
    lags,
    ...describeFewest(graph, lags, ` that meets ${asked}`, graph.to.length - rules.paddableEdges),
  };
}

function* pad(graph: RetimingGraph, rules: AreaRules, chosen: Options): Job<RetimingProgress, Retiming> {
  const setupOnly = { ...rules, watched: new Uint8Array(graph.to.length) };
  const { best, reasons } = yield* asStage(meetLimits(graph, setupOnly), "Meeting the period", 0, 0.05);
  if (!best) return noRetiming(graph, explainConflict(graph, `No retiming meets ${demands(chosen, 0)}.`, reasons));
  const searches = chosen.formulation === "III";
  const traditional = yield* retimeAndPad(graph, best.lags, setupOnly, [0.05, searches ? 0.3 : 0.9]);
  return describePadding(graph, searches ? yield* searchFreedom(graph, traditional, rules) : traditional, rules);
}
