// An assignment while it is being written. It is a lesson file whose texts are plain, and whose tasks may not yet have
// an answer. These are the changes that need no computation.
import * as z from "zod";
import { InputError } from "../../diagnostics.ts";
import { readJson } from "../../io/json.ts";
import { type LessonFile, lessonHeadSchema, type Screen } from "../lesson.ts";

/** An assignment that is being written. Its texts are plain text. */
export interface Draft extends Pick<LessonFile, "title" | "rules" | "graphs"> {
  readonly screens: readonly Screen[];
}

/** The most screens that a lesson file holds. */
export const MOST_SCREENS = 40;

const MOST_CHARACTERS = 2_000_000;

const points = z.array(z.object({ x: z.number(), y: z.number() }));
const draftSchema = z.object({
  format: z.literal("diestack-draft"),
  version: z.literal(1, { error: "must be 1: this release reads no other" }),
  title: lessonHeadSchema.shape.title,
  rules: lessonHeadSchema.shape.rules,
  screens: z.array(lessonHeadSchema.shape.screens.element).max(MOST_SCREENS),
  graphs: z.record(
    z.string(),
    z.looseObject({
      graph: z.unknown().optional(),
      positions: points.optional(),
      bends: z.array(points).optional(),
      blif: z.string().optional(),
    }),
  ),
});

/** A draft as JSON text. */
export function writeDraftJson(draft: Draft): string {
  return JSON.stringify({ format: "diestack-draft", version: 1, ...draft });
}

/** Reads what `writeDraftJson` wrote. Throws an `InputError` if it is damaged. */
export function readDraftJson(text: string): Draft {
  if (text.length > MOST_CHARACTERS)
    throw new InputError({ code: "too-large", file: "the saved draft", message: "a draft may be at most 2 MB" });
  const { title, rules, screens, graphs } = readJson(text, "the saved draft", draftSchema, "bad-lesson");
  return { title, rules, screens, graphs };
}

/** The draft with these screens, and without the graphs that none of them draws. */
export function withScreens(draft: Draft, screens: readonly Screen[]): Draft {
  const drawn = Object.entries(draft.graphs).filter(([name]) => screens.some(({ graph }) => graph === name));
  return { ...draft, screens, graphs: Object.fromEntries(drawn) };
}

/** The draft with the screens of another after its own. */
export function joinDrafts(draft: Draft, added: Draft): Draft {
  return { ...draft, graphs: { ...draft.graphs, ...added.graphs }, screens: [...draft.screens, ...added.screens] };
}
