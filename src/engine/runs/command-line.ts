import { LIBRARY_SAMPLE_FILE } from "../netlist/samples/catalogue.ts";
import type * as z from "zod";
import { activitySchema } from "../netlist/activity-options.ts";
import { describeOptions, flagName } from "../options.ts";
import { formatGrid } from "../place/grid.ts";
import { keysToState } from "../place/method.ts";
import { commonOptionsSchema, methodOf } from "../place/place.ts";
import { verilogFlags } from "../read/verilog/settings.ts";
import { technologySchema } from "../thermal/technology.ts";
import type { Run } from "./run.ts";
import { circuitName } from "../io/source-file.ts";
import { isExternal } from "../place/score/verdict.ts";

/** The name that a run's file is offered under. */
export function runFileName({ name }: Pick<Run, "name">): string {
  const stem = name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  return `${Array.from(stem).slice(0, 60).join("") || "circuit"}.run.json`;
}

/** Whether some input was in no file that could be named, so that the command starts from the run's own file. */
export function needsRunFile(run: Pick<Run, "name" | "origin" | "settings">): boolean {
  const { origin, settings } = run;
  if (origin.source.kind === "files" && origin.source.names.length === 0) return true;
  if (settings.custom) return true;
  if (settings.fixed.length > 0 && origin.fixedFile === undefined) return true;
  if (settings.start && origin.startFile === undefined) return true;
  if (isExternal(settings) && settings.scored?.file === undefined) return true;
  // A terminal acts on control characters even between quotes.
  return placeWords(run).some((word) => /[\p{Cc}\p{Cf}]/u.test(word));
}

/**
 * The command that makes the run again, quoted for a POSIX shell. Options at their defaults are left out. For a placement
 * made elsewhere, it is the command that scores it.
 */
export function commandLine(run: Pick<Run, "name" | "origin" | "settings">): string {
  const words = needsRunFile(run) ? [isExternal(run.settings) ? "score" : "rerun", runFileName(run)] : placeWords(run);
  // A run does not know where the module is, so the path is one for the user to fill in.
  if (run.settings.custom) words.push("--method", `path/to/${run.settings.method}.mjs`);
  return ["diestack", ...words].map(quoteWord).join(" ");
}

function placeWords({ origin, settings }: Pick<Run, "name" | "origin" | "settings">): string[] {
  const { source } = origin;
  const method = methodOf(settings);
  const { scored } = settings;
  const flag = (name: string, value: string | undefined): string[] => (value === undefined ? [] : [name, value]);
  return [
    scored ? "score" : "place",
    ...(source.kind === "sample" ? [`sample:${source.id}:${source.size}`] : source.names.map(asPath)),
    ...(scored?.file === undefined ? [] : [asPath(scored.file)]),
    ...flag("--name", scored?.name === circuitName(scored?.file ?? "") ? undefined : scored?.name),
    ...flag("--top", origin.top),
    ...verilogFlags(origin.verilog),
    ...(origin.sweep ? ["--sweep"] : []),
    ...(origin.keep ?? []).flatMap((pattern) => ["--keep", pattern]),
    ...changedFlags(activitySchema, origin),
    ...origin.inputs.flatMap(([name, probability]) => ["--input", `${name}=${probability}`]),
    ...flag("--activity", origin.activityFile),
    ...flag("--grid", formatGrid(settings.grid)),
    ...flag("--method", scored ? undefined : settings.method),
    ...flag("--fix", settings.fixed.length > 0 ? origin.fixedFile : undefined),
    ...flag("--start", settings.start && origin.startFile),
    ...changedFlags(method.options, settings.methodOptions, keysToState(method, settings.methodOptions)),
    ...changedFlags(commonOptionsSchema, settings),
    ...changedFlags(technologySchema, settings.technology),
  ];
}

/** Keeps a file from being taken for a flag or a sample. */
function asPath(name: string): string {
  return /^(-|sample:)/.test(name) && name !== LIBRARY_SAMPLE_FILE ? `./${name}` : name;
}

function changedFlags(schema: z.ZodObject, values: object, stated: readonly string[] = []): string[] {
  const given = new Map<string, number | string | boolean>(Object.entries(values));
  return describeOptions(schema).flatMap(({ key, type, initial }) => {
    const value = given.get(key) ?? initial;
    if (value === initial && !stated.includes(key)) return [];
    if (type !== "flag") return [flagName(key), String(value)];
    return [value ? flagName(key) : `--no-${flagName(key).slice(2)}`];
  });
}

/** Backslashes go outside the quotes too, because fish reads them as escapes inside. */
function quoteWord(word: string): string {
  return /^[\w./:+-][\w./:=+-]*$/.test(word) ? word : `'${word.replace(/['\\]/g, "'\\$&'")}'`;
}
