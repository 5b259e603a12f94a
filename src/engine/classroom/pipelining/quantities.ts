import type { Stage } from "../lesson.ts";
import { bestPipeline, pipelineChoices } from "./best-pipeline.ts";
import { analysePipeline, type PipelineFigures, type PipelineOptions } from "./pipeline.ts";

type Quantity = (stage: Stage, given: { number(place: number): number }) => number;

/** A screen states the times of its registers among its own numbers, as `setup` and `clockToQ`. */
export function registerTimesOf({ given }: Stage): Required<PipelineOptions> {
  return { setup: given?.setup ?? 0, clockToQ: given?.clockToQ ?? 0 };
}

const figure =
  (key: keyof PipelineFigures): Quantity =>
  (stage) =>
    analysePipeline(stage.graph, registerTimesOf(stage)).figures?.[key] ?? NaN;

const withStages =
  (key: keyof PipelineFigures): Quantity =>
  (stage, given) =>
    figure(key)({ ...stage, graph: bestPipeline(stage.graph, given.number(0)) }, given);

/** Of the pipeline with the shortest clock period, and then the fewest stages. */
const fastest =
  (key: keyof PipelineFigures): Quantity =>
  (stage) =>
    pipelineChoices(stage.graph, registerTimesOf(stage)).at(-1)?.[key] ?? NaN;

/** What a lesson may name about a pipeline. */
export const PIPELINE_QUANTITIES: readonly (readonly [string, Quantity])[] = [
  ["stages", figure("stages")],
  ["pipelinePeriod", figure("period")],
  ["latency", figure("latency")],
  ["throughput", figure("throughput")],
  ["periodWithStages", withStages("period")],
  ["latencyWithStages", withStages("latency")],
  ["fastestStages", fastest("stages")],
  ["fastestPeriod", fastest("period")],
  ["fastestLatency", fastest("latency")],
  ["fastestThroughput", fastest("throughput")],
  [
    "timeForResults",
    (stage, given) => figure("latency")(stage, given) + (given.number(0) - 1) * figure("period")(stage, given),
  ],
];
