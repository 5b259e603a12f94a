import { describe, expect, it } from "vitest";
import {
  buildSample,
  commandLine,
  createDesign,
  createRun,
  describePlacementStack,
  evaluatePlacement,
  InputError,
  methodFigures,
  place,
  readRunFile,
  scorePlacement,
  writeCellsCsv,
  writeHeatMapSvg,
  writeMetricsCsv,
  writeReportHtml,
  writeRunFile,
  writeTemperaturesCsv,
} from "../../../src/engine/index.ts";
import { fileRole } from "../../../src/engine/io/file-kind.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { GOALS } from "../../../src/engine/place/methods/goals.ts";
import { writeRunLink } from "../../../src/engine/runs/files/run-link.ts";
import { UNKNOWN_ORIGIN } from "../../../src/engine/runs/origin.ts";
import { mutate } from "../../helpers/mutate.ts";

const design = createDesign(buildSample("crc", 8));
const { netlist } = design;
const grid = { x: 3, y: 2, z: 2 };
const dealt = { grid, slots: Uint16Array.from(netlist.cellNames, (_, cell) => (cell * 5) % 12) };
const piled = { grid, slots: dealt.slots.map(() => 0) };
const [header, ...rows] = writeCellsCsv(netlist, dealt).trim().split("\n");
const score = (lines, options = {}) =>
  scorePlacement(design, { name: "out/mine.csv", content: lines.join("\n") }, options);
const counts = ({ violations }) => Object.fromEntries(violations.map(({ rule, count }) => [rule, count]));
const reshaped = (shape) => rows.map((row) => shape(...row.split(",")));

describe("a placement file", () => {
  it("gets the evaluator's metrics, under its own name", () => {
    const { legal, metrics, run } = score([header, ...rows.toReversed()], { grid });
    expect({ legal, metrics, name: run.name }).toEqual({
      legal: true,
      metrics: evaluatePlacement(design, dealt).metrics,
      name: "mine",
    });
  });

  it.each([
    [
      "other columns and no kind",
      ["Tier;area;Y;X;Instance", ...reshaped((name, _, x, y, z) => `${z};1;${y};${x},0;${name}`)],
    ],
    ["spaces and a commented header", ["# name x y z", ...reshaped((name, _, x, y, z) => `${name}  ${x} ${y} ${z}`)]],
    [
      "kinds of its own",
      [header, ...rows.map((row) => row.replace("flipFlop", "gate").replace("input", "PI")).toReversed()],
    ],
    ["a Markdown fence", ["```csv", header, ...rows, "```"]],
    ["an hMETIS partition", ["% grid 3x2x2", ...dealt.slots]],
    [
      "a Scotch mapping",
      ["# grid 3x2x2", rows.length, ...Array.from(dealt.slots, (slot, cell) => `${cell + 1}\t${slot}`).toReversed()],
    ],
  ])("is read with %s", (_, lines) => {
    expect(score(lines)).toMatchObject({ legal: true, placement: dealt });
  });

  it("is on the grid that is given, else stated, else inferred with a warning", () => {
    const gridOf = ({ placement, warnings }) => [
      Object.values(placement.grid).join("x"),
      ...warnings.map(({ code }) => code),
    ];
    expect(gridOf(score([header, ...rows]))).toEqual(["3x2x2", "grid-inferred"]);
    expect(gridOf(score(["# grid: 4x4x2", header, ...rows]))).toEqual(["4x4x2"]);
    expect(gridOf(score(["# grid: 4x4x2", header, ...rows], { grid }))).toEqual(["3x2x2", "grid-overridden"]);
    expect(gridOf(score(["name,kind,x,y", ...rows]))).toEqual(["3x2x1", "grid-inferred"]);
  });

  it.each([
    [{ missing: 2 }, rows.slice(2)],
    [{ unknown: 1 }, [...rows, "stranger,gate,0,0,0"]],
    [{ duplicate: 1 }, [...rows, rows[3]]],
    [{ outside: 1 }, rows.with(1, rows[1].replace(",2,1,0", ",7,1,0"))],
    [{ fractional: 1 }, rows.with(0, rows[0].replace(",0,0,0", ",0.5,0,0"))],
    [{ negative: 1 }, rows.with(0, rows[0].replace(",0,0,0", ",0,-1,0"))],
  ])("is illegal with %o", (broken, lines) => {
    const scored = score([header, ...lines], { grid });
    expect([scored.legal, counts(scored)]).toEqual([false, broken]);
    expect(scored.placement.slots.slice(2)).toEqual(dealt.slots.slice(2));
  });

  it("is held to fixed cells and pinned ports", () => {
    const fixed = [{ name: netlist.cellNames[0], z: 1 }];
    const portsAbove = rows.filter((row) => /put,.*1$/.test(row)).length;
    expect(counts(score([header, ...rows], { fixed, pinPorts: true }))).toEqual({ fixed: 1, pinned: portsAbove });
  });

  it.each([
    [[header, rows[0]], {}, /has only 1 of the circuit's/],
    [[header, ...rows], { grid: "1x1x1" }, /most cells are outside the 1x1x1 grid/],
    [[header, "a,gate,left,0,0"], {}, /mine.csv:2: x of "a" is "left", not a number/],
    [[header, ...reshaped((name, kind) => `${name},${kind},120.5,0,0`)], {}, /the largest grid is/],
    [[""], {}, /no header/],
  ])("cannot be scored: case %#", (lines, options, message) => {
    expect(() => score(lines, options)).toThrow(message);
  });

  it("is scored or refused, however it is damaged", () => {
    const random = new Random(21);
    const outcomes = Array.from({ length: 30 }, (_, round) => {
      try {
        return Number.isFinite(
          score([mutate((round % 3 ? [header, ...rows] : [...dealt.slots]).join("\n"), random)], { grid }).metrics.cost,
        );
      } catch (error) {
        return error instanceof InputError;
      }
    });
    expect(outcomes).not.toContain(false);
  });

  it("is told from other files", () => {
    expect([fileRole("a.csv", "inst,x,y\n"), fileRole("a.hgr.part.2", "0\n1\n")]).toEqual(["placement", "placement"]);
  });
});

describe("a scored run", () => {
  const origin = { ...UNKNOWN_ORIGIN, source: { kind: "files", names: ["a.blif"] } };
  const { run } = score([header, ...rows.slice(1)], { name: "theirs", origin });

  it("keeps its name and verdict in its file, and claims no recipe", () => {
    const text = writeRunFile(run);
    expect(readRunFile(text, "a.run.json")).toMatchObject({ id: run.id, name: "theirs", settings: run.settings });
    expect(text).not.toMatch(/"seed"|"effort"|"wire"/);
    expect(commandLine(run)).toBe("diestack score a.blif out/mine.csv --name theirs --grid 3x2x2");
    expect(writeRunLink(run)).toBeNull();
    expect(() => place(design, run.settings)).toThrow(/made elsewhere/);
  });

  it("is marked in every export", () => {
    for (const write of [writeHeatMapSvg, writeReportHtml, writeTemperaturesCsv])
      expect(write([run])).toContain("[illegal] theirs");
    expect(writeMetricsCsv([run])).toMatch(/,legal\nA,theirs,external,3x2x2,,,.*,false\n$/);
  });
});

describe("slots given to the library", () => {
  it("are called illegal when all are the same", () => {
    expect(counts(evaluatePlacement(design, piled))).toEqual({ overfull: 1, underfull: 11 });
    const run = createRun({ design, settings: { grid }, slots: piled.slots, createdAt: 0 });
    expect([run.name, counts(run.settings.scored)]).toEqual(["given placement", { overfull: 1, underfull: 11 }]);
  });

  it("must be whole", () => {
    const halves = { grid, slots: Array.from(dealt.slots, (slot) => slot / 2) };
    for (const take of [evaluatePlacement, methodFigures, describePlacementStack])
      expect(() => take(design, halves)).toThrow(/whole/);
    expect(() => writeCellsCsv(netlist, halves)).toThrow(/whole/);
    expect(() => createRun({ design, settings: { grid }, slots: halves.slots, createdAt: 0 })).toThrow(/whole/);
  });

  it("are not read on the usual grid if they were made on another", () => {
    expect(() => createRun({ design, settings: {}, slots: dealt.slots, createdAt: 0 })).toThrow(/grid must be given/);
    expect(() => place(design, { start: dealt.slots })).toThrow(/grid must be given/);
  });
});

describe("a start", () => {
  it.each(GOALS.map(({ id }) => id))("that is illegal is made legal by %s", (method) => {
    expect(evaluatePlacement(design, place(design, { method, start: piled, effort: "fast" })).violations).toEqual([]);
  });

  it("is packed in a run file, and is still read as a plain list", () => {
    const run = createRun({
      design,
      settings: { start: dealt },
      slots: dealt.slots.with(0, 1).with(5, 0),
      createdAt: 0,
    });
    const json = JSON.parse(writeRunFile(run));
    const { packedStart, ...settings } = json.settings;
    expect(packedStart.length).toBeLessThan(JSON.stringify(run.settings.start).length / 5);
    const read = (stored) =>
      readRunFile(JSON.stringify({ ...json, checksum: undefined, settings: stored }), "a.run.json");
    expect([read(json.settings).id, read({ ...settings, start: [...dealt.slots] }).id]).toEqual([run.id, run.id]);
    expect(() => read({ ...settings, packedStart: "AAAA" })).toThrow(/packedStart/);
  });
});
