import * as z from "zod";
import { type Diagnostic, InputError } from "../diagnostics.ts";
import { quote, WarningList, WARNINGS_PER_CODE } from "../netlist/warning-list.ts";
import { lineAt } from "./text-lines.ts";
import { type UnknownKey, unknownKeys } from "./unknown-keys.ts";

/** Far above any real file, and below what a JavaScript string can hold. */
const MOST_CHARACTERS = 256 * 1024 * 1024;

/** How a reader of JSON tells of lesser faults. */
export interface JsonOptions {
  /** Hears of each key that the format does not have, and of the nearest that it has. The key is ignored. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** Parses JSON and checks it against `schema`. A fault is an `InputError` with `code` that names the field. */
export function readJson<Schema extends z.ZodType>(
  text: string,
  file: string,
  schema: Schema,
  code: string,
  { onWarning }: JsonOptions = {},
): z.output<Schema> {
  if (text.length > MOST_CHARACTERS)
    throw new InputError({ code: "too-large", file, message: "is larger than 256 MB" });
  const json = parse(text.replace(/^\uFEFF/, ""), file);
  const result = schema.safeParse(json);
  if (result.success) {
    if (onWarning) for (const warning of keyWarnings(unknownKeys(json, schema), text, file)) onWarning(warning);
    return result.data;
  }
  const [{ path, message }] = result.error.issues;
  const field = fieldName(path);
  const misspelt = unknownKeys(json, schema).find((unknown) => fieldName([...unknown.path, unknown.nearest]) === field);
  const hint = misspelt && `Is the unknown key ${quote(misspelt.key)} meant to be ${quote(misspelt.nearest)}?`;
  // A message of ours goes on from the field's name, while one of Zod's is a sentence of its own.
  const fault = /^(Invalid|Too|Unrecognized) /.test(message) ? `: ${message}` : ` ${message}`;
  throw new InputError({ code, file, message: `${field || "the file"}${fault}`, ...(hint && { hint }) });
}

/** Such as `layers[0].name`. */
function fieldName(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "");
}

/** A warning for each of the first few keys. It has a line if `text` shows which. */
export function keyWarnings(unknown: readonly UnknownKey[], text: string, file: string): Diagnostic[] {
  const warnings = new WarningList();
  for (const [index, { key, path, known, nearest, count }] of unknown.entries()) {
    const where = (path.length > 0 ? ` in ${fieldName(path)}` : "") + (count > 1 ? ` and ${count - 1} more` : "");
    const message = `unknown key ${quote(key)}${where} is ignored; the nearest known key is ${quote(nearest)}`;
    const line = index < WARNINGS_PER_CODE ? keyLine(text, key, count) : undefined;
    warnings.add({ code: "unknown-key", file, line, message, hint: `The keys there are ${known.join(", ")}.` });
  }
  return warnings.toArray();
}

/** The line on which a key first stands. Unknown if the text has it more than `count` times, as some are then right. */
function keyLine(text: string, key: string, count: number): number | undefined {
  const parts = text.split(JSON.stringify(key), count + 2);
  return parts.length === count + 1 ? lineAt(text, parts[0].length) : undefined;
}

function parse(text: string, file: string): unknown {
  if (text.trim() === "") throw new InputError({ code: "empty-file", file, message: "the file is empty" });
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const position = faultPosition(text, reason);
    throw new InputError({
      code: "not-json",
      file,
      line: position < 0 ? undefined : lineAt(text, position),
      message: `is not valid JSON: ${reason.replace(/, (\.\.\.)?"[^]*|\n[^]*/, "")}`,
      hint: "JSON has double quotes, and no comments, trailing commas, NaN or Infinity.",
    });
  }
}

/** V8 gives either a position, or the text up to ten characters on each side of it. −1 if the reason has neither. */
function faultPosition(text: string, reason: string): number {
  const [, token, cut, excerpt] = /^Unexpected token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(reason) ?? [];
  if (excerpt === undefined) return Number(/position (\d+)/.exec(reason)?.[1] ?? -1);
  return cut ? text.indexOf(excerpt) + 10 : excerpt.indexOf(token);
}

/** A schema for a number in a closed range, whose error states the range. */
export function between(min: number, max: number): z.ZodNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}
