import { lessonGraph } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

const FAN = lessonGraph({
  title: "A fan-out of three",
  vertices: [
    ["a", 4, 0, 0.8],
    ["b", 1, 1.3, 0],
    ["c", 1, 1.3, 0.8],
    ["d", 1, 1.3, 1.6],
    ["e", 1, 2.6, 0.8],
    ["f", 0, 1.3, 2.6],
  ],
  edges: [
    ["a", "b", 0],
    ["a", "c", 0],
    ["a", "d", 0],
    ["b", "e", 1],
    ["c", "e", 1],
    ["d", "e", 1],
    ["e", "f", 0],
    ["f", "a", 1],
  ],
});

const RULE =
  "Each input of a gate or register is a pin, and a load on whatever drives it. Every gate and every register is slower by {perPin} for each pin that it drives.";
const SHARED = { graph: "fan", given: { perPin: 1 }, task: { kind: "number", answer: "loadedPeriod perPin" } } as const;

/** The lesson on how fan-out slows a gate. */
export const LOADING: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Fan-out loading",
  graphs: { fan: FAN },
  screens: [
    {
      ...SHARED,
      hint: "Start at the register that feeds gate a: it drives one pin. Gate a drives three, and gate b drives one, a register’s.",
      text: `${RULE} Without loads the period would be {period}. What is it with the loads?`,
      after: "{loadedPeriod perPin}. Gate a pays for all its branches, whichever one the signal takes.",
    },
    {
      ...SHARED,
      start: { b: 1, c: 1 },
      hint: "Gate a now drives two pins: the shared register’s and gate d’s. Follow the path through d.",
      text: `${RULE} Registers have now moved backward across gates b and c. The two bars after gate a are one shared register. What is the period with the loads?`,
      after:
        "{loadedPeriod perPin}. The path through gate d got quicker, though no register on it moved: gate a has one pin fewer to drive.",
    },
    {
      ...SHARED,
      start: { b: 1, c: 1, d: 1 },
      hint: "Start at the shared register, which drives three pins, and go on through gates b, e and f.",
      text: `${RULE} Now a register has moved backward across gate d too. The three bars after gate a are one shared register. What is the period with the loads?`,
      after:
        "{loadedPeriod perPin}. The load has passed from gate a to the register. Try “Fan-out load” under Optimise.",
    },
  ],
};
