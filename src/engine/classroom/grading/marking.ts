// One hand-in at a time: reading it, and judging it against the assignment.
import { InputError } from "../../diagnostics.ts";
import { readFragment } from "../../io/fragment.ts";
import { quote } from "../../netlist/warning-list.ts";
import { HAND_IN_LINK, type HandIn } from "../files/classroom-links.ts";
import type { Answer, Lesson } from "../lesson.ts";
import { judge } from "../problem.ts";
import { variantFor } from "../student/variants.ts";
import { alterations, answersInOrder, isCopyOf } from "./alterations.ts";
import type { FoundLink } from "./find-links.ts";
import type { StudentAnswer } from "./mistakes.ts";

/** Why a row of the marks deserves a look. */
export type GradeFlag =
  | "no-link"
  | "unreadable"
  | "another-exercise"
  | "altered"
  | "wrong-variant"
  | "same-link"
  | "same-work"
  | "several-links";

/** A flag, with the sentence that explains it. */
export interface Note {
  readonly flag: GradeFlag;
  readonly text: string;
}

/** A hand-in that could be read, and its link. */
export interface LinkedHandIn extends HandIn {
  readonly fragment: string;
}

/** A hand-in that has been judged. */
export interface Marked {
  readonly handIn: LinkedHandIn;
  /** Whether it answers the assignment, altered or not. */
  readonly isAssigned: boolean;
  /** By screen: the assignment's if it answers that, and otherwise its own. */
  readonly attempts: readonly StudentAnswer[];
  readonly notes: readonly Note[];
}

/** The hand-in that a link holds, or why it holds none. */
export function readHandIn({ kind, fragment }: FoundLink): LinkedHandIn | Note {
  if (kind !== HAND_IN_LINK.kind)
    return { flag: "unreadable", text: "This link holds no answers: it is not from Hand in." };
  try {
    return { ...readFragment(HAND_IN_LINK, fragment), fragment };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { flag: "unreadable", text: `Not graded: ${error.diagnostic.message}.` };
  }
}

/** How many screens are solved. */
export function solvedIn(attempts: readonly StudentAnswer[]): number {
  return attempts.filter(({ verdict }) => verdict.correct).length;
}

/** Judges answers on the student's own variant of a lesson. */
export function attemptsAt(lesson: Lesson, student: string, answers: readonly Answer[]): StudentAnswer[] {
  return variantFor(lesson, student).problems.map((problem, screen) => {
    const answer = answers[screen] ?? {};
    return { problem, answer, verdict: judge(problem, answer) };
  });
}

/** Judges a hand-in against the assignment, and never against its own copy of it. */
export function mark(handIn: LinkedHandIn, assignment: Lesson): Marked {
  const { lesson, student, answers } = handIn;
  if (lesson.id === assignment.id)
    return { handIn, isAssigned: true, attempts: attemptsAt(assignment, student, answers), notes: [] };
  if (!isCopyOf(lesson, assignment)) {
    const attempts = attemptsAt(lesson, student, answers);
    const text = `Another exercise: it solves ${solvedIn(attempts)} of ${attempts.length} of ${quote(lesson.title)}.`;
    return { handIn, isAssigned: false, attempts, notes: [{ flag: "another-exercise", text }] };
  }
  const changes = alterations(lesson, assignment);
  const text = `In this copy ${changes}. It is judged against the true assignment.`;
  return {
    handIn,
    isAssigned: true,
    attempts: attemptsAt(assignment, student, answersInOrder(lesson, assignment, answers)),
    notes: changes === undefined ? [] : [{ flag: "altered", text }],
  };
}
