import type { TaskOffer } from "../authoring/task-offer.ts";
import { valueOf } from "../quantities.ts";
import { bestCutset } from "./cutsets.ts";
import { criticalLoop } from "./loops.ts";

const topic = "Data-flow graphs";

const onLoops = (label: string, screen: ReturnType<TaskOffer["pose"]>): TaskOffer => ({
  topic,
  label,
  pose: ({ graph }) => (criticalLoop(graph) ? screen : null),
});

/** The tasks on loops, cutsets and unfolding that a teacher can set. */
export const DSP_OFFERS: Readonly<Record<string, TaskOffer>> = {
  "iteration-bound": onLoops("Give the iteration bound", {
    text: "What is the iteration bound of this graph? You may type a fraction.",
    task: { kind: "number", answer: "iterationBound" },
  }),
  "critical-loop": onLoops("Pick the critical loop", {
    text: "Pick the vertices of a critical loop: one with the most time for each of its registers.",
    task: { kind: "loop" },
  }),
  cutset: {
    topic,
    label: "Pick a feed-forward cutset",
    pose(stage) {
      if (!bestCutset(stage.graph)) return null;
      const text = "Pick the vertices on one side of a feed-forward cutset";
      if (valueOf(stage, "bestCutsetPeriod") >= valueOf(stage, "period"))
        return { text: `${text} that parts the inputs from the outputs.`, task: { kind: "cutset" } };
      return {
        text: `${text} that gives a clock period of {target period} or less, with one more register on each of its edges.`,
        task: { kind: "cutset", period: "bestCutsetPeriod" },
      };
    },
  },
  unfold: {
    topic,
    label: "Give the unfolded sample period",
    pose: ({ graph }) =>
      graph.registers.some(Boolean)
        ? {
            given: { J: 2 },
            text: "Unfold this graph by a factor of {J}, and do not retime it. What is the time for each sample then?",
            task: { kind: "number", answer: "unfoldedSamplePeriod J" },
          }
        : null,
  },
};
