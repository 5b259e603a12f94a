import type { Random } from "../../src/engine/numeric/random.ts";
import type { DelayDistribution, RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";
import { plainPeriod, randomRing } from "./retiming-graphs.ts";

/** A graph from `randomRing` in which every vertex has two possible delays. */
export function randomUncertainRing(random: Random): RetimingGraph {
  const graph = randomRing(random);
  const distributions = Array.from(graph.delays, (delay): DelayDistribution => {
    const slow = (1 + random.below(7)) / 16;
    return [
      [delay, 1 - slow],
      [delay + 1 + random.below(5), slow],
    ];
  });
  return { ...graph, distributions };
}

/** The exact yield at a period with these registers on the edges, from every chip that there can be. */
export function exactYield(graph: RetimingGraph, counts: Int32Array, period: number, drawn: number[] = []): number {
  const outcomes = graph.distributions?.[drawn.length];
  if (!outcomes) return Number(plainPeriod({ ...graph, delays: Float64Array.from(drawn) }, counts) <= period);
  return outcomes.reduce(
    (total, [delay, chance]) => total + chance * exactYield(graph, counts, period, [...drawn, delay]),
    0,
  );
}
