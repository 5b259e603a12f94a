import { withInferredPorts } from "../timing/ports.ts";
import { createRetimingGraph, type RetimingGraph, type VertexKind } from "../timing/retiming-graph.ts";
import type { Point } from "./drawing/geometry.ts";
import type { LessonFile } from "./lesson.ts";

/** A vertex of a teaching graph, with its place in the drawing. */
export type VertexRow = readonly [id: string, delay: number, x: number, y: number, minDelay?: number];
/** An edge of a teaching graph, between vertices given by name. */
export type EdgeRow = readonly [from: string, to: string, registers: number, delay?: number, clockDelay?: number];

/** A small graph with a place for each vertex. */
export interface TeachingGraph {
  readonly title: string;
  readonly vertices: readonly VertexRow[];
  readonly edges: readonly EdgeRow[];
  /** The names of its adders and multipliers. */
  readonly kinds?: Readonly<Record<VertexKind, readonly string[]>>;
}

function kindOf(kinds: TeachingGraph["kinds"], id: string): VertexKind | undefined {
  return (["adder", "multiplier"] as const).find((kind) => kinds?.[kind].includes(id));
}

/** A teaching graph's rows as a retiming graph, with where to draw each vertex. */
export function teachingGraph({ vertices, edges, kinds }: TeachingGraph): { graph: RetimingGraph; positions: Point[] } {
  const ids = vertices.map(([id]) => id);
  const graph = createRetimingGraph({
    ids,
    ...(kinds && { kinds: ids.map((id) => kindOf(kinds, id)) }),
    delays: Float64Array.from(vertices, ([, delay]) => delay),
    minDelays: Float64Array.from(vertices, (vertex) => vertex[4] ?? vertex[1]),
    from: Int32Array.from(edges, ([from]) => ids.indexOf(from)),
    to: Int32Array.from(edges, ([, to]) => ids.indexOf(to)),
    registers: Int32Array.from(edges, (edge) => edge[2]),
    wireDelays: Float64Array.from(edges, (edge) => edge[3] ?? 0),
  });
  return { graph: withInferredPorts(graph), positions: vertices.map(([, , x, y]) => ({ x, y })) };
}

/** The same, as a lesson file holds it. */
export function lessonGraph({ vertices, edges, kinds }: TeachingGraph): LessonFile["graphs"][string] {
  const graph = {
    format: "diestack-graph",
    version: 1,
    vertices: vertices.map(([id, delay, , , minDelay]) => ({
      id,
      delay,
      minDelay,
      ...(kinds && { kind: kindOf(kinds, id) }),
    })),
    edges: edges.map(([from, to, registers, delay, clockDelay]) => ({
      from,
      to,
      registers,
      delay,
      ...(clockDelay !== undefined && { electrical: { clockDelay } }),
    })),
  };
  return { graph, positions: vertices.map(([, , x, y]) => ({ x, y })) };
}

/** Leiserson and Saxe's: four comparators and three adders. */
export const CORRELATOR: TeachingGraph = {
  title: "The correlator",
  vertices: [
    ["host", 0, 0, 0.6],
    ["v1", 3, 1, 1.2],
    ["v2", 3, 2, 1.2],
    ["v3", 3, 3, 1.2],
    ["v4", 3, 4, 1.2],
    ["v5", 7, 3, 0],
    ["v6", 7, 2, 0],
    ["v7", 7, 1, 0],
  ],
  edges: [
    ["host", "v1", 1],
    ["v1", "v2", 1],
    ["v2", "v3", 1],
    ["v3", "v4", 1],
    ["v4", "v5", 0],
    ["v5", "v6", 0],
    ["v6", "v7", 0],
    ["v7", "host", 0],
    ["v1", "v7", 0],
    ["v2", "v6", 0],
    ["v3", "v5", 0],
  ],
};

/** Two paths of unequal delay that part and meet again, inside one loop. */
export const DIAMOND: TeachingGraph = {
  title: "A diamond",
  vertices: [
    ["a", 2, 0, 0.8],
    ["b", 5, 1.2, 0],
    ["c", 3, 1.2, 0.8],
    ["d", 4, 2.4, 0.8],
    ["e", 1, 1.2, 1.6],
  ],
  edges: [
    ["a", "b", 0],
    ["a", "c", 0],
    ["b", "d", 0],
    ["c", "d", 0],
    ["d", "e", 1],
    ["e", "a", 1],
  ],
};

/** Two loops that share a path. */
export const TWO_LOOPS: TeachingGraph = {
  title: "Two loops",
  vertices: [
    ["a", 4, 1.2, 0],
    ["b", 4, 2.4, 0.6],
    ["c", 4, 1.2, 1.2],
    ["d", 2, 0, 0.6],
  ],
  edges: [
    ["a", "b", 0],
    ["b", "c", 0],
    ["c", "a", 2],
    ["c", "d", 1],
    ["d", "a", 2],
  ],
};

/** Two branches that merge at one gate and fork again, for counting shared registers. */
export const MERGE_AND_FORK: TeachingGraph = {
  title: "A merge and a fork",
  vertices: [
    ["in", 0, 0, 0.6],
    ["x", 2, 1, 0],
    ["y", 2, 1, 1.2],
    ["m", 3, 2, 0.6],
    ["p", 1, 3, 0],
    ["q", 1, 3, 1.2],
    ["out", 0, 4, 0.6],
  ],
  edges: [
    ["in", "x", 0],
    ["in", "y", 0],
    ["x", "m", 1],
    ["y", "m", 1],
    ["m", "p", 0],
    ["m", "q", 0],
    ["p", "out", 1],
    ["q", "out", 1],
    ["out", "in", 0],
  ],
};

/** After Sundararajan, Sapatnekar and Parhi's example. */
export const HOLD_RING: TeachingGraph = {
  title: "The hold ring",
  vertices: [
    ["A", 10, 0, 0, 1],
    ["B", 30, 1.4, 0, 2],
    ["C", 20, 2.8, 0, 4],
    ["D", 6, 2.1, 1.2, 2],
    ["E", 20, 0.7, 1.2, 3],
  ],
  edges: [
    ["A", "B", 0],
    ["B", "C", 0],
    ["C", "D", 1],
    ["D", "E", 0],
    ["E", "A", 1],
  ],
};

/** The graphs that the board offers as samples. */
export const TEACHING_GRAPHS: readonly TeachingGraph[] = [CORRELATOR, DIAMOND, TWO_LOOPS, MERGE_AND_FORK, HOLD_RING];

/** A gate that feeds two registers with different initial values, so they cannot move back across it as one. */
export const FORK_BLIF = `.model fork
.inputs a b
.outputs x y
.names a b g
11 1
.latch g p 0
.latch g q 1
.names p x
0 1
.names q y
0 1
.end
`;
