import { simplify } from "../../hypergraph/contract.ts";
import { createHypergraph } from "../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../jobs/job.ts";
import { adjacencyOf, indices, row, transpose } from "../../numeric/adjacency.ts";
import { MinHeap } from "../../numeric/heap.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { FREE } from "../../partition/problem.ts";
import { searchBisection } from "../../partition/search.ts";
import type { RowsSpread } from "../case.ts";
import type { DieLedger } from "./die-ledger.ts";

const MOVES_PER_STEP = 2000;
/** A pass that makes the cut smaller gives up after this many moves that do not improve on its best cut. */
const PATIENCE = 500;

/**
 * Moves cells between the dies until both are within their area and every cut net can have a terminal. It changes
 * nothing if that holds already. What it cannot mend is left to `repackRows`. O(pins log cells) a pass.
 */
export function* fitDies(ledger: DieLedger, spread: RowsSpread): Job<void, void> {
  if (ledger.area.length < 2) return;
  yield* shedArea(ledger, spread);
  exchangeByTechnology(ledger);
  while (ledger.excessCut() > 0 && (yield* uncutPass(ledger)));
  if (ledger.excessCut() === 0) return;
  yield* bisectAfresh(ledger);
  while (ledger.excessCut() > 0 && (yield* uncutPass(ledger)));
  exchangeByTechnology(ledger);
}

function fullerDie({ area, limit }: DieLedger): number {
  return area[0] - limit[0] > area[1] - limit[1] ? 0 : 1;
}

/** Takes cells from a die that is too full while the other has room: first those that add the least wire for their area. */
function* shedArea(ledger: DieLedger, spread: RowsSpread): Job<void, void> {
  if (ledger.excessArea() === 0) return;
  const from = fullerDie(ledger);
  const { rowHeight } = ledger.rowsCase.dies[from];
  const queue = new MinHeap(ledger.die.length);
  // A cut is priced at half a row, so that cells leave in connected groups.
  const offer = (cell: number): void => {
    if (ledger.die[cell] !== from || !ledger.hasRoomAcross(cell)) return;
    const cost = ledger.wireChange(cell, spread) + (ledger.cutChange(cell) * rowHeight) / 2;
    queue.set(cell, cost / Math.max(1, ledger.areaOn(cell, from)));
  };
  for (let cell = 0; cell < ledger.die.length; cell++) {
    offer(cell);
    if (cell % MOVES_PER_STEP === 0) yield;
  }
  for (let moves = 1; queue.size > 0 && ledger.area[from] > ledger.limit[from]; moves++) {
    const cell = queue.pop();
    if (!ledger.hasRoomAcross(cell)) continue;
    ledger.flip(cell);
    ledger.eachNeighbour(cell, offer);
    if (moves % MOVES_PER_STEP === 0) yield;
  }
}

/**
 * With two technologies, both dies can be full only because cells are where they are larger. So the fuller die gives up
 * the cell that shrinks most by moving, again and again. This tends to the best split of the fractional knapsack.
 */
function exchangeByTechnology(ledger: DieLedger): void {
  if (ledger.excessArea() === 0) return;
  const growth = Float64Array.from(
    ledger.die,
    (_, cell) => (1 + ledger.areaOn(cell, 1)) / (1 + ledger.areaOn(cell, 0)),
  );
  const order = indices(growth.length)
    .filter((cell) => ledger.fits(cell, 0) && ledger.fits(cell, 1))
    .sort((one, other) => growth[one] - growth[other] || one - other);
  for (let first = 0, last = order.length - 1; first <= last && ledger.excessArea() > 0;) {
    const from = fullerDie(ledger);
    const cell = order[from === 0 ? first++ : last--];
    if (ledger.die[cell] === from) ledger.flip(cell);
  }
}

/** A pass of Fiduccia and Mattheyses that stops as soon as the cut is small enough. True if it made the cut smaller. */
function* uncutPass(ledger: DieLedger): Job<void, boolean> {
  const { die } = ledger;
  const queues = [new MinHeap(die.length), new MinHeap(die.length)];
  for (let cell = 0; cell < die.length; cell++) {
    if (ledger.fits(cell, 1 - die[cell])) queues[die[cell]].set(cell, ledger.cutChange(cell));
  }
  const update = (cell: number): void => {
    if (queues[die[cell]].has(cell)) queues[die[cell]].set(cell, ledger.cutChange(cell));
  };
  const allowedExcess = ledger.excessArea();
  const moved: number[] = [];
  let best = ledger.cut;
  let kept = 0;
  while (best > ledger.mostCut && moved.length < kept + PATIENCE) {
    // A move may overfill a die, and then the next must come from that die.
    const changes = queues.map((queue) => (queue.size > 0 ? ledger.cutChange(queue.peek()) : Infinity));
    const from =
      ledger.excessArea() > 0 || changes[0] === changes[1] ? fullerDie(ledger) : Number(changes[1] < changes[0]);
    if (queues[from].size === 0) break;
    const cell = queues[from].pop();
    ledger.flip(cell);
    ledger.eachNeighbour(cell, update);
    moved.push(cell);
    if (ledger.cut < best && ledger.excessArea() <= allowedExcess) {
      best = ledger.cut;
      kept = moved.length;
    }
    if (moved.length % MOVES_PER_STEP === 0) yield;
  }
  for (const cell of moved.slice(kept)) ledger.flip(cell);
  return kept > 0;
}

/** The last resort for a cut that is too large: the multilevel partitioner, which takes no notice of positions. */
function* bisectAfresh(ledger: DieLedger): Job<void, void> {
  const { die, limit, netsOf, rowsCase } = ledger;
  const areas = Float64Array.from(die, (_, cell) => ledger.areaOn(cell, 0));
  const fixed = Int8Array.from(die, (side, cell) => (ledger.fits(cell, 1 - side) ? FREE : side));
  // The partitioner gives a cell one weight, so the top die's limit is put in the bottom die's technology.
  const onTop = die.reduce((all, _, cell) => all + ledger.areaOn(cell, 1), 0);
  const maxWeights = [limit[0], (limit[1] * sum(areas)) / Math.max(1, onTop)] as const;
  const netsOnce = adjacencyOf(Array.from(die, (_, cell) => [...new Set(row(netsOf, cell))]));
  const graph = simplify(createHypergraph(areas, transpose(netsOnce, rowsCase.netNames.length)));
  const plan = { generations: [4, 2, 1], branches: 1, flowReach: [0.05, 0.05] } as const;
  const { sides } = yield* mapProgress(searchBisection({ graph, fixed, maxWeights }, plan, new Random(1)), () => {});
  for (let cell = 0; cell < die.length; cell++) if (sides[cell] !== die[cell]) ledger.flip(cell);
}
