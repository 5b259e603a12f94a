import { expect, it } from "vitest";
import { COUNTER, workspace } from "./run-cli.ts";

it("reports a placed circuit's yield, with its slacks and its curve", () => {
  const folder = workspace({ "counter.blif": COUNTER });
  folder.json("place counter.blif --grid 2x2x2 --out run.json");
  const report = folder.json("yield run.json --confidence 0.8 --slacks slacks.csv --curve curve.csv");
  expect(report.yields.cycles).toBeCloseTo(0.8, 6);
  expect(report.yields.monteCarlo).toBeCloseTo(0.8, 1);
  expect(report.components).toBeGreaterThanOrEqual(16);
  expect(folder.read("slacks.csv")).toMatch(
    /^name,period,meanSlack,slackDeviation\r?\n[^]*next_low,[\d.]+,[\d.]+,[\d.]+/,
  );
  expect(folder.read("curve.csv")).toMatch(/\n0\.99,/);
});

it("retimes a sample filter for a yield", () => {
  const folder = workspace();
  folder.json("sample biquad --out biquad.json");
  const { period, methodFigures } = folder.json("retime biquad.json --method probabilistic --confidence 0.7");
  expect(period).toBeLessThan(methodFigures.worstCasePeriod);
  expect(methodFigures.sampledYield).toBeGreaterThan(68);
});
