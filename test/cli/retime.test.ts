import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sampleLiberty } from "../../src/engine/netlist/samples/mapped/liberty.ts";
import { macVerilog } from "../../src/engine/netlist/samples/mapped/mac.ts";
import { workspace } from "./run-cli.ts";

const PIPE = ".model pipe\n.inputs a\n.outputs y\n.names a b\n0 1\n.names b c\n0 1\n.latch c y 0\n.end\n";
const files = { "a.blif": PIPE, "g.json": readFileSync("test/fixtures/graph-v1.json", "utf8") };

test("retime says that a curve under library delays is an estimate", () => {
  const { run } = workspace({ "mac.v": macVerilog(2), "cells.lib": sampleLiberty() });
  expect(run("retime mac.v cells.lib --delays library --curve c.csv").stdout).toContain("the curve is an estimate");
  expect(run("retime mac.v cells.lib --delays unit --curve c.csv").stdout).not.toContain("the curve is an estimate");
});

test("retime explains itself, and writes a circuit with the figures it reported", () => {
  const { run, json, read } = workspace(files);
  expect(run("retime a.blif --out b.blif --curve c.csv --quiet").stdout).toMatchInlineSnapshot(`
    "a, retimed by min-period
                    Before  After
      Clock period       2      1  units of time
      Registers          1      1
    No period is shorter than 1: "b" takes that long by itself.
    It matched the original on 1 output in simulation: 32 runs of 65 cycles on random inputs.
    "
  `);
  expect(json("stats b.blif")).toMatchObject({ period: 1, flipFlops: 1 });
  expect(read("c.csv")).toBe("period,registers\n1,1\n");
});

test("no retiming is an answer, and writes nothing", () => {
  const { json, list } = workspace(files);
  expect(json("retime a.blif --method min-area --period 0.5 --out b.blif")).toMatchObject({
    feasible: false,
    period: 2,
  });
  expect(list()).not.toContain("b.blif");
});

test("a graph file gives lags and a graph file", () => {
  const { json } = workspace(files);
  expect(json("retime g.json --out h.json")).toMatchObject({ period: 4, lags: { a: -1, host: 0, b: 0 } });
  expect(json("timing h.json")).toMatchObject({ period: 4, criticalPath: ["a"] });
});

test("timing writes slacks, and a circuit's graph", () => {
  const { json, read } = workspace(files);
  expect(json("timing a.blif --slacks s.csv --graph h.json")).toMatchObject({ period: 2, cycleRatio: 1 });
  expect(read("s.csv")).toContain("\nc,2,0,2,2,0\n");
  expect(json("retime h.json").period).toBe(1);
});

test.each([
  ["retime a.blif --period 3", "--period is an option of min-area"],
  ["retime a.blif --cells c.csv", "--cells needs a placed circuit"],
  ["retime g.json --delays fanout", "--delays does not apply to a graph file"],
])("`%s` is bad usage", (words, message) => {
  expect(workspace(files).run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a placed circuit comes back placed, with the period really reached", () => {
  const { json, read } = workspace();
  const placed = json("place sample:fir:3 --grid 3x3x2 --effort fast --out run.json");
  const retimed = json("retime run.json --method wire --out b.blif --cells b.csv");
  expect(retimed.placedPeriod).toBe(placed.period);
  expect(retimed.reachedPeriod).toBeLessThan(placed.period);
  expect(json("place b.blif --grid 3x3x2 --effort fast --fix b.csv").period).toBe(retimed.reachedPeriod);
  expect(read("b.csv").match(/,flipFlop,/g)).toHaveLength(retimed.registers);
});

test("a graph file is C-slowed and pipelined before it is retimed, and a circuit is not", () => {
  const vertices = ["a", "b", "c"].map((id) => ({ id, delay: 2 }));
  const edges = ["ab", "bc", "ca"].map(([from, to]) => ({ from, to, registers: Number(from === "a") }));
  const ring = JSON.stringify({ format: "diestack-graph", version: 1, vertices, edges });
  const { json, run } = workspace({ ...files, "ring.json": ring });
  expect(json("retime ring.json --c-slow 2 --pipeline 1")).toMatchObject({ period: 2, registers: 3 });
  expect(run("retime a.blif --c-slow 2")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--c-slow needs a graph file"),
  });
});

test("--keep holds a register, also through a run file, and names the nearest to a wrong pattern", () => {
  const { run, json, read } = workspace(files);
  const held = { registers: [{ name: "y", reason: "kept" }] };
  expect(json("retime a.blif --keep y --out b.blif")).toMatchObject({
    period: 2,
    held: { ...held, cost: { period: 1 } },
  });
  expect(read("b.blif")).toContain(".latch c y 0\n.attr keep 1");
  expect(run("retime b.blif").stdout).toContain(
    "The held registers cost 1 in period: counting only gates, the shortest is 2",
  );
  run("place a.blif --keep y --out kept.json");
  expect(json("retime kept.json")).toMatchObject({ held });
  expect(json("flow a.blif --keep y --grid 2x2x1")).toMatchObject({
    periods: { noWires: 2 },
    held: { cost: { period: 1 } },
  });
  run("place a.blif --out free.json");
  expect(json("retime free.json --keep y")).toMatchObject({ held });
  expect(run("retime a.blif --keep yy").stderr).toContain(
    '--keep "yy" matches no register or module: the nearest name is "y"',
  );
  expect(run("retime g.json --keep y").stderr).toContain("--keep does not apply to a graph file");
});
