import { type Job, mapProgress } from "../../jobs/job.ts";
import { sum } from "../../numeric/sum.ts";
import { annealPlacement } from "../anneal/engine.ts";
import type { Candidate } from "../anneal/passes.ts";
import type { Pilot } from "../anneal/pilot.ts";
import { enforceConstraints } from "../enforce.ts";
import {
  type GoalOptions,
  NO_WEIGHTS,
  scaledWeights,
  WEIGHT_KEYS,
  type Weights,
  weighedMetrics,
  weightedMetrics,
} from "../goals/weights.ts";
import type { MethodFigure, PlacementProblem, PlacementProgress } from "../method.ts";
import { Evaluator } from "../metrics/evaluator.ts";
import type { Metrics } from "../metrics/metrics.ts";
import { BudgetPilot } from "./budget-pilot.ts";

/** The part of the progress that placing for the shortest wires is taken to be. */
const BASELINE_SHARE = 0.35;

/**
 * The best placement by a goal's weights that costs at most `percent` more than what `wire` reaches with the same
 * options and start. It places for `wire` first, and then for the goal under a `BudgetPilot`. The evaluator has the last
 * word, and `wire`'s own placement is among those that it chooses from, so the budget is always kept.
 */
export function* placeWithinBudget(
  problem: PlacementProblem,
  weights: GoalOptions,
  percent: number,
  start?: Uint16Array,
): Job<PlacementProgress, Uint16Array> {
  const costs = new Map<string, number>();
  let last: Candidate | undefined;
  const recorder: Pilot = {
    rank(round, children) {
      const ranked = children.toSorted((a, b) => a.score - b.score);
      [last] = ranked;
      costs.set(round.stage, last.cost);
      return ranked;
    },
  };
  const shortening = annealPlacement(problem, { ...weights, ...NO_WEIGHTS }, start, recorder);
  const shortest = yield* mapProgress(shortening, (progress) => ({
    ...progress,
    stage: `Shortest wires first. ${progress.stage}`,
    fraction: BASELINE_SHARE * progress.fraction,
  }));
  // With one slot or no cells there are no rounds, and nothing to choose.
  if (!last) return shortest;
  const pilot = new BudgetPilot({ costs, last }, percent / 100);
  yield* mapProgress(annealPlacement(problem, firstGuess(weights, percent), start, pilot), (progress) => ({
    ...progress,
    fraction: BASELINE_SHARE + (1 - BASELINE_SHARE) * progress.fraction,
  }));

  const evaluator = new Evaluator(problem.design, problem.grid, problem);
  const judge = (given: Uint16Array): Judged => {
    const slots = enforceConstraints(problem, given);
    const { metrics } = evaluator.evaluate(slots);
    const cost = weights.wireCost * metrics.wirelength + problem.viaCost * metrics.vias;
    return { slots, metrics, cost, merit: weightedMetrics(weights, metrics, problem.technology) };
  };
  const given = start ? [judge(start)] : [];
  const baseline = [...given, judge(shortest)].reduce((a, b) => (b.cost < a.cost ? b : a));
  const chosen = [baseline, ...given, ...(pilot.best ? [judge(pilot.best.slots)] : [])]
    .filter(({ cost }) => 100 * cost <= (100 + percent) * baseline.cost)
    .reduce((a, b) => (b.merit < a.merit ? b : a), baseline);
  problem.onFigures?.(budgetFigures(problem, weights, percent, baseline, chosen));
  return chosen.slots;
}

/** Each weight that, by itself, spends about 10% more wire on a usual circuit. */
const TEN_PERCENT: Weights = {
  gradientWeight: 0.35,
  peakWeight: 1,
  localWeight: 0.23,
  globalWeight: 0.46,
  periodWeight: 1.8,
  powerWeight: 0.28,
};

/** The same mix of weights, at a size that suits the budget. So only their ratios matter, not how large they were given. */
function firstGuess(weights: GoalOptions, percent: number): GoalOptions {
  const expected = 10 * sum(WEIGHT_KEYS.map((key) => weights[key] / TEN_PERCENT[key]));
  // Even a budget of 0 buys something, among placements of the same cost.
  return { ...weights, ...scaledWeights(weights, (percent + 0.5) / expected) };
}

interface Judged {
  readonly slots: Uint16Array;
  readonly metrics: Metrics;
  readonly cost: number;
  /** Σ weight × log(metric). Lower is better. */
  readonly merit: number;
}

/** What was spent, and what it bought of each metric that has a weight. */
function budgetFigures(
  { technology }: PlacementProblem,
  weights: GoalOptions,
  percent: number,
  baseline: Judged,
  chosen: Judged,
): MethodFigure[] {
  const change = (before: number, after: number): number => (before > 0 ? (100 * (after - before)) / before : 0);
  const [before, after] = [baseline, chosen].map(({ metrics }) => weighedMetrics(weights, metrics, technology));
  const spent = {
    key: "extraWire",
    label: `Extra wire and vias, of ${percent}%`,
    help: "How much more the wire and vias cost than with the goal Shortest wires and the same options.",
    value: change(baseline.cost, chosen.cost),
  };
  const bought = after.map(({ key, label, value }, index) => ({
    key: `${key}Change`,
    label: `${label} change`,
    help: "What the extra wire bought: the change from the goal Shortest wires with the same options.",
    value: change(before[index].value, value),
  }));
  return [spent, ...bought].map((figure) => ({ ...figure, unit: "%", decimals: 1 }));
}
