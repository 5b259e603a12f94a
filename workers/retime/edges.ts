import type { Explanation, Retiming } from "../../src/engine/retime/method.ts";
import type { RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";
import type { BlamedPath, WireFitting } from "./protocol.ts";

interface Walk {
  readonly edges: readonly number[];
  /** One more than there are edges. */
  readonly vertices: readonly number[];
}

export function blamedWalks({ from, to }: RetimingGraph, { paths, vertices }: Explanation): Walk[] {
  const walks = paths
    .filter((edges) => edges.length > 0)
    .map((edges) => ({ edges, vertices: [from[edges[0]], ...edges.map((edge) => to[edge])] }));
  return walks.length === 0 && vertices.length === 1 ? [{ edges: [], vertices }] : walks;
}

export function describeWalk(
  { ids, delays, registers, wireDelays }: RetimingGraph,
  { edges, vertices }: Walk,
): BlamedPath {
  return {
    closed: edges.length > 0 && vertices[0] === vertices.at(-1),
    steps: vertices.map((vertex, at) => ({
      name: ids[vertex],
      delay: delays[vertex],
      registers: at > 0 ? registers[edges[at - 1]] : 0,
      wireDelay: at > 0 ? wireDelays[edges[at - 1]] : 0,
    })),
  };
}

export function fittingsOf(
  { ids, from, to, wireDelays }: RetimingGraph,
  { positions, padding }: Retiming,
): WireFitting[] {
  return Array.from(from, (driver, edge) => ({
    name: `${ids[driver]} → ${ids[to[edge]]}`,
    positions: wireDelays[edge] > 0 ? (positions?.[edge] ?? []) : [],
    padding: padding?.[edge] ?? 0,
  })).filter((fitting) => fitting.positions.length > 0 || fitting.padding > 0);
}
