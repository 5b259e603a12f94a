import * as z from "zod";
import { OptionError } from "../diagnostics.ts";
import { quote } from "../netlist/warning-list.ts";
import { rowLength } from "../numeric/adjacency.ts";
import { numberOption, parseOptions } from "../options.ts";
import { MOST_EDGE_REGISTERS, type RetimingGraph } from "../timing/retiming-graph.ts";
import { edgeName } from "./moves.ts";

/** The options that add registers to a graph before it is retimed. */
export const transformSchema = z.strictObject({
  cSlow: numberOption({
    label: "C-slow",
    help: "Replace every register by this many, so that the graph works on as many streams in turn.",
    min: 1,
    max: 100,
    initial: 1,
    integer: true,
  }),
  pipeline: numberOption({
    label: "Delay inputs",
    help: "Add this many registers behind every input, so that results come as many cycles later.",
    min: 0,
    max: 100,
    initial: 0,
    integer: true,
  }),
});

function withRegisters(graph: RetimingGraph, registers: Int32Array, option: string): RetimingGraph {
  if (graph.fixedRegisters?.length)
    throw new OptionError(option, "cannot change a circuit with flip-flops that may not move");
  const closed = registers.findIndex((count, edge) => graph.forbidden?.[edge] === 1 && count !== graph.registers[edge]);
  if (closed >= 0)
    throw new OptionError(option, `would change the registers of the forbidden edge ${edgeName(graph, closed)}`);
  const full = registers.findIndex((count) => count > MOST_EDGE_REGISTERS);
  if (full >= 0)
    throw new OptionError(option, `would put more than ${MOST_EDGE_REGISTERS} registers on ${edgeName(graph, full)}`);
  return { ...graph, registers };
}

/** Leiserson and Saxe's slowdown: every register becomes `factor` registers. The graph is not retimed. */
export function cSlowGraph(graph: RetimingGraph, factor: number): RetimingGraph {
  const { cSlow } = parseOptions(transformSchema, { cSlow: factor });
  if (cSlow === 1) return graph;
  const ties = { ...graph.ties, limits: graph.ties.limits.map((limit) => limit * cSlow) };
  return {
    ...withRegisters(
      graph,
      graph.registers.map((count) => count * cSlow),
      "cSlow",
    ),
    ties,
  };
}

/**
 * Adds `stages` registers to every edge out of an input, for a retiming to spread. Every path from an input to an
 * output gains just that many, so a well-formed pipeline stays so. In a graph with no input among its ports, the inputs
 * are the vertices that no edge enters, or the host if there are none.
 */
export function pipelineGraph(graph: RetimingGraph, stages: number): RetimingGraph {
  const { pipeline } = parseOptions(transformSchema, { pipeline: stages });
  if (pipeline === 0) return graph;
  const { ids, from, incoming, host } = graph;
  const inputs = graph.ports?.inputs ?? [];
  const fed = inputs.find((input) => rowLength(incoming, input) > 0);
  if (fed !== undefined) {
    const harm = "registers behind it would change what the graph computes";
    throw new OptionError("pipeline", `needs inputs that no edge enters: one enters ${quote(ids[fed])}, so ${harm}`);
  }
  const sources = new Set(inputs.length > 0 ? inputs : from.filter((vertex) => rowLength(incoming, vertex) === 0));
  if (sources.size === 0) sources.add(host);
  if (!from.some((vertex) => sources.has(vertex)))
    throw new OptionError("pipeline", "needs an edge out of an input or the host");
  return withRegisters(
    graph,
    graph.registers.map((count, edge) => count + (sources.has(from[edge]) ? pipeline : 0)),
    "pipeline",
  );
}
