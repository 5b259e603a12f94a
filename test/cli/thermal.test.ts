import { expect, test } from "vitest";
import { HOTSPOT } from "../helpers/hotspot-texts.ts";
import { COUNTER, workspace } from "./run-cli.ts";

const TWO = "thermal two.lcf two.ptrace two.config";
const kelvins = (report: { layers: { temperature_K: number[] }[] }) =>
  report.layers.flatMap((layer) => layer.temperature_K);
const near = (values: number[]) => values.map((kelvin) => expect.closeTo(kelvin, 5));

test("a run gives its own metrics on its slots, and follows the flags", () => {
  const { json } = workspace({ "a.blif": COUNTER });
  const { maxTemperature } = json("place a.blif --grid 1x1x2 --total-power-w 8 --out a.run.json");
  const peak = (flags: string) => Math.max(...kelvins(json(`thermal a.run.json --cells-x 1 --cells-y 1 ${flags}`)));
  expect(peak("--no-vias")).toBeCloseTo(maxTemperature, 6);
  expect(peak("--no-vias --total-power-w 16 --ambient-k 280")).toBeCloseTo(280 + 2 * (maxTemperature - 300), 6);
  expect(peak("--via-width-um 500")).toBeLessThan(maxTemperature - 0.1);
});

test("HotSpot's files and the stack file that are written solve the same", () => {
  const { json } = workspace(HOTSPOT);
  const expected = near(kelvins(json(`${TWO} --flip --hotspot out/deep --out a.json`)));
  expect(kelvins(json("thermal out/deep/stack.lcf out/deep/stack.ptrace out/deep/stack.config"))).toEqual(expected);
  expect(kelvins(json("thermal a.json"))).toEqual(expected);
});

test("a report is headed by the layer file, and says how to get HotSpot's unit", () => {
  const { stdout } = workspace(HOTSPOT).run("thermal two.config two.ptrace two.lcf");
  expect(stdout).toMatch(/^two\.lcf: .*°C.*--temperature-unit K/s);
  const { run } = workspace({ ...HOTSPOT, "notes.txt": "" });
  expect(run("thermal two.lcf notes.txt").stderr).toContain("notes.txt is none of HotSpot's files");
  run(`${TWO} --hotspot out`);
  expect(run("thermal out").stdout).toMatch(/^out.stack\.lcf: /);
});

test("the transient runs from the ambient to the steady state", () => {
  const { json, read } = workspace(HOTSPOT);
  const steady = kelvins(json(`${TWO} --transient a.csv --frames 10 --duration-ms 2000000 --probe 0,1,0`));
  const [header, ...rows] = read("a.csv").trim().split("\n");
  expect(header).toMatch(/^time_s,logic hottest_K,logic mean_K,.*,logic x0 y1_K$/);
  expect(rows).toHaveLength(11);
  expect(rows[0]).toBe(`0${",318.15".repeat(7)}`);
  const last = rows[10].split(",").map(Number);
  expect([last[0], last[7]]).toEqual([2000, expect.closeTo(steady[4], 1)]);
});

test("blocks are reported by name, and the trace is played", () => {
  const { json, read } = workspace(HOTSPOT);
  const { blocks } = json(`${TWO} --trace a.csv --from-steady`);
  expect(blocks[0]).toMatchObject({ name: "core", layer: 0, bottom_m: 0.001, power_W: expect.closeTo(5) });
  const [header, first, ...rest] = read("a.csv").trim().split("\n");
  expect([header, rest.length]).toEqual(["time_s,bank_K,core_K,io_K,cache_K", 2]);
  expect(Number(first.split(",")[2])).toBeCloseTo(blocks[0].temperature_K, 3);
});

test.each([
  [`${TWO} --from-steady`, 2, "--from-steady needs --trace"],
  [`${TWO} --cells-x 129`, 2, "--cells-x must be a whole number from 1 to 128"],
  [`${TWO} --frames 3`, 2, "--frames needs --transient"],
  [`${TWO} --transient a.csv --probe 4,0,0`, 2, "--probe must be x,y,layer from 0,0,0 to 3,1,2"],
  [`${TWO} --out logic.flp`, 1, "logic.flp: cannot write this file: it is the input"],
  ["thermal two.lcf", 1, "two.lcf: there is no power trace"],
])("`%s` is refused", (words, status, message) => {
  const { run, list } = workspace(HOTSPOT);
  expect(run(words)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(list()).toEqual(Object.keys(HOTSPOT).toSorted());
});

test("temperatures are printed in °C unless K is asked for, and differences and JSON are in K", () => {
  const { json, run } = workspace({ "a.blif": COUNTER });
  const place = "place a.blif --grid 1x1x2 --out a.run.json";
  const { maxTemperature, thermalGradient } = json(place);
  const peak = `${(maxTemperature - 273.15).toFixed(2)} +°C`;
  expect(maxTemperature).toBeGreaterThan(300);
  expect(run(place).stdout).toMatch(
    new RegExp(`gradient +${thermalGradient.toFixed(2)} +K\\s+Peak temperature +${peak}`),
  );
  const thermal = "thermal a.run.json --cells-x 1 --cells-y 1 --no-vias --temperature-unit";
  expect(run(`${thermal} C`).stdout).toMatch(new RegExp(peak));
  expect(run(`${thermal} K`).stdout).toContain(`${maxTemperature.toFixed(2)} K`);
  expect(run(`${thermal} F`).stderr).toContain("C, K");
});
