import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { numberOption, parseOptions } from "../../options.ts";
import { retimeGraph } from "../../retime/retime.ts";
import { allowing, Arrivals } from "../../timing/arrivals.ts";
import { retimedRegisters, type RetimingGraph, withTies } from "../../timing/retiming-graph.ts";
import { applyContour, type Contour } from "./contours.ts";
import { analysePipeline, type PipelineFigures, type PipelineOptions, busyOutputs } from "./pipeline.ts";
import { reachFrom, stagingOf, terminalsOf } from "./stages.ts";

/** The most stages that are searched for, and the most contours in an answer. */
export const MOST_STAGES = 60;

/** The option for the number of stages wanted. */
const stagesSchema = z.strictObject({
  stages: numberOption({
    label: "Stages",
    help: "Place the registers afresh, for the shortest period with this many stages.",
    min: 0,
    max: MOST_STAGES,
    integer: true,
    initial: 0,
  }),
});

const cannot = (message: string): InputError => new InputError({ code: "not-a-pipeline", message });

/**
 * The `count` contours that give the shortest period with a register on every output. A vertex's lag is the number of
 * contours before it, so this is one minimum-period retiming, in which ties keep any edge from losing a register.
 */
export function bestContours(graph: RetimingGraph, count: number): Contour[] {
  if (count === 0) return [];
  const { from, to } = graph;
  const { inputs, outputs } = terminalsOf(graph);
  const [first] = inputs;
  const isOutput = new Set(outputs);
  // An output with no register gets one that the retiming does not see, and so cannot take away.
  const isBare = (edge: number): boolean => isOutput.has(to[edge]) && graph.registers[edge] === 0;
  const spare = (edge: number): number => (isOutput.has(to[edge]) ? count - Number(isBare(edge)) : 0);
  const isPort = new Set([...inputs, ...outputs]);
  const model = withTies(
    {
      ...graph,
      registers: graph.registers.map((registers, edge) => registers + spare(edge)),
      wireDelays: graph.wireDelays.map((delay, edge) => (isBare(edge) ? 0 : delay)),
    },
    [
      ...Array.from(from, (source, edge) => [source, to[edge], spare(edge)] as const),
      ...graph.ids.flatMap((_, vertex) => [
        [first, vertex, 0] as const,
        [vertex, first, isPort.has(vertex) ? 0 : count] as const,
      ]),
    ].filter(([one, other]) => one !== other),
  );
  const { lags } = retimeGraph(model);
  return Array.from({ length: count }, (_, index) =>
    [...lags.keys()].filter((vertex) => !isOutput.has(vertex) && lags[vertex] - lags[first] < count - index),
  );
}

/** The 0-pipeline that a well-formed graph comes to when all its stages are taken out. */
function withoutStages(graph: RetimingGraph): RetimingGraph {
  const { wellFormed, fault } = analysePipeline(graph);
  if (!wellFormed) throw cannot(fault?.text ?? "");
  const terminals = terminalsOf(graph);
  const { depths } = stagingOf(graph, terminals);
  const deepest = depths.reduce((most, depth) => Math.max(most, depth), 0);
  // Logic that no input feeds moves as one, so that it stays in step with all that it feeds.
  const feeding = reachFrom(graph, terminals.outputs, false);
  const lags = depths.map((depth, vertex) => (depth >= 0 ? -depth : feeding.has(vertex) ? -deepest : 0));
  const registers = retimedRegisters(graph, lags);
  if (registers.some((count, edge) => graph.forbidden?.[edge] && count !== graph.registers[edge]))
    throw cannot("A forbidden edge holds a register, so the stages cannot be placed afresh.");
  return { ...graph, registers };
}

/**
 * The K-pipeline of a graph with the shortest period, and so the best throughput and latency for that K. The registers
 * that it has are placed afresh, and one stays on every output.
 *
 * @throws `InputError` if the graph is not well formed, or no register can stand on an output.
 */
export function bestPipeline(graph: RetimingGraph, stages: number): RetimingGraph {
  const count = parseOptions(stagesSchema, { stages }).stages;
  let staged = withoutStages(graph);
  const busy = count > 0 && busyOutputs(graph, terminalsOf(graph).outputs);
  if (busy) throw cannot(busy.text);
  for (const contour of bestContours(staged, count)) {
    const outcome = applyContour(staged, contour);
    if (outcome.refusal) throw cannot(outcome.refusal.text);
    staged = outcome.graph;
  }
  return staged;
}

/** The longest path that is left with a register on every edge that may have one. */
function slowestPart(graph: RetimingGraph): number {
  const registers = graph.registers.map((count, edge) => (graph.forbidden?.[edge] ? count : 1));
  return new Arrivals({ ...graph, registers }).update(new Int32Array(graph.ids.length));
}

/** The best pipeline with some number of stages. */
export interface PipelineChoice extends PipelineFigures {
  readonly graph: RetimingGraph;
}

/**
 * The best K-pipeline for K = 0, 1, 2 and so on, until the slowest component sets the period or K is 60.
 * Each costs one retiming.
 *
 * @throws `InputError` as `bestPipeline` does.
 */
export function pipelineChoices(graph: RetimingGraph, options: PipelineOptions = {}): PipelineChoice[] {
  const floor = allowing(slowestPart(graph));
  const choices: PipelineChoice[] = [];
  for (let stages = 0; stages <= Math.min(MOST_STAGES, graph.ids.length); stages++) {
    const staged = bestPipeline(graph, stages);
    const { figures, fault } = analysePipeline(staged, options);
    if (!figures) throw cannot(fault?.text ?? "");
    choices.push({ ...figures, graph: staged });
    if (stages > 0 && (analysePipeline(staged).figures?.period ?? 0) <= floor) break;
  }
  return choices;
}
