import fc from "fast-check";
import { expect, it } from "vitest";
import { parseOptions } from "../../../src/engine/options.ts";
import { SlotThermalModel } from "../../../src/engine/thermal/die-stack.ts";
import { solveSteady } from "../../../src/engine/thermal/steady.ts";
import { technologySchema } from "../../../src/engine/thermal/technology.ts";
import { directSolve, largestGap, randomStack } from "../../helpers/thermal-stacks.ts";

const upTo = (max) => fc.integer({ min: 1, max });

it("agrees with a direct solve on any shape and mix of materials", () => {
  fc.assert(
    fc.property(fc.nat(), upTo(8), upTo(6), upTo(3), (seed, nx, ny, layers) => {
      const stack = randomStack(seed, nx, ny, layers);
      expect(largestGap(solveSteady(stack).temperature, directSolve(stack))).toBeLessThan(1e-4);
    }),
    { seed: 1, numRuns: 30 },
  );
});

it.each([
  [1, 1],
  [16, 12],
  [7, 10],
])("needs one iteration on %i×%i when each layer is one material", (nx, ny) => {
  expect(solveSteady(randomStack(1, nx, ny, 4, true)).iterations).toBe(1);
});

it("stays at the ambient without power", () => {
  const stack = randomStack(1, 2, 1, 1);
  expect([...solveSteady({ ...stack, layers: [{ ...stack.layers[0], power: null }] }).temperature]).toEqual([300, 300]);
});

it("heats evenly powered dies as resistances in series", () => {
  const rise = new SlotThermalModel({ x: 3, y: 2, z: 2 }, parseOptions(technologySchema, {})).rise(
    new Float64Array(12).fill(1),
  );
  const bottom = (12 / 25e-6) * (1 / 1e5 + 25e-6 / 150);
  const top = bottom + (6 / 25e-6) * (50e-6 / 150 + 10e-6 / 2);
  expect(largestGap(rise, [...Array(6).fill(bottom), ...Array(6).fill(top)])).toBeLessThan(1e-9);
});
