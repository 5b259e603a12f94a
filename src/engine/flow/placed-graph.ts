import type { Netlist } from "../netlist/netlist.ts";
import { cellDistance, type Placement } from "../place/grid.ts";
import { circuitGraph } from "../timing/circuit-graph.ts";
import type { DelayModel } from "../timing/delay-model.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";
import { withSites } from "../timing/statistical/variation.ts";

/** A placed circuit's retiming graph, with its wire delays and each vertex's site. */
export function placedGraph(netlist: Netlist, placement: Placement, model?: DelayModel): RetimingGraph {
  return withSites(circuitGraph(netlist, { model, wires: cellDistance(placement) }), placement);
}
