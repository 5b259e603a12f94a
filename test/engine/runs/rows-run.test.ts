import { readFileSync } from "node:fs";
import { csvParse } from "d3-dsv";
import { describe, expect, test } from "vitest";
import {
  compareRowsRuns,
  createRowsRun,
  readRowsCase,
  readRowsRunFile,
  readRunFile,
  type RowsRun,
  rowsRunOfResult,
  summariseRowsRun,
  writeRowsCellsCsv,
  writeRowsMetricsCsv,
  writeRowsRunFile,
  writeRowsRunResult,
  writeRowsSvg,
} from "../../../src/engine/index.ts";
import { fileRole } from "../../../src/engine/io/file-kind.ts";
import { packNumbers } from "../../../src/engine/io/packed-numbers.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { mutateJson } from "../../helpers/mutate-json.ts";

const CONTEST = readFileSync("test/fixtures/rows-run-v1.json", "utf8");
const NETLIST = readFileSync("test/fixtures/netlist-rows-run-v1.json", "utf8");
const read = (text: string) => readRowsRunFile(text, "a.run.json");
const edited = (fields: object) => JSON.stringify({ ...JSON.parse(CONTEST), checksum: undefined, ...fields });

/** Two cells with a pin at (1, 1) each, on dies whose corner is at (100, 200). The names would be markup and a formula. */
const CASE = `NumTechnologies 1
Tech T 1
LibCell M 10 10 1
Pin P 1 1
DieSize 100 200 140 220
TopDieMaxUtil 50
BottomDieMaxUtil 50
TopDieRows 100 200 40 10 2
BottomDieRows 100 200 40 10 2
TopDieTech T
BottomDieTech T
TerminalSize 4 4
TerminalSpacing 2
NumInstances 2
Inst <a> M
Inst =b M
NumNets 1
Net n 2
Pin <a>/P
Pin =b/P
`;
const rowsCase = readRowsCase({ name: "two.txt", content: CASE });
const given = (content: string, of = rowsCase) => rowsRunOfResult({ name: "tool.txt", content }, of, { createdAt: 0 });
const FLAT = "TopDiePlacement 0\nBottomDiePlacement 2\nInst <a> 100 200\nInst =b 120 210\nNumTerminals 0\n";
const STACKED =
  "TopDiePlacement 1\nInst <a> 100 200\nBottomDiePlacement 1\nInst =b 102 200\nNumTerminals 1\nTerminal n 104 204\n";
const TWICE = FLAT.replace("2\nInst", "3\nInst =b 130 210\nInst");
const table = (...runs: RowsRun[]) => {
  const { columns, notes } = compareRowsRuns(runs.map(summariseRowsRun), "°C");
  return { notes, last: Object.fromEntries(columns[runs.length - 1].map((figure) => [figure.key, figure])) };
};

describe("the file of a run on rows", () => {
  test("the frozen files open, with the scores and ids that they were written with", () => {
    const [contest, netlist] = [CONTEST, NETLIST].map(read);
    expect(contest).toMatchObject({ id: "2aa560fc2f1ac01d115ceee9586c2622", score: JSON.parse(CONTEST).score });
    expect(writeRowsRunResult(contest)).toMatch(/^TopDiePlacement 8\nInst C1 378 100\n[^]*Terminal N12 542 378\n$/);
    expect(netlist).toMatchObject({ id: "b6bf467bb265b7327af0a88bfedc295c", score: JSON.parse(NETLIST).score });
    expect(netlist.start?.x).toHaveLength(25);
    expect(summariseRowsRun(netlist).peak).toBeCloseTo(322.0915, 3);
  });

  test("nothing is lost, not even a fault that only another tool's text shows", () => {
    for (const run of [read(CONTEST), read(NETLIST), given(STACKED), given(TWICE)]) {
      expect(read(writeRowsRunFile(run))).toEqual(run);
    }
    const again = read(writeRowsRunFile(given(TWICE)));
    expect(again).toMatchObject({ name: "tool", settings: null, score: { violations: [{ rule: "cell-twice" }] } });
    expect(writeRowsRunResult(again)).toBe(TWICE);
  });

  test("the name says how many dies there are", () => {
    const { name } = createRowsRun({ rowsCase, placement: given(FLAT).placement, options: {}, createdAt: 0 });
    expect(name).toBe("two, rows on 2 dies, default effort, seed 1");
  });

  test("the id follows the content, and not a name or the time", () => {
    const { placement } = given(FLAT);
    const ours = (fields: object) => createRowsRun({ rowsCase, placement, options: {}, createdAt: 0, ...fields }).id;
    expect(ours({ name: "x", createdAt: 9, rowsCase: { ...rowsCase, name: "y" }, options: { seed: 1 } })).toBe(
      ours({}),
    );
    const others = [{}, { options: { seed: 2 } }, { options: null }, { placement: given(STACKED).placement }];
    expect(new Set(others.map(ours)).size).toBe(4);
  });

  const { case: stored, placement } = JSON.parse(CONTEST);
  const twelve = (value: number) => packNumbers(new Int32Array(12).fill(value));
  test.each([
    [edited({ version: 2 }), "has version 2"],
    [edited({ format: "other" }), "not the file of a run on rows"],
    [CONTEST.replace('"seed":1', '"seed":2'), "does not match its checksum"],
    [edited({ settings: { magic: 1 } }), "cannot be used: the setting magic"],
    [edited({ placement: undefined }), "has no placement"],
    [edited({ placement: { ...placement, die: twelve(2) } }), "placement.die[0] is 2"],
    [edited({ placement: { ...placement, x: packNumbers(new Int32Array(1e6)) } }), "placement.x does not hold"],
    [edited({ case: { ...stored, pinCounts: twelve(2e6) } }), "limit of 16 million pins"],
  ])("a bad file is refused with its cause (%#)", (text, cause) => {
    expect(diagnosticOf(() => read(text))?.message).toContain(cause);
  });

  test("a result that leaves out a cell is no run, and a run on rows is not taken for one on slots", () => {
    expect(diagnosticOf(() => given(FLAT.replace("Inst =b 120 210\n", "")))?.code).toBe("incomplete-result");
    expect(fileRole("any.txt", CONTEST)).toBe("run");
    expect(diagnosticOf(() => readRunFile(CONTEST, "a"))?.code).toBe("rows-run");
  });

  test.each([
    ["a contest case", CONTEST, 200],
    ["a netlist", NETLIST, 50],
  ])("a changed run of %s is refused, or can be exported and read again", (_, frozen, trials) => {
    const random = new Random(1);
    let refused = 0;
    for (let trial = 0; trial < trials; trial++) {
      const text = JSON.stringify(mutateJson({ ...JSON.parse(frozen), checksum: undefined }, random));
      const fault = diagnosticOf(() => {
        const run = read(text);
        const files = [
          writeRowsSvg([run]),
          writeRowsCellsCsv(run),
          writeRowsRunResult(run),
          writeRowsMetricsCsv([run]),
        ];
        expect(files.join(""), text).not.toMatch(/NaN|undefined|Infinity/);
        if (!run.temperatures) expect(read(writeRowsRunFile(run)), text).toEqual(run);
      });
      if (fault) refused++;
    }
    expect(refused / trials).toBeGreaterThan(0.5);
    expect(refused / trials).toBeLessThan(1);
  });
});

describe("comparing runs on rows", () => {
  test("two of one case have the figures that a hand works out", () => {
    const { last, notes } = table(given(FLAT), given(STACKED));
    expect(notes).toEqual([]);
    // Flat, the pins are 20 and 10 apart. Stacked, the terminal is 3 and 3 from the upper pin, and 1 and 3 from the lower.
    expect(last).toMatchObject({
      hpwl: { baseline: 30, value: 10, change: -20, relative: -20 / 30 },
      topHpwl: { value: 6 },
      bottomHpwl: { value: 4 },
      terminals: { change: 1, relative: null },
      bottomUtilisation: { baseline: 25, value: 12.5, relative: null, lowerIsBetter: false },
      violations: { value: 0 },
    });
    expect(last).not.toHaveProperty("peak");
  });

  test("runs of two cases get no changes and a reason, and an illegal one is said to be", () => {
    const { last, notes } = table(given(TWICE), read(NETLIST));
    expect(Object.values(last).filter(({ change }) => change !== null)).toEqual([]);
    expect(last.peak.value).toBeCloseTo(322.0915 - 273.15, 3);
    expect(notes).toEqual([expect.stringContaining("A is illegal"), expect.stringContaining("two and correlator4")]);
    const looser = readRowsCase({ name: "two.txt", content: CASE.replace("Util 50", "Util 60") });
    expect(table(given(FLAT), given(FLAT, looser)).notes[0]).toContain("both cases are called two");
  });

  test("at true scale lengths are in µm, and another power is pointed out", () => {
    const run = read(NETLIST);
    const circuit = run.rowsCase.circuit!;
    const scaled = (totalPowerW: number) => {
      const changed = { ...circuit, umPerUnit: 0.01, technology: { ...circuit.technology, totalPowerW } };
      return { ...run, rowsCase: { ...run.rowsCase, circuit: changed } };
    };
    const { last, notes } = table(scaled(1), scaled(2));
    expect(last.hpwlUm).toMatchObject({ value: 32.47, unit: "µm" });
    expect(notes).toEqual([expect.stringContaining("power")]);
  });
});

describe("exports of runs on rows", () => {
  test("the cells have the result's coordinates, and no name is a formula", () => {
    expect(writeRowsCellsCsv(given(STACKED))).toBe(
      "name,type,die,x,y,width,height\n<a>,M,1,100,200,10,10\n'=b,M,0,102,200,10,10\n",
    );
    const [, second] = csvParse(writeRowsMetricsCsv([given(FLAT), { ...given(TWICE), name: "=1" }]));
    expect(second).toMatchObject({ run: "B", name: "'=1", legal: "false", hpwl: "40", violations: "1" });
  });

  test("the figure has each die's cells as true rectangles, with their names as text", () => {
    const svg = writeRowsSvg([{ ...given(STACKED), name: "<script>" }]);
    const [, top, bottom] = svg.split('class="die"');
    const terminal = '<rect x="2" y="2" width="4" height="4"><title>n</title>';
    expect(top).toContain('<rect x="0" y="0" width="10" height="10"><title>&#60;a&#62;</title>');
    expect(bottom).toContain('<rect x="2" y="0" width="10" height="10"><title>=b</title>');
    for (const die of [top, bottom]) expect(die).toContain(terminal);
    expect(svg).not.toMatch(/<script|<a>/);
    expect(writeRowsSvg([given(STACKED)], { die: 0 })).not.toContain("&#60;a");
    expect(writeRowsSvg([given(TWICE)])).toContain("[illegal] tool");
  });

  test("only a netlist's cells can be coloured by temperature", () => {
    const svg = writeRowsSvg([read(NETLIST)], { quantity: "temperature", unit: "°C" });
    expect(svg).toMatch(/peak 48\.94 °C[^]*Temperature \(°C\)/);
    expect(new Set(svg.match(/<g fill="#\w+">/g)).size).toBeGreaterThan(10);
    expect(() => writeRowsSvg([given(FLAT)], { quantity: "temperature" })).toThrow("only for a netlist");
    expect(() => writeRowsSvg([given(FLAT)], { die: 2 })).toThrow("from 0 to 1");
  });
});
