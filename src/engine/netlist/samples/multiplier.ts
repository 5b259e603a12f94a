import type { Netlist } from "../netlist.ts";
import { Circuit, type Word } from "./circuit.ts";
import { addProductRow } from "./words.ts";

const ROWS_PER_STAGE = 4;

/** `product` is `a` × `b` of ceil(width / `ROWS_PER_STAGE`) cycles ago. It takes new operands every cycle. */
export function multiplier(width: number): Netlist {
  const circuit = new Circuit(`multiplier${width}`);
  let a = circuit.input("a", width);
  let b = circuit.input("b", width);
  let total: Word = [];
  for (let first = 0; first < width; first += ROWS_PER_STAGE) {
    const stage = `stage${first / ROWS_PER_STAGE}`;
    for (let row = first; row < Math.min(first + ROWS_PER_STAGE, width); row++) {
      total = addProductRow(circuit, `${stage}/row${row}`, total, a, b[row], row);
    }
    total = circuit.delay(`${stage}/total`, total);
    a = circuit.delay(`${stage}/a`, a);
    b = circuit.delay(`${stage}/b`, b);
  }
  circuit.output("product", total);
  return circuit.build();
}
