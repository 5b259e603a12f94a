import { readFileSync } from "node:fs";
import { csvParseRows } from "d3-dsv";
import { describe, expect, test } from "vitest";
import { downloadName } from "../../../src/app/ui/download.ts";
import { graphTikz } from "../../../src/engine/classroom/files/graph-tikz.ts";
import {
  openLesson,
  readGraph,
  readNetlist,
  writeGraph,
  writeVerilog,
  writeWorksheetHtml,
} from "../../../src/engine/index.ts";
import { withoutFormulaGuard } from "../../../src/engine/io/csv.ts";
import { readRowsCase } from "../../../src/engine/rows/files/read-case.ts";
import { readRowsResult, writeRowsResult } from "../../../src/engine/rows/files/result.ts";
import { writeRowsCase } from "../../../src/engine/rows/files/write-case.ts";
import { runFileName } from "../../../src/engine/runs/command-line.ts";
import { writeRowsCellsCsv, writeRowsMetricsCsv } from "../../../src/engine/runs/rows/rows-exports.ts";
import { readRowsRunFile } from "../../../src/engine/runs/rows/rows-run-file.ts";
import { writeRowsSvg } from "../../../src/engine/runs/rows/rows-svg.ts";
import { compareStacks } from "../../../src/engine/runs/stacks/compare-stacks.ts";
import { writeStacksSvg } from "../../../src/engine/runs/stacks/stack-figure.ts";
import { writePeaksCsv, writeStackCellsCsv } from "../../../src/engine/runs/stacks/stack-tables.ts";
import { writeBlocksCsv } from "../../../src/engine/thermal/files/block-tables.ts";
import { readHotspot } from "../../../src/engine/thermal/files/read-hotspot.ts";
import { asFiles, HOTSPOT } from "../../helpers/hotspot-texts.ts";

const fixture = (name: string): string => readFileSync(`test/fixtures/${name}`, "utf8");
const RUN = readRowsRunFile(fixture("rows-run-v1.json"), "run.json");
const STACK = readHotspot(asFiles(HOTSPOT)).description;
const LESSON = fixture("lesson-v2.json");

function expectTextInMarkup(source: string, name: string): void {
  expect(source.replaceAll(/&#(\d+);/g, (_, code) => String.fromCodePoint(Number(code)))).toContain(name);
  if (/[<&"]/.test(name)) expect(source).not.toContain(name);
}

function expectTextInTable(csv: string, name: string): void {
  const rows = csvParseRows(csv);
  expect(new Set(rows.map(({ length }) => length)).size).toBe(1);
  expect(rows.flat().filter((field) => /^[=@]/.test(field))).toEqual([]);
  expect(rows.flat().map(withoutFormulaGuard)).toContain(name);
}

describe.each(["<u>a&b</u>", `"it's", so`, "=A1+2", "#1 in $& 5%", "top/u[3]\\q", "加算器", "हिंदी"])("%s", (name) => {
  test("stays text in what a run on rows gives", () => {
    const [cellNames, netNames] = [RUN.rowsCase.cellNames, RUN.rowsCase.netNames].map((all) => all.with(0, name));
    const rowsCase = { ...RUN.rowsCase, name, cellNames, netNames, typeNames: cellNames };
    const run = { ...RUN, name, rowsCase };
    expectTextInMarkup(writeRowsSvg([run]), name);
    for (const csv of [writeRowsCellsCsv(run), writeRowsMetricsCsv([run])]) expectTextInTable(csv, name);
    const result = { name: "result.txt", content: writeRowsResult(rowsCase, run.placement) };
    for (const one of [rowsCase, readRowsCase({ name: "case.txt", content: writeRowsCase(rowsCase) })])
      expect(readRowsResult(result, one).score).toEqual(RUN.score);
  });

  test("stays text in what stacks give", () => {
    const layers = STACK.layers.map((layer) => ({
      ...layer,
      name,
      blocks: layer.blocks?.map((block) => ({ ...block, name })),
    }));
    const comparison = compareStacks([{ name, description: { ...STACK, layers } }]);
    expectTextInMarkup(writeStacksSvg(comparison), name);
    for (const write of [writePeaksCsv, writeStackCellsCsv, writeBlocksCsv])
      expectTextInTable(write(comparison.stacks), name);
  });

  test("stays text in worksheets, graph files and TikZ", async () => {
    const file = JSON.parse(LESSON, (_, value) => (value === "a" || value === "A chain" ? name : value));
    const lesson = openLesson(file);
    const { graph } = lesson.problems[0].stage;
    expectTextInMarkup(writeWorksheetHtml([lesson]), name);
    expectTextInTable(writeGraph(graph, "csv").text, name);
    for (const format of ["dot", "csv", "text"] as const)
      expect((await readGraph(writeGraph(graph, format).text, "graph")).graph.ids).toEqual(graph.ids);
    const labels = Array.from(graphTikz(graph).matchAll(/\\node\[ds name.*? \{(.*)\};/g), ([, label]) => label);
    expect(labels).toHaveLength(graph.ids.length);
    expect(labels.join("").replaceAll(/\\(text\w+|dots)\{(\\char34)?\}|(?<=[-',])\{\}|\\[#$%&_{}]/g, "")).not.toMatch(
      /[\\#$%&_{}<>]/,
    );
  });
});

test.each([
  ["../top/u[3]\\q", "_top_u_3_q", "top-u-3-q"],
  ['=<b>"a b"', "_b_a_b_", "b-a-b"],
  ["加算器", "加算器", "加算器"],
  ["हिंदी", "हिंदी", "हिंदी"],
  ["Zoe\u0308", "Zoe\u0308", "Zoe\u0308"],
])("a file named after %s keeps its letters, and is no path", (name, saved, stem) => {
  expect([downloadName(name), runFileName({ name })]).toEqual([saved, `${stem}.run.json`]);
});

test.each(["s27 (1)", "a+b", "a;b"])("the Verilog of a circuit named %s reads back", async (name) => {
  const { netlist } = await readNetlist({ name: `${name}.bench`, content: "INPUT(a)\nOUTPUT(a)\n" });
  const again = await readNetlist({ name: "out.v", content: writeVerilog({ ...netlist, cellNames: ["a", "y"] }) });
  expect(again.netlist.name).toBe(name.replace(" ", "_"));
});

test("a top whose name could be a command is refused only where Yosys must read it", async () => {
  const ports = { a: { direction: "input", bits: [2] }, y: { direction: "output", bits: [3] } };
  const read = (type: string) => {
    const cells = { gate: { type, connections: { A: [2], Y: [3] } } };
    return readNetlist({ name: "a.json", content: JSON.stringify({ modules: { "a;b": { ports, cells } } }) });
  };
  expect((await read("$_NOT_")).netlist.name).toBe("a;b");
  await expect(read("$not")).rejects.toMatchObject({ diagnostic: { code: "top-name" } });
});
