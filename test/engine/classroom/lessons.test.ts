import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { LESSONS } from "../../../src/engine/classroom/lessons.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { matrixPath, pathMatrices } from "../../../src/engine/retime/textbook/matrices.ts";
import { allRetimings, plainPeriod, randomRing } from "../../helpers/retiming-graphs.ts";

describe.each(LESSONS)("$title", (file) => {
  it("can be played through, and no screen is solved by doing nothing", () => {
    for (const problem of openLesson(file).problems) {
      expect(judge(problem, problem.solution).correct).toBe(true);
      expect(judge(problem, {}).correct).toBe(false);
      expect([problem.text, problem.after, ...problem.hints].join()).not.toMatch(/[{}]|NaN|undefined/);
    }
  });

  it("has no number in its text but the engine's", () => {
    const texts = file.screens.flatMap(({ text, after, hint, task }) => [text, after, hint, task.options]).join();
    expect(texts.replaceAll(/\{[^}]*\}/g, "")).not.toMatch(/\b\d/);
  });
});

it.each([
  ["The correlator", "from a period of 24 to 13"],
  ["Hold times", "a period of 60. Retime it to 46"],
  ["Hold times", "settle for 50 instead of 46"],
])("%s gives the published figures: %s", (title, words) => {
  const { problems } = openLesson(LESSONS.find((lesson) => lesson.title === title));
  expect(problems.map(({ text, after }) => text + after).join()).toContain(words);
});

it("the lesson on yield asks for what its odds come to", () => {
  const { problems } = openLesson(LESSONS.find(({ title }) => title.startsWith("Yield")));
  const answers = problems.slice(1, 4).map(({ solution }) => solution.numbers[0]);
  expect(answers).toEqual([100 * 0.8, 100 * 0.9 * 0.8, 6].map((value) => expect.closeTo(value, 8)));
});

it("the lesson on useful skew asks for what its delays come to", () => {
  const { problems } = openLesson(LESSONS.find(({ title }) => title === "Useful skew"));
  expect(problems.slice(1).map(({ solution }) => solution.numbers[0])).toEqual([
    16 - 3,
    2 + 2,
    20 / 2,
    12 - 9 + (12 - 11),
  ]);
  expect(problems[2].after).toContain("skew alone stops at 12");
});

/** Every simple path from a vertex, as edges. */
function* paths(graph, first, path = []) {
  yield path;
  const visited = [first, ...path.map((edge) => graph.to[edge])];
  for (const edge of graph.from.keys()) {
    if (graph.from[edge] === visited.at(-1) && !visited.includes(graph.to[edge]))
      yield* paths(graph, first, [...path, edge]);
  }
}

const measure = (graph, first, path) => ({
  vertices: [first, ...path.map((edge) => graph.to[edge])],
  registers: sum(path.map((edge) => graph.registers[edge])),
  delay: graph.delays[first] + sum(path.map((edge) => graph.wireDelays[edge] + graph.delays[graph.to[edge]])),
});

const forRings = (check, options) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(randomRing(new Random(seed), options))),
    { seed: 1, numRuns: 60 },
  );

it("W and D agree with listing every path", () => {
  forRings(
    (graph) => {
      const matrices = pathMatrices(graph);
      for (const first of graph.ids.keys()) {
        const all = Array.from(paths(graph, first), (path) => measure(graph, first, path));
        for (const last of graph.ids.keys()) {
          const [{ registers, delay }] = all
            .filter(({ vertices }) => vertices.at(-1) === last)
            .toSorted((a, b) => a.registers - b.registers || b.delay - a.delay);
          expect([matrices.registers[first][last], matrices.delays[first][last]]).toEqual([registers, delay]);
          expect(measure(graph, first, matrixPath(graph, matrices, first, last))).toMatchObject({ registers, delay });
        }
      }
    },
    { wires: true },
  );
});

describe("any right answer is accepted, and no other", () => {
  const subsets = ({ ids }) =>
    Array.from({ length: 1 << ids.length }, (_, bits) => [...ids.keys()].filter((at) => (bits >> at) & 1));
  const key = (vertices) => vertices.toSorted((a, b) => a - b).join();
  const allPaths = (graph) =>
    [...graph.ids.keys()].flatMap((first) => Array.from(paths(graph, first), (path) => measure(graph, first, path)));
  const accepted = (graph, task) =>
    new Set(
      subsets(graph)
        .filter((picked) => judge({ stage: { graph }, task }, { picked }).correct)
        .map(key),
    );

  it("for a critical path", () => {
    forRings((graph) => {
      const period = plainPeriod(graph, graph.registers);
      const critical = allPaths(graph).filter(({ registers, delay }) => registers === 0 && delay === period);
      expect(accepted(graph, { kind: "path" })).toEqual(new Set(critical.map(({ vertices }) => key(vertices))));
    });
  });

  it("for a cycle", () => {
    forRings((graph) => {
      const slow = allPaths(graph).filter(({ vertices, registers, delay }) =>
        graph.from.some(
          (from, edge) =>
            from === vertices.at(-1) &&
            graph.to[edge] === vertices[0] &&
            delay > 5 * (registers + graph.registers[edge]),
        ),
      );
      expect(accepted(graph, { kind: "cycle", period: 5 })).toEqual(new Set(slow.map(({ vertices }) => key(vertices))));
    });
  });

  it("for a period, and never by an illegal move", () => {
    const [problem] = openLesson(generateExercise({ seed: 3 })).problems;
    const { graph } = problem.stage;
    const all = [...allRetimings(graph)];
    const best = Math.min(...all.map(({ counts }) => plainPeriod(graph, counts)));
    for (const { lags, counts } of all) {
      // Raising the highest lags first keeps every step legal.
      const moves = Array.from({ length: 20 }, (_, step) => ({
        vertices: [...lags.keys()].filter((at) => lags[at] >= 10 - step),
        direction: "backward",
      }));
      expect(judge(problem, { moves }).correct).toBe(plainPeriod(graph, counts) === best);
    }
    const stuck = Array.from({ length: 9 }, () => ({ vertices: [0], direction: "forward" }));
    expect(judge(problem, { moves: stuck }).remark).toMatch(/Move \d is illegal/);
  });
});

it.each(["period", "registers", "matrices", "impossible"])(
  "%s exercises are solvable, unsolved, and differ by seed alone",
  (kind) => {
    for (const difficulty of ["easy", "medium", "hard"]) {
      const files = [1, 2, 3, 1].map((seed) => generateExercise({ kind, difficulty, seed }));
      expect(new Set(files.map(({ graphs }) => JSON.stringify(graphs))).size).toBe(3);
      for (const {
        problems: [problem],
      } of files.map(openLesson)) {
        expect([judge(problem, {}).correct, judge(problem, problem.solution).correct]).toEqual([false, true]);
        expect(problem.hints.length).toBeGreaterThan(1);
      }
    }
  },
);

it.each([
  ["Races", [15, -2, 7]],
  ["Fan-out loading", [1 + 4 + 3 + 1 + 1, 1 + 4 + 2 + 1 + 1, 3 + 1 + 1 + 1 + 1 + 1]],
])("the lesson %s asks for what its delays come to", (title, answers) => {
  const { problems } = openLesson(LESSONS.find((lesson) => lesson.title === title));
  expect(problems.map(({ solution }) => solution.numbers[0])).toEqual(answers);
});
