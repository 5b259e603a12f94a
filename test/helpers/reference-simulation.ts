import { CellKind, type Netlist } from "../../src/engine/netlist/netlist.ts";
import { row } from "../../src/engine/numeric/adjacency.ts";

/**
 * Every net's value in each cycle, one bit at a time and straight from the definition of a cover. It shares nothing
 * with `Simulator`, not even the gate order. `input` gives an input net's value in a cycle.
 */
export function referenceSimulation(netlist: Netlist, cycles: number, input: (net: number, cycle: number) => number) {
  const { netDrivers, cellKinds, fanin, covers, clocking } = netlist;
  const history: number[][] = [];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const known: number[] = [];
    const compute = (net: number): number => {
      const cell = netDrivers[net];
      const pins = [...row(fanin, cell)];
      if (cellKinds[cell] === CellKind.input) return input(net, cycle);
      if (cellKinds[cell] === CellKind.flipFlop) {
        return cycle === 0 ? Number(clocking.initialValues[cell] === 1) : history[cycle - 1][pins[0]];
      }
      const matches = Array.from({ length: covers.cubeCounts[cell] }, (_, cube) =>
        pins.every((pin, at) =>
          [2, value(pin)].includes(covers.literals[covers.start[cell] + cube * pins.length + at]),
        ),
      );
      return Number(matches.includes(true)) ^ covers.inverted[cell];
    };
    const value = (net: number): number => (known[net] ??= compute(net));
    history.push(netlist.netNames.map((_, net) => value(net)));
  }
  return history;
}
