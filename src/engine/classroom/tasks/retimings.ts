import { finish } from "../../jobs/job.ts";
import { median } from "../../numeric/median.ts";
import { Feas } from "../../retime/period/feas.ts";
import { retimeGraph } from "../../retime/retime.ts";
import { allowing, graphPeriod } from "../../timing/arrivals.ts";
import { heldPorts } from "../../timing/ports.ts";
import { type Lags, retimedRegisters, type RetimingGraph, sharedRegisters } from "../../timing/retiming-graph.ts";
import type { Answer, Hint, Stage, TaskOf, TaskRules, Verdict } from "../lesson.ts";
import { applyMove, type Move, refusalOf, replayMoves } from "../moves.ts";
import { quickestPath, shown, valueOf, vertexNamed } from "../quantities.ts";
import { edgesAround, forksAndJoins } from "../student/pointers.ts";
import { formatCount } from "../../wording.ts";

/** Lags from a table by vertex name. A vertex that is not named has 0. */
export function lagsOf(graph: RetimingGraph, named: Readonly<Record<string, number>>): Lags {
  const lags = new Int32Array(graph.ids.length);
  for (const [name, lag] of Object.entries(named)) lags[vertexNamed(graph, name)] = lag;
  return lags;
}

/** Legal moves of single vertices that lead to `target`, as far as there are any. */
function movesTo(graph: RetimingGraph, target: Lags): Move[] {
  // Without ties only differences matter, and centring the lags takes the fewest moves.
  const middle = graph.ties.from.length > 0 ? 0 : (median(target) ?? 0);
  const port = heldPorts(graph).at(0);
  const centre = port === undefined ? middle : target[port];
  const moves: Move[] = [];
  for (let lags: Lags = new Int32Array(target.length); ;) {
    const now = lags;
    const wanted = [...target.keys()].flatMap((vertex): Move[] => {
      const gap = target[vertex] - centre - now[vertex];
      return gap === 0 ? [] : [{ vertices: [vertex], direction: gap > 0 ? "backward" : "forward" }];
    });
    const move = wanted.find((candidate) => !refusalOf(graph, now, candidate));
    if (!move) return moves;
    moves.push(move);
    lags = applyMove(lags, move);
  }
}

function afterMoves({ graph }: Stage, { moves = [] }: Answer, judge: (lags: Lags) => Verdict): Verdict {
  const { lags, refusedAt } = replayMoves(graph, moves);
  return refusedAt < 0 ? judge(lags) : { correct: false, remark: `Move ${refusedAt + 1} is illegal.` };
}

function moveHints({ graph }: Stage, { moves = [] }: Answer): Hint[] {
  const steps = moves.map(({ vertices, direction }) => `${direction} across vertex ${graph.ids[vertices[0]]}`);
  if (steps.length === 0) return [{ text: "No move is needed." }];
  const first = moves[0].vertices;
  const moved = [...new Set(moves.flatMap(({ vertices }) => vertices))];
  return [
    ...(steps.length > 1
      ? [{ text: `From the start, first move ${steps[0]}.`, vertices: first, edges: edgesAround(graph, first) }]
      : []),
    { text: `From the start, move ${steps.join(", then ")}.`, vertices: moved, edges: edgesAround(graph, moved) },
  ];
}

/** The student moves registers to where given lags put them. */
export const lagsTask: TaskRules<TaskOf<"lags">> = {
  judge: (stage, task, answer) =>
    afterMoves(stage, answer, (lags) => {
      const [reached, wanted] = [lags, lagsOf(stage.graph, task.lags)].map((given) =>
        retimedRegisters(stage.graph, given),
      );
      const correct = reached.every((count, edge) => count === wanted[edge]);
      return { correct, remark: correct ? "That is it." : "The registers are not there yet." };
    }),
  solve: ({ graph }, task) => ({ moves: movesTo(graph, lagsOf(graph, task.lags)) }),
  hints: (stage, _, solution) => moveHints(stage, solution),
};

function limitsOf(
  stage: Stage,
  { period, registers, hold }: TaskOf<"retime">,
): Record<"period" | "registers" | "hold", number> {
  const or = (amount: number | string | undefined, unset: number): number =>
    amount === undefined ? unset : valueOf(stage, amount);
  return { period: or(period, Infinity), registers: or(registers, Infinity), hold: or(hold, 0) };
}

type Limits = ReturnType<typeof limitsOf>;

function verdictAt(graph: RetimingGraph, limits: Limits, lags: Lags): Verdict {
  const [period, registers] = [graphPeriod(graph, lags), sharedRegisters(graph, retimedRegisters(graph, lags))];
  const quickest = limits.hold > 0 ? quickestPath(graph, lags) : Infinity;
  const races = allowing(quickest) < limits.hold;
  const race = races ? ` A path of only ${shown(quickest)} breaks the hold time.` : "";
  const correct = period <= allowing(limits.period) && registers <= limits.registers && !races;
  return { correct, remark: `The period is ${shown(period)}, with ${formatCount(registers, "register")}.${race}` };
}

/** The moves toward `target`, up to the first that meets the limits. Null if none does. */
function movesUntilSolved(graph: RetimingGraph, limits: Limits, target: Lags): Move[] | null {
  const moves = movesTo(graph, target);
  let lags: Lags = new Int32Array(target.length);
  for (let made = 0; ; made++) {
    if (verdictAt(graph, limits, lags).correct) return moves.slice(0, made);
    if (made === moves.length) return null;
    lags = applyMove(lags, moves[made]);
  }
}

/** The student moves registers until the graph meets the task's limits. */
export const retimeTask: TaskRules<TaskOf<"retime">> = {
  judge: (stage, task, answer) =>
    afterMoves(stage, answer, (lags) => verdictAt(stage.graph, limitsOf(stage, task), lags)),
  solve(stage, task) {
    const { graph } = stage;
    const limits = limitsOf(stage, task);
    const { period, hold } = limits;
    const methodOptions = { period: Number.isFinite(period) ? period : 0, ...(hold > 0 && { hold }) };
    const { lags } = retimeGraph(graph, { method: hold > 0 ? "marsh" : "min-area", methodOptions });
    const moves = movesUntilSolved(graph, limits, lags);
    if (!moves) return { moves: [] };
    // FEAS is how a student is taught to reach a period, and it often takes fewer moves.
    const raised = new Int32Array(lags.length);
    const byFeas = finish(new Feas(graph).raise(raised, period)).feasible && movesUntilSolved(graph, limits, raised);
    return { moves: byFeas && byFeas.length < moves.length ? byFeas : moves };
  },
  hints: (stage, task, solution) => [
    task.period === undefined
      ? {
          vertices: forksAndJoins(stage.graph),
          text: "A move saves registers where it empties more edges than it fills. The edges out of one vertex count once.",
        }
      : {
          criticalPath: true,
          text: "Move a register into the critical path, the slowest one without a register: forward across its first vertex, or backward across its last.",
        },
    ...moveHints(stage, solution),
  ],
};
