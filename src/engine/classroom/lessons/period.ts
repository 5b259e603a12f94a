import { DIAMOND, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on the clock period and the critical path. */
export const PERIOD: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Clock period and critical path",
  graphs: { diamond: lessonGraph(DIAMOND) },
  screens: [
    {
      graph: "diamond",
      hint: "Walk against the arrows from gate b to the nearest register, adding up delays.",
      text: "Each circle, or vertex, is a gate with its delay inside. Each arrow, or edge, is a wire, and each bar on it is a register. When the clock ticks, every register lets a new value go. How long after the tick does the output of gate b settle on its new value?",
      task: { kind: "number", answer: "arrival b" },
      after:
        "The value passes through gates a and b, so their delays add up to {arrival b}. That is the arrival time of b, written t = {arrival b}.",
    },
    {
      graph: "diamond",
      text: "A gate with two inputs must wait for the later one. Pick the vertices of the slowest path that has no register on it.",
      task: { kind: "path" },
      after:
        "The slowest path without a register is called the critical path. The way through gate c is quicker, so speeding up c would gain nothing.",
    },
    {
      graph: "diamond",
      hint: "Add up the delays on the critical path: the slowest path that has no register on it.",
      text: "The clock period is the time from one tick to the next, and everything must settle within it. What is the shortest period that works?",
      task: { kind: "number", answer: "period" },
      after:
        "The clock period is the delay of the critical path, {period}. Yet gate e has a whole period to itself and uses only {delay e} of it. Retiming moves the registers, to share the work out more evenly.",
    },
  ],
};
