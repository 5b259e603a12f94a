import { expect, test } from "vitest";
import { subjectGraph } from "../../../src/engine/flow/retime-design/subject.ts";
import { createDesign } from "../../../src/engine/netlist/design.ts";
import { mappedSampleFiles } from "../../../src/engine/netlist/samples/mapped/files.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { inHandyUnit, metricColumn, TRUE_METRICS } from "../../../src/engine/place/metrics/metrics.ts";
import { place } from "../../../src/engine/place/place.ts";
import { readNetlist } from "../../../src/engine/read/read-netlist.ts";
import { evaluateRouting, shownRoutingFigures } from "../../../src/engine/route/report.ts";
import { route } from "../../../src/engine/route/route.ts";
import { changesFromFirst, shownChanges } from "../../../src/engine/runs/compare.ts";
import { writeRunLink } from "../../../src/engine/runs/files/run-link.ts";
import { UNKNOWN_ORIGIN } from "../../../src/engine/runs/origin.ts";
import { createRun, summariseRun } from "../../../src/engine/runs/run.ts";
import { graphPeriod } from "../../../src/engine/timing/arrivals.ts";

const { netlist } = await readNetlist(mappedSampleFiles(3));
const design = createDesign(netlist);
const settings = { grid: "3x2x2", effort: "fast" } as const;
const placement = place(design, settings);
const origin = { ...UNKNOWN_ORIGIN, source: { kind: "sample", id: "mac", size: 3 } } as const;
const run = createRun({ design, settings, slots: placement.slots, origin, createdAt: 0 });
const routing = route(design, placement, run.settings);

test.each([
  [0.5, "0.500 mW"],
  [0.00281, "2.81 µW"],
  [0.000000994, "0.994 nW"],
  [0, "0.000 mW"],
])("%f mW is shown as %s", (milliwatts, text) => {
  const { factor, decimals, unit } = inHandyUnit(TRUE_METRICS.leakageMw, milliwatts);
  expect(`${(milliwatts * factor).toFixed(decimals)} ${unit}`).toBe(text);
});

test("a comparison shows small powers in their own unit, and keeps mW for programs", () => {
  const [kept, shown] = [changesFromFirst, shownChanges].map((columns) =>
    columns([summariseRun(run)])[0].find(({ key }) => key === "leakageMw"),
  );
  expect(kept).toMatchObject({ unit: "mW", value: run.metrics.leakageMw });
  expect(shown).toMatchObject({ unit: "µW", value: 1000 * run.metrics.leakageMw });
});

test("a sweep's column has one unit, which suits its first figure", () => {
  const all = [0.002, 0.03].map((leakageMw) => ({ ...run.metrics, leakageMw }));
  const { unit, convert } = metricColumn("leakageMw", all, "°C");
  expect([unit, convert(0.002), convert(0.03)]).toEqual(["µW", 2, 30]);
  expect(metricColumn("maxTemperature", all, "°C").convert(318.15)).toBeCloseTo(45, 9);
});

test("the classes' wire adds up to the routing's in µm, and nothing is shown in steps", () => {
  const metrics = evaluateRouting(design, routing);
  const byClass = metrics.classes.map(({ nets, meanWirelengthUm }) => nets * meanWirelengthUm);
  expect(sum(byClass)).toBeCloseTo(metrics.wirelengthUm, 6);
  expect(shownRoutingFigures(metrics).map(({ unit }) => unit)).not.toContain("steps");
});

test.each([{}, { routing }])("under library delays, a graph's wires are in the library's unit too (%#)", (routed) => {
  const model = { delays: "library", minDelayShare: 1 } as const;
  const bare = graphPeriod(subjectGraph({ netlist, model }));
  const wired = graphPeriod(subjectGraph({ netlist, model, placement, placeOptions: run.settings, ...routed }));
  expect(wired).toBeGreaterThan(bare);
  expect(wired).toBeLessThan(1.5 * bare);
});

test("the mapped sample is linked by name, but only if the run is of that circuit", async () => {
  expect(writeRunLink(run, netlist).length).toBeLessThan(2000);
  const other = (await readNetlist(mappedSampleFiles(2))).netlist;
  expect(writeRunLink(run, other)).toBe(writeRunLink(run));
});
