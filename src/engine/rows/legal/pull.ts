import type { RowsSpread } from "../case.ts";
import { type DieLedger, LARGEST_NET } from "./die-ledger.ts";

/** How long one cell's wires would be at each place it might take, with the other cells where they now are. */
export class Pull {
  private readonly ledger: DieLedger;
  /** The centres of the cells: on their rows once they have one, and until then as they were spread. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** For each net of the cell: the left, right, lower and upper bound within which its centre adds no wire. */
  private readonly bounds: number[] = [];

  constructor(ledger: DieLedger, spread: RowsSpread) {
    this.ledger = ledger;
    this.x = Float64Array.from(spread.x);
    this.y = Float64Array.from(spread.y);
  }

  /** Measures the nets of a cell, as it would be on `die`, for `at`. O(pins of its nets). */
  survey(cell: number, die: number): void {
    const { netsOf, rowsCase } = this.ledger;
    const { start, items } = rowsCase.pins;
    this.bounds.length = 0;
    for (let at = netsOf.start[cell]; at < netsOf.start[cell + 1]; at++) {
      const net = netsOf.items[at];
      if (start[net + 1] - start[net] > LARGEST_NET) continue;
      let left = Infinity;
      let right = -Infinity;
      let low = Infinity;
      let high = -Infinity;
      let ownX = 0;
      let ownY = 0;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const other = items[pin];
        const { pinX, pinY, widths, heights } = rowsCase.dies[other === cell ? die : this.ledger.die[other]];
        const offsetX = pinX[pin] - widths[other] / 2;
        const offsetY = pinY[pin] - heights[other] / 2;
        if (other === cell) {
          ownX = offsetX;
          ownY = offsetY;
          continue;
        }
        left = Math.min(left, this.x[other] + offsetX);
        right = Math.max(right, this.x[other] + offsetX);
        low = Math.min(low, this.y[other] + offsetY);
        high = Math.max(high, this.y[other] + offsetY);
      }
      if (left <= right) this.bounds.push(left - ownX, right - ownX, low - ownY, high - ownY);
    }
  }

  /** The wire that the surveyed cell adds with its centre at (x, y). O(its nets). */
  at(x: number, y: number): number {
    const { bounds } = this;
    let wire = 0;
    for (let at = 0; at < bounds.length; at += 4) {
      wire += Math.max(0, bounds[at] - x, x - bounds[at + 1]) + Math.max(0, bounds[at + 2] - y, y - bounds[at + 3]);
    }
    return wire;
  }

  /** Notes the centre that a cell has been given on its row. */
  settle(cell: number, x: number, y: number): void {
    this.x[cell] = x;
    this.y[cell] = y;
  }
}
