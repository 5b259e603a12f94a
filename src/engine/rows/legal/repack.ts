import type { Job } from "../../jobs/job.ts";
import { exp } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import type { DieLedger } from "./die-ledger.ts";
import { tryEveryPacking } from "./every-packing.ts";

const TRIES_PER_STEP = 10_000;
/** Each round of annealing starts at this share of a mean cell's area and cools. The first ones disturb the least. */
const HEATS = [0, 0.003, 0.01, 0.03, 0.1, 0.3, 0.1, 0.03, 0.3, 0.03];
/** Annealing for longer makes no round longer than this many tries. */
const LONGEST_ROUND = 400_000;
/** A case of up to this many cells may have every packing tried. */
const SMALL_CASE = 100;

/** Which cells are in which row, as a problem of bin packing. Rows are numbered through both dies, the bottom first. */
export class Packing {
  readonly ledger: DieLedger;
  readonly rowOf: Int32Array;
  readonly members: number[][];
  readonly load: Float64Array;
  /** The rows that are too full. */
  readonly overfull: number[] = [];
  /** The area that lies past the ends of rows. */
  spill = 0;
  private readonly bottomRows: number;

  constructor(ledger: DieLedger, rowOf: Int32Array) {
    const { dies } = ledger.rowsCase;
    this.ledger = ledger;
    this.rowOf = rowOf;
    this.bottomRows = dies[0].rowCount;
    this.load = new Float64Array(dies.reduce((all, side) => all + side.rowCount, 0));
    this.members = Array.from(this.load, () => []);
    rowOf.forEach((row, cell) => this.enter(cell, row));
  }

  dieOf(row: number): number {
    return row < this.bottomRows ? 0 : 1;
  }

  isLegal(): boolean {
    return this.spill + this.ledger.excessArea() + this.ledger.excessCut() === 0;
  }

  /** O(cells in its row). */
  move(cell: number, to: number): void {
    const from = this.rowOf[cell];
    const members = this.members[from];
    members[members.indexOf(cell)] = members[members.length - 1];
    members.pop();
    this.addLoad(from, -this.ledger.rowsCase.dies[this.dieOf(from)].widths[cell]);
    if (this.dieOf(to) !== this.ledger.die[cell]) this.ledger.flip(cell);
    this.enter(cell, to);
  }

  private enter(cell: number, row: number): void {
    this.rowOf[cell] = row;
    this.members[row].push(cell);
    this.addLoad(row, this.ledger.rowsCase.dies[this.dieOf(row)].widths[cell]);
  }

  private addLoad(row: number, width: number): void {
    const { rowLength, rowHeight } = this.ledger.rowsCase.dies[this.dieOf(row)];
    const before = Math.max(0, this.load[row] - rowLength);
    this.load[row] += width;
    const after = Math.max(0, this.load[row] - rowLength);
    this.spill += (after - before) * rowHeight;
    if (before === 0 && after > 0) this.overfull.push(row);
    if (before > 0 && after === 0) this.overfull.splice(this.overfull.indexOf(row), 1);
  }
}

/**
 * Mends rows that are too full, and any limit of the dies that is still broken. It anneals the amount by which the rules
 * are broken, with exchanges between near rows first. If that fails, a small case has every packing tried, and a
 * large one is annealed for longer. Bin packing is NP-complete, so it can end undecided. `xs` are the cells' centres.
 */
export function* repackRows(packing: Packing, xs: Float64Array): Job<void, "legal" | "impossible" | "undecided"> {
  const random = new Random(1);
  const tries = 300 * Math.min(xs.length, 300) + 5 * xs.length;
  for (const times of [1, 8]) {
    for (const heat of HEATS) {
      yield* anneal(packing, xs, heat, Math.max(tries, Math.min(times * tries, LONGEST_ROUND)), random);
      if (packing.isLegal()) return "legal";
    }
    const found = times === 1 && xs.length <= SMALL_CASE ? yield* tryEveryPacking(packing.ledger) : "undecided";
    if (found === "undecided") continue;
    if (found === "impossible") return found;
    found.forEach((row, cell) => packing.move(cell, row));
    return "legal";
  }
  return "undecided";
}

function* anneal(packing: Packing, xs: Float64Array, heat: number, tries: number, random: Random): Job<void, void> {
  const { ledger, rowOf, members, overfull } = packing;
  const { dies } = ledger.rowsCase;
  const meanArea = ledger.area.reduce((all, area) => all + area) / xs.length;
  const fault = (): number => packing.spill + ledger.excessArea() + meanArea * ledger.excessCut();
  const anyOf = (list: readonly number[]): number => list[random.below(list.length)];

  /** A row near `from`, on either die. Each doubling of the distance is as likely as the last. */
  const nearRow = (from: number): number => {
    const own = packing.dieOf(from);
    const die = dies.length > 1 && random.below(3) === 0 ? 1 - own : own;
    const { rowCount } = dies[die];
    const level = Math.floor(((from - own * dies[0].rowCount + 0.5) * rowCount) / dies[own].rowCount);
    const reach = 1 << random.below(33 - Math.clz32(rowCount));
    const first = Math.max(0, level - reach);
    return die * dies[0].rowCount + first + random.below(Math.min(rowCount - 1, level + reach) - first + 1);
  };

  /** Of a few cells of a row, the nearest to `cell`. */
  const nearCell = (row: number, cell: number): number => {
    let best = anyOf(members[row]);
    for (let looks = members[row].length >> 3; looks > 0; looks--) {
      const other = anyOf(members[row]);
      if (Math.abs(xs[other] - xs[cell]) < Math.abs(xs[best] - xs[cell])) best = other;
    }
    return best;
  };

  const undo: number[] = [];
  const send = (cell: number, to: number): void => {
    if (!ledger.fits(cell, packing.dieOf(to))) return;
    undo.push(rowOf[cell], cell);
    packing.move(cell, to);
  };
  for (let done = 0; done < tries && !packing.isLegal(); done++) {
    if (done % TRIES_PER_STEP === 0) yield;
    const isAimed = overfull.length > 0 && (heat === 0 || random.below(4) > 0);
    const cell = isAimed ? anyOf(members[anyOf(overfull)]) : random.below(xs.length);
    const from = rowOf[cell];
    const to = nearRow(from);
    if (to === from) continue;
    // One cell or two go, and up to two come back.
    const before = fault();
    undo.length = 0;
    for (let back = random.below(3); back > 0 && members[to].length > 0; back--) send(nearCell(to, cell), from);
    send(cell, to);
    if (random.below(4) === 0 && members[from].length > 0) send(nearCell(from, cell), to);
    const rise = fault() - before;
    const temperature = heat * meanArea * (1 - done / tries);
    if (rise < 0 || (heat > 0 && random.fraction() < exp(-rise / temperature))) continue;
    for (let at = undo.length - 1; at > 0; at -= 2) packing.move(undo[at], undo[at - 1]);
  }
}
