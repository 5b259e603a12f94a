import * as z from "zod";
import type { Board } from "../board.ts";
import type { Answer, Lesson } from "../lesson.ts";
import { answersSchema } from "./answers-json.ts";
import { readBoardJson, writeBoardJson } from "./board-json.ts";
import { type FragmentFormat, writeFragment } from "../../io/fragment.ts";
import { readJson } from "../../io/json.ts";
import { openLesson } from "./lesson-json.ts";

/** A student's work, with the lesson that it was done on. */
export interface HandIn {
  readonly student: string;
  /** As it was set. The answers are to `variantFor(lesson, student)`, which is this lesson unless it has variants. */
  readonly lesson: Lesson;
  readonly answers: readonly Answer[];
}

const handInSchema = z.object({ student: z.string().max(200), lesson: z.unknown(), answers: answersSchema });

/** The format of a link that holds a board. */
export const BOARD_LINK: FragmentFormat<Board> = {
  kind: "board",
  version: 1,
  read: (json) => readBoardJson(JSON.stringify(json)),
};

/** The format of a link that holds a lesson. */
export const LESSON_LINK: FragmentFormat<Lesson> = { kind: "lesson", version: 1, read: openLesson };

/** The format of a link that holds a student's answers, with their lesson. */
export const HAND_IN_LINK: FragmentFormat<HandIn> = {
  kind: "hand-in",
  version: 1,
  read(json) {
    const { student, lesson, answers } = readJson(JSON.stringify(json), "link", handInSchema, "bad-link");
    return { student, lesson: openLesson(lesson), answers };
  },
};

/** The fragment of a link that carries a board, to put after the app's address, or null if the board is too large. */
export function writeBoardLink(board: Board): string | null {
  return writeFragment(BOARD_LINK, JSON.parse(writeBoardJson(board)));
}

/** The fragment of a link that carries a whole lesson, or null if the lesson is too large for a link. */
export function writeLessonLink({ file }: Lesson): string | null {
  return writeFragment(LESSON_LINK, file);
}

/** The fragment of a hand-in link, or null if it would be too long. */
export function writeHandInLink({ student, lesson, answers }: HandIn): string | null {
  return writeFragment(HAND_IN_LINK, { student, lesson: lesson.file, answers });
}
