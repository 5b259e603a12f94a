import type { TaskOffer } from "../authoring/task-offer.ts";
import type { Stage } from "../lesson.ts";
import { analysePipeline, busyOutputs } from "./pipeline.ts";
import { terminalsOf } from "./stages.ts";

const topic = "Pipelining";
/** The editor has a field for each of these, so a teacher can give the registers their times. */
const given = { setup: 0, clockToQ: 0 };
const REGISTER_TIMES = "A register has a setup time of {setup} and a clock-to-Q time of {clockToQ}.";

/** Whether the graph has no stage yet, and can be given some. */
const isUnpipelined = ({ graph }: Stage): boolean =>
  analysePipeline(graph).figures?.stages === 0 && !busyOutputs(graph, terminalsOf(graph).outputs);

const question = (answer: "latency" | "throughput", meaning: string): TaskOffer => ({
  topic,
  label: `Give the ${answer}`,
  pose: ({ graph }) =>
    analysePipeline(graph).figures
      ? {
          given,
          text: `At its fastest, what is this circuit's ${answer}: ${meaning}? ${REGISTER_TIMES}`,
          task: { kind: "number", answer },
        }
      : null,
});

/** The tasks on pipelining that a teacher can set on a graph of their own. */
export const PIPELINE_OFFERS: Readonly<Record<string, TaskOffer>> = {
  pipeline: {
    topic,
    label: "Pipeline to a throughput and latency",
    pose: (stage) =>
      isUnpipelined(stage)
        ? {
            given,
            text: `Draw contours to pipeline this circuit. It must give a result at least every {target period} units of time, with a latency of {target latency} or less. Every output needs a register. ${REGISTER_TIMES}`,
            task: { kind: "pipeline", period: "fastestPeriod", latency: "fastestLatency" },
          }
        : null,
  },
  latency: question("latency", "the time from an input to its result"),
  throughput: question("throughput", "the number of results in one unit of time"),
  "well-formed": {
    topic,
    label: "Say whether it is well formed",
    pose({ graph }) {
      const { wellFormed, fault } = analysePipeline(graph);
      if (!wellFormed && fault?.kind !== "ill-formed") return null;
      return {
        text: "Is this pipeline well formed: has every path from an input to an output the same number of registers?",
        task: { kind: "choice", options: ["Yes", "No"], answer: wellFormed ? 0 : 1 },
      };
    },
  },
};
