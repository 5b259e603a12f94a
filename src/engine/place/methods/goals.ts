import type { Job } from "../../jobs/job.ts";
import { limitOption } from "../../options.ts";
import { annealPlacement } from "../anneal/engine.ts";
import { placeWithinBudget } from "../budget/within-budget.ts";
import { withCriticalCycle } from "../critical-cycle.ts";
import { type GoalOptions, WEIGHT_KEYS, weightedMetrics, weightOptions, type Weights } from "../goals/weights.ts";
import type { PlacementMethod, PlacementProblem, PlacementProgress } from "../method.ts";
import { Evaluator } from "../metrics/evaluator.ts";
import * as z from "zod";

/** The extra wire that a goal may spend, in percent. With "none" its weights are used as they are. */
type WireBudget = number | "none";
type BudgetedOptions = GoalOptions & { readonly wireBudget: WireBudget };

/** The budget, if there is one and a weight to spend it on. */
function budgetOf(options: BudgetedOptions): number | undefined {
  return options.wireBudget !== "none" && WEIGHT_KEYS.some((key) => options[key] > 0) ? options.wireBudget : undefined;
}

function anneal(
  problem: PlacementProblem,
  options: BudgetedOptions,
  start?: Uint16Array,
): Job<PlacementProgress, Uint16Array> {
  const { wireBudget: _wireBudget, ...weights } = options;
  const budget = budgetOf(options);
  const job =
    budget === undefined
      ? annealPlacement(problem, weights, start)
      : placeWithinBudget(problem, weights, budget, start);
  return weights.periodWeight > 0 ? withCriticalCycle(job, problem, weights.period === "retimed") : job;
}

/** Every goal is the same engine with the same options. They differ only in the weights and the budget that they start from. */
function goal(
  id: string,
  label: string,
  summary: string,
  { wireBudget = "none", ...preset }: Partial<Weights> & { wireBudget?: WireBudget },
): PlacementMethod {
  const options = z.strictObject({
    wireBudget: limitOption({
      label: "Extra wire allowed",
      unit: "%",
      help: 'The most that wire and vias may cost above the shortest wires. The weights are scaled to spend it. With "none", or with a weight and no budget given, they are used as they are.',
      min: 0,
      max: 100,
      initial: wireBudget,
    }),
    ...weightOptions(preset),
  });
  const method: PlacementMethod<typeof options> = {
    id,
    label,
    summary,
    citation: null,
    options,
    implied: (given): Record<string, string> =>
      WEIGHT_KEYS.some((key) => given[key] !== undefined) ? { wireBudget: "none" } : {},
    run: anneal,
    weights: ({ wireBudget: _wireBudget, ...weights }) => weights,
    *refine(problem, weights, start) {
      const refined = yield* anneal(problem, weights, start);
      // Under a budget the start has already been among the placements chosen from.
      if (budgetOf(weights) !== undefined) return refined;
      const objective = goalObjective(problem, weights);
      return objective(refined) < objective(start) ? refined : start;
    },
  };
  return method;
}

/** The methods that Diestack's own annealer serves. */
export const GOALS: readonly PlacementMethod[] = [
  goal("wire", "Shortest wires", "The least wirelength and vias, by multilevel annealing.", {}),
  goal("thermal", "Even temperature", "Spreads the heat and draws it toward the sink, for a little more wire.", {
    wireBudget: 8,
    gradientWeight: 0.3,
  }),
  goal("congestion", "Even congestion", "Evens out the wires inside slots and the nets between them.", {
    wireBudget: 12,
    localWeight: 0.1,
    globalWeight: 0.2,
  }),
  goal("balanced", "Balanced", "Some of each: short wires, even temperature and even congestion.", {
    wireBudget: 10,
    gradientWeight: 0.22,
    localWeight: 0.035,
    globalWeight: 0.05,
  }),
  goal(
    "timing",
    "Fastest clock",
    "The shortest clock period, after retiming or by a cell library, for a little more wire.",
    {
      wireBudget: 14,
      periodWeight: 1.5,
    },
  ),
  goal("power", "Least wire power", "Keeps the nets that switch most inside their slots, or short.", {
    wireBudget: 10,
    powerWeight: 0.39,
  }),
];

/** What a goal minimises, log(cost) + Σ weight × log(metric), on the figures that the evaluator gives users. */
function goalObjective(problem: PlacementProblem, weights: GoalOptions): (slots: Uint16Array) => number {
  const evaluator = new Evaluator(problem.design, problem.grid, problem);
  return (slots) => {
    const { metrics } = evaluator.evaluate(slots);
    const cost = weights.wireCost * metrics.wirelength + problem.viaCost * metrics.vias;
    return weightedMetrics(weights, metrics, problem.technology, cost);
  };
}
