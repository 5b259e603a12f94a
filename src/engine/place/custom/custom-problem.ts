import { connectivity } from "../../netlist/connectivity.ts";
import type { Design } from "../../netlist/design.ts";
import { type Adjacency, rowCount } from "../../numeric/adjacency.ts";
import { Random } from "../../numeric/random.ts";
import type { Technology } from "../../thermal/technology.ts";
import { type Grid, type LoadBounds, slotAt, slotCount, slotPosition } from "../grid.ts";
import type { Effort, PlacementProblem } from "../method.ts";
import { Evaluator } from "../metrics/evaluator.ts";
import type { Evaluation } from "../metrics/metrics.ts";
import { measureWiring } from "../metrics/wiring.ts";
import { scatterCells } from "../scatter.ts";
import { nearestInZone } from "../zones.ts";

/** A net, as a placer sees it. */
export interface CustomNet {
  /** Its driver first, then each reader once. There are at least two. */
  readonly cells: readonly number[];
  readonly weight: number;
}

/** What a method of your own is given. Cells and slots are numbered from 0. */
export interface CustomProblem {
  /** It must not be changed. */
  readonly design: Design;
  readonly grid: Grid;
  readonly bounds: LoadBounds;
  readonly technology: Technology;
  /** The cost of one via, in slots of wire. */
  readonly viaCost: number;
  readonly effort: Effort;
  readonly seed: number;
  readonly cellCount: number;
  readonly slotCount: number;
  /** Each cell's area. A slot's load is the sum over its cells, and `bounds` limits it. */
  readonly areas: readonly number[];
  /** The nets that join two cells or more. */
  readonly nets: readonly CustomNet[];
  /** The nets of each cell. */
  readonly cellNets: readonly (readonly CustomNet[])[];
  /** Random numbers that follow from `seed`. */
  readonly random: Random;
  /** The column, row and die of a slot. */
  readonly position: (slot: number) => readonly [x: number, y: number, z: number];
  readonly slotAt: (x: number, y: number, z: number) => number;
  /** False if the cell is fixed or pinned somewhere else. */
  readonly allows: (cell: number, slot: number) => boolean;
  /** The cells spread evenly at random, the same for each call: a start for a search. */
  readonly scatter: () => Uint16Array;
  /** The metric `cost` alone, in time linear in the pins. */
  readonly cost: (slots: ArrayLike<number>) => number;
  /** Every metric and map, as `evaluatePlacement` gives them. It solves for heat and routes, so it is far slower. */
  readonly evaluate: (slots: ArrayLike<number>) => Evaluation;
  /** Tells the user how much is done, from 0 to 1. With `slots`, the run's history can show them. */
  readonly progress: (fraction: number, stage?: string, slots?: ArrayLike<number>) => void;
}

/**
 * A problem in the form that is easiest to write a placer against. `checked` turns what the placer gives as slots into
 * sound ones, or throws. It takes time linear in the pins.
 */
export function customProblem(
  problem: PlacementProblem,
  checked: (slots: unknown, caller: string) => Uint16Array,
  progress: CustomProblem["progress"],
): CustomProblem {
  const { design, grid, bounds, technology, viaCost, effort, seed, zones } = problem;
  const { cellAreas } = design.netlist;
  const graph = connectivity(design.netlist);
  const nets = rows(graph.pins).map((cells, net) => ({ cells, weight: graph.netWeights[net] }));
  const joins = ({ cells }: CustomNet): boolean => cells.length > 1;
  const positions = Array.from({ length: slotCount(grid) }, (_, slot) => Object.freeze(slotPosition(grid, slot)));
  let evaluator: Evaluator | undefined;
  return {
    design,
    // These are copies, so that a placer cannot change what its result is held to.
    grid: { ...grid },
    bounds: { ...bounds },
    technology: { ...technology },
    viaCost,
    effort,
    seed,
    cellCount: cellAreas.length,
    slotCount: positions.length,
    areas: Array.from(cellAreas),
    nets: nets.filter(joins),
    cellNets: rows(graph.incidence).map((own) => own.map((net) => nets[net]).filter(joins)),
    random: new Random(seed),
    position: (slot) => positions[slot],
    slotAt: (x, y, z) => slotAt(grid, x, y, z),
    allows: (cell, slot) => !zones || nearestInZone(zones[cell], grid, slot) === slot,
    scatter: () => scatterCells(cellAreas, problem),
    cost(slots) {
      const { wirelength, vias } = measureWiring(graph, grid, checked(slots, "cost"));
      return wirelength + viaCost * vias;
    },
    evaluate: (slots) => (evaluator ??= new Evaluator(design, grid, problem)).evaluate(checked(slots, "evaluate")),
    progress,
  };
}

function rows(adjacency: Adjacency): number[][] {
  const { start, items } = adjacency;
  return Array.from({ length: rowCount(adjacency) }, (_, row) =>
    Array.from(items.subarray(start[row], start[row + 1])),
  );
}
