import { expect, test } from "vitest";
import type { Board } from "../../../src/engine/classroom/board.ts";
import { distance } from "../../../src/engine/classroom/drawing/geometry.ts";
import { layOutGraph } from "../../../src/engine/classroom/drawing/layered-layout.ts";
import { layoutAt, SPACING } from "../../../src/engine/classroom/drawing/layout.ts";
import { typedBoard } from "../../../src/engine/classroom/files/board-text.ts";
import { graphFile, readGraphJson } from "../../../src/engine/timing/files/graph-json.ts";

const content = {
  format: "diestack-graph",
  version: 1,
  vertices: [
    { id: "a", delay: 1, minDelay: 0.5 },
    { id: "b", delay: 2 },
  ],
  edges: [
    { from: "a", to: "b", registers: 0, electrical: { load: 2 } },
    { from: "b", to: "a", registers: 1, delay: 3 },
  ],
  ties: [{ from: "a", to: "b", limit: 1 }],
};
const graph = readGraphJson(JSON.stringify(content), "mine");
const positions = [
  { x: 0, y: 300 },
  { x: 200, y: 0 },
];
const arranged: Board = { name: "Mine", graph, lags: new Int32Array(2), layout: layoutAt(graph, positions) };

test("typing keeps an arranged layout, and what the lines cannot say", async () => {
  const { board } = await typedBoard(arranged, "b, c = 2; a = 4\nb -> c -1-> a -> b");
  expect(board.name).toBe("Mine");
  const [b, c, a] = board.layout.positions;
  expect([a, b]).toEqual(positions);
  expect(distance(b, c)).toBe(SPACING);
  const { vertices, edges, ties } = graphFile(board.graph);
  expect(vertices[2]).toEqual({ id: "a", delay: 4 });
  expect(edges[2]).toEqual(content.edges[0]);
  expect(ties).toEqual(content.ties);
});

test("a renamed vertex keeps its place", async () => {
  const { board } = await typedBoard(arranged, "a = 1; sum = 2; a -> sum -1-> a");
  expect(board.layout).toEqual(arranged.layout);
});

test("a graph of other names is a new board, whose layout stays automatic", async () => {
  const { board: first } = await typedBoard(arranged, "p -> q");
  expect(first.name).toBe("A typed graph");
  const { board } = await typedBoard(first, "p -> q -> r -1-> p");
  expect(board.layout).toEqual(layOutGraph(board.graph));
});

test("the pane takes DOT, and blames a fault on its line", async () => {
  expect((await typedBoard(arranged, "digraph ring { p -> p [label=D] }")).board.name).toBe("ring");
  await expect(typedBoard(arranged, "a = 1\nb = x")).rejects.toMatchObject({ diagnostic: { line: 2 } });
});
