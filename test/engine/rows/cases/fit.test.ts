import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { Random } from "../../../../src/engine/numeric/random.ts";
import type { RowsCase } from "../../../../src/engine/rows/case.ts";
import { readRowsCase } from "../../../../src/engine/rows/files/read-case.ts";
import { checkRowsFit } from "../../../../src/engine/rows/fit.ts";
import { placeRows } from "../../../../src/engine/rows/rows.ts";
import { diagnosticOf } from "../../../helpers/diagnostic-of.ts";
import { crosses, plainScore, tinyCase } from "./tiny-cases.ts";

const CASE = readFileSync("test/fixtures/rows/case.txt", "utf8");

/** Why the fixture cannot fit once these lines stand in for those with the same keywords. */
function reasonWith(...lines: string[]): string | undefined {
  const content = lines.reduce((text, line) => text.replace(new RegExp(`^${line.split(" ")[0]} .*`, "m"), line), CASE);
  return diagnosticOf(() => checkRowsFit(readRowsCase({ name: "a.txt", content })))?.message;
}

/** Tries every row of every die for every cell, and counts the terminals that fit side by side. */
function canFit(rowsCase: RowsCase): boolean {
  const { width, height, terminal, dies, cellNames, netNames } = rowsCase;
  const along = (length: number, size: number) => {
    let count = 0;
    let free = terminal.spacing;
    for (let centre = 0; centre + size / 2 <= length - terminal.spacing; centre++) {
      if (centre - size / 2 < free) continue;
      count++;
      free = centre + size / 2 + terminal.spacing;
    }
    return count;
  };
  const sites = along(width, terminal.width) * along(height, terminal.height);
  const place = (chosen: number[], rooms: number[][], areas: number[]): boolean => {
    const cell = chosen.length;
    if (cell === cellNames.length) return netNames.filter((_, net) => crosses(rowsCase, chosen, net)).length <= sites;
    return dies.some(({ widths, heights, rowHeight, maxUtilisation }, die) => {
      const area = areas[die] + widths[cell] * heights[cell];
      if (heights[cell] > rowHeight || 100 * area > Math.round(100 * maxUtilisation) * width * height) return false;
      return rooms[die].some(
        (room, row) =>
          room >= widths[cell] &&
          rooms[die].indexOf(room) === row &&
          place([...chosen, die], rooms.with(die, rooms[die].with(row, room - widths[cell])), areas.with(die, area)),
      );
    });
  };
  const rooms = dies.map(({ rowCount, rowLength }) => Array.from({ length: rowCount }, () => rowLength));
  return place([], rooms, [0, 0]);
}

it("never refuses a case that has a legal placement, and refuses most that have none", () => {
  const random = new Random(2);
  const outcomes = Array.from({ length: 3000 }, () => {
    const rowsCase = tinyCase(random);
    return { fits: canFit(rowsCase), refused: diagnosticOf(() => checkRowsFit(rowsCase)) !== undefined };
  });
  const impossible = outcomes.filter(({ fits }) => !fits);
  expect(outcomes.filter(({ fits, refused }) => fits && refused)).toEqual([]);
  expect(impossible.length).toBeGreaterThan(300);
  expect(impossible.filter(({ refused }) => refused).length / impossible.length).toBeGreaterThan(0.8);
});

it("the whole placer finds a legal placement of each tiny case that has one", () => {
  const random = new Random(5);
  const cases = Array.from({ length: 60 }, () => tinyCase(random)).filter(canFit);
  const broken = cases.flatMap((rowsCase) => plainScore(rowsCase, placeRows(rowsCase, { effort: "fast" })).rules);
  expect(cases.length).toBeGreaterThan(30);
  expect(broken).toEqual([]);
});

it("accepts a case that fills both dies to the last unit", () => {
  // The two NAND gates below have an area of 360, and the three inverters above one of 180.
  expect(reasonWith("TopDieMaxUtil 15", "BottomDieMaxUtil 30")).toBeUndefined();
});

it.each([
  [
    ["TopDieMaxUtil 14", "BottomDieMaxUtil 30"],
    "even with the bottom die full (its area limit is 360), the top die needs a total area of 180 for the other cells, but its limit is 168",
  ],
  [
    ["TopDieRows 102 200 8 10 3", "BottomDieRows 100 200 40 14 2"],
    'no die can take cell "alu/nand" (and 1 other cell): on the bottom die it is 15 high and the rows are 14 high, and on the top die it is 9 wide and the rows are 8 long',
  ],
  [["TopDieRows 102 200 8 10 3"], "the cells that fit only on the bottom die need 360 of area, but the die allows 348"],
  [
    ["TopDieRows 102 200 9 10 1", "BottomDieRows 100 200 12 15 2", "BottomDieMaxUtil 90"],
    "even with the bottom die full (its row length limit is 24), the top die needs a total row length of 18 for the other cells, but its limit is 9",
  ],
  [
    ["TerminalSpacing 15"],
    "at least 1 net must cross between the dies, but dies of 40 × 30 have room for 0 terminals of 4 × 2 with a spacing of 15",
  ],
])("says why the case cannot fit with %j", (lines, reason) => {
  expect(reasonWith(...lines)).toBe(`the case cannot fit: ${reason}`);
});
