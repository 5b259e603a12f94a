import fc from "fast-check";
import { expect, it } from "vitest";
import { CORRELATOR, HOLD_RING, teachingGraph } from "../../../src/engine/classroom/graphs.ts";
import { traceAlgorithm } from "../../../src/engine/classroom/trace.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { sum } from "../../../src/engine/numeric/sum.ts";
import { retimeGraph } from "../../../src/engine/retime/retime.ts";
import { retimedRegisters, sharedRegisters } from "../../../src/engine/timing/retiming-graph.ts";
import { allRetimings, graphOf, plainPeriod, randomRing } from "../../helpers/retiming-graphs.ts";

const last = (graph, options) => traceAlgorithm(graph, options).steps.at(-1);

it("every trace ends on what brute force finds", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const graph = randomRing(new Random(seed));
      const all = [...allRetimings(graph)].map(({ counts }) => counts);
      const best = Math.min(...all.map((counts) => plainPeriod(graph, counts)));
      const counts = (algorithm) => retimedRegisters(graph, last(graph, { algorithm }).lags);
      for (const algorithm of ["constraints", "search", "feas"])
        expect(plainPeriod(graph, counts(algorithm))).toBe(best);
      expect(sharedRegisters(graph, counts("area"))).toBe(Math.min(...all.map((each) => sharedRegisters(graph, each))));
      const { constraints, highlight } = last(graph, { algorithm: "constraints", period: Math.max(best - 0.5, 0.1) });
      if (best === 0) return true;
      const cycle = highlight.edges.map((arc) => constraints[arc]);
      expect(cycle.map((arc) => arc.last).slice(1)).toEqual(cycle.map((arc) => arc.first).slice(0, -1));
      expect(last(graph, { algorithm: "feas", period: best - 0.5 }).highlight.tone).toBe("bad");
      expect(last(graph, { algorithm: "hold", hold: 3 }).lags !== undefined).toBe(
        retimeGraph(graph, { method: "setup-hold", methodOptions: { hold: 3 } }).feasible,
      );
      return sum(cycle.map(({ limit }) => limit)) < 0;
    }),
    { seed: 1, numRuns: 80 },
  );
});

it.each(["matrices", "constraints", "search", "feas", "area", "hold"])(
  "%s says something sound at every step",
  (algorithm) => {
    const { code, steps } = traceAlgorithm(teachingGraph(algorithm === "hold" ? HOLD_RING : CORRELATOR).graph, {
      algorithm,
    });
    expect(steps.length).toBeGreaterThan(1);
    expect(steps.filter(({ line, says }) => !code[line] || /undefined|NaN/.test(says))).toEqual([]);
  },
);

it("keeps each step as it was, and ends the hold ring on an m-cycle at 50", () => {
  const { steps } = traceAlgorithm(teachingGraph(HOLD_RING).graph, { algorithm: "hold", hold: 4 });
  expect(steps[0]).toMatchObject({ lags: new Int32Array(5), says: expect.stringContaining("period of 60") });
  expect(steps.at(-1).says).toMatch(/m-labels go round .*The best was 50/);
});

it.each([13, 12])(
  "Bellman-Ford for %d lists its inequalities at every step, and marks the one that it mends",
  (period) => {
    const { steps } = traceAlgorithm(teachingGraph(CORRELATOR).graph, { algorithm: "constraints", period });
    expect(steps.filter(({ inequalities }) => !inequalities?.list.length)).toEqual([]);
    const mending = [...steps.entries()].filter(([, { line }]) => line === 2);
    expect(mending.length).toBeGreaterThan(3);
    for (const [at, { inequalities, lags }] of mending) {
      const [{ first, last: other, limit }, ...more] = inequalities.inUse.map((place) => inequalities.list[place]);
      const before = steps[at - 1].lags ?? new Int32Array(lags.length);
      expect(before[first] - before[other]).toBeGreaterThan(limit);
      expect([lags[first] - lags[other], more]).toEqual([limit, []]);
    }
  },
);

it("refuses a graph too large to follow", () => {
  expect(() =>
    traceAlgorithm(
      graphOf(
        Array.from({ length: 31 }, (_, at) => [`v${at}`, 1]),
        [],
      ),
    ),
  ).toThrow("at most 30 vertices");
});
