// Describes a cell library to Yosys in files of our own making. They hold only what Yosys needs, so it reads them in
// a moment however large the library is, and no name from the library is ever part of a command.
import { InputError } from "../../diagnostics.ts";
import type { CellLibrary, CellLogic, LibraryCell, LibraryRegister } from "../../netlist/cells/cell-library.ts";
import { holdsAt } from "../../netlist/cells/cell-logic.ts";
import { isWire } from "../../netlist/cells/cell-roles.ts";
import { GATE_INPUTS, GATE_MODULE } from "./flat/flatten.ts";

/** What Yosys needs to build a design from a library's cells. */
export interface Mapping {
  /** The cells that it may choose. */
  readonly cells: readonly LibraryCell[];
  readonly files: Readonly<Record<string, string>>;
  /** They turn Yosys's own gates and flip-flops into those cells. */
  readonly commands: readonly string[];
}

const PLAIN_NAME = /^[A-Za-z_]\w*$/;
/** ABC matches a cell by a truth table of one machine word. */
const MOST_GATE_INPUTS = 6;
/** ABC needs a buffer. This one stands in where the library has none, and becomes a wire again. */
const WIRE = "diestack_wire";

/** Verilog modules with the cells' pins and no body. A name with a blank is no Verilog name, so nothing can use it. */
export function cellDeclarations(cells: Iterable<LibraryCell>): string {
  let text = "";
  for (const { name, inputs, outputs, powerPins = [] } of cells) {
    const ports = [
      ...portDeclarations("input", [...new Set([...inputs, ...powerPins])]),
      ...portDeclarations(
        "output",
        outputs.map(({ pin }) => pin),
      ),
    ];
    text += `(* blackbox *) module \\${name} (${ports.join(", ")}); endmodule\n`;
  }
  return text;
}

/** The pins `D[0]` and `D[1]` are one port. */
function portDeclarations(direction: string, pins: readonly string[]): string[] {
  const ports = new Map<string, number[]>();
  for (const pin of pins.filter((name) => /^\S+$/.test(name))) {
    const [, name = pin, index] = /^(.+)\[(\d+)\]$/.exec(pin) ?? [];
    ports.set(name, [...(ports.get(name) ?? []), ...(index ? [Number(index)] : [])]);
  }
  return Array.from(ports, ([name, indices]) => {
    const range = indices.length > 0 ? `[${Math.max(...indices)}:${Math.min(...indices)}]` : "";
    return `${direction} ${range} \\${name} `;
  });
}

/** Chooses the smallest cell of each function. Throws an `InputError` if those cannot build every circuit. */
export function planMapping(library: CellLibrary): Mapping {
  const usable = [...library.values()]
    .filter(({ dontUse }) => !dontUse)
    .filter(({ name, inputs, outputs }) =>
      [name, ...inputs, ...outputs.map(({ pin }) => pin)].every((word) => PLAIN_NAME.test(word)),
    )
    .toSorted((a, b) => a.area - b.area || a.name.length - b.name.length);
  const gates = new Map<string, { cell: LibraryCell; logic: CellLogic }>();
  const registers = new Map<string, { cell: LibraryCell; module: string }>();
  for (const cell of usable) {
    const logic = cell.outputs.length === 1 ? cell.outputs[0].logic : undefined;
    const stands = cell.register && registerModule(cell, cell.register);
    if (stands && !registers.has(stands.type)) registers.set(stands.type, { cell, module: stands.module });
    if (!logic || logic.inputs.length !== cell.inputs.length || logic.inputs.length > MOST_GATE_INPUTS) continue;
    const table = truthTable(logic);
    if (table.length > 1 && !gates.has(table)) gates.set(table, { cell, logic });
  }
  const joinsTwo = [...gates.keys()].some((table) => table.length === 4 && table.replaceAll("0", "").length % 2 === 1);
  if (!gates.has("10") || !joinsTwo) {
    const message = "nothing can be mapped to this library: it needs an inverter and a two-input AND, NAND, OR or NOR";
    throw new InputError({ code: "cannot-map", message, hint: "Give the whole library, or do not map." });
  }
  const genlib = [
    "GATE _const0_ 0 z=CONST0;",
    "GATE _const1_ 0 z=CONST1;",
    ...(gates.has("01") ? [] : [`GATE ${WIRE} 1 Y=A; PIN * NONINV 1 999 1 0 1 0`]),
    ...Array.from(gates.values(), ({ cell, logic }) => genlibGate(cell, logic)),
  ];
  const types = [...registers.keys()].map((type) => `-cell ${type} 01`).join(" ");
  return {
    cells: [...gates.values(), ...registers.values()].map(({ cell }) => cell),
    files: {
      "gates.genlib": `${genlib.join("\n")}\n`,
      "registers.v": Array.from(registers.values(), ({ module }) => module).join(""),
      "wire.v": `module ${WIRE}(input A, output Y); assign Y = A; endmodule\n`,
    },
    commands: [
      "rename -wire -suffix _reg t:$_*DFF* t:$_DLATCH*",
      `dfflegalize ${types}`,
      "techmap -map registers.v",
      "abc -genlib gates.genlib",
      "techmap -map wire.v",
      "opt_clean",
      "rename -enumerate t:*",
    ],
  };
}

/** A module for each gate that three-state logic may need once the design is flat, to be mapped along with it. */
export function gateModules(): string {
  return Object.entries(GATE_INPUTS)
    .map(([type, pins]) => {
      const connections = [...pins, "Y"].map((pin) => `.${pin}(${pin})`).join(", ");
      return `module ${GATE_MODULE}${type}(input ${pins.join(", ")}, output Y); \\${type} gate(${connections}); endmodule\n`;
    })
    .join("");
}

/** The value for each combination of the inputs, of which the first is the lowest bit. */
function truthTable(logic: CellLogic): string {
  return Array.from({ length: 1 << logic.inputs.length }, (_, row) => Number(holdsAt(logic, row))).join("");
}

function genlibGate(
  { name, area, outputs: [{ pin, maxDelay }] }: LibraryCell,
  { inputs, cubes, inverted }: CellLogic,
): string {
  const product = (cube: string): string =>
    inputs.flatMap((input, at) => (cube[at] === "-" ? [] : [cube[at] === "1" ? input : `!${input}`])).join("*");
  const sum = cubes.map(product).join("+");
  const delay = (maxDelay || 1).toFixed(6);
  return `GATE ${name} ${(area || 1).toFixed(6)} ${pin}=${inverted ? `!(${sum})` : sum}; PIN * UNKNOWN 1 999 ${delay} 0 ${delay} 0`;
}

/** The type of Yosys's that a plain flip-flop or latch can stand for, and a module that builds that type from it. */
function registerModule(
  { name, inputs }: LibraryCell,
  register: LibraryRegister,
): { type: string; module: string } | undefined {
  const { nextState, clockPin, trigger, asynchronousPins, controls = [], outputs } = register;
  const isPlain = isWire(nextState) && inputs.length === 2 + asynchronousPins.length;
  if (!isPlain || clockPin === undefined || controls.length !== asynchronousPins.length) return undefined;
  if (!["re", "fe", "ah", "al"].includes(trigger) || controls.some(({ gives }) => typeof gives !== "number"))
    return undefined;
  // With only an inverted output, the cell stores the complement. The user's net is then on its pin all the same.
  const output = outputs.find(({ inverted }) => !inverted) ?? outputs[0];
  const gives = (at: number): number => Number(controls[at].gives) ^ Number(output.inverted);
  const isLatch = trigger === "ah" || trigger === "al";
  const clock = isLatch ? "E" : "C";
  const level = (at: number): string => (controls[at].level === 1 ? "P" : "N");
  const edge = trigger === "re" || trigger === "ah" ? "P" : "N";
  const family = isLatch ? "DLATCH" : "DFF";
  // In Yosys's type with both controls, the reset wins.
  if (controls.length === 2 && gives(0) !== 0) return undefined;
  const type =
    controls.length === 2
      ? `$_${family}SR_${edge}${level(1)}${level(0)}_`
      : `$_${family}_${edge}${controls.length === 1 ? level(0) + gives(0) : ""}_`;
  const resets = ["R", "S"].slice(0, controls.length);
  const connections = [
    `.${clockPin}(${clock})`,
    `.${nextState.inputs[0]}(${output.inverted ? "inverse" : "D"})`,
    ...resets.map((pin, at) => `.${controls[at].pin}(${pin})`),
    `.${output.pin}(Q)`,
  ];
  const inverter = output.inverted ? "wire inverse; \\$_NOT_ inverter(.A(D), .Y(inverse));" : "";
  const header = `module \\${type} (input ${[clock, "D", ...resets].join(", ")}, output Q);`;
  return { type, module: `${header} ${inverter} \\${name} _TECHMAP_REPLACE_ (${connections.join(", ")}); endmodule\n` };
}
