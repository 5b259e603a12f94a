import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

const TOP =
  ".model top\n.search parts.blif\n.inputs go\n.outputs y\n.subckt counter enable=go high=h\n.names h y\n1 1\n.end\n";

test("convert finds a searched file beside the first, and writes one flat model", () => {
  const { json, path, read } = workspace();
  mkdirSync(path("in"));
  writeFileSync(path("in/top.blif"), TOP);
  writeFileSync(path("in/parts.blif"), COUNTER);
  expect(json("convert in/top.blif --out flat.blif")).toMatchObject({ inputs: 1, outputs: 1, gates: 4, flipFlops: 2 });
  expect(read("flat.blif")).not.toMatch(/\.subckt|\.search/);
  expect(json("stats flat.blif --sweep")).toMatchObject({ gates: 3, flipFlops: 2 });
  expect(json("stats in/top.blif --top counter")).toMatchObject({ name: "counter", outputs: 2 });
});

test("convert does not replace its input", () => {
  const { run, read } = workspace({ "a.blif": COUNTER });
  expect(run("convert a.blif --out a.blif")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is the input"),
  });
  expect(read("a.blif")).toBe(COUNTER);
});

test("a hypergraph is placed, with no timing", () => {
  const { json } = workspace({ "a.hgr": "3 4 1\n5 1 2\n1 2 3\n5 3 4\n" });
  expect(json("place a.hgr --grid 2x1x1 --tolerance 0")).toMatchObject({
    wirelength: 1,
    period: null,
    retimedPeriod: null,
  });
});

test("activity flags reach the simulation", () => {
  const { run, json } = workspace({ "a.blif": COUNTER, "nets.csv": "net;activity\nlow;0,5\nghost;1\n" });
  const codes = (flags) => json(`place a.blif --grid 2x1x1 ${flags}`).warnings.map(({ code }) => code);
  expect(codes("")).toEqual([]);
  expect(codes("--input enable=0")).toEqual(["mostly-idle"]);
  expect(codes("--input-probability 0")).toEqual(["mostly-idle"]);
  expect(codes("--activity nets.csv")).toEqual(["unknown-net"]);
  expect(run("place a.blif --input enable")).toMatchObject({ status: 2, stderr: expect.stringContaining("reset=0") });
  expect(run("place a.blif --input other=1")).toMatchObject({ status: 1, stderr: expect.stringContaining('"enable"') });
});

test("the placement does not depend on the number of workers", () => {
  const { run, read } = workspace();
  run("sample crc --out a.blif");
  for (const workers of [1, 3]) run(`place a.blif --grid 4x4x2 --workers ${workers} --cells ${workers}.csv`);
  expect(read("3.csv")).toBe(read("1.csv"));
});
