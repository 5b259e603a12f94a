import { expect, it } from "vitest";
import { row } from "../../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../../src/engine/numeric/random.ts";
import { sum } from "../../../../../src/engine/numeric/sum.ts";
import { loadBounds, slotPosition, sumBySlot } from "../../../../../src/engine/place/grid.ts";
import { blocksOf, centreSlot, halves } from "../../../../../src/engine/place/published/cutting/regions.ts";
import { KWayFm } from "../../../../../src/engine/place/published/geo/k-way.ts";
import { randomHypergraph } from "../../../../helpers/random-hypergraph.ts";

const grid = { x: 32, y: 5, z: 2 };
const viaCost = 2.5;

/** A random hypergraph, dealt to the regions that some cuts leave. */
function dealt(seed: number, axes: number[]) {
  const random = new Random(seed);
  const graph = randomHypergraph(random, 60, 80);
  let regions = [{ low: [0, 0, 0], size: [grid.x, grid.y, grid.z], cells: new Int32Array(0) }];
  for (const axis of axes) regions = regions.flatMap((region) => halves(region, axis));
  const middles = regions.map((region) => centreSlot(grid, region));
  const slots = Uint16Array.from(graph.vertexWeights, (_, vertex) => middles[vertex % middles.length]);
  const area = sum(graph.vertexWeights);
  const blocks = blocksOf(grid, regions, area, loadBounds(area, grid, 0.2));
  const length = (placed: Uint16Array): number =>
    sum(
      graph.netWeights.map((weight, net) => {
        const spans = [0, 1, 2].map((axis) => {
          const along = Array.from(row(graph.pins, net), (pin) => slotPosition(grid, placed[pin])[axis]);
          return along.length > 0 ? Math.max(...along) - Math.min(...along) : 0;
        });
        return weight * (spans[0] + spans[1] + viaCost * spans[2]);
      }),
    );
  return { random, graph, middles, slots, blocks, length };
}

it("gives every move the gain that measuring all nets afresh gives", () => {
  for (const seed of [1, 2, 3]) {
    const { random, graph, middles, slots, blocks, length } = dealt(seed, [2, 0, 1, 0, 0, 0, 0].slice(0, 1 + 2 * seed));
    const fm = new KWayFm(graph, slots, { grid, blocks, viaCost });
    for (let move = 0; move < 100; move++) {
      const [vertex, slot] = [random.below(slots.length), middles[random.below(middles.length)]];
      expect(fm.gain(vertex, slot)).toBeCloseTo(length(fm.slots) - length(fm.slots.with(vertex, slot)), 8);
      fm.move(vertex, slot);
    }
  }
});

it("gains what a pass says, within the limits, until no legal step to a next block gains", () => {
  for (const seed of [1, 2, 3, 4]) {
    const { random, graph, middles, slots, blocks, length } = dealt(seed, [2, 0, 0]);
    const loadsOf = (placed: Uint16Array): Float64Array => sumBySlot(graph.vertexWeights, placed, blocks.most.length);
    const first = loadsOf(slots);
    for (const slot of middles) [blocks.least[slot], blocks.most[slot]] = [0.7 * first[slot], 1.3 * first[slot]];
    const isLegal = (placed: Uint16Array): boolean =>
      loadsOf(placed).every((load, slot) => load >= blocks.least[slot] && load <= blocks.most[slot]);
    const fm = new KWayFm(graph, slots, { grid, blocks, viaCost });
    for (let gained = 1; gained > 0;) {
      const before = length(fm.slots);
      gained = fm.pass(random);
      expect(before - length(fm.slots)).toBeCloseTo(gained, 8);
      expect(isLegal(fm.slots)).toBe(true);
    }
    const reached = length(fm.slots);
    expect(reached).toBeLessThan(0.8 * length(slots));
    const steps = [...slots.keys()].flatMap((at) => blocks.neighbours[fm.slots[at]].map((to) => fm.slots.with(at, to)));
    expect(steps.filter((step) => isLegal(step) && length(step) < reached - 1e-6)).toEqual([]);
  }
});
