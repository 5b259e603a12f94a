// Which assignment a class is graded against.
import { InputError } from "../../diagnostics.ts";
import { readFragment } from "../../io/fragment.ts";
import { type SourceFile, sourceText } from "../../io/source-file.ts";
import { sum } from "../../numeric/sum.ts";
import { HAND_IN_LINK, type HandIn, LESSON_LINK } from "../files/classroom-links.ts";
import { readLessonJson } from "../files/lesson-json.ts";
import { nameLesson } from "../lesson-names.ts";
import type { Lesson } from "../lesson.ts";
import { isCopyOf } from "./alterations.ts";
import { findLinks } from "./find-links.ts";
import { attemptsAt, solvedIn } from "./marking.ts";

/** Reads an assignment from its lesson file, or from a text with its link. Throws an `InputError` if it has neither. */
export function readAssignment(source: SourceFile): Lesson {
  const text = sourceText(source);
  if (text.trimStart().startsWith("{")) return readLessonJson(text, source.name);
  const links = findLinks(text, 100);
  const link = links.find(({ kind }) => kind === LESSON_LINK.kind);
  if (link) return readFragment(LESSON_LINK, link.fragment);
  const isHandIn = links.some(({ kind }) => kind === HAND_IN_LINK.kind);
  throw new InputError({
    code: "bad-lesson",
    file: source.name,
    message: isHandIn
      ? "this is a student's hand-in, whose copy of the assignment may have been altered"
      : "this is neither an assignment's link nor a lesson file",
    hint: 'Give the link that you sent to the class, which has "#lesson=" in it, or the lesson file.',
  });
}

/**
 * The lesson that most hand-ins answer. Of those that tie, one of Diestack's own comes first, and then the one that is
 * solved least, since nobody alters an assignment to make it harder.
 */
export function commonestLesson(handIns: readonly HandIn[]): Lesson | undefined {
  const byId = new Map<string, HandIn[]>();
  for (const handIn of handIns) byId.set(handIn.lesson.id, [...(byId.get(handIn.lesson.id) ?? []), handIn]);
  const most = Math.max(...Array.from(byId.values(), (group) => group.length));
  const tied = [...byId.values()].filter((group) => group.length === most);
  if (tied.length < 2) return tied[0]?.[0].lesson;
  const ranked = tied.map((group) => {
    const [{ lesson }] = group;
    const solved = sum(group.map(({ student, answers }) => solvedIn(attemptsAt(lesson, student, answers))));
    return { lesson, isCustom: nameLesson(lesson).name === lesson.id, share: solved / lesson.problems.length };
  });
  return ranked.toSorted((a, b) => Number(a.isCustom) - Number(b.isCustom) || a.share - b.share)[0].lesson;
}

/**
 * Of the lessons that at least half the hand-ins answer, altered or not, the one that most answer unaltered. That tells
 * the version that was sent out from the teacher's other drafts.
 */
export function answeredAmong(candidates: readonly Lesson[], handIns: readonly HandIn[]): Lesson | undefined {
  if (handIns.length === 0) return undefined;
  const exact = ({ id }: Lesson): number => handIns.filter(({ lesson }) => lesson.id === id).length;
  const namesakes = new Set(handIns.map(({ lesson }) => lesson.title));
  return candidates
    .filter(({ title }) => namesakes.has(title))
    .filter((candidate) => 2 * handIns.filter(({ lesson }) => isCopyOf(lesson, candidate)).length >= handIns.length)
    .toSorted((a, b) => exact(b) - exact(a))
    .at(0);
}
