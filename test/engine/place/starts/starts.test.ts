import fc from "fast-check";
import { expect, it } from "vitest";
import { createHypergraph } from "../../../../src/engine/hypergraph/hypergraph.ts";
import { finish } from "../../../../src/engine/jobs/job.ts";
import { connectivity } from "../../../../src/engine/netlist/connectivity.ts";
import { adjacencyOf, row } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { createLattice } from "../../../../src/engine/place/anneal/lattice.ts";
import { totalWireCost } from "../../../../src/engine/place/anneal/wire-cost.ts";
import { parseGrid, slotCount, slotPosition, sumBySlot } from "../../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../../src/engine/place/metrics/evaluate.ts";
import { placementJob } from "../../../../src/engine/place/place.ts";
import { lowestModes } from "../../../../src/engine/place/starts/modes.ts";
import { NetSprings } from "../../../../src/engine/place/starts/net-springs.ts";
import { spectralStart } from "../../../../src/engine/place/starts/spectral-start.ts";
import { spread } from "../../../../src/engine/place/starts/spread.ts";
import { makeZone, ZoneKind } from "../../../../src/engine/place/zones.ts";
import { expectLegal } from "../../../helpers/legal-placement.ts";
import { hiddenCircuit } from "./hidden-circuits.ts";

const ones = (count) => new Float64Array(count).fill(1);
const latticeOf = (size) => createLattice(parseGrid(size), { least: 1, most: 1 }, [1, 1, 1]);
const startOf = (graph, size, zones?) => finish(spectralStart({ graph, zones }, latticeOf(size), new Random(1)));

function costOf(design, placement) {
  const { wirelength, vias } = evaluatePlacement(design, placement).metrics;
  return wirelength + vias;
}

it.each(["mesh", "boxes", "packed"] as const)("hides a legal %s placement that costs the optimum", (family) => {
  const { design, slots, optimum, options } = hiddenCircuit(family, "5x4x3");
  const placement = { grid: parseGrid(options.grid), slots };
  expectLegal(design, placement, options.tolerance);
  expect(costOf(design, placement)).toBe(optimum);
});

it("finds the two lowest modes of a ring, and leaves out their overtones", () => {
  const ring = createHypergraph(ones(30), adjacencyOf(Array.from({ length: 30 }, (_, at) => [at, (at + 1) % 30])));
  const search = { groups: new Int32Array(30), count: 3, steps: 200 };
  const { modes, eigenvalue } = finish(lowestModes(new NetSprings(ring), search, new Random(1)));
  expect(eigenvalue).toBeCloseTo((1 - Math.cos((2 * Math.PI) / 30)) / 2, 6);
  expect(modes).toHaveLength(2);
  for (let at = 0; at < 30; at++) expect(Math.hypot(modes[0][at], modes[1][at])).toBeCloseTo(Math.sqrt(2 / 30), 2);
});

it("spreads evenly over any grid, however many positions are equal", () => {
  const side = fc.integer({ min: 1, max: 5 });
  fc.assert(
    fc.property(fc.record({ x: side, y: side, z: side }), side, side, (grid, load, places) => {
      const random = new Random(places);
      const weights = ones(load * slotCount(grid));
      const positions = [0, 1, 2].map(() => weights.map(() => random.below(places)));
      const loads = sumBySlot(weights, spread(positions, weights, grid), slotCount(grid));
      expect(new Set(loads)).toEqual(new Set([load]));
    }),
    { seed: 1, numRuns: 50 },
  );
});

it.each(["12x12x1", "20x5x1", "12x12x2", "14x14x4", "6x6x6", "3x4x10"])("lays out a %s mesh exactly", (size) => {
  const { design, optimum } = hiddenCircuit("mesh", size);
  const graph = connectivity(design.netlist);
  expect(totalWireCost(graph, latticeOf(size), startOf(graph, size))).toBe(optimum);
});

it("is not misled by cells that have no nets", () => {
  const { design, optimum } = hiddenCircuit("mesh", "12x12x1");
  const { pins } = connectivity(design.netlist);
  const graph = createHypergraph(ones(147).fill(0, 144), pins);
  expect(totalWireCost(graph, latticeOf("12x12x1"), startOf(graph, "12x12x1"))).toBeLessThan(1.1 * optimum);
});

it("turns the start to face the fixed cells", () => {
  const { design, slots } = hiddenCircuit("mesh", "8x8x2");
  const graph = connectivity(design.netlist);
  const zones = slots.map((slot) => (slot === 1 ? makeZone(ZoneKind.slot, slot) : 0));
  expect(startOf(graph, "8x8x2", zones)).toEqual(slots);
});

it("shows the start and reaches the optimum from it, round a fixed cell", () => {
  const { design, slots, optimum, options } = hiddenCircuit("packed", "7x7x3");
  const [cell] = row(connectivity(design.netlist).pins, 0);
  const [x, y, z] = slotPosition(parseGrid(options.grid), slots[cell]);
  const fixed = [{ name: design.netlist.cellNames[cell], x, y, z }];
  const captions = new Set();
  const job = placementJob(design, { ...options, fixed, effort: "fast" });
  const placement = finish(job, (step) => captions.add(step.idea?.().caption));
  expectLegal(design, placement);
  expect(placement.slots[cell]).toBe(slots[cell]);
  expect(costOf(design, placement)).toBeLessThan(1.05 * optimum);
  expect(captions).toContain("A spectral start, from the shape of the whole circuit");
});
