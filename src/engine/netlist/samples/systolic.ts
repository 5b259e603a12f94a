import type { Netlist } from "../netlist.ts";
import { Circuit, type Word } from "./circuit.ts";
import { add, bitLength, multiply, resize, select } from "./words.ts";

const OPERAND_BITS = 8;
const LARGEST_OPERAND = (1 << OPERAND_BITS) - 1;

/**
 * A weight-stationary array that multiplies vectors by a matrix. While `load` is 1, each column's weights shift down
 * from `weight<column>`. Operands move right and sums move down one element a cycle, so with element r of a vector on
 * `x<r>` in cycle t + r, `y<c>` holds the sum over r of element r × weight (r, c) in cycle t + side + c.
 */
export function systolic(side: number): Netlist {
  const circuit = new Circuit(`systolic${side}x${side}`);
  const load = circuit.input("load", 1);
  const weights = Array.from({ length: side }, (_, column) => circuit.input(`weight${column}`, OPERAND_BITS));
  const totals = Array.from({ length: side }, (): Word => []);
  for (let row = 0; row < side; row++) {
    const totalBits = bitLength((row + 1) * LARGEST_OPERAND * LARGEST_OPERAND);
    let x = circuit.input(`x${row}`, OPERAND_BITS);
    for (let column = 0; column < side; column++) {
      const element = `row${row}/column${column}`;
      const weight = circuit.register(`${element}/weight`, OPERAND_BITS);
      circuit.connect(weight, select(circuit, `${element}/next_weight`, load, [weight, weights[column]]));
      const product = multiply(circuit, `${element}/multiplier`, x, weight);
      const sum = add(circuit, `${element}/adder`, totals[column], product);
      weights[column] = weight;
      totals[column] = circuit.delay(`${element}/total`, resize(sum, totalBits));
      x = circuit.delay(`${element}/x`, x);
    }
  }
  for (const [column, total] of totals.entries()) circuit.output(`y${column}`, total);
  return circuit.build();
}
