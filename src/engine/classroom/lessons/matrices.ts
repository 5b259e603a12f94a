import { CORRELATOR, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on the W and D matrices and the constraints that follow from them. */
export const MATRICES: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "W, D and difference constraints",
  graphs: { correlator: lessonGraph(CORRELATOR) },
  screens: [
    {
      graph: "correlator",
      text: "Take any two vertices, u and v. W(u, v) is the fewest registers on any path from u to v. D(u, v) is the greatest delay among the paths with that few, counting both u and v. Fill in these entries.",
      task: {
        kind: "matrix",
        entries: [
          ["v3", "v6"],
          ["v1", "v5"],
          ["v7", "v1"],
        ],
      },
      after:
        "The lag r of a vertex is its backward moves less its forward moves. Retiming changes W(u, v) by r(v) − r(u), and leaves D as it is. So these two tables describe every retiming at once.",
    },
    {
      graph: "correlator",
      hint: "Can a value get along that path between two ticks?",
      text: "We want a period of {bestPeriod}. The path v3 → v5 → v6 has no register, and its delay, D(v3, v6), is {D v3 v6}. What follows?",
      task: {
        kind: "choice",
        options: [
          "That period is impossible.",
          "The path from v3 to v6 must get a register.",
          "v3 and v6 must get the same lag.",
        ],
        answer: 1,
      },
      after: "Any path with more delay than the period must be broken by a register.",
    },
    {
      graph: "correlator",
      given: { least: 1 },
      hint: "Start from {W v3 v6} + r(v6) − r(v3) ≥ {least}, and move both lags to the other side. The answer can be negative.",
      text: "The path v3 → v5 → v6 has W(v3, v6) = {W v3 v6} registers. After a retiming with lags r, it has W(v3, v6) + r(v6) − r(v3), and it needs at least one. So r(v3) − r(v6) is at most what?",
      task: { kind: "number", answer: "lagLimit v3 v6" },
      after:
        "r(v3) − r(v6) ≤ {lagLimit v3 v6}. A limit on the difference of two lags is a difference constraint. Every pair whose D exceeds the period gives one. So does every edge, since it cannot lose more registers than it has. The Bellman-Ford algorithm solves them all together, or finds some that contradict each other. Watch it under Algorithms.",
    },
  ],
};
