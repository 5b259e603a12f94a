import fc from "fast-check";
import { expect, it } from "vitest";
import { row } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { createLattice } from "../../../../src/engine/place/anneal/lattice.ts";
import { totalWireCost, WireCost } from "../../../../src/engine/place/anneal/wire-cost.ts";
import { slotCount, slotPosition } from "../../../../src/engine/place/grid.ts";
import { randomHypergraph } from "../../../helpers/random-hypergraph.ts";

function plainCost(graph, grid, slots) {
  return graph.netWeights.reduce((total, weight, net) => {
    const positions = Array.from(row(graph.pins, net), (vertex) => slotPosition(grid, slots[vertex]));
    const span = (axis) => Math.max(...positions.map((at) => at[axis])) - Math.min(...positions.map((at) => at[axis]));
    return total + weight * (span(0) + span(1) + 3 * span(2));
  }, 0);
}

const size = fc.integer({ min: 1, max: 5 });

it("prices every move as the plain sum of spans does, however many moves came before", () => {
  fc.assert(
    fc.property(fc.nat(), fc.record({ x: size, y: size, z: size }), (seed, grid) => {
      const random = new Random(seed);
      const graph = randomHypergraph(random, 10, 16);
      const lattice = createLattice(grid, { least: 0, most: 99 }, [1, 1, 3]);
      const slots = Uint16Array.from({ length: 10 }, () => random.below(slotCount(grid)));
      const wire = new WireCost(graph, lattice, slots);
      let cost = totalWireCost(graph, lattice, slots);
      for (let move = 0; move < 60; move++) {
        expect(cost).toBe(plainCost(graph, grid, slots));
        const [vertex, to] = [random.below(10), random.below(slotCount(grid))];
        cost += wire.delta(vertex, to);
        wire.move(vertex, to);
      }
    }),
    { seed: 1 },
  );
});
