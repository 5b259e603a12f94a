import { type RowsCase, terminalSites } from "../case.ts";
import { type AxisCosts, axisLoss, type Regions } from "./regions.ts";

/** Along one axis: where a terminal's centre may lie, and how far apart two centres keep. */
export interface AxisRoom {
  readonly first: number;
  readonly last: number;
  readonly pitch: number;
}

/** The room for terminals along x and along y. */
export function terminalRoom(rowsCase: RowsCase): readonly [AxisRoom, AxisRoom] {
  const { x, y, pitchX, pitchY } = terminalSites(rowsCase);
  return [
    { first: x, last: rowsCase.width - x, pitch: pitchX },
    { first: y, last: rowsCase.height - y, pitch: pitchY },
  ];
}

function placesAlong({ first, last, pitch }: AxisRoom): number {
  return Math.max(0, Math.floor((last - first) / pitch) + 1);
}

/** The most terminals that fit. */
export function siteCount(rowsCase: RowsCase): number {
  const { columns, rows } = terminalSites(rowsCase);
  return columns * rows;
}

/** A pitch that is tiny beside the die would make a grid too large to hold, so it is thinned to about this many sites. */
const MOST_SITES = 1 << 20;

/**
 * A grid of places where terminals keep their spacing, and which of them are free. Site `s` is in column
 * `s % xs.length`. A quadtree of counts leads a search past the parts that are full.
 */
export class Sites {
  readonly xs: Int32Array;
  readonly ys: Int32Array;
  /** What the site that `cheapestFree` last found costs. */
  foundLoss = 0;
  private found = -1;
  /** For each level, how many sites are taken in each square of 2^level by 2^level. */
  private readonly taken: Int32Array[] = [];
  private readonly axes: Regions["axes"];

  constructor(room: readonly [AxisRoom, AxisRoom], { nets, axes }: Regions) {
    const counts = room.map(placesAlong);
    while (counts[0] * counts[1] > Math.max(MOST_SITES, 4 * nets.length)) {
      const longer = counts[0] > counts[1] ? 0 : 1;
      counts[longer] = Math.ceil(counts[longer] / 2);
    }
    [this.xs, this.ys] = room.map(({ first, last }, axis) =>
      Int32Array.from(
        { length: counts[axis] },
        (_, at) => first + Math.floor((at * (last - first)) / Math.max(1, counts[axis] - 1)),
      ),
    );
    this.axes = axes;
    for (let level = 0; level === 0 || this.taken[level - 1].length > 1; level++) {
      this.taken.push(new Int32Array((((counts[0] - 1) >> level) + 1) * (((counts[1] - 1) >> level) + 1)));
    }
  }

  take(site: number): void {
    const columns = this.xs.length;
    const column = site % columns;
    const row = (site - column) / columns;
    for (let level = 0; level < this.taken.length; level++) {
      this.taken[level][(row >> level) * (((columns - 1) >> level) + 1) + (column >> level)]++;
    }
  }

  /** The free site where a terminal adds the least wire, by branch and bound. O(log sites) outside a crowd. */
  cheapestFree(terminal: number): number {
    this.found = -1;
    this.foundLoss = Infinity;
    this.search(terminal, this.taken.length - 1, 0, 0);
    return this.found;
  }

  private search(terminal: number, level: number, column: number, row: number): void {
    const { xs, ys, axes } = this;
    const left = column << level;
    const bottom = row << level;
    const right = Math.min(xs.length, left + (1 << level)) - 1;
    const top = Math.min(ys.length, bottom + (1 << level)) - 1;
    if (left > right || bottom > top) return;
    const taken = this.taken[level][row * (((xs.length - 1) >> level) + 1) + column];
    if (taken === (right - left + 1) * (top - bottom + 1)) return;
    const loss = leastLoss(axes[0], terminal, xs[left], xs[right]) + leastLoss(axes[1], terminal, ys[bottom], ys[top]);
    if (loss >= this.foundLoss) return;
    if (level === 0) {
      this.found = row * xs.length + column;
      this.foundLoss = loss;
      return;
    }
    // The quarter that is nearest the middle of the region goes first.
    const half = 1 << (level - 1);
    const east = axes[0].low[terminal] + axes[0].high[terminal] >= 2 * xs[Math.min(right, left + half)] ? 1 : 0;
    const north = axes[1].low[terminal] + axes[1].high[terminal] >= 2 * ys[Math.min(top, bottom + half)] ? 1 : 0;
    for (let quarter = 0; quarter < 4; quarter++) {
      this.search(terminal, level - 1, 2 * column + ((quarter & 1) ^ east), 2 * row + ((quarter >> 1) ^ north));
    }
  }
}

function leastLoss(costs: AxisCosts, terminal: number, from: number, to: number): number {
  return axisLoss(costs, terminal, Math.min(to, Math.max(from, costs.low[terminal])));
}
