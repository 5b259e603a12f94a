import * as z from "zod";
import { OptionError } from "./diagnostics.ts";

/** What users are told about an option. */
export interface OptionText {
  readonly label: string;
  /** One sentence. */
  readonly help: string;
  readonly unit?: string;
  /** Set for a temperature in K that is no difference, which a form may show in another unit. */
  readonly isTemperature?: boolean;
}

/** One option, as command-line flags and forms show it. */
export type OptionField = OptionText & { readonly key: string } & OptionShape;

type OptionShape =
  | {
      readonly type: "number";
      readonly min: number;
      readonly max: number;
      readonly integer: boolean;
      /** Set for a limit, which may be "none" in place of a number. */
      readonly orNone?: boolean;
      readonly initial: number | "none";
    }
  | { readonly type: "choice"; readonly choices: readonly string[]; readonly initial: string }
  | { readonly type: "flag"; readonly initial: boolean };

/** A schema carries its description under a shared symbol, which every loaded copy of the library can read. */
const FIELD = Symbol.for("diestack.option");

function described<Schema extends object>(schema: Schema, field: OptionText & OptionShape): Schema {
  return Object.defineProperty(schema, FIELD, { value: field });
}

/** The description of an option that was made with one of the functions below. */
export function optionField(option: unknown): (OptionText & OptionShape) | undefined {
  return (option as { [FIELD]?: OptionText & OptionShape } | null | undefined)?.[FIELD];
}

/** An option that takes a number within a range. */
export function numberOption(
  field: OptionText & { min: number; max: number; initial: number; integer?: boolean },
): z.ZodDefault<z.ZodNumber> {
  const { min, max, initial, integer = false, unit } = field;
  const error = `must be a ${integer ? "whole " : ""}number from ${min} to ${max}${unit ? ` ${unit}` : ""}`;
  const bounded = z.number({ error }).min(min, { error }).max(max, { error });
  const schema = (integer ? bounded.int({ error }) : bounded).default(initial);
  return described(schema, { ...field, type: "number", integer });
}

/** A number that limits something, or "none" for no limit. */
export function limitOption(
  field: OptionText & { min: number; max: number; initial: number | "none" },
): z.ZodType<number | "none", number | "none" | undefined> {
  const { min, max, initial, unit } = field;
  const error = `must be a number from ${min} to ${max}${unit ? ` ${unit}` : ""}, or none`;
  const bounded = z.number({ error }).min(min, { error }).max(max, { error });
  const schema = z.union([bounded, z.literal("none")], { error }).default(initial);
  return described(schema, { ...field, type: "number", integer: false, orNone: true });
}

/** An option that takes one of some names. */
export function choiceOption<const Choice extends string>(
  field: OptionText & { choices: readonly Choice[]; initial: NoInfer<Choice> },
): z.ZodType<Choice, Choice | undefined> & z.core.$ZodDefault {
  const error = `must be one of ${field.choices.join(", ")}`;
  const schema = z.literal(field.choices, { error }).default(() => field.initial);
  return described(schema, { ...field, type: "choice" });
}

/** An option that is on or off. */
export function flagOption(field: OptionText & { initial: boolean }): z.ZodDefault<z.ZodBoolean> {
  const schema = z.boolean({ error: "must be true or false" }).default(field.initial);
  return described(schema, { ...field, type: "flag" });
}

/** The options of `schema` that were made with the functions above, in order. */
export function describeOptions(schema: z.ZodObject): OptionField[] {
  return Object.entries<object>(schema.shape).flatMap(([key, option]) => {
    const field = optionField(option);
    return field ? [{ key, ...field }] : [];
  });
}

/** `viaCost` → `--via-cost`. */
export function flagName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Fills in defaults, or throws an `OptionError` that names the option and its range. */
export function parseOptions<Schema extends z.ZodObject>(schema: Schema, given: unknown): z.output<Schema> {
  const result = schema.safeParse(given ?? {}, { reportInput: true });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  if (issue.code === "unrecognized_keys") {
    throw new OptionError(issue.keys[0], `is not an option here; there are ${Object.keys(schema.shape).join(", ")}`);
  }
  const value = typeof issue.input === "number" ? String(issue.input) : JSON.stringify(issue.input);
  throw new OptionError(issue.path.join(".") || "options", `${issue.message}, not ${value}`);
}

/** A heading such as "Wirelength (slots)". A plain count has no unit, and gets none. */
export function labelWithUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}
