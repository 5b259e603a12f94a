// What a run records of a placement that was made elsewhere, and how that is worded.
import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import type { PlacementMethod } from "../method.ts";

/** The rules that a placement can break, each with what users see it called. */
export const RULES = {
  overfull: "Overfull slots",
  underfull: "Underfull slots",
  missing: "Missing cells",
  unknown: "Unknown cells",
  duplicate: "Cells listed twice",
  outside: "Cells outside the grid",
  fractional: "Fractional slots",
  negative: "Negative slots",
  fixed: "Fixed cells moved",
  pinned: "Pinned ports off their edge",
} as const;

/** One rule that a placement breaks. */
export interface Violation {
  readonly rule: keyof typeof RULES;
  /** How many slots, cells or rows break it. */
  readonly count: number;
  /** Names the first or the worst of them, and says what was scored in its place. */
  readonly message: string;
}

/** How a placement that was made elsewhere was checked. */
export interface Verdict {
  /** What the placement is called. */
  readonly name: string;
  /** The file that held it, if one did. */
  readonly file?: string;
  /** Whether the user gave the grid, the placement stated it, or it was inferred from the slots. */
  readonly gridFrom: "given" | "stated" | "inferred";
  /** None if the placement is legal. */
  readonly violations: readonly Violation[];
}

/** What a placement is called that came from no file and was given no name. */
export const UNNAMED = "given placement";

/** Checks a stored verdict. */
export const verdictSchema = z.object({
  name: z.string(),
  file: z.string().optional(),
  gridFrom: z.enum(["given", "stated", "inferred"]),
  violations: z.array(
    z.object({ rule: z.enum(Object.keys(RULES) as Violation["rule"][]), count: z.int().min(1), message: z.string() }),
  ),
});

/** The error for asking to make such a placement again. */
export function notRepeatable(file?: string): InputError {
  const message = "this placement was made elsewhere, so Diestack cannot make it again";
  return new InputError({ code: "made-elsewhere", file, message, hint: "Score it, or start a goal from it." });
}

/** Stands in a run's settings for whatever made a placement elsewhere. It is in no list of methods. */
export const EXTERNAL: PlacementMethod = {
  id: "external",
  label: "Made elsewhere",
  summary: "A placement that another tool made.",
  citation: null,
  options: z.strictObject({}),
  run() {
    throw notRepeatable();
  },
};

/** Spread over a run's settings, this replaces the method with `EXTERNAL` and clears its options, effort, seed and start. */
export const NO_RECIPE = {
  method: EXTERNAL.id,
  methodOptions: {},
  effort: undefined,
  seed: undefined,
  start: undefined,
};

/** Settings as files and reports give them: for a placement made elsewhere, without an effort or a seed. */
export function statedSettings<Settings extends { readonly method: unknown }>(settings: Settings): Partial<Settings> {
  return isExternal(settings) ? { ...settings, ...NO_RECIPE } : settings;
}

/** Whether settings are those of a placement made elsewhere, whose effort and seed mean nothing. */
export function isExternal({ method }: { readonly method: unknown }): boolean {
  return method === EXTERNAL.id;
}

/** Whether settings alone can make their placement again: it was made neither elsewhere nor by a user's own method. */
export function isRepeatable(settings: { readonly method: unknown; readonly custom?: unknown }): boolean {
  return !isExternal(settings) && settings.custom === undefined;
}

/** Whether a run's placement was found to break a rule. */
export function isIllegal({ scored }: { readonly scored?: Verdict }): boolean {
  return scored !== undefined && scored.violations.length > 0;
}

/** The name of an illegal result. The mark comes first, since long names are cut short. */
export function markedIllegal(name: string): string {
  return `[illegal] ${name}`;
}

/** A run's name as it stands beside its numbers. */
export function markedName(run: { readonly name: string; readonly settings: { readonly scored?: Verdict } }): string {
  return isIllegal(run.settings) ? markedIllegal(run.name) : run.name;
}

/** A broken rule as a line of text. */
export function describeViolation({ rule, count, message }: Violation): string {
  return `${RULES[rule]}: ${count}. ${message}`;
}
