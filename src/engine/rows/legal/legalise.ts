import { InputError } from "../../diagnostics.ts";
import { finish, type Job, mapProgress } from "../../jobs/job.ts";
import { indices } from "../../numeric/adjacency.ts";
import { formatCount } from "../../wording.ts";
import { DIE_NAMES, NO_TERMINAL, type RowsCase, type RowsPlacement, type RowsSpread } from "../case.ts";
import { AbacusRow } from "./abacus-row.ts";
import { DieLedger } from "./die-ledger.ts";
import { fitDies } from "./fit-dies.ts";
import { Pull } from "./pull.ts";
import { Packing, repackRows } from "./repack.ts";

const CELLS_PER_STEP = 2000;
/** A cell looks at the other die only if its own would displace cells by more than this many row heights. */
const FAR = 3;
/** A row height of wire costs as much as this many squared row heights of displacement. */
const WIRE_WEIGHT = 1.2;

/**
 * Puts cells on rows, without overlap and near their places in `spread`, and yields the fraction done. Both dies end
 * within their limits, with no more nets cut than can have terminals. It assigns no terminals: `terminalsJob` does.
 * Every cell must fit some die. Throws an `InputError` that says what was in the way if it finds no legal placement.
 */
export function* legaliseJob(rowsCase: RowsCase, spread: RowsSpread): Job<number, RowsPlacement> {
  const ledger = new DieLedger(rowsCase, spread.die);
  yield* mapProgress(fitDies(ledger, spread), () => 0);
  const order = indices(spread.x.length).sort((one, other) => spread.x[one] - spread.x[other] || one - other);
  const packing = new Packing(ledger, yield* chooseRows(ledger, spread, order));
  const verdict = yield* mapProgress(repackRows(packing, spread.x), () => 1);
  if (verdict !== "legal") throw noPacking(packing, verdict === "impossible");

  const rows = emptyRows(rowsCase);
  for (const cell of order) {
    rows[packing.rowOf[cell]].add(cell, spread.x[cell] - rowsCase.dies[ledger.die[cell]].widths[cell] / 2);
  }
  const x = new Int32Array(order.length);
  const y = new Int32Array(order.length);
  for (const row of rows) row.write(x, y);
  const terminalX = new Int32Array(rowsCase.netNames.length).fill(NO_TERMINAL);
  return { x, y, die: ledger.die, terminalX, terminalY: terminalX.slice() };
}

/** `legaliseJob` in one call. */
export function legaliseRows(rowsCase: RowsCase, spread: RowsSpread): RowsPlacement {
  return finish(legaliseJob(rowsCase, spread));
}

function emptyRows({ dies }: RowsCase): AbacusRow[] {
  return dies.flatMap((side, die) => Array.from({ length: side.rowCount }, (_, at) => new AbacusRow(side, die, at)));
}

/**
 * Abacus: takes the cells from left to right, and gives each the row where it costs least. Unlike the paper, the cost
 * counts the cells that it pushes aside and the cell's wires too, and a cell may change dies.
 * O(pins × rows within a cell's displacement).
 */
function* chooseRows(ledger: DieLedger, spread: RowsSpread, order: Int32Array): Job<number, Int32Array> {
  const { dies } = ledger.rowsCase;
  const rows = emptyRows(ledger.rowsCase);
  const pull = new Pull(ledger, spread);
  const rowOf = new Int32Array(order.length);
  const wishOn = (cell: number, die: number): number => spread.x[cell] - dies[die].widths[cell] / 2;

  /** If no row has room, this is the nearest one, at an infinite cost. */
  const bestOn = (cell: number, die: number): { row: number; cost: number } => {
    const { rowY, rowHeight, rowCount, rowLength, widths, heights } = dies[die];
    const first = die * dies[0].rowCount;
    const wishY = spread.y[cell] - heights[cell] / 2;
    const nearest = Math.max(0, Math.min(rowCount - 1, Math.round((wishY - rowY) / rowHeight)));
    const best = { row: first + nearest, cost: Infinity };
    pull.survey(cell, die);
    const wireWeight = WIRE_WEIGHT * rowHeight;
    const wireBefore = pull.at(spread.x[cell], spread.y[cell]);
    // Rows are tried outwards, until the displacement alone exceeds the best cost by this much, which wire might save.
    const hope = wireWeight * Math.min(wireBefore, 2 * rowHeight);
    for (let sign = 1; sign >= -1; sign -= 2) {
      for (let at = sign > 0 ? nearest : nearest - 1; at >= 0 && at < rowCount; at += sign) {
        const row = rows[first + at];
        const rise = (row.y - wishY) * (row.y - wishY);
        if (rise - hope >= best.cost) break;
        if (row.used + widths[cell] > rowLength) continue;
        const displacement = rise + row.trial(cell, wishOn(cell, die));
        const cost = displacement + wireWeight * (pull.at(row.landing, row.y + heights[cell] / 2) - wireBefore);
        if (cost >= best.cost) continue;
        best.row = first + at;
        best.cost = cost;
      }
    }
    return best;
  };

  for (let done = 0; done < order.length; done++) {
    if (done % CELLS_PER_STEP === 0) yield done / order.length;
    const cell = order[done];
    const die = ledger.die[cell];
    let best = bestOn(cell, die);
    const distance = Math.sqrt(Math.max(0, best.cost));
    const mayCross = distance > FAR * dies[die].rowHeight && ledger.hasRoomAcross(cell);
    if (mayCross && ledger.cut + ledger.cutChange(cell) <= ledger.mostCut) {
      const across = bestOn(cell, 1 - die);
      const wire =
        Math.max(0, ledger.wireChange(cell, spread)) + (Math.max(0, ledger.cutChange(cell)) * dies[die].rowHeight) / 2;
      if (Math.sqrt(Math.max(0, across.cost)) + wire < distance) {
        best = across;
        ledger.flip(cell);
      }
    }
    rowOf[cell] = best.row;
    rows[best.row].add(cell, wishOn(cell, ledger.die[cell]));
    pull.settle(cell, rows[best.row].landing, rows[best.row].y + dies[ledger.die[cell]].heights[cell] / 2);
  }
  return rowOf;
}

/** Says which rules the last packing that was tried still breaks. */
function noPacking(packing: Packing, isProved: boolean): InputError {
  const { ledger, overfull } = packing;
  const faults = ledger.area.flatMap((area, die) =>
    area > ledger.limit[die]
      ? [`the ${DIE_NAMES[die]} die has an area of ${area} where ${ledger.limit[die]} fits`]
      : [],
  );
  if (overfull.length > 0) faults.push(`cells run past the end of ${formatCount(overfull.length, "row")}`);
  if (ledger.excessCut() > 0) {
    faults.push(`the dies need ${formatCount(ledger.cut, "terminal")} where there is room for ${ledger.mostCut}`);
  }
  const verdict = isProved ? "the cells cannot fit: every packing was tried" : "no way to fit the cells was found";
  return new InputError({
    code: isProved ? "cannot-fit" : "no-packing-found",
    message: `${verdict}, and in a close one ${faults.join(", and ")}`,
    hint:
      ledger.excessCut() > 0
        ? "Make the terminals or their spacing smaller, or the dies larger."
        : "Add rows, lengthen them, or raise the limits of utilisation.",
  });
}
