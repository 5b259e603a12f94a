import { expect, test } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import type { RowsCase, RowsPlacement } from "../../../src/engine/rows/case.ts";
import { scoreRows } from "../../../src/engine/rows/score.ts";
import { centresOf, idealHpwl } from "../../../src/engine/rows/snapshots.ts";
import { assignTerminals, refineTerminalsJob, terminalLoss } from "../../../src/engine/rows/terminals/terminals.ts";
import { plainCase } from "./tight-cases.ts";

type Cells = Pick<RowsPlacement, "x" | "y" | "die">;

/** Nets with two cells of their own on each die, all within `reach` of the corner. The cells may overlap. */
function cutNets(count: number, terminal: RowsCase["terminal"], reach: number, seed: number): [RowsCase, Cells] {
  const random = new Random(seed);
  const nets = Array.from({ length: count }, (_, net) => [0, 1, 2, 3].map((pin) => 4 * net + pin));
  const cells = nets.flat();
  const anywhere = (): Int32Array => Int32Array.from(cells, () => random.below(reach));
  const rowsCase = {
    ...plainCase(
      cells.map(() => 1),
      nets,
    ),
    terminal,
  };
  return [rowsCase, { x: anywhere(), y: anywhere(), die: Uint8Array.from(cells, (cell) => cell % 2) }];
}

function terminalFaults(rowsCase: RowsCase, placement: RowsPlacement): unknown[] {
  return scoreRows(rowsCase, placement).violations.filter(({ rule }) => rule.startsWith("terminal"));
}

test("on the grid, terminals are as good as the best of all assignments, and off it they are better", () => {
  const lines = [20, 50, 80];
  let gained = 0;
  for (let seed = 0; seed < 40; seed++) {
    const count = 2 + (seed % 8);
    const [rowsCase, cells] = cutNets(count, { width: 20, height: 20, spacing: 10 }, 30 + seed, seed);
    const span = (places: Int32Array, cell: number, terminal: number): number =>
      Math.max(places[cell], places[cell + 2], terminal) - Math.min(places[cell], places[cell + 2], terminal);
    const length = (cell: number, site: number): number =>
      span(cells.x, cell, lines[site % 3]) + span(cells.y, cell, lines[Math.floor(site / 3)]);
    // The least wire for the remaining nets, by the set of sites that the earlier ones took.
    const known = new Map<number, number>();
    const least = (net: number, taken: number): number => {
      if (net === count) return 0;
      const from = (site: number): number =>
        (taken >> site) & 1
          ? Infinity
          : length(4 * net, site) + length(4 * net + 1, site) + least(net + 1, taken | (1 << site));
      const best = known.get(taken) ?? Math.min(...Array.from({ length: 9 }, (_, site) => from(site)));
      known.set(taken, best);
      return best;
    };
    const onGrid = assignTerminals(rowsCase, cells, { reach: 100, rounds: 0 });
    expect(scoreRows(rowsCase, onGrid).hpwl).toBe(least(0, 0));
    const slid = assignTerminals(rowsCase, cells);
    expect(terminalFaults(rowsCase, slid)).toEqual([]);
    gained += least(0, 0) - scoreRows(rowsCase, slid).hpwl;
  }
  expect(gained).toBeGreaterThan(0);
});

test("a terminal with room to spare reaches its best place", () => {
  const [rowsCase, cells] = cutNets(1, { width: 7, height: 3, spacing: 2 }, 1, 1);
  const apart = { ...cells, x: Int32Array.of(31, 33, 32, 40), y: Int32Array.of(47, 47, 47, 47) };
  expect(scoreRows(rowsCase, assignTerminals(rowsCase, apart)).hpwl).toBe(9);
});

test.each([
  { count: 256, reach: 10 },
  { count: 200, reach: 100 },
])("$count terminals on 256 sites keep their spacing, and their loss is what the score says", ({ count, reach }) => {
  const [rowsCase, cells] = cutNets(count, { width: 4, height: 4, spacing: 2 }, reach, 3);
  const placement = assignTerminals(rowsCase, cells, { reach: 20, rounds: 3 });
  const { hpwl } = scoreRows(rowsCase, placement);
  expect(terminalFaults(rowsCase, placement)).toEqual([]);
  expect(terminalLoss(rowsCase, placement)).toBe(hpwl - idealHpwl(rowsCase, centresOf(rowsCase, cells)));
  const refined = finish(refineTerminalsJob(rowsCase, placement));
  expect(terminalFaults(rowsCase, refined)).toEqual([]);
  expect(scoreRows(rowsCase, refined).hpwl).toBeLessThanOrEqual(hpwl);
});

test("a pitch far too fine for a whole grid still gives legal terminals at no loss", () => {
  const [small, cells] = cutNets(30, { width: 1, height: 1, spacing: 0 }, 1_000_000, 1);
  const rowsCase = { ...small, width: 1_000_000, height: 1_000_000 };
  const placement = assignTerminals(rowsCase, cells);
  expect(terminalFaults(rowsCase, placement)).toEqual([]);
  expect(terminalLoss(rowsCase, placement)).toBe(0);
});

test("more cut nets than sites are refused", () => {
  const [rowsCase, cells] = cutNets(10, { width: 20, height: 20, spacing: 10 }, 100, 1);
  expect(() => assignTerminals(rowsCase, cells)).toThrow("needs 10 terminals, but there is room for 9");
});
