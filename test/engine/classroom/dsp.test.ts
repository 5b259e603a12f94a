import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bestCutset, delayCutset, testCutset } from "../../../src/engine/classroom/dsp/cutsets.ts";
import { ECHO_FILTER, FIR_FILTER, IIR_FILTER } from "../../../src/engine/classroom/dsp/filters.ts";
import { DSP_LESSONS } from "../../../src/engine/classroom/dsp/lessons.ts";
import { fractionText, loopBounds } from "../../../src/engine/classroom/dsp/loops.ts";
import { layoutAt, scaleToSpacing } from "../../../src/engine/classroom/drawing/layout.ts";
import { unfoldedBoard } from "../../../src/engine/classroom/dsp/unfolded-board.ts";
import { samplePeriod, unfoldGraph } from "../../../src/engine/classroom/dsp/unfolding.ts";
import { generateExercise } from "../../../src/engine/classroom/exercises.ts";
import { graphSvg } from "../../../src/engine/classroom/files/graph-svg.ts";
import { graphTikz } from "../../../src/engine/classroom/files/graph-tikz.ts";
import { openLesson } from "../../../src/engine/classroom/files/lesson-json.ts";
import { teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { judge } from "../../../src/engine/classroom/problem.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { readGraphJson, writeGraphJson } from "../../../src/engine/timing/files/graph-json.ts";
import { plainPeriod } from "../../helpers/retiming-graphs.ts";

const [fir, iir, echo] = [FIR_FILTER, IIR_FILTER, ECHO_FILTER].map((filter) => teachingGraph(filter).graph);
const range = (count) => Array.from({ length: count }, (_, at) => at);
const graphOf = (vertices, edges, more = {}) =>
  readGraphJson(JSON.stringify({ format: "diestack-graph", version: 1, vertices, edges, ...more }), "graph");
const named = (graph, names) => names.split(" ").map((name) => graph.ids.indexOf(name));

/** A chain from an input to an output, with more edges at random: parallel ones, loops and self-loops among them. */
function randomFilter(random, extra) {
  const count = 4 + random.below(4);
  const vertices = range(count).map((at) => ({ id: `v${at}`, delay: random.below(9) }));
  const pairs = [
    ...range(count - 1).map((at) => [at, at + 1]),
    ...range(extra).map(() => [random.below(count - 1), 1 + random.below(count - 1)]),
  ];
  const edges = pairs.map(([from, to]) => ({
    from: `v${from}`,
    to: `v${to}`,
    registers: to <= from ? 1 + random.below(5) : Number(random.below(3) === 0),
    delay: random.below(4) === 0 ? 1 : 0,
  }));
  return graphOf(vertices, edges);
}

const forFilters = (extra, check) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => check(randomFilter(new Random(seed), extra), 2 + (seed % 4))),
    { seed: 1, numRuns: 80 },
  );

/** Every loop from its lowest vertex, by plain backtracking. */
function plainLoops(graph) {
  const walk = (first, at, path) =>
    [...graph.from.keys()].flatMap((edge) => {
      const next = graph.to[edge];
      if (graph.from[edge] !== at || next < first || path.some((old) => graph.to[old] === next)) return [];
      return next === first ? [[...path, edge]] : walk(first, next, [...path, edge]);
    });
  return range(graph.ids.length).flatMap((first) => walk(first, first, []));
}

const plainBound = (graph, edges) =>
  sum(edges.map((edge) => graph.delays[graph.to[edge]] + graph.wireDelays[edge])) /
  sum(edges.map((edge) => graph.registers[edge]));

/** Each vertex's value in each cycle. It is a weighted sum, with weights that tell the edges into a vertex apart. */
function simulate(graph, input, edgeCount = graph.from.length) {
  const known = new Map();
  const value = (vertex, cycle) => {
    if (cycle < 0) return 0;
    const key = `${vertex} ${cycle}`;
    if (!known.has(key)) {
      const edges = [...graph.from.keys()].filter((edge) => graph.to[edge] === vertex);
      const terms = edges.map(
        (edge) => (2 + (edge % edgeCount)) * value(graph.from[edge], cycle - graph.registers[edge]),
      );
      known.set(key, edges.length > 0 ? sum(terms) % 10_007 : input(vertex, cycle));
    }
    return known.get(key);
  };
  return value;
}
const sample = (n) => 1 + ((n * n * 37 + n) % 101);

describe("loops", () => {
  it("are those that backtracking finds, and the bound is exact however few are listed", () => {
    forFilters(8, (graph) => {
      const plain = plainLoops(graph);
      const bound = Math.max(0, ...plain.map((edges) => plainBound(graph, edges)));
      const { loops, complete } = loopBounds(graph, { mostLoops: 10_000 });
      expect(complete).toBe(true);
      expect(loops).toHaveLength(plain.length);
      expect(new Set(loops.map(({ edges }) => edges.join()))).toEqual(new Set(plain.map((edges) => edges.join())));
      for (const loop of loops)
        expect(loop).toMatchObject({ bound: plainBound(graph, loop.edges), critical: loop.bound === bound });
      expect(loopBounds(graph, { mostLoops: 1 })).toMatchObject({ iterationBound: bound, complete: plain.length <= 1 });
    });
  });

  it("stop at the limit in a graph with 2 to the 40 of them", () => {
    const vertices = range(40).map((at) => ({ id: at, delay: 1 }));
    const edges = range(40).flatMap((at) => [2, 1].map((registers) => ({ from: at, to: (at + 1) % 40, registers })));
    const { loops, ...rest } = loopBounds(graphOf(vertices, edges));
    expect([loops.length, rest]).toEqual([100, { iterationBound: 1, complete: false }]);
  });

  it("do not include a route from an input to an output, but do include one that takes no time", () => {
    expect(loopBounds(fir)).toEqual({ iterationBound: 0, loops: [], complete: true });
    const still = graphOf([{ id: "a", delay: 0 }], [{ from: "a", to: "a", registers: 1 }]);
    expect(loopBounds(still).loops).toMatchObject([{ bound: 0, critical: true }]);
  });

  it("have their bounds written as fractions", () => {
    expect(loopBounds(iir).loops.map((loop) => fractionText(loop.time, loop.registers))).toEqual([
      "7/2 = 3.5",
      "9/3 = 3",
    ]);
    expect(fractionText(7, 3)).toBe("7/3 ≈ 2.333");
  });
});

describe("unfolding", () => {
  it("keeps the registers, multiplies the bound by J, and computes the same samples", () => {
    forFilters(4, (graph, factor) => {
      const unfolded = unfoldGraph(graph, factor);
      const count = graph.ids.length;
      expect(sum(unfolded.registers)).toBe(sum(graph.registers));
      expect(loopBounds(unfolded).iterationBound).toBeCloseTo(factor * loopBounds(graph).iterationBound, 9);
      const original = simulate(graph, (_, cycle) => sample(cycle));
      const copies = simulate(
        unfolded,
        (vertex, cycle) => sample(factor * cycle + Math.floor(vertex / count)),
        graph.from.length,
      );
      const outputs = range(24).map((n) =>
        copies(unfolded.ids.indexOf(`v${count - 1}_${n % factor}`), Math.floor(n / factor)),
      );
      expect(outputs).toEqual(range(24).map((n) => original(count - 1, n)));
    });
  });

  it("keeps kinds and ports, and its file remembers the samples in a cycle", () => {
    const graph = readGraphJson(writeGraphJson(unfoldGraph(unfoldGraph(echo, 3), 2)), "graph");
    expect(graph.kinds).toEqual(range(6).flatMap(() => echo.kinds));
    const ports = [...graph.ports.inputs, ...graph.ports.outputs];
    expect(ports.map((vertex) => graph.ids[vertex][0]).join("")).toBe("xxxxxxyyyyyy");
    const { lags, period } = retimeGraph(graph);
    expect(new Set(ports.map((vertex) => lags[vertex])).size).toBe(1);
    expect(samplePeriod(graph, period)).toBeCloseTo(7 / 3, 9);
  });

  it("on the board starts from the registers as they stand, and stays within what can be drawn", () => {
    const { graph, positions } = teachingGraph(ECHO_FILTER);
    const board = {
      name: "echo",
      graph,
      lags: Int32Array.of(0, 0, 0, -1),
      layout: layoutAt(graph, scaleToSpacing(positions)),
    };
    const unfolded = unfoldedBoard(board, 2);
    expect([...unfolded.graph.registers]).toEqual([0, 0, 1, 0, 0, 0, 1, 1]);
    expect(new Set(unfolded.layout.positions.map(({ x, y }) => `${x} ${y}`)).size).toBe(8);
    expect(() => unfoldedBoard(unfolded, 32)).toThrow("256 vertices");
  });

  it("refuses a bad factor, and registers that may not change", () => {
    expect(() => unfoldGraph(echo, 1.5)).toThrow(/unfold/);
    const closed = graphOf([{ id: "a", delay: 1 }], [{ from: "a", to: "a", registers: 1, forbidden: true }]);
    expect(() => unfoldGraph(closed, 2)).toThrow(/forbidden edge/);
  });
});

describe("feed-forward cutsets", () => {
  it("take delays exactly where all edges cross one way, which only makes the output later", () => {
    forFilters(2, (graph, delays) => {
      const last = graph.ids.length - 1;
      const original = simulate(graph, (_, cycle) => sample(cycle));
      const periods = [];
      for (const bits of range(2 << last)) {
        const side = range(last + 1).filter((vertex) => (bits >> vertex) & 1);
        const ways = new Set(
          Array.from(graph.from, (from, edge) => side.includes(from) - side.includes(graph.to[edge])),
        );
        const { canDelay } = testCutset(graph, side);
        expect(canDelay).toBe(ways.has(1) !== ways.has(-1));
        if (!canDelay) continue;
        const later = simulate(delayCutset(graph, side, delays), (_, cycle) => sample(cycle));
        expect(range(12).map((n) => later(last, n + delays))).toEqual(range(12).map((n) => original(last, n)));
        periods.push(plainPeriod(graph, delayCutset(graph, side).registers));
      }
      expect(plainPeriod(graph, delayCutset(graph, bestCutset(graph)).registers)).toBe(Math.min(...periods));
    });
  });

  it("say why not", () => {
    expect(() => delayCutset(iir, named(iir, "x a1"))).toThrow("a1 → a2 crosses it one way, and m2 → a1 the other");
    expect(testCutset(iir, []).text).toContain("no cutset");
    const twice = unfoldGraph(fir, 2);
    expect(testCutset(twice, named(twice, "x_0"))).toMatchObject({
      feedForward: true,
      canDelay: false,
      text: expect.stringContaining("the input x_1 lies after it"),
    });
  });
});

it("draws adders, multipliers and delays as such, in SVG and TikZ", () => {
  const { graph, positions } = teachingGraph(IIR_FILTER);
  const svg = Array.from(graphSvg(graph, { positions }).source.matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);
  expect(svg.filter((text) => /^([+×]|\d?D)$/.test(text))).toEqual(["+", "+", "×", "×", "2D", "3D"]);
  expect(svg).toContain("m1 (5)");
  const tikz = graphTikz(graph, { positions });
  expect([/\\path\[ds box\]/g, /\{\$\\times\$\}/g, /\{\dD\}/g].map((mark) => tikz.match(mark).length)).toEqual([
    2, 2, 2,
  ]);
});

it("the lessons ask for what their filters come to", () => {
  const [bounds, cutsets, unfolding] = DSP_LESSONS.map((file) => openLesson(file).problems);
  const numbers = (problems) => problems.map(({ solution }) => solution.numbers[0]);
  expect(numbers(bounds.slice(0, 3))).toEqual([2, (2 + 5) / 2, (2 + 2 + 5) / 3]);
  expect(numbers(unfolding.slice(0, 4))).toEqual([7 / 3, 0, 2, 7 / 2]);
  expect(unfolding[4].text).toContain("sample period is 2.33");
  const verdict = (problem, names) => judge(problem, { picked: named(problem.stage.graph, names) });
  expect(["m1 a2", "a1 a2 m2", "a1 a2 m1 m2"].map((names) => verdict(bounds[3], names).correct)).toEqual([
    true,
    false,
    false,
  ]);
  expect(verdict(cutsets[2], "x x1 x2 x3 m0 m1 m2 m3").correct).toBe(true);
  expect(verdict(cutsets[2], "y")).toMatchObject({ correct: false, remark: expect.stringContaining("still 13") });
});

it.each(["bound", "cutset", "unfold"])("%s exercises are solvable, unsolved, and differ by seed", (kind) => {
  for (const difficulty of ["easy", "medium", "hard"]) {
    const files = [1, 2, 3, 1].map((seed) => generateExercise({ kind, difficulty, seed }));
    expect(new Set(files.map(({ graphs }) => JSON.stringify(graphs))).size).toBe(3);
    for (const [problem] of files.map((file) => openLesson(file).problems))
      expect([judge(problem, {}).correct, judge(problem, problem.solution).correct]).toEqual([false, true]);
  }
});
