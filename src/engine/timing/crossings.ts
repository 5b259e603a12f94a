// Finds where signals pass from one clock to another, and the synchronisers that receive them. A gate that retiming
// moved in front of a synchroniser could glitch into it, and one between its stages would shorten the time that a
// metastable value has to settle. No cycle-by-cycle simulation shows either fault.
import { controlNets, dataNet } from "../netlist/flip-flop-pins.ts";
import { CellKind, type Netlist, NONE } from "../netlist/netlist.ts";
import { row, rowLength } from "../numeric/adjacency.ts";

/** One signal that enters a clock's domain. Cells and nets are given by number. */
export interface Crossing {
  /** `clock` for data from another clock, and `reset` for the synchroniser that releases an asynchronous reset. */
  readonly kind: "clock" | "reset";
  /** A cell that launches the signal. If it passes through logic, there may be others. */
  readonly source: number;
  /** The nets that the two clocks come from. `NONE` for the global clock, and for where a reset comes from. */
  readonly fromClock: number;
  readonly toClock: number;
  /** The receiving registers, first stage first. With only one, the signal is not synchronised. */
  readonly stages: readonly number[];
  /** Whether gates with several inputs lie between the source and the first stage. */
  readonly throughLogic: boolean;
}

/** A netlist's crossings, and every register that launches a signal into one. */
export interface Crossings {
  readonly crossings: readonly Crossing[];
  readonly sources: readonly number[];
}

/** A synchronous reset and an enable take at most this many simple gates between two stages. */
const MOST_STAGE_GATES = 5;

/** Finds the crossings among `flipFlops`, which are all of the netlist's. O(pins), and O(cells) with a single clock. */
export function findCrossings(netlist: Netlist, flipFlops: Int32Array): Crossings {
  const clocks = clockSources(netlist);
  const resets = resetSynchronisers(netlist, flipFlops, clocks);
  if (clocks.every((clock) => clock === UNCLOCKED || clock === clocks[flipFlops[0]])) {
    return { crossings: resets, sources: [] };
  }
  const { launchers, capturers } = reachingRegisters(netlist, clocks);
  const crossings: Crossing[] = [];
  for (const cell of flipFlops) {
    const source = launchers.ofAnotherClock(dataNet(netlist, cell), clocks[cell]);
    if (source === NONE) continue;
    crossings.push({
      kind: "clock",
      source,
      fromClock: clocks[source],
      toClock: clocks[cell],
      stages: stagesFrom(netlist, cell, clocks),
      throughLogic: netlist.netDrivers[treeRoot(netlist, dataNet(netlist, cell))] !== source,
    });
  }
  const sources = flipFlops.filter((cell) => capturers.ofAnotherClock(outputOf(netlist, cell), clocks[cell]) !== NONE);
  return { crossings: [...crossings, ...resets], sources: [...sources] };
}

/** Marks a cell that has no clock. `NONE` cannot do that, as it stands for the global clock. */
const UNCLOCKED = -2;

function outputOf({ driven }: Netlist, cell: number): number {
  return driven.items[driven.start[cell]];
}

/** The net at the head of a run of buffers and inverters. */
function treeRoot({ cellKinds, netDrivers, fanin }: Netlist, net: number): number {
  let root = net;
  while (cellKinds[netDrivers[root]] === CellKind.gate && rowLength(fanin, netDrivers[root]) === 1) {
    root = fanin.items[fanin.start[netDrivers[root]]];
  }
  return root;
}

/** By cell: the net that its clock comes from, before any buffers, inverters and clock gates. */
function clockSources(netlist: Netlist): Int32Array {
  const { cellKinds, clocking } = netlist;
  const known = new Map([[NONE, NONE]]);
  return clocking.clocks.map((net, cell) => {
    const isClocked = cellKinds[cell] === CellKind.flipFlop || (cellKinds[cell] === CellKind.opaque && net !== NONE);
    if (!isClocked) return UNCLOCKED;
    const source = known.get(net) ?? ungated(netlist, treeRoot(netlist, net));
    known.set(net, source);
    return source;
  });
}

/**
 * The clock that a gated clock is made from, where the logic reads only that clock and registers of that clock.
 * Anything else, such as a divided clock or a choice of two, counts as a clock of its own, which is the safe guess.
 */
function ungated(netlist: Netlist, clock: number): number {
  const { cellKinds, netDrivers, fanin, clocking } = netlist;
  if (cellKinds[netDrivers[clock]] !== CellKind.gate) return clock;
  const cone = new Set([clock]);
  const origins = new Set<number>();
  for (const net of cone) {
    const cell = netDrivers[net];
    if (cellKinds[cell] === CellKind.gate) for (const input of row(fanin, cell)) cone.add(input);
    else if (cellKinds[cell] !== CellKind.flipFlop) origins.add(net);
    else if (clocking.clocks[cell] === NONE) return clock;
    else origins.add(treeRoot(netlist, clocking.clocks[cell]));
  }
  return origins.size === 1 ? [...origins][0] : clock;
}

/** For each net, up to two registers of different clocks. Two are enough to find one that differs from any given clock. */
class RegisterPairs {
  private readonly cells: Int32Array;
  private readonly clocks: Int32Array;

  constructor(netCount: number, clocks: Int32Array) {
    this.cells = new Int32Array(2 * netCount).fill(NONE);
    this.clocks = clocks;
  }

  add(net: number, cell: number): void {
    const { cells, clocks } = this;
    if (cell === NONE || cells[2 * net + 1] !== NONE) return;
    if (cells[2 * net] === NONE) cells[2 * net] = cell;
    else if (clocks[cells[2 * net]] !== clocks[cell]) cells[2 * net + 1] = cell;
  }

  addAllOf(net: number, other: number): void {
    this.add(net, this.cells[2 * other]);
    this.add(net, this.cells[2 * other + 1]);
  }

  ofAnotherClock(net: number, clock: number): number {
    const first = this.cells[2 * net];
    return this.clocks[first] === clock ? this.cells[2 * net + 1] : first;
  }
}

/** By net: the registers that reach it through gates alone, and those whose data pins it so reaches. */
function reachingRegisters(netlist: Netlist, clocks: Int32Array): Record<"launchers" | "capturers", RegisterPairs> {
  const { netDrivers, gateOrder, fanin } = netlist;
  const launchers = new RegisterPairs(netDrivers.length, clocks);
  const capturers = new RegisterPairs(netDrivers.length, clocks);
  netDrivers.forEach((cell, net) => cell !== NONE && clocks[cell] !== UNCLOCKED && launchers.add(net, cell));
  for (const gate of gateOrder) {
    for (const input of row(fanin, gate)) launchers.addAllOf(outputOf(netlist, gate), input);
  }
  clocks.forEach((clock, cell) => {
    if (clock === UNCLOCKED) return;
    const inputs = netlist.cellKinds[cell] === CellKind.flipFlop ? [dataNet(netlist, cell)] : row(fanin, cell);
    for (const input of inputs) capturers.add(input, cell);
  });
  for (const gate of gateOrder.toReversed()) {
    for (const input of row(fanin, gate)) capturers.addAllOf(input, outputOf(netlist, gate));
  }
  return { launchers, capturers };
}

/**
 * The stages of the synchroniser that starts at `first`. Every register of its clock that reads it directly is a second
 * stage. Otherwise a stage is the only register that the one before feeds. A few gates may lie between them, for a
 * synchronous reset or an enable, and from the third stage on those gates may read no new signal.
 */
function stagesFrom(netlist: Netlist, first: number, clocks: Int32Array): number[] {
  const stages = new Set([first]);
  const isNew = (cell: number): boolean => clocks[cell] === clocks[first] && !stages.has(cell);
  let link = soleSuccessor(netlist, first);
  if (!link) return [first, ...directReaders(netlist, first).filter(isNew)];
  const controls = new Set(link.controls);
  while (link && isNew(link.next) && link.controls.every((net) => controls.has(net))) {
    stages.add(link.next);
    link = soleSuccessor(netlist, link.next);
  }
  return [...stages];
}

/**
 * The registers that read a first stage directly: through buffers and inverters, or through gates whose other inputs
 * are on the gate before that stage too, as a shared synchronous reset is.
 */
function directReaders(netlist: Netlist, first: number): number[] {
  const { cellKinds, netDrivers, fanin, fanout } = netlist;
  const before = netDrivers[treeRoot(netlist, dataNet(netlist, first))];
  const controls = cellKinds[before] === CellKind.gate ? row(fanin, before).map((net) => treeRoot(netlist, net)) : [];
  const nets = new Set([outputOf(netlist, first)]);
  const isKnown = (net: number): boolean =>
    nets.has(net) || controls.some((control) => control === treeRoot(netlist, net));
  const readers = new Set<number>();
  for (const net of nets) {
    for (const cell of row(fanout, net)) {
      if (cellKinds[cell] === CellKind.gate && row(fanin, cell).every(isKnown)) nets.add(outputOf(netlist, cell));
      else if (cellKinds[cell] === CellKind.flipFlop && dataNet(netlist, cell) === net) readers.add(cell);
    }
  }
  return [...readers];
}

/** The one other register that a stage feeds through a few gates at most, and the further signals that those read. */
function soleSuccessor(netlist: Netlist, stage: number): { next: number; controls: number[] } | null {
  const { cellKinds, fanin, fanout } = netlist;
  const nets = new Set([outputOf(netlist, stage)]);
  const gates = new Set<number>();
  let next = NONE;
  for (const net of nets) {
    for (const cell of row(fanout, net)) {
      if (cell === stage || cell === next) continue;
      if (cellKinds[cell] === CellKind.gate) {
        nets.add(outputOf(netlist, cell));
        if (rowLength(fanin, cell) > 1) gates.add(cell);
        // An enable feeds the stage back to itself, through as many gates again.
        if (gates.size > 2 * MOST_STAGE_GATES) return null;
      } else if (cellKinds[cell] === CellKind.flipFlop && next === NONE && dataNet(netlist, cell) === net) next = cell;
      else return null;
    }
  }
  if (next === NONE) return null;
  // Walk back from the next stage, over only the gates that the stage feeds.
  const between = new Set([dataNet(netlist, next)]);
  const controls: number[] = [];
  for (const net of between) {
    if (!nets.has(net)) controls.push(treeRoot(netlist, net));
    else if (netlist.netDrivers[net] !== stage)
      for (const input of row(fanin, netlist.netDrivers[net])) between.add(input);
  }
  if (controls.length > MOST_STAGE_GATES) return null;
  return { next, controls: controls.filter((net) => net !== outputOf(netlist, next)) };
}

/**
 * The chains of two or more registers that release a reset in step with a clock. Such a chain starts from a constant
 * or an input, and either ends at an asynchronous control, or is itself reset and shifts in a constant or that reset.
 */
function resetSynchronisers(netlist: Netlist, flipFlops: Int32Array, clocks: Int32Array): Crossing[] {
  const { cellKinds, netDrivers, fanin, instances } = netlist;
  if (instances.size === 0) return [];
  const controlDrivers = new Set<number>();
  for (const cell of flipFlops) {
    for (const net of controlNets(netlist, cell)) controlDrivers.add(netDrivers[treeRoot(netlist, net)]);
  }
  const crossings: Crossing[] = [];
  for (const cell of flipFlops) {
    const data = treeRoot(netlist, dataNet(netlist, cell));
    const driver = netDrivers[data];
    const isConstant = cellKinds[driver] === CellKind.gate && rowLength(fanin, driver) === 0;
    if (!isConstant && cellKinds[driver] !== CellKind.input) continue;
    const reset = controlNets(netlist, cell)
      .map((net) => treeRoot(netlist, net))
      .find((net) => isConstant || net === data);
    const stages = stagesFrom(netlist, cell, clocks);
    if (stages.length < 2 || (reset === undefined && !stages.some((stage) => controlDrivers.has(stage)))) continue;
    const source = netDrivers[reset ?? data];
    crossings.push({ kind: "reset", source, fromClock: NONE, toClock: clocks[cell], stages, throughLogic: false });
  }
  return crossings;
}
