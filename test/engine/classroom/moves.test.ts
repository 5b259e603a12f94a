import { expect, test } from "vitest";
import { applyMove, refusalOf, replayMoves } from "../../../src/engine/classroom/moves.ts";
import { cSlowGraph, pipelineGraph } from "../../../src/engine/classroom/transforms.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { retimedRegisters, withForbidden, withTies } from "../../../src/engine/timing/retiming-graph.ts";
import { graphOf, randomRing } from "../../helpers/retiming-graphs.ts";

const THREE = [
  ["a", 2],
  ["b", 2],
  ["c", 2],
] as const;
const ring = graphOf(THREE, [
  [0, 1, 1],
  [1, 2, 0],
  [2, 0, 0],
]);
const still = new Int32Array(3);

test("a move takes a register from each edge on one side of its cut, or is refused by those that have none", () => {
  const random = new Random(5);
  let refused = 0;
  for (let trial = 0; trial < 300; trial++) {
    const graph = randomRing(random);
    const vertices = [...graph.ids.keys()].filter(() => random.below(2));
    const direction = random.below(2) ? "forward" : "backward";
    const [gives, takes] = direction === "forward" ? [graph.to, graph.from] : [graph.from, graph.to];
    const expected = graph.registers.map(
      (count, edge) => count - Number(vertices.includes(gives[edge])) + Number(vertices.includes(takes[edge])),
    );
    const lags = new Int32Array(graph.ids.length);
    const refusal = refusalOf(graph, lags, { vertices, direction });
    expect(refusal?.edges ?? []).toEqual([...expected.keys()].filter((edge) => expected[edge] < 0));
    expect(retimedRegisters(graph, applyMove(lags, { vertices, direction }))).toEqual(expected);
    if (refusal) refused++;
  }
  expect(refused).toBeGreaterThan(50);
  expect(refused).toBeLessThan(250);
});

test("ties and forbidden edges refuse a move too", () => {
  const move = { vertices: [1], direction: "forward" } as const;
  expect(refusalOf(ring, still, move)).toBeNull();
  expect(refusalOf(withTies(ring, [[0, 1, 0]]), still, move)).toMatchObject({ edges: [], held: [1] });
  expect(refusalOf(withForbidden(ring, Uint8Array.of(0, 1, 0)), still, move)?.text).toContain("b → c");
});

test("a replay stops at the first illegal move", () => {
  const moves = [1, 2, 2].map((vertex) => ({ vertices: [vertex], direction: "forward" as const }));
  expect(replayMoves(ring, moves)).toEqual({ lags: Int32Array.of(0, -1, -1), refusedAt: 2 });
  expect(replayMoves(ring, [{ vertices: [9], direction: "forward" }]).refusedAt).toBe(0);
});

test("C-slowing a ring of three equal vertices gives the period of its longest share", () => {
  expect([1, 2, 3].map((factor) => retimeGraph(cSlowGraph(ring, factor)).period)).toEqual([6, 4, 2]);
});

test("pipelining adds the same latency to every path from an input, and none to a loop", () => {
  const filter = graphOf(THREE, [
    [1, 0, 0],
    [1, 2, 0],
    [0, 2, 0],
    [2, 0, 1],
  ]);
  expect([...pipelineGraph(filter, 2).registers]).toEqual([2, 2, 0, 1]);
  expect([...pipelineGraph(ring, 2).registers]).toEqual([3, 0, 0]);
});

test("what cannot be slowed or pipelined is refused by name", () => {
  expect(() => cSlowGraph(ring, 1.5)).toThrow(/whole number from 1 to 100/);
  expect(() => cSlowGraph(withForbidden(ring, Uint8Array.of(1, 0, 0)), 2)).toThrow(/forbidden edge a → b/);
  expect(() => cSlowGraph(graphOf(THREE, [[0, 0, 9000]]), 2)).toThrow(/more than 10000 registers/);
  expect(() => pipelineGraph(graphOf(THREE, []), 1)).toThrow(/needs an edge/);
});
