import fc from "fast-check";
import { expect, it } from "vitest";
import { draftOf, readDraft } from "../../../../src/app/state/draft.ts";
import { createDesign } from "../../../../src/engine/netlist/design.ts";
import { buildSample } from "../../../../src/engine/netlist/samples/catalogue.ts";
import { evaluatePlacement } from "../../../../src/engine/place/metrics/evaluate.ts";
import { place, resolvePlaceOptions } from "../../../../src/engine/place/place.ts";
import { commandLine } from "../../../../src/engine/runs/command-line.ts";
import { figuresPart, storedFigures } from "../../../../src/engine/runs/figures-part.ts";
import { UNKNOWN_ORIGIN } from "../../../../src/engine/runs/origin.ts";
import { createRun } from "../../../../src/engine/runs/run.ts";
import { planSweep } from "../../../../src/engine/runs/sweep-plan.ts";
import { expectLegal } from "../../../helpers/legal-placement.ts";

const design = createDesign(buildSample("processor", 4));
const common = { grid: "3x3x2", effort: "fast" };

function measure(options) {
  const placement = place(design, { ...common, ...options });
  expectLegal(design, placement);
  const figures = Object.fromEntries((placement.figures ?? []).map(({ key, value }) => [key, value]));
  return { ...evaluatePlacement(design, placement).metrics, figures, placement };
}

const wire = measure({});

it.each([
  ["thermal", 0, "thermalGradient", "thermalGradientChange"],
  ["thermal", 3, "thermalGradient", "thermalGradientChange"],
  ["timing", 5, "retimedPeriod", "periodChange"],
  ["power", 1, "visiblePower", "visiblePowerChange"],
])("%s keeps a budget of %i%%, and reports what a separate run of wire confirms", (method, wireBudget, metric, key) => {
  const goal = measure({ method, methodOptions: { wireBudget } });
  expect(100 * goal.cost).toBeLessThanOrEqual((100 + wireBudget) * wire.cost);
  expect(goal[metric]).toBeLessThanOrEqual(wire[metric]);
  expect(goal.figures).toEqual({
    extraWire: expect.closeTo(100 * (goal.cost / wire.cost - 1)),
    [key]: expect.closeTo(100 * (goal[metric] / wire[metric] - 1)),
  });
});

it("scales a weight that is far too small until it buys something", () => {
  const fixed = measure({ method: "power", methodOptions: { powerWeight: 0.001 } });
  const scaled = measure({ method: "power", methodOptions: { powerWeight: 0.001, wireBudget: 10 } });
  expect(fixed.figures).toEqual({});
  expect(scaled.cost).toBeLessThanOrEqual(1.1 * wire.cost);
  expect(scaled.visiblePower).toBeLessThan(0.97 * fixed.visiblePower);
});

it("keeps the budget with a weight that is far too large, and from a start", () => {
  const heavy = { method: "thermal", methodOptions: { gradientWeight: 10, wireBudget: 4 } };
  expect(measure(heavy).cost).toBeLessThanOrEqual(1.04 * wire.cost);
  const refined = measure({ ...heavy, start: wire.placement });
  expect(refined.cost).toBeLessThanOrEqual(1.04 * wire.cost);
  expect(refined.thermalGradient).toBeLessThan(wire.thermalGradient);
});

it.each([
  [{}, 10, "--method power"],
  [{ powerWeight: 0.39 }, "none", "--method power --wire-budget none"],
  [{ powerWeight: 2, wireBudget: 10 }, 10, "--method power --wire-budget 10 --power-weight 2"],
  [{ period: "static" }, 10, "--method power --period static"],
])("%j has the budget %s in the settings, the command and the form", (methodOptions, wireBudget, flags) => {
  const settings = resolvePlaceOptions({ method: "power", methodOptions });
  const origin = { ...UNKNOWN_ORIGIN, source: { kind: "files", names: ["a.blif"] } };
  expect(settings.methodOptions.wireBudget).toBe(wireBudget);
  expect(resolvePlaceOptions(settings)).toEqual(settings);
  expect(commandLine({ name: "a", origin, settings })).toBe(`diestack place a.blif --grid 8x8x4 ${flags}`);
  expect(readDraft(draftOf(settings)).settings).toEqual(settings);
});

it("tells a run with a budget from one without by its id", () => {
  const run = (methodOptions) =>
    createRun({
      design,
      settings: { ...common, method: "power", methodOptions },
      slots: wire.placement.slots,
      createdAt: 0,
      metrics: wire,
    });
  const { id } = run({ powerWeight: 0.39 });
  expect(run({}).id).not.toBe(id);
  expect(run({ wireBudget: "none" }).id).toBe(id);
});

it.each([-1, 101, "8%", null])("refuses the budget %j", (wireBudget) => {
  const options = { method: "power", methodOptions: { wireBudget } };
  expect(() => resolvePlaceOptions(options)).toThrow("must be a number from 0 to 100 %, or none");
});

it("sweeps budgets, and uses a swept weight as it is", () => {
  const budgets = (vary) =>
    planSweep(vary, { method: "power" }).map(({ settings }) => settings.methodOptions.wireBudget);
  expect(budgets({ wireBudget: [2, 4] })).toEqual([2, 4]);
  expect(budgets({ powerWeight: [1] })).toEqual(["none"]);
  expect(() => budgets({ wireBudget: [2, "none"] })).toThrow("only be varied over numbers");
});

it("reads stored figures of version 1, and passes over any that are damaged", () => {
  const figure = { key: "extraWire", label: "Extra wire", unit: "%", help: "", decimals: 1, value: 7.5 };
  const frozen = { figures: { version: 1, list: [figure] } };
  expect(figuresPart([figure])).toEqual(frozen);
  expect(storedFigures(frozen)).toEqual([figure]);
  const damage = fc.constantFrom(null, [], {}, true, "x".repeat(301));
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(figure)), damage, (key, value) => {
      expect(storedFigures({ figures: { version: 1, list: [{ ...figure, [key]: value }] } })).toBeUndefined();
    }),
    { seed: 1, numRuns: 30 },
  );
});
