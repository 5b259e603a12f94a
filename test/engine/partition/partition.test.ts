import { expect, test } from "vitest";
import { createHypergraph } from "../../../src/engine/hypergraph/hypergraph.ts";
import { finish, finishAsync } from "../../../src/engine/jobs/job.ts";
import { adjacencyOf } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { partition, partitionJob } from "../../../src/engine/partition/partition.ts";
import { runTaskByName } from "../../../src/engine/tasks.ts";
import { bruteForceCut, plainCut, plainWeights } from "../../helpers/plain-cut.ts";
import { gridHypergraph, randomHypergraph } from "../../helpers/random-hypergraph.ts";

const loose = (weights) => createHypergraph(Float64Array.from(weights), adjacencyOf([]));

test.each([
  [2, 11, 1],
  [3, 7, 1.05],
])("%i parts of %i vertices come close to brute force", (partCount, vertexCount, allowance) => {
  const random = new Random(partCount);
  let found = 0;
  let least = 0;
  for (let seed = 0; seed < 20; seed++) {
    const graph = randomHypergraph(random, vertexCount, 9);
    const share = sum(graph.vertexWeights) / partCount;
    const allowed = (_, weights) => weights.every((weight) => Math.abs(weight - share) <= 0.4 * share + 1e-9);
    const { parts, cut } = partition(graph, { parts: partCount, imbalance: 20, seed });
    expect(allowed(parts, plainWeights(graph, parts, partCount))).toBe(true);
    found += cut;
    least += bruteForceCut(graph, partCount, allowed);
  }
  expect(found).toBeLessThanOrEqual(allowance * least);
});

test.each([2, 3, 7, 16])("%i parts keep to the balance and the fixed vertices, and are reported truly", (partCount) => {
  const random = new Random(partCount);
  const graph = randomHypergraph(random, 500, 450);
  graph.vertexWeights.forEach((weight, vertex) => (graph.vertexWeights[vertex] = weight * random.fraction()));
  const fixed = Array.from({ length: 500 }, () => (random.below(8) === 0 ? random.below(partCount) : -1));
  const { parts, cut, partWeights } = partition(graph, { parts: partCount, imbalance: 1, effort: "fast", fixed });
  expect(cut).toBe(plainCut(graph, parts));
  expect([...partWeights]).toEqual(plainWeights(graph, parts, partCount));
  for (const weight of partWeights) expect(Math.abs((weight * partCount) / sum(partWeights) - 1)).toBeLessThan(0.02);
  expect(fixed.filter((part, vertex) => part >= 0 && part !== parts[vertex])).toEqual([]);
});

test("a long grid is cut into slices", () => {
  const { cut, partWeights } = partition(gridHypergraph(100, 6), { parts: 5, imbalance: 0 });
  expect([cut, ...partWeights]).toEqual([24, 120, 120, 120, 120, 120]);
});

test("an odd count is halved as nearly as it can be", () => {
  expect([...partition(gridHypergraph(3, 3), { imbalance: 0 }).partWeights.sort()]).toEqual([4, 5]);
});

test("heavy vertices that the nets pull together still go to different parts", () => {
  const graph = createHypergraph(Float64Array.of(6, 6, 6, 2, 4, 4, 4, 4, 2, 2), adjacencyOf([[0, 1, 2, 3]]));
  expect([...partition(graph, { parts: 4, imbalance: 0 }).partWeights]).toEqual([10, 10, 10, 10]);
});

test("other threads change nothing, and progress only rises", async () => {
  const graph = gridHypergraph(50, 45);
  let sent = 0;
  const pool = {
    start(name, input) {
      if (sent++ % 2 === 1) return null;
      return { output: Promise.resolve(runTaskByName(name, structuredClone(input))), abandon() {} };
    },
    listen: () => Promise.resolve(),
  };
  const fractions: number[] = [];
  const alone = finish(partitionJob(graph, { parts: 3 }), ({ fraction }) => fractions.push(fraction));
  expect(await finishAsync(partitionJob(graph, { parts: 3 }, pool))).toEqual(alone);
  expect(sent).toBeGreaterThan(0);
  expect(fractions).toEqual(fractions.filter((fraction) => fraction <= 1).sort((a, b) => a - b));
});

test.each([
  [[1, 1], { parts: 3 }, "3 parts need as many vertices, and there are 2"],
  [[8, 1, 1], {}, "one vertex weighs 8, and a part may weigh at most 5"],
  [[1, 1, 1, 1], { fixed: [1, 1, 1, -1] }, "the vertices fixed to part 1 weigh 3"],
  [[4, 4, 1], { parts: 3, imbalance: 20, fixed: [0, 1, -1] }, "cannot bring every part up to its least weight, 2"],
  [[4, 4, 4], {}, "found no way to pack these vertex weights into 2 parts that each weigh 6 to 6"],
  [[1, -1], {}, "not negative"],
  [[1, 1], { fixed: [0] }, "fixed must list all 2 vertices, not 1"],
  [[1, 1], { fixed: [0, 2] }, "from -1 to 1, not 2"],
  [[1, 1], { imbalance: 50 }, "imbalance must be a number from 0 to 49"],
])("weights %j with %j are refused", (weights, options, message) => {
  expect(() => partition(loose(weights), options)).toThrow(message);
});
