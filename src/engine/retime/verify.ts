import { CellKind, type Netlist, NONE } from "../netlist/netlist.ts";
import { LANES, Simulator } from "../netlist/simulator.ts";
import { row } from "../numeric/adjacency.ts";
import { Random } from "../numeric/random.ts";
import type { RebuiltCircuit } from "./rebuild.ts";

/** What a side-by-side simulation of two circuits found. */
export interface SimulationCheck {
  readonly cycles: number;
  /** Independent runs of that many cycles, on random inputs. */
  readonly runs: number;
  /** How many pins were compared in every cycle: the outputs, and the inputs of opaque cells. */
  readonly signals: number;
  /** The first cell whose pins differed, and when. Null if the circuits matched throughout. */
  readonly mismatch: { readonly cell: string; readonly cycle: number } | null;
}

/** Runs both circuits from their initial states on the same random inputs. What opaque cells drive is random too. */
export function simulateBeside(
  original: Netlist,
  { netlist, origins }: RebuiltCircuit,
  cycles: number,
): SimulationCheck {
  const driven: [before: number, after: number][] = [];
  const watched: [before: number, after: number, cell: number][] = [];
  origins.forEach((cell, copy) => {
    const kind = cell === NONE ? CellKind.gate : original.cellKinds[cell];
    if (kind === CellKind.gate || kind === CellKind.flipFlop) return;
    row(original.driven, cell).forEach((net, pin) => driven.push([net, row(netlist.driven, copy)[pin]]));
    row(original.fanin, cell).forEach((net, pin) => watched.push([net, row(netlist.fanin, copy)[pin], cell]));
  });
  const [before, after] = [new Simulator(original), new Simulator(netlist)];
  const random = new Random(1);
  const summary = { cycles, runs: LANES, signals: watched.length };
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const [net, copy] of driven) before.values[net] = after.values[copy] = random.bits();
    before.settle();
    after.settle();
    const differing = watched.find(([net, copy]) => before.values[net] !== after.values[copy]);
    if (differing) return { ...summary, mismatch: { cell: original.cellNames[differing[2]], cycle } };
    before.clock();
    after.clock();
  }
  return { ...summary, mismatch: null };
}
