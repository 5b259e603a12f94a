import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXERCISE_KINDS } from "../../../src/engine/classroom/exercises.ts";
import {
  answerState,
  offeredHints,
  showsTiming,
  isTried,
} from "../../../src/engine/classroom/student/student-rules.ts";
import { generateExercise, judge, openLesson, variantFor, variantNotes } from "../../../src/engine/index.ts";
import { graphPeriod } from "../../../src/engine/timing/arrivals.ts";

const frozen = JSON.parse(readFileSync("test/fixtures/variants-v1.json", "utf8"));
const lesson = openLesson(frozen.lesson);
const variants = Object.keys(frozen.variants).map((student) => variantFor(lesson, student));
const withScreen = (screen: object) => openLesson({ ...frozen.lesson, screens: [{ graph: "ring", ...screen }] });

// Hand-ins are graded against variants that are made afresh. If this fails, mend the code and not the fixture.
test("every student gets the variant that they always got", () => {
  const described = variants.map(({ problems: [{ stage, text }, , cycle] }) =>
    [stage.graph.delays.join(" "), stage.graph.registers.join(" "), text, cycle.text].join(" | "),
  );
  expect(described).toEqual(Object.values(frozen.variants));
  expect(new Set(described).size).toBe(described.length);
});

test("so does every student of pipelining and signal processing", () => {
  for (const set of JSON.parse(readFileSync("test/fixtures/variants-dsp-v1.json", "utf8"))) {
    for (const [student, expected] of Object.entries(set.variants)) {
      const own = variantFor(openLesson(set.lesson), student).problems.map(({ stage: { graph }, text, task }) => {
        return { delays: [...graph.delays], registers: [...graph.registers], text, task };
      });
      expect(own).toEqual(expected);
    }
  }
});

test("case, spacing and accents do not matter, and only a lesson with the rule is varied", () => {
  expect(variantFor(lesson, "  jose  NUNEZ ").id).toBe(variantFor(lesson, "José Núñez").id);
  expect(variantFor(lesson, "oystein").id).toBe(variantFor(lesson, "Øystein").id);
  expect(variantFor(lesson, " ")).toBe(lesson);
  expect(variantFor(variants[0], "Bo")).toBe(variants[0]);
});

test("typed targets and periods follow the graph, and a choice keeps the teacher's graph", () => {
  for (const { problems } of variants) {
    const [{ stage, task, text }] = problems;
    expect(text).toBe(`Question 8: the period is ${graphPeriod(stage.graph)}. Retime it to ${task.period}.`);
    expect(problems[1].stage.graph).toEqual(stage.graph);
    expect(problems[3].stage.graph).toEqual(lesson.problems[3].stage.graph);
  }
});

test.each(Object.keys(EXERCISE_KINDS))("variants of a %s exercise can be solved, and are not yet", (kind) => {
  const set = openLesson({ ...generateExercise({ kind, difficulty: "medium", seed: 3 }), rules: { variants: true } });
  const own = ["1", "2", "3"].map((student) => variantFor(set, student).problems[0]);
  expect(own.map((problem) => [judge(problem, {}).correct, judge(problem, problem.solution).correct])).toEqual(
    own.map(() => [false, true]),
  );
  const marks = own[0].pointers.map(
    ({ criticalPath, vertices = [], edges = [] }) => criticalPath ?? vertices.length + edges.length > 0,
  );
  if (own[0].task.kind !== "number") expect(marks).not.toContain(false);
  expect(new Set(own.map(({ stage }) => stage.graph.delays.join())).size).toBeGreaterThan(1);
});

test("a typed throughput and latency follow a pipeline", () => {
  const delays = { x: 0, f: 5, g: 8, y: 0 };
  const ids = Object.keys(delays);
  const vertices = Object.entries(delays).map(([id, delay]) => ({ id, delay }));
  const edges = ids.slice(1).map((to, at) => ({ from: ids[at], to, registers: 0 }));
  const graphs = { line: { graph: { format: "diestack-graph", version: 1, vertices, edges } } };
  const task = { kind: "pipeline", throughput: 0.125, latency: 16 };
  const screens = [{ graph: "line", text: "Reach 1/8, with a latency of 16.", task }];
  const set = openLesson({ ...frozen.lesson, graphs, screens });
  const own = ["1", "2", "3", "4"].map((student) => variantFor(set, student).problems[0]);
  const slowest = own.map(({ stage }) => Math.max(...stage.graph.delays));
  expect(own.map(({ text }) => text)).toEqual(slowest.map((time) => `Reach 1/${time}, with a latency of ${2 * time}.`));
  expect(own.map((problem) => problem.task)).toEqual(
    slowest.map((time) => ({ ...task, throughput: 1 / time, latency: 2 * time })),
  );
  expect(new Set(slowest).size).toBeGreaterThan(1);
});

test("the teacher is told what cannot be varied", () => {
  expect(variantNotes(lesson).at(-1)).toMatch(/^Question 4 is the same for every student: the right choice/);
  expect(variantNotes(withScreen({ text: "?", task: { kind: "number", answer: 3 } }))[0]).toContain("fixed number");
  const counting = withScreen({ text: "?", task: { kind: "number", answer: "registers" } });
  expect(variantNotes(counting)[0]).toContain("one answer solved all");
  const typed = withScreen({ text: "q takes 6. What is the period?", task: { kind: "number", answer: "period" } });
  expect(variantNotes(typed)).toEqual([expect.stringContaining("has 6 typed into its text")]);
  expect(["1", "2", "3"].map((student) => variantFor(typed, student).problems[0].stage.graph.delays[1])).toEqual([
    6, 6, 6,
  ]);
});

test("hints mark what they speak of", () => {
  const [retime, arrival, cycle] = lesson.problems;
  expect(retime.pointers[0]).toEqual({ criticalPath: true });
  expect(retime.pointers[1].vertices).toEqual(retime.solution.moves[0].vertices);
  expect(arrival.pointers[0]).toEqual({ vertices: [0, 1, 2], edges: [0, 1] });
  expect(cycle.pointers.at(-1).edges.toSorted((a, b) => a - b)).toEqual([0, 1, 2, 3, 4]);
  const [own] = withScreen({ text: "?", hint: "It's on q → r, not after s.", task: { kind: "path" } }).problems;
  expect(own.pointers[0]).toEqual({ vertices: [1, 2, 3], edges: [1] });
});

test("the rules hide hints, the answer, and timing that gives an answer away", () => {
  const [path] = withScreen({ text: "?", showTiming: true, task: { kind: "path" } }).problems;
  const rules = [{}, { hideHints: true }, { hideAnswers: true }, { hideHints: true, hideAnswers: true }];
  expect(rules.map((each) => offeredHints(path, each))).toEqual([[0, 1, 2], [2], [0, 1], []]);
  expect(rules.map((each) => showsTiming(path, each))).toEqual([true, true, false, false]);
});

test("an answer is blank, incomplete or given, right or not", () => {
  const answers = [{}, { typed: [""], numbers: [null] }, { typed: ["x"], numbers: [null] }, { numbers: [0] }];
  expect(answers.map((answer) => answerState(lesson.problems[1], answer))).toEqual([
    "blank",
    "blank",
    "incomplete",
    "given",
  ]);
});

test("an answer that was typed and cleared is not tried", () => {
  expect(isTried({ numbers: [null], typed: [""] })).toBe(false);
  expect(isTried({ numbers: [null], typed: ["x"] })).toBe(true);
  expect(isTried({ numbers: [0] })).toBe(true);
});
