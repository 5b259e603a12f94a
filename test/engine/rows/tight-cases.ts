// Small random cases that are built around a legal placement, so that each is known to fit however tight it is.
import { adjacencyOf } from "../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../src/engine/numeric/random.ts";
import { type RowsCase, type RowsSpread, terminalSites } from "../../../src/engine/rows/case.ts";

/**
 * Rows are filled to within `slack` of their ends, and each die's limit is what it then holds. Some cells fit only their
 * own die. Nets may have one pin or a cell twice, and as many are cut as there is room for terminals.
 */
export function tightCase(seed: number, mostRows: number, rowLength: number, slack: number): RowsCase {
  const random = new Random(seed);
  const rowHeights = Array.from({ length: random.below(5) === 0 ? 1 : 2 }, () => 4 + random.below(3));
  const width = rowLength + 2;
  const height = 1 + 6 * (1 + random.below(mostRows));
  const rowCounts = rowHeights.map((rowHeight) => Math.floor((height - 1) / rowHeight));
  const cells = rowCounts.flatMap((rowCount, die) => {
    const made: { die: number; width: number }[] = [];
    for (let row = 0; row < rowCount; row++) {
      for (let left = rowLength - random.below(slack + 1); left > 0; left -= made[made.length - 1].width) {
        made.push({ die, width: Math.min(left, 3 + random.below(9)) });
      }
    }
    return made;
  });

  const terminal = { width: 1 + random.below(height), height: 1 + random.below(6), spacing: random.below(4) };
  const { columns, rows } = terminalSites({ width, height, terminal });
  let sites = columns * rows;
  const nets = Array.from({ length: random.below(2 * cells.length) }, () => {
    const net = Array.from({ length: 1 + random.below(4) }, () => random.below(cells.length));
    const onOneDie = net.filter((cell) => cells[cell].die === cells[net[0]].die);
    return onOneDie.length < net.length && sites-- > 0 ? net : onOneDie;
  });
  const pins = adjacencyOf(nets);

  const dies = rowHeights.map((rowHeight, die) => {
    const elsewhere = (own: number): number =>
      random.below(12) === 0 ? width : Math.max(1, own + (seed % 2 === 0 ? 0 : random.below(3) - random.below(2)));
    const widths = Int32Array.from(cells, (cell) => (cell.die === die ? cell.width : elsewhere(cell.width)));
    const heights = Int32Array.from(cells, (cell) => rowHeight + Number(cell.die !== die && random.below(20) === 0));
    const area = cells.reduce((sum, cell) => sum + (cell.die === die ? cell.width * rowHeight : 0), 0);
    const maxUtilisation = Math.ceil((1e6 * area) / (width * height)) / 1e6;
    const pinX = pins.items.map((cell) => random.below(widths[cell]));
    const pinY = pins.items.map(() => random.below(rowHeight));
    return {
      rowX: 1,
      rowY: 1,
      rowLength,
      rowHeight,
      rowCount: rowCounts[die],
      maxUtilisation,
      widths,
      heights,
      pinX,
      pinY,
    };
  });
  const cellNames = cells.map((_, cell) => `c${cell}`);
  const netNames = nets.map((_, net) => `n${net}`);
  return { name: `tight ${seed}`, width, height, cellNames, netNames, pins, terminal, dies };
}

/** Cells anywhere, on any die, and some outside the dies. */
export function randomSpread({ cellNames, width, height, dies }: RowsCase, seed: number): RowsSpread {
  const random = new Random(seed);
  return {
    x: Float64Array.from(cellNames, () => width * (1.2 * random.fraction() - 0.1)),
    y: Float64Array.from(cellNames, () => height * (1.2 * random.fraction() - 0.1)),
    die: Uint8Array.from(cellNames, () => random.below(dies.length)),
  };
}

/** Dies of 100 by 100 with rows 10 high, and pins at the cells' lower left corners. */
export function plainCase(
  widths: number[],
  nets: number[][],
  changes: Partial<RowsCase["dies"][0]>[] = [{}, {}],
): RowsCase {
  const pins = adjacencyOf(nets);
  const die = {
    rowX: 0,
    rowY: 0,
    rowLength: 100,
    rowHeight: 10,
    rowCount: 10,
    maxUtilisation: 1,
    widths: Int32Array.from(widths),
    heights: Int32Array.from(widths, () => 10),
    pinX: pins.items.map(() => 0),
    pinY: pins.items.map(() => 0),
  };
  return {
    name: "plain",
    width: 100,
    height: 100,
    cellNames: widths.map((_, cell) => `c${cell}`),
    netNames: nets.map((_, net) => `n${net}`),
    pins,
    terminal: { width: 4, height: 4, spacing: 2 },
    dies: changes.map((change) => ({ ...die, ...change })),
  };
}
