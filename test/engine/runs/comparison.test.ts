import { csvParse } from "d3-dsv";
import { describe, expect, test } from "vitest";
import {
  buildSample,
  comparedFigures,
  comparedNotes,
  compareRuns,
  createDesign,
  finish,
  planSweep,
  route,
  routedRun,
  runPlacement,
  runRouting,
  scorePlacement,
  slotPosition,
  sweepJob,
  writeDifferenceSvg,
  writeHeatMapSvg,
  writeMapsCsv,
  writeReportHtml,
  writeSweepSvg,
} from "../../../src/engine/index.ts";
import { pictureOf } from "../../../src/engine/runs/maps/picture.ts";
import { sweepPlot } from "../../../src/engine/runs/sweep-plot.ts";
import { runOf } from "../../helpers/runs.ts";

const design = createDesign(buildSample("multiplier", 4));
const placed = runOf(design, { grid: "3x2x3", tolerance: 0.1 });
const routed = (options: object) => routedRun(placed, route(design, runPlacement(placed), placed.settings, options));
const [maze, wide, coarse] = [
  routed({ router: "maze", thermalCells: 12 }),
  routed({ router: "elmore", thermalCells: 12, viaSize: "large" }),
  routed({ router: "maze", thermalCells: 4 }),
];
const sum = (values: Iterable<number>) => [...values].reduce((a, b) => a + b, 0);
const routedPeak = (run: typeof maze) => Math.max(...runRouting(run)!.temperatures.kelvin);

test("an illegal baseline is compared with the others, and not with itself", () => {
  const slots = design.netlist.cellNames.map(() => 0);
  const { run } = scorePlacement(design, { grid: "3x2x3", slots });
  const notes = comparedNotes(compareRuns([run, placed])).filter((note) => note.includes("illegal"));
  expect(notes).toEqual(["A and B: The first placement is illegal, so the comparison is not a fair one."]);
});

test("a report shades the routing settings in which two runs differ", () => {
  const differing = [...writeReportHtml([maze, wide]).matchAll(/<tr class="differs">(.*?)<\/tr>/gs)];
  expect(differing.map(([, row]) => row.split(/<.*?>\s*/).filter(Boolean))).toEqual([
    ["Routing: Router", "maze", "elmore"],
    ["Routing: Via size", "medium", "large"],
  ]);
  expect(writeReportHtml([placed])).not.toContain("Routing:");
});

describe("one peak", () => {
  test("the table, the maps, the figures and the CSV of two routed runs agree with their routings", () => {
    const runs = compareRuns([maze, wide]);
    const change = routedPeak(wide) - routedPeak(maze);
    expect(Math.abs(change)).toBeGreaterThan(0.01);
    const peaks = comparedFigures(runs)[1].filter(({ label }) => /peak/i.test(label));
    expect(peaks).toMatchObject([{ value: routedPeak(wide), change }]);
    expect(pictureOf(runs, true).panes[0].peakChange).toBe(change);
    expect(writeHeatMapSvg([maze, wide])).toContain(` to ${routedPeak(wide).toFixed(2)} K<`);
    expect(writeDifferenceSvg([maze, wide])).toMatch(new RegExp(`peak: B − A .${Math.abs(change).toFixed(2)} K`));
    expect(writeReportHtml([maze, wide])).toContain(`<td>${routedPeak(wide).toFixed(2)}<small`);
    const rows = csvParse(writeMapsCsv([maze]));
    expect(rows.map((row) => Number(row.temperature_K))).toEqual([...runRouting(maze)!.temperatures.kelvin]);
    expect(comparedNotes(runs).join()).toContain(`without vias: A ${placed.metrics.maxTemperature.toFixed(2)} K`);
  });

  test.each([
    ["a coarser routing", coarse],
    ["a placement", placed],
  ])("beside %s a routed run is averaged, and its own peak is named", (_, other) => {
    const runs = compareRuns([maze, other]);
    expect(runs[0].maps.temperature.grid).toEqual(runs[1].maps.temperature.grid);
    expect(runs[0].peak).toBeLessThan(routedPeak(maze));
    expect(comparedNotes(runs, "°C").join()).toContain(
      `averaged here: A ${(routedPeak(maze) - 273.15).toFixed(2)} °C.`,
    );
  });
});

test("the maps of power and vias add up to the run's totals", () => {
  const [estimate, real] = compareRuns([placed, maze]);
  const slotMm2 = (real.maps.widthMm * real.maps.heightMm) / 6;
  for (const { maps } of [estimate, real])
    expect(sum(maps.power.values) * slotMm2).toBeCloseTo(placed.settings.technology.totalPowerW, 9);
  // A via has two ends.
  expect(sum(real.maps.vias.values) * slotMm2).toBeCloseTo(2 * real.run.routing!.figures.tsvs, 6);
  expect(sum(estimate.maps.vias.values) * slotMm2).toBeGreaterThanOrEqual(2 * placed.metrics.vias - 1e-6);
});

test("routed congestion is the count of tree edges across a slot's busiest boundary", () => {
  const { grid, trees } = runRouting(maze)!;
  const slotOf = (node: number) => {
    const [x, y, z] = slotPosition(grid, node);
    return (2 * z + Math.floor((2 * y) / grid.y)) * 3 + Math.floor((3 * x) / grid.x);
  };
  const across = Array.from({ length: 18 }, () => new Float64Array(18));
  for (let net = 0; net + 1 < trees.start.length; net++) {
    for (let point = trees.start[net] + 1; point < trees.start[net + 1]; point++) {
      const [from, to] = [point, trees.start[net] + trees.parents[point]].map((at) => slotOf(trees.nodes[at]));
      if (from === to) continue;
      across[from][to]++;
      across[to][from]++;
    }
  }
  expect([...compareRuns([maze])[0].maps.congestion.values]).toEqual(across.map((counts) => Math.max(...counts)));
});

test("a figure keeps the view's quantity, unit, scale, die and isotherms", () => {
  const svg = writeHeatMapSvg([placed], { unit: "°C", scale: [0, 400], die: 2 });
  expect(svg).toContain(">Temperature (°C)<");
  expect(svg).toContain(` to ${(placed.metrics.maxTemperature - 273.15).toFixed(2)} °C<`);
  expect(svg).toContain(">350<");
  expect(svg.match(/>Die \d/g)).toEqual([">Die 2"]);
  expect(writeHeatMapSvg([maze])).toContain('class="isotherm"');
  expect(writeHeatMapSvg([maze], { isotherms: false })).not.toContain("sotherm");
  expect(writeHeatMapSvg([placed], { scale: [0, 1] })).toContain("beyond the scale");
  expect(writeDifferenceSvg([placed, maze], { quantity: "vias" })).toContain("Via density change from A (vias/mm²)");
  expect(() => writeHeatMapSvg([placed], { scale: [2, 2] })).toThrow("to a larger one");
  expect(() => writeHeatMapSvg([placed], { die: 3 })).toThrow("from 0 to 2");
});

describe("sweeps", () => {
  const base = { grid: "3x2x3", effort: "fast", tolerance: 0.1 } as const;

  test("a point is taken from a run that stands for it, and from no other", () => {
    const points = planSweep({ seed: [2, 1] }, base);
    const fresh = finish(sweepJob(design, points));
    const marked = { ...placed, metrics: { ...placed.metrics, cost: -1 } };
    const reused = finish(sweepJob(design, points, { existing: [marked] }));
    expect(reused).toEqual([fresh[0], { ...fresh[1], metrics: marked.metrics }]);
    const unlike = [
      { ...marked, parts: maze.parts },
      { ...marked, activity: marked.activity.map((toggles) => toggles / 2) },
      { ...marked, circuitHash: "another" },
    ];
    expect(finish(sweepJob(design, points, { existing: unlike }))).toEqual(fresh);
  });

  test("against a swept value there is a rising line for each value of the other option", () => {
    const rows = planSweep({ totalPowerW: [30, 10, 20], seed: [1, 2] }, base).map((point) => ({
      ...point,
      metrics: { ...placed.metrics, maxTemperature: 273.15 + Number(point.values.totalPowerW) * point.settings.seed },
    }));
    const axes = { x: "totalPowerW", y: "maxTemperature", unit: "°C" } as const;
    const drawn = sweepPlot(rows, axes).lines.map(({ label, points }) => [
      label,
      ...points.map(({ x, y }) => `${x}:${y.toFixed(0)}`),
    ]);
    expect(drawn).toEqual([
      ["seed 1", "10:10", "20:20", "30:30"],
      ["seed 2", "10:20", "20:40", "30:60"],
    ]);
    expect(writeSweepSvg(rows, axes)).toContain("<title>total power 30 W, seed 2: 60.00 °C</title>");
    expect(writeSweepSvg(rows.slice(0, 1), axes)).not.toMatch(/NaN|Infinity/);
    expect(() => sweepPlot(rows, { ...axes, x: "dies" })).toThrow("totalPowerW, seed or a metric");
  });
});
