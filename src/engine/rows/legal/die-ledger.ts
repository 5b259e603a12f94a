import { type Adjacency, transpose } from "../../numeric/adjacency.ts";
import { areaLimit, type RowsCase, type RowsSpread } from "../case.ts";
import { siteCount } from "../terminals/sites.ts";

/** Nets with more pins are left out of estimates of wire: they are slow to measure, and one cell hardly changes them. */
export const LARGEST_NET = 64;

/** Each cell's die while it is being settled, with the two things that limit it: each die's area, and the cut nets. */
export class DieLedger {
  readonly rowsCase: RowsCase;
  readonly die: Uint8Array;
  readonly area: number[];
  /** By die, the area that its limit of utilisation and its rows both allow. */
  readonly limit: readonly number[];
  readonly mostCut: number;
  /** Each cell's nets in ascending order, once for each pin. */
  readonly netsOf: Adjacency;
  cut = 0;
  /** By net, how many of its pins are on the top die. */
  private readonly onTop: Int32Array;

  /** A cell that does not fit the die it is given goes to the other. Every cell must fit one. */
  constructor(rowsCase: RowsCase, given: Uint8Array) {
    const { dies, pins, netNames } = rowsCase;
    this.rowsCase = rowsCase;
    this.die = new Uint8Array(given.length);
    this.area = dies.map(() => 0);
    this.limit = dies.map((side, die) =>
      Math.min(areaLimit(rowsCase, die), side.rowCount * side.rowLength * side.rowHeight),
    );
    this.mostCut = siteCount(rowsCase);
    this.netsOf = transpose(pins, given.length);
    this.onTop = new Int32Array(netNames.length);
    for (let cell = 0; cell < given.length; cell++) {
      this.area[0] += this.areaOn(cell, 0);
      if (this.fits(cell, 1) && (given[cell] > 0 || !this.fits(cell, 0))) this.flip(cell);
    }
  }

  /** Whether the die exists and the cell would fit on one of its rows. */
  fits(cell: number, die: number): boolean {
    if (die >= this.rowsCase.dies.length) return false;
    const { rowCount, rowLength, rowHeight, widths, heights } = this.rowsCase.dies[die];
    return rowCount > 0 && widths[cell] <= rowLength && heights[cell] <= rowHeight;
  }

  areaOn(cell: number, die: number): number {
    const { widths, heights } = this.rowsCase.dies[die];
    return widths[cell] * heights[cell];
  }

  /** Whether the cell fits the other die, and that die would stay within its limit. */
  hasRoomAcross(cell: number): boolean {
    const other = 1 - this.die[cell];
    return this.fits(cell, other) && this.area[other] + this.areaOn(cell, other) <= this.limit[other];
  }

  /** The area above the limits. */
  excessArea(): number {
    let excess = 0;
    for (let die = 0; die < this.area.length; die++) excess += Math.max(0, this.area[die] - this.limit[die]);
    return excess;
  }

  /** How many cut nets would find no room for a terminal. */
  excessCut(): number {
    return Math.max(0, this.cut - this.mostCut);
  }

  /** Moves a cell to the other die. O(its pins). */
  flip(cell: number): void {
    const { start, items } = this.netsOf;
    const from = this.die[cell];
    this.cut += this.cutChange(cell);
    this.area[from] -= this.areaOn(cell, from);
    this.area[1 - from] += this.areaOn(cell, 1 - from);
    this.die[cell] = 1 - from;
    for (let at = start[cell]; at < start[cell + 1]; at++) this.onTop[items[at]] += 1 - 2 * from;
  }

  /** How many more nets would be cut if the cell changed dies. O(its pins). */
  cutChange(cell: number): number {
    const { start, items } = this.netsOf;
    const pinStart = this.rowsCase.pins.start;
    let change = 0;
    for (let at = start[cell]; at < start[cell + 1];) {
      const net = items[at];
      const size = pinStart[net + 1] - pinStart[net];
      const before = this.onTop[net];
      let after = before;
      for (; at < start[cell + 1] && items[at] === net; at++) after += 1 - 2 * this.die[cell];
      change += Number(after > 0 && after < size) - Number(before > 0 && before < size);
    }
    return change;
  }

  /** How much longer the wires between the cells' centres would be if the cell changed dies, with ideal terminals. */
  wireChange(cell: number, spread: RowsSpread): number {
    const { start, items } = this.netsOf;
    let change = 0;
    for (let at = start[cell]; at < start[cell + 1]; at++) {
      const net = items[at];
      if (at > start[cell] && items[at - 1] === net) continue;
      change += this.overlap(net, spread.x, cell) + this.overlap(net, spread.y, cell);
      change -= this.overlap(net, spread.x, -1) + this.overlap(net, spread.y, -1);
    }
    return change;
  }

  /** Calls `visit` for each cell on a small net with this one. */
  eachNeighbour(cell: number, visit: (other: number) => void): void {
    const { start, items } = this.rowsCase.pins;
    for (let at = this.netsOf.start[cell]; at < this.netsOf.start[cell + 1]; at++) {
      const net = this.netsOf.items[at];
      if (start[net + 1] - start[net] > LARGEST_NET) continue;
      for (let pin = start[net]; pin < start[net + 1]; pin++) visit(items[pin]);
    }
  }

  /** The stretch that a net covers on both dies, and so pays for twice, if `flipped` were on its other die. */
  private overlap(net: number, places: Float64Array, flipped: number): number {
    const { start, items } = this.rowsCase.pins;
    if (start[net + 1] - start[net] > LARGEST_NET) return 0;
    let bottomLow = Infinity;
    let bottomHigh = -Infinity;
    let topLow = Infinity;
    let topHigh = -Infinity;
    for (let pin = start[net]; pin < start[net + 1]; pin++) {
      const cell = items[pin];
      if ((this.die[cell] === 0) === (cell === flipped)) {
        topLow = Math.min(topLow, places[cell]);
        topHigh = Math.max(topHigh, places[cell]);
      } else {
        bottomLow = Math.min(bottomLow, places[cell]);
        bottomHigh = Math.max(bottomHigh, places[cell]);
      }
    }
    return Math.max(0, Math.min(bottomHigh, topHigh) - Math.max(bottomLow, topLow));
  }
}
