import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { HOTSPOT } from "../../helpers/hotspot-texts.ts";
import { COUNTER, workspace } from "../run-cli.ts";

const hottest = (report: { layers: { temperature_K: number[] }[] }) =>
  Math.max(...report.layers.flatMap((layer) => layer.temperature_K));

test("each peak is what `thermal` finds after the same changes", () => {
  const { run, json, read, path } = workspace({ "c.blif": COUNTER });
  mkdirSync(path("chip"));
  for (const [name, text] of Object.entries(HOTSPOT)) writeFileSync(path(`chip/${name}`), text);
  const chip = Object.keys(HOTSPOT).map((name) => `chip/${name}`);
  json("place c.blif --grid 2x2x2 --effort fast --quiet --out a.json");
  const changes = "--total-power-w 7 --cells-x 6 --cells-y 6";
  json("thermal a.json --preset hybrid --out b.json");
  const peaks = ["a.json", "b.json", chip.join(" ")].map((files) => hottest(json(`thermal ${files} ${changes}`)));
  const { stacks } = json(`compare-stacks a.json b.json chip ${changes} --svg m.svg --temperature-unit C`);
  expect(stacks).toMatchObject(peaks.map((peak) => ({ peak_K: peak, peakChange_K: peak - peaks[0] })));
  expect(read("m.svg")).toContain(`Peak ${(peaks[0] - 273.15).toFixed(2)} °C`);
  const { stdout, stderr } = run(`compare-stacks a.json b.json ${changes}`);
  expect(stdout).toContain(`${(peaks[1] - 273.15).toFixed(2)} °C`);
  expect(stderr).toContain("A and B differ in their layers.");
}, 60_000);

test.each([
  ["a b c d e", 2, "2 to 4 stacks, not 5"],
  ["a b --total-power-w x", 2, "--total-power-w"],
  [". c.blif --svg m.svg", 1, "none of HotSpot's files"],
  ["c.blif b --svg c.blif", 1, "it is the input"],
])("compare-stacks %s is refused and writes nothing", (words, code, message) => {
  const { run, list } = workspace({ "c.blif": COUNTER });
  const { status, stderr } = run(`compare-stacks ${words}`);
  expect([status, list()]).toEqual([code, ["c.blif"]]);
  expect(stderr).toContain(message);
});

test("a run whose placement is illegal is marked wherever it is named", () => {
  const { run, json, read, path } = workspace({ "c.blif": COUNTER });
  json("place c.blif --grid 2x2x2 --effort fast --quiet --out a.json --cells a.csv");
  writeFileSync(path("heap.csv"), read("a.csv").replace(/\d,\d,\d$/gm, "0,0,0"));
  run("score c.blif heap.csv --grid 2x2x2 --out b.json");
  const { stdout, stderr } = run("compare-stacks a.json b.json --svg m.svg");
  for (const text of [stdout, read("m.svg")]) {
    expect(text).toContain("[illegal] b.json");
    expect(text).not.toContain("[illegal] a.json");
  }
  expect(stderr).toContain("placement is illegal");
  expect(json("compare-stacks a.json b.json").stacks).toMatchObject([
    { file: "a.json", legal: true },
    { file: "b.json", legal: false },
  ]);
});
