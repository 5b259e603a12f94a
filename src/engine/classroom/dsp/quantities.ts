import { retimeGraph } from "../../retime/retime.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Arguments, Stage } from "../lesson.ts";
import { bestCutset, delayCutset } from "./cutsets.ts";
import { criticalLoop, type Loop, loopBounds } from "./loops.ts";
import { samplePeriod, unfoldedEdge, unfoldGraph } from "./unfolding.ts";

/** Every loop, the greatest bound first, or nothing if there are too many to be sure of. */
function allLoops(graph: RetimingGraph): readonly Loop[] | undefined {
  const { loops, complete } = loopBounds(graph, { mostLoops: 10_000 });
  return complete ? loops : undefined;
}

/** Of the loops through the first argument, the one with the greatest bound. */
function loopThrough({ graph }: Stage, given: Arguments): Loop | undefined {
  const vertex = given.vertex(0);
  return allLoops(graph)?.find(({ vertices }) => vertices.includes(vertex));
}

/** The registers of the first edge from the first argument to the second. */
function edgeRegisters({ graph: { from, to, registers } }: Stage, given: Arguments): number {
  const [source, target] = [given.vertex(0), given.vertex(1)];
  return registers.find((_, edge) => from[edge] === source && to[edge] === target) ?? NaN;
}

/** What becomes of that edge, from the copy that the third argument numbers, under unfolding by the fourth. */
function edgeCopy(stage: Stage, given: Arguments, part: "target" | "registers"): number {
  const [copy, factor] = [given.number(2), given.number(3)];
  const exists = Number.isInteger(copy) && Number.isInteger(factor) && copy >= 0 && copy < factor;
  return exists ? unfoldedEdge(edgeRegisters(stage, given), copy, factor)[part] : NaN;
}

/** The shortest period that one more register on each edge of a feed-forward cutset can give. */
function bestCutsetPeriod({ graph }: Stage): number {
  const side = bestCutset(graph);
  return side ? graphPeriod(delayCutset(graph, side)) : NaN;
}

const boundOf = (graph: RetimingGraph): number => criticalLoop(graph)?.bound ?? 0;
const samplePeriodOf = (graph: RetimingGraph): number => samplePeriod(graph, graphPeriod(graph));

/** What a lesson may name of loops, cutsets and unfolding. */
export const DSP_QUANTITIES: readonly [string, (stage: Stage, given: Arguments) => number][] = [
  ["iterationBound", ({ graph }) => boundOf(graph)],
  ["loopCount", ({ graph }) => allLoops(graph)?.length ?? NaN],
  ["loopTime", (stage, given) => loopThrough(stage, given)?.time ?? NaN],
  ["loopRegisters", (stage, given) => loopThrough(stage, given)?.registers ?? NaN],
  ["loopBound", (stage, given) => loopThrough(stage, given)?.bound ?? NaN],
  ["bestCutsetPeriod", bestCutsetPeriod],
  ["samplePeriod", ({ graph }) => samplePeriodOf(graph)],
  ["bestSamplePeriod", ({ graph }) => samplePeriod(graph, retimeGraph(graph).period)],
  ["edgeRegisters", edgeRegisters],
  ["unfoldedTarget", (stage, given) => edgeCopy(stage, given, "target")],
  ["unfoldedRegisters", (stage, given) => edgeCopy(stage, given, "registers")],
  ["unfoldedBound", ({ graph }, given) => boundOf(unfoldGraph(graph, given.number(0)))],
  ["unfoldedSamplePeriod", ({ graph }, given) => samplePeriodOf(unfoldGraph(graph, given.number(0)))],
];
