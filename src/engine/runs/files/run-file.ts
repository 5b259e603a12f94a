import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { designWithActivity } from "../../netlist/design.ts";
import { MOST_FILE_BYTES } from "../../netlist/limits.ts";
import { slotCount } from "../../place/grid.ts";
import { METRIC_KEYS, type Metrics, TRUE_METRIC_KEYS } from "../../place/metrics/metrics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { runWiring } from "../routed-run.ts";
import { createRun, type Run } from "../run.ts";
import { circuitJson, circuitSchema, netlistOfJson } from "../../read/circuit-json.ts";
import { readJson } from "../../io/json.ts";
import { runHistory } from "./history-part.ts";
import {
  activityOfJson,
  checkFields,
  createdAtSchema,
  originSchema,
  refuseNewerRun,
  ROWS_RUN_FORMAT,
  settingsOfJson,
  settingsSchema,
  togglesSchema,
} from "./run-fields.ts";
import { RUN_FORMAT, RUN_VERSION, runJsonWithoutCircuit } from "./run-json.ts";
import { unpackNumbers } from "../../io/packed-numbers.ts";

const headSchema = z.looseObject({ format: z.literal(RUN_FORMAT), version: z.unknown() });

const runSchema = z.object({
  version: z.literal(RUN_VERSION),
  name: z.string(),
  createdAt: createdAtSchema,
  checksum: z.string().optional(),
  origin: originSchema,
  settings: settingsSchema,
  metrics: z.record(z.string(), z.number().nullable()),
  slots: z.array(z.int().min(0)),
  activity: togglesSchema,
  parts: z.record(z.string(), z.unknown()).default({}),
  circuit: circuitSchema,
});

/**
 * The text of a run file. JSON with a line for each field. Throws an `InputError` if it would be too large to read
 * again.
 */
export function writeRunFile(run: Run): string {
  const fields = Object.entries({ ...runJsonWithoutCircuit(run), circuit: circuitJson(run.netlist) });
  const lines = fields.map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  if (lines.reduce((sum, line) => sum + line.length, 0) > MOST_FILE_BYTES) {
    const message = `the run needs a file over the limit of ${MOST_FILE_BYTES >> 20} MB`;
    throw new InputError({ code: "too-large", message, hint: "Write its cells as CSV instead." });
  }
  return `{\n${lines.join(",\n")}\n}\n`;
}

/**
 * Reads a run file. Throws an `InputError` for a file that is damaged, too large, from a newer release, or no run file
 * at all.
 */
export function readRunFile(text: string, file: string): Run {
  return runOfJson(readJson(text, file, z.unknown(), "bad-run"), file);
}

/** The run in a parsed run file. Throws an `InputError`, which names `file`, if it is not a sound one. */
export function runOfJson(json: unknown, file: string): Run {
  const head = headSchema.safeParse(json);
  if (!head.success) {
    if (z.object({ format: z.literal(ROWS_RUN_FORMAT) }).safeParse(json).success) {
      const hint = "Open it in the app, or give it to diestack compare, rerun or score.";
      throw new InputError({ code: "rows-run", file, message: "this is a run on rows, not one on slots", hint });
    }
    const hint = "A run file comes from Download run in the app, or from diestack place --out.";
    throw new InputError({ code: "not-a-run", file, message: "this is not a Diestack run file", hint });
  }
  refuseNewerRun(head.data.version, RUN_VERSION, file);
  try {
    return checkedRun(checkFields(runSchema, json));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { code, message, hint = "Copy or write the file again." } = error.diagnostic;
    const verdict = code === "bad-settings" ? "cannot be used" : "is damaged";
    throw new InputError({ code: "bad-run", file, message: `the run file ${verdict}: ${message}`, hint });
  }
}

type StoredSettings = z.output<typeof settingsSchema>;

/** Earlier releases wrote `start` as a plain list, which needs no unpacking. */
function withStartUnpacked({ packedStart, ...settings }: StoredSettings, slots: readonly number[]): StoredSettings {
  if (packedStart === undefined) return settings;
  try {
    const changes = unpackNumbers(z.string().parse(packedStart), new Uint16Array(slots.length));
    return { ...settings, start: slots.map((slot, cell) => slot ^ changes[cell]) };
  } catch {
    throw new InputError({ code: "bad-run", message: "settings.packedStart does not hold a slot for each cell" });
  }
}

function checkedRun(json: z.output<typeof runSchema>): Run {
  const { name, createdAt, checksum, origin, parts, circuit, metrics, slots, activity } = json;
  const fault = (message: string): InputError => new InputError({ code: "bad-run", message });
  const netlist = netlistOfJson(circuit);
  const settings = settingsOfJson(withStartUnpacked(json.settings, slots));
  const design = designWithActivity(netlist, activityOfJson(activity, netlist));
  const cellCount = netlist.cellNames.length;
  if (slots.length !== cellCount) throw fault(`slots has ${slots.length} entries for ${cellCount} cells`);
  if (settings.start && settings.start.length !== cellCount)
    throw fault(`settings.start has ${settings.start.length} entries for ${cellCount} cells`);
  const stray = slots.findIndex((slot) => slot >= slotCount(settings.grid));
  if (stray >= 0) throw fault(`slots[${stray}] is outside the grid`);
  const content = { settings: json.settings, metrics, slots, activity, circuit: contentHash(circuit) };
  if (checksum !== undefined && checksum !== contentHash(content))
    throw fault("its content does not match its checksum");
  const results = { slots: Uint16Array.from(slots), metrics: completeMetrics(metrics) };
  runWiring({ netlist, settings, slots: results.slots, parts });
  runHistory({ netlist, settings, slots: results.slots, parts });
  return createRun({ design, settings, name, createdAt, origin, parts, ...results });
}

/**
 * The stored metrics, or undefined if any is missing, as in a file older than a metric. All are then worked out afresh.
 */
function completeMetrics(given: Readonly<Record<string, number | null>>): Metrics | undefined {
  const keys = [...METRIC_KEYS, ...("dieSideUm" in given ? TRUE_METRIC_KEYS : [])];
  const usable = (key: string): boolean =>
    typeof given[key] === "number" || (given[key] === null && (key === "period" || key === "retimedPeriod"));
  return keys.every(usable)
    ? (Object.fromEntries(keys.map((key) => [key, given[key]])) as unknown as Metrics)
    : undefined;
}
