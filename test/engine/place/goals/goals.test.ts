import fc from "fast-check";
import { expect, it } from "vitest";
import { createDesign } from "../../../../src/engine/netlist/design.ts";
import { buildSample } from "../../../../src/engine/netlist/samples/catalogue.ts";
import { evaluatePlacement } from "../../../../src/engine/place/metrics/evaluate.ts";
import { place } from "../../../../src/engine/place/place.ts";
import { expectLegal } from "../../../helpers/legal-placement.ts";
import { randomNetlist } from "../../../helpers/random-netlist.ts";

const design = createDesign(buildSample("processor"));

function measure(options) {
  const methodOptions = { wireBudget: "none", ...options.methodOptions };
  const { metrics } = evaluatePlacement(
    design,
    place(design, { grid: "6x6x3", effort: "fast", ...options, methodOptions }),
  );
  return { ...metrics, peakRise: metrics.maxTemperature - 300 };
}

const wire = measure({});

it.each([
  [{ method: "thermal" }, { thermalGradient: 0.6, cost: 1.3 }],
  [{ method: "congestion" }, { localCongestion: 0.5, globalCongestion: 0.9, cost: 1.3 }],
  [{ method: "balanced" }, { thermalGradient: 0.8, localCongestion: 0.75, cost: 1.3 }],
  [{ method: "timing" }, { retimedPeriod: 0.95, cost: 1.3 }],
  [{ methodOptions: { peakWeight: 1 } }, { peakRise: 0.85 }],
  [{ methodOptions: { wireCost: 100 } }, { wirelength: 0.9 }],
])("%j lowers what it weighs", (options, limits) => {
  const metrics = measure(options);
  for (const [key, ratio] of Object.entries(limits)) expect(metrics[key] / wire[key], key).toBeLessThan(ratio);
});

it("timing, heat and congestion weighed together all fall, over three seeds", () => {
  const methodOptions = { gradientWeight: 0.3, localWeight: 0.1 };
  const weighed = [1, 2, 3].map((seed) => measure({ method: "timing", seed, methodOptions }));
  const plain = [wire, measure({ seed: 2 }), measure({ seed: 3 })];
  const total = (runs, key) => runs.reduce((sum, metrics) => sum + metrics[key], 0);
  for (const [key, ratio] of Object.entries({ retimedPeriod: 1, thermalGradient: 0.4, localCongestion: 0.6 })) {
    expect(total(weighed, key) / total(plain, key), key).toBeLessThan(ratio);
  }
});

it.each([
  [{ method: "timing", methodOptions: { period: "static" } }, "period"],
  [{ method: "power", methodOptions: { powerWeight: 2 } }, "visiblePower"],
])("%j lowers the %s of a tangled circuit", (options, key) => {
  const tangled = createDesign(randomNetlist(1, 600));
  const metric = (given) =>
    evaluatePlacement(tangled, place(tangled, { grid: "6x6x1", effort: "fast", ...given })).metrics[key];
  expect(metric(options) / metric({})).toBeLessThan(0.9);
});

// Priced by the variance alone, as it is on coarse grids, heat leaves 8 to 12 K here.
it.each([1, 2])("the thermal goal flattens the hottest and coolest slots, with seed %i", (seed) => {
  const { thermalGradient, cost } = measure({ method: "thermal", seed });
  expect(thermalGradient).toBeLessThan(7.2);
  expect(cost / wire.cost).toBeLessThan(1.3);
});

it("a goal is only a preset of weights", () => {
  const small = createDesign(randomNetlist(1, 200));
  const options = { grid: "3x3x2", effort: "fast" };
  const unweighted = place(small, { ...options, method: "thermal", methodOptions: { gradientWeight: 0 } });
  expect(unweighted).toEqual(place(small, options));
});

it("is legal at any weights, on any grid", () => {
  const size = (max) => fc.integer({ min: 1, max });
  const weight = fc.constantFrom(0, 0.1, 10);
  const options = fc.record({
    grid: fc.record({ x: size(5), y: size(4), z: size(3) }),
    methodOptions: fc.record({
      gradientWeight: weight,
      peakWeight: weight,
      localWeight: weight,
      globalWeight: weight,
      periodWeight: weight,
      powerWeight: weight,
    }),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(size(150), options, (gates, given) => {
      const circuit = createDesign(randomNetlist(given.seed, gates));
      expectLegal(circuit, place(circuit, { ...given, effort: "fast" }));
    }),
    { seed: 1, numRuns: 20 },
  );
});
