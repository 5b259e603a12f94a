import type { Netlist } from "../netlist.ts";
import { Circuit, type Word } from "./circuit.ts";
import { add, bitLength, resize, XNOR } from "./words.ts";

/**
 * `matches` counts the taps t at which `pattern[t]` equals `x` of t + 1 cycles ago. The adders form one unregistered
 * chain against the flow of the delay line, which makes it the classic subject for retiming.
 */
export function correlator(taps: number): Netlist {
  const circuit = new Circuit(`correlator${taps}`);
  let sample = circuit.input("x", 1);
  const matches = circuit.input("pattern", taps).map((wanted, tap) => {
    sample = circuit.delay(`tap${tap}/sample`, sample);
    return circuit.gate(`tap${tap}/match`, [sample[0], wanted], XNOR);
  });
  let count: Word = [];
  for (let tap = taps - 1; tap >= 0; tap--) {
    count = resize(add(circuit, `tap${tap}/adder`, count, [matches[tap]]), bitLength(taps - tap));
  }
  circuit.output("matches", count);
  return circuit.build();
}
