import type { NetlistBuilder } from "../../netlist/builder.ts";
import type { LibraryCell } from "../../netlist/cells/cell-library.ts";
import { cubesOf } from "../../netlist/covers.ts";
import { controlNets, dataDriver } from "../../netlist/flip-flop-pins.ts";
import { CellKind, NONE, UNKNOWN_START } from "../../netlist/netlist.ts";
import { rowLength } from "../../numeric/adjacency.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import type { RegisterCell } from "../register-cells.ts";
import type { NewRegister, Signals } from "../signals.ts";
import type { AddedGates } from "./added-gates.ts";
import { type SignalLoads, signalLoads, sizedFor } from "./drive.ts";
import { bestMatches, type FlipFlopMatch } from "./flip-flop-match.ts";

/** The circuit under construction, as the rebuilder shares it. */
export interface Workshop {
  readonly circuit: CircuitGraph;
  readonly signals: Signals;
  readonly builder: NetlistBuilder;
  readonly gates: AddedGates;
  /** The builder's net for each signal, and for a net of the original. */
  readonly nets: readonly number[];
  readonly netOf: (net: number) => number;
  readonly origins: number[];
}

/**
 * Makes the registers of a retimed circuit from its library's flip-flops. In the original, a flip-flop's inverted
 * output is a gate. Where a register is still in front of that gate it becomes an output again, and else an inverter.
 */
export class LibraryRegisters {
  private readonly shop: Workshop;
  private readonly loads: SignalLoads;
  /** The gates that were further outputs of movable flip-flops and are yet to be added, with the signal that each reads. */
  private readonly looseOutputs = new Map<number, number>();
  /** By signal: one of those gates that inverts it. */
  private readonly complements = new Map<number, number>();
  private readonly matches = new Map<string, FlipFlopMatch[]>();
  /** The original flip-flops whose instance names are taken. */
  private readonly named = new Set<number>();

  constructor(shop: Workshop) {
    const { circuit, signals } = shop;
    const { netlist, graph, vertexOf, chains } = circuit;
    this.shop = shop;
    this.loads = signalLoads(circuit, signals);
    for (const cell of netlist.bindings.keys()) {
      if (!this.isRegisterOutput(cell) || !chains.movable[dataDriver(netlist, cell)]) continue;
      const signal = signals.ends[graph.incoming.items[graph.incoming.start[vertexOf[cell]]]];
      this.looseOutputs.set(cell, signal);
      if (this.inverts(cell)) this.complements.set(signal, cell);
    }
  }

  /** Whether a gate of the original is an output of a library flip-flop. */
  isRegisterOutput(cell: number): boolean {
    const { bindings, cellKinds, library } = this.shop.circuit.netlist;
    const binding = bindings.get(cell);
    if (!binding || cellKinds[cell] !== CellKind.gate || binding.outputPin.startsWith("$")) return false;
    const { register, bank } = library?.get(binding.type) ?? {};
    return register !== undefined || bank !== undefined;
  }

  /** Whether a gate of the original is left to `add` and `addLooseOutputs`. */
  isLoose(cell: number): boolean {
    return this.looseOutputs.has(cell);
  }

  /** The load on a signal in fF. */
  loadOn(signal: number): number {
    return this.loads.capacitances[signal];
  }

  /** Adds a register, unless its model is no library cell or the library has nothing to make it of. Says if it did. */
  add(register: NewRegister, signal: number, net: number, chosen: RegisterCell): boolean {
    const { builder, gates, nets, origins, circuit } = this.shop;
    const { netlist, vertexOf } = circuit;
    const complement = net === nets[signal] ? this.complements.get(signal) : undefined;
    const readsState = complement === undefined || this.loads.readers[signal] > 1;
    const match = this.choose(register, signal, chosen, { readsState, readsComplement: complement !== undefined });
    if (!match) return false;
    const { cell, inverted, statePin = "$Q", complementPin } = match;
    const { nextState, clockPin, asynchronousPins, controls } = match.register;
    const name = this.nameOf(register, signal);
    const output = (pin: string | undefined): LibraryCell["outputs"][number] | undefined =>
      cell.outputs.find((own) => own.pin === pin);
    const addComplement = (pin: string, to: number, origin: number): void => {
      builder.addGate(to, [state], ["0"]);
      gates.describeLast({ name, type: cell.name, inputPins: [statePin], outputPin: pin }, undefined);
      if (origin === NONE) gates.untimed++;
      origins.push(origin);
    };

    const data = inverted ? gates.complement(nets[register.input]) : nets[register.input];
    const isDirect = !inverted && (match.statePin !== undefined || !readsState);
    const state = isDirect ? net : builder.uniqueNet(`${name}/${statePin}`);
    const inputPins = [nextState.inputs[0], ...asynchronousPins];
    const type = match.statePin === undefined ? `${cell.name}$state` : cell.name;
    const instance = {
      type,
      inputPins: match.statePin === undefined ? inputPins.with(0, "$D") : inputPins,
      outputPins: [statePin],
      clockPin,
      controls,
    };
    const asynchronous = controls && {
      instance,
      controls: asynchronousPins.map((pin) => this.controlNet(match, pin, chosen)),
    };
    builder.addFlipFlop(state, data, { ...chosen.options, initialValue: initialValue(chosen, inverted), asynchronous });
    gates.describeLast(
      { name, type: cell.name, inputPins, outputPin: statePin, clockPin },
      output(match.statePin ?? complementPin),
    );
    const tags = netlist.tags.get(register.original);
    if (tags && name === netlist.bindings.get(register.original)?.name) builder.setTags(tags);
    origins.push(register.original);

    if (isDirect) {
      if (complement === undefined || complementPin === undefined) return true;
      addComplement(complementPin, nets[vertexOf[complement]], complement);
      this.looseOutputs.delete(complement);
    } else if (complementPin === undefined) gates.inverter(state, net, this.loadOn(signal));
    else if (inverted) addComplement(complementPin, net, NONE);
    else {
      const shown = builder.uniqueNet(`${name}/${complementPin}`);
      addComplement(complementPin, shown, NONE);
      gates.inverter(shown, net, this.loadOn(signal));
    }
    return true;
  }

  /** Adds the outputs that no register took, as cells of their own. */
  addLooseOutputs(): void {
    const { gates, builder, nets, circuit } = this.shop;
    const { modules } = circuit.netlist;
    for (const [cell, signal] of this.looseOutputs) {
      const vertex = circuit.vertexOf[cell];
      builder.setModule(modules.paths[modules.ofCell[cell]]);
      if (this.inverts(cell)) gates.inverter(nets[signal], nets[vertex], this.loadOn(vertex), cell);
      else gates.buffer(nets[signal], nets[vertex], this.loadOn(vertex), cell);
    }
  }

  private inverts(cell: number): boolean {
    return cubesOf(this.shop.circuit.netlist, cell)[0] === "0";
  }

  /** A register that holds what it held, and drives no more than it did, keeps its cell. Any other is sized for its load. */
  private choose(
    { original }: NewRegister,
    signal: number,
    { model, options: { trigger = "none" }, resets }: RegisterCell,
    readers: { readonly readsState: boolean; readonly readsComplement: boolean },
  ): FlipFlopMatch | undefined {
    const { library, bindings, fanout, driven } = this.shop.circuit.netlist;
    const preferred = library?.get(bindings.get(model)?.type ?? "");
    if (!library || !preferred) return undefined;
    const need = { trigger, resets: resets.map(({ level, value }) => ({ level, value })), ...readers };
    const key = JSON.stringify([preferred.name, need]);
    const matches = this.matches.get(key) ?? bestMatches(library, need, this.shop.gates.canInvert, preferred);
    this.matches.set(key, matches);
    if (matches.length === 0) return undefined;
    const isAsItWas =
      model === original && this.loads.readers[signal] <= rowLength(fanout, driven.items[driven.start[model]]);
    const keepsCell = matches[0].cell === preferred && (isAsItWas || !preferred.tables);
    return keepsCell ? matches[0] : sizedFor(matches, this.loadOn(signal));
  }

  /** The first register to hold an original's signal keeps its instance's name. Any other is named after its net. */
  private nameOf({ original, edge }: NewRegister, signal: number): string {
    const { netlist, graph } = this.shop.circuit;
    const given = netlist.bindings.get(original)?.name;
    if (given !== undefined && !this.named.has(original)) {
      this.named.add(original);
      return given;
    }
    const net = this.shop.signals.names.get(signal) ?? `${graph.ids[graph.from[edge]]}_q`;
    return this.shop.gates.instanceName(`${net}_reg`);
  }

  /** A pin that carries no reset is tied off, as the model's is if it is the same cell. */
  private controlNet({ cell, register, carries }: FlipFlopMatch, pin: string, { model, resets }: RegisterCell): number {
    const { gates, circuit, netOf } = this.shop;
    const at = register.controls?.findIndex((control) => control.pin === pin) ?? 0;
    const level = register.controls?.[at].level ?? 0;
    if (carries[at] >= 0) {
      const reset = resets[carries[at]];
      return reset.level === level ? reset.net : gates.complement(reset.net);
    }
    const { netlist } = circuit;
    if (netlist.bindings.get(model)?.type === cell.name) {
      const given = controlNets(netlist, model)[register.asynchronousPins.indexOf(pin)];
      const driver = netlist.netDrivers[given];
      const isConstant = netlist.cellKinds[driver] === CellKind.gate && rowLength(netlist.fanin, driver) === 0;
      const value = Number(netlist.covers.cubeCounts[driver] > 0) ^ netlist.covers.inverted[driver];
      if (isConstant && value !== level) return netOf(given);
    }
    return gates.constant(1 - level);
  }
}

/** A cell has no initial value, so a 0 that was only assumed is left unsaid. */
function initialValue({ options, isInitialised, resets }: RegisterCell, inverted: boolean): number {
  const { initialValue: given = UNKNOWN_START } = options;
  if (given > 1 && resets.length > 0) return given;
  const value = (given > 1 ? 0 : given) ^ Number(inverted);
  return value === 0 && !isInitialised && resets.length === 0 ? UNKNOWN_START : value;
}
