import { CORRELATOR, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on Leiserson and Saxe's correlator. */
export const CORRELATOR_LESSON: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "The correlator",
  graphs: { correlator: lessonGraph(CORRELATOR) },
  screens: [
    {
      graph: "correlator",
      text: "This circuit counts how many of its last few inputs match a pattern. The comparators in the bottom row take {delay v1} each, and the adders in the top row take {delay v5}. The host stands for the world outside. Pick the vertices of a critical path: a slowest path with no register on it.",
      task: { kind: "path" },
      after:
        "One comparator and then all the adders: {period}. Every register feeds a comparator, and none breaks up the slow row of adders.",
    },
    {
      graph: "correlator",
      given: { goal: 17 },
      showTiming: true,
      hint: "To move backward across the last adder, v7, you need a register on the edge out of it. Bring one there first, across the host.",
      text: "The period is {period}, because no register stands between the adders in the top row. Move registers until the period is {goal} or less.",
      task: { kind: "retime", period: "goal" },
      after:
        "A register now splits the row of adders. No single move across an adder could put it there: other vertices had to move too.",
    },
    {
      graph: "correlator",
      given: { bareRow: 14 },
      showTiming: true,
      text: "The registers are back where they began. Now go all the way, from a period of {period} to {bestPeriod}. Registers may cross the host like any other vertex.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "The period is {bestPeriod}, with the same gates and the same results on the same ticks. No retiming does better. The bottom row still needs a register: without one, the best period is {bareRow}.",
    },
  ],
};
