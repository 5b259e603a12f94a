import fc from "fast-check";
import { expect, it } from "vitest";
import { cluster, labelClusters } from "../../../src/engine/hypergraph/cluster.ts";
import { contract } from "../../../src/engine/hypergraph/contract.ts";
import { createHypergraph } from "../../../src/engine/hypergraph/hypergraph.ts";
import { adjacencyOf, row } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { randomHypergraph } from "../../helpers/random-hypergraph.ts";

const netsOf = (graph) => Array.from(graph.netWeights, (_, net) => [...row(graph.pins, net)]);
const cut = (graph, side) =>
  netsOf(graph).reduce((total, pins, net) => total + (new Set(pins.map(side)).size - 1) * graph.netWeights[net], 0);

it("clusters within the limits, and contracts without changing any cut", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const graph = randomHypergraph(random, 30, 90);
      const groups = Int32Array.from({ length: 30 }, () => random.below(2));
      const clustering = cluster(graph, { maxWeight: 7, minCount: 14, groups }, random);
      const coarse = contract(graph, clustering);
      expect(clustering.count).toBeGreaterThanOrEqual(14);
      expect(clustering.count).toBeLessThan(30);
      expect(Math.max(...coarse.vertexWeights)).toBeLessThanOrEqual(7);
      const coarseGroups = labelClusters(groups, clustering);
      expect(clustering.clusterOf.map((owner) => coarseGroups[owner])).toEqual(groups);

      const parts = Array.from({ length: clustering.count }, () => random.below(3));
      expect(cut(coarse, (owner) => parts[owner])).toBe(cut(graph, (vertex) => parts[clustering.clusterOf[vertex]]));
      const distinct = new Set(netsOf(coarse).map((pins) => pins.toSorted((a, b) => a - b).join()));
      expect(distinct.size).toBe(coarse.netWeights.length);
    }),
    { seed: 1 },
  );
});

it("joins the vertices that share the most weight", () => {
  const ring = adjacencyOf([0, 1, 2, 3].map((vertex) => [vertex, (vertex + 1) % 4]));
  const graph = createHypergraph(new Float64Array(4).fill(1), ring, Float64Array.of(1, 9, 1, 9));
  expect([...cluster(graph, { maxWeight: 2, minCount: 1 }, new Random(1)).clusterOf]).toEqual([0, 1, 1, 0]);
});
