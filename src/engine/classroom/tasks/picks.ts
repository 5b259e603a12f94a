import { allowing } from "../../timing/arrivals.ts";
import { withFreePorts } from "../../timing/ports.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { SequentialTiming } from "../../timing/sequential-timing.ts";
import { staticTiming } from "../../timing/static-timing.ts";
import type { Answer, Stage, TaskOf, TaskRules } from "../lesson.ts";
import { shown, valueOf } from "../quantities.ts";
import { registeredEdges } from "../student/pointers.ts";
import { formatCount } from "../../wording.ts";

/** Looking for a way through a set of vertices takes time exponential in their number. */
const MOST_PICKED = 14;

interface Tour {
  readonly delay: number;
  readonly registers: number;
}

/** The vertices of the graph that an answer picks, each once. */
export function pickedOf({ ids }: RetimingGraph, { picked = [] }: Answer): number[] {
  return [...new Set(picked)].filter((vertex) => ids[vertex] !== undefined);
}

/** The names of the vertices that an answer picks, as a list. */
export function names({ graph }: Stage, { picked = [] }: Answer, joint: string = ", "): string {
  return picked.map((vertex) => graph.ids[vertex]).join(joint);
}

/**
 * Of the cycles, or else the register-free paths, that visit exactly these vertices, the one with the greatest
 * delay − period × registers (Held and Karp's recurrence).
 */
function slowestTour(
  graph: RetimingGraph,
  vertices: readonly number[],
  period: number,
  closed: boolean,
): Tour | undefined {
  const { from, to, registers, wireDelays, delays } = graph;
  if (vertices.length === 0 || vertices.length > MOST_PICKED) return undefined;
  const edges = [...from.keys()].filter((edge) => vertices.includes(from[edge]) && vertices.includes(to[edge]));
  const slower = (old: Tour | undefined, tour: Tour): Tour =>
    old && old.delay - period * old.registers >= tour.delay - period * tour.registers ? old : tour;
  // By the set of vertices visited, then the last of them.
  const tours = Array.from({ length: 1 << vertices.length }, () => new Map<number, Tour>());
  vertices.forEach((vertex, place) => {
    const leadIn = closed ? 0 : Math.max(0, ...wireDelays.filter((_, edge) => to[edge] === vertex));
    if (!closed || place === 0) tours[1 << place].set(vertex, { delay: leadIn + delays[vertex], registers: 0 });
  });
  let slowest: Tour | undefined;
  tours.forEach((ends, visited) => {
    for (const edge of edges) {
      const tour = ends.get(from[edge]);
      if (!tour || (!closed && registers[edge] > 0)) continue;
      const bit = 1 << vertices.indexOf(to[edge]);
      const longer = { delay: tour.delay + wireDelays[edge], registers: tour.registers + registers[edge] };
      if (closed && bit === 1 && visited === tours.length - 1) slowest = slower(slowest, longer);
      if (visited & bit) continue;
      const next = tours[visited | bit];
      next.set(to[edge], slower(next.get(to[edge]), { ...longer, delay: longer.delay + delays[to[edge]] }));
    }
  });
  return closed ? slowest : [...tours[tours.length - 1].values()].reduce<Tour | undefined>(slower, undefined);
}

/** The student picks the vertices of a critical path. */
export const pathTask: TaskRules<TaskOf<"path">> = {
  judge({ graph }, _, answer) {
    const path = slowestTour(graph, pickedOf(graph, answer), 0, false);
    if (!path) return { correct: false, remark: "Those vertices are not one path without a register." };
    const correct = allowing(path.delay) >= staticTiming(graph).period;
    return {
      correct,
      remark: `That path takes ${shown(path.delay)}${correct ? ", and none takes longer" : ". There is a slower one"}.`,
    };
  },
  solve: ({ graph }) => ({ picked: staticTiming(graph).criticalPath.vertices }),
  hints(stage, _, solution) {
    const first = solution.picked?.slice(0, 1);
    const { vertices, edges } = staticTiming(stage.graph).criticalPath;
    return [
      {
        text: "Start at a vertex that a register or an input feeds. Follow the arrows, and add up delays until you meet a register.",
        edges: registeredEdges(stage.graph),
      },
      { text: `It starts at vertex ${names(stage, { picked: first })}.`, vertices: first },
      { text: `The path is ${names(stage, solution, " → ")}.`, vertices, edges },
    ];
  },
};

function lateVertices(stage: Stage, { period }: TaskOf<"late">): number[] {
  const limit = allowing(valueOf(stage, period));
  return [...staticTiming(stage.graph).arrivals.entries()].flatMap(([vertex, time]) => (time > limit ? [vertex] : []));
}

/** The student picks the vertices that settle too late. */
export const lateTask: TaskRules<TaskOf<"late">> = {
  judge(stage, task, answer) {
    const [late, picked] = [lateVertices(stage, task), pickedOf(stage.graph, answer)];
    const early = picked.find((vertex) => !late.includes(vertex));
    if (early !== undefined) return { correct: false, remark: `Vertex ${stage.graph.ids[early]} is in time.` };
    const correct = picked.length === late.length;
    return { correct, remark: correct ? "Those are the late ones." : "More are late than that." };
  },
  solve: (stage, task) => ({ picked: lateVertices(stage, task) }),
  hints: (stage, _, solution) => [
    {
      text: "A vertex is late if its arrival time t, when its output settles, is more than the period. Time starts afresh at each register.",
      edges: registeredEdges(stage.graph),
    },
    {
      text: solution.picked?.length ? `Late: ${names(stage, solution)}.` : "No vertex is late.",
      vertices: solution.picked,
    },
  ],
};

/** The student picks a cycle that rules a period out. */
export const cycleTask: TaskRules<TaskOf<"cycle">> = {
  judge(stage, task, answer) {
    const period = valueOf(stage, task.period);
    const cycle = slowestTour(stage.graph, pickedOf(stage.graph, answer), period, true);
    if (!cycle) return { correct: false, remark: "Those vertices are not one cycle." };
    const correct = cycle.delay > allowing(period * cycle.registers);
    const budget = `${cycle.registers} × ${shown(period)} = ${shown(cycle.registers * period)}`;
    return {
      correct,
      remark: `That cycle takes ${shown(cycle.delay)}, and its registers allow ${budget}: ${correct ? "too little" : "enough"}.`,
    };
  },
  solve: ({ graph }) => ({ picked: new SequentialTiming(withFreePorts(graph)).criticalCycle().vertices }),
  hints: (stage, _, solution) => [
    {
      text: "No move changes the registers on a cycle. Look for one with more delay than its registers times the period.",
      edges: registeredEdges(stage.graph),
    },
    {
      vertices: solution.picked?.slice(0, 1),
      text: `It passes through vertex ${names(stage, { picked: solution.picked?.slice(0, 1) })}, and has ${formatCount(solution.picked?.length ?? 0, "edge")}.`,
    },
    {
      text: `The cycle is ${names(stage, solution, " → ")}, and back to the start.`,
      vertices: solution.picked,
      edges: new SequentialTiming(stage.graph).criticalCycle().edges,
    },
  ],
};
