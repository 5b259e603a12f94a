import { rowCount } from "../../numeric/adjacency.ts";
import type { RowsCase, RowsPlacement } from "../case.ts";

/**
 * What each terminal costs along one axis. A cut net has a span of pins on each die, and its terminal stretches
 * whichever span it lies outside. So with the four ends in order, every place from `low` to `high` is equally good,
 * a step beyond costs 1, and a step beyond `farLow` or `farHigh` costs 2.
 */
export interface AxisCosts {
  readonly farLow: Float64Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly farHigh: Float64Array;
}

/** The cut nets, in order, and where each would like its terminal. Terminals are numbered as in `nets`. */
export interface Regions {
  readonly nets: Int32Array;
  /** For x, then for y. */
  readonly axes: readonly [AxisCosts, AxisCosts];
}

/** The wire that a terminal adds at `place`, over what it would at its best. */
export function axisLoss({ farLow, low, high, farHigh }: AxisCosts, terminal: number, place: number): number {
  if (place < low[terminal]) return low[terminal] - place + Math.max(0, farLow[terminal] - place);
  if (place > high[terminal]) return place - high[terminal] + Math.max(0, place - farHigh[terminal]);
  return 0;
}

/** Finds the cut nets and their regions. O(pins). */
export function regionsOf(rowsCase: RowsCase, cells: Pick<RowsPlacement, "x" | "y" | "die">): Regions {
  const { start, items } = rowsCase.pins;
  const { die } = cells;
  const cut: number[] = [];
  for (let net = 0; net < rowCount(rowsCase.pins); net++) {
    let onTop = 0;
    for (let pin = start[net]; pin < start[net + 1]; pin++) onTop += die[items[pin]];
    if (onTop > 0 && onTop < start[net + 1] - start[net]) cut.push(net);
  }

  const along = (corners: Int32Array, offsets: readonly ArrayLike<number>[]): AxisCosts => {
    const [farLow, low, high, farHigh] = Array.from({ length: 4 }, () => new Float64Array(cut.length));
    const least = new Float64Array(2);
    const most = new Float64Array(2);
    cut.forEach((net, terminal) => {
      least[0] = least[1] = Infinity;
      most[0] = most[1] = -Infinity;
      for (let pin = start[net]; pin < start[net + 1]; pin++) {
        const side = die[items[pin]];
        const place = corners[items[pin]] + offsets[side][pin];
        least[side] = Math.min(least[side], place);
        most[side] = Math.max(most[side], place);
      }
      const laterStart = Math.max(least[0], least[1]);
      const earlierEnd = Math.min(most[0], most[1]);
      farLow[terminal] = Math.min(least[0], least[1]);
      low[terminal] = Math.min(laterStart, earlierEnd);
      high[terminal] = Math.max(laterStart, earlierEnd);
      farHigh[terminal] = Math.max(most[0], most[1]);
    });
    return { farLow, low, high, farHigh };
  };
  const pinX = rowsCase.dies.map((side) => side.pinX);
  const pinY = rowsCase.dies.map((side) => side.pinY);
  return { nets: Int32Array.from(cut), axes: [along(cells.x, pinX), along(cells.y, pinY)] };
}
