import type { Command } from "commander";
import { bestPipeline, pipelineChoices } from "../../engine/classroom/pipelining/best-pipeline.ts";
import { addStage } from "../../engine/classroom/pipelining/contours.ts";
import {
  analysePipeline,
  type Pipeline,
  pipelineDiagram,
  type PipelineFigures,
  pipelineSchema,
} from "../../engine/classroom/pipelining/pipeline.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { formatTime } from "../../engine/wording.ts";
import { addFlags, append, givenValues, jsonFlag, parseNumber } from "../flags/flags.ts";
import { checkOutput, inputFiles } from "../input/files.ts";
import { addTimingInput, graphOf, loadTimingInput, type TimingFlags } from "../input/timing-input.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { writeGraphOutput } from "../output/graph-output.ts";

type PipelineFlags = TimingFlags & {
  readonly stages?: number;
  readonly contour?: readonly string[];
  readonly choices?: boolean;
  readonly out?: string;
};

/** A larger diagram is wider than a terminal. */
const MOST_DRAWN_STAGES = 20;

/** Adds `diestack pipeline` to the program. */
export function register(program: Command): void {
  const command = addTimingInput(program.command("pipeline"))
    .description("Give a pipeline's latency, throughput and diagram, or add stages to it.")
    .option(
      "--stages <number>",
      "Place the registers afresh, for the shortest period with this many stages.",
      parseNumber,
    )
    .option(
      "--contour <vertices>",
      "Add a stage after the inputs and these vertices, given with commas. Repeat it for more stages.",
      append,
    )
    .option("--choices", "List the best pipeline for each number of stages.")
    .option("--out <file>", "Write the pipeline's graph here, as .json, .dot or .csv.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, "Registers:", describeOptions(pipelineSchema));
}

async function run(files: string[], flags: PipelineFlags): Promise<void> {
  const times = parseOptions(pipelineSchema, givenValues(flags, describeOptions(pipelineSchema)));
  if (flags.out !== undefined) checkOutput(flags.out, inputFiles(files, flags));
  const input = await loadTimingInput(files, flags);
  const { warnings } = input;
  if (!flags.json) warnings.forEach(printDiagnostic);
  let graph = graphOf(input);
  if (flags.stages !== undefined) graph = bestPipeline(graph, flags.stages);
  for (const names of flags.contour ?? [])
    graph = addStage(
      graph,
      names.split(",").flatMap((name) => name.trim() || []),
    );
  const pipeline = analysePipeline(graph, times);
  const choices = flags.choices
    ? pipelineChoices(graph, times).map(({ stages, period, latency, throughput }) => ({
        stages,
        period,
        latency,
        throughput,
      }))
    : undefined;
  if (flags.out !== undefined) writeGraphOutput(flags.out, graph);
  if (flags.json) return printJson({ ...pipelineJson(graph, pipeline), choices, warnings });
  printPipeline(graph, pipeline);
  if (choices) printChoices(choices);
}

function pipelineJson({ ids }: RetimingGraph, { wellFormed, figures, fault, stageVertices, note }: Pipeline): object {
  const named = (vertices: readonly number[]): string[] => vertices.map((vertex) => ids[vertex]);
  return {
    wellFormed,
    ...(figures ?? { stages: null, period: null, latency: null, throughput: null }),
    stageVertices: stageVertices.map(named),
    problem: fault?.text,
    paths: fault?.paths?.map(({ vertices, registers }) => ({ vertices: named(vertices), registers })),
    note,
  };
}

function printPipeline({ ids }: RetimingGraph, { figures, fault, stageVertices, note }: Pipeline): void {
  if (!figures) return printParagraphs([fault?.text ?? ""]);
  const { stages, period, latency } = figures;
  printSummary(
    `A well-formed ${stages}-pipeline`,
    [
      ...(stages > 0 ? [["Clock period", formatTime(period), "clock-to-Q + the slowest stage + setup"]] : []),
      ["Latency", formatTime(latency), stages > 0 ? "stages × clock period" : "the propagation delay"],
      ["Throughput", `1/${formatTime(period)}`, "results in a unit of time"],
    ],
    "lrl",
  );
  if (note) printParagraphs([note]);
  if (stages === 0 || stages > MOST_DRAWN_STAGES) return;
  const diagram = pipelineDiagram(stages);
  const rows = diagram.map((inputs, stage) => [
    stage < stages ? `Stage ${stage + 1}` : "Output",
    ...inputs.map((input) => String(input ?? "")),
    stageVertices[stage]?.map((vertex) => ids[vertex]).join(", ") ?? "",
  ]);
  const head = ["Cycle", ...diagram[0].map((_, cycle) => String(cycle + 1))];
  printSummary("The input in each stage", [head, ...rows], `l${"r".repeat(diagram[0].length)}l`);
}

function printChoices(choices: readonly PipelineFigures[]): void {
  const rows = choices.map(({ stages, period, latency }) => [
    String(stages),
    formatTime(latency),
    `1/${formatTime(period)}`,
  ]);
  printSummary("The best for each number of stages", [["Stages", "Latency", "Throughput"], ...rows], "rrr");
}
