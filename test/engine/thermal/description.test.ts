import fc from "fast-check";
import { expect, it } from "vitest";
import { resampleAmount } from "../../../src/engine/thermal/cell-map.ts";
import { buildStack, type StackDescription } from "../../../src/engine/thermal/description.ts";
import { MATERIALS } from "../../../src/engine/thermal/presets.ts";
import { editStack } from "../../../src/engine/thermal/stack-options.ts";
import type { ThermalStack } from "../../../src/engine/thermal/stack.ts";
import { solveSteady } from "../../../src/engine/thermal/steady.ts";
import { stepResponseJob, type StepResponseOptions } from "../../../src/engine/thermal/step-response.ts";
import { transientJob } from "../../../src/engine/thermal/transient.ts";
import { finish } from "../../../src/engine/jobs/job.ts";

const whole = (value: number) => ({ nx: 1, ny: 1, values: [value] });
const die = (name: string, share: number) =>
  ({ name, kind: "die", thicknessUm: 50, ...MATERIALS.silicon, power: whole(share) }) as const;
const vias = { counts: whole(400), widthUm: 5 };
const BOND = { name: "bond", kind: "bond", thicknessUm: 10, ...MATERIALS.underfill, vias } as const;
const PAIR: StackDescription = {
  dieWidthMm: 1,
  dieHeightMm: 1,
  cellsX: 3,
  cellsY: 2,
  totalPowerW: 2,
  sinkCoefficient: 1e5,
  ambientK: 300,
  vias: true,
  viaConductivity: 400,
  layers: [die("low", 0), BOND, die("high", 1)],
};
const framesOf = (stack: ThermalStack, options: StepResponseOptions) =>
  [...stepResponseJob(stack, options)].flatMap(({ frame }) => frame ?? []);

it("shares a map out as splitting every cell into equal parts would", () => {
  const side = fc.integer({ min: 1, max: 6 });
  const property = fc.property(side, side, side, side, (nx, ny, toX, toY) => {
    const values = Array.from({ length: nx * ny }, (_, cell) => (cell * 7) % 5);
    const expected = new Float64Array(toX * toY);
    for (let y = 0; y < ny * toY; y++) {
      for (let x = 0; x < nx * toX; x++) {
        const part = values[Math.floor(y / toY) * nx + Math.floor(x / toX)] / (toX * toY);
        expected[Math.floor(y / ny) * toX + Math.floor(x / nx)] += part;
      }
    }
    resampleAmount({ nx, ny, values }, toX, toY).forEach((value, cell) => expect(value).toBeCloseTo(expected[cell], 9));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

it.each([
  [{ vias: false }, 2],
  [{}, 0.99 * 2 + 0.01 * 400],
  [{ viaWidthUm: 10, viaConductivity: 200, cellsX: 16 }, 0.96 * 2 + 0.04 * 200],
  [{ viaWidthUm: 1000 }, 400],
])("with %j the top die is a chain of resistances away from the ambient", (options, bondConductivity) => {
  const { temperature } = solveSteady(buildStack(editStack(PAIR, options)));
  expect(temperature.at(-1)).toBeCloseTo(300 + 2e6 * (1e-5 + 75e-6 / 150 + 10e-6 / bondConductivity), 6);
});

it("changes only what is asked, after the preset", () => {
  const warm = editStack(PAIR, { ambientK: 320 });
  expect(editStack(warm, { totalPowerW: undefined })).toEqual({ ...PAIR, ambientK: 320 });
  const { layers } = editStack(warm, { preset: "packaged", dieThicknessUm: 30, flip: true });
  const summary = layers.map(({ name, thicknessUm }) => `${name} ${thicknessUm}`);
  expect(summary).toEqual(["plate 1000", "paste 20", "high 30", "bond 10", "low 30"]);
});

it("alternates Pathak and Lim's bonds", () => {
  const layers = [...PAIR.layers, BOND, die("c", 1), BOND, die("d", 1)];
  const edited = editStack({ ...PAIR, layers }, { preset: "pathak-lim" });
  const bonds = edited.layers.filter(({ kind }) => kind === "bond");
  expect(edited).toMatchObject({ cellsX: 20, viaConductivity: 285, totalPowerW: 2 });
  expect(bonds.map((bond) => [bond.thicknessUm, bond.vias?.widthUm, bond.conductivity])).toEqual([
    [10, 1, 0.05],
    [40, 10, 0.05],
    [10, 1, 0.05],
  ]);
});

it("names what is out of range", () => {
  expect(() => editStack(PAIR, { cellsX: 129 })).toThrow("cellsX must be a whole number from 1 to 128");
  expect(() => buildStack({ ...PAIR, layers: [{ ...BOND, thicknessUm: 0 }] })).toThrow("layers.0.thicknessUm");
});

it.each([0, 50, 200])("one die steps from %i percent of its power along an exponential", (startPercent) => {
  const resistance = 1e-5 + 25e-6 / 150;
  const timeConstant = resistance * 50e-6 * 1.63e6;
  const frames = framesOf(buildStack({ ...PAIR, layers: [die("only", 1)] }), { startPercent, frames: 20 });
  expect(frames).toHaveLength(21);
  expect(frames[20].timeS / timeConstant).toBeCloseTo(5, 0);
  for (const { timeS, temperature } of frames) {
    const rise = 2e6 * resistance * (1 + (startPercent / 100 - 1) * Math.exp(-timeS / timeConstant));
    expect(temperature[0]).toBeCloseTo(300 + rise, 1);
  }
});

it("shortens its steps where vias make long ones wrong", () => {
  const corner = (value: number) => ({ nx: 2, ny: 2, values: [value, 0, 0, 0] });
  const bond = { ...BOND, ...MATERIALS.epoxy, vias: { counts: corner(2000), widthUm: 5 } };
  const layers = [die("low", 0), bond, { ...die("high", 1), power: { nx: 2, ny: 2, values: [0, 0, 0, 1] } }];
  const stack = buildStack({ ...PAIR, cellsX: 8, cellsY: 8, layers });
  const fixed = (steps: number) => finish(transientJob(stack, { durationS: 0.02, steps }));
  const exact = fixed(4000);
  const error = (found: Float64Array) => Math.max(...found.map((kelvin, node) => Math.abs(kelvin - exact[node])));
  const peak = Math.max(...exact) - 300;
  expect(error(fixed(4))).toBeGreaterThan(0.02 * peak);
  expect(error(framesOf(stack, { durationMs: 20, frames: 4 })[4].temperature)).toBeLessThan(0.002 * peak);
});

it("follows a die of a few micrometres, with solid vias, in a few steps a frame", () => {
  const counts = { nx: 6, ny: 6, values: Array.from({ length: 36 }, (_, cell) => Number(cell % 7 === 0)) };
  const layers = [die("low", 0), { ...BOND, vias: { counts, widthUm: 5 } }, die("high", 1)];
  const stack = buildStack({
    ...PAIR,
    dieWidthMm: 0.01,
    dieHeightMm: 0.01,
    cellsX: 6,
    cellsY: 6,
    totalPowerW: 1e-4,
    layers,
  });
  const steps = [...stepResponseJob(stack, { frames: 20 })];
  expect(steps.length).toBeLessThan(300);
  const { timeS, temperature } = steps.flatMap(({ frame }) => frame ?? [])[4];
  const reference = finish(transientJob(stack, { durationS: timeS, steps: 20_000 }));
  const rise = Math.max(...solveSteady(stack).temperature) - 300;
  expect(Math.max(...temperature.map((kelvin, node) => Math.abs(kelvin - reference[node])))).toBeLessThan(2e-3 * rise);
});
