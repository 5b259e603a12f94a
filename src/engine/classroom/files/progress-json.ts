import * as z from "zod";
import { answersSchema } from "./answers-json.ts";
import { carryWorkOver } from "../lessons/revisions.ts";
import { readJson } from "../../io/json.ts";

const progressSchema = z.object({
  format: z.literal("diestack-progress"),
  version: z.literal(1, { error: "must be 1: this release reads no other" }),
  student: z.string(),
  /** By lesson id. */
  work: z.record(
    z.string(),
    z.object({
      answers: answersSchema,
      solved: z.array(z.boolean()),
      screen: z.int().min(0),
      /** How many hints have been asked for on each screen. */
      hints: z.array(z.int().min(0)).optional(),
      /** The name that this lesson's variant is made from. The work on the variant is under the variant's own id. */
      student: z.string().optional(),
    }),
  ),
  /** The lesson files that were last open in the two views. */
  open: z.object({ lessons: z.unknown().optional(), exercises: z.unknown().optional() }),
});

/** What the browser keeps of a student's work. */
export type Progress = z.output<typeof progressSchema>;

/** The progress of a student who has not begun. */
export const NO_PROGRESS: Progress = { format: "diestack-progress", version: 1, student: "", work: {}, open: {} };

/** Reads a student's saved progress, carried over to today's lessons. Throws an `InputError` if it is damaged. */
export function readProgressJson(text: string): Progress {
  const progress = readJson(text, "the saved progress", progressSchema, "bad-progress");
  return { ...progress, work: carryWorkOver(progress.work) };
}
