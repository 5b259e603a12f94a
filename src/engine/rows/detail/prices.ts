import { rowCount } from "../../numeric/adjacency.ts";
import { type RowsCase, type RowsPlacement, terminalSites } from "../case.ts";

/** What a cut costs, in terminal pitches, where there is room: for a net of no size, and for the largest. */
const TIGHT_PRICE = 1.4;
const LOOSE_PRICE = 0.1;
/** A net's side, in pitches, at which its terminal is half as hard to place. */
const SLACK = 3;
/** A bin is about this many sites across, unless that would make more bins than nets. */
const BIN_SITES = 4;
/** The share of a bin's sites that can be taken before terminals push each other far. */
const FULL = 0.8;
/** How far a bin's surcharge moves in a round, in pitches, for each share of its sites by which it is over or under. */
const RESPONSE = 0.5;
const MOST_SURCHARGE = 4;

/**
 * The price of cutting each net, which stands for the detour that its terminal will make, or force on others. A short
 * net pays more than a long one, whose terminal has more good places. Each bin of the die also has a surcharge, a
 * Lagrange multiplier that rises while too many terminals want to be in it.
 */
export class CutPrices {
  readonly prices: Int32Array;
  /** The wirelength at the last update, if every terminal had its best place. */
  length = 0;
  /** How many nets were cut then. */
  cuts = 0;
  private readonly rowsCase: RowsCase;
  private readonly pitch: number;
  private readonly sitesInBin: number;
  private readonly bins: readonly [number, number];
  /** Like every table of bins here, it has a spare row and column. */
  private readonly surcharges: Float64Array;

  constructor(rowsCase: RowsCase) {
    const { pitchX, pitchY, columns, rows } = terminalSites(rowsCase);
    const nets = rowCount(rowsCase.pins);
    const along = (sites: number): number => Math.max(1, Math.round(Math.min(sites / BIN_SITES, Math.sqrt(nets))));
    this.rowsCase = rowsCase;
    this.prices = new Int32Array(nets);
    this.pitch = Math.max(1, Math.min(rowsCase.width + rowsCase.height, (pitchX + pitchY) / 2));
    this.bins = [along(columns), along(rows)];
    this.sitesInBin = Math.max(1, columns * rows) / (this.bins[0] * this.bins[1]);
    this.surcharges = new Float64Array((this.bins[0] + 1) * (this.bins[1] + 1));
  }

  /** Measures the nets, prices them, and moves the surcharges for the next time. O(pins + bins). */
  update({ x, y, die }: RowsPlacement): void {
    const { pins, dies } = this.rowsCase;
    const { pitch, surcharges, prices } = this;
    const stride = this.bins[0] + 1;
    const sums = this.accumulate(surcharges.slice());
    const demand = new Float64Array(surcharges.length);
    // At 4·die + 2·axis: the least and the greatest coordinate of the net's pins.
    const box = new Float64Array(8);
    this.length = 0;
    this.cuts = 0;
    for (let net = 0; net < prices.length; net++) {
      if (pins.start[net + 1] - pins.start[net] < 2) continue;
      for (let side = 0; side < 8; side++) box[side] = side & 1 ? -Infinity : Infinity;
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
        const cell = pins.items[pin];
        const at = 4 * die[cell];
        const pinX = x[cell] + dies[die[cell]].pinX[pin];
        const pinY = y[cell] + dies[die[cell]].pinY[pin];
        box[at] = Math.min(box[at], pinX);
        box[at + 1] = Math.max(box[at + 1], pinX);
        box[at + 2] = Math.min(box[at + 2], pinY);
        box[at + 3] = Math.max(box[at + 3], pinY);
      }
      const left = Math.min(box[0], box[4]);
      const right = Math.max(box[1], box[5]);
      const low = Math.min(box[2], box[6]);
      const high = Math.max(box[3], box[7]);
      this.length += Math.max(right - left, box[1] - box[0] + (box[5] - box[4]));
      this.length += Math.max(high - low, box[3] - box[2] + (box[7] - box[6]));

      // The net's box covers `across` by `up` bins, from the bin `first`.
      const across = this.bin(right, 0) - this.bin(left, 0) + 1;
      const up = this.bin(high, 1) - this.bin(low, 1) + 1;
      const first = this.bin(low, 1) * stride + this.bin(left, 0);
      const above = first + up * stride;
      const surcharge = (sums[above + across] - sums[above] - sums[first + across] + sums[first]) / (across * up);
      const tightness = 1 / ((1 + (right - left) / (SLACK * pitch)) * (1 + (high - low) / (SLACK * pitch)));
      prices[net] = pitch * (LOOSE_PRICE + (TIGHT_PRICE - LOOSE_PRICE) * tightness + surcharge);
      if (box[0] === Infinity || box[4] === Infinity) continue;
      // Its terminal is spread evenly over those bins. The corners are marked now, and summed below.
      const share = 1 / (across * up * this.sitesInBin);
      this.cuts++;
      demand[first] += share;
      demand[first + across] -= share;
      demand[above] -= share;
      demand[above + across] += share;
    }
    this.accumulate(demand);
    // A bin's surcharge is kept one up and one to the right, so that its sums begin with a row and a column of 0.
    for (let row = 0; row < this.bins[1]; row++) {
      for (let bin = row * stride; bin < row * stride + this.bins[0]; bin++) {
        const moved = surcharges[bin + stride + 1] + RESPONSE * (demand[bin] - FULL);
        surcharges[bin + stride + 1] = Math.max(0, Math.min(MOST_SURCHARGE, moved));
      }
    }
  }

  private bin(place: number, axis: number): number {
    const side = axis === 0 ? this.rowsCase.width : this.rowsCase.height;
    return Math.max(0, Math.min(this.bins[axis] - 1, Math.floor((place * this.bins[axis]) / side)));
  }

  /** Turns each entry of a table into the sum of those that are neither above it nor to its right. */
  private accumulate(table: Float64Array): Float64Array {
    const stride = this.bins[0] + 1;
    for (let at = 1; at < table.length; at++) if (at % stride !== 0) table[at] += table[at - 1];
    for (let at = stride; at < table.length; at++) table[at] += table[at - stride];
    return table;
  }
}
