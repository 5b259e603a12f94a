import { createHypergraph, type Hypergraph } from "../hypergraph/hypergraph.ts";
import { type Netlist, NONE } from "./netlist.ts";

/**
 * The netlist's data connections, with cells and nets numbered as they are there. Each net lists its driver first,
 * then each reader once, so a net that nothing reads has a single pin.
 */
export function connectivity({ cellAreas, netDrivers, netWeights, fanout }: Netlist): Hypergraph {
  const netCount = netDrivers.length;
  const start = new Int32Array(netCount + 1);
  const items = new Int32Array(fanout.items.length + netCount);
  const lastNet = new Int32Array(cellAreas.length).fill(NONE);
  let count = 0;
  const add = (cell: number, net: number): void => {
    if (cell === NONE || lastNet[cell] === net) return;
    lastNet[cell] = net;
    items[count++] = cell;
  };
  for (let net = 0; net < netCount; net++) {
    add(netDrivers[net], net);
    for (let at = fanout.start[net]; at < fanout.start[net + 1]; at++) add(fanout.items[at], net);
    start[net + 1] = count;
  }
  return createHypergraph(cellAreas, { start, items: items.slice(0, count) }, netWeights);
}
