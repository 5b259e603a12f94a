import { expect, it } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { transientJob } from "../../../src/engine/thermal/transient.ts";
import { directSolve, largestGap, randomStack } from "../../helpers/thermal-stacks.ts";

const stack = randomStack(5, 5, 4, 3);
const after = (durationS, steps) => finish(transientJob(stack, { durationS, steps }));

it("is second order in time", () => {
  const exact = after(1e-3, 6400);
  const [coarse, medium, fine] = [50, 100, 200].map((steps) => largestGap(after(1e-3, steps), exact));
  expect(coarse / medium).toBeCloseTo(4, 1);
  expect(medium / fine).toBeCloseTo(4, 1);
});

it("warms a single cell along the exponential", () => {
  const layer = { name: "die", thicknessM: 1e-4, conductivity: 100, heatCapacity: 2e6, power: [1] };
  const resistance = (0.5e-4 / 100 + 1 / 1e5) / 2e-6;
  const durationS = resistance * 2e6 * 2e-6 * 1e-4;
  const [kelvin] = finish(transientJob({ ...stack, nx: 1, ny: 1, layers: [layer] }, { durationS, steps: 200 }));
  expect(kelvin).toBeCloseTo(300 + resistance * (1 - Math.exp(-1)), 4);
});

it("conserves energy: what was put in is stored or has left through the sink", () => {
  const [durationS, steps, area] = [2e-3, 20, (stack.widthM * stack.heightM) / 20];
  const [bottom] = stack.layers;
  const sinkFlow = (kelvins) =>
    bottom.conductivity.reduce(
      (watts, k, cell) => watts + ((kelvins[cell] - 300) * area) / (bottom.thicknessM / 2 / k + 1 / 1e5),
      0,
    );
  let [lost, before] = [0, 0];
  const last = finish(transientJob(stack, { durationS, steps }), (progress) => {
    const now = sinkFlow(progress.snapshot());
    lost += ((before + now) / 2) * (durationS / steps);
    before = now;
  });
  const stored = stack.layers
    .flatMap((layer) => layer.heatCapacity.map((capacity) => capacity * area * layer.thicknessM))
    .reduce((joules, capacity, node) => joules + capacity * (last[node] - 300), 0);
  const supplied = stack.layers.flatMap((layer) => layer.power ?? []).reduce((a, b) => a + b) * durationS;
  expect(lost).toBeGreaterThan(0.05 * supplied);
  expect((stored + lost) / supplied).toBeCloseTo(1, 9);
});

it("settles on the steady state, and stays there", () => {
  const steady = directSolve(stack);
  expect(largestGap(after(0.3, 6000), steady)).toBeLessThan(1e-6);
  expect(largestGap(finish(transientJob(stack, { durationS: 1e-3, steps: 5, initial: steady })), steady)).toBeLessThan(
    1e-8,
  );
});

it("refuses a duration or step count that makes no sense", () => {
  expect(() => after(0, 1)).toThrow("durationS must be above 0");
  expect(() => after(1, 0.5)).toThrow("steps must be a whole number");
});
