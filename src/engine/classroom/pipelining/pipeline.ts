import * as z from "zod";
import { row, rowLength } from "../../numeric/adjacency.ts";
import { parseOptions } from "../../options.ts";
import { clockToQ, registerTimes } from "../../retime/hold/common.ts";
import { Arrivals } from "../../timing/arrivals.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { formatCount } from "../../wording.ts";
import { edgeName } from "../moves.ts";
import { pathName, type PortPath, stagingOf, terminalsOf } from "./stages.ts";

/** The times of a pipeline's registers. */
export const pipelineSchema = z.strictObject({ setup: registerTimes.setup, clockToQ });

/** A register's setup and clock-to-Q times, in the unit of the graph's delays. Both are 0 unless given. */
export type PipelineOptions = z.input<typeof pipelineSchema>;

/** How fast a K-pipeline is. Times are in the unit of the graph's delays. */
export interface PipelineFigures {
  /** K: the registers on every path from an input to an output. */
  readonly stages: number;
  /** The time from one input to the next: the clock period, or the propagation delay if K is 0. */
  readonly period: number;
  /** The time from an input to its result: K periods, or the propagation delay if K is 0. */
  readonly latency: number;
  /** Results in a unit of time: 1 over the period. It is infinite if nothing takes any time. */
  readonly throughput: number;
}

/** Why a graph is no K-pipeline, with what to mark on its drawing. */
export interface PipelineFault {
  readonly kind: "no-ports" | "untimed" | "ill-formed" | "bare-output" | "busy-output";
  readonly text: string;
  /** For an ill-formed one: two paths with unlike numbers of registers, the fewer first. */
  readonly paths?: readonly [PortPath, PortPath];
  readonly edges?: readonly number[];
  readonly vertices?: readonly number[];
}

/** A graph seen as a pipeline. It has either `figures` or a `fault`. */
export interface Pipeline {
  /** Whether every path from an input to an output has the same number of registers, and there is such a path. */
  readonly wellFormed: boolean;
  readonly figures?: PipelineFigures;
  readonly fault?: PipelineFault;
  /** With `figures`: the vertices that work in each stage, first stage first, without the ports. */
  readonly stageVertices: readonly (readonly number[])[];
  /** What the graph holds and the figures leave out. */
  readonly note?: string;
}

function illFormed(graph: RetimingGraph, paths: readonly [PortPath, PortPath]): PipelineFault {
  const [fewer, more] = paths;
  const loops = new Set(more.vertices).size < more.vertices.length;
  const counts = `${pathName(graph, fewer)} has ${formatCount(fewer.registers, "register")}, but ${pathName(graph, more)} has ${more.registers}`;
  const effect = loops
    ? "A loop feeds earlier results back, so it cannot be cut into stages."
    : "Values from different cycles get mixed.";
  return { kind: "ill-formed", text: `Not well formed: ${counts}. ${effect}`, paths };
}

/** The fault of outputs that have a delay or feed other vertices, if there are any. No last register can follow them. */
export function busyOutputs(
  { ids, delays, outgoing }: RetimingGraph,
  outputs: readonly number[],
): PipelineFault | undefined {
  const vertices = outputs.filter((vertex) => delays[vertex] > 0 || rowLength(outgoing, vertex) > 0);
  if (vertices.length === 0) return undefined;
  const work = delays[vertices[0]] > 0 ? "has a delay" : "feeds another vertex";
  const text = `The output ${ids[vertices[0]]} ${work}, so the last register cannot stand before it. Make it a component, and connect it to a new output of delay 0.`;
  return { kind: "busy-output", text, vertices };
}

function bareOutputs(graph: RetimingGraph, outputs: readonly number[]): PipelineFault | undefined {
  const edges = outputs.flatMap((vertex) => [...row(graph.incoming, vertex)]).filter((edge) => !graph.registers[edge]);
  if (edges.length === 0) return undefined;
  const text = `Well formed, but a pipeline has a register on every output, and ${edgeName(graph, edges[0])} has none. Add a stage across the outputs.`;
  return { kind: "bare-output", text, edges };
}

/**
 * Judges a graph as a K-pipeline: every path from an input to an output has K registers and, unless K is 0, the last
 * of them stands on the output. The clock period is clock-to-Q, plus the longest path without a register, plus setup.
 * Inputs are taken to come from like registers. O(V + E).
 *
 * @throws `OptionError` if a time is out of range.
 */
export function analysePipeline(graph: RetimingGraph, options: PipelineOptions = {}): Pipeline {
  const times = parseOptions(pipelineSchema, options);
  const terminals = terminalsOf(graph);
  const { depths, unequal } = stagingOf(graph, terminals);
  const outputs = terminals.outputs.filter((vertex) => depths[vertex] >= 0);
  const refused = (fault: PipelineFault, wellFormed = false): Pipeline => ({ wellFormed, fault, stageVertices: [] });
  const arrivals = new Arrivals(graph);
  const longest = arrivals.update(new Int32Array(graph.ids.length));
  if (graph.fixedRegisters?.length || graph.phases)
    return refused({ kind: "untimed", text: "A pipeline has one clock edge, and no flip-flop that is held in place." });
  if (arrivals.ordered < graph.ids.length)
    return refused({ kind: "untimed", text: "A cycle has no register, so nothing can be timed." });
  if (outputs.length === 0)
    return refused({
      kind: "no-ports",
      text: "A pipeline needs a path from an input to an output, and there is none.",
    });
  if (unequal) return refused(illFormed(graph, unequal));
  const stages = depths[outputs[0]];
  const fault = stages > 0 ? (busyOutputs(graph, outputs) ?? bareOutputs(graph, outputs)) : undefined;
  if (fault) return refused(fault, true);

  const propagation = outputs.reduce((latest, vertex) => Math.max(latest, arrivals.times[vertex]), 0);
  const period = stages === 0 ? propagation : times.clockToQ + longest + times.setup;
  const stageVertices = Array.from({ length: stages }, (): number[] => []);
  const inputs = new Set(terminals.inputs);
  for (const [vertex, depth] of depths.entries()) {
    if (depth >= 0 && depth < stages && (!inputs.has(vertex) || graph.delays[vertex] > 0))
      stageVertices[depth].push(vertex);
  }
  const ownTimes = graph.electrical?.some((own) => own.setup || own.clockToQ || own.clockDelay);
  return {
    wellFormed: true,
    figures: { stages, period, latency: Math.max(1, stages) * period, throughput: 1 / period },
    stageVertices,
    ...(ownTimes && { note: "The register times and clock delays of single edges are left out." }),
  };
}

/**
 * The pipeline diagram: for each stage, the input that it works on in each cycle, or null while it is still empty.
 * Inputs count from 1, and one enters in each cycle. A last row has the result that stands at the outputs.
 */
export function pipelineDiagram(stages: number, cycles: number = stages + 4): (number | null)[][] {
  return Array.from({ length: stages + 1 }, (_, stage) =>
    Array.from({ length: cycles }, (__, cycle) => (cycle >= stage ? cycle - stage + 1 : null)),
  );
}
