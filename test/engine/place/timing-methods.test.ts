import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cluster } from "../../../src/engine/hypergraph/cluster.ts";
import { clusterBySeparability, separabilities } from "../../../src/engine/hypergraph/esc.ts";
import { createHypergraph } from "../../../src/engine/hypergraph/hypergraph.ts";
import { connectivity } from "../../../src/engine/netlist/connectivity.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { adjacencyOf, row } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { timingPaths } from "../../../src/engine/place/goals/paths.ts";
import { methodFigures } from "../../../src/engine/place/method-figures.ts";
import { adaptiveWeighting } from "../../../src/engine/place/methods/geo.ts";
import { cautiousSlacks } from "../../../src/engine/place/published/geo/under-variation.ts";
import { Criticality } from "../../../src/engine/place/published/geo/criticality.ts";
import { variationSchema } from "../../../src/engine/timing/statistical/variation.ts";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { ClusterTiming } from "../../../src/engine/place/published/mpg/cluster-timing.ts";
import { place } from "../../../src/engine/place/place.ts";
import { retimedPeriod } from "../../../src/engine/timing/retimed-period.ts";
import { SequentialTiming } from "../../../src/engine/timing/sequential-timing.ts";
import { randomHypergraph } from "../../helpers/random-hypergraph.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

describe("edge separability", () => {
  it("never exceeds the least cut between an edge's ends", () => {
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const graph = randomHypergraph(new Random(seed), 7, 8);
        const cuts = Array.from({ length: 128 }, (_, sides) =>
          sum(
            graph.netWeights.map((weight, net) => {
              const pins = row(graph.pins, net);
              const ones = pins.filter((pin) => (sides >> pin) & 1).length;
              return (weight * ones * (pins.length - ones)) / (pins.length - 1);
            }),
          ),
        );
        return separabilities(graph).edges.every(({ first, second, bound }) =>
          cuts.every((cut, sides) => (((sides >> first) ^ (sides >> second)) & 1) === 0 || bound <= cut + 1e-9),
        );
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it("clusters two triangles rather than the bridge between them", () => {
    const nets = [
      [0, 1],
      [1, 2],
      [0, 2],
      [2, 3],
      [3, 4],
      [4, 5],
      [3, 5],
    ];
    const graph = createHypergraph(new Float64Array(6).fill(1), adjacencyOf(nets));
    expect([...clusterBySeparability(graph, { maxWeight: 3, minCount: 2 }).clusterOf]).toEqual([0, 0, 0, 1, 1, 1]);
  });
});

describe("GEO's weights", () => {
  it("adapt to how many clusters are tightest, and to the cut's size and place", () => {
    const options = { alpha: 20, criticalPercent: 5, strictAbove: 3 };
    const cut = { cells: new Int32Array(2), isLastRound: false, regionIndex: 3, regionCount: 4 };
    const slacks = (tight) => Float64Array.from({ length: 100 }, (_, at) => (at < tight ? 0 : at));
    expect(adaptiveWeighting(cut, slacks(10), options)).toMatchObject({ criticalShare: 0.05, filter: "two" });
    expect(adaptiveWeighting({ ...cut, cells: new Int32Array(3) }, slacks(20), options)).toMatchObject({
      criticalShare: 0,
      filter: "all",
    });
    expect(adaptiveWeighting(cut, slacks(40), options)).toBeNull();
    expect(adaptiveWeighting({ ...cut, isLastRound: true }, slacks(10), options)).toBeNull();
  });
});

it("on clusters, l2 labels give the flat circuit's period and slacks, and l1 labels no less", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const netlist = randomNetlist(seed, 30);
      const { clusterOf } = cluster(connectivity(netlist), { maxWeight: 1 + (seed % 5), minCount: 1 }, random);
      const distance = (from, to) => Math.abs((clusterOf[from] % 4) - (clusterOf[to] % 4));
      const paths = timingPaths(netlist, true);
      paths.drivers.forEach((driver, edge) => (paths.graph.wireDelays[edge] = distance(driver, paths.readers[edge])));
      const timing = new ClusterTiming(paths, clusterOf);
      const period = retimedPeriod(netlist, distance);
      const flat = new SequentialTiming(paths.graph).times(period);
      // Labels start at the inputs, so they cannot see a cycle that no input reaches.
      fc.pre(flat.arrivals.every((time) => time > -Infinity));
      expect(timing.period(timing.l2, 500, 200)).toBe(period);
      expect(timing.period(timing.l1, 500, 200)).toBeGreaterThanOrEqual(period);
      const { from, to, registers, wireDelays, delays } = paths.graph;
      const slacks = timing.slacks(period, 200);
      for (const edge of timing.l2.edges) {
        const length = wireDelays[edge] + delays[to[edge]] - period * registers[edge];
        expect(slacks[edge] + 0).toBe(flat.required[to[edge]] - flat.arrivals[from[edge]] - length + 0);
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

it.each([
  ["geo", { alpha: 0 }, "retimedPeriod"],
  ["a-geo", { byPeriod: false }, "retimedPeriod"],
  ["geo-p", { beta: 0 }, "visiblePower"],
  ["geo-pd", { alpha: 0, beta: 0 }, "visiblePower"],
  ["geo-pd", { alpha: 0 }, "retimedPeriod"],
  ["statistical", { alpha: 0 }, "retimedPeriod"],
  ["mpg-rt", { delayShare: 0 }, "retimedPeriod"],
])("%s does better than with %j", (method, unweighted, key) => {
  const total = (methodOptions) =>
    sum(
      [1, 2, 3].map((seed) => {
        const design = createDesign(randomNetlist(seed, 300));
        return evaluatePlacement(design, place(design, { grid: "4x4x1", effort: "fast", method, methodOptions }))
          .metrics[key];
      }),
    );
  expect(total({})).toBeLessThan(total(unweighted));
});

it("mpg-rt pays little wire for a period that a few short connections set", () => {
  const design = createDesign(buildSample("fir", 8));
  const wire = (delayShare) => {
    const options = { grid: "4x4x1", effort: "fast", method: "mpg-rt", methodOptions: { delayShare } } as const;
    return evaluatePlacement(design, place(design, options)).metrics.wirelength;
  };
  expect(wire(0.5)).toBeLessThan(1.3 * wire(0));
});

it("statistical reports a distribution that narrows to the retimed period as variation vanishes", () => {
  const design = createDesign(randomNetlist(1, 100));
  const placement = place(design, { grid: "3x3x2", effort: "fast" });
  const figures = (share) =>
    methodFigures(design, placement, {
      method: "statistical",
      methodOptions: { gateVariation: share, wireVariation: share },
    }).map(({ value }) => value);
  const [[exact, none], [mean, deviation]] = [figures(0), figures(0.1)];
  expect([Math.ceil(exact - 1e-6), none]).toEqual([evaluatePlacement(design, placement).metrics.retimedPeriod, 0]);
  expect(mean).toBeGreaterThanOrEqual(exact - 1e-6);
  expect(deviation / mean).toBeGreaterThan(0.02);
});

it("statistical slack finds the same critical cells as sequential slack when nothing varies", () => {
  const netlist = buildSample("correlator", 12);
  const { grid, slots } = place(createDesign(netlist), { grid: "3x3x2", effort: "fast" });
  const still = variationSchema.parse({ gateVariation: 0, wireVariation: 0 });
  const [statistical, sequential] = [
    cautiousSlacks(netlist, { grid, slots }, still),
    new Criticality(netlist, grid).time(slots).slacks,
  ];
  const tightest = (slacks) => [...slacks.keys()].filter((cell) => slacks[cell] < Math.min(...slacks) + 0.01);
  expect(tightest(statistical)).toEqual(tightest(sequential));
  expect(tightest(statistical).length).toBeLessThan(0.6 * slots.length);
});
