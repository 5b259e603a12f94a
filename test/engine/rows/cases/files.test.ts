import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { fileRole } from "../../../../src/engine/io/file-kind.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { readNetlist } from "../../../../src/engine/read/read-netlist.ts";
import { readRowsCase } from "../../../../src/engine/rows/files/read-case.ts";
import { readRowsResult, writeRowsResult } from "../../../../src/engine/rows/files/result.ts";
import { checkRowsFit } from "../../../../src/engine/rows/fit.ts";
import { scoreRows } from "../../../../src/engine/rows/score.ts";
import { diagnosticOf } from "../../../helpers/diagnostic-of.ts";
import { mutate } from "../../../helpers/mutate.ts";

const CASE = readFileSync("test/fixtures/rows/case.txt", "utf8");
const RESULT = readFileSync("test/fixtures/rows/result.txt", "utf8");

const readCase = (content: string | Uint8Array) => readRowsCase({ name: "a.txt", content });
const FIXTURE = readCase(CASE);
const readResult = (content: string) => readRowsResult({ name: "b.txt", content }, FIXTURE);

describe("a case", () => {
  it("is read with the bottom die first, and measured from the corner of the dies", () => {
    expect(FIXTURE).toMatchObject({ name: "a", width: 40, height: 30, originX: 100, originY: 200 });
    expect(FIXTURE.terminal).toEqual({ width: 4, height: 2, spacing: 3 });
    expect([...FIXTURE.pins.items]).toEqual([0, 1, 1, 1, 2, 4, 2, 4, 4, 0]);
    expect(FIXTURE.dies[1]).toMatchObject({ rowX: 2, rowY: 0, rowLength: 36, rowCount: 3, maxUtilisation: 0.2 });
    expect([...FIXTURE.dies[0].widths]).toEqual([8, 12, 8, 8, 12]);
    expect([...FIXTURE.dies[0].pinX]).toEqual([6, 2, 4, 10, 2, 2, 6, 4, 10, 2]);
  });

  it.each([
    ["Windows line ends and a byte-order mark", `\uFEFF${CASE.replaceAll("\n", " \r\n")}`],
    ["tabs, comments and no last line end", `# A case\n${CASE.replaceAll(" ", "\t ").trim()}`],
    ["its settings first", `TerminalSpacing 3\n${CASE.replace("TerminalSpacing 3\n", "")}`],
  ])("is known and read the same with %s", (_, text) => {
    expect(fileRole("a.txt", text)).toBe("rowsCase");
    expect(readCase(gzipSync(text))).toEqual(FIXTURE);
  });

  it.each([
    ["NumInstances 5", "NumInstances 6", 29, "NumInstances announces 6 Inst lines, but has 5"],
    ["NumNets 4", "NumNets 3", 48, "one Net line more than the 3 that NumNets announces on line 36"],
    ["Net b 3", "Net b 4", 41, 'Net "b" announces 4 Pin lines, but has 3'],
    ["Pin in/A\n", "", 48, 'Net "d" announces 2 Pin lines, but has 1'],
    ["Tech FINE 2", "Tech FINE 3", 2, "announces 3 LibCell lines"],
    ["NumInstances 5", "NumInstances 2000001", 29, "COUNT must be a whole number from 0 to 2000000"],
    ["36 10 3", "36 10 100001", 22, "COUNT must be a whole number from 1 to 100000"],
    ["INV 6 10", "INV 6.5 10", 3, 'WIDTH must be a whole number from 1 to 50000000, not "6.5"'],
    ["INV 6 10", "N INV 6 10", 3, "contest of 2023"],
    ["Util 20", "Util 120", 20, "PERCENT must be a number from 0 to 100"],
    ["140 230", "90 230", 19, "RIGHT must be a whole number from 101"],
    ["36 10 3", "36 10 4", 22, "the rows reach from (102, 200) to (138, 240), outside the die"],
    ["Size 4 2", "Size 4", 26, "TerminalSize takes 2 values here, not 1"],
    ["TerminalSpacing 3", "TerminalSize 3 3", 27, "already given on line 26"],
    ["TerminalSpacing 3", "", undefined, "the case has no TerminalSpacing line"],
    ["TerminalSpacing", "TerminalSpace", 27, '"TerminalSpace" is not a keyword'],
    ["TopDieTech FINE", "TopDieTech FINER", 24, 'no technology "FINER"'],
    ["spare INV", "spare NOR", 33, 'no library cell "NOR"'],
    ["spare INV", "out INV", 33, 'cell "out" is defined twice'],
    ["Pin out/A", "Pin gone/A", 43, 'no cell "gone"'],
    ["Pin out/A", "Pin out/B", 43, 'library cell "INV" has no pin "B"'],
    ["spare INV", "spare\0 INV", 33, "a zero byte"],
    ["NumNets 4\n", "", 36, "belongs after a NumNets line"],
    ["NumTechnologies", "TopDiePlacement", 1, "a contest result, not a case"],
  ])("is refused at the line at fault when %j becomes %j", (from, to, line, message) => {
    const found = diagnosticOf(() => readCase(CASE.replace(from, to)));
    expect([found?.file, found?.line]).toEqual(["a.txt", line]);
    expect(found?.message).toContain(message);
  });

  it("is not taken for a netlist", async () => {
    await expect(readNetlist([{ name: "a.txt", content: CASE }])).rejects.toThrow("an ICCAD 2022 case");
  });
});

describe("a result", () => {
  it("scores as worked out by hand, and is written back the same", () => {
    const { score, placement } = readResult(RESULT);
    const dies = [
      { cells: 2, utilisation: 300 / 1200, hpwl: 19 + 8 + 42 },
      { cells: 3, utilisation: 210 / 1200, hpwl: 9 + 6 + 2 },
    ];
    expect(score).toEqual({ legal: true, hpwl: 86, terminals: 2, dies, violations: [] });
    expect(placement && scoreRows(FIXTURE, placement)).toEqual(score);
    expect(placement && writeRowsResult(FIXTURE, placement)).toBe(RESULT);
    expect(fileRole("b.txt", RESULT)).toBe("rowsResult");
  });

  it.each([
    ["cell-missing", /3(\n.*\n.*\n)Inst spare.*\n/, "2$1", ["spare"], undefined, "is on no die"],
    ["cell-twice", "Placement 2", "Placement 3\nInst in 100 200", ["in"], 6, "already on line 2"],
    ["cell-unknown", "Placement 2", "Placement 3\nInst ghost 100 200", ["ghost"], 6, "not in the case"],
    ["fractional", "132 220", "131.5 220", ["spare"], 4, "(131.5, 220)"],
    ["fractional", "115 210", "115 210.5", ["b"], 9, "(115, 210.5)"],
    ["off-row", "132 220", "132 230", ["spare"], 4, "nearest is at y = 220"],
    ["past-row-end", "132 220", "133 220", ["spare"], 4, "is 6 wide, and the rows run from x = 102 to 138"],
    ["overlap", "118 215", "117 215", ["back", "out"], 7, "by 1"],
    [
      "utilisation",
      /3(\n.*\n.*\n).*\n(\w+) 2/,
      "2$1$2 3\nInst spare 100 200",
      [],
      undefined,
      "72 over its limit of 348",
    ],
    ["terminal-missing", "2\nTerminal b 115 210", "1", ["b"], undefined, "on both dies"],
    ["terminal-needless", "Terminals 2", "Terminals 3\nTerminal a 130 220", ["a"], 9, "joins nothing"],
    ["terminal-twice", "Terminals 2", "Terminals 3\nTerminal d 130 220", ["d"], 11, "already on line 9"],
    ["terminal-unknown", "Terminals 2", "Terminals 3\nTerminal e 130 220", ["e"], 9, "not in the case"],
    ["terminal-spacing", "105 204", "109 206", ["d", "b"], 10, "7 apart in x or 5 in y"],
    ["terminal-edge", "105 204", "104 204", ["d"], 10, "is 2 from the edge"],
    ["terminal-edge", "105 204", "99 199", ["d"], 10, "reaches 3 past the edge"],
    ["wrong-count", "Terminals 2", "Terminals 5", [], 8, "announces 5, but lists 2"],
  ])("names %s when %s becomes %j", (rule, from, to, names, line, message) => {
    const { score } = readResult(RESULT.replace(from, to));
    expect(score).toMatchObject({ legal: false, violations: [{ rule, count: 1, faults: [{ names }] }] });
    expect(score.violations[0].faults[0].line).toBe(line);
    expect(score.violations[0].faults[0].message).toContain(message);
  });

  it.each([
    ["", "empty-file", undefined],
    [CASE, "not-a-result", 1],
    [RESULT.replace("102 200", "102 north"), "bad-number", 2],
    [RESULT.replace("102 200", "102 200 R90"), "bad-line", 2],
    [RESULT.replace("NumTerminals 2\n", ""), "misplaced-line", 8],
    [RESULT + RESULT, "given-twice", 11],
    [`TopDiePlacement 1\nInst ${"x".repeat(10_000)} 0 0`, "too-large", 2],
  ])("is refused if it is malformed (%#)", (text, code, line) => {
    const found = diagnosticOf(() => readResult(text));
    expect([found?.file, found?.code, found?.line]).toEqual(["b.txt", code, line]);
  });

  it("keeps names with blanks, which a netlist may have", () => {
    const spaced = { ...FIXTURE, cellNames: FIXTURE.cellNames.with(0, "in put") };
    const { placement } = readResult(RESULT);
    const content = placement ? writeRowsResult(spaced, placement) : "";
    expect(readRowsResult({ name: "b.txt", content }, spaced).placement).toEqual(placement);
    expect(content).toContain("Inst in%20put 102 200");
  });
});

it("damaged files are read into something sound, or refused with their name", () => {
  const random = new Random(3);
  const refusals = Array.from({ length: 1500 }, () => {
    const [damagedCase, damagedResult] = [mutate(CASE, random), mutate(RESULT, random)];
    const ofCase = diagnosticOf(() => {
      const rowsCase = readCase(damagedCase);
      checkRowsFit(rowsCase, "a.txt");
      expect(readRowsResult({ name: "b.txt", content: RESULT }, rowsCase).score.hpwl).toBeGreaterThanOrEqual(0);
    });
    const ofResult = diagnosticOf(() => {
      const { score, placement } = readResult(damagedResult);
      expect(score.hpwl).toBeGreaterThanOrEqual(0);
      if (score.legal) expect(placement && scoreRows(FIXTURE, placement)).toEqual(score);
    });
    return `${ofCase?.file} ${ofResult?.file}`;
  });
  expect(new Set(refusals)).toEqual(
    new Set(["a.txt b.txt", "a.txt undefined", "undefined b.txt", "undefined undefined"]),
  );
});
