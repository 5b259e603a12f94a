// A slot placement as continuous positions on one or two dies.
import { type Adjacency, indicesByKey, row, rowCount } from "../../numeric/adjacency.ts";
import { type Placement, slotPosition } from "../../place/grid.ts";
import type { RowsSpread } from "../case.ts";

/**
 * Keeps a slot placement's arrangement on `dies` dies, with x and y as parts of a die's sides. O(pins + cells × log).
 *
 * The lower half of a stack becomes the bottom die, and the upper half the top. The middle die of an odd stack is shared
 * out slot by slot, by where its cells' nets lead. A single die is folded like a sheet of paper, its right half over its
 * left. The cells of a slot are spread over it, each towards the cells that it is joined to.
 */
export function foldPlacement(
  { grid, slots }: Placement,
  pins: Adjacency,
  areas: ArrayLike<number>,
  dies: number,
): RowsSpread {
  const [columns, lines, depths] = [0, 1, 2].map((axis) =>
    Float64Array.from(slots, (slot) => slotPosition(grid, slot)[axis]),
  );
  const [pullX, pullY, pullZ] = [columns, lines, depths].map((along) => pulled(pins, along));
  const area = grid.x * grid.y;
  const die = Uint8Array.from(depths, (z) => (dies === 2 && 2 * z >= grid.z ? 1 : 0));
  if (dies === 2 && grid.z > 1 && grid.z % 2 === 1) {
    const bySlot = indicesByKey(Int32Array.from(slots), area * grid.z);
    for (let place = 0; place < area; place++) {
      const cells = row(bySlot, (grid.z >> 1) * area + place).sort((a, b) => pullZ[b] - pullZ[a] || a - b);
      let toLift = cells.reduce((total, cell) => total + areas[cell], 0) / 2;
      for (const cell of cells) {
        // Every other slot rounds the other way, so that neither die gets all the odd cells.
        if (toLift <= (place % 2 === 0 ? 0.25 : 0.75) * areas[cell]) break;
        die[cell] = 1;
        toLift -= areas[cell];
      }
    }
  }
  const [x, y] = [0, 1].map(() => new Float64Array(slots.length));
  const groups = indicesByKey(
    Int32Array.from(slots, (slot, cell) => die[cell] * area + (slot % area)),
    2 * area,
  );
  for (let group = 0; group < 2 * area; group++) {
    // Cut the slot into upright strips with equally many cells, and stack the cells of each strip.
    const cells = row(groups, group).sort((a, b) => pullX[a] - pullX[b] || a - b);
    const strips = Math.ceil(Math.sqrt(cells.length));
    for (let strip = 0; strip < strips; strip++) {
      const [from, to] = [strip, strip + 1].map((edge) => Math.round((edge * cells.length) / strips));
      const stacked = cells.subarray(from, to).sort((a, b) => pullY[a] - pullY[b] || a - b);
      stacked.forEach((cell, rank) => {
        x[cell] = (columns[cell] + (strip + 0.5) / strips) / grid.x;
        y[cell] = (lines[cell] + (rank + 0.5) / stacked.length) / grid.y;
      });
    }
  }
  if (dies === 2 && grid.z === 1) {
    for (let cell = 0; cell < x.length; cell++) {
      die[cell] = x[cell] > 0.5 ? 1 : 0;
      x[cell] = 2 * Math.min(x[cell], 1 - x[cell]);
    }
  }
  return { x, y, die };
}

/** How many times a pull is passed on, so that a cell whose own nets stay in its slot still follows its neighbours. */
const PULL_ROUNDS = 4;

/** Where each cell's nets draw it along one axis: the mean of their centres, with small nets counting for more. */
function pulled(pins: Adjacency, along: Float64Array): Float64Array {
  let positions = along;
  for (let round = 0; round < PULL_ROUNDS; round++) {
    const totals = along.slice();
    const weights = new Float64Array(along.length).fill(1);
    for (let net = 0; net < rowCount(pins); net++) {
      const [from, to] = [pins.start[net], pins.start[net + 1]];
      let centre = 0;
      for (let pin = from; pin < to; pin++) centre += positions[pins.items[pin]] / (to - from);
      for (let pin = from; pin < to; pin++) {
        totals[pins.items[pin]] += centre / (to - from - 1);
        weights[pins.items[pin]] += 1 / (to - from - 1);
      }
    }
    positions = totals.map((total, cell) => total / weights[cell]);
  }
  return positions;
}
