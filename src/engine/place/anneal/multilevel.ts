import { cluster, type Clustering, labelClusters } from "../../hypergraph/cluster.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../jobs/job.ts";
import { pow } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import type { Goal } from "../goals/goal.ts";
import type { PlacementProgress } from "../method.ts";
import { Annealer } from "./annealer.ts";
import type { Lattice } from "./lattice.ts";
import { coarsen, type Level } from "./level.ts";
import { slotsOfMembers } from "./projection.ts";

/** A step of one cycle or quench, which `fraction` covers. Call its functions before resuming the job. */
export interface AnnealProgress extends Pick<PlacementProgress, "fraction" | "level" | "annealingTemperature"> {
  readonly lattice: Lattice;
  /** Each cell's slot of the lattice. Absent while the first clusters are formed, before any has a place. */
  readonly bins?: () => Uint16Array;
  /** The cluster that each cell moves with. */
  readonly clustering: () => Clustering;
  /** Set while the clusters are all that each slot holds, and only change places. */
  readonly wholeSlots?: boolean;
}

/** Temperatures are relative: 1 is what it costs to stretch an average vertex's share of the nets by one step. */
export interface Cooling {
  readonly hot: number;
  readonly cold: number;
  /** How many temperatures, and how many sweeps over all of them. */
  readonly steps: number;
  readonly sweeps: number;
  /** How many times greater the weight of the density penalty is by the end. */
  readonly tightening?: number;
}

/** One V-cycle: which vertices may be clustered, and how each level is cooled. */
export interface Cycle {
  /** Vertices cluster only with others of their group, which must all share a slot. */
  readonly groups: Int32Array | Uint16Array;
  /** Turns the slots of the coarsest clusters into the ones that annealing starts from. */
  readonly seed?: (slots: Uint16Array, level: Level) => Uint16Array;
  /** Whether the cells have no places yet, so that all there is to show at first is the clusters forming. */
  readonly unplaced?: boolean;
  /** For the coarsest level. */
  readonly top: Cooling;
  /** For the cells, and with `forClusters` for the levels in between. */
  readonly rest: Cooling;
}

/** What every cycle of a pass works on. */
export interface MultilevelProblem {
  readonly cells: Level;
  readonly lattice: Lattice;
  readonly multipliers: Float64Array;
  /** Absent when only wire counts. */
  readonly goal?: Goal;
}

/** The largest cluster, as a share of what a slot may hold. */
const LARGEST_CLUSTER = 0.3;
/** The fewest clusters that a level may have, as a share of the level below. */
const SHRINK = 0.3;
/** A level that would keep more than this share of the vertices is not worth making. */
const STALLED = 0.9;
/** Moves offered between two reports of progress: a few milliseconds' worth. */
const MOVES_PER_REPORT = 100_000;

/** The part of the very first cycle that forming the clusters is taken to be. */
const GROUPING_SHARE = 0.25;
/** About how many of the coarsest clusters a slot holds. */
export const CLUSTERS_PER_SLOT = 4;

/**
 * An estimate of a cycle's work on its coarsest level and on the rest, for reporting progress. A move costs more for a
 * large cluster, which has more nets, and a hot sweep makes more moves. The factors are fitted to s5378 and b14_opt.
 */
export function cycleWork(
  { top, rest }: Pick<Cycle, "top" | "rest">,
  cells: number,
  slots: number,
): { top: number; rest: number } {
  const clusters = Math.min(cells, CLUSTERS_PER_SLOT * slots);
  return { top: top.sweeps * Math.sqrt(clusters * cells) * Math.min(1.2, top.hot), rest: 1.2 * rest.sweeps * cells };
}

/** Anneals one hypergraph on one lattice at every scale, from clusters a third of a slot large down to single cells. */
export class Multilevel {
  /** May be replaced between cycles, by the same cells with other net weights. */
  cells: Level;
  /** A factor on every temperature. It too may be changed between cycles. */
  warmth = 1;
  private readonly goal: Goal | undefined;
  private readonly lattice: Lattice;
  private readonly multipliers: Float64Array;
  private readonly random: Random;
  /** The clusterings from the cells up to the level being worked on. */
  private readonly clusterings: Clustering[] = [];
  private unreported = 0;
  /** How many levels of clusters the current cycle has. */
  private depth = 0;
  /** The parts of the current cycle's work that are done when its coarsest level begins and ends. */
  private topSpan = { from: 0, to: 1 };

  /** Changes `multipliers` in place. */
  constructor({ cells, lattice, multipliers, goal }: MultilevelProblem, random: Random) {
    this.cells = cells;
    this.goal = goal;
    this.lattice = lattice;
    this.multipliers = multipliers;
    this.random = random;
  }

  /** One V-cycle: clusters afresh, then anneals each level on the way back down. */
  *cycle(slots: Uint16Array, cycle: Cycle): Job<AnnealProgress, Uint16Array> {
    const { top, rest } = cycleWork(cycle, slots.length, this.lattice.most.length);
    const from = cycle.unplaced ? GROUPING_SHARE : 0;
    this.topSpan = { from, to: from + ((1 - from) * top) / (top + rest) };
    return yield* this.descend(slots, cycle, this.cells);
  }

  /** Cools the cells alone, changing `slots` in place. */
  *quench(slots: Uint16Array, cooling: Cooling): Job<AnnealProgress, Annealer> {
    this.depth = 0;
    this.topSpan = { from: 0, to: 1 };
    return yield* this.anneal(slots, cooling, this.cells);
  }

  private *descend(slots: Uint16Array, cycle: Cycle, level: Level): Job<AnnealProgress, Uint16Array> {
    const count = slots.length;
    // Cluster this level. If it barely shrinks, it is the coarsest, and annealing starts here.
    const limits = {
      maxWeight: LARGEST_CLUSTER * this.lattice.most[0],
      minCount: SHRINK * count,
      groups: cycle.groups,
      zones: level.zones,
    };
    const clustering = cluster(level.graph, limits, this.random);
    if (clustering.count >= STALLED * count) {
      this.depth = this.clusterings.length;
      const start = cycle.seed?.(slots, level) ?? slots.slice();
      if (this.goal?.rates === null) yield* this.findRates(this.goal, start, cycle.top, level);
      return (yield* this.anneal(start, cycle.top, level)).slots;
    }
    this.clusterings.push(clustering);
    if (cycle.unplaced) {
      const fraction = GROUPING_SHARE * (1 - pow(0.7, this.clusterings.length));
      yield { ...this.report(slots, null, 0), fraction, bins: undefined };
    }
    // Otherwise place the clusters first, then refine this level from their slots.
    const coarse = yield* this.descend(
      labelClusters(slots, clustering),
      { ...cycle, groups: labelClusters(cycle.groups, clustering) },
      coarsen(level, clustering),
    );
    this.clusterings.pop();
    const cooling = forClusters(cycle.rest, this.cells.graph.vertexWeights.length / count);
    return (yield* this.anneal(slotsOfMembers(coarse, clustering), cooling, level)).slots;
  }

  /** Rates depend on the placement and the placement on the rates, so a few quick coolings bring them together. */
  private *findRates(goal: Goal, slots: Uint16Array, cooling: Cooling, level: Level): Job<AnnealProgress, void> {
    for (let trial = 0; trial < 3; trial++) {
      const quick = this.anneal(slots, { ...cooling, steps: 10, sweeps: cooling.sweeps / 10 }, level);
      yield* mapProgress(quick, (progress) => ({ ...progress, fraction: this.topSpan.from }));
      goal.measure(level, slots);
    }
  }

  /** Cools one level, changing `slots` in place. */
  private *anneal(slots: Uint16Array, cooling: Cooling, level: Level): Job<AnnealProgress, Annealer> {
    const { hot, cold, steps, sweeps, tightening = 1 } = cooling;
    const { graph } = level;
    const { least, most } = this.lattice;
    const terms = this.goal?.terms(level, slots) ?? [];
    const annealer = new Annealer(level, this.lattice, slots, this.multipliers, terms);
    const unit = this.warmth * this.lattice.stepCost * netWeightPerVertex(graph);
    const penaltyWeight = this.penaltyWeight(graph);
    const meanWeight = sum(graph.vertexWeights) / slots.length || 1;
    for (let step = 0; step < steps; step++) {
      // Set the temperature and the penalties, and pick the vertices that might move.
      const along = step / (steps - 1);
      const temperature = unit * hot * pow(cold / hot, along);
      annealer.load.bound(least, most, (penaltyWeight / (meanWeight * meanWeight)) * pow(tightening, along));
      for (const term of terms) term.settle(penaltyWeight);
      const awake = annealer.wake(temperature);
      // The random start rounds a fractional number of sweeps fairly.
      for (let sweep = this.random.fraction(); sweep < sweeps / steps; sweep++) {
        annealer.sweep(temperature, this.random);
        this.unreported += awake;
        if (this.unreported >= MOVES_PER_REPORT) yield this.report(slots, temperature, step / steps);
      }
      annealer.load.updateMultipliers();
      yield this.report(slots, temperature, (step + 1) / steps);
    }
    return annealer;
  }

  /** What overfilling a slot by one average vertex costs: about a temperature, at every level. */
  private penaltyWeight(graph: Hypergraph): number {
    const cellsPerVertex = this.cells.graph.vertexWeights.length / graph.vertexWeights.length;
    return 0.28 * this.lattice.stepCost * netWeightPerVertex(this.cells.graph) * Math.sqrt(cellsPerVertex);
  }

  private report(slots: Uint16Array, annealingTemperature: number | null, cooled: number): AnnealProgress {
    this.unreported = 0;
    const { from, to } = this.topSpan;
    const belowTop = this.depth - this.clusterings.length;
    return {
      fraction: belowTop <= 0 ? from + cooled * (to - from) : to + ((1 - to) * (belowTop - 1 + cooled)) / this.depth,
      level: this.clusterings.length,
      annealingTemperature,
      lattice: this.lattice,
      bins: () => this.clusterings.reduceRight(slotsOfMembers, slots),
      clustering: () => this.clusteringOfCells(),
    };
  }

  private clusteringOfCells(): Clustering {
    const count = this.cells.graph.vertexWeights.length;
    return this.clusterings.reduce(
      (below, above) => ({ count: above.count, clusterOf: below.clusterOf.map((member) => above.clusterOf[member]) }),
      { count, clusterOf: new Int32Array(count).map((_, cell) => cell) },
    );
  }
}

/** Sweeps over clusters are cheaper, so they get more; and clusters melt at a higher temperature than cells do. */
function forClusters(cooling: Cooling, cellsPerVertex: number): Cooling {
  const warmth = pow(cellsPerVertex, 0.16);
  const sweeps = cooling.sweeps * pow(cellsPerVertex, 0.66);
  return { ...cooling, sweeps, hot: cooling.hot * warmth, cold: cooling.cold * warmth };
}

/** What relative temperatures and the density penalty are measured in, for a step of unit cost. */
function netWeightPerVertex(graph: Hypergraph): number {
  return sum(graph.netWeights) / graph.vertexWeights.length || 1;
}
