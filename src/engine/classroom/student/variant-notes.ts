import { openLesson } from "../files/lesson-json.ts";
import type { Lesson } from "../lesson.ts";
import { judge } from "../problem.ts";
import { typedNumbers } from "./variant-screens.ts";
import { variantFor, whyFixed } from "./variants.ts";

/** The students of a trial class. */
const TRIAL = ["1", "2", "3", "4", "5", "6"];

/**
 * What a teacher should know before giving a lesson variants, a sentence each: the screens that cannot be varied, those
 * on which one answer did for a whole trial class, and numbers in a text that cannot follow. It makes six variants.
 */
export function variantNotes({ file }: Lesson): string[] {
  const lesson = openLesson({ ...file, rules: { variants: true } });
  const variants = TRIAL.map((student) => variantFor(lesson, student));
  return file.screens.flatMap((screen, at) => {
    const name = `Question ${at + 1}`;
    const reason = whyFixed(file, screen);
    if (reason) return [`${name} is the same for every student: ${reason}.`];
    const problems = variants.map((variant) => variant.problems[at]);
    const drawings = new Set(
      problems.map(({ stage: { graph } }) => `${graph.delays.join()} ${graph.registers.join()}`),
    );
    if (drawings.size === 1)
      return [`${name} is the same for every student: no other delays were found that keep its task fair.`];
    const isShared = problems.some(({ solution }) => problems.every((problem) => judge(problem, solution).correct));
    const typed = typedNumbers(screen, lesson.problems[at]);
    return [
      ...(isShared ? [`${name} is varied, but one answer solved all ${TRIAL.length} variants that were tried.`] : []),
      ...(typed.length > 0
        ? [
            `${name} has ${typed.join(", ")} typed into its text, which no variant changes, nor any delay of that size. For a number that follows the graph, write a quantity such as {period}.`,
          ]
        : []),
    ];
  });
}
