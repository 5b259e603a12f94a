// Settings are plain data, so they hold only a record of a user's method. Its code is known to the thread that was
// given the object, for as long as that very record lives. No file, link or message can bring it along.
import * as z from "zod";
import { InputError, OptionError } from "../../diagnostics.ts";
import { choiceOption, flagName, flagOption, numberOption } from "../../options.ts";
import type { PlacementMethod } from "../method.ts";
import { PLACEMENT_METHODS } from "../methods.ts";
import { EXTERNAL } from "../score/verdict.ts";

/** What a run keeps of a method of your own. */
export interface CustomRecord {
  readonly id: string;
  /** A hash that tells the method's revisions apart. */
  readonly version: string;
}

/** What an id must look like, so that it is a plain word in a run's name, a command and a file's name. */
export const CUSTOM_ID = /^[a-zA-Z][\w-]{0,39}$/;

/** Whether an id is one that Diestack uses itself. */
export function isBuiltIn(id: string): boolean {
  return [...PLACEMENT_METHODS, EXTERNAL].some((method) => method.id === id);
}

/** The names that can be flags. One that began with "no" would be read as the opposite of another. */
export const OPTION_KEY = /^(?!no[A-Z])[a-z][a-zA-Z\d]{0,39}$/;

/** `coolingRate` → `Cooling rate`. */
export function labelOfKey(key: string): string {
  return key.charAt(0).toUpperCase() + flagName(key).slice(3).replaceAll("-", " ");
}

/** Checks a stored record. */
export const customRecordSchema = z.object({
  id: z
    .string()
    .regex(CUSTOM_ID)
    .refine((id) => !isBuiltIn(id)),
  version: z.string().max(64),
});

const code = new WeakMap<CustomRecord, PlacementMethod>();

/** A record by which `recordedMethod` finds the method again. */
export function recordOf(method: PlacementMethod & CustomRecord): CustomRecord {
  const record = { id: method.id, version: method.version };
  code.set(record, method);
  return record;
}

/** The error for asking to place with a method whose code is not at hand. */
export function needsModule(id: string, file?: string): InputError {
  const message = `the method ${id} is not built in, and a run holds none of its code`;
  const hint = "On the command line, name its module with --method. In the library, pass its object as method.";
  return new InputError({ code: "needs-module", file, message, hint });
}

/** The method of a record. Without its code, this is a stand-in that has the options in `values` and cannot place. */
export function recordedMethod(record: CustomRecord, values: Readonly<Record<string, unknown>> = {}): PlacementMethod {
  const known = code.get(record);
  if (known) return known;
  const { id } = record;
  const options = z.strictObject(
    Object.fromEntries(Object.entries(values).map(([key, value]) => [key, optionHolding(key, value)])),
  );
  const refuse = (): never => {
    throw needsModule(id);
  };
  return { id, label: id, summary: "A method of your own.", citation: null, options, run: refuse, refine: refuse };
}

function optionHolding(key: string, initial: unknown): z.ZodType {
  if (!OPTION_KEY.test(key)) throw new OptionError("methodOptions", "has a name that no option can have");
  const text = { label: labelOfKey(key), help: "" };
  if (typeof initial === "number") return numberOption({ ...text, min: initial, max: initial, initial });
  if (typeof initial === "string") return choiceOption({ ...text, choices: [initial], initial });
  return flagOption({ ...text, initial: initial === true });
}
