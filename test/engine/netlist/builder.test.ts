import { describe, expect, it } from "vitest";
import { NetlistBuilder } from "../../../src/engine/netlist/builder.ts";
import { CellKind, NONE } from "../../../src/engine/netlist/netlist.ts";
import { cellsOfKind, netlistCounts } from "../../../src/engine/netlist/stats.ts";
import { row } from "../../../src/engine/numeric/adjacency.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

/** Buffers from n0 to n`length`, added last first. */
function chain(length: number) {
  const builder = new NetlistBuilder("chain");
  for (let at = length; at > 0; at--) builder.addGate(builder.net(`n${at}`), [builder.net(`n${at - 1}`)], ["1"]);
  builder.addOutput(builder.net(`n${length}`));
  return builder;
}

describe("NetlistBuilder", () => {
  it.each([0, 1, 7, 150])("keeps drivers, readers and gate order consistent with %i gates", (gateCount) => {
    const netlist = randomNetlist(gateCount, gateCount);
    const { cellKinds, netDrivers, fanin, fanout, driven, gateOrder } = netlist;
    expect(netlistCounts(netlist).gates).toBe(gateCount);
    expect(gateOrder.toSorted()).toEqual(cellsOfKind(netlist, CellKind.gate));
    for (const [net, driver] of netDrivers.entries()) {
      const readers = [...cellKinds.keys()].flatMap((cell) =>
        [...row(fanin, cell)].filter((pin) => pin === net).map(() => cell),
      );
      expect([...row(fanout, net)]).toEqual(readers);
      expect([...row(driven, driver)]).toEqual([net]);
    }
    for (const [position, gate] of gateOrder.entries()) {
      for (const net of row(fanin, gate)) expect(gateOrder.indexOf(netDrivers[net])).toBeLessThan(position);
    }
  });

  it("orders a chain far deeper than the call stack", () => {
    const builder = chain(100_000);
    builder.addInput(builder.net("n0"));
    const { netlist, warnings } = builder.build();
    expect(netlist.cellNames[netlist.gateOrder[99_999]]).toBe("n100000");
    expect(warnings).toEqual([]);
  });

  it("reports a long loop in a short message", () => {
    const builder = chain(50_000);
    builder.addGate(builder.net("n0"), [builder.net("n50000")], ["0"]);
    expect(() => builder.build()).toThrow(
      /^combinational loop: "n50000" → "n0" → "n1".{0,80}\(49993 more\) → "n50000"$/,
    );
  });

  it("keeps a fresh net apart from names that come before or after it", () => {
    const builder = new NetlistBuilder("fresh");
    builder.addInput(builder.net("t_0"));
    const fresh = builder.freshNet("t");
    builder.addGate(fresh, [builder.net("t_0")], ["1"]);
    builder.addOutput(fresh);
    builder.addGate(builder.net("t_1"), [fresh], ["1"]);
    const { netlist } = builder.build();
    expect(netlist.netNames).toEqual(["t_0", "t_2", "t_1"]);
    expect(netlist.cellNames).toEqual(["t_0", "t_2", "t_2", "t_1"]);
  });

  it("allows a loop through an opaque cell", () => {
    const builder = new NetlistBuilder("memory");
    const [address, low, high] = ["address", "low", "high"].map((name) => builder.net(name));
    builder.addOpaque("ram", [low, high], [address]);
    builder.addGate(address, [low, high], ["11"]);
    const { netlist, warnings } = builder.build();
    expect(netlistCounts(netlist)).toEqual({
      inputs: 0,
      outputs: 0,
      gates: 1,
      flipFlops: 0,
      opaque: 1,
      cells: 2,
      nets: 3,
    });
    expect(warnings).toEqual([]);
  });

  it("gives a declared clock a cell only if a data pin reads it", () => {
    const builder = new NetlistBuilder("clocks");
    const [clock, sampled, q] = ["clock", "sampled", "q"].map((name) => builder.net(name));
    builder.declareClock(clock);
    builder.declareClock(sampled);
    builder.addFlipFlop(q, sampled, { trigger: "re", clock });
    builder.addOutput(q);
    const { netlist, warnings } = builder.build();
    expect(netlist.netDrivers[clock]).toBe(NONE);
    expect(netlist.cellKinds[netlist.netDrivers[sampled]]).toBe(CellKind.input);
    expect(warnings).toEqual([]);
  });

  it("ties every undriven net to 0, and counts the warnings it leaves out", () => {
    const builder = new NetlistBuilder("open");
    for (let index = 0; index < 300; index++) builder.addOutput(builder.net(`o${index}`));
    const { netlist, warnings } = builder.build();
    expect(netlistCounts(netlist).gates).toBe(300);
    expect(warnings).toHaveLength(10);
    expect(warnings[9].message).toBe('net "o9" has no driver, and is tied to 0 (and 290 more like this)');
  });

  it.each(["1", "1x"])("refuses %s as a cube of two inputs", (cube) => {
    const builder = new NetlistBuilder("bad");
    expect(() => builder.addGate(builder.net("y"), [builder.net("a"), builder.net("b")], [cube])).toThrow(RangeError);
  });
});
