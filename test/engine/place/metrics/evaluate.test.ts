import fc from "fast-check";
import { expect, it } from "vitest";
import { createHypergraph } from "../../../../src/engine/hypergraph/hypergraph.ts";
import { createDesign } from "../../../../src/engine/netlist/design.ts";
import { adjacencyOf, row } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { slotCount, slotPosition } from "../../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../../src/engine/place/metrics/evaluate.ts";
import { SlotRouter } from "../../../../src/engine/place/metrics/router.ts";
import { randomHypergraph } from "../../../helpers/random-hypergraph.ts";
import { randomNetlist } from "../../../helpers/random-netlist.ts";
import { directSolve } from "../../../helpers/thermal-stacks.ts";

const size = fc.integer({ min: 1, max: 4 });
const grids = fc.record({ x: size, y: size, z: size });
const spread = (values) => Math.max(...values) - Math.min(...values);
const total = (values) => values.reduce((a, b) => a + b, 0);
const scatter = (random, count, grid) => Uint16Array.from({ length: count }, () => random.below(slotCount(grid)));
const along = (grid, slots, axis) => slots.map((slot) => slotPosition(grid, slot)[axis]);

function plainTemperatures({ powerShares }, grid, slots) {
  const area = grid.x * grid.y;
  const powerOf = (slot) => 20 * total(powerShares.filter((_, cell) => slots[cell] === slot));
  const layers = Array.from({ length: 2 * grid.z - 1 }, (_, index) =>
    index % 2
      ? { thicknessM: 10e-6, conductivity: 2 }
      : {
          thicknessM: 50e-6,
          conductivity: 150,
          power: [...Array(area).keys()].map((at) => powerOf((index / 2) * area + at)),
        },
  );
  const stack = { widthM: 5e-3, heightM: 5e-3, nx: grid.x, ny: grid.y, ambientK: 300, sinkCoefficient: 1e5, layers };
  return directSolve(stack).filter((_, node) => Math.floor(node / area) % 2 === 0);
}

it("agrees with a plain evaluation of the definitions", () => {
  fc.assert(
    fc.property(fc.nat(), grids, (seed, grid) => {
      const design = createDesign(randomNetlist(seed, 40));
      const { netDrivers, fanout, cellNames } = design.netlist;
      const slots = scatter(new Random(seed), cellNames.length, grid);
      const nets = Array.from(netDrivers, (driver, net) =>
        [...new Set([driver, ...row(fanout, net)])].map((cell) => slots[cell]),
      );
      const spans = (...axes) => nets.map((net) => total(axes.map((axis) => spread(along(grid, net, axis)))));
      const localWires = (slot) => total(nets.map((net) => Math.max(0, net.filter((at) => at === slot).length - 1)));
      const switched = spans(0, 1, 2).map(
        (span, net) => span && design.activity[net] * row(fanout, net).length * (1 + span),
      );
      const temperatures = plainTemperatures(design, grid, slots);
      expect(evaluatePlacement(design, { grid, slots }).metrics).toMatchObject({
        wirelength: total(spans(0, 1)),
        vias: total(spans(2)),
        cost: total(spans(0, 1, 2, 2, 2)),
        localCongestion: spread([...new Set(slots)].map(localWires)),
        visiblePower: expect.closeTo(total(switched) * 0.5 * 100e-15 * 1e9 * 1e3, 9),
        maxTemperature: expect.closeTo(Math.max(...temperatures), 6),
        thermalGradient: expect.closeTo(spread(temperatures), 6),
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});

it("routes each net as a tree that joins its pins inside its bounding box", () => {
  fc.assert(
    fc.property(fc.nat(), grids, (seed, grid) => {
      const random = new Random(seed);
      const graph = randomHypergraph(random, 12, 10);
      const slots = scatter(random, 12, grid);
      const router = new SlotRouter(graph, grid);
      router.routeAll(slots);
      router.routes.forEach((route, net) => {
        const pins = Array.from(row(graph.pins, net), (vertex) => slots[vertex]);
        const ends = route.map((boundary) => {
          const low = Math.floor(boundary / 3);
          return [low, low + [1, grid.x, grid.x * grid.y][boundary % 3]];
        });
        const tree = new Set([pins[0]]);
        for (const slot of tree) for (const pair of ends) if (pair.includes(slot)) tree.add(pair[0]).add(pair[1]);
        expect(pins.filter((slot) => !tree.has(slot))).toEqual([]);
        expect(route).toHaveLength(tree.size - 1);
        for (const axis of [0, 1, 2])
          expect(spread(along(grid, [...tree], axis))).toBe(spread(along(grid, pins, axis)));
      });
      expect(total(router.usage)).toBe(
        total(graph.netWeights.map((weight, net) => weight * router.routes[net].length)),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("sends nets round each other", () => {
  const congestionOf = (netCount) => {
    const graph = createHypergraph(Float64Array.of(1, 1), adjacencyOf(Array.from({ length: netCount }, () => [0, 1])));
    const router = new SlotRouter(graph, { x: 2, y: 2, z: 1 });
    router.routeAll(Uint16Array.of(0, 3));
    return [router.congestion(), ...router.busiestBoundaries()];
  };
  expect(congestionOf(4)).toEqual([0, 2, 2, 2, 2]);
  expect(congestionOf(5)[0]).toBe(1);
});

it("refuses a placement that does not fit the design", () => {
  const design = createDesign(randomNetlist(1, 5));
  const grid = { x: 2, y: 1, z: 1 };
  expect(() => evaluatePlacement(design, { grid, slots: new Uint16Array(1) })).toThrow("slots must have one for each");
  const slots = new Uint16Array(design.powerShares.length).fill(2);
  expect(() => evaluatePlacement(design, { grid, slots })).toThrow("slots must be from 0 to 1, not 2");
});
