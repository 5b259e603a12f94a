import type { Netlist } from "../netlist.ts";
import { type Bit, Circuit, type Word } from "./circuit.ts";
import { add, AND, bitwise, constant, equals, multiply, OR, resize, select, XOR } from "./words.ts";

/**
 * The instruction set, by opcode. From its lowest bit an instruction holds the opcode (3 bits) and the register
 * numbers d, a and b (4 bits each).
 *
 * - `add`, `subtract`, `and`, `xor`, `multiply`: R[d] = R[a] op R[b], wrapping round
 * - `load`: R[d] = memory[R[a]]
 * - `store`: memory[R[a]] = R[b]
 * - `branchIfLess`: if R[a] < R[b], the program counter moves by d (from −8 to 7) instead of by 1
 */
export const OPERATIONS = ["add", "subtract", "and", "xor", "multiply", "load", "store", "branchIfLess"] as const;
type Operation = (typeof OPERATIONS)[number];

const REGISTER_COUNT = 16;

/** A single-cycle processor. Its program and data memories are outside it, and answer within the cycle. */
export function processor(width: number): Netlist {
  const circuit = new Circuit(`processor${width}`);
  const instruction = circuit.input("instruction", 15);
  const loaded = circuit.input("read_data", width);
  const opcode = instruction.slice(0, 3);
  const [d, aNumber, bNumber] = [3, 7, 11].map((first) => instruction.slice(first, first + 4));
  const decode = (operation: Operation): Bit =>
    equals(circuit, `decode/${operation}`, opcode, OPERATIONS.indexOf(operation));
  const [subtracts, stores, branches] = [decode("subtract"), decode("store"), decode("branchIfLess")];

  const registers = Array.from({ length: REGISTER_COUNT }, (_, r) => circuit.register(`registers/r${r}/value`, width));
  const a = select(circuit, "registers/read_a", aNumber, registers);
  const b = select(circuit, "registers/read_b", bNumber, registers);

  const negates = circuit.gate("decode/negate", [subtracts, branches], OR);
  const addend = bitwise(circuit, "alu/addend", XOR, b, Array<Bit>(width).fill(negates));
  const sum = add(circuit, "alu", a, addend, negates);
  const product = multiply(circuit, "multiplier", a, b);
  const [and, xor] = [bitwise(circuit, "alu/and", AND, a, b), bitwise(circuit, "alu/xor", XOR, a, b)];
  // The last two operations write no register, so they repeat the choices that save most multiplexers.
  const results = [sum, sum, and, xor, product, loaded, loaded, loaded].map((word) => resize(word, width));
  const writes = circuit.gate("decode/write", [stores, branches], ["00"]);
  writeRegister(circuit, registers, writes, d, select(circuit, "alu/result", opcode, results));

  const taken = circuit.gate("fetch/taken", [branches, sum[width]], ["10"]);
  circuit.output("pc", programCounter(circuit, width, taken, d));
  circuit.output("address", a);
  circuit.output("write_data", b);
  circuit.output("write_enable", [stores]);
  return circuit.build();
}

function writeRegister(circuit: Circuit, registers: readonly Word[], enable: Bit, number: Word, value: Word): void {
  for (const [r, register] of registers.entries()) {
    const chosen = equals(circuit, `registers/r${r}/write`, [...number, enable], REGISTER_COUNT + r);
    circuit.connect(register, select(circuit, `registers/r${r}/next`, [chosen], [register, value]));
  }
}

function programCounter(circuit: Circuit, width: number, taken: Bit, offset: Word): Word {
  const counter = circuit.register("fetch/counter", width);
  const short = select(circuit, "fetch/step", [taken], [resize(constant(1), offset.length), offset]);
  const step = Array.from({ length: width }, (_, index) => short[Math.min(index, short.length - 1)]);
  circuit.connect(counter, add(circuit, "fetch", counter, step));
  return counter;
}
