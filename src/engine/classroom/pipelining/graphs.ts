import type { EdgeRow, TeachingGraph } from "../graphs.ts";

/** The graph with these registers, by edges named as "a b", and none elsewhere. */
export function withRegistersOn(graph: TeachingGraph, registers: Readonly<Record<string, number>>): TeachingGraph {
  return { ...graph, edges: graph.edges.map(([from, to]): EdgeRow => [from, to, registers[`${from} ${to}`] ?? 0]) };
}

/** Three components in a row. */
export const ASSEMBLY_LINE: TeachingGraph = {
  title: "Three in a row",
  vertices: [
    ["in", 0, 0, 0],
    ["A", 3, 1, 0],
    ["B", 2, 2, 0],
    ["C", 5, 3, 0],
    ["out", 0, 4, 0],
  ],
  edges: [
    ["in", "A", 0],
    ["A", "B", 0],
    ["B", "C", 0],
    ["C", "out", 0],
  ],
};

/** Two inputs, and paths of unlike length that meet. */
export const TWO_LANES: TeachingGraph = {
  title: "A circuit to pipeline",
  vertices: [
    ["x", 0, 0, 0],
    ["y", 0, 0, 1.2],
    ["A", 2, 1, 0],
    ["B", 5, 2, 0],
    ["C", 3, 1, 1.2],
    ["D", 4, 2, 1.2],
    ["E", 3, 3, 0.6],
    ["F", 2, 4, 0.6],
    ["out", 0, 5, 0.6],
  ],
  edges: [
    ["x", "A", 0],
    ["y", "C", 0],
    ["A", "B", 0],
    ["A", "C", 0],
    ["C", "D", 0],
    ["B", "E", 0],
    ["D", "E", 0],
    ["E", "F", 0],
    ["F", "out", 0],
  ],
};
