import { type Diagnostic, InputError } from "../diagnostics.ts";
import { CellTable, firstNonLiteral } from "./cell-table.ts";
import { orderGates } from "./gate-order.ts";
import { CellKind, type Netlist, NONE, TRIGGER_NAMES } from "./netlist.ts";
import { warnOfUnused } from "./unused.ts";
import { quote, type SourceLocation, WarningList } from "./warning-list.ts";

export type Trigger = (typeof TRIGGER_NAMES)[number];

export interface FlipFlopOptions {
  /** By default `none`, the one global clock. */
  readonly trigger?: Trigger;
  /** The clock net. */
  readonly clock?: number;
  /** 0, 1, 2 (either will do) or, by default, 3 (unknown). */
  readonly initialValue?: number;
}

export interface CheckedNetlist {
  readonly netlist: Netlist;
  readonly warnings: Diagnostic[];
}

const DRIVER_WORDS = ["an input", "an output", "a gate", "a flip-flop", "an opaque cell"];

/**
 * Assembles a `Netlist` and checks it, in linear time and without recursion. Cells may come in any order and are
 * numbered as they come. A second driver or a loop of gates throws an `InputError`; lesser faults are warnings.
 */
export class NetlistBuilder {
  private readonly name: string;
  private readonly cells = new CellTable();
  private readonly netIds = new Map<string, number>();
  private readonly netNames: string[] = [];
  private readonly netDrivers: number[] = [];
  /** The first cell to read each net through a data pin. */
  private readonly firstReaders: number[] = [];
  private readonly freshNets: number[] = [];
  /** Net → its output port. */
  private readonly outputCells = new Map<number, number>();
  private readonly declaredClocks = new Set<number>();
  /** Clock net → the first flip-flop on it. */
  private readonly usedClocks = new Map<number, number>();
  private readonly warnings = new WarningList();
  private readonly cellFiles: (string | undefined)[] = [];
  private readonly cellLines: (number | undefined)[] = [];
  private file: string | undefined;
  private line: number | undefined;

  constructor(name: string) {
    this.name = name;
  }

  /** Says where the cells added from now on were declared, for diagnostics. */
  setSource(file: string | undefined, line?: number): void {
    this.file = file;
    this.line = line;
  }

  /** The net of this name, created on first use. */
  net(name: string): number {
    let net = this.netIds.get(name);
    if (net === undefined) this.netIds.set(name, (net = this.addNet(name)));
    return net;
  }

  /** A new net, apart from every other. `build` names it from `prefix`, once all it could clash with is known. */
  freshNet(prefix: string): number {
    const net = this.addNet(prefix);
    this.freshNets.push(net);
    return net;
  }

  addInput(net: number): void {
    this.addCell(CellKind.input, this.netNames[net], [], [net]);
  }

  addOutput(net: number): void {
    if (this.outputCells.has(net)) {
      const message = `output ${quote(this.netNames[net])} is listed again, and counts once`;
      this.warnings.add({ code: "repeated-output", message, ...this.locate(), hint: "Remove the repeat." });
      return;
    }
    this.outputCells.set(net, this.addCell(CellKind.output, this.netNames[net], [net], []));
  }

  /** A sum of products, each cube written as in BLIF (`"1-0"`). If `inverted`, the cubes list where the output is 0. */
  addGate(outputNet: number, inputNets: readonly number[], cubes: readonly string[], inverted: boolean = false): void {
    for (const cube of cubes) {
      if (cube.length === inputNets.length && firstNonLiteral(cube) < 0) continue;
      throw new RangeError(`${quote(cube)} is not a cube of ${inputNets.length} inputs`);
    }
    this.addCell(CellKind.gate, this.netNames[outputNet], inputNets, [outputNet]);
    this.cells.setCover(cubes, inverted);
  }

  addFlipFlop(outputNet: number, dataNet: number, options: FlipFlopOptions = {}): void {
    const { trigger = "none", clock = NONE, initialValue = 3 } = options;
    const cell = this.addCell(CellKind.flipFlop, this.netNames[outputNet], [dataNet], [outputNet]);
    this.cells.setClocking(TRIGGER_NAMES.indexOf(trigger), clock, initialValue);
    if (clock !== NONE && !this.usedClocks.has(clock)) this.usedClocks.set(clock, cell);
  }

  /** A cell of unknown function. It ends timing paths, so a loop through one is no error. */
  addOpaque(name: string, outputNets: readonly number[], inputNets: readonly number[]): void {
    this.addCell(CellKind.opaque, name, inputNets, outputNets);
  }

  /** A clock needs no driver. If it has none and a data pin reads it, it becomes an input. */
  declareClock(net: number): void {
    this.declaredClocks.add(net);
  }

  build(): CheckedNetlist {
    this.nameFreshNets();
    for (let net = 0; net < this.netNames.length; net++) if (this.netDrivers[net] === NONE) this.supplyDriver(net);
    const locate = (cell: number): SourceLocation => this.locate(cell);
    const wiring = { ...this.cells.pack(this.netNames.length), netDrivers: new Int32Array(this.netDrivers) };
    const gateOrder = orderGates(wiring, locate);
    const netlist = { name: this.name, netNames: this.netNames.slice(), ...wiring, gateOrder };
    warnOfUnused(netlist, locate, this.warnings);
    return { netlist, warnings: this.warnings.toArray() };
  }

  private addNet(name: string): number {
    this.netDrivers.push(NONE);
    this.firstReaders.push(NONE);
    return this.netNames.push(name) - 1;
  }

  private nameFreshNets(): void {
    let serial = 0;
    for (const net of this.freshNets.splice(0)) {
      let name: string;
      do name = `${this.netNames[net]}_${serial++}`;
      while (this.netIds.has(name));
      this.netIds.set(name, net);
      this.netNames[net] = name;
      for (const cell of [this.netDrivers[net], this.outputCells.get(net) ?? NONE]) {
        if (cell !== NONE && this.cells.kinds.get(cell) !== CellKind.opaque) this.cells.names[cell] = name;
      }
    }
  }

  private addCell(kind: CellKind, name: string, inputNets: readonly number[], outputNets: readonly number[]): number {
    const cell = this.cells.add(kind, name, inputNets, outputNets);
    this.cellFiles.push(this.file);
    this.cellLines.push(this.line);
    for (const net of inputNets) if (this.firstReaders[net] === NONE) this.firstReaders[net] = cell;
    for (const net of outputNets) {
      if (this.netDrivers[net] !== NONE) throw this.twoDrivers(net, cell);
      this.netDrivers[net] = cell;
    }
    return cell;
  }

  private twoDrivers(net: number, second: number): InputError {
    const describe = (cell: number): string => {
      const { file, line } = this.locate(cell);
      const where = file === this.file ? `on line ${line}` : `at ${file}:${line}`;
      return DRIVER_WORDS[this.cells.kinds.get(cell)] + (line === undefined ? "" : ` ${where}`);
    };
    const drivers = `${describe(this.netDrivers[net])} and ${describe(second)}`;
    return new InputError({
      code: "two-drivers",
      message: `net ${quote(this.netNames[net])} has two drivers: ${drivers}`,
      ...this.locate(),
      hint: "Remove one of them, or give its net another name.",
    });
  }

  private supplyDriver(net: number): void {
    const reader = this.firstReaders[net];
    const clocked = this.usedClocks.get(net);
    const name = quote(this.netNames[net]);
    const { file, line } = this.locate(reader === NONE && clocked !== undefined ? clocked : reader);
    this.setSource(file, line);
    if (this.declaredClocks.has(net)) {
      if (reader !== NONE) this.addInput(net);
    } else if (reader === NONE && clocked !== undefined) {
      const message = `clock ${name} has no driver, and is taken to come from outside`;
      this.warnings.add({ code: "undriven-clock", message, ...this.locate(), hint: "List it as an input or a clock." });
    } else {
      const message = `net ${name} has no driver, and is tied to 0`;
      const hint = "Check its spelling, or list it as an input.";
      this.warnings.add({ code: "undriven-net", message, ...this.locate(), hint });
      this.addGate(net, [], []);
    }
  }

  /** Where a cell was declared or, given none, the current place. */
  private locate(cell?: number): SourceLocation {
    const file = cell === undefined ? this.file : this.cellFiles[cell];
    const line = cell === undefined ? this.line : this.cellLines[cell];
    return { ...(file !== undefined && { file }), ...(line !== undefined && { line }) };
  }
}
