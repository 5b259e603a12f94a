import { CellKind, type Netlist, NONE, TRIGGER_NAMES } from "../netlist/netlist.ts";
import { cellsOfKind } from "../netlist/stats.ts";
import { row, rowLength } from "../numeric/adjacency.ts";

const LINE_WIDTH = 100;
const LITERAL_CHARACTERS = "01-";

/**
 * The circuit as one flat model, with its ports and cells in order. An opaque cell becomes a use of a black box.
 * A name that BLIF cannot hold gets underscores in place of the characters at fault.
 */
export function writeBlif(netlist: Netlist): string {
  const { cellKinds, netDrivers, fanin, driven } = netlist;
  const names = writableNames(netlist.netNames);
  const modelName = writableName(netlist.name);
  const read = (cell: number): string[] => Array.from(row(fanin, cell), (net) => names[net]);
  const written = (cell: number): string[] => Array.from(row(driven, cell), (net) => names[net]);
  const lines = [
    `.model ${modelName}`,
    statement(".inputs", [...cellsOfKind(netlist, CellKind.input)].flatMap(written)),
    statement(".outputs", [...cellsOfKind(netlist, CellKind.output)].flatMap(read)),
  ];
  const clocks = names.filter((_, net) => netDrivers[net] === NONE);
  if (clocks.length > 0) lines.push(statement(".clock", clocks));
  const blackBoxes = new Set<string>();
  for (const [cell, kind] of cellKinds.entries()) {
    if (kind === CellKind.gate) {
      lines.push(statement(".names", [...read(cell), ...written(cell)]) + coverRows(netlist, cell));
    } else if (kind === CellKind.flipFlop) {
      lines.push(statement(".latch", [...read(cell), ...written(cell), ...latchClocking(netlist, cell, names)]));
    } else if (kind === CellKind.opaque) {
      const { instance, definition } = blackBox(modelName, read(cell), written(cell));
      lines.push(instance);
      blackBoxes.add(definition);
    }
  }
  return [...lines, ".end", ...blackBoxes, ""].join("\n");
}

/** Blanks would split a name, `#` start a comment and a final `\` join lines. As a clock, `NIL` would mean none. */
function writableName(name: string): string {
  return name === "" || name === "NIL" ? `${name}_` : name.replaceAll(/[\s#]|\\$/g, "_");
}

function writableNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  let serial = 0;
  return names.map((name) => {
    const stem = writableName(name);
    if (stem === name) return name;
    let unique = stem;
    while (taken.has(unique)) unique = `${stem}_${serial++}`;
    taken.add(unique);
    return unique;
  });
}

function statement(directive: string, words: readonly string[]): string {
  let text = directive;
  let column = 0;
  for (const word of words) {
    if (column > 0 && column + word.length > LINE_WIDTH) {
      text += " \\\n";
      column = 0;
    }
    text += ` ${word}`;
    column += word.length + 1;
  }
  return text;
}

/** Each row on a new line. */
function coverRows({ fanin, covers }: Netlist, gate: number): string {
  const width = rowLength(fanin, gate);
  const gap = width > 0 ? " " : "";
  const inverted = covers.inverted[gate] === 1;
  // BLIF reads no rows as constant 0, so a gate that is nowhere 0 needs a row to say it is everywhere 1.
  if (inverted && covers.cubeCounts[gate] === 0) return `\n${"-".repeat(width)}${gap}1`;
  let text = "";
  for (let cube = 0, at = covers.start[gate]; cube < covers.cubeCounts[gate]; cube++) {
    text += "\n";
    for (let pin = 0; pin < width; pin++) text += LITERAL_CHARACTERS[covers.literals[at++]];
    text += gap + (inverted ? "0" : "1");
  }
  return text;
}

function latchClocking({ clocking }: Netlist, cell: number, names: readonly string[]): string[] {
  const trigger = TRIGGER_NAMES[clocking.triggers[cell]];
  const clock = clocking.clocks[cell];
  const initialValue = String(clocking.initialValues[cell]);
  if (clock === NONE) return trigger === "none" ? [initialValue] : [trigger, "NIL", initialValue];
  return [trigger === "none" ? "re" : trigger, names[clock], initialValue];
}

function blackBox(parent: string, inputs: string[], outputs: string[]): { instance: string; definition: string } {
  const name = `${parent}_opaque_${inputs.length}_${outputs.length}`;
  const inputPins = inputs.map((_, pin) => `i${pin}`);
  const outputPins = outputs.map((_, pin) => `o${pin}`);
  const nets = [...inputs, ...outputs];
  const bindings = [...inputPins, ...outputPins].map((pin, index) => `${pin}=${nets[index]}`);
  const ports = `${statement(".inputs", inputPins)}\n${statement(".outputs", outputPins)}`;
  return {
    instance: statement(".subckt", [name, ...bindings]),
    definition: `\n.model ${name}\n${ports}\n.blackbox\n.end`,
  };
}
