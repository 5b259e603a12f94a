import type { Job } from "../../jobs/job.ts";
import { followFirstTask, type Task, type TaskPool } from "../../jobs/task.ts";
import { exp, pow } from "../../numeric/portable-math.ts";
import { hash32 } from "../../numeric/random.ts";
import type { RowsCase, RowsProgress, RowsSpread } from "../case.ts";
import { Descent } from "./descent.ts";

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
  const inputs = Array.from({ length: start ? 1 : attempts }, (_, index) => ({
    rowsCase,
    seed: hash32(seed) + index,
    steps,
    start,
  }));
  const outcomes = yield* followFirstTask(spreadAttempt, inputs, pool);
  return outcomes.reduce((best, outcome) => (outcome.hpwl < best.hpwl ? outcome : best)).spread;
}

function* attempt({ rowsCase, seed, steps, start }: Attempt): Job<RowsProgress, Outcome> {
  const descent = new Descent(rowsCase, seed, start);
  const { density, depths } = descent;
  const { binWidth, binHeight } = density.grid;
  const cellSide = Math.sqrt(depths.goals.reduce((sum, goal) => sum + goal) / rowsCase.cellNames.length);
  const bin = Math.max(cellSide, Math.sqrt(binWidth * binHeight));
  const smoothingAt = (overflow: number): number => bin * 0.5 * pow(60, (overflow - 0.1) / 0.9);
  let fraction = 0;
  const snapshot = (): ReturnType<Descent["snapshot"]> => descent.snapshot();
  function* shown<Result>(work: Generator<void, Result>): Job<RowsProgress, Result> {
    for (;;) {
      const piece = work.next();
      if (piece.done) return piece.value;
      yield { fraction, stage: "Spreading", hpwl: descent.hpwl, overflow: density.overflow, snapshot };
    }
  }
  let choosing = rowsCase.dies.length > 1 && !start;
  const reach = 3 * cellSide;
  descent.screening = choosing ? 1 / (reach * reach) : 0;
  descent.smoothing = smoothingAt(start ? 0.3 : 1);
  descent.weight = (yield* shown(descent.matchingWeight())) * (start ? 0.3 : 0.3);
  let level = start ? 0.3 : 1;
  const growth = exp(11 / steps);
  for (let step = 0; step < 2 * steps; step++) {
    yield* shown(descent.step());
    const overflow = choosing ? density.pooledOverflow : density.overflow;
    level = Math.min(level, level + 0.2 * (overflow - level));
    descent.smoothing = smoothingAt(level);
    descent.weight *= level > 0.9 ? growth * growth * growth : growth;
    fraction = Math.max(fraction, Math.min(1, step / steps));
    const temperature = Math.max(0, Math.min(1, (level - 0.4) / (0.8 - 0.4)));
    if (choosing) {
      if (step % 2 === 0) descent.stepDepths(temperature);
      if (level < 0.2 || step > 1.5 * steps) {
        choosing = false;
        descent.roundDepths();
      }
    } else descent.screening *= 0.95;
    if (!choosing && overflow < 0.07) break;
  }
  if (choosing) descent.roundDepths();
  return { spread: descent.spread(), hpwl: descent.hpwl };
}
