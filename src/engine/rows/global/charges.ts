import type { BinGrid } from "./poisson.ts";

/**
 * The charges on one die, and the field that they make. A body is a cell or a filler: a rectangle whose charge is its
 * area, of which any share may lie on this die. Positions are centres, x then y for each body.
 * Depositing and pushing take time in proportion to the bins that the bodies cover.
 */
export class DieCharges {
  /** The share of each bin that is covered. The caller turns it into a potential, in place, before `differentiate`. */
  readonly values: Float64Array;
  readonly areas: Float64Array;
  private readonly grid: BinGrid;
  /** Half of each body's width and height, in bins. */
  private readonly halves: Float64Array;
  /** For each bin, the potential's slope in x and in y. */
  private readonly slopes: Float64Array;

  constructor(grid: BinGrid, widths: Float64Array, heights: Float64Array) {
    this.grid = grid;
    this.values = new Float64Array(grid.columns * grid.rows);
    this.slopes = new Float64Array(2 * this.values.length);
    this.areas = widths.map((width, body) => width * heights[body]);
    this.halves = new Float64Array(2 * widths.length);
    // A body smaller than a bin would feel no change as it moved inside one, so it is drawn out and made thinner.
    for (let body = 0; body < widths.length; body++) {
      this.halves[2 * body] = Math.min(Math.max(widths[body] / grid.binWidth, 1), grid.columns - MARGIN) / 2;
      this.halves[2 * body + 1] = Math.min(Math.max(heights[body] / grid.binHeight, 1), grid.rows - MARGIN) / 2;
    }
  }

  /** Adds the bodies from `from` up to `to` to the density. */
  deposit(positions: Float64Array, shares: Float64Array, from: number, to: number): void {
    const { values, halves, areas } = this;
    const { left, bottom, columns, rows, binWidth, binHeight } = this.grid;
    const perX = 1 / binWidth;
    const perY = 1 / binHeight;
    for (let body = from; body < to; body++) {
      if (shares[body] === 0) continue;
      const halfX = halves[2 * body];
      const halfY = halves[2 * body + 1];
      const x0 = lowEdge((positions[2 * body] - left) * perX, halfX, columns);
      const y0 = lowEdge((positions[2 * body + 1] - bottom) * perY, halfY, rows);
      const x1 = x0 + 2 * halfX;
      const y1 = y0 + 2 * halfY;
      const density = (shares[body] * areas[body] * perX * perY) / (4 * halfX * halfY);
      const first = x0 | 0;
      const last = x1 | 0;
      const firstPart = first + 1 - x0;
      const lastPart = x1 - last;
      for (let row = y0 | 0, low = y0; low < y1; low = ++row) {
        const amount = density * ((row + 1 < y1 ? row + 1 : y1) - low);
        const base = row * columns;
        values[base + first] += amount * firstPart;
        for (let column = first + 1; column < last; column++) values[base + column] += amount;
        values[base + last] += amount * lastPart;
      }
    }
  }

  /** Finds the slopes of the potential in `values`, by central differences. */
  differentiate(): void {
    const { values, slopes } = this;
    const { columns, rows, binWidth, binHeight } = this.grid;
    const perX = 0.5 / binWidth;
    const perY = 0.5 / binHeight;
    for (let row = 0; row < rows; row++) {
      const below = row > 0 ? columns : 0;
      const above = row < rows - 1 ? columns : 0;
      for (let column = 0, bin = row * columns; column < columns; column++, bin++) {
        slopes[2 * bin] = (values[column < columns - 1 ? bin + 1 : bin] - values[column > 0 ? bin - 1 : bin]) * perX;
        slopes[2 * bin + 1] = (values[bin + above] - values[bin - below]) * perY;
      }
    }
  }

  /** Adds to `gradient` each body's charge times the mean slope under it, times `weight`. */
  push(positions: Float64Array, shares: Float64Array, weight: number, gradient: Float64Array): void {
    const { slopes, halves, areas } = this;
    const { left, bottom, columns, rows, binWidth, binHeight } = this.grid;
    const perX = 1 / binWidth;
    const perY = 1 / binHeight;
    for (let body = 0; body < areas.length; body++) {
      if (shares[body] === 0) continue;
      const halfX = halves[2 * body];
      const halfY = halves[2 * body + 1];
      const x0 = lowEdge((positions[2 * body] - left) * perX, halfX, columns);
      const y0 = lowEdge((positions[2 * body + 1] - bottom) * perY, halfY, rows);
      const x1 = x0 + 2 * halfX;
      const y1 = y0 + 2 * halfY;
      const first = x0 | 0;
      const last = x1 | 0;
      const firstPart = first + 1 - x0;
      const lastPart = x1 - last;
      let sumX = 0;
      let sumY = 0;
      for (let row = y0 | 0, low = y0; low < y1; low = ++row) {
        const start = 2 * (row * columns + first);
        const end = 2 * (row * columns + last);
        let alongX = slopes[start] * firstPart + slopes[end] * lastPart;
        let alongY = slopes[start + 1] * firstPart + slopes[end + 1] * lastPart;
        for (let at = start + 2; at < end; at += 2) {
          alongX += slopes[at];
          alongY += slopes[at + 1];
        }
        const part = (row + 1 < y1 ? row + 1 : y1) - low;
        sumX += alongX * part;
        sumY += alongY * part;
      }
      const scale = (weight * shares[body] * areas[body]) / (4 * halfX * halfY);
      gradient[2 * body] += sumX * scale;
      gradient[2 * body + 1] += sumY * scale;
    }
  }
}

/** Bodies stay this share of a bin short of the grid's far edges, so that rounding never leaves the grid. */
const MARGIN = 1e-6;

/** The low edge of a body, in bins, once it has been slid inside the grid. */
function lowEdge(centre: number, half: number, bins: number): number {
  const most = bins - MARGIN - 2 * half;
  const edge = centre - half < most ? centre - half : most;
  return edge > 0 ? edge : 0;
}
