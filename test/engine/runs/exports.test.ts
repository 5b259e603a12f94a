import { csvParse } from "d3-dsv";
import { interpolateInferno } from "d3-scale-chromatic";
import { describe, expect, test } from "vitest";
import { writeDifferenceSvg, writeHeatMapSvg } from "../../../src/engine/runs/files/heat-map-svg.ts";
import { writeReportHtml } from "../../../src/engine/runs/files/report-html.ts";
import { writeMetricsCsv, writeTemperaturesCsv } from "../../../src/engine/runs/files/runs-csv.ts";
import { buildSample, createDesign, evaluatePlacement, type PlaceOptions } from "../../../src/engine/index.ts";
import { createRun, type Run, runPlacement } from "../../../src/engine/runs/run.ts";

const design = createDesign(buildSample("multiplier", 4));

/** Every cell in one slot of a 3x2x2 grid, which is then the hottest. */
function heaped(slot: number, settings: PlaceOptions = {}): Run {
  const slots = new Uint16Array(design.netlist.cellNames.length).fill(slot);
  return createRun({ design, slots, settings: { grid: "3x2x2", ...settings }, createdAt: 0 });
}
const kelvins = (run: Run) => evaluatePlacement(design, runPlacement(run), run.settings).maps.temperature;

/** Each die's colours, by slot. */
function dies(svg: string): string[][] {
  return Array.from(svg.matchAll(/<g class="die"[^]*?<\/g>/g), ([die]) => {
    const fills: string[] = [];
    for (const [, x, y, fill] of die.matchAll(/x="(\d)" y="(\d)".*?fill="(.*?)"/g))
      fills[3 * Number(y) + Number(x)] = fill;
    return fills;
  });
}
const redness = (fill: string) => parseInt(fill.slice(1, 3), 16) - parseInt(fill.slice(5), 16);

describe("figures", () => {
  test("all runs share one scale", () => {
    const svg = writeHeatMapSvg([heaped(11), heaped(11, { technology: { totalPowerW: 1 } })]);
    const [, hot, , cool] = dies(svg);
    expect(dies(svg).map((die) => die.length)).toEqual([6, 6, 6, 6]);
    expect(hot[5]).toBe(interpolateInferno(0.96));
    expect(
      dies(svg)
        .flat()
        .filter((fill) => fill === hot[5]),
    ).toHaveLength(1);
    expect(cool).toContain(interpolateInferno(0.14));
    expect(svg).toContain(">Temperature (K)<");
  });

  test("a difference is blue where the heat left and red where it went", () => {
    const [, top] = dies(writeDifferenceSvg([heaped(6), heaped(11)]));
    expect(redness(top[0])).toBeLessThan(-50);
    expect(redness(top[5])).toBeGreaterThan(50);
  });

  test("even maps have a scale too", () => {
    expect(new Set(dies(writeDifferenceSvg([heaped(0), heaped(0)])).flat()).size).toBe(1);
    const unpowered = heaped(0, { technology: { totalPowerW: 0 } });
    expect(writeReportHtml([unpowered, unpowered])).not.toMatch(/NaN|Infinity|undefined|fill="#"/);
  });

  test("unlike stacks are compared on what they share, and say so", () => {
    const svg = writeDifferenceSvg([heaped(0), heaped(0, { grid: "3x2x1" })]);
    expect(dies(svg)).toHaveLength(1);
    expect(svg).toContain("2 and 1 dies");
  });

  test("wrong numbers of runs are refused", () => {
    expect(() => writeHeatMapSvg([])).toThrow("needs a run");
    expect(() => writeDifferenceSvg([heaped(0)])).toThrow("two runs");
    expect(() => writeReportHtml([0, 1, 2, 3, 4].map((slot) => heaped(slot)))).toThrow("1 to 4");
  });
});

test("the tables hold the evaluator's numbers in full", () => {
  const runs = [heaped(0), heaped(11, { technology: { dieWidthMm: 6 } })];
  const rows = csvParse(writeTemperaturesCsv(runs));
  expect(rows.map((row) => Number(row.temperature_K))).toEqual(runs.flatMap((run) => [...kelvins(run)]));
  expect(rows[23]).toMatchObject({ run: "B", x: "2", y: "1", z: "1", x_mm: "5", y_mm: "3.75" });
  const [, second] = csvParse(writeMetricsCsv(runs));
  for (const [key, value] of Object.entries(runs[1].metrics)) expect(Number(second[key])).toBe(value);
});

test("the report gives signed changes and marks the settings that differ", () => {
  const [before, after] = [heaped(0), heaped(0, { technology: { totalPowerW: 10 } })];
  const html = writeReportHtml([before, after]);
  expect(html).toContain(`class="better">−${(before.metrics.thermalGradient / 2).toFixed(2)} (−50.0%)`);
  expect(html.match(/<tr class="differs">.*/g)).toEqual([expect.stringContaining("Total power (W)")]);
});

test("names stay text", () => {
  const name = `=1+1,"</title><b>&amp;\u0000\n`;
  // The name of an illegal placement would follow its mark.
  const plain = heaped(0, { grid: "1x1x1" });
  const origin = { ...plain.origin, source: { kind: "files", names: [name] } } as const;
  const odd = { ...plain, name, origin, netlist: { ...plain.netlist, name } };
  const tags = (text: string) => text.match(/<[^>]*>/g);
  for (const write of [writeHeatMapSvg, writeDifferenceSvg, writeReportHtml]) {
    expect(tags(write([odd, odd]))).toEqual(tags(write([plain, plain])));
    expect(write([odd, odd])).not.toContain("\u0000");
  }
  for (const write of [writeMetricsCsv, writeTemperaturesCsv]) expect(csvParse(write([odd]))[0].name).toBe(`'${name}`);
});
