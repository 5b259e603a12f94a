import { createHypergraph, type Hypergraph } from "../../hypergraph/hypergraph.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import type { SlotDistance } from "../grid.ts";
import { CellKind, type Netlist } from "../../netlist/netlist.ts";
import { row } from "../../numeric/adjacency.ts";
import { exp, log } from "../../numeric/portable-math.ts";
import { sum } from "../../numeric/sum.ts";
import { type PathGroup, pathGroups } from "../../timing/half-cycles.ts";
import { cellDelay, NO_WIRES } from "../../timing/period.ts";
import { createRetimingGraph, type RetimingGraph } from "../../timing/retiming-graph.ts";
import { sequentialGraph } from "../../timing/sequential-graph.ts";
import type { CriticalCycle } from "../../timing/sequential-timing.ts";

/**
 * A circuit's timing paths as cycles, so that its period is their greatest ratio of delay to registers. Vertex 0 stands
 * for every cell that starts or ends a path, and reaching it takes a register. The rest are the gates, in order, and
 * the edges without registers into a gate come before those that leave it. Last comes a copy of the paths between
 * opposite clock edges, with doubled delays. Their ends count as held, as they are when a placement is retimed with its wires.
 */
export interface Paths {
  /** Its wire delays are rewritten for each placement. */
  readonly graph: RetimingGraph;
  /** By edge: the cells at its ends. */
  readonly drivers: Int32Array;
  readonly readers: Int32Array;
  /** The edges from this one on lie on half-cycle paths. */
  readonly firstHalfCycleEdge: number;
}

/**
 * With `retimed`, paths run through the flip-flops that may move, as the evaluator's retimed period has it. Without,
 * they end at all. A gate with limited moves starts and ends paths too, by an edge from and to vertex 0 whose two cells are both the gate.
 */
export function timingPaths(netlist: Netlist, retimed: boolean): Paths {
  const { cellKinds, gateOrder, driven, fanout } = netlist;
  const vertexOf = new Int32Array(cellKinds.length);
  gateOrder.forEach((gate, index) => (vertexOf[gate] = index + 1));
  const [drivers, readers, registers, from, to]: number[][] = [[], [], [], [], []];
  const add = (
    driver: number,
    reader: number,
    between: number,
    tail = vertexOf[driver],
    head = vertexOf[reader],
  ): void => {
    from.push(tail);
    to.push(head);
    drivers.push(driver);
    readers.push(reader);
    registers.push(between + Number(head === 0));
  };
  const sequential = retimed ? sequentialGraph(netlist, NO_WIRES) : undefined;
  for (const gate of gateOrder) {
    if (sequential && sequential.mostForward[gate] < Infinity) add(gate, gate, sequential.mostForward[gate], 0);
  }
  for (const cell of [...[...cellKinds.keys()].filter((at) => cellKinds[at] !== CellKind.gate), ...gateOrder]) {
    if (sequential) {
      const { start, targets } = sequential;
      for (let edge = start[cell]; edge < start[cell + 1]; edge++) add(cell, targets[edge], sequential.registers[edge]);
      if (sequential.mostBackward[cell] < Infinity) add(cell, cell, sequential.mostBackward[cell], vertexOf[cell], 0);
      continue;
    }
    for (const net of driven.items.subarray(driven.start[cell], driven.start[cell + 1])) {
      for (let at = fanout.start[net]; at < fanout.start[net + 1]; at++) add(cell, fanout.items[at], 0);
    }
  }
  const delays = [0, ...Array.from(gateOrder, (gate) => cellDelay(netlist, gate))];
  const firstHalfCycleEdge = from.length;
  for (const group of pathGroups(netlist).filter(({ cycles }) => cycles < 1)) {
    const copyOf = new Int32Array(cellKinds.length);
    for (const [driver, reader] of connectionsOf(netlist, group)) {
      if (cellKinds[reader] === CellKind.gate) copyOf[reader] ||= delays.push(2 * cellDelay(netlist, reader)) - 1;
      add(driver, reader, 0, copyOf[driver], copyOf[reader]);
    }
  }
  const graph = createRetimingGraph({
    ids: delays.map(() => ""),
    delays: Float64Array.from(delays),
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    registers: Int32Array.from(registers),
  });
  return { graph, drivers: Int32Array.from(drivers), readers: Int32Array.from(readers), firstHalfCycleEdge };
}

/** The connections on a group's paths between flip-flops, by reader: first the gates, in order. O(pins). */
function connectionsOf(netlist: Netlist, { start, end }: PathGroup): [driver: number, reader: number][] {
  const { cellKinds, gateOrder, fanin, netDrivers } = netlist;
  const driversOf = (cell: number): Int32Array => row(fanin, cell).map((net) => netDrivers[net]);
  const reached = Uint8Array.from(cellKinds, (_, cell) => Number(start(cell) === 0));
  for (const gate of gateOrder) reached[gate] = Number(driversOf(gate).some((driver) => reached[driver] === 1));
  // Walk back from the ends, so that only the gates that lead to one are kept.
  const leadsOn = new Uint8Array(cellKinds.length);
  const ends = [...cellKinds.keys()].filter((cell) => end(cell) === 0);
  const connections: [number, number][] = [];
  for (const reader of [...ends, ...gateOrder.toReversed()]) {
    if (cellKinds[reader] === CellKind.gate && !leadsOn[reader]) continue;
    for (const driver of driversOf(reader).filter((cell) => reached[cell] === 1)) {
      leadsOn[driver] = 1;
      connections.push([driver, reader]);
    }
  }
  return connections.toReversed();
}

/** Sets each edge's wire delay to the distance between the slots of its two cells, or twice that on a half-cycle path. */
export function setWireDelays(paths: Paths, slots: Uint16Array, distance: SlotDistance): void {
  const { graph, drivers, readers, firstHalfCycleEdge } = paths;
  for (let edge = 0; edge < drivers.length; edge++)
    graph.wireDelays[edge] = distance(slots[drivers[edge]], slots[readers[edge]]);
  for (let edge = firstHalfCycleEdge; edge < drivers.length; edge++) graph.wireDelays[edge] *= 2;
}

/** Connections lighter than this are left out, as nets of their own would only slow the annealer. */
const LIGHTEST = 0.02;

/** The circuit's nets, and one of two pins for each edge with a weight. */
export function withConnections(
  { vertexWeights, netWeights, pins }: Hypergraph,
  { drivers, readers }: Paths,
  edgeWeights: Float64Array,
): Hypergraph {
  const heavy = drivers
    .map((_, edge) => edge)
    .filter((edge) => edgeWeights[edge] >= LIGHTEST && drivers[edge] !== readers[edge]);
  const start = new Int32Array(pins.start.length + heavy.length);
  const items = new Int32Array(pins.items.length + 2 * heavy.length);
  const weights = new Float64Array(netWeights.length + heavy.length);
  start.set(pins.start);
  items.set(pins.items);
  weights.set(netWeights);
  heavy.forEach((edge, index) => {
    const [net, at] = [netWeights.length + index, pins.items.length + 2 * index];
    items[at] = drivers[edge];
    items[at + 1] = readers[edge];
    start[net + 1] = at + 2;
    weights[net] = edgeWeights[edge];
  });
  return createHypergraph(vertexWeights, { start, items }, weights);
}

/**
 * The sharpness for `pathShares`: a path that is quicker by one of so many `parts` of the period counts e times less. It is
 * lowered where the longest path's weight would overflow.
 */
export function pathSharpness(graph: RetimingGraph, period: number, parts: number = 30): number {
  return Math.min(parts / period, 300 / graphPeriod(graph));
}

/** Paths are followed for this many clock cycles, and edges counted in the middle ones, away from where paths begin. */
const CYCLES = 7;
const COUNTED = [2, 3, 4];

/**
 * How fast a smoothed period grows with each edge's delay. Every path of `CYCLES` clock cycles is weighted by
 * exp(sharpness × delay), and an edge gets the share of that weight which passes through it in one cycle. This is
 * Kong's path counting, carried through the registers. Unlike a weight from slack, it is conserved along paths, so an
 * edge that many critical paths share is worth as much as all their other branches together.
 * It takes O(edges) for each of the cycles.
 */
export function pathShares(graph: RetimingGraph, period: number, sharpness: number): Float64Array {
  const { from, to, registers, wireDelays, delays } = graph;
  const factors = new Map<number, number>();
  const gains = wireDelays.map((wire, edge) => {
    const delay = wire + delays[to[edge]];
    if (!factors.has(delay)) factors.set(delay, exp(sharpness * delay));
    return factors.get(delay) ?? 0;
  });
  const registerCost = sharpness * period;
  // Sum the paths into and out of every vertex. Each register takes one period off a path's delay.
  const ahead = sumPaths(graph, gains, registerCost, true);
  const behind = sumPaths(graph, gains, registerCost, false);
  const shares = new Float64Array(from.length);
  const whole = ahead.scales[CYCLES - 1] + log(sum(ahead.sums[CYCLES - 1]));
  if (!Number.isFinite(whole)) return shares;
  // An edge's share is the paths into it × its own factor × the paths out of it, over all paths.
  for (const cycle of COUNTED) {
    const rest = CYCLES - 1 - cycle;
    const units = Array.from({ length: cycle + 1 }, (_, count) =>
      exp(ahead.scales[cycle - count] + behind.scales[rest] - registerCost * count - whole),
    );
    for (let edge = 0; edge < from.length; edge++) {
      const count = registers[edge];
      if (count > cycle) continue;
      const share = ahead.sums[cycle - count][from[edge]] * gains[edge] * (behind.sums[rest][to[edge]] * units[count]);
      if (share < Infinity) shares[edge] += share / COUNTED.length;
    }
  }
  return shares;
}

/** For each cycle, the summed weight of the paths that reach each vertex, or leave it, as exp(scale) × sum. */
function sumPaths(
  { from, to, registers, delays }: RetimingGraph,
  gains: Float64Array,
  registerCost: number,
  forward: boolean,
): { sums: Float64Array[]; scales: number[] } {
  const [tails, heads] = forward ? [from, to] : [to, from];
  const sums: Float64Array[] = [];
  const scales: number[] = [];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const current = new Float64Array(delays.length).fill(cycle === 0 ? 1 : 0);
    const scale = cycle === 0 ? 0 : scales[cycle - 1] - registerCost;
    const carried = scales.map((_, back) => exp(scales[cycle - 1 - back] - registerCost * (back + 1) - scale));
    for (let edge = 0; edge < tails.length; edge++) {
      const count = registers[edge];
      if (count > 0 && count <= cycle)
        current[heads[edge]] += sums[cycle - count][tails[edge]] * gains[edge] * carried[count - 1];
    }
    for (let turn = 0; turn < tails.length; turn++) {
      const edge = forward ? turn : tails.length - 1 - turn;
      if (registers[edge] === 0) current[heads[edge]] += current[tails[edge]] * gains[edge];
    }
    const greatest = current.reduce((most, value) => Math.max(most, value), 0) || 1;
    sums.push(current.map((value) => value / greatest));
    scales.push(scale + log(greatest));
  }
  return { sums, scales };
}

/** An earlier critical cycle under the present wire delays, to start the next search from. Undefined if it has no register. */
export function repricedCycle({ graph }: Paths, cycle: CriticalCycle | undefined): CriticalCycle | undefined {
  if (!cycle?.registers) return undefined;
  const { delays, wireDelays, to } = graph;
  const delay = sum(cycle.edges.map((edge) => wireDelays[edge] + delays[to[edge]]));
  return { ...cycle, delay, ratio: delay / cycle.registers };
}
