import * as z from "zod";
import { OptionError } from "./diagnostics.ts";

/** What users are told about an option. */
interface OptionText {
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

const fields = new WeakMap<object, OptionText & OptionShape>();

export function numberOption(
  field: OptionText & { min: number; max: number; initial: number; integer?: boolean },
): z.ZodDefault<z.ZodNumber> {
  const { min, max, initial, integer = false, unit } = field;
  const error = `must be a ${integer ? "whole " : ""}number from ${min} to ${max}${unit ? ` ${unit}` : ""}`;
  const bounded = z.number({ error }).min(min, { error }).max(max, { error });
  const schema = (integer ? bounded.int({ error }) : bounded).default(initial);
  fields.set(schema, { ...field, type: "number", integer });
  return schema;
}

/** A number that limits something, or "none" for no limit. */
export function limitOption(
  field: OptionText & { min: number; max: number; initial: number | "none" },
): z.ZodType<number | "none", number | "none" | undefined> {
  const { min, max, initial, unit } = field;
  const error = `must be a number from ${min} to ${max}${unit ? ` ${unit}` : ""}, or none`;
  const bounded = z.number({ error }).min(min, { error }).max(max, { error });
  const schema = z.union([bounded, z.literal("none")], { error }).default(initial);
  fields.set(schema, { ...field, type: "number", integer: false, orNone: true });
  return schema;
}

export function choiceOption<const Choice extends string>(
  field: OptionText & { choices: readonly Choice[]; initial: NoInfer<Choice> },
): z.ZodType<Choice, Choice | undefined> & z.core.$ZodDefault {
  const error = `must be one of ${field.choices.join(", ")}`;
  const schema = z.literal(field.choices, { error }).default(() => field.initial);
  fields.set(schema, { ...field, type: "choice" });
  return schema;
}

export function flagOption(field: OptionText & { initial: boolean }): z.ZodDefault<z.ZodBoolean> {
  const schema = z.boolean({ error: "must be true or false" }).default(field.initial);
  fields.set(schema, { ...field, type: "flag" });
  return schema;
}

/** The options of `schema` that were made with the functions above, in order. */
export function describeOptions(schema: z.ZodObject): OptionField[] {
  return Object.entries<object>(schema.shape).flatMap(([key, option]) => {
    const field = fields.get(option);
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
