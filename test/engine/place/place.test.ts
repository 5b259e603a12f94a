import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { NetlistBuilder } from "../../../src/engine/netlist/builder.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { slotCount } from "../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { place, placementJob } from "../../../src/engine/place/place.ts";
import { expectLegal } from "../../helpers/legal-placement.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

const costOf = (design, placement) => evaluatePlacement(design, placement).metrics.cost;

/** Cell (x, y) reads its left and upper neighbours. */
function mesh(side) {
  const builder = new NetlistBuilder("mesh");
  const net = (x, y) => builder.net(`${x},${y}`);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const inputs = [...(x ? [net(x - 1, y)] : []), ...(y ? [net(x, y - 1)] : [])];
      builder.addGate(net(x, y), inputs, []);
    }
  }
  return createDesign(builder.build().netlist);
}

describe("place", () => {
  it("is legal on any grid, at any load and tolerance", () => {
    const size = (max) => fc.integer({ min: 1, max });
    const options = fc.record({
      grid: fc.record({ x: size(9), y: size(7), z: size(5) }),
      tolerance: fc.constantFrom(0, 0.1, 0.5),
      viaCost: fc.constantFrom(0, 3, 1000),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(size(400), options, (gates, given) => {
        const design = createDesign(randomNetlist(given.seed, gates));
        expectLegal(design, place(design, { ...given, effort: "fast" }), given.tolerance);
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it("keeps a small circuit together on the largest grid", () => {
    const design = mesh(3);
    const placement = place(design, { grid: "32x32x16", effort: "fast" });
    expectLegal(design, placement);
    // Laid out as a square it costs 12; strewn over the grid, several hundred.
    expect(costOf(design, placement)).toBeLessThanOrEqual(14);
  });

  it("finds the optimum of tiny circuits", () => {
    const grid = { x: 2, y: 1, z: 2 };
    for (let seed = 0; seed < 4; seed++) {
      const design = createDesign(randomNetlist(seed, 2));
      const { fanout, netDrivers, cellNames } = design.netlist;
      const mean = cellNames.length / 4;
      let best = Infinity;
      for (let code = 0; code < 4 ** cellNames.length; code++) {
        const slotOf = (cell) => (code >> (2 * cell)) & 3;
        const loads = [0, 0, 0, 0];
        cellNames.forEach((_, cell) => loads[slotOf(cell)]++);
        if (loads.some((load) => load < Math.floor(0.9 * mean) || load > Math.ceil(1.1 * mean))) continue;
        const cost = netDrivers.reduce((total, driver, net) => {
          const readers = fanout.items.subarray(fanout.start[net], fanout.start[net + 1]);
          const differing = readers.reduce((bits, reader) => bits | (slotOf(reader) ^ slotOf(driver)), 0);
          return total + (differing & 1) + 3 * (differing >> 1);
        }, 0);
        best = Math.min(best, cost);
      }
      expect(costOf(design, place(design, { grid }))).toBe(best);
    }
  });

  it("untangles a mesh to within a twentieth of laying it out in squares", () => {
    const design = mesh(32);
    const grid = { x: 4, y: 4, z: 1 };
    const squares = Uint16Array.from({ length: 1024 }, (_, cell) => 4 * (cell >> 8) + ((cell & 31) >> 3));
    expect(costOf(design, place(design, { grid }))).toBeLessThanOrEqual(
      1.05 * costOf(design, { grid, slots: squares }),
    );
  });

  it("gives one result a seed, whether or not it is watched", () => {
    const design = createDesign(randomNetlist(3, 300));
    const options = { grid: "5x3x2", effort: "fast", seed: 9 };
    const fractions = [];
    const watched = finish(placementJob(design, options), (progress) => {
      const slots = progress.snapshot();
      expect(slots).toHaveLength(design.netlist.cellNames.length);
      expect(Math.max(...slots)).toBeLessThan(slotCount({ x: 5, y: 3, z: 2 }));
      slots.fill(0);
      fractions.push(progress.fraction);
    });
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    expect(watched).toEqual(place(design, options));
    expect(watched).not.toEqual(place(design, { ...options, seed: 10 }));
  });
});
