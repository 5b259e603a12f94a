import { expect, test } from "vitest";
import { finish, finishAsync } from "../../../src/engine/jobs/job.ts";
import type { TaskPool } from "../../../src/engine/jobs/task.ts";
import { readRowsCase } from "../../../src/engine/rows/files/read-case.ts";
import { placeRows, rowsJob, type RowsStep } from "../../../src/engine/rows/rows.ts";
import { rowsSampleFile } from "../../../src/engine/rows/sample.ts";
import { scoreRows } from "../../../src/engine/rows/score.ts";
import { centresOf } from "../../../src/engine/rows/snapshots.ts";
import { runTaskByName } from "../../../src/engine/tasks.ts";
import { plainCase, randomSpread, tightCase } from "./tight-cases.ts";

const sample = readRowsCase(rowsSampleFile({ size: 150 }));
const fast = { effort: "fast" } as const;

test("the job goes from a clump through every stage to a legal result, and its fraction never falls", () => {
  const steps: RowsStep[] = [];
  const breadths: number[] = [];
  const result = finish(rowsJob(sample, fast), (step) => {
    steps.push(step);
    const { x } = step.snapshot();
    breadths.push((Math.max(...x) - Math.min(...x)) / sample.width);
  });
  const fractions = steps.map(({ fraction }) => fraction);
  expect(fractions).toEqual([...fractions].sort((one, other) => one - other));
  expect(fractions.at(-1)).toBeLessThan(1);
  expect([...new Set(steps.map(({ stage }) => stage))]).toEqual([
    "Start",
    "Global placement",
    "Legalisation",
    "Terminals",
    "Detailed placement",
    "Check",
  ]);
  const withTerminals = steps.filter(({ stage }) => stage === "Terminals").at(-1);
  expect(withTerminals?.snapshot().terminalX?.some((x) => x > 0)).toBe(true);
  expect(steps.every(({ hpwl }) => hpwl > 0)).toBe(true);
  expect(breadths[0]).toBeLessThan(0.1);
  expect(breadths.at(-1)).toBeGreaterThan(0.7);
  expect(result.score).toEqual({ ...scoreRows(sample, result), legal: true, hpwl: steps.at(-1)?.hpwl });
  expect(steps.at(-1)?.snapshot().terminalX).toEqual(result.terminalX);
});

test("the result is the same with workers, and stopping the job abandons them", async () => {
  const rowsCase = readRowsCase(rowsSampleFile({ size: 1000 }));
  let started = 0;
  const pool: TaskPool = {
    start(name, input) {
      started++;
      return { output: Promise.resolve(runTaskByName(name, structuredClone(input))), abandon() {} };
    },
    listen: () => Promise.resolve(),
  };
  expect(await finishAsync(rowsJob(rowsCase, fast, pool))).toEqual(placeRows(rowsCase, fast));
  expect(started).toBeGreaterThan(0);

  let busy = 0;
  const stuck: TaskPool = {
    ...pool,
    start() {
      busy++;
      return { output: new Promise(() => {}), abandon: () => (busy -= 1) };
    },
  };
  const job = rowsJob(rowsCase, fast, stuck);
  for (const step of job) if (busy > 0 || step.stage === "Check") break;
  expect([busy, job.next().done]).toEqual([0, true]);
});

test("tight and odd cases end legal", () => {
  const odd = [plainCase([], []), plainCase([10], [[0], [0, 0]]), plainCase([100, 3], [[0, 1]], [{ rowCount: 2 }])];
  const tight = Array.from({ length: 12 }, (_, seed) => tightCase(seed, 2, 16, 0));
  for (const rowsCase of [...odd, ...tight])
    expect(scoreRows(rowsCase, placeRows(rowsCase, fast)).violations).toEqual([]);
});

test("a start is the first picture, and is left as it was", () => {
  const start = centresOf(sample, placeRows(sample, fast));
  const copy = structuredClone(start);
  const [first] = rowsJob(sample, { start });
  expect(first.snapshot().x).toEqual(new Float32Array(start.x));
  expect(placeRows(sample, { ...fast, start }).score.legal).toBe(true);
  expect(start).toEqual(copy);
});

test("bad options are named", () => {
  const start = randomSpread(sample, 1);
  expect(() => placeRows(sample, { seed: -1 })).toThrow(/^seed must be/);
  expect(() => placeRows(sample, { start: { ...start, y: new Float64Array(3) } })).toThrow("y for 150 cells, not 3");
  expect(() => placeRows(sample, { start: { ...start, x: start.x.map(() => NaN) } })).toThrow("NaN as its x");
  expect(() => placeRows(sample, { start: { ...start, die: start.die.map(() => 2) } })).toThrow("2 as its die");
});
