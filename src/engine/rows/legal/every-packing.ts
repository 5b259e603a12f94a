import type { Job } from "../../jobs/job.ts";
import { indices } from "../../numeric/adjacency.ts";
import { sum } from "../../numeric/sum.ts";
import type { DieLedger } from "./die-ledger.ts";

const TRIES_PER_STEP = 10_000;
const MOST_TRIES = 5_000_000;

/**
 * Searches every packing of a small case, depth first: each way to share the cells between the dies, and for each that
 * is within the limits, each way to fill the rows. It gives every cell's row, numbered through both dies. The search
 * is exponential, so it gives up after a fixed amount of work.
 */
export function* tryEveryPacking(ledger: DieLedger): Job<void, Int32Array | "impossible" | "undecided"> {
  const { dies, netNames } = ledger.rowsCase;
  const order = connectedOrder(ledger);
  const dieOf = new Uint8Array(order.length);
  const rowOf = new Int32Array(order.length);
  const pinsOn = [new Int32Array(netNames.length), new Int32Array(netNames.length)];
  const room = [...ledger.limit];
  let cut = 0;
  let tries = 0;

  // The least area that the cells from each depth on can take, on whichever dies they fit.
  const needed = new Float64Array(order.length + 1);
  for (let depth = order.length - 1; depth >= 0; depth--) {
    const cell = order[depth];
    const areas = dies.map((_, die) => (ledger.fits(cell, die) ? ledger.areaOn(cell, die) : Infinity));
    needed[depth] = needed[depth + 1] + Math.min(...areas);
  }

  function count(cell: number, die: number, sign: number): void {
    room[die] -= sign * ledger.areaOn(cell, die);
    for (let at = ledger.netsOf.start[cell]; at < ledger.netsOf.start[cell + 1]; at++) {
      const net = ledger.netsOf.items[at];
      if (pinsOn[1 - die][net] > 0 && pinsOn[die][net] === (sign > 0 ? 0 : 1)) cut += sign;
      pinsOn[die][net] += sign;
    }
  }

  function* chooseDies(depth: number): Job<void, boolean> {
    if (depth === order.length) {
      for (let die = 0; die < dies.length; die++) if (!(yield* fillRows(die))) return false;
      return true;
    }
    const cell = order[depth];
    for (const die of [ledger.die[cell], 1 - ledger.die[cell]]) {
      if (!ledger.fits(cell, die) || tries >= MOST_TRIES) continue;
      if (++tries % TRIES_PER_STEP === 0) yield;
      dieOf[cell] = die;
      count(cell, die, 1);
      const isWithin = room[die] >= 0 && needed[depth + 1] <= sum(room) && cut <= ledger.mostCut;
      if (isWithin && (yield* chooseDies(depth + 1))) return true;
      count(cell, die, -1);
    }
    return false;
  }

  /** The widest cell goes first, and of rows with equal room only one is tried. */
  function* fillRows(die: number): Job<void, boolean> {
    const { widths, rowCount, rowLength } = dies[die];
    const cells = order.filter((cell) => dieOf[cell] === die).sort((one, other) => widths[other] - widths[one]);
    const free = new Int32Array(Math.min(rowCount, cells.length)).fill(rowLength);
    function* extend(depth: number): Job<void, boolean> {
      if (depth === cells.length) return true;
      const cell = cells[depth];
      for (let at = 0; at < free.length && tries < MOST_TRIES; at++) {
        if (++tries % TRIES_PER_STEP === 0) yield;
        if (free[at] < widths[cell] || free.indexOf(free[at]) < at) continue;
        free[at] -= widths[cell];
        rowOf[cell] = die * dies[0].rowCount + at;
        if (yield* extend(depth + 1)) return true;
        free[at] += widths[cell];
      }
      return false;
    }
    return yield* extend(0);
  }

  if (yield* chooseDies(0)) return rowOf;
  return tries < MOST_TRIES ? "impossible" : "undecided";
}

/** Each next cell is the one with the most nets to those before it, so that a cut that is too large shows early. */
function connectedOrder(ledger: DieLedger): number[] {
  const waiting = [...indices(ledger.die.length)];
  const ties = new Int32Array(waiting.length);
  const order: number[] = [];
  while (waiting.length > 0) {
    waiting.sort((one, other) => ties[one] - ties[other] || ledger.areaOn(one, 0) - ledger.areaOn(other, 0));
    const [cell] = waiting.splice(-1);
    order.push(cell);
    ledger.eachNeighbour(cell, (other) => (ties[other] += 1));
  }
  return order;
}
