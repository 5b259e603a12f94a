import type { RowsDie } from "../case.ts";

/**
 * A row as in Abacus (Spindler, Schlichtmann and Johannes, ISPD 2008). Cells are added from left to right and keep that
 * order. Those that touch form a cluster, which sits where the sum of its cells' squared displacements is least.
 */
export class AbacusRow {
  readonly die: number;
  readonly y: number;
  readonly length: number;
  readonly cells: number[] = [];
  used = 0;
  /** The centre that the cell last tried or added would have. */
  landing = 0;
  private readonly left: number;
  private readonly widths: Int32Array;
  private readonly clusters: Cluster[] = [];

  constructor({ rowX, rowY, rowHeight, rowLength, widths }: RowsDie, die: number, index: number) {
    this.die = die;
    this.y = rowY + index * rowHeight;
    this.left = rowX;
    this.length = rowLength;
    this.widths = widths;
  }

  /** How much the row's sum of squared displacements would grow with a cell that wants its left edge at `wish`. */
  trial(cell: number, wish: number): number {
    return this.collapse(cell, wish, false);
  }

  add(cell: number, wish: number): void {
    this.collapse(cell, wish, true);
    this.cells.push(cell);
    this.used += this.widths[cell];
  }

  /** Writes the lower left corner of each of its cells. The row must not be overfull. */
  write(x: Int32Array, y: Int32Array): void {
    let next = 0;
    for (const cluster of this.clusters) {
      let edge = cluster.x;
      for (const cell of this.cells.slice(next, next + cluster.count)) {
        x[cell] = edge;
        y[cell] = this.y;
        edge += this.widths[cell];
      }
      next += cluster.count;
    }
  }

  /** Merges a new cell with the clusters that it runs into. O(1), amortised over the cells that are added. */
  private collapse(cell: number, wish: number, keep: boolean): number {
    const { clusters, left, length } = this;
    let count = 1;
    let width = this.widths[cell];
    let mean = wish;
    let scatter = 0;
    let replaced = 0;
    for (let below = clusters.length - 1; ; below--) {
      const x = Math.max(left, Math.min(left + length - width, Math.round(mean)));
      if (below < 0 || clusters[below].x + clusters[below].width <= x) {
        const cost = scatter + count * (x - mean) * (x - mean);
        this.landing = x + width - this.widths[cell] / 2;
        if (keep) clusters.splice(below + 1, Infinity, { x, count, width, mean, scatter, cost });
        return cost - replaced;
      }
      const before = clusters[below];
      const apart = mean - before.width - before.mean;
      const share = count / (count + before.count);
      scatter += before.scatter + apart * apart * before.count * share;
      mean = before.mean + apart * share;
      count += before.count;
      width += before.width;
      replaced += before.cost;
    }
  }
}

interface Cluster {
  readonly x: number;
  readonly count: number;
  readonly width: number;
  /** Each cell wishes the cluster's left edge somewhere. This is the mean of those places. */
  readonly mean: number;
  /** The sum of their squared distances from the mean. */
  readonly scatter: number;
  /** The sum of their squared distances from `x`. */
  readonly cost: number;
}
