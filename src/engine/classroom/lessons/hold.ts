import { HOLD_RING, lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

const QUICKEST =
  "The drawing shows each gate at its slowest. At their quickest, A takes {minDelay A}, B {minDelay B}, C {minDelay C}, D {minDelay D} and E {minDelay E}.";

/** The lesson on hold times. */
export const HOLD: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Hold times",
  graphs: { ring: lessonGraph(HOLD_RING) },
  screens: [
    {
      graph: "ring",
      showTiming: true,
      text: "This ring has a period of {period}. Retime it to {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "That is the best there is, as long as we only ask that values arrive before the next tick. That is the setup condition.",
    },
    {
      graph: "ring",
      start: { C: 1 },
      given: { hold: 4 },
      hint: "Add up the quickest delays along each of the two stretches, and take the smaller sum.",
      text: `Here is the ring retimed to {period}. ${QUICKEST} A stretch is a path from one register to the next. How soon after a tick can a new value reach the end of a stretch?`,
      task: { kind: "number", answer: "quickestPath" },
      after:
        "It can arrive {quickestPath} after the tick. But these registers need their input to stay still for {hold} after the tick: the hold time. The new value overruns the old one, and no slower clock can help.",
    },
    {
      graph: "ring",
      given: { hold: 4 },
      showTiming: true,
      hint: "Gates A and B together are too quick, so they cannot be a stretch by themselves.",
      text: `The registers are back where they began. ${QUICKEST} Reach a period of {bestPeriodWithHold hold}, with no stretch between registers quicker than the hold time of {hold}.`,
      task: { kind: "retime", period: "bestPeriodWithHold hold", hold: "hold" },
      after:
        "The ring must settle for {bestPeriodWithHold hold} instead of {bestPeriod}. The setup condition forbids slow stretches, and the hold time forbids quick ones.",
    },
  ],
};
