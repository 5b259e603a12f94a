import { expect, it } from "vitest";
import { workspace } from "./run-cli.ts";

it("runs the whole flow, and writes a circuit, a placement and a report that agree with it", () => {
  const folder = workspace();
  const files = "--blif out.blif --cells cells.csv --out run.json --report report.html";
  const { periods, registers, settings } = folder.json(`flow sample:correlator:8 --grid 3x3x2 --effort fast ${files}`);
  expect(settings.method).toBe("timing");
  expect(periods.retimingInView).toBeLessThan(periods.placed);
  expect(folder.read("out.blif").match(/^\.latch/gm)).toHaveLength(registers.after);
  expect(folder.read("cells.csv").split("\n").length).toBeGreaterThan(registers.after);
  expect(JSON.parse(folder.read("run.json")).metrics.period).toBe(periods.retimingInView);
  expect(folder.read("report.html")).toMatch(new RegExp(`Placed, then retimed.*?<td>${periods.placedThenRetimed}<`));

  expect(folder.run("flow sample:crc:8 --grid 2x2x2 --method power --no-refine").stdout).toMatch(
    /method power[^]*Bound with no wires +\d/,
  );
  expect(folder.run("flow sample:crc:8 --blif a --cells a")).toMatchObject({ status: 2 });
});
