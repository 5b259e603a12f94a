import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../../jobs/job.ts";
import { indicesByKey, row } from "../../../numeric/adjacency.ts";
import { Random } from "../../../numeric/random.ts";
import { sum } from "../../../numeric/sum.ts";
import { bisect } from "../../../partition/multilevel.ts";
import { slotCount } from "../../grid.ts";
import type { Effort, PlacementProblem, PlacementProgress } from "../../method.ts";
import { lazyScatter, spreadOverBoxes } from "../../scatter.ts";
import { cutIdea, refinementIdea, type ShownCut } from "./cut-idea.ts";
import {
  areaLimits,
  type Blocks,
  blocksOf,
  centreSlot,
  type Halved,
  cutAxes,
  halves,
  type Region,
  regionSlots,
} from "./regions.ts";
import { type CutSequence, STARTS } from "./options.ts";
import { type RegionGraph, TerminalPropagation } from "./terminals.ts";

/** One region to cut in two. Side 0 has the lower coordinates. */
export interface Cut extends RegionGraph {
  readonly maxWeights: readonly [number, number];
  /** The part of the region's slots that lies on side 0. */
  readonly lowerShare: number;
  /** 0 is x, 2 is z. */
  readonly axis: number;
  /** Every cell of the circuit at the middle of its region so far, and the middles of the two sides. A bisector may write the slots of the cut's own cells. */
  readonly slots: Uint16Array;
  readonly sideSlots: readonly [number, number];
  /** The round of cuts, from 0, and this cut's place in it. */
  readonly round: number;
  readonly isLastRound: boolean;
  readonly regionIndex: number;
  readonly regionCount: number;
}

/** Returns the side of every vertex of the cut's graph. */
export type Bisector = (cut: Cut, random: Random) => Job<{ readonly fraction: number }, Uint8Array>;

/** Cuts the least net weight, by multilevel FM. */
export function minCutBisector(effort: Effort): Bisector {
  return ({ graph, maxWeights, fixed }, random) => bisect(graph, { maxWeights, fixed, starts: STARTS[effort] }, random);
}

type CuttingProblem = Pick<PlacementProblem, "grid" | "bounds" | "seed" | "zones">;

/** In rounds of up to this many cuts, each is shown before it is made as well as after. */
const MOST_CUTS_PREVIEWED = 4;

/** One moment of a refinement: each cell's block, and how many clusters are being moved. */
export interface RefinementStep {
  readonly fraction: number;
  readonly slots: Uint16Array;
  readonly clusterCount: number;
}

/** Moves cells between all blocks, given each cell's. Its last step holds the result. */
export type Refiner = (slots: Uint16Array, blocks: Blocks, random: Random) => Job<RefinementStep, void>;

/** The part of a round's progress that its refinement stands for. */
const REFINING_SHARE = 0.3;

/** What tells one recursive placer from another. */
export interface CuttingPlan {
  readonly sequence: CutSequence;
  readonly bisector: Bisector;
  /** It is called after each round from the second on. */
  readonly refiner?: Refiner;
}

/**
 * Placement by recursive bisection, breadth first: each level cuts every region along one axis, and each cut sees the
 * cuts before it through terminal propagation. It yields during and after every cut. Cells of area 1 end within the
 * load bounds; coarser ones may miss them, which `placementJob` mends, as it does fixed cells and pinned ports.
 */
export function cutRecursively(
  graph: Hypergraph,
  problem: CuttingProblem,
  plan: CuttingPlan,
): Job<PlacementProgress, Uint16Array> {
  return new Cutting(graph, problem, plan).run();
}

class Cutting {
  private readonly graph: Hypergraph;
  private readonly problem: CuttingProblem;
  private readonly plan: CuttingPlan;
  private readonly random: Random;
  private readonly axes: number[];
  private readonly regionOf: Region[];
  private readonly slots: Uint16Array;
  /** Those that have cells. */
  private regions: Region[] = [];
  private readonly scatter: () => Uint16Array;
  private lastCut: ShownCut | undefined;

  constructor(graph: Hypergraph, problem: CuttingProblem, plan: CuttingPlan) {
    const { grid } = problem;
    const cells = new Int32Array(graph.vertexWeights.length).map((_, cell) => cell);
    this.graph = graph;
    this.problem = problem;
    this.plan = plan;
    this.random = new Random(problem.seed);
    this.axes = cutAxes(grid, plan.sequence);
    this.regionOf = [];
    this.scatter = lazyScatter(graph.vertexWeights, problem);
    this.slots = new Uint16Array(cells.length);
    this.settle({ low: [0, 0, 0], size: [grid.x, grid.y, grid.z], cells });
  }

  *run(): Job<PlacementProgress, Uint16Array> {
    for (const [round, axis] of this.axes.entries()) {
      const open = this.regions.filter(({ size }) => size[axis] > 1);
      this.regions = this.regions.filter(({ size }) => size[axis] === 1);
      yield* this.cutAll(
        round,
        axis,
        open.map((region) => ({ region, parts: halves(region, axis) })),
      );
      if (this.plan.refiner && round > 0) yield* this.refine(round, this.plan.refiner);
    }
    return this.slots;
  }

  private *refine(round: number, refiner: Refiner): Job<PlacementProgress, void> {
    const { axes, regions } = this;
    const { grid, bounds } = this.problem;
    const blocks = blocksOf(grid, regions, sum(this.graph.vertexWeights), bounds);
    let shown: Uint16Array = this.slots.slice();
    yield* mapProgress(refiner(shown, blocks, this.random), ({ fraction, slots, clusterCount }) => {
      if (slots !== shown) this.regroup(regions, slots);
      shown = slots;
      return {
        fraction: (round + 1 - REFINING_SHARE * (1 - fraction)) / axes.length,
        stage: `Refining ${regions.length} regions, round ${round + 1} of ${axes.length}`,
        level: 0,
        annealingTemperature: null,
        snapshot: () => this.snapshot(),
        idea: () => refinementIdea(regions, round, clusterCount, slots.length),
      };
    });
    this.lastCut = undefined;
  }

  /** Gives each region the cells that `slots` puts at its middle. */
  private regroup(regions: readonly Region[], slots: Uint16Array): void {
    const { grid } = this.problem;
    const members = indicesByKey(Int32Array.from(slots), slotCount(grid));
    this.regions = [];
    for (const region of regions) this.settle({ ...region, cells: row(members, centreSlot(grid, region)) });
  }

  /** Cuts each region into its parts. */
  private *cutAll(round: number, axis: number, splits: readonly Halved[]): Job<PlacementProgress, void> {
    const { graph, axes, slots, random } = this;
    const { grid, bounds } = this.problem;
    if (splits.length === 0) return;
    const share = this.plan.refiner && round > 0 ? 1 - REFINING_SHARE : 1;
    const terminals = new TerminalPropagation(graph, axis, [...this.regions, ...splits.map(({ region }) => region)]);
    const common = { axis, slots, round, isLastRound: round === axes.length - 1, regionCount: splits.length };
    for (const [regionIndex, { region, parts }] of splits.entries()) {
      const where = { region, axis, at: parts[1].low[axis], round, ordinal: `${regionIndex + 1} of ${splits.length}` };
      // Cells move only when a cut is made, so the last cut stays on show while the next is being worked out.
      const shownAt = (fraction: number): ShownCut => {
        const previews = splits.length <= MOST_CUTS_PREVIEWED && fraction > 0.5 && fraction < 1;
        return previews || !this.lastCut ? { ...where, state: "sought" } : this.lastCut;
      };
      const progress = ({ fraction }: { fraction: number }): PlacementProgress => ({
        fraction: (round + (share * (regionIndex + fraction)) / splits.length) / axes.length,
        stage: `Cutting ${"xyz"[axis]}, round ${round + 1} of ${axes.length}: region ${regionIndex + 1} of ${splits.length}`,
        level: 0,
        annealingTemperature: null,
        snapshot: () => this.snapshot(),
        idea: () => cutIdea(graph, { grid, slots: this.snapshot() }, this.regionOf, shownAt(fraction)),
      });
      const inside = terminals.extract(region, parts[1].low[axis]);
      const cut: Cut = {
        ...inside,
        ...common,
        regionIndex,
        maxWeights: areaLimits(sum(inside.graph.vertexWeights), parts, bounds),
        lowerShare: regionSlots(parts[0]) / regionSlots(region),
        sideSlots: [centreSlot(grid, parts[0]), centreSlot(grid, parts[1])],
      };
      const sides = yield* mapProgress(this.plan.bisector(cut, random), progress);
      for (const [side, box] of parts.entries()) {
        terminals.settle(this.settle({ ...box, cells: region.cells.filter((_, vertex) => sides[vertex] === side) }));
      }
      this.lastCut = { ...where, state: "made" };
      yield progress({ fraction: 1 });
    }
  }

  private snapshot(): Uint16Array {
    return spreadOverBoxes(this.problem.grid, this.scatter(), (cell) => this.regionOf[cell]);
  }

  private settle(region: Region): Region {
    const centre = centreSlot(this.problem.grid, region);
    for (const cell of region.cells) {
      this.regionOf[cell] = region;
      this.slots[cell] = centre;
    }
    if (region.cells.length > 0) this.regions.push(region);
    return region;
  }
}
