import { choiceOption } from "../../../options.ts";
import type { Effort } from "../../method.ts";

/** The orders in which the axes may be cut. */
export const CUT_SEQUENCES = ["interleaved", "z-first", "z-last"] as const;
/** One of `CUT_SEQUENCES`. */
export type CutSequence = (typeof CUT_SEQUENCES)[number];

/** The option that orders the axes of the cuts. */
export const cutSequenceOption = choiceOption({
  label: "Cut sequence",
  help: "Cutting between dies first saves vias, cutting there last saves wire, and z, x, y in turn balances the two.",
  choices: CUT_SEQUENCES,
  initial: "interleaved",
});

/** Independent multilevel runs for each cut. */
export const STARTS: Readonly<Record<Effort, number>> = { fast: 1, default: 3, high: 16 };
