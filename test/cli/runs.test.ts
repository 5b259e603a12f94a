import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runHistory } from "../../src/engine/runs/files/history-part.ts";
import { readRunFile } from "../../src/engine/runs/files/run-file.ts";
import { commandLine, runFileName } from "../../src/engine/runs/command-line.ts";
import { COUNTER, workspace } from "./run-cli.ts";

const onWindows = process.platform === "win32";
/** Windows allows no double quote, backslash, star or control character in a name. */
const ODD_NAME = onWindows ? "-it's $HOME.blif" : `-it's "a" $HOME \\ *.blif`;
const UNPRINTABLE_NAME = onWindows ? "a\u200b.blif" : "a\u001b.blif";
const FILES = {
  [ODD_NAME]: COUNTER.replaceAll("enable", "en[0]=$x"),
  "a.blif": COUNTER,
  "toggles.csv": "net,activity\ncarry,2\n",
  "fix.csv": "name,x,y,z\ncarry,1,0,1\n",
};

test.each([
  "sample:crc:4 --sweep --grid 3x2x2 --method thermal --effort fast --seed 9 --via-cost 1e-7 --pin-ports --ambient-k 310",
  "sample:correlator --grid 2x2x2 --method lc-cut --input-probability 0.25",
  `./${ODD_NAME.replaceAll(/[^\w.]/g, "\\$&")} --grid 2x1x2 --input 'en[0]=$x=0.9'`,
  "a.blif --top counter --grid 2x1x2 --activity toggles.csv --fix fix.csv",
])("a run's command, given to a shell, makes the same run: %s", (words) => {
  const { shell, read } = workspace(FILES);
  shell(`diestack place ${words} --out first.json`);
  const first = readRunFile(read("first.json"), "first.json");
  expect(commandLine(first)).toMatch(/^diestack place /);
  shell(`${commandLine(first)} --out second.json`);
  const second = readRunFile(read("second.json"), "second.json");
  expect(second).toEqual({ ...first, createdAt: second.createdAt });
});

test("place --start refines a table of cells, and the run's command makes the run again", () => {
  const { shell, read, run, json } = workspace();
  const before = json("place sample:crc:8 --grid 3x2x2 --method tpo --cells start.csv");
  shell("diestack place sample:crc:8 --grid 3x2x2 --start start.csv --out first.json");
  const first = readRunFile(read("first.json"), "first.json");
  expect(first.metrics.cost).toBeLessThan(before.cost);
  shell(`${commandLine(first)} --out second.json`);
  expect(readRunFile(read("second.json"), "second.json").id).toBe(first.id);
  expect(json("rerun first.json").warnings).toEqual([]);
  expect(run("place sample:crc:8 --start start.csv").stderr).toContain("3x2x2 is inferred from the slots");
  const refused = run("place sample:crc:8 --grid 3x2x2 --start start.csv --method mincut");
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("--start cannot be given to mincut") });
});

test("a run whose inputs cannot be named is made again from its own file", () => {
  const { shell, read, path } = workspace({ [UNPRINTABLE_NAME]: COUNTER });
  shell(`diestack place '${UNPRINTABLE_NAME}' --grid 2x2x1 --seed 5 --cells first.csv --out first.json`);
  const run = readRunFile(read("first.json"), "first.json");
  writeFileSync(path(runFileName(run)), read("first.json"));
  expect(commandLine(run)).toBe("diestack rerun a-wire-2x2x1-seed-5.run.json");
  expect(JSON.parse(shell(`${commandLine(run)} --cells second.csv --json`))).toMatchObject({ warnings: [] });
  expect(read("second.csv")).toBe(read("first.csv"));
});

test("rerun warns of another placement, and refuses a newer file", () => {
  const { run, json, read, path, list } = workspace({ "a.blif": COUNTER });
  run("place a.blif --grid 2x1x1 --out a.json");
  const saved = JSON.parse(read("a.json"));
  const slots = saved.slots.map((slot: number) => 1 - slot);
  writeFileSync(path("a.json"), JSON.stringify({ ...saved, slots, checksum: undefined }));
  expect(json("rerun a.json").warnings).toMatchObject([{ code: "placement-differs" }]);
  writeFileSync(path("a.json"), JSON.stringify({ ...saved, version: 2 }));
  expect(run("rerun a.json --out b.json")).toMatchObject({ status: 1, stderr: expect.stringContaining("version 2") });
  expect(list()).toEqual(["a.blif", "a.json"]);
});

test.each([
  ["place sample:cpu", "no such sample"],
  ["place sample:biquad", "is a graph, not a netlist"],
  ["stats sample:rows", "is a case for rows"],
  ["timing sample:biquad:3", "has no size"],
  ["thermal sample:crc", "diestack sample ID --out FILE"],
  ["place a.blif --colour-range 30,90 --maps m.csv", "--colour-range needs --svg"],
  ["place a.blif --no-isotherms", "--no-isotherms needs --svg"],
  ["flow a.blif --quantity power --temperature-unit K", "--quantity needs --svg"],
  ["place sample:crc:0", "from 1 to 1024"],
  ["place sample:crc a.blif", "no other files"],
  ["place a.blif --out a.blif", "it is the input"],
  ["place a.blif --out b --cells ./b", "another file than --cells"],
])("`%s` is refused", (words, message) => {
  expect(workspace(FILES).run(words)).toMatchObject({ stdout: "", stderr: expect.stringContaining(message) });
});

test("a sample graph and the sample library stand for the files that diestack sample writes", () => {
  const { run, json } = workspace({});
  for (const words of ["biquad --out a.json", "cells --out a.lib", "mac --size 2 --out a.v"]) run(`sample ${words}`);
  expect(json("retime sample:biquad")).toEqual({ ...json("retime a.json"), name: "sample:biquad" });
  expect(json("stats a.v sample:cells")).toEqual(json("stats a.v a.lib"));
  expect(json("timing a.v --library sample:cells --delays library")).toEqual(json("timing a.v a.lib --delays library"));
});

test("a run's history is written as CSV, and kept in its file only on request", () => {
  const { shell, read } = workspace({});
  const { cost } = JSON.parse(
    shell("diestack place sample:crc:4 --grid 2x2x2 --out plain.json --history a.csv --json"),
  );
  const [header, first, ...rows] = read("a.csv").trim().split("\n");
  expect(header).toMatch(/^fraction,stage,cost,/);
  expect(first).toMatch(/^0,/);
  expect(rows.at(-1)).toMatch(new RegExp(`^1,Finished,${cost},`));
  expect(runHistory(readRunFile(read("plain.json"), "plain.json"))).toBeNull();
  shell("diestack rerun plain.json --keep-history --out kept.json");
  expect(runHistory(readRunFile(read("kept.json"), "kept.json"))).toHaveLength(rows.length + 1);
  expect(() => shell("diestack rerun plain.json --keep-history")).toThrow(/--keep-history.*needs --out/);
});
