import { listNames } from "../netlist/warning-list.ts";
import { heldPorts, portRoles } from "../timing/ports.ts";
import { type Lags, retimedRegisters, type RetimingGraph } from "../timing/retiming-graph.ts";

/**
 * Which way registers cross a vertex. Forward takes a register off each edge in and puts one on each edge out, so r
 * falls by 1. Backward raises it.
 */
export type Direction = "forward" | "backward";

/** Registers cross one vertex, or the cutset round several. */
export interface Move {
  readonly vertices: readonly number[];
  readonly direction: Direction;
}

/** Why a move is illegal. */
export interface MoveRefusal {
  /** The edges that lack a register, and the forbidden ones whose count would change. */
  readonly edges: readonly number[];
  /** The moved vertices that a tie holds back. */
  readonly held: readonly number[];
  readonly text: string;
}

/** The lags after a move, legal or not. */
export function applyMove(lags: Lags, { vertices, direction }: Move): Lags {
  const moved = lags.slice();
  for (const vertex of new Set(vertices)) moved[vertex] += direction === "forward" ? -1 : 1;
  return moved;
}

/** An edge named by its ends, such as "a → b". */
export function edgeName({ ids, from, to }: RetimingGraph, edge: number): string {
  return `${ids[from[edge]]} → ${ids[to[edge]]}`;
}

/** A port moves only in a cutset with all the other ports, which is the same as moving the rest the other way. */
function portRefusal(graph: RetimingGraph, { vertices }: Move): MoveRefusal | null {
  const [moved, ports] = [new Set(vertices), heldPorts(graph)];
  const held = ports.filter((port) => moved.has(port));
  if (held.length === 0 || (held.length === ports.length && moved.size > 1)) return null;
  const [name, role] = [graph.ids[held[0]], portRoles(graph)[held[0]]];
  const text = role
    ? `${name} is an ${role}, so no register may cross it: one would appear from nothing or vanish, and change the latency.`
    : `${name} has no edges, so no register can cross it.`;
  return { edges: [], held, text };
}

/** What refuses a move from legal `lags`, or null if nothing does. */
export function refusalOf(graph: RetimingGraph, lags: Lags, move: Move): MoveRefusal | null {
  const byPort = portRefusal(graph, move);
  if (byPort) return byPort;
  const moved = applyMove(lags, move);
  const [before, after] = [retimedRegisters(graph, lags), retimedRegisters(graph, moved)];
  const lacking = [...after.keys()].filter((edge) => after[edge] < 0);
  const closed = [...after.keys()].filter((edge) => graph.forbidden?.[edge] && after[edge] > before[edge]);
  const { from, to, limits } = graph.ties;
  const broken = [...limits.keys()].filter((tie) => moved[from[tie]] - moved[to[tie]] > limits[tie]);
  const held = [...new Set(broken.map((tie) => (move.direction === "forward" ? to[tie] : from[tie])))];
  const edges = [...lacking, ...closed];
  const names = (list: number[]): string =>
    list
      .slice(0, 3)
      .map((edge) => edgeName(graph, edge))
      .join(" and ");
  if (lacking.length > 0) {
    const side = move.direction === "forward" ? "in" : "out";
    const verb = lacking.length === 1 ? "has" : "have";
    const text = `A ${move.direction} move takes a register from every edge ${side}, and ${names(lacking)} ${verb} none.`;
    return { edges, held, text };
  }
  if (closed.length > 0) return { edges, held, text: `No register may be put on ${names(closed)}.` };
  if (held.length === 0) return null;
  const who = listNames(held, (vertex) => graph.ids[vertex]);
  return { edges, held, text: `No register may cross ${who} that way: ports and fixed cells keep their timing.` };
}

/** The lags after each legal move in turn, and the index of the first illegal one, or −1. */
export function replayMoves(graph: RetimingGraph, moves: readonly Move[]): { lags: Lags; refusedAt: number } {
  let lags: Lags = new Int32Array(graph.ids.length);
  for (const [index, move] of moves.entries()) {
    const known = move.vertices.every((vertex) => graph.ids[vertex] !== undefined);
    if (!known || refusalOf(graph, lags, move)) return { lags, refusedAt: index };
    lags = applyMove(lags, move);
  }
  return { lags, refusedAt: -1 };
}
