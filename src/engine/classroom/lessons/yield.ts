import type { LessonFile } from "../lesson.ts";

const RING = {
  format: "diestack-graph",
  version: 1,
  vertices: [
    {
      id: "A",
      delay: 8,
      distribution: [
        [2, 0.9],
        [8, 0.1],
      ],
    },
    { id: "B", delay: 3 },
    {
      id: "C",
      delay: 6,
      distribution: [
        [5, 0.8],
        [6, 0.2],
      ],
    },
  ],
  edges: [
    { from: "A", to: "B", registers: 1 },
    { from: "B", to: "C", registers: 1 },
    { from: "C", to: "A", registers: 0 },
  ],
};

const ODDS =
  "Gate A takes {usualDelay A} on {usualShare A}% of chips and {delay A} on the rest. C takes {usualDelay C} on {usualShare C}% and {delay C} on the rest. B always takes {delay B}. The drawing shows each at its worst.";

/** The lesson on delays that vary from chip to chip. */
export const YIELD: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Yield: when no two chips are alike",
  graphs: {
    ring: {
      graph: RING,
      positions: [
        { x: 0, y: 0 },
        { x: 2, y: 0 },
        { x: 1, y: 1.3 },
      ],
    },
  },
  screens: [
    {
      graph: "ring",
      showTiming: true,
      text: "Gates come out of the factory with different delays. The drawing shows each at its worst. Retime for that worst case, from {period} to {bestPeriod}.",
      task: { kind: "retime", period: "bestPeriod" },
      after: "Every chip works at {bestPeriod}. But few chips are that slow.",
    },
    {
      graph: "ring",
      start: { C: -1 },
      given: { clock: 8 },
      hint: "Gate A is in time even at its worst. On what share of chips do B and C together take {clock} or less?",
      text: `Here is the ring retimed for the worst case. ${ODDS} What percentage of chips work at a period of {clock}?`,
      task: { kind: "number", answer: "yieldAt clock" },
      after:
        "{yieldAt clock}%: the share of chips that work is the yield. Below {clock}, no chip with this retiming works at all.",
    },
    {
      graph: "ring",
      start: { A: 1 },
      given: { clock: 5 },
      hint: "A and B together must be in time, and so must C. Multiply the two chances.",
      text: `Here is another retiming, whose worst case is worse: {period}. ${ODDS} A and C vary independently. What percentage of chips work at a period of {clock}?`,
      task: { kind: "number", answer: "yieldAt clock" },
      after: "{yieldAt clock}%, at a period that the worst-case retiming could never reach.",
    },
    {
      graph: "ring",
      start: { A: 1 },
      given: { wanted: 90 },
      hint: "Give up the chips on which A is slow. What do all the others need?",
      text: `${ODDS} What is the shortest period at which {wanted}% of chips work, with the registers as drawn?`,
      task: { kind: "number", answer: "periodForYield wanted" },
      after:
        "{periodForYield wanted}, where the worst-case retiming needs {bestPeriod}. Which retiming is best depends on the yield that you want.",
    },
    {
      graph: "ring",
      start: { A: 1 },
      given: { stretches: 100, each: 99 },
      hint: "A chip works only if every path is in time, so multiply {each}% by itself, once for each path.",
      text: "Now picture a chip much larger than this ring. It has {stretches} paths between registers, which vary independently, and each is in time on {each}% of chips. How many of those chips work?",
      task: {
        kind: "choice",
        options: ["Nearly all", "About nine in ten", "A little over a third", "Next to none"],
        answer: 2,
      },
      after:
        "The {stretches} chances multiply. Many nearly critical paths cost yield, even if each is nearly safe. Try “A yield” under Optimise, on one of the sample filters.",
    },
  ],
};
