import { MinHeap } from "../../numeric/heap.ts";
import type { RowLayout } from "./layout.ts";

/**
 * Shifts the cells of one row, in their order, to where their nets are shortest: the single-row problem of Kahng, Tucker
 * and Zelikovsky (ASP-DAC 1999), solved with a heap of the bends in the cells' costs. O(pins log pins). Each cell takes
 * the other pins of its nets as fixed, even those in this row, so the shift is made only if the exact cost agrees.
 */
export function alignRow(layout: RowLayout, row: number): void {
  const { x, width, next, wires } = layout;
  const head = layout.cells + 2 * row;
  const cells: number[] = [];
  for (let cell = next[head]; cell < layout.cells; cell = next[cell]) cells.push(cell);
  for (const cell of cells) layout.survey(cell);
  const spans = cells.map((cell) => wires.bestSpans(cell, layout.dieOfRow[row]));

  // A cell's place is its x less the widths of the cells before it. Then no cells overlap if no place is less than the
  // one before. The least cost of the cells so far is a convex, piecewise linear function of the greatest place that
  // they may take. The heap holds the places at which that function bends, with the rightmost on top.
  const bends: number[] = [];
  const heap = new MinHeap(spans.reduce((sum, list) => sum + 2 * list.length, 0));
  const addBend = (place: number): void => heap.set(bends.push(place) - 1, -place);
  const best: number[] = [];
  let before = 0;
  for (const [at, cell] of cells.entries()) {
    for (const [left, right] of spans[at]) {
      addBend(left - before);
      addBend(right - before);
    }
    // Each net makes the cost rise on the right, which takes one bend away. Of the best places, the nearest is kept.
    let highest = Infinity;
    for (let count = 0; count < spans[at].length; count++) highest = bends[heap.pop()];
    const lowest = bends.length > 0 ? bends[heap.peek()] : -Infinity;
    best.push(Math.max(lowest, Math.min(highest, x[cell] - before)));
    before += width[cell];
  }

  layout.begin();
  let place = x[head + 1] - before;
  for (let at = cells.length - 1; at >= 0; at--) {
    before -= width[cells[at]];
    place = Math.max(x[head], Math.min(place, best[at]));
    if (place + before !== x[cells[at]]) layout.plan(cells[at], place + before, row);
  }
  layout.attempt(0);
}
