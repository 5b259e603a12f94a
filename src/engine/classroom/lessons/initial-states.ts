import type { Point } from "../drawing/geometry.ts";
import { FORK_BLIF } from "../graphs.ts";
import type { LessonFile } from "../lesson.ts";

const NAND_BLIF = `.model nand
.inputs a b
.outputs y
.latch a p 1
.latch b q 1
.names p q g
11 0
.names g y
0 1
.end
`;

// The places leave room beside each register for its initial value. The host comes first, and is not drawn. Then
// come the inputs, the outputs and the gates.
const at = (x: number, y: number): Point => ({ x, y });
const NAND_PLACES = [at(2, 2), at(0, 0), at(0, 1), at(4, 0.5), at(2, 0.5), at(3, 0.5)];
const FORK_PLACES = [at(2, 2), at(0, 0), at(0, 1), at(4.2, 0), at(4.2, 1), at(1.2, 0.5), at(3.2, 0), at(3.2, 1)];

/** The lesson on the initial values of moved registers. */
export const INITIAL_STATES: LessonFile = {
  format: "diestack-lesson",
  version: 1,
  title: "Initial states, and a move that has none",
  graphs: { nand: { blif: NAND_BLIF, positions: NAND_PLACES }, fork: { blif: FORK_BLIF, positions: FORK_PLACES } },
  screens: [
    {
      graph: "nand",
      hint: "A NAND gate gives zero when both of its inputs are one, and otherwise it gives one.",
      text: "Each register starts at a value, zero or one, written beside its bar. Together these are the initial state. The d in a gate is only its delay. Both registers that feed the NAND gate g start at one. If they move forward across g, what must the new register start at?",
      task: { kind: "number", answer: "forwardValue g" },
      after:
        "It must hold what g would have given before the first tick: {forwardValue g}. A forward move always has an initial state: put the old values through the gate.",
    },
    {
      graph: "nand",
      text: "Move the two registers forward across gate g. The waveforms under the drawing show each signal, tick by tick, in the original circuit and in yours.",
      task: { kind: "lags", lags: { g: -1 } },
      after: "The registers differ, but the output agrees on every tick, from the very first.",
    },
    {
      graph: "fork",
      text: "Here is another circuit. A backward move is harder: the new registers must start at values from which the gate gives the old ones. The AND gate g feeds one register that starts at zero and one that starts at one. Move them backward across g.",
      task: { kind: "lags", lags: { g: 1 } },
      after:
        "The graph allows the move, but no inputs make g give zero and one at once, so there is no initial state. A tool must notice this and choose another retiming, or the circuit wakes up behaving differently.",
    },
  ],
};
