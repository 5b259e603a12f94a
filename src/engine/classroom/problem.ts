import { isLegal, retimedGraph } from "../timing/retiming-graph.ts";
import { cutsetTask, loopTask } from "./dsp/tasks.ts";
import { unfoldedPositions, unfoldGraph } from "./dsp/unfolding.ts";
import type { Answer, Problem, Screen, Stage, Task, TaskRules, Verdict } from "./lesson.ts";
import { fillIn, lessonFault } from "./quantities.ts";
import { pointerOf } from "./student/pointers.ts";
import { measuresOf, readTypedNumber } from "./student/typed-numbers.ts";
import { choiceTask, matrixTask, numberTask } from "./tasks/numbers.ts";
import { cycleTask, lateTask, pathTask } from "./tasks/picks.ts";
import { lagsOf, lagsTask, retimeTask } from "./tasks/retimings.ts";
import { cSlowGraph } from "./transforms.ts";
import { pipelineTask } from "./pipelining/task.ts";

const RULES: Readonly<Record<Task["kind"], TaskRules<Task>>> = {
  number: numberTask,
  choice: choiceTask,
  matrix: matrixTask,
  path: pathTask,
  late: lateTask,
  cycle: cycleTask,
  loop: loopTask,
  cutset: cutsetTask,
  lags: lagsTask,
  retime: retimeTask,
  pipeline: pipelineTask,
};

/** Judges a student's answer to a problem. Accepts any right answer, not only the solution. */
export function judge(
  { stage, task, measures = [] }: Pick<Problem, "stage" | "task"> & Partial<Problem>,
  answer: Answer,
): Verdict {
  const read = answer.typed?.map((text, at) => readTypedNumber(text, measures[at]));
  const unread = read?.find(({ value, remark }) => value === null && remark !== "");
  if (unread) return { correct: false, remark: unread.remark };
  return RULES[task.kind].judge(stage, task, read ? { ...answer, numbers: read.map(({ value }) => value) } : answer);
}

/** What a screen draws: its graph, C-slowed and retimed as the screen says. */
export function stageFor({ cSlow = 1, unfold = 1, start, given }: Screen, drawn: Stage): Stage {
  if (cSlow === 1 && unfold === 1 && !start) return { ...drawn, given };
  const slowed = unfoldGraph(cSlowGraph(drawn.graph, cSlow), unfold);
  const lags = lagsOf(slowed, start ?? {});
  if (!isLegal(slowed, lags)) throw lessonFault("its start is no legal retiming", "Leave no edge short of registers.");
  const positions = drawn.positions && unfold > 1 ? unfoldedPositions(drawn.positions, unfold) : drawn.positions;
  return { graph: retimedGraph(slowed, lags), positions, layout: unfold > 1 ? undefined : drawn.layout, given };
}

/**
 * Works out a screen's numbers and solves it, so that a task with no answer is found out before any student meets it.
 */
export function prepareProblem(screen: Screen, drawn: Stage): Problem {
  const stage = stageFor(screen, drawn);
  const fill = (text: string): string => fillIn(stage, text);
  const task = screen.task.kind === "choice" ? { ...screen.task, options: screen.task.options.map(fill) } : screen.task;
  const solution = RULES[task.kind].solve(stage, task);
  if (!judge({ stage, task }, solution).correct) throw lessonFault("its task has no answer", "Ask for less.");
  const hints = [...(screen.hint ? [fill(screen.hint)] : []), ...RULES[task.kind].hints(stage, task, solution)];
  return {
    stage,
    task,
    solution,
    measures: measuresOf(task, fill(screen.text), solution.numbers),
    text: fill(screen.text),
    after: screen.after && fill(screen.after),
    showTiming: screen.showTiming,
    showDiagram: screen.showDiagram,
    hints: hints.map((hint) => (typeof hint === "string" ? hint : hint.text)),
    pointers: hints.map((hint) => pointerOf(stage.graph, hint, fill(screen.text))),
  };
}
