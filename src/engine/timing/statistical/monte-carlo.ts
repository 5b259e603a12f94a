import type { Job, MayWait } from "../../jobs/job.ts";
import { runTasks, type Task, type TaskPool } from "../../jobs/task.ts";
import type { Gaussian } from "../../numeric/normal.ts";
import { hash32 } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { allowing } from "../arrivals.ts";
import { Chips } from "./chips.ts";
import type { VariationModel } from "./variation.ts";

/** What an analysis of variation is doing, and the share of its work that is done. */
export interface VariationProgress extends MayWait {
  readonly fraction: number;
  readonly stage: string;
}

/** The periods of the chips of a Monte Carlo run, with their mean and spread. */
export interface SampledPeriods extends Gaussian {
  /** One for each chip, ascending. */
  readonly periods: Float64Array;
}

/** Chips in one task. It is fixed, so that the result does not depend on the number of workers. */
const BATCH = 250;

/** The task of sampling one batch of chips, which may run on another thread. */
export const chipBatch: Task<{ model: VariationModel; seed: number; count: number }, number[], VariationProgress> = {
  name: "chip-batch",
  *run({ model, seed, count }) {
    const chips = new Chips(model, seed);
    const stride = Math.ceil(10_000 / model.graph.ids.length);
    const periods: number[] = [];
    for (let chip = 0; chip < count; chip++) {
      if (chip % stride === 0) yield { fraction: chip / count, stage: "Sampling chips" };
      periods.push(chips.next().ratio);
    }
    return periods;
  },
};

/** The retimed period of many chips, each solved exactly: the judge of the estimates. */
export function* samplePeriods(
  model: VariationModel,
  samples: number,
  seed: number,
  pool?: TaskPool,
): Job<VariationProgress, SampledPeriods> {
  const batches = Array.from({ length: Math.ceil(samples / BATCH) }, (_, batch) => ({
    model,
    seed: hash32(seed) + batch,
    count: Math.min(BATCH, samples - batch * BATCH),
  }));
  return summarisePeriods(Float64Array.from((yield* runTasks(chipBatch, batches, pool)).flat()));
}

/** Sorts sampled periods, and adds their mean and sample standard deviation. */
export function summarisePeriods(periods: Float64Array): SampledPeriods {
  const mean = sum(periods) / periods.length;
  const squares = periods.reduce((total, period) => total + (period - mean) * (period - mean), 0);
  return { mean, deviation: Math.sqrt(squares / Math.max(1, periods.length - 1)), periods: periods.toSorted() };
}

/** The share of the chips that work at `period`. */
export function sampledYield({ periods }: SampledPeriods, period: number): number {
  return (periods.findLastIndex((needed) => needed <= allowing(period)) + 1) / periods.length;
}
