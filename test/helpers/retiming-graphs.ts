import type { Random } from "../../src/engine/numeric/random.ts";
import { createRetimingGraph, type RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";

type Vertex = readonly [id: string, delay: number, minDelay?: number];

/** From `[id, delay, minDelay?]` and `[from, to, registers, wireDelay?]`, with vertices given by their place. */
export function graphOf(vertices: readonly Vertex[], edges: readonly (readonly number[])[]): RetimingGraph {
  return createRetimingGraph({
    ids: vertices.map(([id]) => id),
    delays: Float64Array.from(vertices, ([, delay]) => delay),
    minDelays: Float64Array.from(vertices, ([, delay, least = delay]) => least),
    from: Int32Array.from(edges, (edge) => edge[0]),
    to: Int32Array.from(edges, (edge) => edge[1]),
    registers: Int32Array.from(edges, (edge) => edge[2]),
    wireDelays: Float64Array.from(edges, (edge) => edge[3] ?? 0),
  });
}

/** A ring of two to five vertices with chords, parallel edges and loops, in which every cycle has a register. */
export function randomRing(random: Random, { wires = false } = {}): RetimingGraph {
  const count = 2 + random.below(4);
  const vertices = Array.from({ length: count }, (_, vertex): Vertex => {
    const delay = random.below(10);
    return ["abcde"[vertex], delay, random.below(delay + 1)];
  });
  const chords = Array.from({ length: random.below(5) }, () => [random.below(count), random.below(count)]);
  const pairs = [...vertices.map((_, vertex) => [vertex, (vertex + 1) % count]), ...chords];
  const registers = (from: number, to: number): number =>
    to <= from ? 1 + random.below(2) : Number(random.below(4) === 0);
  return graphOf(
    vertices,
    pairs.map(([from, to]) => [from, to, registers(from, to), wires ? random.below(15) : 0]),
  );
}

/** Every legal retiming of a graph from `randomRing`, with vertex 0 at lag 0, and each edge's registers under it. */
export function* allRetimings(graph: RetimingGraph, lags = [0]): Generator<{ lags: Int32Array; counts: Int32Array }> {
  const { ids, from, to, registers, ties } = graph;
  if (lags.length === ids.length) {
    const counts = registers.map((count, edge) => count + lags[to[edge]] - lags[from[edge]]);
    const tiesHold = ties.limits.every((limit, tie) => lags[ties.from[tie]] - lags[ties.to[tie]] <= limit);
    if (tiesHold && counts.every((count) => count >= 0)) yield { lags: Int32Array.from(lags), counts };
    return;
  }
  const onRing = (first: number, end: number): number =>
    registers.subarray(first, end).reduce((total, count) => total + count, 0);
  const least = lags[lags.length - 1] - registers[lags.length - 1];
  for (let lag = least; lag <= onRing(lags.length, ids.length); lag++) yield* allRetimings(graph, [...lags, lag]);
}

/** The longest register-free path, by plain recursion, with each register at the start of its wire. */
export function plainPeriod({ delays, from, to, wireDelays }: RetimingGraph, counts: ArrayLike<number>): number {
  const arrival = (vertex: number): number => {
    const edges = [...to.keys()].filter((edge) => to[edge] === vertex);
    return (
      delays[vertex] + Math.max(0, ...edges.map((edge) => wireDelays[edge] + (counts[edge] ? 0 : arrival(from[edge]))))
    );
  };
  return Math.max(...[...delays.keys()].map(arrival));
}
