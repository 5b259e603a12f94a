import { lessonGraph, type TeachingGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** One circuit, with wires of length `near` to b and `far` to c and d. */
function placed(near: number, far: number): TeachingGraph {
  const [left, right] = [near > far ? -2 : -1, near > far ? 1.3 : 2.4];
  return {
    title: "Two loops, placed",
    vertices: [
      ["a", 2, 0, 0.6],
      ["b", 2, left, 0.6],
      ["c", 3, right, 0],
      ["d", 3, right, 1.2],
    ],
    edges: [
      ["a", "b", 0, near],
      ["b", "a", 1, near],
      ["a", "c", 0, far],
      ["c", "d", 0],
      ["d", "a", 3, far],
    ],
  };
}

/** The lesson on wire delay, which ties retiming to placement. */
export const WIRES: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Wires: why placement and retiming belong together",
  graphs: { first: lessonGraph(placed(3, 1)), second: lessonGraph(placed(0, 4)) },
  screens: [
    {
      graph: "first",
      showTiming: true,
      text: "A placement gives each gate a place on the chip, and then wires take time too. A register sits at the start of its wire, so the wire’s delay comes after it. Here gate b is far from gate a, and the period is {period}. Retime it as far as it will go, to {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "The cycle through gates a and b has a single register, so both of its long wires must be crossed within one tick.",
    },
    {
      graph: "second",
      given: { firstPeriod: 12 },
      hint: "Start with the wire from gate d to gate a. Add up wires and gates along the slowest way to the next register.",
      text: "Here is another placement, with the registers back where they began. Gate b is next to gate a, and gates c and d are far away. A wire’s delay comes after its registers. What is the period?",
      task: { kind: "number", answer: "period" },
      after:
        "{period}, against {firstPeriod} for the first placement. A tool that takes the registers as they stand would throw this one away.",
    },
    {
      graph: "second",
      showTiming: true,
      given: { firstBest: 10 },
      text: "The first placement could be retimed to {firstBest}. Retime this second one from {period} to {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "The placement that looked worse wins, {bestPeriod} against {firstBest}, because its long wires lie on a cycle with registers to spare. The goal “Fastest clock” in Place looks for just such placements.",
    },
  ],
};
