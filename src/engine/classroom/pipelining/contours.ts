import { InputError } from "../../diagnostics.ts";
import { quote } from "../../netlist/warning-list.ts";
import { row } from "../../numeric/adjacency.ts";
import { MOST_EDGE_REGISTERS, type RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Point } from "../drawing/geometry.ts";
import { edgeName } from "../moves.ts";
import { pathAlong, pathName, terminalsOf } from "./stages.ts";

/** A line across a graph, given by the vertices on its input side. The inputs themselves may be left out. */
export type Contour = readonly number[];

/** Why a contour adds no stage, with what to mark on the drawing. */
export interface ContourRefusal {
  readonly text: string;
  readonly edges?: readonly number[];
  readonly vertices?: readonly number[];
}

/** A graph with one more stage and the contour that made it, or why there is none. */
export type ContourOutcome =
  | { readonly graph: RetimingGraph; readonly contour: Contour; readonly refusal?: undefined }
  | { readonly refusal: ContourRefusal };

const refuse = (text: string, marks: Omit<ContourRefusal, "text"> = {}): ContourOutcome => ({
  refusal: { text, ...marks },
});

/** Puts a register on every edge that crosses a contour, if all cross it from the inputs' side. O(V + E). */
export function applyContour(graph: RetimingGraph, contour: Contour): ContourOutcome {
  const { ids } = graph;
  const { inputs, outputs } = terminalsOf(graph);
  if (inputs.length === 0 || outputs.length === 0)
    return refuse("A contour parts the inputs from the outputs, so the graph needs one of each.");
  if (contour.some((vertex) => ids[vertex] === undefined))
    return refuse("The contour names a vertex that is not there.");
  const side = new Set([...inputs, ...contour]);
  const vertices = outputs.filter((vertex) => side.has(vertex));
  if (vertices.length > 0)
    return refuse(`A contour parts the inputs from the outputs, but ${ids[vertices[0]]} is on the inputs' side.`, {
      vertices,
    });
  return applyCut(graph, side);
}

/** The edges that leave a set of vertices, and those that enter it. O(E). */
export function cutAround(
  { from, to }: RetimingGraph,
  side: ReadonlySet<number>,
): Record<"forward" | "backward", number[]> {
  const crossing = [...from.keys()].filter((edge) => side.has(from[edge]) !== side.has(to[edge]));
  return {
    forward: crossing.filter((edge) => side.has(from[edge])),
    backward: crossing.filter((edge) => side.has(to[edge])),
  };
}

/** Puts `count` registers on every edge that leaves a set of vertices, if no edge enters it. O(V + E). */
export function applyCut(graph: RetimingGraph, side: ReadonlySet<number>, count: number = 1): ContourOutcome {
  if (graph.fixedRegisters?.length) return refuse("No stage can be added round flip-flops that may not move.");
  const { forward, backward } = cutAround(graph, side);
  if (backward.length > 0)
    return refuse(
      `Every edge must cross a contour toward the outputs, but ${edgeName(graph, backward[0])} crosses it the other way.`,
      { edges: backward },
    );
  const closed = forward.filter(
    (edge) => graph.forbidden?.[edge] || graph.registers[edge] + count > MOST_EDGE_REGISTERS,
  );
  if (closed.length > 0) return refuse(`No register may be added to ${edgeName(graph, closed[0])}.`, { edges: closed });
  const registers = graph.registers.slice();
  for (const edge of forward) registers[edge] += count;
  return { graph: { ...graph, registers }, contour: [...side].toSorted((a, b) => a - b) };
}

/**
 * Adds a pipeline stage: a register on every edge from the named vertices, or from an input, to the rest.
 *
 * @throws `InputError` if a name is unknown, an output is among them, or an edge leads from the rest to them.
 */
export function addStage(graph: RetimingGraph, inputSide: readonly string[]): RetimingGraph {
  const contour = inputSide.map((name) => graph.ids.indexOf(name));
  const outcome = contour.includes(-1)
    ? refuse(`The contour names ${quote(inputSide[contour.indexOf(-1)])}, which is no vertex.`)
    : applyContour(graph, contour);
  if (!outcome.refusal) return outcome.graph;
  const hint = "Name every vertex that comes before the contour, and no other.";
  throw new InputError({ code: "bad-contour", message: outcome.refusal.text, hint });
}

/** The graph after each contour in turn, and the index of the first that is refused, or −1. */
export function replayContours(
  start: RetimingGraph,
  contours: readonly Contour[],
): { graph: RetimingGraph; refusedAt: number } {
  let graph = start;
  for (const [index, contour] of contours.entries()) {
    const outcome = applyContour(graph, contour);
    if (outcome.refusal) return { graph, refusedAt: index };
    graph = outcome.graph;
  }
  return { graph, refusedAt: -1 };
}

const isLeftOf = (a: Point, b: Point, point: Point): boolean =>
  (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);

/** Whether one polyline ends up across another. A hand that wobbles over a line and back has not crossed it. */
export function crosses(stroke: readonly Point[], line: readonly Point[]): boolean {
  let odd = false;
  for (let at = 1; at < stroke.length; at++) {
    for (let along = 1; along < line.length; along++) {
      const [a, b, c, d] = [stroke[at - 1], stroke[at], line[along - 1], line[along]];
      if (isLeftOf(a, b, c) !== isLeftOf(a, b, d) && isLeftOf(c, d, a) !== isLeftOf(c, d, b)) odd = !odd;
    }
  }
  return odd;
}

/** The edges of a path from an input to an output that has an even number of crossed edges, if there is one. */
function evenPath(graph: RetimingGraph, crossed: ReadonlySet<number>): number[] | undefined {
  const { inputs, outputs } = terminalsOf(graph);
  // A state is twice a vertex, plus 1 after an odd number of crossings. Each maps to the edges that lead to it.
  const paths = new Map(inputs.map((vertex): [number, number[]] => [2 * vertex, []]));
  for (const [state, path] of paths) {
    for (const edge of row(graph.outgoing, state >> 1)) {
      const next = 2 * graph.to[edge] + ((state & 1) ^ Number(crossed.has(edge)));
      if (!paths.has(next)) paths.set(next, [...path, edge]);
    }
  }
  return outputs.map((vertex) => paths.get(2 * vertex)).find((path) => path?.length);
}

/** Adds the stage of a drawn line, which is given by the edges that it crosses. O(V² + E). */
export function applyDrawnContour(graph: RetimingGraph, edges: readonly number[]): ContourOutcome {
  const { from, to } = graph;
  const crossed = new Set(edges);
  const missed = evenPath(graph, crossed);
  if (missed) {
    const name = pathName(graph, pathAlong(graph, missed));
    const count = missed.filter((edge) => crossed.has(edge)).length;
    const how = count === 0 ? `misses ${name}` : `crosses ${name} ${count} times`;
    return refuse(`A contour parts the inputs from the outputs, crossing each path once. This one ${how}.`, {
      edges: missed,
    });
  }
  // The side changes at each crossed edge, whichever way that points.
  const { inputs, outputs } = terminalsOf(graph);
  const onInputSide = new Map([
    ...inputs.map((vertex) => [vertex, true] as const),
    ...outputs.map((vertex) => [vertex, false] as const),
  ]);
  for (const [vertex, near] of onInputSide) {
    for (const edge of [...row(graph.outgoing, vertex), ...row(graph.incoming, vertex)]) {
      const [other, side] = [from[edge] + to[edge] - vertex, near !== crossed.has(edge)];
      if (onInputSide.get(other) === !side)
        return refuse(`The contour does not cut the graph in two: look at ${edgeName(graph, edge)}.`, {
          edges: [edge],
        });
      onInputSide.set(other, side);
    }
  }
  return applyContour(
    graph,
    [...onInputSide.keys()].filter((vertex) => onInputSide.get(vertex)),
  );
}
