import { type Adjacency, indicesByKey } from "../numeric/adjacency.ts";
import { sum } from "../numeric/sum.ts";

/** Each vertex's r: how many registers have moved backward across it, from its outputs to its inputs. */
export type Lags = Int32Array;

/** Limits on lags that carry no signal: r(from) − r(to) ≤ limit, as for an edge with `limit` registers. */
export interface Ties {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly limits: Int32Array;
}

/** Whether data enters or leaves a graph at a port. */
export type PortRole = "input" | "output";

/** Where a graph meets the world. All its ports keep one lag, so no path between them gains or loses latency. */
export interface Ports {
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  /** Whether nobody marked them, and they were told by their having no edge in or no edge out. */
  readonly inferred: boolean;
  /** Whether they have been let go, and move as any vertex does. */
  readonly free: boolean;
}

/** What a vertex of a signal-flow graph does. It changes the drawing, and no timing. */
export type VertexKind = "adder" | "multiplier";

/** Where a vertex lies: x and y from 0 to 1 across its die, and the die's number. */
export type Site = readonly [x: number, y: number, die: number];

/** The delays that a vertex may have from chip to chip, with probabilities that sum to 1. */
export type DelayDistribution = readonly (readonly [delay: number, probability: number])[];

/** The times of any register on an edge, and the load of the pin at its end. */
export type EdgeElectrical = Readonly<Partial<Record<"clockDelay" | "setup" | "clockToQ" | "load", number>>>;

/** The clock edges of a circuit's registers, numbered as in `ClockPhases`, with `NONE` where the edge does not matter. */
export interface GraphPhases {
  readonly count: number;
  /** By edge: the phase of any registers on it. */
  readonly edges: Int32Array;
  /** By vertex: the phase of the held flip-flop whose output it is, and of the one whose input it is. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/**
 * A synchronous circuit after Leiserson and Saxe: gates are vertices, and registers are counted on the edges. Lags turn
 * an edge's count into registers + r(to) − r(from). It is plain data, and every cycle has a register.
 */
export interface RetimingGraph {
  readonly ids: readonly string[];
  /** Each vertex's greatest and least delay. */
  readonly delays: Float64Array;
  readonly minDelays: Float64Array;
  /** By vertex, for process variation. A vertex with no distribution varies about its delay. */
  readonly sites?: readonly Site[];
  readonly distributions?: readonly (DelayDistribution | undefined)[];
  /** By vertex, where any has a kind. */
  readonly kinds?: readonly (VertexKind | undefined)[];
  /** For an unfolded graph: how many samples it takes in each clock cycle. */
  readonly unfolding?: number;
  /** Only where a graph has any. A circuit has none here: its ports are tied to its host. See `ports.ts`. */
  readonly ports?: Ports;
  /** By edge. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly registers: Int32Array;
  readonly wireDelays: Float64Array;
  readonly electrical?: readonly EdgeElectrical[];
  /** Edges of one group leave the same vertex and share one chain of registers. Groups are numbered from 0. */
  readonly groups: Int32Array;
  /** Vertex → its edges. */
  readonly outgoing: Adjacency;
  readonly incoming: Adjacency;
  /** They hold ports and whatever else may not move to the host, and keep out moves that have no initial state. */
  readonly ties: Ties;
  /** By edge: 1 where the count of registers may not change, as inside a macro block. `withForbidden` sets it. */
  readonly forbidden?: Uint8Array;
  /** Only for a circuit that uses both edges of a clock. A path between opposite phases has half a period. */
  readonly phases?: GraphPhases;
  /** The vertex whose lag is reported as 0. A circuit's host has ties but no edges, so no path runs through it. */
  readonly host: number;
  /** How many flip-flops of a circuit may not move. They are on no edge, but count among its registers. */
  readonly heldRegisters?: number;
  /** The vertices that are the input or the output of a flip-flop that may not move. Hold times apply to them. */
  readonly fixedRegisters?: readonly number[];
  /** Those of them whose clocks may be skewed: no latch, no maker of a clock or a control, no end of a half-cycle path. */
  readonly skewable?: readonly { readonly input: number; readonly output: number }[];
  /** The stages of each synchroniser, first stage first. No buffer may come between them. */
  readonly synchronisers?: readonly (readonly { readonly input: number; readonly output: number }[])[];
}

type Given = Pick<RetimingGraph, "ids" | "delays" | "from" | "to" | "registers"> &
  Partial<
    Pick<
      RetimingGraph,
      "minDelays" | "wireDelays" | "groups" | "ties" | "host" | "sites" | "distributions" | "kinds" | "unfolding"
    >
  >;

/** On one edge of a graph that a user gives or makes. */
export const MOST_EDGE_REGISTERS = 10_000;

/** The most samples that an unfolded graph may take in a cycle. */
export const MOST_UNFOLDING = 1024;

/** The ties of a graph whose lags are limited only by its edges. */
export const NO_TIES: Ties = { from: new Int32Array(0), to: new Int32Array(0), limits: new Int32Array(0) };

/** Unless told otherwise, wires take no time, all of a vertex's edges share registers, and vertex 0 is the host. */
export function createRetimingGraph(given: Given): RetimingGraph {
  const { ids, delays, from, to } = given;
  return {
    minDelays: delays,
    wireDelays: new Float64Array(from.length),
    groups: from,
    ties: NO_TIES,
    host: 0,
    ...given,
    outgoing: indicesByKey(from, ids.length),
    incoming: indicesByKey(to, ids.length),
  };
}

/** The graph with more ties, each given as from, to and limit. */
export function withTies(graph: RetimingGraph, more: readonly (readonly [number, number, number])[]): RetimingGraph {
  const extend = (values: Int32Array, column: number): Int32Array =>
    Int32Array.from([...values, ...more.map((tie) => tie[column])]);
  const { from, to, limits } = graph.ties;
  return { ...graph, ties: { from: extend(from, 0), to: extend(to, 1), limits: extend(limits, 2) } };
}

/** The graph with these edges forbidden. Ties hold their ends together, so every method obeys. */
export function withForbidden(graph: RetimingGraph, forbidden: Uint8Array): RetimingGraph {
  const { from, to } = graph;
  const edges = [...forbidden.keys()].filter((edge) => forbidden[edge]);
  const ties = edges.flatMap((edge) => [[from[edge], to[edge], 0] as const, [to[edge], from[edge], 0] as const]);
  return withTies({ ...graph, forbidden }, ties);
}

/** Each edge's registers after a retiming. */
export function retimedRegisters({ from, to, registers }: RetimingGraph, lags: Lags): Int32Array {
  const counts = new Int32Array(registers.length);
  for (let edge = 0; edge < counts.length; edge++) counts[edge] = registers[edge] + lags[to[edge]] - lags[from[edge]];
  return counts;
}

/** The graph that a retiming leaves. */
export function retimedGraph(graph: RetimingGraph, lags: Lags): RetimingGraph {
  const { from, to, limits } = graph.ties;
  const ties = { from, to, limits: limits.map((limit, tie) => limit + lags[to[tie]] - lags[from[tie]]) };
  return { ...graph, registers: retimedRegisters(graph, lags), ties };
}

/** Whether no edge is left with fewer than no registers, and every tie holds. */
export function isLegal(graph: RetimingGraph, lags: Lags): boolean {
  const { from, to, limits } = graph.ties;
  const tiesHold = limits.every((limit, tie) => lags[from[tie]] - lags[to[tie]] <= limit);
  return tiesHold && retimedRegisters(graph, lags).every((count) => count >= 0);
}

/** How many groups of edges there are. The edges of a group share their registers. */
export function groupCount({ groups }: RetimingGraph): number {
  return groups.reduce((count, group) => Math.max(count, group + 1), 0);
}

/** The registers that `counts`, one for each edge, come to when each group shares its longest chain. */
export function sharedRegisters(graph: RetimingGraph, counts: Int32Array = graph.registers): number {
  const longest = new Int32Array(groupCount(graph));
  graph.groups.forEach((group, edge) => (longest[group] = Math.max(longest[group], counts[edge])));
  return sum(longest);
}

/** The same retiming, with the host's lag at 0. */
export function relativeToHost({ host }: RetimingGraph, lags: Lags): Lags {
  return lags.map((lag) => lag - lags[host]);
}
