// What the run files and the link have in common.
import * as z from "zod";
import { InputError, OptionError } from "../../diagnostics.ts";
import { MOST_TOGGLES } from "../../netlist/activity-options.ts";
import { CELL_KIND_NAMES, type Netlist } from "../../netlist/netlist.ts";
import { customRecordSchema } from "../../place/custom/custom-record.ts";
import { type PlaceSettings, resolvePlaceOptions } from "../../place/place.ts";
import { verilogSettingsSchema } from "../../read/verilog/settings.ts";
import { verdictSchema } from "../../place/score/verdict.ts";

const probability = z.number().min(0).max(1);
const values = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));
const coordinate = z.int().min(0);

/** The `format` field of the file of a run on rows. */
export const ROWS_RUN_FORMAT = "diestack-rows-run";

/** Checks a run's time, up to the last moment that a `Date` can hold. */
export const createdAtSchema = z.number().min(0).max(8.64e15);

/** Checks the record of where a run's circuit came from. */
export const originSchema = z.object({
  source: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("sample"), id: z.string(), size: z.int() }),
    z.object({ kind: z.literal("files"), names: z.array(z.string()) }),
  ]),
  top: z.string().optional(),
  verilog: verilogSettingsSchema.optional(),
  sweep: z.boolean(),
  keep: z.array(z.string()).optional(),
  inputProbability: probability,
  inputs: z.array(z.tuple([z.string(), probability])),
  activityFile: z.string().optional(),
  fixedFile: z.string().optional(),
  startFile: z.string().optional(),
  title: z.string().optional(),
  retimed: z.boolean().optional(),
});

/** Checks a list of switching activities, one for each net. */
export const togglesSchema = z.array(z.number().min(0).max(MOST_TOGGLES));

/** Only the shape: the options' own schemas check the values, and fill in any that were added since. */
export const settingsSchema = z.looseObject({
  grid: z.object({ x: z.number(), y: z.number(), z: z.number() }),
  method: z.string(),
  custom: customRecordSchema.optional(),
  methodOptions: values,
  technology: values,
  start: z.array(coordinate).optional(),
  scored: verdictSchema.optional(),
  fixed: z.array(
    z.object({
      name: z.string(),
      kind: z.enum(CELL_KIND_NAMES).optional(),
      x: coordinate.optional(),
      y: coordinate.optional(),
      z: coordinate,
    }),
  ),
});

/** Stored settings, checked against today's options. Throws an `InputError` if they do not fit. */
export function settingsOfJson(json: z.output<typeof settingsSchema>): PlaceSettings {
  try {
    return resolvePlaceOptions(json);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const hint = "It may come from a newer release of Diestack.";
    throw new InputError({ code: "bad-settings", message: `the setting ${error.message}`, hint });
  }
}

/** Stored activities as an array. Throws an `InputError` unless there is one for each net. */
export function activityOfJson(toggles: readonly number[], { netNames }: Netlist): Float64Array {
  if (toggles.length === netNames.length) return Float64Array.from(toggles);
  const message = `activity has ${toggles.length} entries for ${netNames.length} nets`;
  throw new InputError({ code: "bad-activity", message });
}

/** Throws an `InputError` that names the first field at fault. */
export function checkFields<Schema extends z.ZodType>(schema: Schema, json: unknown): z.output<Schema> {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError({ code: "bad-field", message: `${z.core.toDotPath(path) || "the whole"}: ${message}` });
}

/** Throws an `InputError` if a run file's version is above the `known` one. */
export function refuseNewerRun(version: unknown, known: number, file: string): void {
  if (typeof version !== "number" || version <= known) return;
  const message = `the run file has version ${version}, and this release reads only version ${known}`;
  throw new InputError({ code: "newer-run", file, message, hint: "Update Diestack." });
}
