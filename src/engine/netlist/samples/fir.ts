import type { Netlist } from "../netlist.ts";
import { Circuit, type Word } from "./circuit.ts";
import { add, bitLength, constant, multiply, resize } from "./words.ts";

const SAMPLE_BITS = 8;
const LARGEST_SAMPLE = (1 << SAMPLE_BITS) - 1;

/** A parabolic low-pass window that peaks at 255. */
export function firCoefficients(taps: number): number[] {
  const span = taps + 1;
  return Array.from({ length: taps }, (_, tap) => Math.ceil((4 * 255 * (tap + 1) * (taps - tap)) / (span * span)));
}

/** `y` is the sum of coefficient t × `x` of t + 1 cycles ago, in transposed form and without rounding. */
export function fir(taps: number): Netlist {
  const circuit = new Circuit(`fir${taps}`);
  const x = circuit.input("x", SAMPLE_BITS);
  const coefficients = firCoefficients(taps);
  let total: Word = [];
  let largestTotal = 0;
  for (let tap = taps - 1; tap >= 0; tap--) {
    const product = multiply(circuit, `tap${tap}/multiplier`, x, constant(coefficients[tap]));
    largestTotal += coefficients[tap] * LARGEST_SAMPLE;
    const sum = resize(add(circuit, `tap${tap}/adder`, total, product), bitLength(largestTotal));
    total = circuit.delay(`tap${tap}/total`, sum);
  }
  circuit.output("y", total);
  return circuit.build();
}
