// What a student is shown under a teacher's rules, and what they have yet to answer.
import type { Answer, LessonRules, Problem } from "../lesson.ts";

/** The places of the hints that may be asked for, in order. A problem's last hint is its answer. */
export function offeredHints({ hints }: Problem, { hideHints, hideAnswers }: LessonRules): number[] {
  return [...hints.keys()].filter((at) => !(at === hints.length - 1 ? hideAnswers : hideHints));
}

/** Whether arrival times and the critical path are drawn. Unless registers are to be moved, they give answers away. */
export function showsTiming({ showTiming, solution }: Problem, { hideAnswers }: LessonRules): boolean {
  return showTiming === true && (!hideAnswers || (solution.moves ?? solution.contours) !== undefined);
}

/** Whether the student has left anything at all on a question. A field that was typed in and cleared does not count. */
export function isTried(answer: Answer): boolean {
  const isGiven = (item: unknown): boolean => item !== null && item !== "";
  return Object.values(answer).some((field) => Array.isArray(field) && field.some(isGiven));
}

/** How far an answer has come, without a word on whether it is right. */
export function answerState({ solution }: Problem, answer: Answer = {}): "blank" | "incomplete" | "given" {
  if (!isTried(answer)) return "blank";
  const lacksNumber = solution.numbers?.some((_, at) => typeof answer.numbers?.[at] !== "number");
  return lacksNumber ? "incomplete" : "given";
}
