import { lessonGraph, TWO_LOOPS } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on the bound that a cycle's delay for each register sets, and on C-slowing. */
export const CYCLE_RATIO: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "The cycle-ratio bound, and C-slowing",
  graphs: { loops: lessonGraph(TWO_LOOPS) },
  screens: [
    {
      graph: "loops",
      given: { goal: 5 },
      text: "Someone asks you for a period of {goal}. No single gate is that slow, yet it cannot be done. Each register on a cycle gives it one period of time. Pick the vertices of a cycle whose delay is more than its registers allow.",
      task: { kind: "cycle", period: "goal" },
      after:
        "That cycle keeps its {cycleRegisters} registers whatever you do, and they cannot cut a delay of {cycleDelay} into pieces of {goal} or less.",
    },
    {
      graph: "loops",
      hint: "There are two cycles. Divide the delay of each by its registers.",
      text: "A cycle’s ratio is its total delay divided by its number of registers. What is the greatest ratio of any cycle here?",
      task: { kind: "number", answer: "cycleRatio" },
      after:
        "No period is below {cycleRatio}. The best retiming only reaches {bestPeriod}, because a register cannot sit in the middle of a gate.",
    },
    {
      graph: "loops",
      cSlow: 2,
      showTiming: true,
      text: "To C-slow a graph is to replace every register by C of them. Here each has been doubled, so the greatest cycle ratio falls to {cycleRatio}. Retime it to a period of {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "The clock is faster, but each result takes twice the ticks. The gain is real only if you have two independent streams of data to feed it in turn.",
    },
  ],
};
