import { NONE } from "../netlist/netlist.ts";
import { row } from "../numeric/adjacency.ts";
import type { RetimingGraph } from "./retiming-graph.ts";

/**
 * Gives every edge the one clock domain whose registers it may hold, starting from the edges that have some (`given`,
 * else `NONE`). Each vertex takes the domain of the nearest registers. One that would touch two domains is added to
 * `held`, so no move ever trades a register of one clock for another's.
 */
export function assignDomains(graph: RetimingGraph, given: Int32Array, held: Uint8Array): Int32Array {
  const { from, to, incoming, outgoing } = graph;
  if (given.every((domain) => domain <= 0)) return new Int32Array(given.length);
  const owners = new Int32Array(held.length).fill(NONE);
  const reached: number[] = [];
  const claim = (edge: number, domain: number): void => {
    for (const vertex of [from[edge], to[edge]]) {
      if (held[vertex] || owners[vertex] === domain) continue;
      if (owners[vertex] !== NONE) held[vertex] = 1;
      else {
        owners[vertex] = domain;
        reached.push(vertex);
      }
    }
  };
  const domains = given.slice();
  given.forEach((domain, edge) => domain !== NONE && claim(edge, domain));
  for (const vertex of reached) {
    for (const edge of [...row(incoming, vertex), ...row(outgoing, vertex)]) {
      if (!held[vertex] && domains[edge] === NONE) claim(edge, (domains[edge] = owners[vertex]));
    }
  }
  return domains.map((domain) => Math.max(0, domain));
}
