import { expect, it } from "vitest";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { evaluatePlacement } from "../../../src/engine/place/metrics/evaluate.ts";
import { describePlacementStack, estimateVias } from "../../../src/engine/runs/thermal-study.ts";
import { buildStack, type StackDescription } from "../../../src/engine/thermal/description.ts";
import { editStack } from "../../../src/engine/thermal/stack-options.ts";
import { solveSteady } from "../../../src/engine/thermal/steady.ts";

const design = createDesign(buildSample("multiplier", 4));
const grid = { x: 3, y: 2, z: 3 };
const placement = { grid, slots: Uint16Array.from(design.netlist.cellNames, (_, cell) => (cell * 7) % 18) };
const solve = (description: StackDescription) => solveSteady(buildStack(description)).temperature;

it("gives the placement's own temperatures without vias on the slot grid", () => {
  const technology = { totalPowerW: 7, bondConductivity: 0.5 };
  const { maps } = evaluatePlacement(design, placement, { technology });
  const description = describePlacementStack(design, placement, technology);
  const temperature = solve(editStack(description, { vias: false, cellsX: 3, cellsY: 2 }));
  maps.temperature.forEach((kelvin, slot) =>
    expect(temperature[slot + 6 * Math.floor(slot / 6)]).toBeCloseTo(kelvin, 8),
  );
  expect(description).toMatchObject({ cellsX: 63, cellsY: 64 });
});

it("counts a via for each bond that a net crosses", () => {
  const column = { grid: { x: 2, y: 1, z: 3 }, slots: placement.slots.map((slot) => 2 * (slot % 3) + 1) };
  const vias = estimateVias(design, column);
  expect(vias.map(({ values }) => values[0])).toEqual([0, 0]);
  expect(sum(vias.map(({ values }) => values[1]))).toBe(evaluatePlacement(design, column).metrics.vias);
});

it("takes a router's via counts on a grid of their own", () => {
  const peak = (count: number) => {
    const map = { nx: 5, ny: 5, values: Array(25).fill(count) };
    return Math.max(...solve(editStack(describePlacementStack(design, placement, {}, [map, map]), { cellsX: 6 })));
  };
  expect(peak(1000)).toBeLessThan(peak(0) - 1);
  expect(() => describePlacementStack(design, placement, {}, [])).toThrow("each of 2 bonds");
});
