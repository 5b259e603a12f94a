import { createRetimingGraph } from "../../src/engine/timing/retiming-graph.ts";

/** From `[id, delay, minDelay?]` and `[from, to, registers, wireDelay?]`, with vertices given by their place. */
export function graphOf(vertices, edges) {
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
export function randomRing(random, { wires = false } = {}) {
  const count = 2 + random.below(4);
  const vertices = Array.from({ length: count }, (_, vertex) => {
    const delay = random.below(10);
    return ["abcde"[vertex], delay, random.below(delay + 1)];
  });
  const chords = Array.from({ length: random.below(5) }, () => [random.below(count), random.below(count)]);
  const pairs = [...vertices.map((_, vertex) => [vertex, (vertex + 1) % count]), ...chords];
  const registers = (from, to) => (to <= from ? 1 + random.below(2) : Number(random.below(4) === 0));
  return graphOf(
    vertices,
    pairs.map(([from, to]) => [from, to, registers(from, to), wires ? random.below(15) : 0]),
  );
}

/** Every legal retiming of a graph from `randomRing`, with vertex 0 at lag 0, and each edge's registers under it. */
export function* allRetimings(graph, lags = [0]) {
  const { ids, from, to, registers, ties } = graph;
  if (lags.length === ids.length) {
    const counts = registers.map((count, edge) => count + lags[to[edge]] - lags[from[edge]]);
    const tiesHold = ties.limits.every((limit, tie) => lags[ties.from[tie]] - lags[ties.to[tie]] <= limit);
    if (tiesHold && counts.every((count) => count >= 0)) yield { lags: Int32Array.from(lags), counts };
    return;
  }
  const onRing = (first, end) => registers.subarray(first, end).reduce((total, count) => total + count, 0);
  const least = lags.at(-1) - registers[lags.length - 1];
  for (let lag = least; lag <= onRing(lags.length, ids.length); lag++) yield* allRetimings(graph, [...lags, lag]);
}

/** The longest register-free path, by plain recursion, with each register at the start of its wire. */
export function plainPeriod({ delays, from, to, wireDelays }, counts) {
  const arrival = (vertex) => {
    const edges = [...to.keys()].filter((edge) => to[edge] === vertex);
    return (
      delays[vertex] + Math.max(0, ...edges.map((edge) => wireDelays[edge] + (counts[edge] ? 0 : arrival(from[edge]))))
    );
  };
  return Math.max(...[...delays.keys()].map(arrival));
}
