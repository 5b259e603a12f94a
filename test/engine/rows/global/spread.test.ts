import { describe, expect, it } from "vitest";
import { finish } from "../../../../src/engine/jobs/job.ts";
import { adjacencyOf } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { areaLimit, type RowsCase } from "../../../../src/engine/rows/case.ts";
import { readRowsCase } from "../../../../src/engine/rows/files/read-case.ts";
import { spreadCells } from "../../../../src/engine/rows/global/spread.ts";
import { legaliseRows } from "../../../../src/engine/rows/legal/legalise.ts";
import { rowsSampleFile } from "../../../../src/engine/rows/sample.ts";
import { centresOf, idealHpwl } from "../../../../src/engine/rows/snapshots.ts";
import { tightCase } from "../tight-cases.ts";

const SIDE = 16;
const CELLS = SIDE * SIDE;

/** Square cells of side 10, each wired to its neighbours in a square mesh, on one die. No net can be under 10 long. */
function meshCase(): RowsCase {
  const nets = Array.from({ length: CELLS }, (_, cell) => [
    ...(cell % SIDE > 0 ? [[cell - 1, cell]] : []),
    ...(cell >= SIDE ? [[cell - SIDE, cell]] : []),
  ]).flat();
  const pins = adjacencyOf(nets);
  const sizes = new Int32Array(CELLS).fill(10);
  const middles = pins.items.map(() => 5);
  const rows = { rowX: 0, rowY: 0, rowLength: 200, rowHeight: 10, rowCount: 20, maxUtilisation: 1 };
  return {
    name: "mesh",
    width: 200,
    height: 200,
    cellNames: Array.from(sizes, (_, cell) => `c${cell}`),
    netNames: nets.map((_, net) => `n${net}`),
    pins,
    terminal: { width: 2, height: 2, spacing: 2 },
    dies: [{ ...rows, widths: sizes, heights: sizes, pinX: middles, pinY: middles }],
  };
}

describe("the global stage", () => {
  it("unfolds a mesh from a clump to near its known best", () => {
    const mesh = meshCase();
    const overflows: number[] = [];
    const spread = finish(spreadCells(mesh, { seed: 1, work: 0.5 }), ({ overflow }) => overflows.push(overflow));
    expect(overflows[0]).toBeGreaterThan(0.8);
    expect(overflows.at(-1)).toBeLessThan(0.15);
    // The mesh may settle at any angle, which costs up to √2. A random placement is ten times the best.
    expect(idealHpwl(mesh, centresOf(mesh, legaliseRows(mesh, spread)))).toBeLessThan(1.6 * 10 * mesh.netNames.length);
  });

  it("keeps the arrangement of a start, and shortens its wires", () => {
    const mesh = meshCase();
    const random = new Random(1);
    const along = (place: (cell: number) => number) =>
      Float64Array.from({ length: CELLS }, (_, cell) => 25 + 10 * place(cell) + 40 * (random.fraction() - 0.5));
    const start = {
      x: along((cell) => SIDE - 1 - Math.floor(cell / SIDE)),
      y: along((cell) => cell % SIDE),
      die: new Uint8Array(CELLS),
    };
    const spread = finish(spreadCells(mesh, { seed: 1, work: 0.5, start }));
    expect(
      Math.max(...spread.x.map((x, cell) => Math.hypot(x - start.x[cell], spread.y[cell] - start.y[cell]))),
    ).toBeLessThan(45);
    expect(idealHpwl(mesh, spread)).toBeLessThan(idealHpwl(mesh, start) / 2);
  });

  it.each([1, 2])("keeps both dies within their limits, with %i technologies", (technologies) => {
    const rowsCase = readRowsCase(rowsSampleFile({ size: 300, technologies }));
    const job = () => spreadCells(rowsCase, { seed: 3, work: 0.25 });
    const spread = finish(job());
    rowsCase.dies.forEach(({ widths, heights }, die) => {
      const area = widths.reduce((all, width, cell) => all + (spread.die[cell] === die ? width * heights[cell] : 0), 0);
      expect(area).toBeLessThanOrEqual(areaLimit(rowsCase, die));
    });
    expect(finish(job(), (progress) => progress.snapshot())).toEqual(spread);
  });

  it("leaves every cell of a tiny, full case on its dies", () => {
    for (let seed = 0; seed < 30; seed++) {
      const rowsCase = tightCase(seed, 3, 20, 0);
      const { x, y, die } = finish(spreadCells(rowsCase, { seed, work: 0.25 }));
      expect(x.every((place) => place >= 0 && place <= rowsCase.width)).toBe(true);
      expect(y.every((place) => place >= 0 && place <= rowsCase.height)).toBe(true);
      expect(die.every((number) => number < rowsCase.dies.length)).toBe(true);
    }
  });
});
