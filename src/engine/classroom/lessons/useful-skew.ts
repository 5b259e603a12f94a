import { lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

const RING = lessonGraph({
  title: "An uneven ring",
  vertices: [
    ["A", 7, 0, 0, 2],
    ["B", 9, 2, 0, 2],
    ["C", 4, 1, 1.3, 3],
  ],
  edges: [
    ["A", "B", 0],
    ["B", "C", 1],
    ["C", "A", 1],
  ],
});

const QUICKEST =
  "The drawing shows each gate at its slowest. At their quickest, A takes {minDelay A}, B {minDelay B} and C {minDelay C}.";

/** The lesson on skewing clocks to shorten the period. */
export const USEFUL_SKEW: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Useful skew",
  graphs: { ring: RING },
  screens: [
    {
      graph: "ring",
      showTiming: true,
      text: "This ring has a period of {period}. Retime it to {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after:
        "The two stretches between registers would take {cycleRatio} each if they were even, but no register can sit inside a gate. A register’s tick, though, can be made early or late by any amount. That is clock skew.",
    },
    {
      graph: "ring",
      given: { late: 3 },
      hint: "Gates A and B together may now take the period plus {late}. Gate C may take the period minus {late}.",
      text: "The registers are back where they began, with a period of {period}. Skew the clock instead: let the register after B tick late by {late}, and the other on time. What is the shortest period now?",
      task: { kind: "number", answer: "periodWithLatency B late" },
      after:
        "{periodWithLatency B late} instead of {period}. The quick stretch has lent time to the slow one, and nothing has moved.",
    },
    {
      graph: "ring",
      hint: "The other register ticks on time. How soon can its new value come through A and B?",
      text: `${QUICKEST} If the register after B ticks too late, it catches the new value that was meant for its next tick: a race. With the other register on time, how late can it tick?`,
      task: { kind: "number", answer: "latestClock B period" },
      after:
        "{latestClock B period}. Any later is a race, at any period. So skew alone stops at {scheduledPeriod}: the {period} that A and B take at their slowest, less the {latestClock B period} at their quickest.",
    },
    {
      graph: "ring",
      start: { A: -1 },
      showTiming: true,
      hint: "Clock the register after A just late enough for both stretches to need the same period.",
      text: `Now use retiming and skew together. Here the registers have moved to the best retiming, with a period of {period}. ${QUICKEST} What is the shortest period with skew?`,
      task: { kind: "number", answer: "scheduledPeriod" },
      after:
        "{scheduledPeriod}, which neither retiming nor skew reached alone. Both stretches now finish just in time, so no period is shorter.",
    },
    {
      graph: "ring",
      start: { A: -1 },
      given: { clock: 12 },
      hint: "If it ticks too early, C and A do not finish. If it ticks too late, B does not. Add how early it may be to how late.",
      text: `Real clocks wander, so relax the period to {clock}. ${QUICKEST} The register after B ticks on time. The one after A may tick early or late: how long is it from its earliest safe tick to its latest?`,
      task: { kind: "number", answer: "clockWindow A clock" },
      after:
        "The window is {clockWindow A clock} wide, and ends {latestClock A clock} late. The safest tick is in its middle, which is a little late. Try “Clock skew” and “Most tolerant” under Optimise.",
    },
  ],
};
