import { expect, it } from "vitest";
import { Layout } from "../../../src/engine/flow/layout.ts";
import { retimePlaced } from "../../../src/engine/flow/retime-placed.ts";
import { checkHold, mendHold } from "../../../src/engine/flow/short-paths.ts";
import { buildSample, createDesign, finish, place } from "../../../src/engine/index.ts";
import { CellKind } from "../../../src/engine/netlist/netlist.ts";
import { placementProblem, resolvePlaceOptions } from "../../../src/engine/place/place.ts";
import { cellDelays, UNIT_DELAYS } from "../../../src/engine/timing/delay-model.ts";
import { expectLegal } from "../../helpers/legal-placement.ts";
import { realisticCircuit } from "../../helpers/realistic-circuit.ts";
import { shortestPaths } from "../../helpers/short-paths.ts";

const tooSoon = (netlist, placement, hold, fromInputs = false) =>
  [...shortestPaths(netlist, placement, fromInputs ? [CellKind.flipFlop, CellKind.input, CellKind.opaque] : undefined)]
    .filter(([, delay]) => delay < hold)
    .map(([name]) => name);

it("finds the hold violations that plain recursion does, and mends most without making any", () => {
  const totals = { before: 0, after: 0 };
  for (const seed of [2, 4, 6, 8, 10, 12]) {
    const design = createDesign(realisticCircuit(seed));
    const { netlist } = design;
    const settings = resolvePlaceOptions({ grid: "4x3x2", effort: "fast", seed });
    const given = place(design, settings);
    const rule = { time: 1 + (seed % 3), minDelays: cellDelays(netlist, UNIT_DELAYS).min, fromInputs: seed > 8 };
    const before = tooSoon(netlist, given, rule.time, rule.fromInputs);
    expect(checkHold(netlist, given, rule).violations).toEqual(before);
    const loose = new Uint8Array(given.slots.length);
    const layout = new Layout(placementProblem(design, settings), given.slots.slice(), loose, UNIT_DELAYS);
    finish(mendHold(layout, rule));
    const mended = { ...given, slots: layout.annealer.slots };
    const after = tooSoon(netlist, mended, rule.time, rule.fromInputs);
    expectLegal(design, mended);
    expect(before).toEqual(expect.arrayContaining(after));
    totals.before += before.length;
    totals.after += after.length;
  }
  expect(totals.after).toBeLessThan(totals.before / 4);
});

it("checks a retiming's hold time again once its registers have slots", () => {
  const design = createDesign(buildSample("processor", 4));
  const options = { grid: "4x3x2", effort: "fast" };
  const method = { method: "setup-hold", methodOptions: { hold: 1 } };
  const { netlist, placement, hold } = retimePlaced(design, place(design, options), options, method);
  const shortestPath = Math.min(...shortestPaths(netlist, placement).values());
  expect(hold).toEqual({ time: 1, shortestPath, violations: [] });
  expect(shortestPath).toBeGreaterThanOrEqual(1);
});
