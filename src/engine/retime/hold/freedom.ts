import type { Job } from "../../jobs/job.ts";
import { createRetimingGraph, type Lags, type RetimingGraph } from "../../timing/retiming-graph.ts";
import { Feas } from "../period/feas.ts";

const FAR = 1 << 24;

/**
 * MARSH III's FREEDOM: each vertex's greatest lag less its least, over the retimings that keep paths within `longest`,
 * of which there must be one. It is infinite where nothing bounds a lag.
 */
export function* freedoms(graph: RetimingGraph, longest: number): Job<unknown, Float64Array> {
  const { from, to, ties, wireDelays } = graph;
  // Reversing the graph negates its lags. It would put registers at the other end of their wires, so those are left out.
  const reversed = createRetimingGraph({
    ...graph,
    from: to,
    to: from,
    wireDelays: new Float64Array(wireDelays.length),
    ties: { ...ties, from: ties.to, to: ties.from },
  });
  const least = yield* leastLags(graph, longest);
  const greatestNegated = yield* leastLags(reversed, longest);
  return Float64Array.from(least, (lag, vertex) => {
    const freedom = -greatestNegated[vertex] - lag;
    return freedom > FAR / 2 ? Infinity : freedom;
  });
}

function* leastLags(graph: RetimingGraph, longest: number): Job<unknown, Lags> {
  const lags = new Int32Array(graph.ids.length).fill(-FAR);
  lags[graph.host] = 0;
  yield* new Feas(graph).raise(lags, longest);
  return lags;
}
