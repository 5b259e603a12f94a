import type { Answer, Lesson, Problem, Verdict } from "../lesson.ts";
import { isTried } from "../student/student-rules.ts";
import { shown } from "../quantities.ts";

/** One student's answer to one screen, with the problem that they were given. */
export interface StudentAnswer {
  readonly problem: Problem;
  readonly answer: Answer;
  readonly verdict: Verdict;
}

/** How a class did on one screen of an assignment. */
export interface ScreenReport {
  /** From 1. */
  readonly screen: number;
  readonly text: string;
  /** How many hand-ins solve it, answer it wrongly, and leave it untouched. */
  readonly solved: number;
  readonly wrong: number;
  readonly untried: number;
  /** The wrong answers that were given most, the commonest first. */
  readonly mistakes: readonly { readonly mistake: string; readonly students: number }[];
}

const MOST_MISTAKES = 3;

/** A wrong answer in words, which are the same for all who went wrong in the same way. */
function mistakeOf({ problem, answer, verdict }: StudentAnswer, varies: boolean): string {
  const { task, stage, solution } = problem;
  const [given] = answer.numbers ?? [];
  const [wanted] = solution.numbers ?? [];
  if (task.kind === "choice" && typeof given === "number") return `Chose "${task.options[given] ?? given}".`;
  if (task.kind === "number" && typeof given === "number" && typeof wanted === "number") {
    // With variants each student has another right answer, so it is the error that they can have in common.
    if (varies) return `Answered ${shown(Math.abs(given - wanted))} too ${given < wanted ? "little" : "much"}.`;
    return `Answered ${shown(given)}, where ${shown(wanted)} is right.`;
  }
  const picked = stage.graph.ids.filter((_, vertex) => answer.picked?.includes(vertex));
  if (picked.length === 0) return verdict.remark;
  return `Picked ${picked.join(", ")}.${varies ? "" : ` ${verdict.remark}`}`;
}

/** For each screen of the assignment, what became of it in these hand-ins, each a list of attempts by screen. */
export function screenReports(
  { problems, file }: Lesson,
  handIns: readonly (readonly StudentAnswer[])[],
): ScreenReport[] {
  return problems.map(({ text }, at) => {
    const unsolved = handIns.map((attempts) => attempts[at]).filter(({ verdict }) => !verdict.correct);
    const wrong = unsolved.filter(({ answer }) => isTried(answer));
    const counts = new Map<string, number>();
    for (const attempt of wrong) {
      const mistake = mistakeOf(attempt, file.rules?.variants === true);
      counts.set(mistake, (counts.get(mistake) ?? 0) + 1);
    }
    return {
      screen: at + 1,
      text,
      solved: handIns.length - unsolved.length,
      wrong: wrong.length,
      untried: unsolved.length - wrong.length,
      mistakes: Array.from(counts, ([mistake, students]) => ({ mistake, students }))
        .toSorted((a, b) => b.students - a.students)
        .slice(0, MOST_MISTAKES),
    };
  });
}
