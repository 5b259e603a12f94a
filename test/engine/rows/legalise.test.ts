import { describe, expect, test } from "vitest";
import { finish } from "../../../src/engine/jobs/job.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import type { RowsCase, RowsSpread } from "../../../src/engine/rows/case.ts";
import { DieLedger } from "../../../src/engine/rows/legal/die-ledger.ts";
import { tryEveryPacking } from "../../../src/engine/rows/legal/every-packing.ts";
import { legaliseRows } from "../../../src/engine/rows/legal/legalise.ts";
import { type RowsScore, scoreRows } from "../../../src/engine/rows/score.ts";
import { centresOf } from "../../../src/engine/rows/snapshots.ts";
import { assignTerminals } from "../../../src/engine/rows/terminals/terminals.ts";
import { plainCase, randomSpread, tightCase } from "./tight-cases.ts";

function scored(rowsCase: RowsCase, spread: RowsSpread = randomSpread(rowsCase, 1)): RowsScore {
  return scoreRows(rowsCase, assignTerminals(rowsCase, legaliseRows(rowsCase, spread)));
}

const repeated = (count: number, value: number): number[] => Array.from({ length: count }, () => value);

describe("a case that fits ends legal", () => {
  test.each([
    { what: "tiny, with rows exactly full", seeds: 60, rows: 2, length: 16, slack: 0 },
    { what: "small, with rows nearly full", seeds: 20, rows: 4, length: 40, slack: 3 },
    { what: "of hundreds of cells", seeds: 4, rows: 15, length: 150, slack: 3 },
  ])("$what", ({ seeds, rows, length, slack }) => {
    for (let seed = 0; seed < seeds; seed++) {
      const rowsCase = tightCase(seed, rows, length, slack);
      expect(scored(rowsCase, randomSpread(rowsCase, seed)).violations, rowsCase.name).toEqual([]);
    }
  });

  test("when every cell starts on the die where it is larger, and only the opposite fits", () => {
    const widths = [...repeated(100, 9), ...repeated(100, 18)];
    const rowsCase = plainCase(
      widths,
      [],
      [{ maxUtilisation: 0.9 }, { maxUtilisation: 0.9, widths: Int32Array.from(widths).reverse() }],
    );
    const die = Uint8Array.from(widths, (width) => (width === 9 ? 1 : 0));
    expect(scored(rowsCase, { ...randomSpread(rowsCase, 1), die })).toMatchObject({ legal: true });
  });

  test("when a long chain may be cut only once", () => {
    const chain = Array.from({ length: 899 }, (_, cell) => [cell, cell + 1]);
    const rowsCase = { ...plainCase(repeated(900, 2), chain), terminal: { width: 60, height: 60, spacing: 5 } };
    expect(scored(rowsCase)).toMatchObject({ legal: true, terminals: 1 });
  });

  test("when there are no cells", () => {
    expect(scored(plainCase([], []))).toMatchObject({ legal: true, hpwl: 0 });
  });
});

test("the search of every packing finds one wherever one was planted", () => {
  for (let seed = 0; seed < 40; seed++) {
    const rowsCase = tightCase(seed, 2, 22, seed % 2);
    const ledger = new DieLedger(rowsCase, randomSpread(rowsCase, seed).die);
    const rows = finish(tryEveryPacking(ledger));
    if (typeof rows === "string") throw new Error(`${rowsCase.name} is called ${rows}`);
    const { dies } = rowsCase;
    const die = Uint8Array.from(rows, (row) => Number(row >= dies[0].rowCount));
    const ends = new Map<number, number>();
    const x = rows.map((row, cell) => {
      const left = ends.get(row) ?? 1;
      ends.set(row, left + dies[die[cell]].widths[cell]);
      return left;
    });
    const y = rows.map((row, cell) => 1 + (row - die[cell] * dies[0].rowCount) * dies[die[cell]].rowHeight);
    expect(scoreRows(rowsCase, assignTerminals(rowsCase, { x, y, die })).violations, rowsCase.name).toEqual([]);
  }
});

describe("displacement", () => {
  test("a legal placement with no wires to shorten stays as it is", () => {
    const rowsCase = plainCase(
      Array.from({ length: 200 }, (_, cell) => 3 + (cell % 13)),
      [],
    );
    const legal = legaliseRows(rowsCase, randomSpread(rowsCase, 1));
    expect(legaliseRows(rowsCase, centresOf(rowsCase, legal))).toEqual(legal);
  });

  test("in one row it is the least of any positions in the same order", () => {
    const random = new Random(5);
    for (let trial = 0; trial < 50; trial++) {
      const widths = Array.from({ length: 6 }, () => 2 * (2 + random.below(7)));
      const x = Float64Array.from(widths, () => random.below(100)).sort();
      const spread = { x, y: x.map(() => 5), die: new Uint8Array(6) };
      const placed = legaliseRows(plainCase(widths, [], [{ rowCount: 1 }]), spread);
      const squared = (cell: number, left: number): number => (left + widths[cell] / 2 - x[cell]) ** 2;
      // The least cost of the cells so far, if they must end by each coordinate.
      let least = repeated(101, 0);
      for (const [cell, width] of widths.entries()) {
        const before = least;
        const endingAt = before.map((_, end) =>
          end < width ? Infinity : before[end - width] + squared(cell, end - width),
        );
        least = endingAt.map((_, end) => Math.min(...endingAt.slice(0, end + 1)));
      }
      expect(placed.x.reduce((sum, left, cell) => sum + squared(cell, left), 0)).toBe(least[100]);
    }
  });

  test("of two rows that are about as near, a cell takes the one toward its net", () => {
    const spread = { x: Float64Array.of(20, 60), y: Float64Array.of(49, 85), die: new Uint8Array(2) };
    expect(legaliseRows(plainCase([10, 10], []), spread).y[0]).toBe(40);
    expect(legaliseRows(plainCase([10, 10], [[0, 1]]), spread).y[0]).toBe(50);
  });

  test("cells in a crowd take the room across from them on the other die", () => {
    const widths = repeated(80, 10);
    const middle = Float64Array.from(widths, () => 50);
    const { dies } = scored(plainCase(widths, []), { x: middle, y: middle, die: new Uint8Array(80) });
    expect(dies[1].cells).toBeGreaterThan(10);
  });
});

describe("a case that cannot fit says why", () => {
  test("rows that have the area but cannot be packed", () => {
    const rowsCase = plainCase([60, 60, 60], [], [{ rowCount: 2 }]);
    expect(() => scored(rowsCase)).toThrow(/cannot fit: every packing was tried.*past the end of 1 row/);
  });

  test("a ring that needs both dies, and room for one terminal", () => {
    const ring = Array.from({ length: 4 }, (_, cell) => [cell, (cell + 1) % 4]);
    const rowsCase = plainCase(repeated(4, 90), ring, [{ rowCount: 2 }, { rowCount: 2 }]);
    const terminal = { width: 60, height: 60, spacing: 5 };
    expect(() => scored({ ...rowsCase, terminal })).toThrow(/cannot fit.*2 terminals where there is room for 1/);
  });
});
