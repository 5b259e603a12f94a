import { expect, test } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { rowCount, transpose } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import type { RowsCase, RowsPlacement } from "../../../src/engine/rows/case.ts";
import { alignRow } from "../../../src/engine/rows/detail/align.ts";
import { annealRegion } from "../../../src/engine/rows/detail/anneal-region.ts";
import { Divider } from "../../../src/engine/rows/detail/divide.ts";
import { RowLayout } from "../../../src/engine/rows/detail/layout.ts";
import { Mover } from "../../../src/engine/rows/detail/moves.ts";
import { CutPrices } from "../../../src/engine/rows/detail/prices.ts";
import { refineRows } from "../../../src/engine/rows/detail/refine.ts";
import { readRowsCase } from "../../../src/engine/rows/files/read-case.ts";
import { legaliseRows } from "../../../src/engine/rows/legal/legalise.ts";
import { rowsSampleFile } from "../../../src/engine/rows/sample.ts";
import { scoreRows } from "../../../src/engine/rows/score.ts";
import { assignTerminals, QUICK_TERMINALS, terminalLoss } from "../../../src/engine/rows/terminals/terminals.ts";
import { plainCase, randomSpread, tightCase } from "./tight-cases.ts";

const sample = readRowsCase(rowsSampleFile({ size: 200 }));
const cases = [sample, ...Array.from({ length: 12 }, (_, seed) => tightCase(seed, 3, 30, 10))];
const starts = cases.map((rowsCase) => scattered(rowsCase));

function scattered(rowsCase: RowsCase, seed = 1): RowsPlacement {
  return assignTerminals(rowsCase, legaliseRows(rowsCase, randomSpread(rowsCase, seed)), QUICK_TERMINALS);
}

function dividerOf(rowsCase: RowsCase, placement: RowsPlacement): Divider {
  return new Divider(rowsCase, placement, transpose(rowsCase.pins, placement.x.length));
}

/** The evaluator's score, less what the terminals lose by not being in their best places, with a price for each. */
function idealCost(rowsCase: RowsCase, cells: RowsPlacement, price: number): number {
  const placement = assignTerminals(rowsCase, cells, { reach: 1, rounds: 0 });
  const { hpwl, terminals, violations } = scoreRows(rowsCase, placement);
  expect(violations).toEqual([]);
  return hpwl - terminalLoss(rowsCase, placement) + price * terminals;
}

test.each([
  ["ideal", true],
  ["real", false],
])("with %s terminals, random moves stay legal and change the cost as the evaluator says", (_, ideal) => {
  let changes = 0;
  for (const [seed, rowsCase] of cases.entries()) {
    const placement = structuredClone(starts[seed]);
    const cost = (): number => (ideal ? idealCost(rowsCase, placement, 7) : scoreRows(rowsCase, placement).hpwl);
    const prices = ideal ? new Int32Array(rowCount(rowsCase.pins)).fill(7) : undefined;
    const cuts = scoreRows(rowsCase, placement).terminals;
    const divider = dividerOf(rowsCase, placement);
    const [piece] = divider.divide(1 + (seed % 2), 1 + Number(seed % 3 === 0), cuts, new Random(seed), prices);
    const size = rowsCase.dies[0].rowHeight;
    const mover = new Mover(piece.region, { temperature: 4 * size, range: 4 * size, crossing: ideal, seed });
    const outside = cost() - mover.layout.wires.total();
    const before = cost();
    for (let visit = 0; visit < 5 * piece.cells.length; visit++) mover.visit(visit % piece.cells.length);
    divider.merge(piece, mover.layout.placement());
    expect(outside + mover.layout.wires.total()).toBe(cost());
    if (!ideal) expect(scoreRows(rowsCase, placement).violations).toEqual([]);
    if (cost() !== before) changes++;
  }
  expect(changes).toBeGreaterThan(cases.length / 2);
});

test("regions that change at the same time, however hot, keep the limits of area and terminals together", () => {
  for (const [seed, rowsCase] of cases.entries()) {
    const placement = structuredClone(starts[seed]);
    const prices = new CutPrices(rowsCase);
    const random = new Random(seed);
    for (let round = 0; round < 3; round++) {
      prices.update(placement);
      expect(prices.length + prices.cuts).toBe(idealCost(rowsCase, placement, 1));
      const divider = dividerOf(rowsCase, placement);
      const pieces = Array.from(divider.divide(2, 2, prices.cuts, random, prices.prices));
      for (const piece of pieces) {
        const climate = { temperature: 1e6, range: rowsCase.width / 4, crossing: true, seed };
        divider.merge(piece, finish(annealRegion.run({ ...climate, region: piece.region, visits: 100 })));
      }
    }
    expect(scoreRows(rowsCase, assignTerminals(rowsCase, placement, QUICK_TERMINALS)).violations).toEqual([]);
  }
});

/** The least wirelength of a case on one die, over every place of the cells from `first` on, in the given rows. */
function leastByTrial(rowsCase: RowsCase, placement: RowsPlacement, first: number, rows: number[]): number {
  const { x, y } = placement;
  const { widths, rowLength } = rowsCase.dies[0];
  if (first === x.length) return scoreRows(rowsCase, placement).hpwl;
  let least = Infinity;
  for (y[first] of rows) {
    for (x[first] = 0; x[first] + widths[first] <= rowLength; x[first]++) {
      const clashes = (left: number, cell: number): boolean =>
        y[cell] === y[first] && left < x[first] + widths[first] && x[first] < left + widths[cell];
      if (!x.subarray(0, first).some(clashes)) {
        least = Math.min(least, leastByTrial(rowsCase, placement, first + 1, rows));
      }
    }
  }
  return least;
}

test("tiny cases reach the optimum that trying every placement finds", () => {
  for (let seed = 0; seed < 2; seed++) {
    const random = new Random(seed);
    const nets = Array.from({ length: 7 }, () => Array.from(random.permutation(5).subarray(0, 2 + random.below(3))));
    const plain = plainCase([2, 3, 2, 4, 3], nets, [{ rowCount: 2, rowLength: 8 }]);
    const pinX = plain.pins.items.map(() => random.below(3));
    const rowsCase = { ...plain, dies: [{ ...plain.dies[0], pinX }] };
    const refined = finish(refineRows(rowsCase, scattered(rowsCase, seed), { seed, work: 1 }));
    const hpwl = leastByTrial(rowsCase, scattered(rowsCase), 0, [0, 10]);
    expect(scoreRows(rowsCase, refined)).toMatchObject({ legal: true, hpwl });
  }
});

test("aligning a row finds the best places for its cells in their order", () => {
  for (let seed = 0; seed < 20; seed++) {
    // Cells 0 to 2 lie in the lower row, and are joined only to cells 3 to 5 in the upper.
    const random = new Random(seed);
    const nets = Array.from({ length: 6 }, () => [random.below(3), 3 + random.below(3), 3 + random.below(3)]);
    const rowsCase = plainCase([2, 3, 2, 1, 1, 1], nets, [{ rowCount: 2, rowLength: 14 }]);
    const x = Int32Array.of(0, 5, 12, ...random.permutation(14).subarray(0, 3));
    const placement = assignTerminals(rowsCase, { x, y: Int32Array.of(0, 0, 0, 10, 10, 10), die: new Uint8Array(6) });
    const [{ region }] = dividerOf(rowsCase, placement).divide(1, 1, 0, random);
    const layout = new RowLayout(region);
    alignRow(layout, 0);
    let least = Infinity;
    for (x[0] = 0; x[0] <= 7; x[0]++) {
      for (x[1] = x[0] + 2; x[1] <= 9; x[1]++) {
        for (x[2] = x[1] + 3; x[2] <= 12; x[2]++) least = Math.min(least, scoreRows(rowsCase, placement).hpwl);
      }
    }
    expect(layout.wires.total()).toBe(least);
  }
});

test("refining shortens the wires, leaves its input alone, and never returns a worse placement", () => {
  const given = starts[0];
  const copy = structuredClone(given);
  const refined = finish(refineRows(sample, given, { seed: 1, work: 1 }));
  const { hpwl, legal } = scoreRows(sample, refined);
  expect([legal, given]).toEqual([true, copy]);
  expect(hpwl).toBeLessThan(0.6 * scoreRows(sample, given).hpwl);
  // A hasty second run melts more than it can mend.
  const again = finish(refineRows(sample, refined, { seed: 2, work: 0.02 }));
  expect(scoreRows(sample, again).hpwl).toBeLessThanOrEqual(hpwl);
});
