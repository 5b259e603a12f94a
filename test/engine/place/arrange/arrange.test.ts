import fc from "fast-check";
import { expect, it } from "vitest";
import { createHypergraph } from "../../../../src/engine/hypergraph/hypergraph.ts";
import { finish } from "../../../../src/engine/jobs/job.ts";
import { adjacencyOf } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { createLattice, overlapsZone } from "../../../../src/engine/place/anneal/lattice.ts";
import { totalWireCost } from "../../../../src/engine/place/anneal/wire-cost.ts";
import { arrangeSlots, carryAlong, rearranged } from "../../../../src/engine/place/arrange/arrange.ts";
import { Arrangement } from "../../../../src/engine/place/arrange/arrangement.ts";
import { BoxMoves } from "../../../../src/engine/place/arrange/boxes.ts";
import { slotAt, slotCount, slotPosition } from "../../../../src/engine/place/grid.ts";
import { makeZone, nearestInZone, ZoneKind } from "../../../../src/engine/place/zones.ts";
import { randomHypergraph } from "../../../helpers/random-hypergraph.ts";

const BOUNDS = { least: 0, most: 99 };
const COOLING = { hot: 0.6, cold: 0.15, sweeps: 60, mostSweeps: 1200 };
const side = fc.integer({ min: 1, max: 5 });
const grids = fc.record({ x: side, y: side, z: side });

/** A random circuit on a lattice whose last bins may be smaller than the rest. */
function scattered(grid, random) {
  const lattice = createLattice(grid, BOUNDS, [1, 1, 3], [1 + random.below(2), 1, 1]);
  const slots = Uint16Array.from({ length: 30 }, () => random.below(lattice.most.length));
  return { level: { graph: randomHypergraph(random, 30, 40) }, lattice, slots };
}

/** A cell for each slot, joined to those next to it, so that no net can be shorter than it is in `slots`. */
function mesh(grid) {
  const slots = Uint16Array.from({ length: slotCount(grid) }, (_, slot) => slot);
  const strides = [1, grid.x, grid.x * grid.y];
  const nets = [...slots].flatMap((slot) =>
    slotPosition(grid, slot).flatMap((at, axis) => (at > 0 ? [[slot - strides[axis], slot]] : [])),
  );
  const graph = createHypergraph(new Float64Array(slots.length).fill(1), adjacencyOf(nets));
  return { level: { graph }, lattice: createLattice(grid, BOUNDS, [1, 1, 1]), slots, optimum: nets.length };
}

it("prices a swap of two slots as the cells' own nets do", () => {
  fc.assert(
    fc.property(fc.nat(), grids, (seed, grid) => {
      const random = new Random(seed);
      const { level, lattice, slots } = scattered(grid, random);
      const arrangement = new Arrangement(level, lattice, slots);
      let cost = totalWireCost(level.graph, lattice, slots);
      for (let swap = 0; swap < 10 && lattice.most.length > 1; swap++) {
        const [first, second] = random.permutation(lattice.most.length);
        const [from, to] = [arrangement.slots[first], arrangement.slots[second]];
        cost += arrangement.wire.delta(first, to) + arrangement.wire.delta(second, from);
        cost += arrangement.sharedCost(first, second);
        arrangement.move(first, to);
        arrangement.move(second, from);
        expect(cost).toBeCloseTo(totalWireCost(level.graph, lattice, rearranged(slots, arrangement.slots)), 6);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});

it("only permutes equal bins, keeps cells in their zones, and returns nothing that is not shorter", () => {
  let improved = 0;
  fc.assert(
    fc.property(fc.nat(), grids, (seed, grid) => {
      const random = new Random(seed);
      const { level, lattice, slots } = scattered(grid, random);
      const zones = new Uint16Array(slots.length);
      zones[0] = makeZone(ZoneKind.slot, random.below(slotCount(grid)));
      zones[1] = makeZone(ZoneKind.die, random.below(grid.z));
      zones[2] = makeZone(ZoneKind.edge, random.below(grid.z));
      for (const cell of [0, 1, 2]) slots[cell] = lattice.slotOfReal[nearestInZone(zones[cell], grid, 0)];
      const cooling = { ...COOLING, mostSweeps: 60 };
      const destinations = finish(arrangeSlots({ level: { ...level, zones }, lattice, slots }, cooling, random));
      if (!destinations) return;
      improved++;
      const moved = rearranged(slots, destinations);
      expect(new Set(destinations).size).toBe(lattice.most.length);
      expect(Float64Array.from(destinations, (slot) => lattice.sizes[slot])).toEqual(lattice.sizes);
      expect(moved.every((slot, cell) => overlapsZone(lattice, zones[cell], slot))).toBe(true);
      expect(totalWireCost(level.graph, lattice, moved)).toBeLessThan(totalWireCost(level.graph, lattice, slots));
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(improved).toBeGreaterThan(20);
});

it.each([
  ["a flipped die", ([x, y, z]) => (z === 2 ? [3 - x, y, z] : [x, y, z])],
  ["a turned die", ([x, y, z]) => (z === 0 ? [y, 3 - x, z] : [x, y, z])],
  ["dies out of order", ([x, y, z]) => [x, y, (z + 1) % 3]],
  ["two swapped halves", ([x, y, z]) => [(x + 2) % 4, y, z]],
])("mends %s with moves of boxes alone", (_, spoil) => {
  const grid = { x: 4, y: 4, z: 3 };
  const { level, lattice, slots, optimum } = mesh(grid);
  const spoilt = slots.map((slot) => slotAt(grid, ...spoil(slotPosition(grid, slot))));
  expect(totalWireCost(level.graph, lattice, spoilt)).toBeGreaterThan(optimum);
  // The search is greedy, so a small gain that comes first can lead it astray. The best of three tries counts.
  const costs = [1, 2, 3].map((seed) => {
    const arrangement = new Arrangement(level, lattice, spoilt);
    new BoxMoves(arrangement).improve(20_000, new Random(seed));
    return arrangement.cost();
  });
  expect(Math.min(...costs)).toBe(optimum);
});

it("finds the optimum of a shuffled mesh, and then leaves it alone", () => {
  const { optimum, ...problem } = mesh({ x: 4, y: 4, z: 2 });
  const random = new Random(1);
  const slots = Uint16Array.from(random.permutation(problem.slots.length));
  const moved = rearranged(
    slots,
    finish(arrangeSlots({ ...problem, slots }, { ...COOLING, hot: 1.5, sweeps: 1200 }, random)),
  );
  expect(totalWireCost(problem.level.graph, problem.lattice, moved)).toBe(optimum);
  expect(finish(arrangeSlots({ ...problem, slots: moved }, COOLING, random))).toBeNull();
});

it("carries each slot's value to where its cells went", () => {
  const values = Float64Array.of(10, 20, 30);
  carryAlong(values, Uint16Array.of(1, 2, 0));
  expect([...values]).toEqual([30, 10, 20]);
});
