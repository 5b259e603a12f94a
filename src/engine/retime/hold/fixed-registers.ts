import type { Job } from "../../jobs/job.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import { createRetimingGraph, groupCount, type RetimingGraph, withTies } from "../../timing/retiming-graph.ts";
import type { Retiming, RetimingProgress } from "../method.ts";
import { pathEnds } from "../skew/ends.ts";

/** The graph with a fixed register behind every input and opaque cell, so that hold times apply to paths from them. */
export function withRegisteredInputs(graph: RetimingGraph): RetimingGraph {
  const inputs = pathEnds(graph, true).sources.flatMap(({ vertex, races }) =>
    races && rowLength(graph.outgoing, vertex) > 0 ? [vertex] : [],
  );
  return { ...graph, fixedRegisters: [...new Set([...(graph.fixedRegisters ?? []), ...inputs])] };
}

/**
 * A flip-flop that may not move is on no edge, yet it launches and captures short paths. To stand for it, an edge with
 * one register is tied on before its output and after its input. This runs a method on that larger graph, and takes the
 * added edges off its answer.
 */
export function* withFixedRegisters(
  graph: RetimingGraph,
  run: (extended: RetimingGraph) => Job<RetimingProgress, Retiming>,
): Job<RetimingProgress, Retiming> {
  const { ids, from, fixedRegisters = [] } = graph;
  if (fixedRegisters.length === 0) return yield* run(graph);
  const answer = yield* run(extendByFixedRegisters(graph));
  const { text, paths, vertices } = answer.explanation;
  const explanation = {
    text,
    paths: paths.map((path) => path.filter((edge) => edge < from.length)).filter((path) => path.length > 0),
    vertices: vertices.filter((vertex) => vertex < ids.length),
  };
  const padding = answer.padding && { padding: answer.padding.slice(0, from.length) };
  return { ...answer, ...padding, lags: answer.lags.slice(0, ids.length), explanation };
}

/** The larger graph of `withFixedRegisters`. */
export function extendByFixedRegisters(graph: RetimingGraph): RetimingGraph {
  const { ids, incoming, fixedRegisters: pins = [] } = graph;
  const groups = groupCount(graph);
  const captures = (pin: number): boolean => rowLength(incoming, pin) > 0;
  const whole = (values: Int32Array, more: (pin: number, index: number) => number): Int32Array =>
    Int32Array.from([...values, ...pins.map(more)]);
  const instant = (values: Float64Array): Float64Array => Float64Array.from([...values, ...pins.map(() => 0)]);
  const extended = createRetimingGraph({
    ...graph,
    ids: [...ids, ...pins.map((pin) => ids[pin])],
    delays: instant(graph.delays),
    minDelays: instant(graph.minDelays),
    wireDelays: instant(graph.wireDelays),
    from: whole(graph.from, (pin, index) => (captures(pin) ? pin : ids.length + index)),
    to: whole(graph.to, (pin, index) => (captures(pin) ? ids.length + index : pin)),
    registers: whole(graph.registers, () => 1),
    groups: whole(graph.groups, (_, index) => groups + index),
  });
  return withTies(
    extended,
    pins.flatMap((pin, index) => [[pin, ids.length + index, 0] as const, [ids.length + index, pin, 0] as const]),
  );
}
