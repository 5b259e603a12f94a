import { csvParse } from "d3";
import { describe, expect, test } from "vitest";
import { readNetlist } from "../../src/engine/read/read-netlist.ts";
import { createDesign } from "../../src/engine/netlist/design.ts";
import { SAMPLES } from "../../src/engine/netlist/samples/catalogue.ts";
import { place } from "../../src/engine/place/place.ts";
import { COUNTER, workspace } from "./run-cli.ts";

describe("stats", () => {
  test("prints a summary, or JSON", () => {
    const { run, json } = workspace({ "a.blif": COUNTER });
    expect(run("stats a.blif").stdout).toMatchInlineSnapshot(`
      "a
        Inputs        1
        Outputs       2
        Gates         3
        Flip-flops    2
        Clock period  2  gate delays
      "
    `);
    const counts = { inputs: 1, outputs: 2, gates: 3, flipFlops: 2 };
    expect(json("stats a.blif")).toMatchObject({ ...counts, period: 2, warnings: [] });
  });

  test("keeps warnings off standard output, unless inside the JSON", () => {
    const { run, json } = workspace({ "a.blif": COUNTER.replace("enable low carry", "ghost low carry") });
    expect(run("stats a.blif")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^a\.blif.*warning: .*ghost/),
    });
    expect(json("stats a.blif").warnings).toMatchObject([{ message: expect.stringContaining("ghost") }]);
  });

  test("blames a line, without a stack trace", () => {
    const { status, stdout, stderr } = workspace({ "a.blif": COUNTER.replace("11 1", "111 1") }).run("stats a.blif");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^a\.blif:10: .*\n( {2}hint: .*\n)?$/);
  });
});

describe("sample", () => {
  test("lists the samples", () => {
    const { run, json } = workspace();
    expect(run("sample").stdout).toMatch(/crc .*checksum.*\n.*--size: bits a cycle, 1 to 1024/);
    expect(json("sample").samples[1]).toMatchObject({ id: "crc", size: { min: 1, max: 1024 } });
  });

  test.each(SAMPLES)("$id reads back the same, with no warnings", ({ id, size }) => {
    const { json } = workspace();
    const written = json(`sample ${id} --size ${size.min + 1} --out a.blif`);
    expect(json("stats a.blif")).toEqual({ ...written, warnings: [] });
  });

  test("writes to standard output without --out", () => {
    const { run, read } = workspace();
    run("sample correlator --out a.blif");
    expect(run("sample correlator").stdout).toBe(read("a.blif"));
  });
});

describe("place", () => {
  test("prints every metric with its unit, and progress apart from them", () => {
    const { run } = workspace({ "a.blif": COUNTER });
    expect(run("place a.blif --grid 1x1x1 --quiet")).toMatchInlineSnapshot(`
      {
        "status": 0,
        "stderr": "",
        "stdout": "a: 8 cells on 1x1x1 (method wire, effort default, seed 1)
        Cost                   0
        Wirelength             0  slots
        Vias                   0
        Local congestion       0  wires
        Global congestion      0  nets
        Thermal gradient    0.00  K
        Peak temperature   34.98  °C
        Clock period           2  gate delays
        Retimed period         1  gate delays
        Visible power        0.0  mW
      ",
      }
    `);
    expect(run("place a.blif --grid 2x2x1").stderr).toMatch(/^( *\d+% .+\n)+$/);
  });

  test("writes the placement that the library makes from the same options", async () => {
    const { run, json, read } = workspace();
    run("sample crc --size 8 --out a.blif");
    const report = json("place a.blif --grid 3x2x2 --effort fast --seed 7 --via-cost 5 --cells a.csv");
    const { netlist } = await readNetlist({ name: "a.blif", content: new TextEncoder().encode(read("a.blif")) });
    const { slots } = place(createDesign(netlist), { grid: "3x2x2", effort: "fast", seed: 7, viaCost: 5 });
    const rows = csvParse(read("a.csv"));
    expect(rows.map(({ x, y, z }) => Number(z) * 6 + Number(y) * 3 + Number(x))).toEqual([...slots]);
    expect(report.cost).toBe(report.wirelength + 5 * report.vias);
  });

  test("heats the stack that its flags describe", () => {
    const { json } = workspace({ "a.blif": COUNTER });
    const rise = (watts: number) =>
      json(`place a.blif --grid 2x1x2 --ambient-k 250 --total-power-w ${watts}`).maxTemperature - 250;
    expect(rise(6) / rise(2)).toBeCloseTo(3, 6);
  });

  test("keeps names as text in the table of cells", () => {
    const { run, read } = workspace({ "a.blif": COUNTER.replaceAll("carry", "=1+1").replaceAll("enable", "a,b") });
    run("place a.blif --grid 1x1x1 --cells a.csv");
    expect(read("a.csv")).toMatchInlineSnapshot(`
      "name,kind,x,y,z
      "a,b",input,0,0,0
      low,output,0,0,0
      high,output,0,0,0
      low,flipFlop,0,0,0
      high,flipFlop,0,0,0
      next_low,gate,0,0,0
      '=1+1,gate,0,0,0
      next_high,gate,0,0,0
      "
    `);
  });

  test("--help-all gives each option's unit, range and default", () => {
    expect(workspace().run("place --help-all").stdout).toMatch(
      /--die-width-mm <mm>[^(]*\(0\.001\s+to\s+100;\s+default:\s+5\)/,
    );
  });
});

describe("thermal", () => {
  const layers = [
    { name: "paste", thickness_m: 2e-5, k_W_mK: 4, power_W: null },
    { name: "die", thickness_m: 1e-4, k_W_mK: 100, power_W: [50, 50] },
  ];
  const stack = { width_m: 0.01, height_m: 0.01, nx: 2, ny: 1, ambient_K: 300, h_W_m2K: 1e5, layers };

  test("even power crosses the layers' resistances in series", () => {
    const { run, json } = workspace({ "a.json": JSON.stringify(stack) });
    // 1 MW/m² drops 10 K at the sink, 2.5 K in each half of the paste and 0.5 K in half of the die.
    const even = (kelvin: number) => [expect.closeTo(kelvin, 6), expect.closeTo(kelvin, 6)];
    expect(json("thermal a.json").layers).toEqual([
      { name: "paste", temperature_K: even(312.5) },
      { name: "die", temperature_K: even(315.5) },
    ]);
    expect(run("thermal a.json").stdout).toMatchInlineSnapshot(`
      "a.json: 2x1 cells a layer, from the heat sink upward
        Layer   Coolest      Mean   Hottest
        paste  39.35 °C  39.35 °C  39.35 °C
        die    42.35 °C  42.35 °C  42.35 °C
      "
    `);
  });

  test("a damaged stack is bad input", () => {
    const result = workspace({ "a.json": JSON.stringify({ ...stack, nx: 3 }) }).run("thermal a.json");
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(/^a\.json.*power_W/) });
  });
});
