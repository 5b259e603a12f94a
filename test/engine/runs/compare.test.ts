import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  buildSample,
  createDesign,
  evaluatePlacement,
  type Grid,
  place,
  type PlaceOptions,
} from "../../../src/engine/index.ts";
import {
  comparisonNotes,
  differenceMap,
  divergingScale,
  histogram,
  hottestSlot,
  metricChanges,
  resample,
  sharedScale,
  type TemperatureMap,
  temperatureMap,
} from "../../../src/engine/runs/compare.ts";
import { isothermLevels, isotherms } from "../../../src/engine/runs/isotherms.ts";
import { createRun } from "../../../src/engine/runs/run.ts";

/** `value` is given each slot's centre. */
function mapOf(grid: Grid, value: (x: number, y: number, z: number) => number): TemperatureMap {
  const values: number[] = [];
  for (let z = 0; z < grid.z; z++)
    for (let y = 0; y < grid.y; y++) for (let x = 0; x < grid.x; x++) values.push(value(x + 0.5, y + 0.5, z));
  return { grid, values: Float64Array.from(values) };
}

const row = (...values: number[]) => mapOf({ x: values.length, y: 1, z: 1 }, (x) => values[x - 0.5]);

describe("maps", () => {
  test("resampling is the mean over a lattice that both grids divide", () => {
    const side = fc.integer({ min: 1, max: 7 });
    fc.assert(
      fc.property(
        side,
        side,
        side,
        side,
        fc.infiniteStream(fc.integer({ min: 300, max: 400 })),
        (x, y, toX, toY, stream) => {
          const map = mapOf({ x, y, z: 2 }, () => stream.next().value as number);
          const grid = { x: toX, y: toY, z: 2 };
          const sums = new Float64Array(toX * toY * 2);
          for (let z = 0; z < 2; z++)
            for (let j = 0; j < y * toY; j++)
              for (let i = 0; i < x * toX; i++)
                sums[(z * toY + Math.floor(j / y)) * toX + Math.floor(i / x)] +=
                  map.values[(z * y + Math.floor(j / toY)) * x + Math.floor(i / toX)];
          resample(map, grid).values.forEach((value, slot) => expect(value).toBeCloseTo(sums[slot] / (x * y), 9));
        },
      ),
      { seed: 5, numRuns: 60 },
    );
  });

  test("a difference is on the finer grid of each axis, and on the dies nearest the sink", () => {
    const baseline = mapOf({ x: 2, y: 1, z: 3 }, (x, _, z) => 300 + 2 * x + 10 * z);
    const other = mapOf({ x: 1, y: 2, z: 2 }, (_, y) => 300 + 8 * y);
    expect(differenceMap(baseline, other)).toEqual({
      grid: { x: 2, y: 2, z: 2 },
      values: Float64Array.of(3, 1, 11, 9, -7, -9, 1, -1),
    });
    expect(() => resample(other, baseline.grid)).toThrow("2 dies cannot be resampled to 3");
  });

  test("scales cover every map, and a diverging one is centred", () => {
    expect(sharedScale([row(310, 320), row(305, 312)])).toEqual([305, 320]);
    expect(divergingScale([row(-4, 1), row(2)])).toEqual([-4, 4]);
    expect(divergingScale([row(0)])).toEqual([0, 0]);
    expect(hottestSlot(row(1, 7, 7, 2))).toBe(1);
  });

  test("a histogram counts both ends of its scale, and a flat map", () => {
    expect([...histogram(row(0, 0.9, 1, 4), [0, 4], 4)]).toEqual([0.5, 0.25, 0, 0.25]);
    expect([...histogram(row(5, 5), [5, 5], 3)]).toEqual([0, 1, 0]);
  });
});

describe("isotherms", () => {
  test("levels are round, and inside the scale", () => {
    expect(isothermLevels([318.2, 330])).toEqual([320, 322, 324, 326, 328]);
    expect(isothermLevels([-0.35, 0.35])).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(isothermLevels([300, 300])).toEqual([]);
  });

  test("a ramp gives a straight line from edge to edge, and none along the edges", () => {
    const map = mapOf({ x: 8, y: 4, z: 2 }, (x, _, z) => 300 + z * x);
    const found = isotherms(map, 1, [200, 303.2, 400]);
    expect(found.map(({ level }) => level)).toEqual([303.2]);
    const points = found[0].lines.flat();
    for (const [x] of points) expect(x).toBeCloseTo(3.2, 6);
    expect([Math.min(...points.map(([, y]) => y)), Math.max(...points.map(([, y]) => y))]).toEqual([0, 4]);
  });

  test("a bowl gives a closed circle", () => {
    const [{ lines }] = isotherms(
      mapOf({ x: 16, y: 16, z: 1 }, (x, y) => (x - 7) ** 2 + (y - 9) ** 2),
      0,
      [25],
    );
    expect(lines).toHaveLength(1);
    expect(lines[0].at(-1)).toEqual(lines[0][0]);
    for (const [x, y] of lines[0]) expect(Math.hypot(x - 7, y - 9)).toBeCloseTo(5, 1);
  });
});

describe("runs", () => {
  const design = createDesign(buildSample("multiplier", 4));
  const runOf = (options: PlaceOptions = {}) => {
    const settings: PlaceOptions = { grid: "2x2x2", effort: "fast", ...options };
    return createRun({ design, settings, slots: place(design, settings).slots, createdAt: 0 });
  };

  test("a run's map is the evaluator's, under the run's own stack", () => {
    const run = runOf({ technology: { totalPowerW: 55 } });
    const { maps } = evaluatePlacement(design, { grid: run.settings.grid, slots: run.slots }, run.settings);
    expect(temperatureMap(run).values).toEqual(maps.temperature);
  });

  test("changes are signed, and relative only where that means something", () => {
    const { metrics } = runOf();
    const changes = metricChanges(
      { ...metrics, wirelength: 200, vias: 0, maxTemperature: 340, period: 9 },
      { ...metrics, wirelength: 220, vias: 3, maxTemperature: 335, period: null },
    );
    expect(Object.fromEntries(changes.map(({ key, change, relative }) => [key, [change, relative]]))).toMatchObject({
      wirelength: [20, 0.1],
      vias: [3, null],
      maxTemperature: [-5, null],
      period: [null, null],
    });
  });

  test("notes name what makes two runs unlike, and nothing else", () => {
    const baseline = runOf();
    expect(comparisonNotes(baseline, runOf({ method: "thermal", seed: 2 }))).toEqual([]);
    const other = { ...runOf({ grid: "3x1x3", viaCost: 5, technology: { dieWidthMm: 8 } }), circuitHash: "other" };
    expect(comparisonNotes(baseline, other).join(" ")).toMatch(
      /circuits differ.*onto 3x2.*2 and 3 dies.*cooling.*size.*3 and as 5/,
    );
  });
});
