import { describe, expect, it } from "vitest";
import { createHypergraph } from "../../../../../src/engine/hypergraph/hypergraph.ts";
import { finish } from "../../../../../src/engine/jobs/job.ts";
import { connectivity } from "../../../../../src/engine/netlist/connectivity.ts";
import { createDesign } from "../../../../../src/engine/netlist/design.ts";
import { CellKind, type Netlist } from "../../../../../src/engine/netlist/netlist.ts";
import { buildSample } from "../../../../../src/engine/netlist/samples/catalogue.ts";
import { adjacencyOf, row } from "../../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../../src/engine/numeric/random.ts";
import { sum } from "../../../../../src/engine/numeric/sum.ts";
import { cellDistance, loadBounds } from "../../../../../src/engine/place/grid.ts";
import { measureWiring } from "../../../../../src/engine/place/metrics/wiring.ts";
import { place } from "../../../../../src/engine/place/place.ts";
import { cutRecursively } from "../../../../../src/engine/place/published/cutting/recursive.ts";
import { Criticality } from "../../../../../src/engine/place/published/geo/criticality.ts";
import { DelayWeights, PowerWeights } from "../../../../../src/engine/place/published/geo/net-weights.ts";
import { GeoPartitioner } from "../../../../../src/engine/place/published/geo/partitioner.ts";
import { improve } from "../../../../../src/engine/place/published/geo/renewal.ts";
import { readNetlist } from "../../../../../src/engine/read/read-netlist.ts";
import { retimedPeriod } from "../../../../../src/engine/timing/retimed-period.ts";
import { randomNetlist } from "../../../../helpers/random-netlist.ts";

const grid = { x: 4, y: 2, z: 2 };
const scattered = (netlist: Netlist, random: Random): Uint16Array =>
  Uint16Array.from(netlist.cellKinds, () => random.below(16));

/** Six layers of eight gates, each reading two of the layer before. It has no flip-flop, so its slacks are static. */
async function layered(): Promise<Netlist> {
  const layer = (at: number): string[] => Array.from({ length: 8 }, (_, gate) => `n${at}_${gate}`);
  const gates = [1, 2, 3, 4, 5, 6].flatMap((at) =>
    layer(at).map((name, gate) => `.names n${at - 1}_${gate} n${at - 1}_${(gate + at) % 8} ${name}\n11 1\n`),
  );
  const content = `.model m\n.inputs ${layer(0).join(" ")}\n.outputs ${layer(6).join(" ")}\n${gates.join("")}.end\n`;
  return (await readNetlist([{ name: "m.blif", content }])).netlist;
}

/** The longest path through each cell, by following every path. */
function longestThrough(netlist: Netlist, slots: Uint16Array): number[] {
  const distance = cellDistance({ grid, slots });
  const delay = (cell: number): number => Number(netlist.cellKinds[cell] === CellKind.gate);
  const before = (cell: number): number[] => Array.from(row(netlist.fanin, cell), (net) => netlist.netDrivers[net]);
  const after = (cell: number): number[] =>
    [...row(netlist.driven, cell)].flatMap((net) => [...row(netlist.fanout, net)]);
  const longest = (cell: number, next: typeof before): number =>
    Math.max(0, ...next(cell).map((other) => distance(cell, other) + delay(other) + longest(other, next)));
  return Array.from(slots, (_, cell) => longest(cell, before) + delay(cell) + longest(cell, after));
}

describe("delay weights", () => {
  const nets = [
    [0, 1],
    [0, 1, 2],
    [1, 3],
    [2, 3],
  ];
  const weights = new DelayWeights(createHypergraph(new Float64Array(4), adjacencyOf(nets)));
  const all = Int32Array.of(0, 1, 2, 3);

  it.each([
    ["any", [0, 1, 2, 3], [0, 2, 6, 8], [20, 20, 15, 0]],
    ["two", [0, 1, 2, 3], [0, 2, 6, 8], [20, 20, 0, 0]],
    ["all", [0, 1, 2, 3], [0, 2, 6, 8], [20, 0, 0, 0]],
    ["any", [0, 1, 2, 3], [-3, -1, 3, 5], [20, 20, 15, 0]],
    ["all", [0, 1, 0, 2], [0, 2, 6, 8], [20, 20, 0, 0]],
  ])("follow the %s filter, with clusters %j and slacks %j", (filter, clusters, slacks, expected) => {
    const clustering = { clusterOf: Int32Array.from(clusters), count: new Set(clusters).size };
    const weighting = { alpha: 20, criticalShare: 0.5, filter, exponent: 1 };
    const found = weights.of(
      { cells: all, nets: all, clustering },
      (cell) => slacks[cell],
      () => weighting,
    );
    expect([...found]).toEqual(expected);
  });
});

it("power weights follow their equation as one region after another moves", () => {
  const netlist = randomNetlist(1, 60);
  const [circuit, random] = [connectivity(netlist), new Random(1)];
  const switching = circuit.netWeights.map(() => random.below(5));
  const weights = new PowerWeights(circuit, grid, switching, { beta: 25, exponent: 0.3 });
  const slots = new Uint16Array(netlist.cellKinds.length);
  for (let turn = 0; turn < 20; turn++) {
    const cells = [...random.permutation(slots.length).subarray(0, 8)];
    const nets = Int32Array.from(new Set(cells.flatMap((cell) => [...row(circuit.incidence, cell)])));
    const weigh = weights.on(nets);
    for (const cell of cells) slots[cell] = random.below(16);
    const { spans } = measureWiring(circuit, grid, slots);
    const switched = switching.map((rate, net) => rate * (1 + spans[net]));
    const expected = Array.from(nets, (net) => 25 * (switched[net] / Math.max(...switched)) ** 0.3);
    expect([...weigh(slots)]).toEqual(expected.map((weight) => expect.closeTo(weight, 8)));
  }
});

describe("timing", () => {
  it("gives the evaluator's period for one placement after another", () => {
    for (const seed of [1, 2, 3, 4]) {
      const [netlist, random] = [randomNetlist(seed, 80), new Random(seed)];
      const criticality = new Criticality(netlist, grid);
      for (let turn = 0; turn < 5; turn++) {
        const slots = scattered(netlist, random);
        const { period, slacks } = criticality.time(slots);
        expect(Math.ceil(period - 1e-9)).toBe(retimedPeriod(netlist, cellDistance({ grid, slots })));
        expect(Math.min(...slacks)).toBeCloseTo(0);
      }
    }
  });

  it("of a region alone is exact where no path leaves it and comes back", async () => {
    const [netlist, random] = [await layered(), new Random(1)];
    const cells = Int32Array.from(netlist.cellKinds.keys()).filter(
      (cell) => netlist.cellKinds[cell] === CellKind.gate && /^n[234]_/.test(netlist.cellNames[cell]),
    );
    expect(cells).toHaveLength(24);
    const slots = scattered(netlist, random);
    const criticality = new Criticality(netlist, grid);
    const { period } = criticality.time(slots);
    const timer = criticality.within(cells);
    for (let turn = 0; turn < 5; turn++) {
      for (const cell of cells) slots[cell] = random.below(16);
      const [found, through] = [timer(slots), longestThrough(netlist, slots)];
      const [tight, plain] = [(cell) => found.slacks[cell], (cell) => period - through[cell]].map((slackOf) =>
        Array.from(cells, (cell) => Math.min(4, slackOf(cell)) + 0),
      );
      expect(tight).toEqual(plain);
      expect(found.period).toBe(Math.max(...through));
    }
  });
});

describe("renewal", () => {
  it("moves under the weights of the latest partition, and keeps the best by cost or by period", () => {
    const [costs, periods] = [
      [9, 5, 7, 6],
      [9, 8, 3, 4],
    ];
    const used: number[] = [];
    const level = {
      weigh: (at: number) => ({
        parts: at,
        weights: Float64Array.of(at),
        cut: costs[at],
        period: periods[at],
        overload: 0,
      }),
      move: ({ parts, weights }) => (used.push(weights[0]), parts + 1),
    };
    expect([false, true].map((byPeriod) => finish(improve(level, level.weigh(0), byPeriod)).parts)).toEqual([1, 2]);
    expect(used).toEqual([0, 1, 2, 0, 1, 2]);
  });

  it("sees the true slacks of the cells as they stand, several times in a run", async () => {
    const netlist = await layered();
    const circuit = connectivity(netlist);
    const bounds = loadBounds(sum(circuit.vertexWeights), grid, 0.3);
    const problem = { design: createDesign(netlist), grid, bounds, seed: 1, effort: "high", viaCost: 1 };
    const seen = new Set<string>();
    const partitioner = new GeoPartitioner(circuit, problem, {
      runs: () => 1,
      clusterAbove: Infinity,
      delay({ cells, slots, round }, sorted) {
        const through = longestThrough(netlist, slots);
        const plain = Array.from(cells, (cell) => Math.max(...through) - through[cell]);
        expect(Array.from(sorted, (slack) => slack + 0)).toEqual(plain.toSorted((a, b) => a - b));
        if (round === 0) seen.add(slots.join());
        return { alpha: 20, criticalShare: 0.05, filter: "any", exponent: 1 };
      },
    });
    const bisector = (cut, random) => partitioner.bisect(cut, random);
    finish(cutRecursively(circuit, problem, { sequence: "interleaved", bisector }));
    expect(seen.size).toBeGreaterThan(2);
  });

  it("never lets a k-way refinement lengthen the period", () => {
    const netlist = randomNetlist(2, 200);
    const circuit = connectivity(netlist);
    const bounds = loadBounds(sum(circuit.vertexWeights), grid, 0.2);
    const problem = { design: createDesign(netlist), grid, bounds, seed: 1, effort: "default", viaCost: 1 };
    const delay = () => ({ alpha: 20, criticalShare: 0.05, filter: "any", exponent: 1 });
    const partitioner = new GeoPartitioner(circuit, problem, { runs: () => 1, clusterAbove: 0, delay });
    const periodOf = (slots) => retimedPeriod(netlist, cellDistance({ grid, slots }));
    const changes: number[] = [];
    function* refiner(start, blocks, random) {
      let last = periodOf(start);
      for (const step of partitioner.refine(start, blocks, random)) {
        changes.push(periodOf(step.slots) - last);
        last = periodOf(step.slots);
        yield step;
      }
    }
    const bisector = (cut, random) => partitioner.bisect(cut, random);
    finish(cutRecursively(circuit, problem, { sequence: "interleaved", bisector, refiner }));
    expect(Math.max(...changes)).toBeLessThanOrEqual(0);
    expect(sum(changes)).toBeLessThan(0);
  });
});

it("geo-pd without its delay weights is geo-p", () => {
  const design = createDesign(buildSample("correlator", 12));
  expect(place(design, { grid, method: "geo-pd", methodOptions: { alpha: 0 } }).slots).toEqual(
    place(design, { grid, method: "geo-p" }).slots,
  );
});
