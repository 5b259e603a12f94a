import { expect, test } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { refineByFlow } from "../../../src/engine/partition/flow-refine.ts";
import { FIRST_VERTEX, regionAround } from "../../../src/engine/partition/flow-region.ts";
import { Split } from "../../../src/engine/partition/split.ts";
import { bruteForceCut, plainCut } from "../../helpers/plain-cut.ts";
import { gridHypergraph, randomHypergraph } from "../../helpers/random-hypergraph.ts";

function splitOf(graph, sideOf, share) {
  const limit = share * sum(graph.vertexWeights);
  const fixed = new Int8Array(graph.vertexWeights.length).fill(-1);
  return new Split({ graph, fixed, maxWeights: [limit, limit] }).load(Uint8Array.from(fixed, (_, at) => sideOf(at)));
}

test("as terminals are added, the flow and both trees stay a minimum cut of the hypergraph", () => {
  const random = new Random(1);
  for (let round = 0; round < 15; round++) {
    const graph = randomHypergraph(random, 10, 9);
    const split = splitOf(graph, (vertex) => vertex % 2, 1);
    const { network, vertices, lostCut } = regionAround(split, 1, random);
    const held = Array.from(split.sides, (side, vertex) => (vertices.includes(vertex) ? -1 : side));
    for (const index of random.permutation(vertices.length).subarray(0, 4)) {
      network.run(Infinity);
      const least = bruteForceCut(graph, 2, (sides) => held.every((side, at) => side < 0 || side === sides[at]));
      expect(network.flow + lostCut).toBe(least);
      for (const tree of [0, 1]) {
        const sides = split.sides.slice();
        vertices.forEach((vertex, at) => (sides[vertex] = network.trees[FIRST_VERTEX + at] === tree ? tree : 1 - tree));
        expect(plainCut(graph, sides)).toBe(least);
      }
      network.addTerminal(FIRST_VERTEX + index, (held[vertices[index]] = random.below(2)));
    }
  }
}, 30_000);

test("flows straighten a slanting cut through a grid, and keep the balance", () => {
  const graph = gridHypergraph(60, 12);
  const split = splitOf(graph, (vertex) => Number(vertex % 60 >= 24 + Math.floor(vertex / 60)), 0.51);
  expect(finish(refineByFlow(split, 0.25, new Random(1)))).toBe(true);
  expect([plainCut(graph, split.sides), split.overload()]).toEqual([12, 0]);
});
