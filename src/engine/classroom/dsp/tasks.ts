import { allowing, graphPeriod } from "../../timing/arrivals.ts";
import { portRoles } from "../../timing/ports.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { TaskOf, TaskRules } from "../lesson.ts";
import { edgeName } from "../moves.ts";
import { shown, valueOf } from "../quantities.ts";
import { registeredEdges } from "../student/pointers.ts";
import { names, pickedOf } from "../tasks/picks.ts";
import { bestCutset, delayCutset, testCutset } from "./cutsets.ts";
import { criticalLoop, fractionText, loopBounds, loopName } from "./loops.ts";
import { excerptOf } from "../excerpt.ts";

/** The greatest bound of a loop through exactly these vertices, as its time and registers. */
function loopOn(graph: RetimingGraph, vertices: readonly number[]): { time: number; registers: number } | undefined {
  const { loops } = loopBounds(excerptOf(graph, vertices).graph, { mostLoops: 10_000 });
  return loops.find((loop) => loop.vertices.length === vertices.length);
}

/** The student picks the vertices of a critical loop. */
export const loopTask: TaskRules<TaskOf<"loop">> = {
  judge({ graph }, _, answer) {
    const loop = loopOn(graph, pickedOf(graph, answer));
    if (!loop) return { correct: false, remark: "Those vertices are not one loop." };
    const correct = allowing(loop.time / loop.registers) >= (criticalLoop(graph)?.bound ?? 0);
    const rest = correct ? ", and no loop's is greater" : ". Another loop's is greater";
    return { correct, remark: `That loop's bound is ${fractionText(loop.time, loop.registers)}${rest}.` };
  },
  solve: ({ graph }) => ({ picked: criticalLoop(graph)?.vertices ?? [] }),
  hints({ graph }) {
    const { vertices = [], edges = [], time = 0, registers = 1 } = criticalLoop(graph) ?? {};
    return [
      {
        text: "For each loop, divide the time round it by the registers on it. The greatest of these bounds decides.",
        edges: registeredEdges(graph),
      },
      { text: `Its bound is ${fractionText(time, registers)}, and it uses the marked edge.`, edges: edges.slice(-1) },
      { text: `It is ${loopName(graph, { vertices })}.`, vertices, edges },
    ];
  },
};

/** The student picks one side of a feed-forward cutset, which may have to reach a period with one more register. */
export const cutsetTask: TaskRules<TaskOf<"cutset">> = {
  judge(stage, task, answer) {
    const side = pickedOf(stage.graph, answer);
    const { canDelay, text } = testCutset(stage.graph, side);
    if (!canDelay || task.period === undefined) return { correct: canDelay, remark: text };
    const period = graphPeriod(delayCutset(stage.graph, side));
    const correct = period <= allowing(valueOf(stage, task.period));
    return {
      correct,
      remark: `That cutset is feed-forward. With one more register on each of its edges the period is ${correct ? "" : "still "}${shown(period)}.`,
    };
  },
  solve: ({ graph }) => ({ picked: bestCutset(graph) ?? [] }),
  hints(stage, _, solution) {
    const { edges } = testCutset(stage.graph, solution.picked ?? []);
    const loop = criticalLoop(stage.graph);
    const outputs = portRoles(stage.graph).flatMap((role, vertex) => (role === "output" ? [vertex] : []));
    return [
      {
        text: "Every edge between the two sides must point toward the output. A loop must lie wholly on one side.",
        vertices: outputs,
        edges: loop?.edges,
      },
      { text: `One answer cuts ${edgeName(stage.graph, edges[0])}.`, edges: edges.slice(0, 1) },
      { text: `Pick ${names(stage, solution)}.`, vertices: solution.picked, edges },
    ];
  },
};
