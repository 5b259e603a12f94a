import { createHypergraph } from "../../../../src/engine/hypergraph/hypergraph.ts";
import { createDesign, type Design } from "../../../../src/engine/netlist/design.ts";
import { adjacencyOf } from "../../../../src/engine/numeric/adjacency.ts";
import { Random } from "../../../../src/engine/numeric/random.ts";
import { parseGrid, slotAt, slotCount, slotPosition } from "../../../../src/engine/place/grid.ts";
import { hypergraphNetlist } from "../../../../src/engine/read/read-hgr.ts";

/** A circuit built round a placement in which every net costs the least that a net of its size can. */
export interface HiddenCircuit {
  readonly design: Design;
  /** Each cell's slot in that placement, and its cost, which is the optimum under `options`. */
  readonly slots: Uint16Array;
  readonly optimum: number;
  readonly options: { readonly grid: string; readonly tolerance: number; readonly viaCost: number };
}

/** Pins, and the sides of the cheapest box that holds so many slots. Two pins are listed twice, being commonest. */
const BOXES = [
  [2, 2, 1],
  [2, 2, 1],
  [3, 2, 2],
  [4, 2, 2],
  [6, 3, 2],
];

/**
 * `mesh` has a cell in each slot and a net to each neighbour. `boxes` has a cell in each slot and two nets a cell, each
 * in a cheapest box, after PEKO (Chang, Cong and Xie, 2003). `packed` has eight cells a slot, joined by small nets, and
 * between neighbouring slots a net with more pins than one slot may hold. The cells are numbered at random.
 */
export function hiddenCircuit(family: "mesh" | "boxes" | "packed", size: string, seed: number = 1): HiddenCircuit {
  const grid = parseGrid(size);
  const lengths = [grid.x, grid.y, grid.z];
  const axes = [0, 1, 2].filter((axis) => lengths[axis] > 1);
  const random = new Random(seed);
  const perSlot = family === "packed" ? 8 : 1;
  const numbers = random.permutation(perSlot * slotCount(grid));
  const cellsAt = ([x, y, z]: number[]): number[] => {
    const first = perSlot * slotAt(grid, x, y, z);
    return [...numbers.subarray(first, first + perSlot)];
  };
  const pick = (from: number[], count: number): number[] =>
    Array.from(random.permutation(from.length).subarray(0, count), (index) => from[index]);
  const slots = new Uint16Array(numbers.length);
  const nets: number[][] = [];
  let optimum = 0;

  const addBoxNet = (at: number[]): void => {
    const [pins, ...sides] = BOXES[random.below(BOXES.length)];
    let box = [at];
    for (const [index, axis] of pick(axes, 2).entries()) {
      const side = sides[index];
      const low = Math.max(0, Math.min(lengths[axis] - side, at[axis] - random.below(side)));
      box = box.flatMap((corner) => Array.from({ length: side }, (_, step) => corner.with(axis, low + step)));
      optimum += side - 1;
    }
    const [own] = cellsAt(at);
    const others = box.flatMap(cellsAt).filter((cell) => cell !== own);
    nets.push([own, ...pick(others, pins - 1)]);
  };

  for (let slot = 0; slot < slotCount(grid); slot++) {
    const at = slotPosition(grid, slot);
    const own = cellsAt(at);
    for (const cell of own) slots[cell] = slot;
    if (family === "boxes") {
      addBoxNet(at);
      addBoxNet(at);
      continue;
    }
    if (family === "packed") nets.push(...own.map(() => pick(own, 2 + random.below(2))));
    for (const axis of axes.filter((along) => at[along] + 1 < lengths[along])) {
      // At a tolerance of a tenth, a packed slot may hold nine cells.
      nets.push(pick([...own, ...cellsAt(at.with(axis, at[axis] + 1))], family === "packed" ? 10 : 2));
      optimum++;
    }
  }
  const graph = createHypergraph(new Float64Array(slots.length).fill(1), adjacencyOf(nets));
  const options = { grid: size, tolerance: family === "packed" ? 0.1 : 0, viaCost: 1 };
  return { design: createDesign(hypergraphNetlist(graph, family)), slots, optimum, options };
}
