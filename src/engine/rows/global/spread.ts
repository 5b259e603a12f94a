import type { Job } from "../../jobs/job.ts";
import { followFirstTask, type Task, type TaskPool } from "../../jobs/task.ts";
import { exp, pow } from "../../numeric/portable-math.ts";
import { hash32 } from "../../numeric/random.ts";
import type { RowsCase, RowsProgress, RowsSnapshot, RowsSpread } from "../case.ts";
import { Descent } from "./descent.ts";
import { renumber } from "./renumber.ts";

/** How to run the global stage. */
export interface SpreadSettings {
  readonly seed: number;
  /** About how many steps of descent each attempt takes. Time is proportional to it. */
  readonly steps?: number;
  /** How many attempts are made from different seeds. The one with the least wire is kept. */
  readonly attempts?: number;
  /** Positions and dies to begin from, instead of a clump. Their arrangement is kept, and one attempt is made. */
  readonly start?: RowsSpread;
}

interface Attempt {
  readonly rowsCase: RowsCase;
  /** For each cell of `rowsCase`, which is renumbered, the number that the caller knows it by. */
  readonly cells: Int32Array;
  readonly seed: number;
  readonly steps: number;
  readonly start?: RowsSpread;
}

interface Outcome {
  readonly spread: RowsSpread;
  readonly hpwl: number;
}

/** One run of the global stage, for a pool. */
export const spreadAttempt: Task<Attempt, Outcome, RowsProgress> = { name: "spread-cells", run: attempt };

/**
 * The global stage: gives each cell a die and a position at which cells hardly overlap and wires are short.
 * The result depends on the seed, and never on the pool.
 */
export function* spreadCells(
  rowsCase: RowsCase,
  settings: SpreadSettings,
  pool?: TaskPool,
): Job<RowsProgress, RowsSpread> {
  const { seed, start, steps = 1000, attempts = 1 } = settings;
  if (rowsCase.cellNames.length === 0) return { x: new Float64Array(), y: new Float64Array(), die: new Uint8Array() };
  const common = { ...renumber(rowsCase), steps, start };
  const inputs = Array.from({ length: start ? 1 : attempts }, (_, index) => ({
    ...common,
    seed: hash32(seed) + index,
  }));
  const outcomes = yield* followFirstTask(spreadAttempt, inputs, pool);
  return outcomes.reduce((best, outcome) => (outcome.hpwl < best.hpwl ? outcome : best)).spread;
}

function* attempt({ rowsCase, cells, seed, steps, start }: Attempt): Job<RowsProgress, Outcome> {
  const descent = new Descent(
    rowsCase,
    seed,
    2.4,
    start && { x: picked(start.x, cells), y: picked(start.y, cells), die: picked(start.die, cells) },
  );
  const { depths } = descent;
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
      depth: Float32Array.from(picked(depths.values, numbers)),
    };
  };
  const cellSide = Math.sqrt(depths.goals.reduce((sum, goal) => sum + goal) / rowsCase.cellNames.length);
  const smoothingAt = (overflow: number): number => cellSide * 0.6 * pow(60, (overflow - 0.1) / 0.9);
  let fraction = 0;
  function* shown<Result>(work: Generator<void, Result>): Job<RowsProgress, Result> {
    for (;;) {
      const piece = work.next();
      if (piece.done) return piece.value;
      yield { fraction, stage: "Spreading", hpwl: descent.hpwl, overflow: descent.density.overflow, snapshot };
    }
  }
  let choosing = rowsCase.dies.length > 1 && !start;
  const reach = 4 * cellSide;
  descent.screening = choosing ? 1 / (reach * reach) : 0;
  descent.smoothing = smoothingAt(start ? 0.3 : 1);
  descent.weight = (yield* shown(descent.matchingWeight())) * (start ? 0.3 : 0.1);
  let level = start ? 0.3 : 1;
  let grid = 0;
  const growth = 13.4 / steps;
  for (let step = 0; step < 2 * steps; step++) {
    yield* shown(descent.step());
    const overflow = choosing ? descent.density.pooledOverflow : descent.density.overflow;
    level = Math.min(level, level + 0.2 * (overflow - level));
    descent.smoothing = smoothingAt(level);
    descent.weight *= exp(growth * (level > 0.7 ? 0.6 : level > 0.35 ? 1 : 2));
    fraction = Math.max(fraction, Math.min(1, step / steps));
    const temperature = Math.max(0, Math.min(1, (level - 0.4) / (0.8 - 0.4)));
    if (choosing) {
      if (temperature < 1 && step % 2 === 0) descent.stepDepths(temperature);
      if (level < 0.2 || step > 1.5 * steps) {
        choosing = false;
        descent.roundDepths();
      }
    } else descent.screening *= 0.95;
    if (!choosing && grid === 2 && overflow < 0.11) break;
    if (grid < 2 && level < [0.55, 0.25][grid]) descent.regrid([1.2, 0.6][grid++]);
    if (!choosing && level < 0.2) descent.rowPull = Math.min(0.15, descent.rowPull + (0.15 * 16) / steps);
  }
  if (choosing) descent.roundDepths();
  return { spread: spread(), hpwl: descent.hpwl };
}

/** The values at some indices, in an array of the same kind. */
function picked<Values extends Float64Array | Uint8Array>(values: Values, at: Int32Array): Values {
  return values.map((_, index) => values[at[index]]) as Values;
}
