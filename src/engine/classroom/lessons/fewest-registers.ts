import { lessonGraph, MERGE_AND_FORK } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on retiming for the fewest registers. */
export const FEWEST_REGISTERS: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Fewest registers",
  graphs: { fork: lessonGraph(MERGE_AND_FORK) },
  screens: [
    {
      graph: "fork",
      text: "Registers cost area and power, and this graph has {registers}. Both edges into gate m hold one. Move them forward across m.",
      task: { kind: "lags", lags: { m: -1 } },
      after: "There are as many bars as before. But the two on the edges out of m hold the very same value.",
    },
    {
      graph: "fork",
      start: { m: -1 },
      hint: "For each vertex, count the bars on just one edge out of it: the one that has most.",
      text: "The edges out of one vertex are its fan-out. They all carry the same value, so they can share registers: the first bar on each is one and the same register, and so is the second. How many registers does this graph really need?",
      task: { kind: "number", answer: "registers" },
      after:
        "{registers}, though {unsharedRegisters} are drawn. A fan-out needs only as many registers as the edge that has most.",
    },
    {
      graph: "fork",
      text: "The registers are back where they began. Get from {registers} down to {fewestRegisters}, counting shared ones once. This graph is a closed loop, so registers may cross the vertices “out” and “in” like any other.",
      task: { kind: "retime", registers: "fewestRegisters" },
      after:
        "Registers gather where the circuit is narrowest. To see how a tool finds those places, watch “Fewest registers” under Algorithms.",
    },
  ],
};
