import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packRun } from "../../../src/engine/runs/files/packed-run.ts";
import { unpackRun } from "../../../src/engine/runs/files/unpack-run.ts";
import { hypergraphNetlist, readHgr } from "../../../src/engine/read/read-hgr.ts";
import { readRunFile, writeRunFile } from "../../../src/engine/runs/files/run-file.ts";
import { writeBlif } from "../../../src/engine/read/blif/write-blif.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { buildSample, SAMPLES } from "../../../src/engine/netlist/samples/catalogue.ts";
import { sweep } from "../../../src/engine/netlist/sweep.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { runDesign, runPlacement } from "../../../src/engine/runs/run.ts";
import { commandLine } from "../../../src/engine/runs/command-line.ts";
import { shownSettings } from "../../../src/engine/runs/differences.ts";
import { place } from "../../../src/engine/place/place.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { mutateJson } from "../../helpers/mutate-json.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";
import { everythingNetlist, everythingRun, runOf } from "../../helpers/runs.ts";

const FROZEN = readFileSync("test/fixtures/run-v1.json", "utf8");
const edited = (fields: object) => JSON.stringify({ ...JSON.parse(FROZEN), ...fields });

it("loses nothing of a run, in a file or packed", async () => {
  const run = await everythingRun();
  const { instances, tags, libraryDelays, modules, declaredClocks } = run.netlist;
  expect([instances.size, tags.size, modules.paths.length, declaredClocks.length]).toEqual([1, 1, 2, 1]);
  expect(libraryDelays).not.toBeNull();
  expect(readRunFile(writeRunFile(run), "a")).toEqual(run);
  expect(unpackRun(packRun(run))).toEqual(run);
});

it.each([
  ["a weighted hypergraph", hypergraphNetlist(readHgr("3 4 11\n2 1 2\n1 2 3 4\n5 4 1\n1\n2\n0\n3\n", "h"), "h")],
  ["a random circuit", randomNetlist(3, 80)],
  ["a swept circuit", sweep(randomNetlist(4, 80))],
  ...SAMPLES.map(({ id, size }) => [id, buildSample(id, size.min)] as const),
])("keeps %s whole", (_, netlist) => {
  const run = runOf(createDesign(netlist));
  expect(readRunFile(writeRunFile(run), "a")).toEqual(run);
});

it("reads the frozen file of version 1", async () => {
  const run = readRunFile(FROZEN, "a");
  // That release stored no library.
  expect(run.netlist).toEqual({ ...(await everythingNetlist()), library: null, bindings: new Map() });
  expect([...run.slots]).toEqual(JSON.parse(FROZEN).slots);
  expect(run).toMatchObject({ createdAt: 1e12, parts: { note: { depth: [1, 2] } } });
  expect(run.settings).toMatchObject({ seed: 7, fixed: [{ name: "a", z: 1 }], technology: { totalPowerW: 3 } });
  expect(run.activity[run.netlist.netNames.indexOf("m")]).toBe(1.25);
  expect(evaluatePlacement(runDesign(run), runPlacement(run), run.settings).metrics.cost).toBe(run.metrics.cost);
});

it("reads the frozen records of the browser's storage", () => {
  const { summary, body, circuit } = JSON.parse(readFileSync("test/fixtures/stored-run-v1.json", "utf8"));
  const run = unpackRun({ summary, body: Buffer.from(body, "base64"), circuit: Buffer.from(circuit, "base64") });
  expect(run).toEqual({ ...readRunFile(FROZEN, "a"), id: summary.id });
});

it("works out the metrics that a file lacks", () => {
  const { cost } = readRunFile(edited({ checksum: undefined, metrics: {} }), "a").metrics;
  expect(cost).toBe(JSON.parse(FROZEN).metrics.cost);
});

it.each([
  ["", "empty-file", "empty"],
  [FROZEN.slice(0, 900), "not-json", "not valid JSON"],
  ["[]", "not-a-run", "not a Diestack run file"],
  [edited({ version: 2, slots: "new" }), "newer-run", "version 2"],
  [edited({ slots: [0] }), "bad-run", "slots has 1 entries"],
  [edited({ activity: [-1] }), "bad-run", "activity[0]"],
  [FROZEN.replace('"seed":7', '"seed":8'), "bad-run", "checksum"],
  [FROZEN.replace('"method":"wire"', '"method":"magic"'), "bad-run", "method must be one of"],
])("says what is wrong with file %#", (text, code, words) => {
  const diagnostic = diagnosticOf(() => readRunFile(text, "a"));
  expect(diagnostic).toMatchObject({ file: "a", code, message: expect.stringContaining(words) });
});

it("refuses a changed file, or reads the same result from it", () => {
  const random = new Random(1);
  const { id, metrics } = readRunFile(FROZEN, "a");
  const read = [];
  for (let trial = 0; trial < 600; trial++) {
    const text = JSON.stringify(mutateJson(JSON.parse(FROZEN), random));
    if (!diagnosticOf(() => readRunFile(text, "a"))) read.push(readRunFile(text, "a"));
  }
  expect(read.length).toBeLessThan(120);
  for (const run of read) expect(run).toMatchObject({ id, metrics });
});

it("without its checksum, refuses a changed file or reads a run that works", () => {
  const random = new Random(2);
  let refused = 0;
  for (let trial = 0; trial < 1200; trial++) {
    const text = JSON.stringify(mutateJson(JSON.parse(edited({ checksum: undefined })), random));
    if (diagnosticOf(() => readRunFile(text, "a"))) {
      refused++;
      continue;
    }
    const run = readRunFile(text, "a");
    expect(evaluatePlacement(runDesign(run), runPlacement(run), run.settings).metrics.cost, text).not.toBeNaN();
    expect(writeBlif(run.netlist), text).not.toContain("undefined");
  }
  expect(refused).toBeGreaterThan(600);
  expect(refused).toBeLessThan(1200);
});

const CUSTOM = readFileSync("test/fixtures/custom-run-v1.json", "utf8");

it("reads the frozen run of a user's own method, which places again once it is given the code", () => {
  const run = readRunFile(CUSTOM, "a");
  expect(run.settings).toMatchObject({ method: "deal", custom: { id: "deal" }, methodOptions: { shift: 3 } });
  const dealt = (shift: number) => run.netlist.cellNames.map((_, cell) => (cell + shift) % 8);
  expect([...run.slots]).toEqual(dealt(3));
  const options = { shift: { min: 0, max: 7, initial: 0, integer: true } };
  const method = { id: "deal", options, run: (_: unknown, { shift }: { shift: number }) => dealt(shift) };
  expect(place(runDesign(run), { ...run.settings, method }).slots).toEqual(run.slots);
});

it("refuses a changed record of a user's own method, or reads a run that can be shown and written again", () => {
  const random = new Random(3);
  const frozen = { ...JSON.parse(CUSTOM), checksum: undefined };
  const { method, custom, methodOptions, ...rest } = frozen.settings;
  let refused = 0;
  for (let trial = 0; trial < 200; trial++) {
    const changed = mutateJson({ method, custom, methodOptions }, random) as object;
    const text = JSON.stringify({ ...frozen, settings: { ...rest, ...changed } });
    if (diagnosticOf(() => readRunFile(text, "a"))) {
      refused++;
      continue;
    }
    const run = readRunFile(text, "a");
    expect(commandLine(run), text).toMatch(/ --method path\/to\/deal.mjs$/);
    expect(JSON.stringify(shownSettings(run.settings)), text).not.toContain("undefined");
    expect(readRunFile(writeRunFile(run), "a"), text).toEqual(run);
  }
  expect(refused).toBeGreaterThan(100);
  expect(refused).toBeLessThan(200);
});
