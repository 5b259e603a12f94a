import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { storedNetlistSchema, storedResultSchema, withNetlist } from "../../src/app/session/stored-rows.ts";
import { editedStacksSchema, importedStackSchema } from "../../src/app/session/stored-stacks.ts";
import {
  draftSchema,
  entriesSchema,
  fileOf,
  fileSchema,
  requestOf,
  storedCircuitSchema,
  storedGraphSchema,
} from "../../src/app/session/stored-work.ts";
import { readDraft, readEntries } from "../../src/app/state/draft.ts";
import { InputError, OptionError } from "../../src/engine/diagnostics.ts";
import { Random } from "../../src/engine/numeric/random.ts";
import { rowsOptionsSchema } from "../../src/engine/rows/rows.ts";
import { readRowsRunFile } from "../../src/engine/runs/rows/rows-run-file.ts";
import { buildStack } from "../../src/engine/thermal/description.ts";
import { readGraph } from "../../src/engine/timing/files/read-graph.ts";
import { RowsService } from "../../workers/rows/service.ts";
import { mutateJson } from "../helpers/mutate-json.ts";

const fixture = (name: string): string => readFileSync(`test/fixtures/${name}`, "utf8");

/** The values of the one tab in a fixture that `dumpStorage` wrote, by key. */
function recordsOf(name: string) {
  const { databases } = JSON.parse(fixture(name), (_, value) =>
    value?.$type ? new globalThis[value.$type](Uint8Array.from(Buffer.from(value.base64, "base64")).buffer) : value,
  );
  return Object.fromEntries(databases[0].stores[1].values.map(({ key, value }) => [key, value]));
}

const WORK = recordsOf("session-v1.json");
const ROWS = recordsOf("rows-session-v1.json");

/** Opens the records of Rows as a reload does. Undefined if they are passed over or refused. */
async function reopenRows(records) {
  const service = new RowsService();
  const file = fileSchema.safeParse(records["rows-case"]).data;
  const result = storedResultSchema.safeParse(records["rows-result"]).data;
  const read = file && (await service.readCase(fileOf(file)));
  if (!read || "error" in read || !result) return undefined;
  const open = withNetlist(read, storedNetlistSchema.safeParse(records["rows-netlist"]).data);
  const event = await service.check(open.rowsCase, fileOf(result.file));
  return "error" in event ? undefined : { open, outcome: event.outcome, options: result.options };
}

test("the frozen records of Rows open as the run that they were made from", async () => {
  const run = readRowsRunFile(fixture("netlist-rows-run-v1.json"), "run.json");
  const { open, outcome, options } = await reopenRows(ROWS);
  expect([open.rowsCase.circuit, open.start, options]).toEqual([run.rowsCase.circuit, run.start, run.settings]);
  expect([outcome.placement, outcome.score]).toEqual([run.placement, run.score]);
  expect(outcome.heat.maxTemperature).toBeGreaterThan(run.rowsCase.circuit.technology.ambientK);
});

test("changed records of Rows are passed over or refused, or show temperatures that are numbers", async () => {
  const random = new Random(1);
  const opened = [];
  for (const key of ["rows-case", "rows-netlist", "rows-result"])
    for (let trial = 0; trial < 25; trial++)
      opened.push(await reopenRows({ ...ROWS, [key]: mutateJson(ROWS[key], random) }));
  expect(opened).toContain(undefined);
  const hottest = opened.flatMap((work) => work?.outcome.heat?.maxTemperature ?? []);
  expect(hottest.length).toBeGreaterThan(0);
  expect(hottest.filter((kelvin) => !Number.isFinite(kelvin))).toEqual([]);
});

const { circuit, origin } = JSON.parse(fixture("run-v1.json"));
const buildStacks = ({ original, edited = original }) => [original, edited].map((stack) => buildStack(stack));

test.each([
  ["circuit", WORK.circuit, storedCircuitSchema, requestOf],
  ["circuit of a run", { ...WORK.circuit, source: { kind: "run", circuit, origin } }, storedCircuitSchema, requestOf],
  ["form of Place", WORK.settings, draftSchema, readDraft],
  ["form of Rows", ROWS["rows-options"], entriesSchema, (entries) => readEntries(rowsOptionsSchema, entries)],
  ["graph", WORK.graph, storedGraphSchema, ({ text, name }) => readGraph(text, name)],
  ["imported stack", WORK["imported-stack"], importedStackSchema, buildStacks],
  ["edited stack", WORK["edited-stacks"], editedStacksSchema, (all) => all.map(([, stack]) => buildStack(stack))],
])("a tab's changed %s is passed over, can be used, or is refused with a reason", async (_, frozen, schema, use) => {
  await use(schema.parse(frozen));
  const random = new Random(1);
  const passed = Array.from({ length: 100 }, () => schema.safeParse(mutateJson(frozen, random)).data).filter(Boolean);
  expect(passed.length).toBeGreaterThan(0);
  expect(passed.length).toBeLessThan(100);
  for (const record of passed) {
    try {
      await use(record);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof OptionError)) throw error;
    }
  }
});
