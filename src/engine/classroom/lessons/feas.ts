import { CORRELATOR, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on FEAS, which meets a period by raising the lags of late vertices. */
export const FEAS: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "FEAS",
  graphs: { correlator: lessonGraph(CORRELATOR) },
  screens: [
    {
      graph: "correlator",
      showTiming: true,
      text: "FEAS, short for feasible, is an algorithm that reaches a period without W and D. We aim at {bestPeriod}. Beside each vertex, t is its arrival time: when its output settles. Pick every late vertex: one whose t is more than {bestPeriod}.",
      task: { kind: "late", period: "bestPeriod" },
      after:
        "Whatever a late vertex feeds without a register is late too. So every edge from a late vertex to one that is in time has a register.",
    },
    {
      graph: "correlator",
      showTiming: true,
      text: "For a period of {bestPeriod}, the late vertices are host, v7 and v6. Move a register backward across each, in that order. Or press Cutset, pick all three and move them as one: a cutset is the set of edges that join a group of vertices to the rest.",
      task: { kind: "lags", lags: { v6: 1, v7: 1, host: 1 } },
      after:
        "That is one round of FEAS: one backward move across every late vertex, which raises its lag r by one. No edge ever runs short of registers.",
    },
    {
      graph: "correlator",
      start: { v6: 1, v7: 1, host: 1 },
      showTiming: true,
      hint: "Press Cutset, pick every vertex whose t is more than {bestPeriod}, and press Backward.",
      text: "After one round the period is {period}, and we still aim at {bestPeriod}. Do another round: move a register backward across every vertex that is late now.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "If a period can be reached at all, FEAS gets there in fewer rounds than there are vertices. Trying it on one period after another finds the shortest.",
    },
  ],
};
