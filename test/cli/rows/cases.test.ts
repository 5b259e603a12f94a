import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { placeRows, readRowsCase, rowsSampleFile, writeRowsResult } from "../../../src/engine/index.ts";
import { workspace } from "../run-cli.ts";

const CASE = readFileSync("test/fixtures/rows/case.txt", "utf8");
const RESULT = readFileSync("test/fixtures/rows/result.txt", "utf8");

it("places a generated case as the library does, and score agrees", () => {
  const { json, read } = workspace();
  expect(json("sample rows --size 60 --technologies 1 --seed 3 --out a.txt")).toMatchObject({ cells: 60 });
  const { hpwl, terminals } = json("rows a.txt --effort fast --seed 2 --workers 1 --result b.txt");
  expect(json("score a.txt b.txt")).toMatchObject({ legal: true, hpwl, terminals, violations: [] });
  const rowsCase = readRowsCase(rowsSampleFile({ size: 60, technologies: 1, seed: 3 }));
  expect(read("b.txt")).toBe(writeRowsResult(rowsCase, placeRows(rowsCase, { effort: "fast", seed: 2 })));
});

it("takes a sample in place of a case, and keeps the origin of a file", () => {
  const { run } = workspace({ "a.txt": CASE });
  expect(run("rows sample:rows:20 --effort fast --result b.txt").stdout).toMatch(/^rows20: 20 cells.*Wirelength/s);
  expect(run("score sample:rows:20 b.txt").stdout).toMatch(/^b.txt: legal/);
  run("rows a.txt --effort fast --result b.txt");
  expect(run("score a.txt b.txt").stdout).toMatch(/^b.txt: legal/);
});

it("names the rule, the line and the cells of an illegal result", () => {
  const { run } = workspace({ "a.txt": CASE, "b.txt": RESULT.replace("118 215", "117 215") });
  const { status, stdout } = run("score a.txt b.txt");
  expect(status).toBe(0);
  expect(stdout).toMatch(/ILLEGAL.*Cells overlap \(overlap, 1 time\)\n +line 7: cell "back" .* overlaps "out"/s);
});

it.each([
  ["rows full.txt", 1, "full.txt: the case cannot fit: "],
  ["rows a.txt --result a.txt", 1, "it is the input"],
  ["rows sample:rows:3", 1, "the size must be from 8"],
  ["rows a.txt --effort huge", 2, "effort"],
  ["score b.txt a.txt", 1, "b.txt:1: the file is a contest result, not a case"],
  ["score a.txt empty.txt", 1, "empty.txt: the file is empty"],
  ["score a.txt b.txt --grid 2x2x2", 2, "--grid does not apply"],
  ["place a.txt", 1, "diestack rows"],
  ["sample crc --seed 2", 2, "only for the sample rows"],
])("refuses %s", (words, status, message) => {
  const files = { "a.txt": CASE, "b.txt": RESULT, "empty.txt": "", "full.txt": CASE.replace("Util 20", "Util 5") };
  expect(workspace(files).run(words)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
