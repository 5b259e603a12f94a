import type { FlipFlopOptions } from "../netlist/builder.ts";
import { clockingOf } from "../netlist/copy-cell.ts";
import { controlNets } from "../netlist/flip-flop-pins.ts";
import { type Instance, NONE, UNKNOWN_START } from "../netlist/netlist.ts";
import { type Control, netRoots, resetsOf } from "../netlist/register-classes.ts";
import type { CircuitGraph } from "../timing/circuit-graph.ts";
import type { NewRegister } from "./signals.ts";

/** What a register of the retimed circuit is made of. */
export interface RegisterCell {
  /** The original flip-flop whose clock it shares and whose area it has, or `NONE` if the circuit had none. */
  readonly model: number;
  readonly options: FlipFlopOptions;
  /** What its controls do, strongest first, on the builder's nets. */
  readonly resets: readonly ValuedControl[];
  /** Whether the original gave any flip-flop of its class an initial value. */
  readonly isInitialised: boolean;
}

/** A control, and the value that it gives. */
interface ValuedControl extends Control {
  readonly value: number;
}

type Asynchronous = Pick<FlipFlopOptions, "asynchronous"> & Pick<RegisterCell, "resets">;

/** Adds a gate on two of the builder's nets, and returns the net that it drives. */
export type AddGate = (inputs: readonly number[], cubes: readonly string[]) => number;

/** Chooses the type of cell, and the branches of the clock and reset trees, for each register of a retimed circuit. */
export class RegisterCells {
  private readonly circuit: CircuitGraph;
  private readonly netOf: (net: number) => number;
  private readonly addGate: AddGate;
  private readonly rootOf: ReturnType<typeof netRoots>;
  /** By class: for each set of reset values, the first movable flip-flop that has them. */
  private readonly examples: Map<number, number>[];
  /** The classes in which some movable flip-flop has an initial value. */
  private readonly initialised = new Set<number>();
  /** By vertex: the movable flip-flop that is fewest edges away, or `NONE`. */
  private readonly nearest: Int32Array;
  private readonly controlGates = new Map<string, number>();

  constructor(circuit: CircuitGraph, netOf: (net: number) => number, addGate: AddGate) {
    const { netlist, chains } = circuit;
    const { classes, classOf, resetValues } = chains.registerClasses;
    this.circuit = circuit;
    this.netOf = netOf;
    this.addGate = addGate;
    this.rootOf = netRoots(netlist);
    this.nearest = nearestFlipFlops(circuit);
    this.examples = classes.map(() => new Map<number, number>());
    chains.movable.forEach((moves, cell) => {
      if (!moves) return;
      const examples = this.examples[classOf[cell]];
      if (!examples.has(resetValues[cell])) examples.set(resetValues[cell], cell);
      if (netlist.clocking.initialValues[cell] < 2) this.initialised.add(classOf[cell]);
    });
  }

  /**
   * A register copies a flip-flop of its class that has its reset values: the one that it was, or the nearest, or any.
   * If there is none, it is one of Yosys's cells. In a mapped circuit, `LibraryRegisters` finds a cell that does the
   * same. Where only the reset gave a class its state, that stays so.
   */
  choose({ registerClass, value, resetValues, edge, original }: NewRegister): RegisterCell {
    if (registerClass === NONE)
      return { model: NONE, options: { initialValue: value }, resets: [], isInitialised: false };
    const { netlist, graph, chains } = this.circuit;
    const { classes, classOf, resetValues: givenValues } = chains.registerClasses;
    const examples = this.examples[registerClass];
    const candidates = [original, this.nearest[graph.from[edge]], this.nearest[graph.to[edge]], ...examples.values()];
    const peers = candidates.filter((cell) => classOf[cell] === registerClass);
    const twin = peers.find((cell) => givenValues[cell] === resetValues);
    const model = twin ?? peers.at(0) ?? classes[registerClass].cell;
    const clocking = clockingOf(netlist, model, this.netOf);
    const instance = netlist.instances.get(model);
    const isInitialised = this.initialised.has(registerClass);
    if (!instance || classes[registerClass].controls.length === 0) {
      return { model, options: { ...clocking, initialValue: value }, resets: [], isInitialised };
    }
    const given = (resetsOf(netlist, model, this.rootOf) ?? []).map((reset) => ({
      net: this.netOf(reset.pin.net),
      level: reset.pin.level,
      value: reset.value,
    }));
    const { asynchronous, resets }: Asynchronous =
      twin === undefined
        ? this.yosysCell(given, clocking.trigger === "fe" ? "N" : "P", resetValues)
        : { asynchronous: { instance, controls: Array.from(controlNets(netlist, model), this.netOf) }, resets: given };
    const initialValue = isInitialised ? value : UNKNOWN_START;
    return { model, options: { ...clocking, initialValue, asynchronous }, resets, isInitialised };
  }

  /** A flip-flop on the controls of another, which give it other values. With two controls that can take a gate. */
  private yosysCell(given: readonly Control[], edge: string, values: number): Asynchronous {
    const [first, second] = given;
    const polarity = ({ level }: Control): string => "NP"[level];
    const instance = (type: string, ...pins: string[]): Instance => ({
      type,
      inputPins: ["D", ...pins],
      outputPins: ["Q"],
      clockPin: "C",
    });
    const value = values & 1;
    if (given.length === 1 || values >> 1 === value) {
      const reset = given.length === 1 ? first : this.combine(first, second, [`${first.level}-`, `-${second.level}`]);
      const asynchronous = {
        instance: instance(`$_DFF_${edge}${polarity(reset)}${value}_`, "R"),
        controls: [reset.net],
      };
      return { asynchronous, resets: [{ ...reset, value }] };
    }
    // Yosys's clear beats its preset, so a clear that must lose is masked. The two then never act together.
    const set = value === 1 ? first : second;
    const clear = value === 1 ? this.combine(first, second, [`${1 - first.level}${second.level}`]) : first;
    const both = instance(`$_DFFSR_${edge}${polarity(set)}${polarity(clear)}_`, "S", "R");
    const setFirst = [
      { pin: "S", level: set.level, gives: 1 },
      { pin: "R", level: clear.level, gives: 0 },
    ];
    const resets = [
      { ...set, value: 1 },
      { ...clear, value: 0 },
    ];
    return {
      asynchronous: { instance: value === 1 ? { ...both, controls: setFirst } : both, controls: [set.net, clear.net] },
      resets: value === 1 ? resets : resets.toReversed(),
    };
  }

  /** A control that acts where a function of two others is 1. Registers that need the same one share its gate. */
  private combine(first: Control, second: Control, cubes: readonly string[]): Control {
    const key = [first.net, second.net, ...cubes].join(" ");
    const net = this.controlGates.get(key) ?? this.addGate([first.net, second.net], cubes);
    this.controlGates.set(key, net);
    return { net, level: 1 };
  }
}

/** A breadth-first search from every flip-flop at once, so that new registers spread over the trees as the old did. */
function nearestFlipFlops({ graph, chains, edgeNets }: CircuitGraph): Int32Array {
  const { from, to, incoming, outgoing } = graph;
  const nearest = new Int32Array(graph.ids.length).fill(NONE);
  const queue = new Int32Array(nearest.length);
  let count = 0;
  const reach = (vertex: number, flipFlop: number): void => {
    if (flipFlop === NONE || nearest[vertex] !== NONE) return;
    nearest[vertex] = flipFlop;
    queue[count++] = vertex;
  };
  edgeNets.forEach((net, edge) => {
    reach(from[edge], chains.firsts[net]);
    reach(to[edge], chains.firsts[net]);
  });
  for (let head = 0; head < count; head++) {
    const vertex = queue[head];
    for (let at = incoming.start[vertex]; at < incoming.start[vertex + 1]; at++) {
      reach(from[incoming.items[at]], nearest[vertex]);
    }
    for (let at = outgoing.start[vertex]; at < outgoing.start[vertex + 1]; at++) {
      reach(to[outgoing.items[at]], nearest[vertex]);
    }
  }
  return nearest;
}
