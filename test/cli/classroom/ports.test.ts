import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const CHAIN = JSON.stringify({
  format: "diestack-graph",
  version: 1,
  vertices: Object.entries({ x: 0, a: 3, b: 2, y: 0 }).map(([id, delay]) => ({ id, delay })),
  edges: ["xa", "ab", "by"].map(([from, to]) => ({ from, to, registers: 0 })),
});

test("retime holds a graph's ports and says which they are, unless they are freed", () => {
  const { json } = workspace({ "chain.json": CHAIN });
  const held = json("retime chain.json");
  expect(held.period).toBe(5);
  expect(held.notes[0]).toContain('input "x"; output "y"');
  expect(json("retime chain.json --pipeline 1").lags).toEqual({ x: 0, a: -1, b: 0, y: 0 });
  expect(json("retime chain.json --free-ports").period).toBe(3);
});
