import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../run-cli.ts";

const fixture = (name: string) => readFileSync(`test/fixtures/${name}`, "utf8");

test("a run on rows is written, made again, and compared with another tool's result", () => {
  const { run, json, read } = workspace({});
  const placed = json(
    "rows sample:rows:40 --effort fast --seed 3 --out a.json --result a.txt --cells a.csv --svg a.svg",
  );
  expect(read("a.csv").trim().split("\n")).toHaveLength(41);
  expect(read("a.svg")).toContain("<title>C40</title>");
  expect(json("rerun a.json --result again.txt")).toEqual(placed);
  expect(read("again.txt")).toBe(read("a.txt"));

  json("score sample:rows:40 a.txt --name Theirs --out b.json");
  expect(json("score b.json --result back.txt")).toMatchObject({ name: "Theirs", hpwl: placed.hpwl });
  expect(read("back.txt")).toBe(read("a.txt"));
  expect(json("compare a.json b.json --svg both.svg")).toMatchObject({
    runs: [
      { settings: { seed: 3 }, metrics: { hpwl: placed.hpwl } },
      { name: "Theirs", settings: null, legal: true },
    ],
    comparisons: [{ comparable: true, change: { hpwl: 0, terminals: 0 } }],
  });
  expect(read("both.svg")).toContain("B: Theirs");
  expect(run("compare a.json b.json").stdout).toMatch(/HPWL, top die.*\n[^]*Utilisation, bottom die/);
  expect(run("rerun b.json").stderr).toContain("made elsewhere");
});

test.each([
  ["compare rows.json slots.json", 1, "cannot be compared with a run on slots"],
  ["compare rows.json rows.json --report r.html", 2, "--report is not for runs on rows"],
  ["rerun rows.json --svg m.svg --quantity temperature", 2, "only for a netlist"],
  ["rerun slots.json --result r.txt", 2, "only for a run on rows"],
  ["rows sample:rows:8 --out x --cells x", 2, "another file"],
  ["route rows.json", 1, "this is a run on rows"],
])("%s is refused and writes nothing", (words, code, message) => {
  const { run, list } = workspace({ "rows.json": fixture("rows-run-v1.json"), "slots.json": fixture("run-v1.json") });
  const { status, stderr } = run(words);
  expect(stderr).toContain(message);
  expect([status, list()]).toEqual([code, ["rows.json", "slots.json"]]);
});
