import fc from "fast-check";
import { expect, it } from "vitest";
import { NetlistBuilder } from "../../../src/engine/netlist/builder.ts";
import { CellKind } from "../../../src/engine/netlist/netlist.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { clockPeriod } from "../../../src/engine/timing/period.ts";
import { retimedPeriod } from "../../../src/engine/timing/retimed-period.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

const cellsOf = (netlist) => [...netlist.cellKinds.keys()];
const driversOf = (netlist, cell) => Array.from(row(netlist.fanin, cell), (net) => netlist.netDrivers[net]);
const isGate = (netlist, cell) => netlist.cellKinds[cell] === CellKind.gate;

function plainPeriod(netlist, wire) {
  const arrival = (cell) =>
    Math.max(
      0,
      ...driversOf(netlist, cell).map(
        (from) => (isGate(netlist, from) ? arrival(from) : 0) + wire(from, cell) + Number(isGate(netlist, cell)),
      ),
    );
  return Math.max(...cellsOf(netlist).map(arrival));
}

function holds(netlist, wire, period) {
  const kinds = netlist.cellKinds;
  const edges = cellsOf(netlist)
    .filter((to) => kinds[to] !== CellKind.flipFlop)
    .flatMap((to) =>
      driversOf(netlist, to).map((driver) => {
        let [from, registers] = [driver, 0];
        for (; kinds[from] === CellKind.flipFlop && registers <= kinds.length; registers++)
          [from] = driversOf(netlist, from);
        return { from, to, length: wire(from, to) + Number(isGate(netlist, to)) - period * registers };
      }),
    )
    .filter(({ from }) => kinds[from] !== CellKind.flipFlop);
  const arrival = Array.from(kinds, (kind) => (kind === CellKind.input ? 0 : -1e6));
  const unsettled = ({ from, to, length }) => arrival[from] + length > arrival[to];
  for (let pass = 0; pass <= kinds.length; pass++) {
    for (const edge of edges) if (unsettled(edge)) arrival[edge.to] = arrival[edge.from] + edge.length;
  }
  return !edges.some(unsettled) && arrival.every((time, cell) => kinds[cell] !== CellKind.output || time <= period);
}

it("agrees with plain recursion and a plain Bellman-Ford, with and without wires", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 6 }), (seed, gates, width) => {
      const netlist = randomNetlist(seed, gates);
      const wire = (from, to) => Math.abs((from % width) - (to % width));
      expect(clockPeriod(netlist, wire)).toBe(plainPeriod(netlist, wire));
      let least = 0;
      while (!holds(netlist, wire, least)) least++;
      expect(retimedPeriod(netlist, wire)).toBe(least);
    }),
    { seed: 1, numRuns: 200 },
  );
});

/** Seven inverters and then `closing`, in a ring that no input reaches. */
function ring(closing) {
  const builder = new NetlistBuilder("ring");
  const nets = Array.from({ length: 10 }, (_, index) => builder.net(`n${index}`));
  for (let index = 1; index <= 7; index++) builder.addGate(nets[index], [nets[index - 1]], ["0"]);
  builder.addFlipFlop(nets[8], nets[7]);
  builder.addFlipFlop(nets[9], nets[8]);
  closing(builder, nets[0], nets[9]);
  return builder.build().netlist;
}

it("bounds a ring by its delay over its flip-flops", () => {
  const netlist = ring((builder, to, from) => builder.addFlipFlop(to, from));
  expect([clockPeriod(netlist), retimedPeriod(netlist)]).toEqual([7, 3]);
});

it("ends and starts paths at an opaque cell", () => {
  const netlist = ring((builder, to, from) => builder.addOpaque("box", [to], [from]));
  expect([clockPeriod(netlist), retimedPeriod(netlist)]).toEqual([7, 3]);
});
