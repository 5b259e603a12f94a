import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { finish } from "../../../../src/engine/jobs/job.ts";
import { createDesign } from "../../../../src/engine/netlist/design.ts";
import { buildSample } from "../../../../src/engine/netlist/samples/catalogue.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { BlockAnnealer } from "../../../../src/engine/place/published/blocks/block-annealer.ts";
import { CUT_SEQUENCES } from "../../../../src/engine/place/published/cutting/options.ts";
import { loadBounds } from "../../../../src/engine/place/grid.ts";
import { evaluatePlacement } from "../../../../src/engine/place/metrics/evaluate.ts";
import { place, placementMethod, resolvePlaceOptions } from "../../../../src/engine/place/place.ts";
import { expectLegal } from "../../../helpers/legal-placement.ts";
import { randomNetlist } from "../../../helpers/random-netlist.ts";

function problemOf(design, options) {
  const settings = resolvePlaceOptions({ effort: "fast", ...options });
  return { ...settings, design, bounds: loadBounds(design.powerShares.length, settings.grid, settings.tolerance) };
}

/** The method alone, without the legaliser that follows it. */
function run(design, options, onProgress) {
  const problem = problemOf(design, options);
  const slots = finish(placementMethod(problem.method).run(problem, problem.methodOptions), onProgress);
  return { grid: problem.grid, slots };
}

describe.each([
  ["mincut", 20, /^Cutting x, round 2 of 6: region 2 of 2$/],
  ["lc-cut", 20, /^Cutting x, round 6 of 6/],
  ["block-anneal", 4, /^Swapping slots \(\d, \d, \d\) and \(\d, \d, \d\)$/],
])("%s", (method, numRuns, stage) => {
  it("is legal on any grid, at any load and tolerance", () => {
    const size = (max) => fc.integer({ min: 1, max });
    const options = fc.record({
      grid: fc.record({ x: size(9), y: size(7), z: size(5) }),
      tolerance: fc.constantFrom(0, 0.1, 1),
      methodOptions: fc.record({ cutSequence: fc.constantFrom(...CUT_SEQUENCES) }),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(size(400), options, (gates, given) => {
        const design = createDesign(randomNetlist(given.seed, gates));
        expectLegal(design, run(design, { ...given, method }), given.tolerance);
      }),
      { seed: 1, numRuns },
    );
  });

  it.each(["1x1x1", "3x3x3", "32x32x16"])("places a small circuit on %s", (grid) => {
    const design = createDesign(randomNetlist(1, 70));
    expectLegal(design, run(design, { grid, method }));
  });

  it("can be watched step by step, and gives the same result", () => {
    const design = createDesign(randomNetlist(3, 150));
    const options = { grid: "5x3x2", method };
    const [fractions, stages, pictures] = [[], new Set(), new Set()];
    const watched = run(design, options, (progress) => {
      const slots = progress.snapshot();
      pictures.add(slots.join());
      slots.fill(0);
      fractions.push(progress.fraction);
      stages.add(progress.stage);
    });
    expect(pictures.size).toBeGreaterThanOrEqual(29);
    expect([...stages]).toContainEqual(expect.stringMatching(stage));
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    expect(watched).toEqual(run(design, options));
  });
});

describe("flavours", () => {
  const design = createDesign(buildSample("processor", 12));
  const grid = { x: 4, y: 4, z: 4 };
  const metricsOf = (slots) => evaluatePlacement(design, { grid, slots }).metrics;
  const placed = (method, methodOptions) => place(design, { grid, method, methodOptions, effort: "fast" }).slots;
  const measured = (method, methodOptions) => metricsOf(placed(method, methodOptions));

  it("trade wire for vias by the cut sequence", () => {
    const [first, last] = ["z-first", "z-last"].map((cutSequence) => measured("mincut", { cutSequence }));
    expect(first.vias).toBeLessThan(0.7 * last.vias);
    expect(last.wirelength).toBeLessThan(0.9 * first.wirelength);
  });

  it("of the gain each lower their own figure", () => {
    const [wire, congestion, power, all] = ["wire", "congestion", "power", "all"].map((gain) =>
      measured("lc-cut", { gain }),
    );
    expect(congestion.localCongestion).toBeLessThan(0.7 * wire.localCongestion);
    expect(power.thermalGradient).toBeLessThan(0.9 * wire.thermalGradient);
    expect(all.localCongestion).toBeLessThan(wire.localCongestion);
    expect(all.thermalGradient).toBeLessThan(wire.thermalGradient);
    expect(wire.cost).toBeLessThan(congestion.cost);
  });

  it("follow the threshold: never reached, it leaves the cut gain alone; without it, balance is tighter", () => {
    const gain = "congestion";
    expect(placed("lc-cut", { gain, threshold: 1 })).toEqual(placed("lc-cut", { gain: "wire" }));
    expect(measured("lc-cut", { gain, thresholdMode: "always" }).localCongestion).toBeLessThan(
      measured("lc-cut", { gain }).localCongestion,
    );
  });

  it.each([
    ["congestion", "congestion", "globalCongestion"],
    ["thermal", "power", "thermalGradient"],
  ])("of the swaps: %s improves on its LC-CUT, and leaves the blocks whole", (swapCost, gain, key) => {
    const [before, after] = [measured("lc-cut", { gain }), measured("block-anneal", { swapCost })];
    expect(after[key]).toBeLessThan(before[key]);
    expect(after.localCongestion).toBe(before.localCongestion);
  });

  it("of the swaps: wire puts shuffled blocks back in order", () => {
    const good = placed("mincut");
    const order = new Random(1).permutation(64);
    const shuffled = good.map((slot) => order[slot]);
    const settings = { congestionWeight: 0, thermalWeight: 0, swapsPerSolve: 10 };
    const annealed = finish(new BlockAnnealer(problemOf(design, { grid }), shuffled, settings).run());
    expect(metricsOf(shuffled).cost).toBeGreaterThan(1.5 * metricsOf(good).cost);
    expect(metricsOf(annealed).cost).toBeLessThan(1.15 * metricsOf(good).cost);
  });
});
