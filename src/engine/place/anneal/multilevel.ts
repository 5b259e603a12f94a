import { cluster, type Clustering, labelClusters } from "../../hypergraph/cluster.ts";
import { contract } from "../../hypergraph/contract.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Job } from "../../jobs/job.ts";
import { pow } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import type { PlacementProgress } from "../method.ts";
import { Annealer } from "./annealer.ts";
import type { Lattice } from "./lattice.ts";
import { slotsOfMembers, spreadOverRealSlots } from "./projection.ts";

export type AnnealProgress = Omit<PlacementProgress, "stage">;

/** Temperatures are relative: 1 is what it costs to stretch an average vertex's share of the nets by one step. */
export interface Cooling {
  readonly hot: number;
  readonly cold: number;
  /** How many temperatures, and how many sweeps over all of them. */
  readonly steps: number;
  readonly sweeps: number;
  /** How many times stiffer the load bounds have grown by the end. */
  readonly tightening?: number;
}

export interface Cycle {
  /** Vertices cluster only with others of their group, which must all share a slot. */
  readonly groups: Int32Array | Uint16Array;
  /** Turns the slots of the coarsest clusters into the ones that annealing starts from. */
  readonly seed?: (slots: Uint16Array) => Uint16Array;
  /** For the coarsest level. */
  readonly top: Cooling;
  /** For the cells, and with `forClusters` for the levels in between. */
  readonly rest: Cooling;
}

/** The largest cluster, as a share of what a slot may hold. */
const LARGEST_CLUSTER = 0.3;
/** The fewest clusters that a level may have, as a share of the level below. */
const SHRINK = 0.3;
/** A level that would keep more than this share of the vertices is not worth making. */
const STALLED = 0.9;
/** Moves offered between two reports of progress: a few milliseconds' worth. */
const MOVES_PER_REPORT = 100_000;

/** Anneals one hypergraph on one lattice at every scale, from clusters a third of a slot large down to single cells. */
export class Multilevel {
  private readonly graph: Hypergraph;
  private readonly lattice: Lattice;
  private readonly prices: Float64Array;
  private readonly random: Random;
  /** The clusterings from the cells up to the level being worked on. */
  private readonly clusterings: Clustering[] = [];
  private unreported = 0;
  /** V-cycles finished, and the levels of the current one: the measure of progress. */
  private cyclesDone = 0;
  private depth = 0;
  private readonly cycleCount: number;

  /** Changes `prices` in place. */
  constructor(graph: Hypergraph, lattice: Lattice, prices: Float64Array, random: Random, cycleCount: number) {
    this.cycleCount = cycleCount;
    this.graph = graph;
    this.lattice = lattice;
    this.prices = prices;
    this.random = random;
  }

  /** One V-cycle: clusters afresh, then anneals each level on the way back down. */
  *cycle(slots: Uint16Array, cycle: Cycle): Job<AnnealProgress, Uint16Array> {
    const result = yield* this.descend(slots, cycle, this.graph);
    this.cyclesDone++;
    return result;
  }

  private *descend(slots: Uint16Array, cycle: Cycle, graph: Hypergraph): Job<AnnealProgress, Uint16Array> {
    const count = slots.length;
    const limits = {
      maxWeight: LARGEST_CLUSTER * this.lattice.most[0],
      minCount: SHRINK * count,
      groups: cycle.groups,
    };
    const clustering = cluster(graph, limits, this.random);
    if (clustering.count >= STALLED * count) {
      this.depth = this.clusterings.length;
      return (yield* this.anneal(cycle.seed?.(slots) ?? slots.slice(), cycle.top, graph)).slots;
    }
    this.clusterings.push(clustering);
    const coarse = yield* this.descend(
      labelClusters(slots, clustering),
      { ...cycle, groups: labelClusters(cycle.groups, clustering) },
      contract(graph, clustering),
    );
    this.clusterings.pop();
    const cooling = forClusters(cycle.rest, this.graph.vertexWeights.length / count);
    return (yield* this.anneal(slotsOfMembers(coarse, clustering), cooling, graph)).slots;
  }

  /** Cools one level, changing `slots` in place. */
  *anneal(slots: Uint16Array, cooling: Cooling, graph: Hypergraph = this.graph): Job<AnnealProgress, Annealer> {
    const { hot, cold, steps, sweeps, tightening = 1 } = cooling;
    const annealer = new Annealer(graph, this.lattice, slots, this.prices);
    const unit = this.lattice.stepCost * netWeightPerVertex(graph);
    const stiffness = this.stiffness(graph);
    for (let step = 0; step < steps; step++) {
      const along = step / (steps - 1);
      const temperature = unit * hot * pow(cold / hot, along);
      annealer.load.stiffen(stiffness * pow(tightening, along));
      const awake = annealer.wake(temperature);
      // The random start rounds a fractional number of sweeps fairly.
      for (let sweep = this.random.fraction(); sweep < sweeps / steps; sweep++) {
        annealer.sweep(temperature, this.random);
        this.unreported += awake;
        if (this.unreported >= MOVES_PER_REPORT) yield this.report(slots, temperature, step / steps);
      }
      annealer.load.learnPrices();
    }
    yield this.report(slots, unit * cold, 1);
    return annealer;
  }

  /** Such that overfilling a slot by one average vertex costs about a temperature, at every level. */
  private stiffness(graph: Hypergraph): number {
    const count = graph.vertexWeights.length;
    const meanWeight = sum(graph.vertexWeights) / count || 1;
    const cellsPerVertex = this.graph.vertexWeights.length / count;
    const cost = 0.28 * this.lattice.stepCost * netWeightPerVertex(this.graph) * Math.sqrt(cellsPerVertex);
    return cost / (meanWeight * meanWeight);
  }

  private report(slots: Uint16Array, annealingTemperature: number, cooled: number): AnnealProgress {
    this.unreported = 0;
    const ofCycle = (this.depth - this.clusterings.length + cooled) / (this.depth + 1);
    return {
      fraction: Math.min(1, (this.cyclesDone + ofCycle) / this.cycleCount),
      level: this.clusterings.length,
      annealingTemperature,
      snapshot: () => spreadOverRealSlots(this.clusterings.reduceRight(slotsOfMembers, slots), this.lattice),
    };
  }
}

/** Sweeps over clusters are cheaper, so they get more; and clusters melt at a higher temperature than cells do. */
function forClusters(cooling: Cooling, cellsPerVertex: number): Cooling {
  const warmth = pow(cellsPerVertex, 0.16);
  const sweeps = cooling.sweeps * pow(cellsPerVertex, 0.66);
  return { ...cooling, sweeps, hot: cooling.hot * warmth, cold: cooling.cold * warmth };
}

function netWeightPerVertex(graph: Hypergraph): number {
  return sum(graph.netWeights) / graph.vertexWeights.length || 1;
}
