import { InputError } from "../../diagnostics.ts";
import { finish, type Job } from "../../jobs/job.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";

/** The matrices have an entry for every two vertices, and take cubic time. */
const MOST_MATRIX_VERTICES = 200;

/** Leiserson and Saxe's W and D, by first vertex and then last. Plain data. */
export interface PathMatrices {
  /** The fewest registers on any path; infinite where there is no path. */
  readonly registers: readonly Float64Array[];
  /** The greatest delay among those paths, both ends included; NaN where there is no path. */
  readonly delays: readonly Float64Array[];
  /** The first edge of that path, or −1. */
  readonly firstEdges: readonly Int32Array[];
}

/** W and D, in O(V³). Throws an `InputError` beyond `MOST_MATRIX_VERTICES`. */
export function pathMatrices(graph: RetimingGraph): PathMatrices {
  return finish(pathMatricesJob(graph));
}

/**
 * Floyd and Warshall's algorithm, on pairs of registers and negated delay. It yields the live matrices with single
 * edges only (`middle` is −1), and after allowing each vertex in the middle of a path.
 */
export function* pathMatricesJob(graph: RetimingGraph): Job<PathMatrices & { readonly middle: number }, PathMatrices> {
  const { ids, from, to, wireDelays } = graph;
  if (ids.length > MOST_MATRIX_VERTICES) {
    const message = `W and D are built for at most ${MOST_MATRIX_VERTICES} vertices, and this graph has ${ids.length}`;
    throw new InputError({ code: "too-large", message, hint: "The method min-period needs no matrices." });
  }
  const registers = ids.map(() => new Float64Array(ids.length).fill(Infinity));
  const delays = ids.map(() => new Float64Array(ids.length).fill(NaN));
  const firstEdges = ids.map(() => new Int32Array(ids.length).fill(-1));
  const offer = (first: number, last: number, count: number, delay: number, edge: number): void => {
    if (count > registers[first][last] || (count === registers[first][last] && !(delay > delays[first][last]))) return;
    registers[first][last] = count;
    delays[first][last] = delay;
    firstEdges[first][last] = edge;
  };
  graph.delays.forEach((delay, vertex) => offer(vertex, vertex, 0, delay, -1));
  from.forEach((first, edge) => {
    offer(
      first,
      to[edge],
      graph.registers[edge],
      graph.delays[first] + wireDelays[edge] + graph.delays[to[edge]],
      edge,
    );
  });
  yield { registers, delays, firstEdges, middle: -1 };
  for (let middle = 0; middle < ids.length; middle++) {
    for (let first = 0; first < ids.length; first++) {
      for (let last = 0; last < ids.length; last++) {
        if (first === middle || last === middle) continue;
        const delay = delays[first][middle] + delays[middle][last] - graph.delays[middle];
        offer(first, last, registers[first][middle] + registers[middle][last], delay, firstEdges[first][middle]);
      }
    }
    yield { registers, delays, firstEdges, middle };
  }
  return { registers, delays, firstEdges };
}

/** The edges of the path behind an entry. */
export function matrixPath({ to }: RetimingGraph, { firstEdges }: PathMatrices, first: number, last: number): number[] {
  const path: number[] = [];
  for (let edge = firstEdges[first][last]; edge >= 0; edge = firstEdges[to[edge]][last]) path.push(edge);
  return path;
}
