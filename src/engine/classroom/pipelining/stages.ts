import { row } from "../../numeric/adjacency.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { withInferredPorts } from "../../timing/ports.ts";

/** Where data enters a graph and where it leaves. */
export interface Terminals {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

/** A way from an input to an output, which may go round a loop. */
export interface PortPath {
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
  readonly registers: number;
}

/** How the registers of a graph divide it. */
export interface Staging {
  /** By vertex: the registers between an input and it, or −1 if it is on no path from an input to an output. */
  readonly depths: Int32Array;
  /** Two paths with unlike numbers of registers, the fewer first. Without them the graph is well formed. */
  readonly unequal?: readonly [PortPath, PortPath];
}

/** A graph's ports. If it has none, the inputs are the vertices that nothing feeds, and the outputs feed nothing. */
export function terminalsOf(graph: RetimingGraph): Terminals {
  return graph.ports ?? withInferredPorts(graph).ports ?? { inputs: [], outputs: [] };
}

/** The path that follows these edges, of which there is at least one. */
export function pathAlong({ from, to, registers }: RetimingGraph, edges: readonly number[]): PortPath {
  return {
    vertices: [from[edges[0]], ...edges.map((edge) => to[edge])],
    edges,
    registers: edges.reduce((total, edge) => total + registers[edge], 0),
  };
}

/** A path named by its vertices, such as "x → a → y". */
export function pathName({ ids }: RetimingGraph, { vertices }: PortPath): string {
  return vertices.map((vertex) => ids[vertex]).join(" → ");
}

/**
 * A breadth-first search along the edges, or against them. It maps each vertex reached, in order, to the edge that led
 * to it, and each start to −1. O(V + E).
 */
export function reachFrom(graph: RetimingGraph, starts: readonly number[], forward: boolean): Map<number, number> {
  const [lists, ends] = forward ? [graph.outgoing, graph.to] : [graph.incoming, graph.from];
  const reached = new Map(starts.map((vertex) => [vertex, -1]));
  for (const vertex of reached.keys()) {
    for (const edge of row(lists, vertex)) if (!reached.has(ends[edge])) reached.set(ends[edge], edge);
  }
  return reached;
}

/** The edges that lead from a vertex back to the start of a search. */
function trail(reached: ReadonlyMap<number, number>, ends: Int32Array, vertex: number): number[] {
  const edges: number[] = [];
  for (let edge = reached.get(vertex) ?? -1; edge >= 0; edge = reached.get(ends[edge]) ?? -1) edges.push(edge);
  return edges;
}

/**
 * Counts the registers to each vertex along one path. Every path from an input to an output has the same number if, and
 * only if, every other edge agrees with those counts, and so do the outputs. O(V + E).
 */
export function stagingOf(graph: RetimingGraph, { inputs, outputs }: Terminals): Staging {
  const { from, to, registers } = graph;
  const [fed, feeding] = [reachFrom(graph, inputs, true), reachFrom(graph, outputs, false)];
  const depths = new Int32Array(graph.ids.length).fill(-1);
  for (const [vertex, edge] of fed) {
    if (feeding.has(vertex)) depths[vertex] = edge < 0 ? 0 : depths[from[edge]] + registers[edge];
  }
  const before = (vertex: number): number[] => trail(fed, from, vertex).toReversed();
  const differ = (one: number[], other: number[]): Staging => {
    const [fewer, more] = [one, other]
      .map((edges) => pathAlong(graph, edges))
      .toSorted((a, b) => a.registers - b.registers);
    return { depths, unequal: [fewer, more] };
  };
  const odd = registers.findIndex(
    (count, edge) =>
      depths[from[edge]] >= 0 && depths[to[edge]] >= 0 && depths[from[edge]] + count !== depths[to[edge]],
  );
  if (odd >= 0) {
    const onward = trail(feeding, to, to[odd]);
    return differ([...before(to[odd]), ...onward], [...before(from[odd]), odd, ...onward]);
  }
  const [first, ...others] = outputs.filter((vertex) => depths[vertex] >= 0);
  const unlike = others.find((vertex) => depths[vertex] !== depths[first]);
  return unlike === undefined ? { depths } : differ(before(first), before(unlike));
}
