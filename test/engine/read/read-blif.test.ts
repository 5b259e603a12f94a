import { describe, expect, it } from "vitest";
import { readBlif } from "../../../src/engine/read/blif/read-blif.ts";
import { writeBlif } from "../../../src/engine/read/blif/write-blif.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { diagnosticOf } from "../../helpers/diagnostic-of.ts";
import { randomNetlist } from "../../helpers/random-netlist.ts";

const HEAD = ".model m\n.inputs a b\n.outputs y\n";
const GATE = ".names a b y\n10 1\n";
const CLEAN = `${HEAD}${GATE}.end\n`;
const read = (text: string) => readBlif(text, "folder/m.blif");

const faultIn = (text: string) => diagnosticOf(() => read(text));

describe("readBlif", () => {
  it.each(["folder/adder.blif", "adder.blif.gz"])("names a model that has no name after its file, %s", (file) => {
    expect(readBlif(CLEAN.replace(".model m\n", ""), file).netlist.name).toBe("adder");
  });

  it.each([
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR alone", CLEAN.replaceAll("\n", "\r")],
    ["a byte-order mark and no final newline", `\ufeff${CLEAN.trim()}`],
    ["tabs and blank lines", CLEAN.replaceAll(" ", "\t ").replaceAll("\n", "\n \n  ")],
    ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
    ["comments that touch a word and end in a backslash", CLEAN.replaceAll("\n", "#note \\\n")],
    ["joined lines", CLEAN.replaceAll("a b", "a\\ \t\nb")],
    ["a cube broken across lines", CLEAN.replace("10 1", "1\\\n0 1")],
    ["repeated, empty and singular port lists", `.model m\n.input a\n.inputs\n.inputs b\n.output y\n${GATE}.end`],
    ["no .model", CLEAN.replace(".model m\n", "")],
    ["a don't-care network", `${HEAD}${GATE}.exdc\n.inputs a\n.outputs y\n.names a y\n1 1\n.end`],
    ["a state table", `${HEAD}.start_kiss\n.i 2\n10 s0 s0 1\n.end_kiss\n.latch_order\n.code s0 0\n${GATE}.end`],
  ])("reads %s like a clean file", (_, text) => {
    const { netlist, warnings } = read(text);
    expect(writeBlif(netlist)).toBe(CLEAN);
    expect(warnings).toEqual([]);
  });

  it("takes any run of non-blanks as a name", () => {
    const names = ["__proto__", "10", "$0\\s[3:0]", "7PIN(2)", "a", "A", ".names", "größe"];
    const { netlist } = read(`.inputs ${names.join(" ")}\n.outputs ${names.join(" ")}\n.end`);
    expect(netlist.cellNames).toEqual([...names, ...names]);
    expect(netlist.netNames).toEqual(names);
  });

  it.each([
    ["", "3"],
    ["1", "1"],
    ["re b", "re b 3"],
    ["al b 2", "al b 2"],
    ["fe NIL 0", "fe NIL 0"],
  ])("reads .latch a y %s", (given, meant) => {
    const { netlist } = read(`${HEAD}.latch a y ${given}\n.end`);
    expect(writeBlif(netlist)).toContain(`.latch a y ${meant}\n`);
    expect(netlist.netNames).toEqual(["a", "b", "y"]);
  });

  it("keeps apart names whose hashes collide", () => {
    expect(read(".inputs costarring liquid\n.outputs liquid\n.end").netlist.netNames).toEqual(["costarring", "liquid"]);
  });

  it("infers the ports of a model that lists none", () => {
    expect(writeBlif(read(`${GATE}.end`).netlist)).toBe(CLEAN);
  });

  it("counts logic that only drives a clock as used", () => {
    expect(read(`${HEAD}.names b gated\n0 1\n.latch y y re gated\n.outputs a\n.end`).warnings).toEqual([]);
  });

  it.each([
    ["missing-end", 5, '"m"', HEAD + GATE],
    ["ignored-timing", 4, ".area", `${HEAD}.area 1\n.default_input_arrival 0 0\n${GATE}.end`],
    ["unknown-directive", 4, ".colour", `${HEAD}.colour red\n${GATE}.end`],
    ["undriven-net", 4, '"c"', `${HEAD}.names a b c y\n111 1\n.end`],
    ["undriven-clock", 6, '"tick"', `${HEAD}.names a b d\n11 1\n.latch d y re tick\n.end`],
    ["unused-input", 2, '"b"', `${HEAD}.names a y\n1 1\n.end`],
    ["dead-logic", 6, '"ring"', `${HEAD}${GATE}.latch ring ring\n.end`],
    ["repeated-output", 4, '"y"', `${HEAD}.outputs y\n${GATE}.end`],
    ["unused-model", 7, '"spare"', `${CLEAN}.model spare\n.end`],
    ["inferred-ports", 1, '"m"', `${GATE}.end`],
  ])("warns once of %s", (code, line, mention, text) => {
    const message = expect.stringContaining(mention);
    expect(read(text).warnings).toEqual([
      { severity: "warning", code, file: "folder/m.blif", line, message, hint: expect.any(String) },
    ]);
  });

  it.each([
    ["empty-file", undefined, "empty", " \n# nothing\n"],
    ["empty-model", 1, '"m"', ".model m\n.end"],
    ["not-blif", 2, "<html>", "\n<html>"],
    ["stray-line", 4, '"c d"', `${HEAD}c d`],
    ["outside-model", 7, ".end", CLEAN + GATE],
    ["duplicate-model", 7, "m.blif:1", CLEAN + CLEAN],
    ["bad-names", 4, ".names", `${HEAD}.names`],
    ["cover-width", 6, "2 inputs", `${HEAD}.names a \\\r\n b y\r\n1 1`],
    ["cover-width", 5, '"11"', `${HEAD}.names a b y\n11`],
    ["cover-width", 5, '"1 1 1"', `${HEAD}.names a b y\n1 1 1`],
    ["cover-character", 5, '"x"', `${HEAD}.names a b y\n1x 1`],
    ["cover-character", 5, '"-"', `${HEAD}.names a b y\n11 -`],
    ["mixed-cover", 6, '"y"', `${HEAD}${GATE}00 0`],
    ["bad-latch", 4, "not 1", `${HEAD}.latch a`],
    ["bad-latch", 4, '"none"', `${HEAD}.latch a y none b`],
    ["bad-latch", 4, '"4"', `${HEAD}.latch a y 4`],
    ["two-drivers", 4, "an input on line 2", `${HEAD}.names a`],
    [
      "combinational-loop",
      7,
      '"p" → "q" → "r" → "p"',
      `${HEAD}.names p y\n1 1\n\n.names a r p\n.names p q\n.names q r`,
    ],
    ["state-table-only", 4, "state table", `${HEAD}.start_kiss\n.end_kiss\n.end`],
    ["unclosed-state-table", 4, ".end_kiss", `${HEAD}.start_kiss\n${GATE}.end`],
  ])("refuses with %s at line %s, naming %s", (code, line, mention, text) => {
    const message = expect.stringContaining(mention);
    expect(faultIn(text)).toEqual({
      severity: "error",
      code,
      file: "folder/m.blif",
      line,
      message,
      hint: expect.any(String),
    });
  });

  it("yields a circuit or a diagnostic for any damaged file", () => {
    const random = new Random(1);
    const words = writeBlif(randomNetlist(1, 12)).split(/([ \n])/);
    const spares = [...words, "", "\\", "#", ".exdc", ".start_kiss", ".clock", "NIL", "re", "\r"];
    const outcomes = new Set<string | undefined>();
    for (let trial = 0; trial < 1500; trial++) {
      const damaged = words.map((word) => (random.below(100) === 0 ? spares[random.below(spares.length)] : word));
      outcomes.add(faultIn(damaged.join(""))?.code);
    }
    expect([...outcomes]).toEqual(expect.arrayContaining([undefined, "cover-width", "two-drivers", "bad-latch"]));
  });
});
