import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { overlap } from "../../../src/engine/classroom/drawing/edge-labels.ts";
import { figureOf } from "../../../src/engine/classroom/drawing/figure.ts";
import { layoutAt, scaleToSpacing } from "../../../src/engine/classroom/drawing/layout.ts";
import { barPlaces, initialValueLabels, figureMarks, roomOf } from "../../../src/engine/classroom/drawing/marks.ts";
import { gateSymbols } from "../../../src/engine/classroom/drawing/symbols.ts";
import { EXERCISE_KINDS, generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { readProgressJson } from "../../../src/engine/classroom/files/progress-json.ts";
import { writeWorksheetHtml } from "../../../src/engine/classroom/files/worksheet-html.ts";
import { namedCourse } from "../../../src/engine/classroom/lesson-names.ts";
import { REVISIONS, successorOf } from "../../../src/engine/classroom/lessons/revisions.ts";
import { replayMoves } from "../../../src/engine/classroom/moves.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { waveformsOf } from "../../../src/engine/classroom/waveforms.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { retimedRegisters } from "../../../src/engine/timing/retiming-graph.ts";
import { plainPeriod } from "../../helpers/retiming-graphs.ts";

const COURSE = namedCourse();
const lessonOf = (start) => COURSE.find(({ name }) => name.startsWith(start));
/** The lessons on retiming, without those on pipelining and signal processing. */
const RETIMING = COURSE.filter(({ name }) => REVISIONS.some((revision) => revision.name === name));
const isMoving = ({ task }) => task.kind === "lags" || task.kind === "retime";

describe("moves are listed in an order that the board accepts", () => {
  const exercises = Object.keys(EXERCISE_KINDS).flatMap((kind) =>
    ["easy", "medium", "hard"].flatMap((difficulty) =>
      [1, 2, 3, 4].map((seed) => openLesson(generateExercise({ kind, difficulty, seed }))),
    ),
  );

  it("by the answer of every lesson and exercise, whose last move is the one that solves it", () => {
    for (const problem of [...COURSE, ...exercises].flatMap(({ problems }) => problems).filter(isMoving)) {
      const moves = Array.from(
        problem.hints.at(-1).matchAll(/(forward|backward) across vertex (.+?)(?:,|\.$)/g),
        (match) => ({
          direction: match[1],
          vertices: [problem.stage.graph.ids.indexOf(match[2])],
        }),
      );
      expect(judge(problem, { moves }), problem.text).toMatchObject({ correct: true });
      expect(judge(problem, { moves: moves.slice(0, -1) }).correct, problem.text).toBe(false);
    }
  });

  it("by the text of every screen that asks for given moves", () => {
    const problems = COURSE.flatMap((lesson) => lesson.problems).filter(({ task }) => task.kind === "lags");
    for (const problem of problems) {
      const { text, task, stage } = problem;
      const moves = [...new Set(text.split(/\W+/))]
        .filter((word) => Object.hasOwn(task.lags, word))
        .map((id) => ({
          vertices: [stage.graph.ids.indexOf(id)],
          direction: task.lags[id] > 0 ? "backward" : "forward",
        }));
      if (moves.length > 1) expect(replayMoves(stage.graph, moves).refusedAt, text).toBe(-1);
    }
    expect(lessonOf("feas").problems[1].text).toContain("host, v7 and v6");
  });

  it("and the answer to a round of FEAS is that round", () => {
    const { stage, solution } = lessonOf("feas").problems[2];
    const moves = solution.moves.map(({ vertices, direction }) => `${direction} ${stage.graph.ids[vertices[0]]}`);
    expect(moves).toEqual(["backward v1", "backward host", "backward v7"]);
  });
});

it.each(RETIMING)("$title says so whenever a screen does not start where the last one ended", ({ problems }) => {
  problems.slice(1).forEach(({ stage, text }, before) => {
    const { graph } = problems[before].stage;
    const { lags } = replayMoves(graph, problems[before].solution.moves ?? []);
    if (retimedRegisters(graph, lags).join() === stage.graph.registers.join()) return;
    expect(text).toMatch(/back where they began|moved|doubled|another/);
  });
});

it.each([
  ["t", /\bt\b(?<!’t)/, /arrival time/],
  ["r", /\br\b/, /\blag/],
  ["lag", /\blags?\b/, /backward moves less its forward moves/],
  ["cutset", /cutset/i, /a cutset is/],
  ["critical path", /critical path/, /is called the critical path/],
  ["fan-out", /fan-out/, /are its fan-out/],
  ["setup", /setup/i, /That is the setup condition/],
  ["skew", /skew/i, /That is clock skew/],
  ["race", /\brace/, /: a race/],
  ["pin", /\bpins?\b/, /is a pin/],
])("the first screen to use %s says what it is", (_, use, definition) => {
  const screens = RETIMING.flatMap(({ problems }) => problems.map(({ text, after }) => `${text} ${after}`));
  expect(screens.find((words) => use.test(words))).toMatch(definition);
});

describe("a number that one screen quotes from another problem is right", () => {
  it("for the correlator with no register between its comparators", () => {
    const { graph, given } = lessonOf("the-correlator").problems[2].stage;
    // These lags of the comparators empty the edges between them. No cycle has more than four registers.
    const span = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
    const periods = span
      .flatMap((host) => span.flatMap((v5) => span.flatMap((v6) => span.map((v7) => [host, 3, 2, 1, 0, v5, v6, v7]))))
      .map((lags) => retimedRegisters(graph, Int32Array.from(lags)))
      .filter((counts) => counts.every((count) => count >= 0))
      .map((counts) => plainPeriod(graph, counts));
    expect(Math.min(...periods)).toBe(given.bareRow);
  });

  it("for the first placement", () => {
    const [first, second, third] = lessonOf("wires").problems.map(({ stage }) => stage);
    expect(second.given.firstPeriod).toBe(plainPeriod(first.graph, first.graph.registers));
    expect(third.given.firstBest).toBe(retimeGraph(first.graph).period);
  });
});

describe("the drawings", () => {
  const drawn = ({ graph, positions, circuit }) => {
    const symbols = circuit && gateSymbols(circuit);
    const lags = new Int32Array(graph.ids.length);
    const figure = figureOf(graph, layoutAt(graph, scaleToSpacing(positions)), symbols);
    const edgeLabel = circuit && initialValueLabels(waveformsOf(circuit, lags).initialValues);
    return { figure, ...figureMarks(graph, lags, figure, { symbols, edgeLabel, showTiming: true }) };
  };

  it.each(RETIMING)("of $title have no label on top of another", ({ problems }) => {
    for (const { texts } of problems.map(({ stage }) => drawn(stage))) {
      const piled = texts.filter((mark, at) =>
        texts.slice(0, at).some((other) => overlap(roomOf(mark), roomOf(other))),
      );
      expect(piled).toEqual([]);
    }
  });

  it("of circuits give initial values, and no delay that reads as a logic level", () => {
    const lesson = lessonOf("initial-states");
    const words = drawn(lesson.problems[2].stage).texts.map(({ text }) => text);
    expect(words).toEqual(expect.arrayContaining(["starts at 0", "starts at 1", "d=1"]));
    expect(words).not.toContain("1");
    expect(writeWorksheetHtml([lesson])).toContain(">starts at 0<");
  });

  it("put a register at the start of its wire", () => {
    const { figure, counts } = drawn(lessonOf("wires").problems[0].stage);
    const starts = figure.edges.flatMap((edge, at) =>
      barPlaces(edge, counts[at])
        .slice(0, 1)
        .map((place) => place / edge.length),
    );
    expect(starts.map((share) => share < 0.2)).toEqual([true, true]);
  });
});

describe("progress stored before the lessons were revised", () => {
  const stored = readFileSync(new URL("../../fixtures/progress-course-v1.json", import.meta.url), "utf8");
  const changed = (change) => readProgressJson(JSON.stringify(change(JSON.parse(stored)))).work;

  it("still solves every screen of the fourteen lessons", () => {
    const { work } = readProgressJson(stored);
    expect(RETIMING).toHaveLength(14);
    for (const { id, name, problems } of RETIMING) {
      expect(work[id], `${name} is now ${id}: add a row to REVISIONS`).toMatchObject({ screen: 1 });
      expect(work[id].solved).toEqual(problems.map(() => true));
      expect(problems.filter((problem, screen) => !judge(problem, work[id].answers[screen]).correct)).toEqual([]);
    }
  });

  it("stays with the old lesson too, and never replaces newer work", () => {
    const { from, to, name } = REVISIONS[0];
    const newer = { answers: [], solved: [], screen: 2 };
    const work = changed((progress) => ({ ...progress, work: { ...progress.work, [to]: newer } }));
    expect([work[to], work[from]]).toEqual([newer, JSON.parse(stored).work[from]]);
    expect([successorOf(from), successorOf(to)]).toEqual([name, undefined]);
  });

  it("counts a screen whose start has changed as solved only if it was", () => {
    const { from, to } = REVISIONS[1];
    const answers = [{}, { moves: [{ vertices: [0], direction: "forward" }] }];
    const work = changed((progress) => ({ ...progress, work: { [from]: { answers, solved: [], screen: 1 } } }));
    expect(work[to].answers).toEqual([{}, {}]);
  });
});
