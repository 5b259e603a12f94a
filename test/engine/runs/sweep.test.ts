import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSweepCsv, writeSweepCsv } from "../../../src/engine/runs/files/sweep-csv.ts";
import { buildSample, createDesign, evaluatePlacement, finish, finishAsync, place } from "../../../src/engine/index.ts";
import type { TaskPool } from "../../../src/engine/jobs/task.ts";
import { paretoFront, sweepJob, type SweepResult } from "../../../src/engine/runs/sweep.ts";
import { figuresPart } from "../../../src/engine/runs/figures-part.ts";
import { createRun } from "../../../src/engine/runs/run.ts";
import { parseSweepValues } from "../../../src/engine/runs/sweep-axes.ts";
import { planSweep, pointKeys } from "../../../src/engine/runs/sweep-plan.ts";
import { runTaskByName } from "../../../src/engine/tasks.ts";

const design = createDesign(buildSample("multiplier", 4));
const base = { grid: "3x3x2", effort: "fast" } as const;

describe("values", () => {
  test("ranges include both ends and land on the decimals that one would type", () => {
    expect(parseSweepValues("0..0.4:0.1, 7..9,1e5,")).toEqual([0, 0.1, 0.2, 0.3, 0.4, 7, 8, 9, 1e5]);
    expect(parseSweepValues("wire, lc-cut")).toEqual(["wire", "lc-cut"]);
  });

  test.each(["3..1", "0..1:0", "0..1:-1", "0..0.5", "0..1e9", "1e999"])("%s is refused", (text) => {
    expect(() => parseSweepValues(text)).toThrow(text);
  });
});

describe("a plan", () => {
  test("has every combination once, and each method keeps its own preset", () => {
    const points = planSweep({ method: ["wire", "thermal"], dies: [1, 2, 2] }, base);
    expect(points.map(({ settings: s }) => [s.method, s.grid.z, s.methodOptions.gradientWeight])).toEqual([
      ["wire", 1, 0],
      ["wire", 2, 0],
      ["thermal", 1, 0.3],
      ["thermal", 2, 0.3],
    ]);
  });

  test("gives a method option to the methods that have it", () => {
    const points = planSweep({ method: ["wire", "mincut"] }, { methodOptions: { peakWeight: 1 } });
    expect(points.map(({ settings }) => settings.methodOptions.peakWeight)).toEqual([1, undefined]);
    expect(() => planSweep({ method: ["mincut"] }, { methodOptions: { peakWeight: 1 } })).toThrow("any method");
  });

  test.each([
    [{}, "must name an option"],
    [{ colour: [1] }, 'not "colour"'],
    [{ seed: [] }, "at least one value"],
    [{ seed: [1, 1.5] }, "not 1.5"],
    [{ dies: [17] }, "from 1 to 16"],
    [{ method: ["magic"] }, 'not "magic"'],
    [{ method: ["mincut"], gradientWeight: [1] }, "mincut"],
    [{ seed: parseSweepValues("1..100"), dies: parseSweepValues("1..11") }, "not 1100"],
  ])("refuses wrong axes %#", (vary, message) => {
    expect(() => planSweep(vary)).toThrow(message);
  });
});

describe("a sweep", () => {
  test("gives each point what placing it alone gives, with or without a pool", async () => {
    const points = planSweep({ gradientWeight: [0, 0.3], totalPowerW: [5], seed: [1, 2] }, base);
    const results = finish(sweepJob(design, points));
    for (const { values, slots, metrics } of results) {
      const options = {
        ...base,
        seed: Number(values.seed),
        methodOptions: { gradientWeight: values.gradientWeight },
        technology: { totalPowerW: 5 },
      };
      const alone = place(design, options);
      expect(slots).toEqual(alone.slots);
      expect(metrics).toEqual(evaluatePlacement(design, alone, options).metrics);
    }
    const pool: TaskPool = {
      start: (name, input) => ({ output: Promise.resolve(runTaskByName(name, structuredClone(input))), abandon() {} }),
      listen: () => Promise.resolve(),
    };
    const heard: number[] = [];
    const onPoint = ({ index }: SweepResult): void => void heard.push(index);
    expect(await finishAsync(sweepJob(design, points, { pool, onPoint }))).toEqual(results);
    expect(heard).toEqual([1, 2, 3, 0]);
  });

  test("has handed over its finished points when it is stopped", () => {
    const kept: SweepResult[] = [];
    const job = sweepJob(design, planSweep({ seed: [1, 2, 3, 4] }, base), { onPoint: (one) => kept.push(one) });
    for (const { fraction } of job) if (fraction > 0.55) break;
    expect(kept.map(({ values }) => values.seed)).toEqual([1, 2]);
  });

  test("names an impossible point before it places any", () => {
    const fixed = [{ name: design.netlist.cellNames[0], z: 1 }];
    const kept: SweepResult[] = [];
    const job = sweepJob(design, planSweep({ dies: [2, 1] }, { ...base, fixed }), { onPoint: (one) => kept.push(one) });
    expect(() => finish(job)).toThrow("with dies 1:");
    expect(kept).toEqual([]);
  });
});

test("the Pareto front is what no other point dominates", () => {
  const pairs = fc.array(fc.tuple(fc.nat(5), fc.nat(5)));
  const check = (items: [number, number][]): void => {
    const best = items.filter(([x, y]) => !items.some(([a, b]) => a <= x && b <= y && a + b < x + y));
    const front = paretoFront(
      items,
      (item) => item[0],
      (item) => item[1],
    );
    expect(front).toEqual(best.toSorted(([a], [b]) => a - b));
  };
  fc.assert(fc.property(pairs, check), { seed: 1 });
});

describe("the CSV", () => {
  const points = planSweep({ seed: [1, 2] }, base);
  const results = finish(sweepJob(design, points));
  const text = writeSweepCsv(design, results.toReversed());

  test("gives back every digit, also to a longer sweep", () => {
    const rows = readSweepCsv(text, "s.csv", design, planSweep({ seed: [3, 1, 2] }, base));
    expect(rows.map(({ index, metrics }) => [index, metrics])).toEqual(results.map((r) => [r.index + 1, r.metrics]));
  });

  test("of version 1 is still read", () => {
    // The keys follow the generated circuit, which is free to change.
    const keys = pointKeys(design, points);
    const frozen = readFileSync("test/fixtures/sweep-v1.csv", "utf8").replace(
      /[\da-f]{16}$/gm,
      () => keys.shift() ?? "",
    );
    const [first, second] = readSweepCsv(frozen, "s.csv", design, points);
    expect([first.metrics.wirelength, second.metrics.vias]).toEqual([51, 9]);
  });

  test("is refused by any other sweep, and when damaged", () => {
    const idle = createDesign(design.netlist, { inputProbability: 0.1 });
    const dearer = planSweep({ seed: [1, 2] }, { ...base, viaCost: 4 });
    expect(() => readSweepCsv(text, "s.csv", idle, points)).toThrow("s.csv:2: this row is from another sweep");
    expect(() => readSweepCsv(text, "s.csv", design, dearer)).toThrow("another sweep");
    expect(() => readSweepCsv(text, "s.csv", design, planSweep({ dies: [2] }, base))).toThrow("columns differ");
    expect(() => readSweepCsv(text.slice(0, -30), "s.csv", design, points)).toThrow("s.csv:3: this row is damaged");
    expect(() => readSweepCsv("a,b\n", "s.csv", design, points)).toThrow("not a sweep");
  });
});

test("a point has what its budget spent and bought, whether it is placed or taken from a run", () => {
  const points = planSweep({ wireBudget: [10] }, { ...base, method: "thermal" });
  const [{ settings, slots, figures }] = finish(sweepJob(design, points));
  expect(figures?.length).toBeGreaterThan(1);
  const existing = [createRun({ design, settings, slots, parts: figuresPart(figures), createdAt: 0 })];
  expect(finish(sweepJob(design, points, { existing }))[0].figures).toEqual(figures);
});
