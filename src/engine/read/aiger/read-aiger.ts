import { circuitName } from "../../io/source-file.ts";
import { type CheckedNetlist, NetlistBuilder } from "../../netlist/builder.ts";
import { UNKNOWN_START } from "../../netlist/netlist.ts";
import { listNames, quote, WarningList } from "../../netlist/warning-list.ts";
import { type AigerEntry, type AigerFile, parseAiger } from "./parse-aiger.ts";

const inverse = (literal: number): number => (literal % 2 === 0 ? literal + 1 : literal - 1);

/**
 * Reads ASCII AIGER, into which `sourceText` turns the binary form. Each AND is one gate, with its inversions in its
 * cover. An inverter is added only where a latch or an output needs a polarity that nothing else gives.
 */
export function readAiger(text: string, file: string): CheckedNetlist {
  return new AigerNetlist(parseAiger(text, file), file).build();
}

class AigerNetlist {
  private readonly aiger: AigerFile;
  private readonly file: string;
  private readonly builder: NetlistBuilder;
  private readonly warnings = new WarningList();
  /** Literal → the net that carries it. */
  private readonly nets = new Map<number, number>();
  /** The literals that an input, a latch or a gate drives. */
  private readonly driven = new Set<number>();
  private readonly portNames = new Set<string>();

  constructor(aiger: AigerFile, file: string) {
    this.aiger = aiger;
    this.file = file;
    this.builder = new NetlistBuilder(circuitName(file));
  }

  build(): CheckedNetlist {
    const { inputs, latches, outputs, properties } = this.aiger;
    const { builder, file } = this;
    for (const [index, { line, literals, name = `i${index}` }] of inputs.entries()) {
      builder.setSource(file, line);
      this.nets.set(literals[0], builder.net(this.portName(name, line)));
      builder.addInput(this.drive(literals[0]));
    }
    this.addOutputs([...outputs, ...properties]);
    for (const [index, { literals, name = `l${index}` }] of latches.entries()) this.net(literals[0], name);
    for (const { line, literals } of latches) {
      const [own, next, reset = 0] = literals;
      builder.setSource(file, line);
      builder.addFlipFlop(this.drive(own), this.net(next), { initialValue: reset === own ? UNKNOWN_START : reset });
    }
    this.addAnds();
    builder.setSource(file);
    // What is read but not yet driven is a constant, or the inverse of something that is.
    for (const [literal, net] of this.nets) {
      if (this.driven.has(literal)) continue;
      if (literal <= 1) builder.addGate(net, [], literal === 1 ? [""] : []);
      else builder.addGate(net, [this.net(inverse(literal))], ["0"]);
    }
    if (properties.length > 0) {
      const message = `its properties and constraints become outputs: ${listNames(properties, ({ name }) => name ?? "")}`;
      const hint = "Their logic is placed and timed like any other, and no constraint is enforced.";
      this.warnings.add({ code: "aiger-properties", file, message, hint });
    }
    const { netlist, warnings } = builder.build();
    return { netlist, warnings: [...this.warnings.toArray(), ...warnings] };
  }

  /** An output gives its net its name, unless that net has a name of its own. */
  private addOutputs(outputs: readonly AigerEntry[]): void {
    const { builder, nets } = this;
    const symbols = (entries: readonly AigerEntry[]): Map<number, string | undefined> =>
      new Map(entries.map(({ literals, name }) => [literals[0], name]));
    const inputNames = symbols(this.aiger.inputs);
    const latchNames = symbols(this.aiger.latches);
    for (const [index, { line, literals, name: symbol = `o${index}` }] of outputs.entries()) {
      const [literal] = literals;
      const name = inputNames.get(literal) === symbol ? symbol : this.portName(symbol, line);
      const own = latchNames.get(literal) ?? name;
      if (!nets.has(literal)) nets.set(literal, own === name ? builder.net(name) : builder.uniqueNet(own));
      builder.setSource(this.file, line);
      builder.addOutput(this.net(literal), name);
    }
  }

  private addAnds(): void {
    const { builder, nets, driven } = this;
    const { ands } = this.aiger;
    // A gate is built inverted if outputs and latches want it only so.
    const built = ands.map(({ literals: [own] }) => (nets.has(own + 1) && !nets.has(own) ? own + 1 : own));
    for (const literal of built) driven.add(literal);
    for (const [index, { line, literals }] of ands.entries()) {
      const wanted = literals.slice(1);
      const read = wanted.map((literal) => (literal <= 1 || driven.has(literal) ? literal : inverse(literal)));
      const cube = read.map((literal, pin) => (literal === wanted[pin] ? "1" : "0")).join("");
      const inputNets = read.map((literal) => this.net(literal));
      builder.setSource(this.file, line);
      builder.addGate(this.net(built[index]), inputNets, [cube], built[index] !== literals[0]);
    }
  }

  private net(literal: number, name: string = `n${literal}`): number {
    const net = this.nets.get(literal) ?? this.builder.uniqueNet(name);
    this.nets.set(literal, net);
    return net;
  }

  private drive(literal: number): number {
    this.driven.add(literal);
    return this.net(literal);
  }

  /** AIGER lets two ports have one name, which a netlist does not. */
  private portName(wanted: string, line: number): string {
    let name = wanted;
    while (this.portNames.has(name)) name = `${name}_${this.portNames.size}`;
    this.portNames.add(name);
    if (name !== wanted) {
      const message = `two ports are named ${quote(wanted)}, so the second becomes ${quote(name)}`;
      this.warnings.add({ code: "repeated-port", file: this.file, line, message, hint: "Rename one of them." });
    }
    return name;
  }
}
