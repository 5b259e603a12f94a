// The steps of one descent follow its level: the overflow, made smooth and never rising. The level is high while
// the cells are in a heap, and falls as they spread.
import { exp, pow } from "../../numeric/portable-math.ts";
import type { RowsCase, RowsSpread } from "../case.ts";
import { Descent } from "./descent.ts";

/** The side of a bin, in typical cells, once the level is under `from`. Coarse grids are quicker while cells are heaped. */
const GRIDS = [
  { from: 1, side: 2.4 },
  { from: 0.55, side: 1.2 },
  { from: 0.25, side: 0.6 },
];
/** The level that a given start is loosened to. Cells can pass their neighbours, but groups stay where they are. */
const START_LEVEL = 0.4;
/** Below this overflow, legalising costs less wire than more spreading would. */
const LAST_OVERFLOW = 0.11;

/** Depths begin to move at the first level, have cooled by the second, and are rounded at the third. */
const HOT_LEVEL = 0.65;
const COLD_LEVEL = 0.35;
const ROUNDING_LEVEL = 0.2;
/** The most that cells are drawn to their rows. More would stop them from leaving a row that is too full. */
const ROW_PULL = 0.15;

/** The settings of one descent. */
export interface DescentSettings {
  readonly seed: number;
  /** It takes about this many steps, and never more than twice as many. */
  readonly steps: number;
  /** How hard the field pushes at first, as a share of how hard the nets pull. */
  readonly firstPush: number;
  readonly start?: RowsSpread;
}

/**
 * One descent from a heap of cells to a placement that is nearly legal. The density penalty grows at every step, and all
 * else follows the level, which is the overflow made smooth and never rising. As the level falls, the wirelength
 * sharpens, the grid gets finer, depths cool and are rounded, and at last cells are drawn to their rows.
 */
export class Schedule {
  readonly descent: Descent;
  /** From 0 to 1. */
  fraction = 0;
  private readonly steps: number;
  private readonly firstPush: number;
  private readonly hasStart: boolean;
  private level: number;
  private grid = 0;
  /** Whether depths are still free. */
  private choosing: boolean;
  /** The least that wirelength and overflow have come to together, since the dies were chosen. */
  private leastCost = Infinity;

  constructor(rowsCase: RowsCase, { seed, steps, firstPush, start }: DescentSettings) {
    this.firstPush = firstPush;
    this.steps = steps;
    this.hasStart = start !== undefined;
    this.level = start ? START_LEVEL : 1;
    this.grid = start ? 1 : 0;
    this.choosing = rowsCase.dies.length > 1 && !start;
    this.descent = new Descent(rowsCase, seed, GRIDS[this.grid].side, start);
  }

  /** Runs to the end, and yields between pieces of the work. */
  *run(): Generator<void, void> {
    const { descent, steps, hasStart } = this;
    const { cellSide } = descent.depths;
    const firstLevel = this.level;
    // While they choose their dies, cells feel the crowd on both dies alike from a few cells away.
    const reach = 4 * cellSide;
    descent.screening = this.choosing ? 1 / (reach * reach) : 0;
    this.followLevel();
    descent.weight = hasStart
      ? 0.03 / (cellSide * cellSide * cellSide)
      : this.firstPush * (yield* descent.matchingWeight());
    for (let step = 0; step < 2 * steps; step++) {
      yield* descent.step();
      // A start may have no overflow to begin with, so its wires are given time to draw it together.
      if (hasStart && step < steps / 5) continue;
      const overflow = this.choosing ? descent.density.pooledOverflow : descent.density.overflow;
      this.level += 0.2 * Math.min(0, overflow - this.level);
      const spread = (firstLevel - this.level) / (firstLevel - LAST_OVERFLOW);
      this.fraction = (Math.min(1, step / steps) * 2 + Math.min(1, spread)) / 3;
      if (this.choosing) this.chooseDies(step);
      else if (this.isSettled()) return;
      else this.tighten();
      // The arrangement is decided while the level is high, so that is where the penalty grows most slowly.
      descent.weight *= exp((this.level > 0.7 ? 8 : this.level > COLD_LEVEL ? 13.4 : 18) / steps);
      this.followLevel();
    }
  }

  private followLevel(): void {
    const { descent, level } = this;
    descent.smoothing = 0.5 * descent.depths.cellSide * pow(35, (level - 0.1) / 0.9);
    if (this.grid + 1 < GRIDS.length && level < GRIDS[this.grid + 1].from) {
      this.grid++;
      descent.regrid(GRIDS[this.grid].side);
    }
  }

  private chooseDies(step: number): void {
    const { descent, level } = this;
    // Where overflow never falls far, as in a case of a few cells, the dies are chosen in the time that is left.
    const isLate = step > 1.5 * this.steps;
    const temperature = isLate ? 0 : Math.max(0, (level - COLD_LEVEL) / (HOT_LEVEL - COLD_LEVEL));
    if (temperature < 1 && step % 2 === 0) descent.stepDepths(temperature);
    if (level < ROUNDING_LEVEL || step > 1.7 * this.steps) {
      descent.roundDepths();
      this.choosing = false;
    }
  }

  /** Parts the dies' fields, and draws the cells to their rows, a little more at each step. */
  private tighten(): void {
    const { descent } = this;
    descent.screening *= 0.95;
    if (this.level < ROUNDING_LEVEL)
      descent.rowPull = Math.min(ROW_PULL, descent.rowPull + (ROW_PULL * 16) / this.steps);
  }

  /** Whether overflow is low enough, or falls too slowly to be worth the wire that it costs. */
  private isSettled(): boolean {
    const { hpwl, density } = this.descent;
    if (this.grid + 1 < GRIDS.length || this.level > ROUNDING_LEVEL) return false;
    const cost = hpwl * (1 + density.overflow);
    this.leastCost = Math.min(this.leastCost, cost);
    return this.descent.rowPull >= ROW_PULL && (density.overflow < LAST_OVERFLOW || cost > 1.02 * this.leastCost);
  }
}
