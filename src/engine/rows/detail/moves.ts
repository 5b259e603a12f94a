import { log } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import { RowLayout, NO_ROOM } from "./layout.ts";
import type { Region } from "./region.ts";

/** How hot a region is annealed, and how far its cells may jump. */
export interface MoveSettings {
  /** A length: a move that adds this much is taken about one time in three. */
  readonly temperature: number;
  readonly range: number;
  /** Whether cells may change dies. */
  readonly crossing: boolean;
  readonly seed: number;
}

/** The most cells that a cell hops over in its own row. */
const LONGEST_HOP = 4;
/** The moves that are tried in one visit to a cell, and share one survey of its nets. */
const TRIES = 24;
/** Of 64 moves, this many are slides. */
const SLIDES = 3;
/** Of 8 moves, this many go to the other die. */
const CROSSINGS = 3;
/** Of 16 moves, this many are aimed at one of the cell's nets. */
const AIMED = 5;
/** The most cells that are added to the two runs of an exchange. */
const MOST_GROWTH = 6;

/** The moves of annealing on rows. Every move leads from one legal placement to another. */
export class Mover {
  readonly layout: RowLayout;
  private readonly region: Region;
  private readonly random: Random;
  private readonly range: number;
  private readonly crossing: boolean;
  /** Metropolis's rule, turned round: a move is taken if it adds no more than one of these, drawn beforehand. */
  private readonly thresholds: Int32Array;
  /** For each die a slope, and then for each an intercept, that turn a y into one more than its nearest row. */
  private readonly rowScale = new Float64Array(4);

  constructor(region: Region, { temperature, range, crossing, seed }: MoveSettings) {
    this.layout = new RowLayout(region);
    this.region = region;
    this.random = new Random(seed);
    this.range = Math.ceil(range);
    const [, bottomRows, rows] = region.firstRow;
    this.crossing = crossing && bottomRows > 0 && rows > bottomRows;
    for (let die = 0; die < 2; die++) {
      const first = region.firstRow[die];
      this.rowScale[die] = 1 / region.rowHeight[die];
      this.rowScale[2 + die] = first + 1.5 - (region.rowY[first] ?? 0) / region.rowHeight[die];
    }
    this.thresholds = new Int32Array(256).map((_, index) => -temperature * log((index + 0.5) / 256));
  }

  /** Tries `TRIES` moves of one cell. Each is linear in the pins of the nets of the few cells that it shifts. */
  visit(cell: number): void {
    const { layout, random } = this;
    const step = this.range / 32768;
    const { wires, dieOfRow } = layout;
    const { rowY, firstRow } = this.region;
    const { rowScale } = this;
    layout.survey(cell);
    for (let tries = TRIES; tries > 0; tries--) {
      // Two draws serve the whole try. `where` has the steps across and up, and `how` the threshold and the choices.
      const where = random.bits();
      const how = random.bits();
      const threshold = this.thresholds[how & 255];
      const from = layout.row[cell];
      const kind = (how >> 8) & 15;
      const across = ((where >> 16) * step) | 0;
      if (kind === 0 && where >>> 30 < SLIDES) {
        this.slide(cell, ((((where << 16) >> 16) * step) | 0) >> (1 + (where & 3)), threshold);
        continue;
      }
      // The target is near the cell, or near the closest place at which one of its nets is shortest.
      const die = this.crossing && ((how >> 12) & 7) < CROSSINGS ? 1 - dieOfRow[from] : dieOfRow[from];
      let x = layout.x[cell];
      let y = rowY[from];
      if (kind > 15 - AIMED) {
        x = wires.towardsNet(cell, die, 0, x, where & 255);
        y = wires.towardsNet(cell, die, 1, y, where & 255);
      }
      x += across;
      y += (((where << 16) >> 16) * step) | 0;
      const row = ((y * rowScale[die] + rowScale[2 + die]) | 0) - 1;
      if (row < firstRow[die] || row >= firstRow[die + 1]) continue;
      // An exchange that gains must gain for one of its cells by itself. So a target that is bad for this cell is
      // passed over: if the exchange is good all the same, another of its cells will propose it.
      if (wires.estimate(cell, x, rowY[row], die) - layout.costHere[cell] > threshold) continue;
      if (row === from) this.hop(cell, x, threshold);
      else this.exchange(cell, x, row, threshold, how >>> 15);
    }
  }

  /** Shifts a cell along its row, pushing the cells in its way. */
  private slide(cell: number, by: number, threshold: number): void {
    const { layout } = this;
    const x = layout.x[cell] + by;
    layout.begin();
    layout.plan(cell, x, layout.row[cell]);
    if (by === 0 || layout.estimate > threshold) return;
    const fits =
      by < 0 ? layout.pushLeft(layout.previous[cell], x) : layout.pushRight(layout.next[cell], x + layout.width[cell]);
    if (fits && layout.estimate <= threshold) layout.attempt(threshold);
  }

  /** Takes a cell past its neighbours towards `target`. They close up behind it, so this needs no free space. */
  private hop(cell: number, target: number, threshold: number): void {
    const { layout } = this;
    const { x, width, next, previous, cells } = layout;
    const row = layout.row[cell];
    const rightwards = target > x[cell];
    const onward = rightwards ? next : previous;
    const shift = rightwards
      ? x[cell] - x[next[cell]]
      : x[cell] + width[cell] - x[previous[cell]] - width[previous[cell]];
    let last = cell;
    layout.begin();
    for (let count = 0; count < LONGEST_HOP && onward[last] < cells; count++) {
      last = onward[last];
      layout.plan(last, x[last] + shift, row);
      if (rightwards ? x[last] + width[last] >= target + width[cell] : x[last] <= target) break;
    }
    if (last === cell) return;
    layout.plan(cell, rightwards ? x[last] + width[last] - width[cell] : x[last], row);
    if (layout.estimate > threshold) return;
    if (!layout.attempt(threshold)) return;
    layout.join(previous[cell], next[cell]);
    const before = rightwards ? last : previous[last];
    layout.join(cell, next[before]);
    layout.join(before, cell);
  }

  /**
   * Exchanges a run of cells around `cell` with a run, perhaps empty, at a target in another row. The runs grow until
   * each nearly fits the hole that the other leaves, and neighbours are pushed aside for the rest. `bits` are random.
   */
  private exchange(cell: number, target: number, rowB: number, threshold: number, bits: number): void {
    const { layout } = this;
    const { x, width, next, previous, cells, spareArea } = layout;
    const { widths, areas } = this.region;
    const rowA = layout.row[cell];
    const dieA = layout.dieOfRow[rowA];
    const dieB = layout.dieOfRow[rowB];
    // Run A lies between `beforeA` and `afterA`, and is `lengthA` long in the row that it goes to. So with run B.
    let beforeA = previous[cell];
    let afterA = next[cell];
    let lengthA = widths[2 * cell + dieB];
    const middle = target + (lengthA >> 1);
    let beforeB = layout.find(rowB, middle);
    let afterB = next[beforeB];
    let lengthB = 0;
    if (beforeB < cells && middle < x[beforeB] + width[beforeB] && (bits & 3) !== 0) {
      lengthB = widths[2 * beforeB + dieA];
      beforeB = previous[beforeB];
    }
    // A run may be too long for its hole by up to a quarter of the range before the hole is made to grow.
    const tolerance = ((bits >> 2) & 15) * (this.range / 64);
    let sides = bits >> 6;
    let lackA = 0;
    let lackB = 0;
    for (let grown = 0; ; grown++) {
      lackA = lengthB - (x[afterA] - x[beforeA] - width[beforeA]);
      lackB = lengthA - (x[afterB] - x[beforeB] - width[beforeB]);
      if ((lackA <= tolerance && lackB <= tolerance) || grown === MOST_GROWTH) break;
      const leftwards = (sides & 1) === 1;
      sides >>= 1;
      if (lackB > lackA) {
        const added = leftwards ? beforeB : afterB;
        if (added >= cells) break;
        lengthB += widths[2 * added + dieA];
        if (leftwards) beforeB = previous[added];
        else afterB = next[added];
      } else {
        const added = leftwards ? beforeA : afterA;
        if (added >= cells) break;
        lengthA += widths[2 * added + dieB];
        if (leftwards) beforeA = previous[added];
        else afterA = next[added];
      }
    }

    const firstA = next[beforeA];
    const firstB = next[beforeB];
    let takenA = 0;
    let takenB = 0;
    if (dieA !== dieB) {
      for (let node = firstA; node !== afterA; node = next[node]) {
        takenA -= areas[2 * node + dieA];
        takenB += areas[2 * node + dieB];
      }
      for (let node = firstB; node !== afterB; node = next[node]) {
        takenA += areas[2 * node + dieA];
        takenB -= areas[2 * node + dieB];
      }
      if (takenA > spareArea[dieA] || takenB > spareArea[dieB]) return;
    }

    const leftFirst = (bits & 65536) === 0;
    const startB = layout.makeRoom(beforeB, afterB, lengthA, target + x[firstA] - x[cell], leftFirst);
    if (startB === NO_ROOM) return;
    const startA = layout.makeRoom(beforeA, afterA, lengthB, x[firstA], leftFirst);
    if (startA === NO_ROOM) return;
    layout.begin();
    this.planRun(firstA, afterA, startB, rowB);
    this.planRun(firstB, afterB, startA, rowA);
    if (layout.estimate > threshold) return;
    layout.pushLeft(beforeB, startB);
    layout.pushRight(afterB, startB + lengthA);
    layout.pushLeft(beforeA, startA);
    layout.pushRight(afterA, startA + lengthB);
    if (layout.estimate > threshold) return;
    if (!layout.attempt(threshold)) return;

    spareArea[dieA] -= takenA;
    spareArea[dieB] -= takenB;
    const lastA = previous[afterA];
    const lastB = previous[afterB];
    layout.join(beforeB, firstA);
    layout.join(lastA, afterB);
    if (firstB === afterB) layout.join(beforeA, afterA);
    else {
      layout.join(beforeA, firstB);
      layout.join(lastB, afterA);
    }
  }

  /** Plans to put the cells from `first` up to `after` side by side in a row, from `start`. */
  private planRun(first: number, after: number, start: number, row: number): void {
    const { layout } = this;
    const die = layout.dieOfRow[row];
    for (let cell = first; cell !== after; cell = layout.next[cell]) {
      layout.plan(cell, start, row);
      start += this.region.widths[2 * cell + die];
    }
  }
}
