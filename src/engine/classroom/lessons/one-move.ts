import { DIAMOND, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

/** The lesson on moving registers across one vertex. */
export const ONE_MOVE: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "One move, and what never changes",
  graphs: { diamond: lessonGraph(DIAMOND) },
  screens: [
    {
      graph: "diamond",
      showTiming: true,
      text: "Beside each gate, t is its arrival time: when its output settles. The critical path is in colour. A gate gives the same results whether registers delay all its inputs or its output, so registers can cross it. Move a register forward, along the arrows, across gate a.",
      task: { kind: "lags", lags: { a: -1 } },
      after:
        "One register left the edge into gate a, and one appeared on each edge out. The lag r of a vertex is its backward moves less its forward moves, so this move lowered it by one.",
    },
    {
      graph: "diamond",
      start: { a: -1 },
      showTiming: true,
      text: "The move across gate a stays, and lags count from here. Now move a register backward, against the arrows, across gate d. Afterwards, try the same at gate e, and see why the board refuses.",
      task: { kind: "lags", lags: { d: 1 } },
      after:
        "A backward move needs a register on every edge out, and a forward move needs one on every edge in. The edge out of gate e has none to give.",
    },
    {
      graph: "diamond",
      start: { a: -1, d: 1 },
      hint: "Count the bars along that one cycle.",
      text: "Registers have now moved forward across gate a and backward across gate d. A cycle is a path that ends where it began. Before the moves, the cycle a → b → d → e → a had {cycleRegisters} registers. How many has it now?",
      task: { kind: "number", answer: "cycleRegisters" },
      after:
        "Still {cycleRegisters}: a move takes one from where a cycle enters the vertex and puts one where it leaves. The drawing as a whole now has {unsharedRegisters} bars, so the total can change, but the count round a cycle never does.",
    },
  ],
};
