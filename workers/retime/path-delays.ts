import { PlacedTiming } from "../../src/engine/flow/placed-timing.ts";
import type { Netlist } from "../../src/engine/netlist/netlist.ts";
import type { Placement } from "../../src/engine/place/grid.ts";
import type { Retiming } from "../../src/engine/retime/method.ts";
import type { DelayModel } from "../../src/engine/timing/delay-model.ts";
import { createRetimingGraph, retimedGraph, type RetimingGraph } from "../../src/engine/timing/retiming-graph.ts";
import { staticTiming } from "../../src/engine/timing/static-timing.ts";

/** The retimed graph with its padding, and with a vertex in front of each register that sits along a wire. */
export function laidOut(original: RetimingGraph, { lags, positions, padding }: Retiming): RetimingGraph {
  const graph = retimedGraph(original, lags);
  const [ids, delays] = [[...graph.ids], [...graph.delays]];
  const pieces: { from: number; to: number; registers: number; delay: number }[] = [];
  graph.wireDelays.forEach((wireDelay, edge) => {
    const stops = positions?.[edge] ?? [];
    let [from, along, registers] = [graph.from[edge], 0, stops.length > 0 ? 0 : graph.registers[edge]];
    for (const stop of stops) {
      pieces.push({ from, to: ids.length, registers, delay: (stop - along) * wireDelay });
      [from, along, registers] = [ids.length, stop, 1];
      ids.push("");
      delays.push(0);
    }
    pieces.push({ from, to: graph.to[edge], registers, delay: (1 - along) * wireDelay + (padding?.[edge] ?? 0) });
  });
  return createRetimingGraph({
    ids,
    delays: Float64Array.from(delays),
    from: Int32Array.from(pieces, ({ from }) => from),
    to: Int32Array.from(pieces, ({ to }) => to),
    registers: Int32Array.from(pieces, ({ registers }) => registers),
    wireDelays: Float64Array.from(pieces, ({ delay }) => delay),
  });
}

/** The longest path through each vertex that takes time. */
export function graphPathDelays(graph: RetimingGraph): Float64Array {
  const { period, slacks } = staticTiming(graph);
  return slacks.filter((_, vertex) => graph.delays[vertex] > 0).map((slack) => period - slack);
}

/** The longest path through each gate, with every register in its slot. */
export function placedPathDelays(netlist: Netlist, placement: Placement, model: DelayModel): Float64Array {
  const timing = new PlacedTiming(netlist, placement, model);
  return Float64Array.from(netlist.gateOrder, (gate) => timing.through(gate, placement.slots[gate]));
}
