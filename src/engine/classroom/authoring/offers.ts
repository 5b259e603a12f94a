// The tasks that a teacher can set on a graph of their own, each with a text and a target to start from.
import { pathMatrices } from "../../retime/textbook/matrices.ts";
import { staticTiming } from "../../timing/static-timing.ts";
import { signed } from "../drawing/marks.ts";
import { DSP_OFFERS } from "../dsp/offers.ts";
import type { Stage } from "../lesson.ts";
import { valueOf } from "../quantities.ts";
import { PIPELINE_OFFERS } from "../pipelining/offers.ts";
import type { TaskOffer } from "./task-offer.ts";

const MOST_ENTRIES = 4;

const canSpeedUp = (stage: Stage): boolean => valueOf(stage, "bestPeriod") < valueOf(stage, "period");

const hasRegisters = ({ graph }: Stage): boolean => graph.registers.some(Boolean);

/** A few pairs of vertices that a path joins, spread from the least D to the greatest. */
function matrixEntries({ graph }: Stage): [string, string][] {
  const { registers, delays } = pathMatrices(graph);
  const vertices = [...graph.ids.keys()];
  const pairs = vertices
    .flatMap((first) => vertices.map((last) => [first, last]))
    .filter(([first, last]) => first !== last && Number.isFinite(registers[first][last]))
    .toSorted(([a, b], [c, d]) => delays[a][b] - delays[c][d]);
  const count = Math.min(MOST_ENTRIES, pairs.length);
  return Array.from({ length: count }, (_, at) => {
    const [first, last] = pairs[Math.floor(((at + 1) * pairs.length) / count) - 1];
    return [graph.ids[first], graph.ids[last]];
  });
}

/** Every task that can be set, by its name on the command line. The first that suits a graph is its usual task. */
export const TASK_OFFERS: Readonly<Record<string, TaskOffer>> = {
  period: {
    topic: "Retiming",
    label: "Reach a period",
    pose: (stage) =>
      canSpeedUp(stage)
        ? {
            text: "Retime the graph to a clock period of {target period} or less.",
            task: { kind: "retime", period: "bestPeriod" },
          }
        : null,
  },
  registers: {
    topic: "Retiming",
    label: "Use the fewest registers",
    pose: () => ({
      text: "Retime the graph so that its register count is {target registers} or less. The edges out of one vertex share their registers.",
      task: { kind: "retime", registers: "fewestRegisters" },
    }),
  },
  "period-and-registers": {
    topic: "Retiming",
    label: "Reach a period with few registers",
    pose: (stage) =>
      canSpeedUp(stage)
        ? {
            text: "Retime the graph to a clock period of {target period} or less, with a register count of {target registers} or less. The edges out of one vertex share their registers.",
            task: { kind: "retime", period: "bestPeriod", registers: "fewestRegistersAt bestPeriod" },
          }
        : null,
  },
  lags: {
    topic: "Retiming",
    label: "Repeat the moves on the board",
    pose({ graph: { ids } }, moved) {
      const lags = ids.flatMap((id, vertex): [string, number][] => (moved[vertex] ? [[id, moved[vertex]]] : []));
      const listed = lags.map(([id, lag]) => `r(${id}) = ${signed(lag)}`).join(", ");
      return {
        start: Object.fromEntries(lags.map(([id, lag]) => [id, -lag])),
        text: `Apply the retiming ${listed}. Every other r is 0, and r counts the registers moved backward across a vertex.`,
        task: { kind: "lags", lags: Object.fromEntries(lags) },
      };
    },
  },
  "best-period": {
    topic: "Retiming",
    label: "Give the best period",
    pose: (stage) =>
      hasRegisters(stage)
        ? {
            text: "What is the shortest clock period that any retiming reaches?",
            task: { kind: "number", answer: "bestPeriod" },
          }
        : null,
  },
  impossible: {
    topic: "Retiming",
    label: "Show a period impossible",
    pose(stage) {
      const period = Math.ceil(valueOf(stage, "cycleRatio")) - 1;
      if (period <= 0) return null;
      return {
        text: "No retiming reaches a clock period of {target period}. Pick the vertices of a cycle that proves it.",
        task: { kind: "cycle", period },
      };
    },
  },
  matrices: {
    topic: "Retiming",
    label: "Fill in W and D",
    pose(stage) {
      const entries = matrixEntries(stage);
      const text =
        "Give W, the fewest registers on a path from the first vertex to the second, and D, the greatest delay among those paths.";
      return hasRegisters(stage) && entries.length > 0 ? { text, task: { kind: "matrix", entries } } : null;
    },
  },
  ...PIPELINE_OFFERS,
  "clock-period": {
    topic: "Timing",
    label: "Give the clock period",
    pose: () => ({
      text: "What is the clock period of this graph: the delay of its slowest path without a register?",
      task: { kind: "number", answer: "period" },
    }),
  },
  path: {
    topic: "Timing",
    label: "Pick the critical path",
    pose: () => ({
      text: "Pick the vertices of a critical path: the slowest path that has no register on it.",
      task: { kind: "path" },
    }),
  },
  late: {
    topic: "Timing",
    label: "Pick the late vertices",
    pose(stage) {
      const { arrivals, period } = staticTiming(stage.graph);
      const target = canSpeedUp(stage) ? "bestPeriod" : Math.max(0, ...arrivals.filter((time) => time < period));
      if (target === 0) return null;
      return {
        text: "The clock period is to be {target period}. Pick every vertex whose output settles later than that.",
        task: { kind: "late", period: target },
      };
    },
  },
  ...DSP_OFFERS,
  number: {
    topic: "Your own question",
    label: "Ask for a number",
    pose: () => ({
      text: "How many registers does this graph have, if none are shared?",
      task: { kind: "number", answer: "unsharedRegisters" },
    }),
  },
  choice: {
    topic: "Your own question",
    label: "Multiple choice",
    pose: (stage) => ({
      text: "Can retiming shorten this graph's clock period?",
      task: { kind: "choice", options: ["Yes", "No"], answer: canSpeedUp(stage) ? 0 : 1 },
    }),
  },
};
