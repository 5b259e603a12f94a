import { describe, expect, it } from "vitest";
import { placedGraph } from "../../../src/engine/flow/placed-graph.ts";
import { finish, finishAsync } from "../../../src/engine/jobs/job.ts";
import type { TaskPool } from "../../../src/engine/jobs/task.ts";
import { buildSample } from "../../../src/engine/netlist/samples/catalogue.ts";
import { drawNormal, normalCdf, normalQuantile } from "../../../src/engine/numeric/normal.ts";
import { principalComponents } from "../../../src/engine/numeric/principal-components.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { runTaskByName } from "../../../src/engine/tasks.ts";
import type { RetimingGraph, Site } from "../../../src/engine/timing/retiming-graph.ts";
import { SequentialTiming } from "../../../src/engine/timing/sequential-timing.ts";
import { gaussianOf, takeMaximum } from "../../../src/engine/timing/statistical/forms.ts";
import { summarisePeriods } from "../../../src/engine/timing/statistical/monte-carlo.ts";
import { analyseYield, statisticalSlackJob, yieldJob, yieldsAt } from "../../../src/engine/timing/statistical/yield.ts";
import { graphOf, randomRing } from "../../helpers/retiming-graphs.ts";
import { NO_CHANGE, StatisticalBellmanFord } from "../../../src/engine/timing/statistical/bellman-ford.ts";
import { variationModel, variationSchema } from "../../../src/engine/timing/statistical/variation.ts";

const ESTIMATES = ["cycles", "ksbf", "esbf"] as const;
const STILL = { gateVariation: 0, wireVariation: 0, samples: 3 };

/** The greatest ratio over every simple cycle. */
function bruteRatio({ delays, from, to, registers, wireDelays }: RetimingGraph): number {
  const walk = (path: number[], delay: number, count: number): number[] =>
    [...from.keys()]
      .filter((edge) => from[edge] === path.at(-1))
      .flatMap((edge) => {
        const [longer, more] = [delay + wireDelays[edge] + delays[to[edge]], count + registers[edge]];
        if (to[edge] === path[0]) return [longer / more];
        return path.includes(to[edge]) ? [] : walk([...path, to[edge]], longer, more);
      });
  return Math.max(...[...delays.keys()].flatMap((vertex) => walk([vertex], 0, 0)));
}

describe("the arithmetic", () => {
  it("has the normal distribution's tabulated values", () => {
    expect(normalCdf(1)).toBeCloseTo(0.841344746069, 11);
    expect(normalCdf(-3)).toBeCloseTo(0.001349898032, 11);
    expect(normalQuantile(0.975)).toBeCloseTo(1.959963985, 8);
  });

  it("finds components that give back the covariance", () => {
    const covariance = [
      [4, 1, 0.5],
      [1, 3, -1],
      [0.5, -1, 2],
    ];
    const rows = principalComponents(covariance);
    const product = rows.map((a) => rows.map((b) => a.reduce((total, x, at) => total + x * b[at], 0)));
    expect(product).toEqual(covariance.map((row) => row.map((value) => expect.closeTo(value, 10))));
    expect(rows.reduce((total, [first, second]) => total + first * second, 0)).toBeCloseTo(0, 10);
  });

  it("takes a maximum with the mean and deviation that sampling gives", () => {
    const random = new Random(1);
    const truth = summarisePeriods(
      new Float64Array(100_000).map(() => {
        const [x, y, a, b] = [0, 1, 2, 3].map(() => drawNormal(random));
        return Math.max(10 + 2 * x + y + a, 11 + x - y + 0.5 * b);
      }),
    );
    const form = Float64Array.of(10, 0, 1, 2, 1);
    takeMaximum(form, Float64Array.of(11, 0, 0.25, 1, -1));
    expect(Math.abs(gaussianOf(form).mean - truth.mean)).toBeLessThan(0.02);
    expect(Math.abs(gaussianOf(form).deviation - truth.deviation)).toBeLessThan(0.02);
  });
});

describe("the retimed period's distribution", () => {
  it.each<[string, Site, number]>([
    ["in one region", [0.1, 0.1, 0], 0.7],
    ["across a die", [0.9, 0.1, 0], 0.7 * (0.5 + 0.5 * Math.exp(-0.75 / 0.5))],
    ["on two dies", [0.1, 0.1, 1], 0],
  ])("is the closed form for a ring of two gates %s", (_, site, correlation) => {
    const ring = graphOf(
      [
        ["a", 10],
        ["b", 10],
      ],
      [
        [0, 1, 1],
        [1, 0, 1],
      ],
    );
    const analysis = analyseYield({ ...ring, sites: [[0.1, 0.1, 0], site] }, { samples: 5000 });
    const deviation = Math.sqrt(2 + 2 * correlation) / 2;
    for (const key of ESTIMATES) {
      expect(analysis[key]).toMatchObject({ mean: expect.closeTo(10, 8), deviation: expect.closeTo(deviation, 8) });
    }
    expect(analysis.monteCarlo?.deviation).toBeCloseTo(deviation, 1);
    expect(yieldsAt(analysis, 10 + deviation).monteCarlo).toBeCloseTo(0.841, 1);
  });

  it("is the brute-force cycle ratio when nothing varies, and so are the slacks", () => {
    const random = new Random(2);
    for (let round = 0; round < 60; round++) {
      const graph = randomRing(random, { wires: true });
      const analysis = analyseYield(graph, STILL);
      const ratio = bruteRatio(graph);
      for (const key of [...ESTIMATES, "monteCarlo"] as const) expect(analysis[key]?.mean).toBeCloseTo(ratio, 6);
      const { edges } = finish(statisticalSlackJob(graph, ratio + 1, STILL));
      // The plain slack of a loop beside the critical cycle includes a lap of that cycle, which has 1 to spare a register.
      const timing = new SequentialTiming(graph);
      const [plain, lap] = [timing.slacks(ratio + 1).edges, timing.criticalCycle().registers];
      plain.forEach((slack, edge) => {
        expect(edges.means[edge]).toBeLessThanOrEqual(slack + 1e-5);
        expect(edges.means[edge]).toBeGreaterThanOrEqual(Math.max(slack - lap, 1) - 1e-5);
      });
      const tight = finish(statisticalSlackJob(graph, ratio + 1e-7, STILL));
      expect([...tight.edges.means]).toEqual([...timing.slacks(ratio).edges].map((slack) => expect.closeTo(slack, 4)));
    }
  });

  it("agrees with brute force on chips drawn independently", () => {
    const random = new Random(3);
    for (let round = 0; round < 8; round++) {
      const graph = randomRing(random);
      const truth = summarisePeriods(
        new Float64Array(1000).map(() =>
          bruteRatio({ ...graph, delays: graph.delays.map((delay) => delay * (1 + 0.1 * drawNormal(random))) }),
        ),
      );
      const analysis = analyseYield(graph, { independentShare: 1 });
      for (const key of ["cycles", "monteCarlo"] as const) {
        expect(Math.abs((analysis[key]?.mean ?? 0) / truth.mean - 1)).toBeLessThan(0.012);
        expect(Math.abs((analysis[key]?.deviation ?? 0) / truth.deviation - 1)).toBeLessThan(0.1);
      }
    }
  });

  it("gives a cycle that is negative on average its chance of being positive", () => {
    const graph = graphOf(
      [
        ["host", 0],
        ["a", 10],
      ],
      [
        [0, 1, 1],
        [1, 1, 1],
        [1, 0, 2],
      ],
    );
    expect(yieldsAt(analyseYield(graph, { samples: 0 }), 11).positiveCycle).toBeCloseTo(0.158655, 5);
  });

  it("kSBF carries a time over a backward arc in a later pass, and eSBF stops once the change is small", () => {
    // The search meets a before b, but a's latest path comes from b: it takes 7, where the direct one takes 6.
    const graph = graphOf(
      [
        ["host", 0],
        ["a", 3],
        ["b", 4],
      ],
      [
        [0, 1, 0, 3],
        [1, 2, 1],
        [0, 2, 0],
        [2, 1, 0],
        [1, 0, 2],
      ],
    );
    const solver = new StatisticalBellmanFord(
      variationModel(graph, variationSchema.parse({ gateVariation: 0, wireVariation: 0 })),
    );
    const timeOfA = (errorBound: number): number => {
      expect(finish(solver.run(10, errorBound))).toBe(true);
      return gaussianOf(solver.times[1]).mean;
    };
    expect(timeOfA(NO_CHANGE)).toBeCloseTo(7, 8);
    expect(timeOfA(0.2)).toBeCloseTo(6, 8);
    const { ksbf, esbf } = analyseYield(graph, { ...STILL, errorBound: 0.2 });
    expect(esbf.passes).toBeLessThan(ksbf.passes);
  });

  it("is slower on average than either of two equal cycles, since each can be the critical one", () => {
    const loops = graphOf(
      [
        ["host", 0],
        ["a", 10],
        ["b", 10],
      ],
      [
        [0, 1, 1],
        [1, 0, 0],
        [0, 2, 1],
        [2, 0, 0],
      ],
    );
    const { cycles } = analyseYield(loops, { independentShare: 1, samples: 0 });
    // The moments of the greater of two independent normal variables, each with mean 10 and deviation 1.
    expect(cycles.mean).toBeCloseTo(10 + 1 / Math.sqrt(Math.PI), 6);
    expect(cycles.deviation).toBeCloseTo(Math.sqrt(1 - 1 / Math.PI), 6);
  });

  it("gives a slack the deviation of its cycle", () => {
    const ring = graphOf(
      [
        ["a", 3],
        ["b", 4],
      ],
      [
        [0, 1, 0],
        [1, 0, 1],
      ],
    );
    const { vertices } = finish(statisticalSlackJob(ring, 9, { independentShare: 1 }));
    expect([...vertices.means, ...vertices.deviations]).toEqual([2, 2, 0.5, 0.5].map((x) => expect.closeTo(x, 8)));
  });

  it("gives a loop that touches the critical cycle its own deviation, wherever it touches", () => {
    for (const touched of [1, 2, 3]) {
      const graph = graphOf(
        [
          ["host", 0],
          ["a", 30],
          ["b", 30],
          ["c", 30],
          ["side", 4],
        ],
        [
          [1, 2, 0],
          [2, 3, 0],
          [3, 1, 1],
          [touched, 4, 0],
          [4, touched, 1],
        ],
      );
      const { vertices, edges } = finish(statisticalSlackJob(graph, 100, { independentShare: 1 }));
      const [cycle, loop] = [Math.hypot(3, 3, 3), Math.hypot(3, 0.4)];
      expect([...edges.deviations]).toEqual([cycle, cycle, cycle, loop, loop].map((x) => expect.closeTo(x, 6)));
      expect([vertices.means[4], vertices.deviations[4]]).toEqual([66, loop].map((x) => expect.closeTo(x, 6)));
    }
  });

  it("follows Monte Carlo on a placed circuit, with or without a pool", async () => {
    const netlist = buildSample("crc");
    const random = new Random(4);
    const slots = Uint16Array.from(netlist.cellKinds, () => random.below(32));
    const graph = placedGraph(netlist, { grid: { x: 4, y: 4, z: 2 }, slots });
    const analysis = analyseYield(graph, { samples: 750 });
    for (const key of ESTIMATES) {
      expect(Math.abs(analysis[key].mean / (analysis.monteCarlo?.mean ?? 0) - 1)).toBeLessThan(0.03);
    }
    const pool: TaskPool = {
      start: (name, input) => ({ output: Promise.resolve(runTaskByName(name, structuredClone(input))), abandon() {} }),
      listen: async () => {},
    };
    expect(await finishAsync(yieldJob(graph, { samples: 750 }, pool))).toEqual(analysis);
  });

  it("refuses a graph whose period nothing bounds", () => {
    expect(() =>
      analyseYield(
        graphOf(
          [
            ["a", 1],
            ["b", 1],
          ],
          [[0, 1, 0]],
        ),
      ),
    ).toThrow(/nothing bounds the period/);
  });
});
