import { expect, test } from "vitest";
import { createHypergraph } from "../../../src/engine/hypergraph/hypergraph.ts";
import { finish } from "../../../src/engine/jobs/job.ts";
import { adjacencyOf } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { coarsen } from "../../../src/engine/partition/coarsen.ts";

test("a hub's leaves and lone vertices are coarsened too, each with its own group and fixed side", () => {
  const spokes = Array.from({ length: 2000 }, (_, leaf) => [0, leaf + 1]);
  const graph = createHypergraph(new Float64Array(3000).fill(1), adjacencyOf(spokes));
  const fixed = Int8Array.from({ length: 3000 }, (_, vertex) => (vertex % 7 < 2 ? vertex % 7 : -1));
  const groups = Int32Array.from(fixed, (side, vertex) => (side < 0 ? vertex % 3 : 0));
  const levels = finish(coarsen({ graph, fixed, maxWeights: [1600, 1600] }, 50, new Random(1), groups));
  const clusterOf = (vertex) => levels.reduce((finer, { clustering }) => clustering.clusterOf[finer], vertex);
  const kinds = new Set(Array.from(fixed, (side, vertex) => `${clusterOf(vertex)} ${side} ${groups[vertex]}`));
  expect(kinds.size).toBe(levels.at(-1).clustering.count);
  expect(kinds.size).toBeLessThan(300);
});
