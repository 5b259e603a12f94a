import fc from "fast-check";
import { expect, it } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { tradeOffJob } from "../../../src/engine/retime/curve.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { withTies } from "../../../src/engine/timing/retiming-graph.ts";
import { allRetimings, graphOf, plainPeriod, randomRing } from "../../helpers/retiming-graphs.ts";

/** Checks small graphs, some with wires, fractions and ties, against the list of all their retimings. */
function forGraphs(check) {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const ring = randomRing(random, { wires: seed % 3 === 0 });
      const ties = Array.from({ length: random.below(3) }, () => [
        random.below(2),
        random.below(ring.ids.length),
        random.below(2),
      ]);
      const graph = withTies({ ...ring, delays: ring.delays.map((delay) => (seed % 2 ? delay * 1.125 : delay)) }, ties);
      const all = [...allRetimings(graph)].map(({ lags, counts }) => {
        const longest = graph.ids.map((_, vertex) =>
          Math.max(...counts.filter((__, edge) => graph.from[edge] === vertex)),
        );
        return { lags, period: plainPeriod(graph, counts), registers: longest.reduce((a, b) => a + b) };
      });
      check(graph, all, random);
    }),
    { seed: 1, numRuns: 400 },
  );
}

const least = (all, key) => Math.min(...all.map((retiming) => retiming[key]));
const within = (all, period) => all.filter((retiming) => retiming.period <= period);
const figures = ({ lags, period, registers }) => ({ lags, period, registers });

it("finds the same period whatever the unit of time, though sums of tenths round", () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const delays = Array.from({ length: 24 }, () => 1 + random.below(4));
    const edges = delays.map((_, at) => [at, (at + 1) % delays.length, at === 0 ? 2 + random.below(8) : 0]);
    const periodIn = (unit: number): number => {
      const vertices = delays.map((delay, at) => [`v${at}`, delay * unit] as const);
      return retimeGraph(graphOf(vertices, edges)).period / unit;
    };
    const whole = periodIn(1);
    for (const unit of [0.1, 0.15, 0.7]) expect(periodIn(unit)).toBeCloseTo(whole, 9);
  }
});

it("min-period finds the shortest period, then the fewest registers, and says why", () => {
  forGraphs((graph, all) => {
    const result = retimeGraph(graph, { method: "min-period" });
    expect(all).toContainEqual(figures(result));
    expect(result.period).toBe(least(all, "period"));
    expect(result.registers).toBe(least(within(all, result.period), "registers"));
    expect(result.explanation.text).toContain(result.period > 0 ? `shorter than ${result.period}` : "Nothing");
    for (const path of result.explanation.paths) {
      expect(path.slice(1).map((edge) => graph.from[edge])).toEqual(path.slice(0, -1).map((edge) => graph.to[edge]));
    }
  });
});

it("min-area finds the fewest registers within a period, or that there is no way", () => {
  forGraphs((graph, all, random) => {
    const period = random.below(30);
    const allowed = within(all, period || Infinity);
    const result = retimeGraph(graph, { method: "min-area", methodOptions: { period } });
    expect(result.feasible).toBe(allowed.length > 0);
    expect(result.feasible ? allowed : all).toContainEqual(figures(result));
    expect(result.registers).toBe(result.feasible ? least(allowed, "registers") : result.before.registers);
  });
});

it("a graph that is already at its best is left alone", () => {
  forGraphs((graph, all) => {
    const { lags, before } = retimeGraph(graph, { method: "min-area" });
    return expect(lags.every((lag) => lag === 0)).toBe(before.registers === least(all, "registers"));
  });
});

it("the curve is the Pareto front", () => {
  forGraphs((graph, all) => {
    const periods = [...new Set(all.map(({ period }) => period))].toSorted((a, b) => a - b);
    const points = periods.map((period) => ({ period, registers: least(within(all, period), "registers") }));
    const front = points.filter(({ registers }, index) => index === 0 || registers < points[index - 1].registers);
    expect(finish(tradeOffJob(graph))).toEqual(front);
  });
});

it("takes the correlator from 24 to 13", () => {
  const vertices = [0, 3, 3, 3, 3, 7, 7, 7].map((delay, vertex) => [`v${vertex}`, delay]);
  const line = [0, 1, 2, 3].map((vertex) => [vertex, vertex + 1, 1]);
  const sums = [
    [4, 5],
    [5, 6],
    [6, 7],
    [7, 0],
    [3, 5],
    [2, 6],
    [1, 7],
  ].map((ends) => [...ends, 0]);
  expect(retimeGraph(graphOf(vertices, [...line, ...sums]))).toMatchObject({ before: { period: 24 }, period: 13 });
});

it("explains a bound by one slow cycle if it can, and otherwise names the paths that lack a register", () => {
  const ring = (delays, registers) =>
    graphOf(
      delays.map((delay, at) => ["abcde"[at], delay]),
      delays.map((_, at) => [at, (at + 1) % delays.length, at === 0 ? registers : 0]),
    );
  const explain = (graph) => retimeGraph(graph).explanation.text;
  expect(explain(ring([1, 2, 1], 1))).toMatch(/than 4\. The cycle .* takes 4 in all and has 1 register\./);
  expect(explain(ring([3, 3, 3], 2))).toMatch(/than 6\. Each of these 3 paths takes 6 .*"a" → "b".* only 2 registers/);
  expect(explain(ring([2, 2, 2, 2, 2], 2))).toMatch(
    /than 6\. .* 2 times round the cycle .* has 2 registers .* only 4 times: too few for 5 paths/,
  );
});
