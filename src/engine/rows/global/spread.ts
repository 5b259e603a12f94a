import type { Job } from "../../jobs/job.ts";
import { followFirstTask, type Task, type TaskPool } from "../../jobs/task.ts";
import { clamp } from "../../numeric/clamp.ts";
import { pow } from "../../numeric/portable-math.ts";
import { hash32 } from "../../numeric/random.ts";
import type { RowsCase, RowsProgress, RowsSnapshot, RowsSpread } from "../case.ts";
import { renumber } from "./renumber.ts";
import { Schedule, type DescentSettings } from "./schedule.ts";

/** How to run the global stage. */
export interface SpreadSettings {
  readonly seed: number;
  /** The amount of work, to which time is about proportional. 1 is the default effort. */
  readonly work: number;
  /** Positions and dies to begin from, instead of a clump. Their arrangement is kept, and one attempt is made. */
  readonly start?: RowsSpread;
}

/**
 * The `firstPush` of each attempt. A gentle start is the best on average, but settles into the same arrangement from
 * most seeds, so later attempts start harder.
 */
const FIRST_PUSHES = [0.15, 0.25, 0.4, 0.4, 0.6, 0.6];

interface Attempt extends DescentSettings {
  readonly rowsCase: RowsCase;
  /** For each cell of `rowsCase`, which is renumbered, the number that the caller knows it by. */
  readonly cells: Int32Array;
}

interface Outcome {
  readonly spread: RowsSpread;
  readonly hpwl: number;
}

/** One run of the global stage, for a pool. */
export const spreadAttempt: Task<Attempt, Outcome, RowsProgress> = { name: "spread-cells", run: attempt };

/**
 * The global stage: gives each cell a die and a position at which cells hardly overlap and wires are short.
 * Several attempts may be made, and the one with the least wire is kept. The result never depends on the pool.
 */
export function* spreadCells(
  rowsCase: RowsCase,
  settings: SpreadSettings,
  pool?: TaskPool,
): Job<RowsProgress, RowsSpread> {
  const { seed, start, work } = settings;
  const cellCount = rowsCase.cellNames.length;
  if (cellCount === 0) return { x: new Float64Array(), y: new Float64Array(), die: new Uint8Array() };
  // A large case gains most from a slow descent, and a small one from the best of several.
  // Attempts come in pairs, for two cores.
  const steps = Math.round(Math.max(100, work * Math.min(2000, 60 * pow(cellCount, 1 / 3))));
  const attempts = start || work < 1 || cellCount < 100 ? 1 : 2 * Math.round(clamp(8000 / cellCount, 1, 3));
  const common = { ...renumber(rowsCase), steps, start };
  const inputs = FIRST_PUSHES.slice(0, attempts).map((firstPush, index) => ({
    ...common,
    firstPush,
    seed: hash32(seed) + index,
  }));
  const outcomes = yield* followFirstTask(spreadAttempt, inputs, pool);
  return outcomes.reduce((best, outcome) => (outcome.hpwl < best.hpwl ? outcome : best)).spread;
}

function* attempt({ rowsCase, cells, start, ...settings }: Attempt): Job<RowsProgress, Outcome> {
  const from = start && { x: picked(start.x, cells), y: picked(start.y, cells), die: picked(start.die, cells) };
  const schedule = new Schedule(rowsCase, { ...settings, start: from });
  const { descent } = schedule;
  const numbers = new Int32Array(cells.length);
  cells.forEach((cell, number) => (numbers[cell] = number));
  const spread = (): RowsSpread => {
    const { x, y, die } = descent.spread();
    return { x: picked(x, numbers), y: picked(y, numbers), die: picked(die, numbers) };
  };
  const snapshot = (): RowsSnapshot => {
    const { x, y } = spread();
    return {
      x: Float32Array.from(x),
      y: Float32Array.from(y),
      depth: Float32Array.from(picked(descent.depths.values, numbers)),
    };
  };
  for (const work = schedule.run(); !work.next().done;) {
    const { overflow } = descent.density;
    yield { fraction: schedule.fraction, stage: "Global placement", hpwl: descent.hpwl, overflow, snapshot };
  }
  return { spread: spread(), hpwl: descent.hpwl };
}

/** The values at some indices, in an array of the same kind. */
function picked<Values extends Float64Array | Uint8Array>(values: Values, at: Int32Array): Values {
  return values.map((_, index) => values[at[index]]) as Values;
}
