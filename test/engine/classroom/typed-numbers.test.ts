import fc from "fast-check";
import { expect, test } from "vitest";
import { DIAMOND, lessonGraph } from "../../../src/engine/classroom/graphs.ts";
import { QUANTITIES } from "../../../src/engine/classroom/quantities.ts";
import { measuresOf } from "../../../src/engine/classroom/student/typed-numbers.ts";
import { judge, openLesson, readTypedNumber } from "../../../src/engine/index.ts";

/** A question on the diamond, whose period is 11 and which has 2 registers. */
function asking(answer: number | string, text = "What is it?") {
  const screens = [{ graph: "g", text, task: { kind: "number", answer } }];
  const graphs = { g: lessonGraph(DIAMOND) };
  const [problem] = openLesson({ format: "diestack-lesson", version: 2, title: "T", graphs, screens }).problems;
  return (typed: string) => judge(problem, { typed: [typed] });
}

test.each([
  ["12/2", 6],
  [" 12 / 2 ", 6],
  ["1 1/2", 1.5],
  ["-1 1/2", -1.5],
  ["1½", 1.5],
  ["0,5", 0.5],
  ["0,125", 0.125],
  [".5", 0.5],
  ["7.", 7],
  ["−3", -3],
  ["2e3", 2000],
  ["T = 7", 7],
  ["７", 7],
  ["7 ns", 7],
  ["80 %", 0.8],
])("reads %s as %d", (text, value) => expect(readTypedNumber(text).value).toBe(value));

test.each([
  ["seven", "not understood"],
  ["3 4", "not understood"],
  ["3+4", "not understood"],
  ["1.2.3", "not understood"],
  ["0x10", "not understood"],
  ["7 kg", "“kg” was not understood as a unit"],
  ["1/0", "0 below the line"],
  ["1e999", "too large"],
  ["1,500", "1500 or 1.5"],
])("refuses %s", (text, remark) => {
  expect(readTypedNumber(text)).toEqual({ value: null, remark: expect.stringContaining(remark) });
});

test("says what it understood, unless that is plain", () => {
  expect(["6", "", "12/2"].map((text) => readTypedNumber(text).remark)).toEqual(["", "", "Read as 6."]);
  expect(readTypedNumber("7 ns").remark).toContain("names no unit");
});

test("80% is right where 80 or 0.8 is meant, and never for a time or a count", () => {
  expect([80, 0.8, 8].map((wanted) => asking(wanted)("80%").correct)).toEqual([true, true, false]);
  expect(asking(80)("0.8%").correct).toBe(false);
  expect(asking(0.5, "What percentage fails?")("0.5%").correct).toBe(true);
  expect(asking("yieldAt 11")("100%").correct).toBe(true);
  expect(asking("period")("11%")).toEqual({ correct: false, remark: "“%” does not fit: the task asks for a time." });
  expect(asking("registers")("2%").correct).toBe(false);
});

test("a unit is converted to the task's, and one of another kind is refused", () => {
  const period = asking("period", "Delays are in ns. What is the period?");
  const right = ["11", "11ns", "11000 ps", "0.011 µs", "22/2 nanoseconds"];
  expect([...right, "11 ps", "11 s", "11 MHz", "11 registers"].filter((text) => period(text).correct)).toEqual(right);
  const clock = asking(250, "A cycle takes 4 ns. What is the frequency in MHz?");
  expect(["0.25 GHz", "1/4 per ns", "250 GHz", "250 ns"].map((text) => clock(text).correct)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(["2 registers", "2 ns"].map((text) => asking("registers")(text).correct)).toEqual([true, false]);
});

test("any text gives a finite number or a reason", () => {
  const text = fc.string({ unit: fc.constantFrom(..."0123456789 ,./-e%nsμ½=".split("")), maxLength: 12 });
  const property = fc.property(text, (typed) => {
    const { value, remark } = readTypedNumber(typed);
    return value === null ? (remark === "") === (typed.trim() === "") : Number.isFinite(value);
  });
  expect(fc.check(property, { seed: 1, numRuns: 2000 }).counterexample).toBeNull();
});

test("every quantity is known as a time, a rate or a count", () => {
  const measured = (answer: string) => measuresOf({ kind: "number", answer }, "", [1])[0].of;
  expect([...QUANTITIES.keys()].filter((name) => measured(name) === "any")).toEqual([]);
  const names = ["latencyWithStages 2", "fastestStages", "fastestThroughput", "cycleRegisters", "clockWindow a 1"];
  expect(names.map(measured)).toEqual(["time", "count", "rate", "count", "time"]);
});

test("a throughput of 1/16 is not 1/15", () => {
  const vertices = Object.entries({ x: 0, f: 16, y: 0 }).map(([id, delay]) => ({ id, delay }));
  const edges = ["xf", "fy"].map(([from, to], registers) => ({ from, to, registers }));
  const graphs = { g: { graph: { format: "diestack-graph", version: 1, vertices, edges } } };
  const screens = [{ graph: "g", text: "Delays are in ns.", task: { kind: "number", answer: "throughput" } }];
  const [problem] = openLesson({ format: "diestack-lesson", version: 2, title: "T", graphs, screens }).problems;
  const right = ["1/16", "0.0625", "0.063", "62.5 MHz"];
  const typed = [...right, "1/15", "1/17", "1/16 ns"];
  expect(typed.filter((text) => judge(problem, { typed: [text] }).correct)).toEqual([...right, "1/16 ns"]);
  expect(problem.hints.at(-1)).toBe("It is 1/16.");
});
