import { cubesOf } from "../../src/engine/netlist/covers.ts";
import { CellKind } from "../../src/engine/netlist/netlist.ts";
import { cellsOfKind } from "../../src/engine/netlist/stats.ts";
import { row } from "../../src/engine/numeric/adjacency.ts";
import { hash32 } from "../../src/engine/numeric/random.ts";

const noise = (name: string, step: number) =>
  Array.from(name).reduce((hash, letter) => hash32(hash ^ letter.charCodeAt(0)), hash32(step + 1));

/**
 * The outputs by name over 24 steps of 32 random runs. Each clock and edge ticks at random steps of its own, so a
 * register that has strayed into another domain shows.
 */
export function clockedTrace(netlist) {
  const { cellNames, netNames, fanin, driven, clocking, covers } = netlist;
  const values = new Int32Array(netNames.length);
  const [netOf, pin] = [(cell) => row(driven, cell)[0], (cell) => values[row(fanin, cell)[0]]];
  const flipFlops = [...cellsOfKind(netlist, CellKind.flipFlop)];
  for (const cell of flipFlops) values[netOf(cell)] = clocking.initialValues[cell] === 1 ? -1 : 0;
  return Array.from({ length: 24 }, (_, step) => {
    for (const cell of cellsOfKind(netlist, CellKind.input)) values[netOf(cell)] = noise(cellNames[cell], step);
    for (const gate of netlist.gateOrder) {
      const product = (cube) =>
        row(fanin, gate).reduce(
          (bits, net, at) => bits & { "0": ~values[net], "1": values[net], "-": -1 }[cube[at]],
          -1,
        );
      values[netOf(gate)] =
        cubesOf(netlist, gate).reduce((bits, cube) => bits | product(cube), 0) ^ -covers.inverted[gate];
    }
    const outputs = Array.from(cellsOfKind(netlist, CellKind.output), (cell) => [cellNames[cell], pin(cell)]);
    const next = flipFlops.map((cell) => {
      const ticks = noise(`${netNames[clocking.clocks[cell]]} ${clocking.triggers[cell]}`, step);
      return (pin(cell) & ticks) | (values[netOf(cell)] & ~ticks);
    });
    flipFlops.forEach((cell, index) => (values[netOf(cell)] = next[index]));
    return outputs;
  });
}
