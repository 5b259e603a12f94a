import { type Adjacency, indicesByKey, row as listOf } from "../../numeric/adjacency.ts";
import type { Random } from "../../numeric/random.ts";
import { areaLimit, NO_TERMINAL, type RowsCase, type RowsPlacement, terminalSites } from "../case.ts";
import type { Region, RegionPlacement } from "./region.ts";

/** A region, and the number that each of its cells has in the case. */
export interface Piece {
  readonly region: Region;
  readonly cells: Int32Array;
}

/** How far a border strays from an even division, as a share of a region. Borders must move for cells to cross them. */
const STRAY = 0.4;

/** Cuts a placement into regions, and takes their cells back. It changes the placement that it is given. */
export class Divider {
  private readonly rowsCase: RowsCase;
  private readonly placement: RowsPlacement;
  private readonly netsOf: Adjacency;
  /** By cell, its number in the region that is being built, or −1. */
  private readonly local: Int32Array;

  constructor(rowsCase: RowsCase, placement: RowsPlacement, netsOf: Adjacency) {
    this.rowsCase = rowsCase;
    this.placement = placement;
    this.netsOf = netsOf;
    this.local = new Int32Array(placement.x.length).fill(-1);
  }

  /**
   * Cuts the stack into bands, and each band into columns, with about as many cells in each. A cell that lies across a
   * border stays where it is. Each region gets a share of the spare area and terminal sites, so the regions can change
   * at the same time. Without `cutPrices`, each cut net becomes two nets that end at its terminal. O(pins + n log n).
   */
  *divide(bands: number, columns: number, cuts: number, random: Random, cutPrices?: Int32Array): Generator<Piece> {
    const { rowsCase, placement } = this;
    const { x, y, die } = placement;
    const rows = rowsCase.dies.map((_, each) => this.cellsByRow(each));
    const spareArea = [0, 1].map((each) => (each < rowsCase.dies.length ? areaLimit(rowsCase, each) : 0));
    for (let cell = 0; cell < x.length; cell++) {
      spareArea[die[cell]] -= rowsCase.dies[die[cell]].widths[cell] * rowsCase.dies[die[cell]].heights[cell];
    }
    const sites = terminalSites(rowsCase);
    const spareCuts = Math.min(rowsCase.netNames.length, sites.columns * sites.rows) - cuts;
    const count = bands * columns;
    let index = random.below(count);
    const share = (spare: number): number =>
      Math.floor((spare * (index + 1)) / count) - Math.floor((spare * index) / count);

    const heights = borders(y, bands, random);
    for (let band = 0; band < bands; band++) {
      const ranges = rowsCase.dies.map(({ rowY, rowHeight, rowCount }) =>
        [band, band + 1].map((at) => Math.max(0, Math.min(rowCount, Math.ceil((heights[at] - rowY) / rowHeight)))),
      );
      const inBand = x.filter((_, cell) => y[cell] >= heights[band] && y[cell] < heights[band + 1]);
      const sides = borders(inBand, columns, random);
      for (let column = 0; column < columns; column++) {
        const { cells, ...layout } = this.stretches(rows, ranges, sides[column], sides[column + 1]);
        index = (index + 1) % count;
        if (cells.length === 0) continue;
        const spare = { spareArea: [share(spareArea[0]), share(spareArea[1])] as const, spareCuts: share(spareCuts) };
        yield { cells, region: { ...layout, ...this.sizes(cells), ...this.nets(cells, cutPrices), ...spare } };
      }
    }
  }

  /** Puts a region's cells in their new places. */
  merge({ region, cells }: Piece, { x, row }: RegionPlacement): void {
    for (let at = 0; at < cells.length; at++) {
      this.placement.x[cells[at]] = x[at];
      this.placement.y[cells[at]] = region.rowY[row[at]];
      this.placement.die[cells[at]] = Number(row[at] >= region.firstRow[1]);
    }
  }

  /** The cells of each row of a die, from left to right. */
  private cellsByRow(die: number): Adjacency {
    const { placement } = this;
    const { rowY, rowHeight, rowCount } = this.rowsCase.dies[die];
    const keys = placement.y.map((y, cell) => (placement.die[cell] === die ? (y - rowY) / rowHeight : rowCount));
    const rows = indicesByKey(keys, rowCount + 1);
    for (let row = 0; row < rowCount; row++) listOf(rows, row).sort((a, b) => placement.x[a] - placement.x[b]);
    return rows;
  }

  /** The parts of some rows that lie between two borders and beside any cell across them, and the cells in those. */
  private stretches(
    rows: readonly Adjacency[],
    ranges: readonly (readonly number[])[],
    from: number,
    to: number,
  ): Pick<Region, "firstRow" | "rowHeight" | "rowY" | "rowLeft" | "rowRight" | "x" | "row"> & Pick<Piece, "cells"> {
    const { dies } = this.rowsCase;
    const { x } = this.placement;
    const bottomRows = ranges[0][1] - ranges[0][0];
    const count = ranges.reduce((sum, [first, end]) => sum + end - first, 0);
    const [rowY, rowLeft, rowRight] = [0, 1, 2].map(() => new Int32Array(count));
    const cells: number[] = [];
    const rowOf: number[] = [];
    let at = 0;
    for (const [die, { rowX, rowLength, rowHeight, widths }] of dies.entries()) {
      for (let row = ranges[die][0]; row < ranges[die][1]; row++, at++) {
        let left = Math.min(Math.max(from, rowX), rowX + rowLength);
        let right = Math.min(to, rowX + rowLength);
        for (const cell of listOf(rows[die], row)) {
          if (x[cell] >= to) break;
          if (x[cell] + widths[cell] > to) right = Math.min(right, x[cell]);
          if (x[cell] < from) left = Math.max(left, x[cell] + widths[cell]);
          else if (x[cell] + widths[cell] <= to) {
            cells.push(cell);
            rowOf.push(at);
          }
        }
        rowY[at] = dies[die].rowY + row * rowHeight;
        rowLeft[at] = left;
        rowRight[at] = Math.max(left, right);
      }
    }
    const members = Int32Array.from(cells);
    return {
      cells: members,
      x: members.map((cell) => x[cell]),
      row: Int32Array.from(rowOf),
      firstRow: [0, bottomRows, count],
      rowHeight: [dies[0].rowHeight, dies[dies.length - 1].rowHeight],
      rowY,
      rowLeft,
      rowRight,
    };
  }

  private sizes(cells: Int32Array): Pick<Region, "widths" | "areas"> {
    const widths = new Int32Array(2 * cells.length);
    const areas = new Float64Array(2 * cells.length);
    for (const [index, die] of this.rowsCase.dies.entries()) {
      for (let at = 0; at < cells.length; at++) {
        const height = die.heights[cells[at]];
        widths[2 * at + index] = die.widths[cells[at]];
        areas[2 * at + index] = height > die.rowHeight ? Infinity : die.widths[cells[at]] * height;
      }
    }
    return { widths, areas };
  }

  /** The nets of some cells. On each die, a net's other pins shrink to two corners of their box. */
  private nets(cells: Int32Array, cutPrices?: Int32Array): Pick<Region, "pins" | "offsets" | "cutPrices"> {
    const { local, netsOf } = this;
    const { pins, dies } = this.rowsCase;
    const { x, y, die, terminalX, terminalY } = this.placement;
    const [bottom, top = bottom] = dies;
    const seen = new Uint8Array(pins.start.length);
    const start = [0];
    const items: number[] = [];
    const offsets: number[] = [];
    const prices: number[] = [];
    const box = new Float64Array(8);
    const cover = (on: number, pointX: number, pointY: number): void => {
      box[4 * on] = Math.min(box[4 * on], pointX);
      box[4 * on + 1] = Math.min(box[4 * on + 1], pointY);
      box[4 * on + 2] = Math.max(box[4 * on + 2], pointX);
      box[4 * on + 3] = Math.max(box[4 * on + 3], pointY);
    };
    const addCorner = (on: number, at: number): void => {
      items.push(-1 - on);
      offsets.push(box[at], box[at + 1], box[at], box[at + 1]);
    };
    const addNet = (net: number, only: number): void => {
      for (let at = 0; at < 8; at++) box[at] = at & 2 ? -Infinity : Infinity;
      if (only >= 0) cover(only, terminalX[net], terminalY[net]);
      for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
        const cell = pins.items[pin];
        const on = die[cell];
        if (only >= 0 && on !== only) continue;
        if (local[cell] < 0) cover(on, x[cell] + dies[on].pinX[pin], y[cell] + dies[on].pinY[pin]);
        else {
          items.push(local[cell]);
          offsets.push(bottom.pinX[pin], bottom.pinY[pin], top.pinX[pin], top.pinY[pin]);
        }
      }
      for (let on = 0; on < 2; on++) {
        if (box[4 * on] < Infinity) addCorner(on, 4 * on);
        if (box[4 * on] < box[4 * on + 2] || box[4 * on + 1] < box[4 * on + 3]) addCorner(on, 4 * on + 2);
      }
      start.push(items.length);
      prices.push(cutPrices?.[net] ?? 0);
    };

    for (let at = 0; at < cells.length; at++) local[cells[at]] = at;
    for (const cell of cells) {
      for (let link = netsOf.start[cell]; link < netsOf.start[cell + 1]; link++) {
        const net = netsOf.items[link];
        if (pins.start[net + 1] - pins.start[net] < 2) continue;
        const only = cutPrices || terminalX[net] === NO_TERMINAL ? -1 : die[cell];
        const mark = only === 1 ? 2 : 1;
        if ((seen[net] & mark) === 0) addNet(net, only);
        seen[net] |= mark;
      }
    }
    for (const cell of cells) local[cell] = -1;
    return {
      pins: { start: new Int32Array(start), items: new Int32Array(items) },
      offsets: new Int32Array(offsets),
      cutPrices: new Int32Array(prices),
    };
  }
}

/** The ends of `parts` intervals that cover every number, and hold about as many of the values each. */
function borders(values: Int32Array, parts: number, random: Random): number[] {
  const sorted = values.slice().sort();
  const stray = STRAY * (2 * random.fraction() - 1);
  const at = (part: number): number => sorted[Math.floor(((part + stray) * sorted.length) / parts)] ?? 0;
  return [-Infinity, ...Array.from({ length: parts - 1 }, (_, part) => at(part + 1)), Infinity];
}
