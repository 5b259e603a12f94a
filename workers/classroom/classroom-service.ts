import { lessonNamed, namedCourse, nameLesson } from "../../src/engine/classroom/lesson-names.ts";
import type { Lesson } from "../../src/engine/classroom/lesson.ts";
import { judge } from "../../src/engine/classroom/problem.ts";
import { variantNotes } from "../../src/engine/classroom/student/variant-notes.ts";
import { variantFor } from "../../src/engine/classroom/student/variants.ts";
import { traceAlgorithm } from "../../src/engine/classroom/trace.ts";
import { type Diagnostic, InputError } from "../../src/engine/diagnostics.ts";
import {
  BOARD_LINK,
  HAND_IN_LINK,
  LESSON_LINK,
  writeBoardLink,
  writeHandInLink,
  writeLessonLink,
} from "../../src/engine/classroom/files/classroom-links.ts";
import { readFragment } from "../../src/engine/io/fragment.ts";
import { readAssignment } from "../../src/engine/classroom/grading/assignment.ts";
import { gradeClass } from "../../src/engine/classroom/grading/grades.ts";
import { openLesson, readLessonJson } from "../../src/engine/classroom/files/lesson-json.ts";
import { type SourceFile, sourceText } from "../../src/engine/io/source-file.ts";
import { writeWorksheetHtml } from "../../src/engine/classroom/files/worksheet-html.ts";

/** Wraps `work` so that an `InputError` has its hint added to its message, since only the message reaches the page. */
export function hinting<Given extends unknown[], Result>(
  work: (...given: Given) => Result,
): (...given: Given) => Result {
  return (...given) => {
    try {
      return work(...given);
    } catch (error) {
      throw error instanceof InputError ? new Error(`${error.message}. ${error.diagnostic.hint ?? ""}`.trim()) : error;
    }
  };
}

/** The lessons of those stored files that can still be opened. */
function usableLessons(files: readonly unknown[]): Lesson[] {
  return files.flatMap((file) => {
    try {
      return [openLesson(file)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

/** What the page asks about lessons, grading and their links. It keeps nothing between calls. */
export const classroomService = {
  course: namedCourse,
  lessonNamed,
  lesson: hinting((file: unknown) => nameLesson(openLesson(file))),
  lessonFile: hinting((name: string, content: Uint8Array) => {
    const warnings: Diagnostic[] = [];
    const lesson = readLessonJson(sourceText({ name, content }), name, {
      onWarning: (warning) => warnings.push(warning),
    });
    return { lesson: nameLesson(lesson), warnings };
  }),
  judge,
  variant: hinting(variantFor),
  variantNotes: hinting(variantNotes),
  trace: hinting(traceAlgorithm),
  worksheet: writeWorksheetHtml,
  grade: hinting((list: SourceFile, assignment?: SourceFile) =>
    gradeClass(list, { assignment: assignment && readAssignment(assignment) }),
  ),
  gradeAmong: hinting((list: SourceFile, files: readonly unknown[]) =>
    gradeClass(list, { candidates: usableLessons(files) }),
  ),
  readBoardLink: hinting((fragment: string) => readFragment(BOARD_LINK, fragment)),
  readLessonLink: hinting((fragment: string) => nameLesson(readFragment(LESSON_LINK, fragment))),
  readHandInLink: hinting((fragment: string) => {
    const handIn = readFragment(HAND_IN_LINK, fragment);
    return { ...handIn, lesson: nameLesson(handIn.lesson) };
  }),
  writeBoardLink,
  writeLessonLink,
  writeHandInLink,
};
