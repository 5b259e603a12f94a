import * as z from "zod";
import type { Job } from "../../jobs/job.ts";
import { choiceOption, numberOption } from "../../options.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import type { Lags } from "../../timing/retiming-graph.ts";
import { moments } from "../../timing/statistical/discrete.ts";
import { sampledYield } from "../../timing/statistical/monte-carlo.ts";
import { confidence } from "../../timing/statistical/options.ts";
import { asStage, noRetiming } from "../hold/common.ts";
import type { Explanation, RetimingMethod } from "../method.ts";
import { curveSchema } from "../probabilistic/curve.ts";
import { stepsAtRisk, within } from "../probabilistic/pmf.ts";
import {
  fixedAt,
  type ProbabilisticGraph,
  probabilisticGraph,
  stepsIn,
  timeOf,
} from "../probabilistic/probabilistic-graph.ts";
import { bestAt, type Candidate, ProbabilisticSearch } from "../probabilistic/search.ts";
import { sampleRetimed } from "../probabilistic/true-yield.ts";
import { formatTime, significant, toPercent } from "../../wording.ts";

const options = z.strictObject({
  confidence,
  period: numberOption({
    label: "Target period",
    help: "The clock period to meet; 0 for the shortest that can be found.",
    min: 0,
    max: 1e12,
    initial: 0,
  }),
  yieldOf: choiceOption({
    label: "Yield of",
    help: "Whether the whole chip must be in time that often, or, as published, only each vertex by itself.",
    choices: ["chip", "vertex"],
    initial: "chip",
  }),
  ...curveSchema.shape,
});

const percent = (share: number): number => toPercent(share, 2);

/**
 * The paper's algorithm is the one for `vertex`, with lags of the usual sign, a search for the period, and a start
 * from the best retiming for the mean delays. For `chip` it is run at several risks, and the best result kept.
 */
export const probabilistic: RetimingMethod<typeof options> = {
  id: "probabilistic",
  label: "Shortest period at a yield",
  summary: "A short period that a given share of chips meet when gate delays vary independently. A heuristic.",
  citation: "Tongsima, Chantrapornchai, Passos and Sha, Probabilistic Retiming: A Circuit Optimization Technique",
  options,
  accountsFor: ["variation"],
  times: ({ period }) => ({ longestPeriod: period }),
  *run(graph, settings) {
    const risk = 1 - settings.confidence;
    const subject = probabilisticGraph(graph, settings.gateVariation);
    const search = new ProbabilisticSearch(subject);
    const stage = "Retiming for a yield";
    const { best, steps } = yield* asStage(shortestAt(search, risk, settings.yieldOf), stage, 0, 0.8);
    const whose = settings.yieldOf === "chip" ? "the whole chip" : "each vertex, taken by itself,";
    const claim = `${formatTime(timeOf(subject, steps))} is the shortest period found at which ${whose} is in time with a probability of at least ${percent(settings.confidence)}%.`;
    if (settings.period > 0 && stepsIn(subject, settings.period) < steps) {
      const text = `No retiming was found for a period of ${formatTime(settings.period)}. ${claim}`;
      return noRetiming(graph, { text, paths: [], vertices: [] });
    }
    const period = settings.period || timeOf(subject, steps);
    const worst = yield* asStage(search.worstCase(), stage, 0.8, 0.8);
    const original = yield* asStage(search.candidate(new Int32Array(graph.ids.length)), stage, 0.8, 0.8);
    const chips = yield* asStage(sampleRetimed(subject, best.lags, settings), "Sampling chips", 0.8, 1);
    const [estimate, before] = [best, original].map((one) => percent(within(one.period, stepsIn(subject, period))));
    const sampled = {
      key: "sampledYield",
      label: "Yield by Monte Carlo",
      unit: "%",
      value: percent(sampledYield(chips, period)),
    };
    const figures = [
      { key: "estimatedYield", label: "Estimated yield", unit: "%", value: estimate },
      ...(settings.samples > 0 ? [sampled] : []),
      { key: "yieldBefore", label: "Estimated yield unretimed", unit: "%", value: before },
      { key: "worstCasePeriod", label: "Worst-case period", unit: "", value: significant(worst.period, 12) },
    ];
    const text = `${claim} Retiming for every delay at its worst gives ${formatTime(worst.period)}.`;
    const periodBefore = timeOf(
      subject,
      settings.yieldOf === "chip"
        ? stepsAtRisk(original.period, risk)
        : yield* asStage(search.slowestVertex(original.lags, risk), stage, 1, 1),
    );
    return {
      feasible: true,
      periodBefore,
      period,
      lags: best.lags,
      figures,
      explanation: explain(subject, best.lags, text),
    };
  },
};

function* shortestAt(
  search: ProbabilisticSearch,
  risk: number,
  yieldOf: "chip" | "vertex",
): Job<unknown, { best: Candidate; steps: number }> {
  if (yieldOf === "vertex") {
    const { steps, met } = yield* search.descend(risk);
    return { best: met[met.length - 1], steps };
  }
  const best = bestAt(yield* search.candidates(risk), risk);
  return { best, steps: stepsAtRisk(best.period, risk) };
}

function explain(subject: ProbabilisticGraph, lags: Lags, text: string): Explanation {
  const { from } = subject.graph;
  const arrivals = new Arrivals(fixedAt(subject, (distribution) => moments(distribution).mean));
  const longest = arrivals.update(lags);
  const last = Math.max(0, arrivals.times.indexOf(longest));
  const path = arrivals.pathTo(last);
  return {
    text: `${text} With every delay at its mean, the longest path would take ${formatTime(longest)}.`,
    paths: [path],
    vertices: [...path.map((edge) => from[edge]), last],
  };
}
