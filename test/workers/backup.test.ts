import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NO_PROGRESS } from "../../src/engine/classroom/files/progress-json.ts";
import { InputError } from "../../src/engine/diagnostics.ts";
import { Random } from "../../src/engine/numeric/random.ts";
import { packRun } from "../../src/engine/runs/files/packed-run.ts";
import { unpackRun } from "../../src/engine/runs/files/unpack-run.ts";
import { readRunFile } from "../../src/engine/runs/files/run-file.ts";
import { defaultRunName } from "../../src/engine/runs/origin.ts";
import { packRowsRun } from "../../src/engine/runs/rows/packed-rows-run.ts";
import { readRowsRunFile } from "../../src/engine/runs/rows/rows-run-file.ts";
import { readBackup, writeBackup } from "../../workers/backup/backup-file.ts";
import { mergeProgress, mergeRun } from "../../workers/backup/merge.ts";
import { mutateJson } from "../helpers/mutate-json.ts";

const FROZEN = readFileSync("test/fixtures/backup-v1.diestack-backup");
const CONTENT = gunzipSync(FROZEN);
const INDEX = JSON.parse(CONTENT.subarray(0, CONTENT.indexOf("\n")).toString());
const read = (bytes, mostBytes?) => readBackup(new File([bytes], "a.diestack-backup"), mostBytes);
const withIndex = (index) =>
  gzipSync(Buffer.concat([Buffer.from(JSON.stringify(index)), CONTENT.subarray(CONTENT.indexOf("\n"))]));
const fixtureRun = (name) => readRunFile(readFileSync(`test/fixtures/${name}`, "utf8"), name);
const throughFile = async (values) =>
  (await read(await writeBackup({ runs: [], local: {}, tabs: [{ changedAt: 1, values }] }))).tabs[0].values;

test.each([
  ["as written", FROZEN],
  ["unzipped", CONTENT],
])("the frozen backup opens whole, %s", async (_, bytes) => {
  const { runs, local, tabs, unread } = await read(bytes);
  expect(unread).toEqual([]);
  expect(runs.map(unpackRun)).toEqual([
    { ...fixtureRun("run-v1.json"), name: "My best" },
    fixtureRun("history-run-v1.json"),
  ]);
  expect(runs.map(({ summary }) => summary.pinned)).toEqual([true, false]);
  expect(local).toMatchObject({
    "diestack.theme": "dark",
    "diestack.progress": readFileSync("test/fixtures/progress-v1.json", "utf8"),
  });
  const circuit = tabs[0].values.get("circuit");
  expect(new TextDecoder().decode(circuit.source.files[0].bytes)).toMatch(/^\.model wire\n[^]*\.end\n$/);
});

test("whatever a tab stores comes back the same", async () => {
  const values = [fc.string(), fc.boolean(), fc.integer(), fc.constantFrom(null, undefined, NaN, -Infinity, 0.1)];
  const anything = fc.anything({ values, withMap: true, withSet: true, withTypedArray: true, maxDepth: 3 });
  await fc.assert(
    fc.asyncProperty(anything, async (value) => {
      expect(await throughFile(new Map([["key", value]]))).toEqual(new Map([["key", value]]));
    }),
    { seed: 1, numRuns: 60 },
  );
  const file = (await throughFile(new Map([["file", new File(["text"], "a.blif")]]))).get("file");
  expect([file.name, await file.text()]).toEqual(["a.blif", "text"]);
});

test("what is no sound backup is refused with its reason", async () => {
  await expect(read("")).rejects.toThrow("is not a backup");
  await expect(read(readFileSync("test/fixtures/run-v1.json"))).rejects.toThrow("is not a backup");
  await expect(read(CONTENT.subarray(0, -1))).rejects.toThrow("cut short");
  await expect(read(withIndex({ ...INDEX, version: 2 }))).rejects.toThrow("newer release");
  await expect(read(withIndex({ ...INDEX, local: { "another app": "" } }))).rejects.toThrow("local");
  await expect(read(FROZEN, FROZEN.length - 1)).rejects.toThrow("limit");
  await expect(read(FROZEN, CONTENT.length - 1)).rejects.toThrow("limit");
  await expect(writeBackup(await read(FROZEN), 1000)).rejects.toThrow("limit");
});

test("a run that cannot be read is named, and the rest are read", async () => {
  const { runs, unread } = await read(
    withIndex({ ...INDEX, runs: [{ ...INDEX.runs[0], body: INDEX.runs[0].circuit }, INDEX.runs[1]] }),
  );
  expect([runs.length, unread]).toEqual([1, ["My best"]]);
});

test("a mutated backup is read or refused, and a changed byte never changes what is read", async () => {
  const random = new Random(1);
  const original = await read(FROZEN);
  const faults = [];
  const refused = (error) => void faults.push(error);
  for (let round = 0; round < 80; round++) {
    const mutated = await read(withIndex(mutateJson(INDEX, random))).catch(refused);
    mutated?.runs.forEach(unpackRun);
    const bytes = Uint8Array.from(FROZEN);
    bytes[random.below(bytes.length)] ^= 1 << random.below(8);
    expect((await read(bytes).catch(refused)) ?? original).toEqual(original);
  }
  expect(faults.length).toBeGreaterThan(100);
  expect(faults.filter((error) => !(error instanceof InputError))).toEqual([]);
});

test("a run that both have keeps every part, a pin, and a name that the user gave", () => {
  const run = fixtureRun("run-v1.json");
  const copy = (name, pinned, parts) => {
    const packed = packRun({ ...run, name, parts });
    return { ...packed, summary: { ...packed.summary, pinned } };
  };
  const restored = copy("There", true, { both: "there", theirs: 1 });
  const merged = mergeRun(copy("Here", false, { both: "here", ours: 1 }), restored);
  expect(merged.summary).toMatchObject({ name: "Here", pinned: true });
  expect(unpackRun(merged).parts).toEqual({ both: "here", ours: 1, theirs: 1 });
  const unnamed = copy(defaultRunName(restored.summary.circuitName, run.settings), false, {});
  expect(mergeRun(unnamed, restored).summary.name).toBe("There");
});

test("progress keeps the better answer of each screen, and every lesson", () => {
  const [here, there] = [{ numbers: [1] }, { numbers: [2] }];
  const only = { answers: [here], solved: [true], screen: 0 };
  const own = {
    ...NO_PROGRESS,
    work: { ours: only, both: { answers: [here, here, here, {}], solved: [true], screen: 3 } },
  };
  const both = { answers: [there, there, there, there, there], solved: [true, true], screen: 0 };
  expect(mergeProgress(own, { ...NO_PROGRESS, student: "Seat 4", work: { theirs: only, both } })).toEqual({
    ...NO_PROGRESS,
    student: "Seat 4",
    work: {
      ours: only,
      theirs: only,
      both: { answers: [here, there, here, there, there], solved: [true, true, false, false, false], screen: 3 },
    },
  });
});

test("runs on rows come back with their names and pins, and a damaged one is named", async () => {
  const packed = packRowsRun(readRowsRunFile(readFileSync("test/fixtures/rows-run-v1.json", "utf8"), "a"));
  const mine = { ...packed.summary, name: "Mine", pinned: true };
  const damaged = { summary: { ...mine, id: "other", name: "Torn" }, body: packed.body.slice(0, 99) };
  const rowsRuns = [{ ...packed, summary: mine }, damaged];
  const back = await read(await writeBackup({ runs: [], rowsRuns, local: {}, tabs: [] }));
  expect([back.rowsRuns?.map(({ summary }) => summary), back.unread]).toEqual([[mine], ["Torn"]]);
  expect((await read(FROZEN)).rowsRuns).toEqual([]);
});
