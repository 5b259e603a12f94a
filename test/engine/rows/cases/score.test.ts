import { expect, it } from "vitest";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { areaLimit, type RowsCase, type RowsPlacement } from "../../../../src/engine/rows/case.ts";
import { scoreRows } from "../../../../src/engine/rows/score.ts";
import { crosses, plainScore, tinyCase } from "./tiny-cases.ts";

/** Mostly on the rows and with the right terminals, so that some placements are legal and others break one rule. */
function drawPlacement(rowsCase: RowsCase, random: Random): RowsPlacement {
  const rarely = () => random.below(12) === 0;
  const die = Uint8Array.from(rowsCase.cellNames, () => random.below(rowsCase.dies.length));
  const x = Int32Array.from(die, (own, cell) => {
    const { rowX, rowLength, widths } = rowsCase.dies[own];
    return rarely() ? random.below(rowsCase.width + 2) - 1 : rowX + random.below(rowLength - widths[cell] + 1);
  });
  const y = Int32Array.from(die, (own) => {
    const { rowY, rowHeight, rowCount } = rowsCase.dies[own];
    return rarely() ? random.below(rowsCase.height + 4) - 4 : rowY + rowHeight * random.below(rowCount);
  });
  const terminalX = Int32Array.from(rowsCase.netNames, (_, net) =>
    crosses(rowsCase, die, net) === rarely() ? -1 : random.below(rowsCase.width),
  );
  const terminalY = terminalX.map((at) => (at < 0 ? -1 : random.below(rowsCase.height)));
  return { x, y, die, terminalX, terminalY };
}

it("agrees with a plain evaluator on the wirelength and on which rules are broken", () => {
  const random = new Random(1);
  const seen = new Set<string>();
  for (let round = 0; round < 3000; round++) {
    const rowsCase = tinyCase(random);
    const placement = drawPlacement(rowsCase, random);
    const { hpwl, legal, violations } = scoreRows(rowsCase, placement);
    const plain = plainScore(rowsCase, placement);
    const rules = violations.map(({ rule }) => rule).toSorted();
    expect({ hpwl, rules, legal }).toEqual({ ...plain, legal: plain.rules.length === 0 });
    for (const rule of legal ? ["legal"] : rules) seen.add(rule);
  }
  expect(seen.size).toBe(10);
});

it("gives the limit of area exactly, where the product of a share and an area would round down", () => {
  const rowsCase = tinyCase(new Random(1));
  for (let percent = 0; percent <= 100; percent++) {
    const dies = [{ ...rowsCase.dies[0], maxUtilisation: percent / 100 }];
    expect(areaLimit({ ...rowsCase, width: 10, height: 10, dies }, 0)).toBe(percent);
  }
});

it("counts every fault and lists the first twenty", () => {
  const cellNames = Array.from({ length: 30 }, (_, cell) => `C${cell}`);
  const none = new Int32Array(0);
  const rowsCase = { ...tinyCase(new Random(1)), cellNames, netNames: [] };
  const dies = [{ ...rowsCase.dies[0], widths: new Int32Array(30), heights: new Int32Array(30) }];
  const placement = { x: none, y: none, die: new Uint8Array(0), terminalX: none, terminalY: none };
  const [missing] = scoreRows({ ...rowsCase, dies }, placement).violations;
  expect(missing).toMatchObject({ rule: "cell-missing", count: 30 });
  expect(missing.faults.flatMap(({ names }) => names)).toEqual(cellNames.slice(0, 20));
});
