import { lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

const RING = lessonGraph({
  title: "A ring with three clock regions",
  vertices: [
    ["A", 6, 0, 0, 5],
    ["B", 2, 2, 0, 1],
    ["C", 6, 1, 1.3, 5],
  ],
  edges: [
    ["A", "B", 1, 0, 0],
    ["B", "C", 1, 0, 3],
    ["C", "A", 0, 0, 1],
  ],
});

const CLOCKS =
  "The clock takes {clockDelay A} to reach a register after A, {clockDelay B} after B and {clockDelay C} after C. A path between registers counts as its gates’ delays, plus the clock delay at its start, minus the one at its end.";

/** The lesson on races between registers whose clocks are skewed. */
export const RACES: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Races",
  graphs: { ring: RING },
  screens: [
    {
      graph: "ring",
      hint: "The slowest path starts at the register after B, runs through C and A, and ends at the register after A.",
      text: `${CLOCKS} If every register ticked at once, the period would be {period}. What is it really?`,
      task: { kind: "number", answer: "skewedPeriod" },
      after: "{skewedPeriod}. The slow path starts late and must end early, so it pays for the difference.",
    },
    {
      graph: "ring",
      hint: "The path starts at the register after A and ends at the one after B. The answer can be negative.",
      text: `${CLOCKS} B is drawn at its slowest, and at its quickest it takes {minDelay B}. What does the path through B count as then?`,
      task: { kind: "number", answer: "quickestSkewedPath" },
      after:
        "{quickestSkewedPath}. A path that counts as less than zero is a race: the new value arrives before the old one is caught, however slow the clock.",
    },
    {
      graph: "ring",
      start: { C: -1 },
      hint: "The register that moved now has the clock delay after C. Work out both paths, and take the slower.",
      text: `${CLOCKS} Here the register after B has moved forward across C. What is the period now?`,
      task: { kind: "number", answer: "skewedPeriod" },
      after:
        "{skewedPeriod}, better than the {bestPeriod} with no clock delays, and the quickest path counts as {quickestSkewedPath}: no race. Try “Clock delays” under Optimise.",
    },
  ],
};
