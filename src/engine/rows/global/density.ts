import type { Random } from "../../numeric/random.ts";
import type { RowsCase, RowsDie } from "../case.ts";
import { DieCharges } from "./charges.ts";
import { PoissonSolver, type BinGrid } from "./poisson.ts";

/** How full the rows are packed where there are cells. The little that is left makes legalising much cheaper. */
const TARGET_DENSITY = 0.96;

/**
 * ePlace's density penalty, for one die or two. Cells are charges that repel. Each die's spare room is taken up by
 * fillers, charges with no nets, so that cells pack tightly instead of spreading over the whole die. Bodies are
 * numbered cells first, then each die's fillers.
 *
 * With two dies the sum of their densities and the difference are solved apart. Screening the difference lets a
 * cell feel the crowd on both dies, as it would in a shallow 3D field. Without it each die has a field of its own.
 */
export class Density {
  readonly grid: BinGrid;
  readonly bodyCount: number;
  /** For each die, the share of each body that is on it. */
  readonly shares: Float64Array[];
  readonly charges: DieCharges[];
  /** By bin, the potential of the top die's density less the bottom one's. */
  readonly difference: Float64Array;
  /** The share of the cells' area that is over the capacity of its bin. */
  overflow = 1;
  /** The same, if the dies could lend each other room. */
  pooledOverflow = 1;
  private readonly dies: readonly RowsDie[];
  private readonly cellCount: number;
  /** Where each die's fillers begin among the bodies, and where the last end. */
  private readonly fillerStart: number[];
  /** For each die, the share of each bin that is not on a row. */
  private readonly blocked: Float64Array[];
  private readonly solver: PoissonSolver;

  /**
   * `loads` is about how much area the cells will take on each die, and `binSide` how large bins should be, in typical
   * cells. The fillers do not depend on `binSide`, so a finer grid can take over from a coarser one.
   */
  constructor({ dies, cellNames }: RowsCase, loads: readonly number[], binSide: number) {
    const cellCount = cellNames.length;
    const cellArea = loads.reduce((sum, load) => sum + load) / cellCount;
    this.dies = dies;
    this.cellCount = cellCount;
    this.grid = gridOver(dies, Math.sqrt(cellArea) * binSide, cellCount);
    this.solver = new PoissonSolver(this.grid);
    this.blocked = dies.map((die) => blockedShares(this.grid, die));
    this.difference = new Float64Array(this.grid.columns * this.grid.rows);

    const room = dies.reduce((sum, die) => sum + rowArea(die), 0);
    const fillerArea = Math.max(cellArea * 1.2, room / Math.max(4096, 3 * cellCount));
    this.fillerStart = [cellCount];
    dies.forEach((die, index) => {
      const spare = Math.max(0, rowArea(die) - loads[index]);
      this.fillerStart.push(this.fillerStart[index] + Math.ceil(spare / fillerArea));
    });
    this.bodyCount = this.fillerStart[dies.length];
    this.shares = dies.map(() => new Float64Array(this.bodyCount));
    this.charges = dies.map((die) => {
      const widths = new Float64Array(this.bodyCount).fill(Math.sqrt(fillerArea));
      const heights = widths.slice().fill(die.rowHeight, 0, cellCount);
      widths.set(die.widths);
      return new DieCharges(this.grid, widths, heights);
    });
  }

  /** Shares the cells between the dies, and sizes the fillers' charges to the room that is left. */
  setDepths(depths: Float64Array): void {
    this.dies.forEach((die, index) => {
      const shares = this.shares[index];
      const { areas } = this.charges[index];
      let spare = rowArea(die) * TARGET_DENSITY;
      for (let cell = 0; cell < this.cellCount; cell++) {
        shares[cell] = index === 0 ? 1 - depths[cell] : depths[cell];
        spare -= shares[cell] * areas[cell];
      }
      const from = this.fillerStart[index];
      const to = this.fillerStart[index + 1];
      if (to > from) shares.fill(Math.max(0, spare) / ((to - from) * areas[from]), from, to);
    });
  }

  /** Puts the fillers down at random, but where the cells at `positions` leave room. */
  scatterFillers(positions: Float64Array, random: Random): void {
    const { left, bottom, columns, rows, binWidth, binHeight } = this.grid;
    this.depositCells(positions);
    this.charges.forEach(({ values }, die) => {
      for (let body = this.fillerStart[die]; body < this.fillerStart[die + 1]; body++) {
        let bin = random.below(columns * rows);
        for (let tries = 0; tries < 20 && random.fraction() < values[bin]; tries++) bin = random.below(columns * rows);
        positions[2 * body] = left + ((bin % columns) + random.fraction()) * binWidth;
        positions[2 * body + 1] = bottom + (Math.floor(bin / columns) + random.fraction()) * binHeight;
      }
    });
  }

  /** Measures the overflow and finds each die's field. It yields between pieces of the work. */
  *solve(positions: Float64Array, screening: number): Generator<void, void> {
    const { charges, difference, solver } = this;
    this.depositCells(positions);
    this.measureOverflow();
    charges.forEach((die, index) =>
      die.deposit(positions, this.shares[index], this.fillerStart[index], this.fillerStart[index + 1]),
    );
    yield;
    const lower = charges[0].values;
    if (charges.length === 1) solver.solve(lower, 0);
    else {
      const upper = charges[1].values;
      for (let bin = 0; bin < lower.length; bin++) {
        difference[bin] = upper[bin] - lower[bin];
        lower[bin] += upper[bin];
      }
      solver.solve(lower, 0);
      yield;
      solver.solve(difference, screening);
      for (let bin = 0; bin < lower.length; bin++) {
        upper[bin] = (lower[bin] + difference[bin]) / 2;
        lower[bin] = (lower[bin] - difference[bin]) / 2;
      }
    }
    for (const die of charges) die.differentiate();
  }

  /** Adds `weight` times the gradient of the energy in the field that was last solved. */
  addGradient(positions: Float64Array, weight: number, gradient: Float64Array): void {
    this.charges.forEach((die, index) => die.push(positions, this.shares[index], weight, gradient));
  }

  /** About how many cells lie on top of each other where there are any, on each die. */
  overlapDepth(): number {
    return 1 / Math.max(0.05, 1 - this.pooledOverflow);
  }

  private depositCells(positions: Float64Array): void {
    this.charges.forEach((die, index) => {
      die.values.set(this.blocked[index]);
      die.deposit(positions, this.shares[index], 0, this.cellCount);
    });
  }

  private measureOverflow(): void {
    const last = this.charges.length - 1;
    const lower = this.charges[0].values;
    const upper = this.charges[last].values;
    const lowerBlocked = this.blocked[0];
    const upperBlocked = this.blocked[last];
    let total = 0;
    let over = 0;
    let pooled = 0;
    // A lone die is counted twice over, which leaves the shares as they are.
    for (let bin = 0; bin < lower.length; bin++) {
      const below = lower[bin] - 1;
      const above = upper[bin] - 1;
      total += lower[bin] + upper[bin] - lowerBlocked[bin] - upperBlocked[bin];
      over += below + Math.abs(below) + above + Math.abs(above);
      pooled += below + above + Math.abs(below + above);
    }
    this.overflow = total > 0 ? over / 2 / total : 0;
    this.pooledOverflow = total > 0 ? pooled / 2 / total : 0;
  }
}

/** The area of all of a die's rows. */
export function rowArea(die: RowsDie): number {
  return die.rowLength * die.rowHeight * die.rowCount;
}

/** A grid over the rows of every die, with bins of about `side`, unless that would be many bins for each cell. */
function gridOver(dies: readonly RowsDie[], side: number, cellCount: number): BinGrid {
  const left = Math.min(...dies.map((die) => die.rowX));
  const bottom = Math.min(...dies.map((die) => die.rowY));
  const width = Math.max(...dies.map((die) => die.rowX + die.rowLength)) - left;
  const height = Math.max(...dies.map((die) => die.rowY + die.rowHeight * die.rowCount)) - bottom;
  const mostBins = Math.max(4096, 8 * cellCount);
  const step = Math.max(side, Math.sqrt((width * height) / mostBins), (4 * Math.max(width, height)) / mostBins);
  const columns = quickSize(width / step);
  const rows = quickSize(height / step);
  return { left, bottom, columns, rows, binWidth: width / columns, binHeight: height / rows };
}

/** A count near `wanted` that the cosine transform is quick for: a power of two, or three times one. */
function quickSize(wanted: number): number {
  let size = 4;
  while (size * 1.75 < wanted) size *= 2;
  return size * 1.22 < wanted ? size * 1.5 : size;
}

function blockedShares({ left, bottom, columns, rows, binWidth, binHeight }: BinGrid, die: RowsDie): Float64Array {
  const covered = (bin: number, from: number, length: number): number =>
    Math.max(0, Math.min(bin + 1, from + length) - Math.max(bin, from));
  return new Float64Array(columns * rows).map(
    (_, bin) =>
      1 -
      covered(bin % columns, (die.rowX - left) / binWidth, die.rowLength / binWidth) *
        covered(Math.floor(bin / columns), (die.rowY - bottom) / binHeight, (die.rowHeight * die.rowCount) / binHeight),
  );
}
