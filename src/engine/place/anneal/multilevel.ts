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

export type AnnealProgress = Omit<PlacementProgress, "fraction" | "stage">;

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
  /** For the cells. Levels in between get more sweeps, since theirs are cheaper. */
  readonly rest: Cooling;
}

export const K = { frac: 0.3, shrink: 0.55, k: 0.7, lp: 0.5 };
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

  /** Changes `prices` in place. */
  constructor(graph: Hypergraph, lattice: Lattice, prices: Float64Array, random: Random) {
    this.graph = graph;
    this.lattice = lattice;
    this.prices = prices;
    this.random = random;
  }

  /** One V-cycle: clusters afresh, then anneals each level on the way back down. */
  *cycle(slots: Uint16Array, cycle: Cycle, graph: Hypergraph = this.graph): Job<AnnealProgress, Uint16Array> {
    const count = slots.length;
    const limits = { maxWeight: K.frac * this.lattice.most[0], minCount: K.shrink * count, groups: cycle.groups };
    const clustering = cluster(graph, limits, this.random);
    if (clustering.count >= STALLED * count) {
      return (yield* this.anneal(cycle.seed?.(slots) ?? slots.slice(), cycle.top, graph)).slots;
    }
    this.clusterings.push(clustering);
    const coarse = yield* this.cycle(
      labelClusters(slots, clustering),
      { ...cycle, groups: labelClusters(cycle.groups, clustering) },
      contract(graph, clustering),
    );
    this.clusterings.pop();
    const sweeps = cycle.rest.sweeps * pow(this.graph.vertexWeights.length / count, K.lp);
    return (yield* this.anneal(slotsOfMembers(coarse, clustering), { ...cycle.rest, sweeps }, graph)).slots;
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
      for (let sweep = 0; sweep < sweeps / steps; sweep++) {
        annealer.sweep(temperature, this.random);
        this.unreported += awake;
        if (this.unreported >= MOVES_PER_REPORT) yield this.report(slots, temperature);
      }
      annealer.load.learnPrices();
    }
    yield this.report(slots, unit * cold);
    return annealer;
  }

  /** Such that overfilling a slot by one average vertex costs about a temperature, at every level. */
  private stiffness(graph: Hypergraph): number {
    const count = graph.vertexWeights.length;
    const meanWeight = sum(graph.vertexWeights) / count || 1;
    const cellsPerVertex = this.graph.vertexWeights.length / count;
    const cost = K.k * this.lattice.stepCost * netWeightPerVertex(this.graph) * Math.sqrt(cellsPerVertex);
    return cost / (meanWeight * meanWeight);
  }

  private report(slots: Uint16Array, annealingTemperature: number): AnnealProgress {
    this.unreported = 0;
    return {
      level: this.clusterings.length,
      annealingTemperature,
      snapshot: () => spreadOverRealSlots(this.clusterings.reduceRight(slotsOfMembers, slots), this.lattice),
    };
  }
}

function netWeightPerVertex(graph: Hypergraph): number {
  return sum(graph.netWeights) / graph.vertexWeights.length || 1;
}
