// Cases small enough to judge by comparing every pair, with an evaluator that shares nothing with the product's.
import { adjacencyOf } from "../../../../src/engine/numeric/adjacency.ts";
import type { Random } from "../../../../src/engine/numeric/random.ts";
import type { RowsCase, RowsPlacement } from "../../../../src/engine/rows/case.ts";

/** A random case of up to six cells on one die or two. Many such cases have no legal placement. */
export function tinyCase(random: Random): RowsCase {
  const list = <Item>(length: number, draw: (index: number) => Item) => Array.from({ length }, (_, at) => draw(at));
  const cells = 1 + random.below(6);
  const nets = list(random.below(5), () => list(random.below(4), () => random.below(cells)));
  const pins = adjacencyOf(nets);
  const width = 6 + random.below(10);
  const height = 6 + random.below(10);
  const dies = list(random.below(5) === 0 ? 1 : 2, () => {
    const rowHeight = 2 + random.below(3);
    const rowX = random.below(3);
    const rowY = random.below(3);
    return {
      rowX,
      rowY,
      rowLength: width - rowX - random.below(2),
      rowHeight,
      rowCount: 1 + random.below(Math.floor((height - rowY) / rowHeight)),
      maxUtilisation: (10 + random.below(80)) / 100,
      widths: Int32Array.from(list(cells, () => 1 + random.below(6))),
      heights: Int32Array.from(list(cells, () => rowHeight + Number(random.below(10) === 0))),
      pinX: pins.items.map(() => random.below(4)),
      pinY: pins.items.map(() => random.below(3)),
    };
  });
  const terminal = { width: 1 + random.below(4), height: 1 + random.below(4), spacing: random.below(4) };
  const names = { cellNames: list(cells, (cell) => `C${cell}`), netNames: nets.map((_, net) => `N${net}`) };
  return { name: "tiny", width, height, ...names, pins, terminal, dies };
}

/** The pins of a net, as indices. */
function pinsOf({ pins }: RowsCase, net: number): number[] {
  return Array.from({ length: pins.start[net + 1] - pins.start[net] }, (_, at) => pins.start[net] + at);
}

/** Whether a net has cells on both dies. */
export function crosses(rowsCase: RowsCase, die: ArrayLike<number>, net: number): boolean {
  return new Set(pinsOf(rowsCase, net).map((pin) => die[rowsCase.pins.items[pin]])).size === 2;
}

/** The wirelength and the broken rules, in alphabetical order, straight from the contest's words. */
export function plainScore(rowsCase: RowsCase, placement: RowsPlacement): { hpwl: number; rules: string[] } {
  const { width, height, terminal, dies, pins } = rowsCase;
  const rules = new Set<string>();
  for (const [index, die] of dies.entries()) {
    const rowYs = Array.from({ length: die.rowCount }, (_, row) => die.rowY + row * die.rowHeight);
    const cells = rowsCase.cellNames
      .map((_, cell) => ({ x: placement.x[cell], y: placement.y[cell], w: die.widths[cell], h: die.heights[cell] }))
      .filter((_, cell) => placement.die[cell] === index);
    for (const one of cells) {
      if (!rowYs.includes(one.y)) rules.add("off-row");
      if (one.x < die.rowX || one.x + one.w > die.rowX + die.rowLength) rules.add("past-row-end");
      if (one.h > die.rowHeight) rules.add("too-tall");
      const beside = cells.filter((other) => other !== one && other.y === one.y && rowYs.includes(one.y));
      if (beside.some((other) => one.x < other.x + other.w && other.x < one.x + one.w)) rules.add("overlap");
    }
    const area = cells.reduce((sum, { w, h }) => sum + w * h, 0);
    if (100 * area > Math.round(100 * die.maxUtilisation) * width * height) rules.add("utilisation");
  }

  const terminals = rowsCase.netNames.map((_, net) =>
    placement.terminalX[net] === -1 ? [] : [[placement.terminalX[net], placement.terminalY[net]]],
  );
  const boxes = terminals.flat().map(([x, y]) => ({
    left: x - terminal.width / 2,
    right: x + terminal.width / 2,
    low: y - terminal.height / 2,
    high: y + terminal.height / 2,
  }));
  for (const one of boxes) {
    if (Math.min(one.left, one.low, width - one.right, height - one.high) < terminal.spacing)
      rules.add("terminal-edge");
    for (const other of boxes.filter((box) => box !== one)) {
      const gaps = [one.left - other.right, other.left - one.right, one.low - other.high, other.low - one.high];
      if (Math.max(...gaps) < terminal.spacing) rules.add("terminal-spacing");
    }
  }

  let hpwl = 0;
  for (const [net, own] of terminals.entries()) {
    const isCut = crosses(rowsCase, placement.die, net);
    if (isCut !== own.length > 0) rules.add(isCut ? "terminal-missing" : "terminal-needless");
    for (const [index, { pinX, pinY }] of dies.entries()) {
      const points = pinsOf(rowsCase, net)
        .filter((pin) => placement.die[pins.items[pin]] === index)
        .map((pin) => [placement.x[pins.items[pin]] + pinX[pin], placement.y[pins.items[pin]] + pinY[pin]]);
      for (const axis of points.length > 0 ? [0, 1] : []) {
        const values = [...points, ...own].map((point) => point[axis]);
        hpwl += Math.max(...values) - Math.min(...values);
      }
    }
  }
  return { hpwl, rules: [...rules].toSorted() };
}
