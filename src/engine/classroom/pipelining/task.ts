import { allowing } from "../../timing/arrivals.ts";
import type { Answer, Hint, Stage, TaskOf, TaskRules, Verdict } from "../lesson.ts";
import { edgeName } from "../moves.ts";
import { shown, valueOf } from "../quantities.ts";
import { bestContours, MOST_STAGES } from "./best-pipeline.ts";
import { type Contour, replayContours } from "./contours.ts";
import { analysePipeline } from "./pipeline.ts";
import { registerTimesOf } from "./quantities.ts";

type PipelineTask = TaskOf<"pipeline">;

function limitsOf(stage: Stage, task: PipelineTask): Record<"period" | "latency" | "stages", number> {
  const or = (amount: number | string | undefined, unset: number): number =>
    amount === undefined ? unset : valueOf(stage, amount);
  return {
    period: Math.min(or(task.period, Infinity), 1 / or(task.throughput, 0)),
    latency: or(task.latency, Infinity),
    stages: or(task.stages, Infinity),
  };
}

function verdictOn(stage: Stage, limits: ReturnType<typeof limitsOf>, contours: readonly Contour[]): Verdict {
  const { graph, refusedAt } = replayContours(stage.graph, contours);
  if (refusedAt >= 0) return { correct: false, remark: `Contour ${refusedAt + 1} is illegal.` };
  const { figures, fault } = analysePipeline(graph, registerTimesOf(stage));
  if (!figures) return { correct: false, remark: fault?.text ?? "" };
  const { stages, period, latency } = figures;
  if (stages === 0) return { correct: false, remark: "There is no stage yet. Draw a contour across the outputs." };
  const misses = [
    period > allowing(limits.period) && " The slowest stage is still too slow.",
    latency > allowing(limits.latency) && " The latency is too long.",
    stages > limits.stages && " There are too many stages: undo one.",
  ].filter(Boolean);
  const stands = `A ${stages}-pipeline: period ${shown(period)}, throughput 1/${shown(period)}, latency ${shown(latency)}.`;
  return { correct: misses.length === 0, remark: stands + misses.join("") };
}

/** For each number of contours the shortest period is the best try, so the first that passes has the fewest. */
function solve(stage: Stage, task: PipelineTask): Answer {
  const limits = limitsOf(stage, task);
  if (!analysePipeline(stage.graph).wellFormed) return {};
  for (let count = 0; count <= Math.min(MOST_STAGES, stage.graph.ids.length); count++) {
    const contours = bestContours(stage.graph, count);
    if (verdictOn(stage, limits, contours).correct) return { contours };
  }
  return {};
}

function contourHints({ graph }: Stage, { contours = [] }: Answer): Hint[] {
  const cuts = contours.map((contour) =>
    [...graph.from.keys()].filter((edge) => contour.includes(graph.from[edge]) && !contour.includes(graph.to[edge])),
  );
  const lines = cuts.map((edges) => edges.map((edge) => edgeName(graph, edge)).join(", "));
  if (lines.length === 0) return [{ text: "No contour is needed." }];
  const first = { text: `It takes ${lines.length} contours. One crosses ${lines.at(-1)}.`, edges: cuts.at(-1) };
  const all = {
    text: `From the start, draw a contour across ${lines.join("; then one across ")}.`,
    edges: cuts.flat(),
  };
  return lines.length > 1 ? [first, all] : [all];
}

/** The student draws contours until the pipeline meets the task's limits. */
export const pipelineTask: TaskRules<PipelineTask> = {
  judge: (stage, task, { contours = [] }) => verdictOn(stage, limitsOf(stage, task), contours),
  solve,
  hints: (stage, _, solution) => [
    {
      text: "Every output needs a register. After that, add up the delays from the inputs, and cut the slowest path just before the sum gets too large.",
      criticalPath: true,
    },
    ...contourHints(stage, solution),
  ],
};
