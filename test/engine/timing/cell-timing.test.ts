import { expect, test } from "vitest";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { CellKind, type Netlist } from "../../../src/engine/netlist/netlist.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { type CellTiming, SequentialCellTiming, staticCellTiming } from "../../../src/engine/timing/cell-timing.ts";
import { clockPeriod, type ConnectionDelay } from "../../../src/engine/timing/period.ts";
import { retimedPeriod } from "../../../src/engine/timing/retimed-period.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

function scattered(netlist: Netlist, seed: number): ConnectionDelay {
  const random = new Random(seed);
  const places = netlist.cellNames.map(() => random.below(8));
  return (from, to) => Math.abs(places[from] - places[to]);
}

const delayOf = ({ hops }: CellTiming) => sum(hops.map((hop) => hop.wireDelay + hop.gateDelay));

test("the critical path is a real path as long as the clock period", () => {
  for (let seed = 0; seed < 40; seed++) {
    const netlist = randomNetlist(seed, 40);
    const wires = scattered(netlist, seed);
    const timing = staticCellTiming(netlist, wires);
    expect([timing.period, delayOf(timing)]).toEqual(Array(2).fill(clockPeriod(netlist, wires)));
    for (const [index, { from, to }] of timing.hops.entries()) {
      expect(row(netlist.fanin, to).map((net) => netlist.netDrivers[net])).toContain(from);
      expect([timing.slacks[from], timing.slacks[to]]).toEqual([0, 0]);
      expect(from).toBe(timing.hops[index - 1]?.to ?? from);
    }
  }
});

test("a gate's static slack is the delay that it can take without lengthening the period", () => {
  for (let seed = 0; seed < 20; seed++) {
    const netlist = randomNetlist(seed, 30);
    const wires = scattered(netlist, seed);
    const { slacks, period } = staticCellTiming(netlist, wires);
    for (const gate of netlist.gateOrder) {
      const slowed = (from: number, to: number) => wires(from, to) + (to === gate ? slacks[gate] + 1 : 0);
      expect(clockPeriod(netlist, slowed)).toBe(period + 1);
    }
  }
});

test.each([
  ["correlator", 6],
  ["crc", 8],
  ["fir", 3],
  ["processor", 4],
  ["multiplier", 9],
  ["systolic", 2],
])("the cycle ratio of the %s rounds up to its retimed period, placement after placement", (id, size) => {
  const netlist = buildSample(id, size);
  const sequential = new SequentialCellTiming(netlist);
  for (let seed = 0; seed < 3; seed++) {
    const wires = scattered(netlist, seed);
    const timing = sequential.analyse(wires);
    expect(Math.ceil(timing.period)).toBe(retimedPeriod(netlist, wires));
    expect(delayOf(timing) / timing.cycles).toBe(timing.period);
    for (const { from } of timing.hops) expect(timing.slacks[from]).toBeCloseTo(0, 4);
    const critical = timing.slacks.filter(
      (slack, cell) => netlist.cellKinds[cell] === CellKind.flipFlop && slack < 1e-4,
    );
    expect(critical.length).toBeGreaterThanOrEqual(sum(timing.hops.map((hop) => hop.registers)));
  }
});
