import { rowLength } from "../../numeric/adjacency.ts";
import { heldPorts } from "../../timing/ports.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";

/** The clock of the ports. It arrives at 0 exactly, and latencies are measured from it. */
export const REFERENCE = 0;

/** Where a path starts or ends at a vertex, and not at a register on an edge. */
export interface PathEnd {
  readonly vertex: number;
  readonly clock: number;
  /** Whether hold times apply. They do not to constants, nor to gates that nothing reads. */
  readonly races: boolean;
}

/** The vertices at which paths start and end: ports, constants and fixed flip-flops. */
export interface PathEnds {
  readonly sources: readonly PathEnd[];
  readonly sinks: readonly PathEnd[];
  /** By clock: the output of its flip-flop, which may not move. The reference has the host. */
  readonly outputs: readonly number[];
}

/** A port is a vertex with no inputs or no outputs that is the host, is tied to it, or is held as a port. */
export function pathEnds(graph: RetimingGraph, portHold: boolean): PathEnds {
  const { ids, incoming, outgoing, ties, host, skewable = [] } = graph;
  const tied = new Set([host, ...heldPorts(graph), ...ties.to.filter((_, tie) => ties.from[tie] === host)]);
  const launching = new Map(skewable.map(({ output }, index) => [output, index + 1]));
  const capturing = new Map(skewable.map(({ input }, index) => [input, index + 1]));
  const ends = (edges: typeof incoming, clocks: Map<number, number>): PathEnd[] =>
    [...ids.keys()]
      .filter((vertex) => rowLength(edges, vertex) === 0)
      .map((vertex) => ({
        vertex,
        clock: clocks.get(vertex) ?? REFERENCE,
        races: clocks.has(vertex) || (portHold && tied.has(vertex) && !launching.has(vertex)),
      }));
  return {
    sources: ends(incoming, launching),
    sinks: ends(outgoing, capturing),
    outputs: [host, ...skewable.map(({ output }) => output)],
  };
}
