import { expect, it } from "vitest";
import { partition } from "../../../../src/engine/partition/partition.ts";
import { readHypergraph } from "../../../../src/engine/read/read-metis.ts";
import { mapRow } from "../../../../src/engine/numeric/adjacency.ts";
import { areaLimit } from "../../../../src/engine/rows/case.ts";
import { readRowsCase } from "../../../../src/engine/rows/files/read-case.ts";
import { checkRowsFit } from "../../../../src/engine/rows/fit.ts";
import { rowsSampleFile } from "../../../../src/engine/rows/sample.ts";

it("gives one file for one seed, and another for the next", () => {
  expect(rowsSampleFile({ size: 50, seed: 4 })).toEqual(rowsSampleFile({ size: 50, seed: 4 }));
  expect(rowsSampleFile({ size: 50, seed: 5 }).content).not.toBe(rowsSampleFile({ size: 50, seed: 4 }).content);
  expect(() => rowsSampleFile({ size: 7 })).toThrow("size must be a whole number from 8");
});

it.each([1, 2])("generates cases of the size asked for that fit, with %i technologies", (technologies) => {
  for (const size of [8, 9, 13, 30, 101, 700]) {
    const rowsCase = readRowsCase(rowsSampleFile({ size, technologies, seed: size }));
    expect(rowsCase.cellNames).toHaveLength(size);
    expect(new Set(rowsCase.dies.map(({ rowHeight }) => rowHeight)).size).toBe(technologies);
    expect(() => checkRowsFit(rowsCase)).not.toThrow();
  }
});

it("needs both dies nearly to their limits", () => {
  const rowsCase = readRowsCase(rowsSampleFile());
  const [below, above] = rowsCase.dies.map(
    ({ widths, rowHeight }, die) =>
      areaLimit(rowsCase, die) / widths.reduce((sum, width) => sum + width * rowHeight, 0),
  );
  expect(1 / (below + above)).toBeCloseTo(0.95, 1);
});

it("has a cut that grows as Rent's rule says, and not in proportion to the cells", () => {
  const [small, large] = [250, 4000].map((size) => {
    const { pins, netNames } = readRowsCase(rowsSampleFile({ size }));
    const nets = netNames.map((_, net) => mapRow(pins, net, (cell) => cell + 1).join(" "));
    const { graph } = readHypergraph(`${nets.length} ${size}\n${nets.join("\n")}\n`, "a.hgr");
    return partition(graph, { effort: "fast" }).cut;
  });
  const exponent = Math.log(large / small) / Math.log(16);
  expect(exponent).toBeGreaterThan(0.5);
  expect(exponent).toBeLessThan(0.8);
});
