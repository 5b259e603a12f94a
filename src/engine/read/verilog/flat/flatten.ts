import { InputError } from "../../../diagnostics.ts";
import { MOST_CELLS, MOST_NESTING, tooManyCells } from "../../../netlist/limits.ts";
import type { CellTag } from "../../../netlist/netlist.ts";
import { quote, type SourceLocation } from "../../../netlist/warning-list.ts";
import { keepTags, type YosysAttributes } from "./attributes.ts";

// The parts of Yosys's `write_json` that are read.

/** A wire's number within its module, or one of the constants "0", "1", "x" and "z". */
export type Bit = number | string;

/** A port or named net in Yosys's JSON netlist. */
export interface YosysWire {
  readonly bits: readonly Bit[];
  readonly offset?: number;
  readonly upto?: number;
  readonly direction?: string;
  readonly hide_name?: number;
  readonly attributes?: YosysAttributes;
}

/** A cell in Yosys's JSON netlist. */
export interface YosysCell {
  readonly type: string;
  readonly attributes: YosysAttributes;
  readonly port_directions?: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

/** A module in Yosys's JSON netlist. */
export interface YosysModule {
  readonly attributes: YosysAttributes;
  readonly ports: Readonly<Record<string, YosysWire>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly netnames: Readonly<Record<string, YosysWire>>;
}

/** One use of a module. */
export interface Scope {
  readonly path: string;
  readonly module: YosysModule;
  /** Its cells, other than uses of modules. */
  leaves: [name: string, cell: YosysCell][];
  readonly signals: Map<number, number>;
  /** The attributes that keep all of it in place: those of its instance, its module, or a scope around it. */
  readonly kept: readonly CellTag[] | undefined;
}

/** The signal of the constant 0. */
export const LOW = 0;
/** The signal of the constant 1. Every signal that is no constant is greater. */
export const HIGH = 1;

/** The gates that can be added to a flat design, with their input pins. */
export const GATE_INPUTS = {
  $_NOT_: ["A"],
  $_AND_: ["A", "B"],
  $_ANDNOT_: ["A", "B"],
  $_OR_: ["A", "B"],
  $_ORNOT_: ["A", "B"],
  $_MUX_: ["A", "B", "S"],
} as const;

/** One of the gates that can be added to a flat design. */
export type GateType = keyof typeof GATE_INPUTS;

/** Before a gate's type, the name of a module that builds that gate from library cells. */
export const GATE_MODULE = "diestack_gate";

/**
 * A synthesised hierarchy, with the wires that ports join merged into signals. Yosys's own `flatten` would not say
 * which module a gate came from, nor count before it expands.
 */
export class FlatDesign {
  /** The top first, and each before those below it. */
  readonly scopes: Scope[];
  private readonly parents = [LOW, HIGH];
  private readonly modules: ReadonlyMap<string, YosysModule>;
  private readonly where: SourceLocation;

  constructor(top: YosysModule, modules: ReadonlyMap<string, YosysModule>, where: SourceLocation) {
    this.modules = modules;
    this.where = where;
    const bodyOf = ({ type }: YosysCell): YosysModule | undefined => {
      const module = modules.get(type);
      return module?.attributes.blackbox === undefined ? module : undefined;
    };
    checkSize(top, bodyOf, where);
    this.scopes = [{ path: "", module: top, leaves: [], signals: new Map(), kept: keepTags(top.attributes) }];
    for (const scope of this.scopes) {
      for (const [name, cell] of Object.entries(scope.module.cells)) {
        const module = bodyOf(cell);
        if (cell.type === "$scopeinfo") continue;
        if (module === undefined) scope.leaves.push([name, cell]);
        else {
          const kept = keepTags(cell.attributes) ?? keepTags(module.attributes) ?? scope.kept;
          this.enter(scope, cell, { path: pathIn(scope, name), module, leaves: [], signals: new Map(), kept });
        }
      }
    }
  }

  signal(scope: Scope, bit: Bit): number {
    if (typeof bit === "string") return bit === "1" ? HIGH : LOW;
    let signal = scope.signals.get(bit);
    if (signal === undefined) scope.signals.set(bit, (signal = this.parents.push(this.parents.length) - 1));
    return this.root(signal);
  }

  /** The signal that stands for all those that have been joined to this one. */
  root(start: number): number {
    const { parents } = this;
    let signal = start;
    while (parents[signal] !== signal) signal = parents[signal] = parents[parents[signal]];
    return signal;
  }

  /** Makes two signals one. */
  join(first: number, second: number): void {
    const ends = [this.root(first), this.root(second)];
    if (Math.max(...ends) > HIGH) this.parents[Math.max(...ends)] = Math.min(...ends);
  }

  /** Adds a gate to the module of `owner`, and gives its output. In a mapped design it is made of library cells. */
  addGate(owner: Scope, type: GateType, inputs: readonly number[]): number {
    const pins = [...GATE_INPUTS[type], "Y"];
    const connections = Object.fromEntries(pins.map((pin, at) => [pin, [at]]));
    const mapped = this.modules.get(GATE_MODULE + type);
    const cells = mapped
      ? Object.values(mapped.cells)
      : [{ type, attributes: {}, connections, port_directions: { Y: "output" } }];
    const bitOf = (pin: string): Bit => (mapped ? mapped.ports[pin].bits : connections[pin])[0];
    const scope: Scope = {
      ...owner,
      module: { ...owner.module, netnames: {} },
      leaves: cells.map((cell, at) => [`_bus${this.scopes.length}_${at}_`, cell]),
      signals: new Map(inputs.map((signal, at) => [Number(bitOf(pins[at])), signal])),
    };
    this.scopes.push(scope);
    return this.signal(scope, bitOf("Y"));
  }

  private enter(outer: Scope, cell: YosysCell, inner: Scope): void {
    this.scopes.push(inner);
    for (const [port, bits] of Object.entries(cell.connections)) {
      if (!Object.hasOwn(inner.module.ports, port)) {
        const message = `module ${quote(cell.type)} has no port ${quote(port)}`;
        throw new InputError({ code: "unknown-pin", message, ...this.where, hint: "Run hierarchy -check in Yosys." });
      }
      const { direction, bits: innerBits } = inner.module.ports[port];
      for (const [index, innerBit] of innerBits.slice(0, bits.length).entries()) {
        if (innerBit === "z" || innerBit === "x" || (bits[index] === "z" && direction !== "input")) continue;
        this.join(this.signal(outer, bits[index]), this.signal(inner, innerBit));
      }
    }
  }
}

/** A name with the path of its instance before it. */
export function pathIn({ path }: Scope, name: string): string {
  return path === "" ? name : `${path}/${name}`;
}

function checkSize(
  top: YosysModule,
  bodyOf: (cell: YosysCell) => YosysModule | undefined,
  where: SourceLocation,
): void {
  const sizes = new Map<YosysModule, number>();
  const sizeOf = (module: YosysModule | undefined, depth: number): number => {
    if (module === undefined) return 1;
    if (depth > MOST_NESTING) {
      const message = `modules contain themselves, or are nested more than ${MOST_NESTING} deep`;
      throw new InputError({ code: "too-deep", message, ...where, hint: "Check that each recursion ends." });
    }
    const cells = sizes.has(module) ? [] : Object.values(module.cells);
    const size = cells.reduce((sum, cell) => sum + sizeOf(bodyOf(cell), depth + 1), sizes.get(module) ?? 1);
    sizes.set(module, size);
    return size;
  };
  if (sizeOf(top, 0) > MOST_CELLS) throw tooManyCells(where);
}
