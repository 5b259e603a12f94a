import { InputError } from "../../diagnostics.ts";
import { nameClock } from "../../netlist/name-clock.ts";
import { CellKind, type CellTag, type Netlist, NONE } from "../../netlist/netlist.ts";
import { quote } from "../../netlist/warning-list.ts";
import { row } from "../../numeric/adjacency.ts";
import { opaqueInstance } from "../blif/write-instances.ts";
import { gateExpression, registerBlock } from "./write-logic.ts";
import { gatherBuses, identifier, type Signal, VerilogNames } from "./write-names.ts";

interface Pin {
  readonly name: string;
  readonly direction: "input" | "output" | "inout";
}

interface ConnectedPin extends Pin {
  readonly net: number;
}

/** A type of cell whose function is unknown, with every pin and parameter that its instances use. */
interface BlackBox {
  readonly pins: Map<string, Pin>;
  readonly parameters: Set<string>;
}

/**
 * The text of a Verilog file: the circuit as one flat module, with its own name and ports. Library cells are instances
 * under their own names. Any other gate is an `assign`, and any other flip-flop an `always` block. Flip-flops that have
 * no clock get the input that `nameClock` adds. `writeNetlist` also tells what the file cannot express.
 */
export function writeVerilog(netlist: Netlist): string {
  return new VerilogWriter(nameClock(netlist)).write();
}

class VerilogWriter {
  private readonly netlist: Netlist;
  private readonly names: VerilogNames;
  /** By net: its declaration, if it needs one. */
  private readonly wires = new Map<number, string>();
  /** By net: the value at which the library flip-flop that drives it should start. */
  private readonly initialValues = new Map<number, number>();
  private readonly declarations: string[] = [];
  private readonly body: string[] = [];
  private readonly boxes = new Map<string, BlackBox>();
  private readonly portsOfType = new Map<string, Signal<Pin>[]>();

  constructor(netlist: Netlist) {
    this.netlist = netlist;
    this.names = new VerilogNames(netlist);
  }

  write(): string {
    const { netlist, names, body } = this;
    this.gatherBoxes();
    netlist.cellKinds.forEach((kind, cell) => {
      if (names.instanceOf[cell] !== NONE) this.addLibraryInstance(cell);
      else if (names.instanceNames.has(cell)) this.addBox(cell);
      else if (kind === CellKind.gate) this.addGate(cell);
      else if (kind === CellKind.flipFlop) this.addRegister(cell);
    });
    for (const [port, net] of names.aliases) body.push(`assign ${port} = ${names.nets[net]};`);
    const sections = [[...this.wires.values(), ...this.declarations], body];
    const marks = names.ports.map(({ bits }) => attributes(this.initialTags(bits.map(({ net }) => net))));
    return moduleText(netlist.name, names.ports, sections, marks) + this.boxDefinitions();
  }

  /** The net's Verilog text. Unless it is a port, it is declared, with these attributes. */
  private declare(net: number, tags: readonly CellTag[] = []): string {
    const { nets, portOf } = this.names;
    if (!portOf.has(net)) this.wires.set(net, `${attributes(tags)}wire ${nets[net]};`);
    return nets[net];
  }

  /** A wire that stands before the port that a cell drives, to bear what the port's own declaration cannot. */
  private besidePort(net: number, suffix: string): string {
    const name = identifier(this.names.claim(this.netlist.netNames[net] + suffix));
    this.body.push(`assign ${this.names.nets[net]} = ${name};`);
    return name;
  }

  private addGate(gate: number): void {
    const { netlist, names } = this;
    const [net] = row(netlist.driven, gate);
    const tags = netlist.tags.get(gate) ?? [];
    let output = this.declare(net, tags);
    if (names.portOf.has(net) && attributes(tags) !== "") {
      output = this.besidePort(net, "_wire");
      this.declarations.push(`${attributes(tags)}wire ${output};`);
    }
    this.body.push(`assign ${output} = ${gateExpression(netlist, gate, names.nets)};`);
  }

  private addRegister(cell: number): void {
    const { netlist, names } = this;
    const [net] = row(netlist.driven, cell);
    const state = names.portOf.has(net) ? this.besidePort(net, "_reg") : names.nets[net];
    const value = netlist.clocking.initialValues[cell];
    const start = value < 2 ? ` = 1'b${value}` : "";
    this.declarations.push(`${attributes(netlist.tags.get(cell) ?? [])}reg ${state}${start};`);
    this.body.push(registerBlock(netlist, cell, state, names.nets));
  }

  private addLibraryInstance(cell: number): void {
    const { netlist, names } = this;
    const { type, libraryCell, pins, cells } = names.instances[names.instanceOf[cell]];
    if (cell !== cells[0]) return;
    const onPins = new Set(pins.values());
    for (const part of cells) {
      // A cell has no initial value. Yosys and Diestack read one from the wire that it drives.
      const value = netlist.cellKinds[part] === CellKind.flipFlop ? netlist.clocking.initialValues[part] : 3;
      for (const net of row(netlist.driven, part)) {
        if (value < 2) this.initialValues.set(net, value);
        if (onPins.has(net)) this.declare(net, this.initialTags([net]));
      }
    }
    const ports = this.portsOf(type, () =>
      [
        ...libraryCell.inputs.map((name): Pin => ({ name, direction: "input" })),
        ...libraryCell.outputs.map(({ pin }): Pin => ({ name: pin, direction: "output" })),
      ].toSorted(byBusIndex),
    );
    this.addInstance(cells, type, ports, pins);
  }

  /** The `init` attribute of a wire or bus, given its nets from the least significant. */
  private initialTags(nets: readonly number[]): CellTag[] {
    if (!nets.some((net) => this.initialValues.has(net))) return [];
    const digits = nets.map((net) => this.initialValues.get(net) ?? "x");
    return [{ kind: "attr", text: `init ${digits.toReversed().join("")}` }];
  }

  private gatherBoxes(): void {
    for (const cell of this.names.instanceNames.keys()) {
      if (this.names.instanceOf[cell] !== NONE) continue;
      const { type, pins } = this.boxOf(cell);
      const box: BlackBox = this.boxes.get(type) ?? { pins: new Map(), parameters: new Set() };
      for (const pin of pins) if (box.pins.get(pin.name)?.direction !== "output") box.pins.set(pin.name, pin);
      for (const [name] of settings(this.netlist.tags.get(cell) ?? [], "param")) box.parameters.add(name);
      this.boxes.set(type, box);
    }
    this.checkBoxNames();
  }

  /** A type cannot be renamed as a net can, since the user's own module must still match it. */
  private checkBoxNames(): void {
    const typeWritten = new Map<string, string>();
    for (const type of this.boxes.keys()) {
      const other = typeWritten.get(identifier(type));
      if (other !== undefined) {
        const message = `the black boxes ${quote(other)} and ${quote(type)} differ only in characters that Verilog cannot hold`;
        throw new InputError({ code: "unsupported", message, hint: "Rename one, or write BLIF." });
      }
      typeWritten.set(identifier(type), type);
    }
  }

  private boxOf(cell: number): { type: string; pins: ConnectedPin[] } {
    const { netlist } = this;
    const { type, inputPins, outputPins, clockPin = "clock" } = opaqueInstance(netlist, cell);
    const clock = netlist.clocking.clocks[cell];
    const pinsOn = (names: readonly string[], nets: Iterable<number>, direction: Pin["direction"]): ConnectedPin[] =>
      Array.from(nets, (net, at) => ({ name: names[at], direction, net }));
    const pins = [
      ...pinsOn(inputPins, row(netlist.fanin, cell), "input"),
      ...pinsOn([clockPin], clock === NONE ? [] : [clock], "input"),
      ...pinsOn(outputPins, row(netlist.driven, cell), "output"),
    ];
    return { type: type === netlist.name ? `${type}_` : type, pins };
  }

  private addBox(cell: number): void {
    const { type, pins } = this.boxOf(cell);
    for (const net of row(this.netlist.driven, cell)) this.declare(net);
    const ports = this.portsOf(type, () => [...(this.boxes.get(type)?.pins.values() ?? [])]);
    this.addInstance([cell], type, ports, new Map(pins.map(({ name, net }) => [name, net])));
  }

  private portsOf(type: string, pins: () => Pin[]): Signal<Pin>[] {
    const ports = this.portsOfType.get(type) ?? gatherBuses(pins());
    this.portsOfType.set(type, ports);
    return ports;
  }

  private addInstance(
    cells: readonly number[],
    type: string,
    ports: readonly Signal<Pin>[],
    pins: ReadonlyMap<string, number>,
  ): void {
    const { netlist, names } = this;
    const textOn = ({ name }: Pin): string => {
      const net = pins.get(name);
      if (net !== undefined) return names.nets[net];
      // One bit of a bus cannot be left out, so it gets a wire that goes nowhere.
      const open = identifier(names.claim("unconnected"));
      this.declarations.push(`wire ${open};`);
      return open;
    };
    const connections = ports
      .filter(({ bits }) => bits.some(({ name }) => pins.has(name)))
      .map(({ name, bits, range }) => {
        const nets = bits.toReversed().map(textOn).join(", ");
        return `.${identifier(name)}(${range ? `{${nets}}` : nets})`;
      });
    const tags = cells.flatMap((cell) => netlist.tags.get(cell) ?? []);
    const parameters = Array.from(settings(tags, "param"), ([name, value]) => `.${name}(${value})`).join(", ");
    const head = `${attributes(tags)}${identifier(type)}${parameters && ` #(${parameters})`}`;
    this.body.push(`${head} ${identifier(names.instanceNames.get(cells[0]) ?? "")} (${connections.join(", ")});`);
  }

  private boxDefinitions(): string {
    if (this.boxes.size === 0) return "";
    const modules = Array.from(this.boxes, ([type, { parameters }]) => {
      const declarations = Array.from(parameters, (name) => `parameter ${name} = 0;`);
      return `(* blackbox *)\n${moduleText(type, this.portsOfType.get(type) ?? [], [declarations])}`;
    });
    const advice = "// Define NO_BLACK_BOXES when you read this file along with the real modules.";
    return `\n${advice}\n\`ifndef NO_BLACK_BOXES\n${modules.join("\n")}\`endif\n`;
  }
}

/** Puts the bits of each bus in rising order, and leaves other pins as they are. */
function byBusIndex(one: Pin, other: Pin): number {
  const indexOf = ({ name }: Pin): number => Number(/\[(\d+)\]$/.exec(name)?.[1] ?? -1);
  return indexOf(one) - indexOf(other);
}

/** A module in the style of Verilog-1995, which the simplest readers take too. `marks` has each port's attributes. */
function moduleText(
  module: string,
  ports: readonly Signal<Pin>[],
  sections: readonly (readonly string[])[],
  marks: readonly string[] = [],
): string {
  const list = ports.map((port) => `\n  ${identifier(port.name)}`).join(",");
  const directions = ports.map(
    ({ name, bits, range }, at) =>
      `${marks[at] ?? ""}${bits[0].direction} ${range ? `[${range.join(":")}] ` : ""}${identifier(name)};`,
  );
  const text = [directions, ...sections]
    .filter((lines) => lines.length > 0)
    .map((lines) => `  ${lines.join("\n  ")}\n`)
    .join("\n");
  return `module ${identifier(module)} (${list}${list && "\n"});\n${text}endmodule\n`;
}

function attributes(tags: readonly CellTag[]): string {
  if (tags.length === 0) return "";
  const list = Array.from(settings(tags, "attr"), ([name, value]) => `${name} = ${value}`).join(", ");
  return list && `(* ${list} *) `;
}

/** The attributes or parameters among BLIF's tags, as Verilog names and values. */
function settings(tags: readonly CellTag[], wanted: CellTag["kind"]): Map<string, string> {
  const found = new Map<string, string>();
  for (const { kind, text } of tags) {
    const [, name, value] = /^(\S+)\s*(.*)$/s.exec(text) ?? [];
    if (kind === wanted && name !== undefined) found.set(identifier(name), literal(value || "1"));
  }
  return found;
}

/** BLIF writes a number as binary digits or with a decimal point, and anything else as text. */
function literal(value: string): string {
  if (/^[01xz]+$/.test(value)) return `${value.length}'b${value}`;
  if (/^-?\d+(\.\d+)?$/.test(value)) return value;
  return `"${value.replace(/^"(.*)"$/s, "$1").replaceAll(/[^ -~]|["\\`]|(?<=\*)\)/g, "_")}"`;
}
