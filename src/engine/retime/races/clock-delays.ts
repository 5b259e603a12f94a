import { NONE } from "../../netlist/netlist.ts";
import type { CircuitGraph } from "../../timing/circuit-graph.ts";
import type { ConnectionDelay } from "../../timing/period.ts";

/** How many cells are tried as the clock's source. */
const SOURCES = 32;

/**
 * Gives each edge the clock delay of a wire from a central cell to its driver, where its registers sit, times `share`.
 * Delays count from their mean, at which ports are clocked.
 */
export function withClockDelays(circuit: CircuitGraph, wires: ConnectionDelay, share: number): CircuitGraph {
  const { graph, cellOf } = circuit;
  const drivers = Array.from(graph.from, (vertex) => cellOf[vertex]);
  const stride = Math.ceil(drivers.length / SOURCES);
  let [source, mean] = [NONE, Infinity];
  for (let at = 0; at < drivers.length; at += stride) {
    const own = drivers.reduce((total, cell) => total + wires(drivers[at], cell), 0) / drivers.length;
    if (own < mean) [source, mean] = [drivers[at], own];
  }
  const electrical = drivers.map((cell) => ({ clockDelay: share * (wires(source, cell) - mean) }));
  return { ...circuit, graph: { ...graph, electrical } };
}
