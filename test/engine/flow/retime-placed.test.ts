import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sampleLiberty } from "../../../src/engine/netlist/samples/mapped/liberty.ts";
import { macVerilog } from "../../../src/engine/netlist/samples/mapped/mac.ts";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { PlacedTiming } from "../../../src/engine/flow/placed-timing.ts";
import { retimePlaced } from "../../../src/engine/flow/retime-placed.ts";
import { readBlif } from "../../../src/engine/read/blif/read-blif.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { CellKind } from "../../../src/engine/netlist/netlist.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { slotDistance } from "../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place } from "../../../src/engine/place/place.ts";
import { isOnEdge } from "../../../src/engine/place/zones.ts";
import { UNIT_DELAYS } from "../../../src/engine/timing/delay-model.ts";
import { clockPeriod } from "../../../src/engine/timing/period.ts";
import { expectLegal } from "../../helpers/legal-placement.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

function placed(seed, options) {
  const design = createDesign(randomNetlist(seed, 40 + (seed % 80)));
  return { design, placement: place(design, { ...options, effort: "fast" }) };
}

const forSeeds = (check) => fc.assert(fc.property(fc.nat(10_000), check), { seed: 1, numRuns: 6 });

describe("retiming a placed design", () => {
  it.each(["wire", "wire-fast", "min-period", "min-area"])(
    "by %s is legal, and reports the evaluator's periods",
    (method) => {
      forSeeds((seed) => {
        const options = { grid: "4x3x2", pinPorts: seed % 2 === 0, tolerance: 0.2 };
        const { design, placement } = placed(seed, options);
        const result = retimePlaced(design, placement, options, { method });
        const { netlist, origins } = result;
        expectLegal(result, result.placement, options.tolerance);
        expect(result.placedPeriod).toBe(evaluatePlacement(design, placement).metrics.period);
        expect(result.reachedPeriod).toBe(evaluatePlacement(createDesign(netlist), result.placement).metrics.period);
        expect([...result.newCells]).toEqual([...origins.keys()].filter((cell) => origins[cell] < 0));
        const ports = result.placement.slots.filter((_, cell) =>
          [CellKind.input, CellKind.output].includes(netlist.cellKinds[cell]),
        );
        if (options.pinPorts)
          expect(ports.filter((slot) => slot >= 12 || !isOnEdge(placement.grid, slot))).toHaveLength(0);
      });
    },
  );

  it("keeps the promise, rounded up, and moves no gate when slots have room", () => {
    forSeeds((seed) => {
      const { design, placement } = placed(seed, { grid: "4x3x2" });
      const result = retimePlaced(design, placement, { tolerance: 1 }, { method: "wire" });
      expect(result.reachedPeriod).toBeLessThanOrEqual(Math.ceil(result.period));
      expect(result.movedCells).toBe(0);
    });
  });

  const fork = () => {
    const text = ".model f\n.inputs a\n.outputs x y\n.latch a q 0\n.names q x\n0 1\n.names q y\n1 1\n.end\n";
    return createDesign(readBlif(text, "fork.blif").netlist);
  };

  it("gives branches that run apart a register each", () => {
    const design = fork();
    const slots = Uint16Array.from(design.netlist.cellNames, (name) => ({ x: 0, y: 6 })[name] ?? 3);
    const result = retimePlaced(design, { grid: { x: 7, y: 1, z: 1 }, slots }, { tolerance: 1 }, { method: "wire" });
    expect(result).toMatchObject({ placedPeriod: 4, period: 2, reachedPeriod: 2, registers: 2, movedCells: 0 });
    expectLegal(result, result.placement, 1);
  });

  it("refuses the placement of another design", () => {
    expect(() => retimePlaced(fork(), { grid: { x: 2, y: 1, z: 1 }, slots: new Uint16Array(2) })).toThrow(
      /one for each/,
    );
  });

  it("keeps its timing equal to a fresh one as cells move", () => {
    const { design, placement } = placed(3, { grid: "4x3x2" });
    const { slots } = placement;
    const [timing, random, distance] = [
      new PlacedTiming(design.netlist, placement, UNIT_DELAYS),
      new Random(1),
      slotDistance(placement.grid),
    ];
    for (let move = 0; move < 200; move++) {
      const cell = random.below(slots.length);
      slots[cell] = random.below(24);
      timing.moved(cell);
      expect(timing.period()).toBe(clockPeriod(design.netlist, (from, to) => distance(slots[from], slots[to])));
    }
  });
});

it("explains the period that a library's registers reach in their slots, not only the one promised", async () => {
  const files = [
    { name: "mac.v", content: macVerilog(4) },
    { name: "cells.lib", content: sampleLiberty() },
  ];
  const design = createDesign((await readNetlist(files)).netlist);
  const options = { grid: "4x4x2", effort: "fast", tolerance: 0.2 } as const;
  const { period, reachedPeriod, explanation } = retimePlaced(design, place(design, options), options, {
    delays: "library",
  });
  expect(reachedPeriod).not.toBeCloseTo(period, 3);
  expect(Number(/the period is (\S+) ns\.$/.exec(explanation.text)?.[1])).toBeCloseTo(reachedPeriod, 3);
});
