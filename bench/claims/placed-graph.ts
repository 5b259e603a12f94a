import { createDesign } from "../../src/engine/netlist/design.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import { cellDistance } from "../../src/engine/place/grid.ts";
import { place } from "../../src/engine/place/place.ts";
import { circuitGraph } from "../../src/engine/timing/circuit-graph.ts";
import type { RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";

/** A circuit's graph after a fast placement on one die of 8x8 slots. A gate takes 1, and so does a slot of wire. */
export function placedGraph(netlist: Netlist): RetimingGraph {
  const placement = place(createDesign(netlist), { grid: "8x8x1", effort: "fast" });
  return circuitGraph(netlist, { wires: cellDistance(placement) }).graph;
}
