import type { Region, RegionPlacement } from "./region.ts";
import { NetBoxes } from "./wires.ts";

/** The most cells that one insertion pushes aside. */
const MOST_SHOVED = 8;
/** What `makeRoom` returns when it finds too little. */
export const NO_ROOM = -(1 << 30);

/**
 * A region's cells, in a linked list for each row, and the trial of a move. The nodes of the lists are the cells,
 * followed by two ends for each row, which have no width. A move is a list of `plan`s, which `attempt` takes or refuses.
 */
export class RowLayout {
  readonly cells: number;
  readonly wires: NetBoxes;
  readonly x: Int32Array;
  readonly row: Int32Array;
  /** Each node's width on the die that it is on. */
  readonly width: Int32Array;
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly dieOfRow: Uint8Array;
  /** Each cell's estimate where it is. */
  readonly costHere: Float64Array;
  readonly spareArea: Float64Array;
  private spareCuts: number;
  private readonly rowY: Int32Array;
  private readonly widths: Int32Array;
  /** For each stretch of each row, a node that was last seen there. It may have left since. */
  private readonly hints: Int32Array;
  private readonly hintsInRow: number;
  private readonly hintShift: number;
  private readonly left: number;
  /** Three numbers for each cell of the move: the cell, its x and its row. */
  private readonly plans: Int32Array;
  private readonly plannedCosts: Float64Array;
  private planned = 0;
  /** What the planned move is estimated to add to the cost. */
  estimate = 0;

  constructor(region: Region) {
    const cells = region.x.length;
    const rows = region.rowY.length;
    const nodes = cells + 2 * rows;
    this.cells = cells;
    this.wires = new NetBoxes(region);
    this.rowY = region.rowY;
    this.widths = region.widths;
    this.spareArea = Float64Array.from(region.spareArea);
    this.spareCuts = region.spareCuts;
    this.x = new Int32Array(nodes);
    this.row = new Int32Array(nodes);
    this.width = new Int32Array(nodes);
    this.next = new Int32Array(nodes);
    this.previous = new Int32Array(nodes);
    this.dieOfRow = new Uint8Array(rows).fill(1, region.firstRow[1]);
    this.costHere = new Float64Array(cells);
    this.plans = new Int32Array(3 * cells);
    this.plannedCosts = new Float64Array(cells);
    this.x.set(region.x);
    this.row.set(region.row);
    for (let row = 0; row < rows; row++) {
      const head = cells + 2 * row;
      this.x[head] = region.rowLeft[row];
      this.x[head + 1] = region.rowRight[row];
      this.row.fill(row, head, head + 2);
      this.join(head, head + 1);
    }
    for (let cell = 0; cell < cells; cell++) {
      const tail = cells + 2 * this.row[cell] + 1;
      this.width[cell] = this.widths[2 * cell + this.dieOfRow[this.row[cell]]];
      this.join(this.previous[tail], cell);
      this.join(cell, tail);
      this.survey(cell);
    }
    this.left = region.rowLeft.reduce((a, b) => Math.min(a, b));
    const length = region.rowRight.reduce((a, b) => Math.max(a, b)) - this.left;
    // A hint is a node near some x, from which `find` starts its walk. A row has a few hints for each of its cells.
    this.hintShift = 32 - Math.clz32(length / (4 + (4 * cells) / rows));
    this.hintsInRow = (length >> this.hintShift) + 1;
    this.hints = new Int32Array(rows * this.hintsInRow).fill(cells);
    this.begin();
  }

  placement(): RegionPlacement {
    return { x: this.x.slice(0, this.cells), row: this.row.slice(0, this.cells) };
  }

  /** Brings a cell's estimates up to date. */
  survey(cell: number): void {
    const row = this.row[cell];
    this.wires.survey(cell);
    this.costHere[cell] = this.wires.estimate(cell, this.x[cell], this.rowY[row], this.dieOfRow[row]);
  }

  /** The last node of a row that starts at or before x, short of the row's right end. Constant time, on average. */
  find(row: number, x: number): number {
    const { cells, next, previous, hints } = this;
    const head = cells + 2 * row;
    const stretch = Math.max(0, Math.min(this.hintsInRow - 1, (x - this.left) >> this.hintShift));
    const hint = row * this.hintsInRow + stretch;
    let node = hints[hint];
    if (this.row[node] !== row && stretch > 1) node = hints[hint - 2];
    if (this.row[node] !== row) node = head;
    while (node !== head && this.x[node] > x) node = previous[node];
    while (next[node] < cells && this.x[next[node]] <= x) node = next[node];
    hints[hint] = node;
    return node;
  }

  join(left: number, right: number): void {
    this.next[left] = right;
    this.previous[right] = left;
  }

  /** Starts a new move. */
  begin(): void {
    this.planned = 0;
    this.estimate = 0;
  }

  /** Adds one cell's new place to the move. A move names a cell at most once. */
  plan(cell: number, x: number, row: number): void {
    const cost = this.wires.estimate(cell, x, this.rowY[row], this.dieOfRow[row]);
    const index = this.planned++;
    this.plans[3 * index] = cell;
    this.plans[3 * index + 1] = x;
    this.plans[3 * index + 2] = row;
    this.plannedCosts[index] = cost;
    this.estimate += cost - this.costHere[cell];
  }

  /** Plans to push `node`, and those left of it, so that it ends by `edge`. False if too many cells would move. */
  pushLeft(node: number, edge: number): boolean {
    for (let count = 0; this.x[node] + this.width[node] > edge; count++) {
      if (node >= this.cells || count === MOST_SHOVED) return false;
      edge -= this.width[node];
      this.plan(node, edge, this.row[node]);
      node = this.previous[node];
    }
    return true;
  }

  /** Plans to push `node`, and those right of it, so that it starts at `edge` or later. */
  pushRight(node: number, edge: number): boolean {
    for (let count = 0; this.x[node] < edge; count++) {
      if (node >= this.cells || count === MOST_SHOVED) return false;
      this.plan(node, edge, this.row[node]);
      edge += this.width[node];
      node = this.next[node];
    }
    return true;
  }

  /**
   * Where a run of cells, `length` long, can start between two nodes. That is as near to `wanted` as may be if it
   * fits. If not, it takes the gaps beyond the two nodes, from each side in turn, and the caller pushes the cells aside.
   */
  makeRoom(before: number, after: number, length: number, wanted: number, leftFirst: boolean): number {
    const { x, width, cells } = this;
    let start = x[before] + width[before];
    let lacking = length - (x[after] - start);
    if (lacking <= 0) return Math.max(start, Math.min(wanted, start - lacking));
    let leftwards = leftFirst;
    for (let count = 0; count < MOST_SHOVED; count++) {
      if (leftwards ? before < cells : after >= cells && before < cells) {
        const beyond = this.previous[before];
        const gap = Math.min(lacking, x[before] - x[beyond] - width[beyond]);
        start -= gap;
        lacking -= gap;
        before = beyond;
      } else if (after < cells) {
        const beyond = this.next[after];
        lacking -= x[beyond] - x[after] - width[after];
        after = beyond;
      }
      if (lacking <= 0) return start;
      leftwards = !leftwards;
    }
    return NO_ROOM;
  }

  /** Makes the planned move if it adds at most `threshold` to the exact cost. The caller then mends the lists. */
  attempt(threshold: number): boolean {
    const { plans, wires, rowY, dieOfRow, planned, x, row } = this;
    for (let at = 0; at < 3 * planned; at += 3) {
      wires.move(plans[at], plans[at + 1], rowY[plans[at + 2]], dieOfRow[plans[at + 2]]);
    }
    if (wires.change() > threshold || wires.moreCuts > this.spareCuts) {
      for (let at = 0; at < 3 * planned; at += 3) {
        const cell = plans[at];
        wires.move(cell, x[cell], rowY[row[cell]], dieOfRow[row[cell]]);
      }
      wires.forget();
      return false;
    }
    wires.keep();
    this.spareCuts -= wires.moreCuts;
    for (let index = 0; index < planned; index++) {
      const cell = plans[3 * index];
      x[cell] = plans[3 * index + 1];
      row[cell] = plans[3 * index + 2];
      this.width[cell] = this.widths[2 * cell + dieOfRow[row[cell]]];
      this.costHere[cell] = this.plannedCosts[index];
    }
    return true;
  }
}
