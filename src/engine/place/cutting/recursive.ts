import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../jobs/job.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { choiceOption } from "../../options.ts";
import { bisect } from "../../partition/bisect.ts";
import type { Effort, PlacementProblem, PlacementProgress } from "../method.ts";
import {
  areaLimits,
  centreSlots,
  CUT_SEQUENCES,
  cutAxes,
  type CutSequence,
  halves,
  type Region,
  regionSlots,
  scatteredSlots,
} from "./regions.ts";
import { type RegionGraph, TerminalPropagation } from "./terminals.ts";

export const cutSequenceOption = choiceOption({
  label: "Cut sequence",
  help: "Cutting between dies first saves vias, cutting there last saves wire, and z, x, y in turn balances the two.",
  choices: CUT_SEQUENCES,
  initial: "interleaved",
});

/** One region to cut in two. Side 0 has the lower coordinates. */
export interface Cut extends RegionGraph {
  readonly maxWeights: readonly [number, number];
  /** The part of the region's slots that lies on side 0. */
  readonly lowerShare: number;
  /** 0 is x, 2 is z. */
  readonly axis: number;
}

/** Returns the side of every vertex of the cut's graph. */
export type Bisector = (cut: Cut, random: Random) => Job<{ readonly fraction: number }, Uint8Array>;

/** Independent multilevel runs for each cut. */
export const STARTS: Readonly<Record<Effort, number>> = { fast: 1, default: 3, high: 16 };

/** Cuts the least net weight, by multilevel FM. */
export function minCutBisector(effort: Effort): Bisector {
  return ({ graph, maxWeights, fixed }, random) => bisect(graph, { maxWeights, fixed, starts: STARTS[effort] }, random);
}

export interface CuttingPlan {
  readonly sequence: CutSequence;
  readonly bisector: Bisector;
  /** The weights of all nets for one level of cuts, given each cell at the middle of its region so far. */
  readonly netWeights?: (slots: Uint16Array, level: number) => Float64Array;
}

/**
 * Placement by recursive bisection, breadth first: each level cuts every region along one axis, and each cut sees the
 * cuts before it through terminal propagation. It yields during and after every cut. Cells of area 1 end within the
 * load bounds; coarser ones may miss them, which `placementJob` mends, as it does fixed cells and pinned ports.
 */
export function* cutRecursively(
  graph: Hypergraph,
  { grid, bounds, seed }: Pick<PlacementProblem, "grid" | "bounds" | "seed">,
  plan: CuttingPlan,
): Job<PlacementProgress, Uint16Array> {
  const random = new Random(seed);
  const cells = new Int32Array(graph.vertexWeights.length).map((_, cell) => cell);
  const whole: Region = { low: [0, 0, 0], size: [grid.x, grid.y, grid.z], cells };
  const regionOf = Array.from(cells, () => whole);
  const snapshot = (): Uint16Array => scatteredSlots(grid, regionOf);
  const axes = cutAxes(grid, plan.sequence);
  let regions = cells.length > 0 ? [whole] : [];
  for (const [level, axis] of axes.entries()) {
    const netWeights = plan.netWeights?.(centreSlots(grid, regionOf), level) ?? graph.netWeights;
    const terminals = new TerminalPropagation({ ...graph, netWeights }, axis, regions);
    const open = regions.filter(({ size }) => size[axis] > 1);
    regions = regions.filter(({ size }) => size[axis] === 1);
    for (const [index, region] of open.entries()) {
      const progress = ({ fraction }: { fraction: number }): PlacementProgress => ({
        fraction: (level + (index + fraction) / open.length) / axes.length,
        stage: `Cutting ${"xyz"[axis]}, round ${level + 1} of ${axes.length}: region ${index + 1} of ${open.length}`,
        level: 0,
        annealingTemperature: null,
        snapshot,
      });
      const parts = halves(region, axis);
      const inside = terminals.extract(region, parts[1].low[axis]);
      const maxWeights = areaLimits(sum(inside.graph.vertexWeights), parts, bounds);
      const lowerShare = regionSlots(parts[0]) / regionSlots(region);
      const sides = yield* mapProgress(plan.bisector({ ...inside, maxWeights, lowerShare, axis }, random), progress);
      for (const [side, box] of parts.entries()) {
        const part = { ...box, cells: region.cells.filter((_, vertex) => sides[vertex] === side) };
        for (const cell of part.cells) regionOf[cell] = part;
        terminals.settle(part);
        if (part.cells.length > 0) regions.push(part);
      }
      yield progress({ fraction: 1 });
    }
  }
  return centreSlots(grid, regionOf);
}
