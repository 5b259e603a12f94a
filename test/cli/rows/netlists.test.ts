import { expect, it } from "vitest";
import { mappedSampleFiles } from "../../../src/engine/netlist/samples/mapped/files.ts";
import { workspace } from "../run-cli.ts";

const QUICK = "--effort fast --workers 1";

it("takes a netlist and its library onto rows, and writes a case that scores the same", () => {
  const [netlist, library] = mappedSampleFiles(3);
  const { json, read } = workspace({ "mac.v": netlist.content, "cells.lib": library.content });
  const placing = `mac.v cells.lib --grid 3x3x2 --utilisation 0.5 ${QUICK}`;
  const report = json(`rows ${placing} --case-out case.txt --result out.txt --heat-svg heat.svg --temperatures t.csv`);
  const slots = json(`place ${placing} --out run.json`);
  expect(report).toMatchObject({ legal: true, warnings: [], hpwlUm: report.hpwl / 100 });
  expect(report.dieSideUm).toBeCloseTo(slots.dieSideUm, 1);
  expect(1000 * report.powerW).toBeCloseTo(slots.powerMw, 9);
  expect(json("score case.txt out.txt")).toMatchObject({ legal: true, hpwl: report.hpwl, terminals: report.terminals });
  const kelvins = read("t.csv")
    .match(/[\d.]+$/gm)
    .map(Number);
  expect(kelvins).toHaveLength(2 * 64 * 64);
  expect(Math.max(...kelvins)).toBeCloseTo(report.maxTemperature, 3);
  expect(read("heat.svg")).toContain(`Peak ${(report.maxTemperature - 273.15).toFixed(2)} °C`);
  expect(json(`rows run.json ${QUICK}`)).toMatchObject({ hpwl: report.hpwl, maxTemperature: report.maxTemperature });
});

it("folds four dies into one, and says that fixed cells may move", () => {
  const { json, run } = workspace();
  const words = `rows sample:multiplier:4 --grid 2x2x4 --dies 1 --pin-ports ${QUICK}`;
  const report = json(`${words} --case-out case.txt --result out.txt`);
  expect(report).toMatchObject({ legal: true, terminals: 0, warnings: [{ code: "ports-on-rows" }] });
  expect(json("score case.txt out.txt")).toMatchObject({ legal: true, hpwl: report.hpwl });
  const { stdout, stderr } = run(words);
  expect(stdout).toContain("4 dies are laid over one another on one");
  expect(stderr).toContain("rows cannot pin ports to an edge");
});

it.each([
  ["sample:rows --dies 1", "--dies applies to a netlist"],
  ["sample:rows --heat-svg heat.svg", "--heat-svg needs a netlist"],
  ["sample:crc --dies 3", "--dies must be a whole number from 0 to 2"],
  ["run.json --grid 4x4x2", "--grid does not apply to a run file"],
])("refuses rows %s", (words, message) => {
  const { status, stderr } = workspace({ "run.json": "{}" }).run(`rows ${words}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
