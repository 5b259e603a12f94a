import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gateSymbols } from "../../../src/engine/classroom/drawing/symbols.ts";
import { applyMove, refusalOf } from "../../../src/engine/classroom/moves.ts";
import { waveformsOf } from "../../../src/engine/classroom/waveforms.ts";
import { readBoardJson, writeBoardJson } from "../../../src/engine/classroom/files/board-json.ts";
import { readBlif } from "../../../src/engine/read/blif/read-blif.ts";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { circuitGraph } from "../../../src/engine/timing/circuit-graph.ts";
import type { Lags } from "../../../src/engine/timing/retiming-graph.ts";
import { boardService } from "../../../workers/classroom/board-service.ts";

const blif = (body: string) => `.model m\n.inputs a b\n.outputs x y\n${body}\n.end\n`;
const circuitOf = (body: string) => circuitGraph(readBlif(blif(body), "m.blif").netlist);
const fork = (second: number) => `.names a b g\n11 1\n.latch g x 1\n.latch g y ${second}`;

test.each([
  ["11 1", "and"],
  ["0- 1\n-0 1", "nand"],
  ["00 0", "or"],
  ["00 1", "nor"],
  ["01 1\n10 1", "xor"],
  ["01 0\n10 0", "xnor"],
  ["10 1", "box"],
])("the cover %j is drawn as %s", (cover, symbol) => {
  const circuit = circuitOf(`.names a b x\n${cover}\n.names a y\n0 1`);
  expect(
    gateSymbols(
      circuit,
      ["x", "y", "a"].map((id) => circuit.graph.ids.indexOf(id)),
    ),
  ).toEqual([symbol, "not", "port"]);
});

test("a backward move gives its registers values that produce the old ones, or is shown to have none", () => {
  const [alike, unlike] = [1, 0].map((second) => {
    const circuit = circuitOf(fork(second));
    return waveformsOf(
      circuit,
      Int32Array.from(circuit.graph.ids, (id) => Number(id === "g")),
    );
  });
  const [a, b] = alike.original.inputs.map(({ values }) => values);
  expect(alike.retimed?.outputs[0].values).toEqual([1, ...a.slice(0, -1).map((bit, cycle) => bit & b[cycle])]);
  expect([...alike.initialValues.values()]).toEqual([[1], [1]]);
  expect(unlike).toMatchObject({ retimed: null, impossible: [circuitOf(fork(0)).graph.ids.indexOf("g")] });
});

test("after any legal moves the outputs agree, though the registers differ", () => {
  const circuit = circuitGraph(buildSample("multiplier", 3));
  const random = new Random(3);
  let lags: Lags = new Int32Array(circuit.graph.ids.length);
  let compared = 0;
  for (let trial = 0; trial < 600; trial++) {
    const move = {
      vertices: [random.below(lags.length)],
      direction: random.below(2) ? "forward" : "backward",
    } as const;
    if (refusalOf(circuit.graph, lags, move)) continue;
    const { original, retimed } = waveformsOf(circuit, applyMove(lags, move), trial);
    if (!retimed) continue;
    lags = applyMove(lags, move);
    expect(retimed.outputs).toEqual(original.outputs);
    if (retimed.registers.length !== original.registers.length) compared++;
  }
  expect(compared).toBeGreaterThan(5);
});

test("of a large circuit, the board draws the cycle that bounds its period, and can be stored", () => {
  const board = boardService.circuitBoard("large", buildSample("processor", 4));
  expect(board.graph.ids.length).toBeGreaterThan(200);
  expect(board.shown?.length).toBeLessThanOrEqual(150);
  expect(board.shown).toEqual(expect.arrayContaining([...boardService.best(board.graph).explanation.vertices]));
  expect(readBoardJson(writeBoardJson(board))).toEqual(board);
});

const stored = readFileSync("test/fixtures/boards-v1.txt", "utf8").trim().split("\n");

test("boards stored as version 1 still open, one with a cycle that lacks a register", () => {
  const [loop, gates] = stored.map(readBoardJson);
  expect(loop.graph).toMatchObject({ ids: ["a", "b"], registers: Int32Array.of(0, 0) });
  expect(gates.lags[gates.graph.ids.indexOf("g")]).toBe(1);
  expect(gates.circuit?.netlist.name).toBe("m");
});

test.each([
  [{ version: 3 }, /version must be 1 or 2/],
  [{ lags: [1, 0] }, /no retiming/],
  [{ shown: [7] }, /shows a vertex/],
  [{ layout: { positions: [], bends: [] } }, /drawing does not fit/],
])("a stored board with %j is refused", (change, message) => {
  expect(() => readBoardJson(JSON.stringify({ ...JSON.parse(stored[0]), ...change }))).toThrow(message);
});
