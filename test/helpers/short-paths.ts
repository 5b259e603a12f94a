import { CellKind, type Netlist } from "../../src/engine/netlist/netlist.ts";
import { row } from "../../src/engine/numeric/adjacency.ts";
import { cellDistance, type Placement } from "../../src/engine/place/grid.ts";

/** By register name: the least delay from any of `sources` to its data pin under unit delays, by plain recursion. */
export function shortestPaths(
  netlist: Netlist,
  placement: Placement,
  sources: readonly number[] = [CellKind.flipFlop],
): Map<string, number> {
  const { cellKinds, cellNames, fanin, netDrivers } = netlist;
  const wire = cellDistance(placement);
  const known = new Map<number, number>();
  const arrival = (net: number, cell: number): number => departure(netDrivers[net]) + wire(netDrivers[net], cell);
  const departure = (cell: number): number => {
    if (cellKinds[cell] !== CellKind.gate) return sources.includes(cellKinds[cell]) ? 0 : Infinity;
    if (!known.has(cell)) known.set(cell, 1 + Math.min(...Array.from(row(fanin, cell), (net) => arrival(net, cell))));
    return known.get(cell)!;
  };
  const registers = [...cellKinds.keys()].filter((cell) => cellKinds[cell] === CellKind.flipFlop);
  return new Map(registers.map((cell) => [cellNames[cell], arrival(row(fanin, cell)[0], cell)]));
}
