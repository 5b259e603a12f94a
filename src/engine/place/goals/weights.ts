import type * as z from "zod";
import { log } from "../../numeric/portable-math.ts";
import { choiceOption, numberOption } from "../../options.ts";
import type { Technology } from "../../thermal/technology.ts";
import type { Metrics } from "../metrics/metrics.ts";

/**
 * What matters besides the cost of wire and vias. A weight is the percentage of that cost worth paying for one percent
 * less of its metric: the placer minimises log(cost) + Σ weight × log(metric). A wire budget scales them all.
 */
export interface Weights {
  readonly gradientWeight: number;
  readonly peakWeight: number;
  readonly localWeight: number;
  readonly globalWeight: number;
  readonly periodWeight: number;
  readonly powerWeight: number;
}

/** The weights of a goal that cares only for wire and vias. */
export const NO_WEIGHTS: Weights = {
  gradientWeight: 0,
  peakWeight: 0,
  localWeight: 0,
  globalWeight: 0,
  periodWeight: 0,
  powerWeight: 0,
};

/** The names of the weights, as options. */
export const WEIGHT_KEYS = Object.keys(NO_WEIGHTS) as readonly (keyof Weights)[];

/** Every weight times `scale`. */
export function scaledWeights(weights: Weights, scale: number): Weights {
  return { ...weights, ...Object.fromEntries(WEIGHT_KEYS.map((key) => [key, scale * weights[key]])) };
}

/** A goal's weights, the cost of a slot of wire, and which period its period weight means. */
export interface GoalOptions extends Weights {
  readonly wireCost: number;
  readonly period: "retimed" | "static";
}

type WeightOptions = { [Key in keyof GoalOptions]: z.ZodType<GoalOptions[Key], GoalOptions[Key] | undefined> };

/** The options of a goal, with its preset as their defaults. */
export function weightOptions(preset: Partial<Weights>): WeightOptions {
  const weight = (key: keyof Weights, label: string, metric: string): z.ZodDefault<z.ZodNumber> => {
    const help = `The percent of extra wire worth paying for 1% less ${metric}.`;
    return numberOption({ label, help, min: 0, max: 10, initial: preset[key] ?? 0 });
  };
  return {
    wireCost: numberOption({
      label: "Wire cost",
      help: "What one slot of wire costs, beside the via cost.",
      min: 0.001,
      max: 1000,
      initial: 1,
    }),
    gradientWeight: weight("gradientWeight", "Gradient weight", "thermal gradient"),
    peakWeight: weight("peakWeight", "Peak weight", "rise of the hottest slot above the ambient"),
    localWeight: weight("localWeight", "Local weight", "local congestion"),
    globalWeight: weight("globalWeight", "Global weight", "global congestion"),
    periodWeight: weight("periodWeight", "Period weight", "clock period"),
    powerWeight: weight("powerWeight", "Power weight", "visible power"),
    period: choiceOption({
      label: "Period",
      help: "Which period the period weight shortens: the one after retiming, or with the flip-flops as they are. At true scale it is always the library's, as they are.",
      choices: ["retimed", "static"],
      initial: "retimed",
    }),
  };
}

/** A metric of 0 counts as this, which keeps its logarithm finite. */
const LEAST_METRIC = 1e-9;

/** A metric that has a weight, with its value at some placement. */
export interface WeighedMetric {
  readonly key: string;
  readonly label: string;
  readonly weight: number;
  readonly value: number;
}

/** The metrics whose weights are above 0. */
export function weighedMetrics(
  weights: Omit<GoalOptions, "wireCost">,
  metrics: Metrics,
  { ambientK }: Technology,
): WeighedMetric[] {
  const retimed = metrics.periodNs === undefined && weights.period === "retimed";
  const period = metrics.periodNs ?? (retimed ? metrics.retimedPeriod : metrics.period) ?? 1;
  const rows: [key: string, label: string, weight: number, value: number][] = [
    ["thermalGradient", "Gradient", weights.gradientWeight, metrics.thermalGradient],
    ["peakRise", "Peak rise", weights.peakWeight, metrics.maxTemperature - ambientK],
    ["localCongestion", "Local congestion", weights.localWeight, metrics.localCongestion],
    ["globalCongestion", "Global congestion", weights.globalWeight, metrics.globalCongestion],
    ["period", retimed ? "Retimed period" : "Period", weights.periodWeight, period],
    ["visiblePower", "Visible power", weights.powerWeight, metrics.visiblePower],
  ];
  return rows.map(([key, label, weight, value]) => ({ key, label, weight, value })).filter(({ weight }) => weight > 0);
}

/** log(cost) + Σ weight × log(metric). Without a cost, only the metrics count. */
export function weightedMetrics(
  weights: Omit<GoalOptions, "wireCost">,
  metrics: Metrics,
  technology: Technology,
  cost: number = 1,
): number {
  const terms = [{ weight: 1, value: cost }, ...weighedMetrics(weights, metrics, technology)];
  return terms.reduce((total, { weight, value }) => total + weight * log(Math.max(LEAST_METRIC, value)), 0);
}
