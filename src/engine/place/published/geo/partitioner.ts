import { type Clustering, labelClusters } from "../../../hypergraph/cluster.ts";
import { contract } from "../../../hypergraph/contract.ts";
import { clusterBySeparability } from "../../../hypergraph/esc.ts";
import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../../jobs/job.ts";
import { rowLength } from "../../../numeric/adjacency.ts";
import type { Random } from "../../../numeric/random.ts";
import { sum } from "../../../numeric/sum.ts";
import { project } from "../../../partition/coarsen.ts";
import { Fm } from "../../../partition/fm.ts";
import { compareScores } from "../../../partition/problem.ts";
import { Split } from "../../../partition/split.ts";
import type { Effort, PlacementProblem } from "../../method.ts";
import { measureWiring } from "../../metrics/wiring.ts";
import type { Cut, RefinementStep } from "../cutting/recursive.ts";
import type { Blocks } from "../cutting/regions.ts";
import { Criticality, type Timer, type Timing } from "./criticality.ts";
import { KWayFm } from "./k-way.ts";
import { type DelayWeighting, DelayWeights, type PowerWeighting, PowerWeights } from "./net-weights.ts";
import { beats, improve, type Level, type Weighed } from "./renewal.ts";

/** The cells being partitioned, and their cut's place in the order. A refinement is one region that holds them all. */
export type Stage = Pick<Cut, "cells" | "isLastRound" | "regionIndex" | "regionCount">;

/** What tells GEO and its descendants apart. */
export interface GeoPolicy {
  /** Absent if the circuit is not to be timed. It is given the clusters' sorted slacks. Null leaves delay out until the weights are next renewed. */
  readonly delay?: (stage: Stage, slacks: Float64Array) => DelayWeighting | null;
  /** Another measure of each cell's slack. It is taken once a round, and follows the sequential slack in between. */
  readonly slowSlacks?: (slots: Uint16Array) => Float64Array;
  readonly power?: PowerWeighting;
  readonly runs: (cut: Cut) => number;
  /** Whether the best cut is the one with the shortest retimed period, rather than the least weighted cut. */
  readonly choosesByPeriod?: boolean;
  /** Regions of no more cells than this are not clustered when they are cut. */
  readonly clusterAbove: number;
}

/** Clustering stops at this many clusters, or when a level keeps this share of them. */
const COARSEST = 100;
const STALLED = 0.9;
/** While the circuit's cells × a round's cuts are no more than this, every renewal times the whole circuit. */
const MOST_TIMED: Readonly<Record<Effort, number>> = { fast: 2000, default: 20_000, high: Infinity };
/** Otherwise a renewal times its own region, and the whole circuit is timed this often in a round. */
const TIMINGS_A_ROUND = 8;
/** K-way passes under one set of weights. */
const MOST_PASSES = 2;

/** The weights of a stage's nets for a placement and a clustering, and that placement's period. */
type Weigher = (slots: Uint16Array, clustering: Clustering) => { weights: Float64Array; period: number };

/** GEO's two-way and k-way partitioning: ESC clustering, then FM at each level under net weights that it renews. */
export class GeoPartitioner {
  private readonly circuit: Hypergraph;
  private readonly problem: PlacementProblem;
  private readonly policy: GeoPolicy;
  /** Absent if delay does not count, or there is no timing, as in a hypergraph. */
  private readonly criticality: Criticality | undefined;
  private readonly delayWeights: DelayWeights;
  private readonly powerWeights: PowerWeights | undefined;
  /** By cell: its slow slack less its sequential slack, at the start of the round. */
  private offsets: Float64Array | undefined;

  constructor(circuit: Hypergraph, problem: PlacementProblem, policy: GeoPolicy) {
    const { netlist, activity } = problem.design;
    const switching = activity.map((toggles, net) => toggles * rowLength(netlist.fanout, net));
    this.circuit = circuit;
    this.problem = problem;
    this.policy = policy;
    this.criticality = policy.delay && netlist.hasLogic ? new Criticality(netlist, problem.grid) : undefined;
    this.delayWeights = new DelayWeights(circuit);
    this.powerWeights = policy.power && new PowerWeights(circuit, problem.grid, switching, policy.power);
  }

  /** GEO-2way: from a random split of the coarsest clusters down, each level passes on the best of some runs. */
  *bisect(cut: Cut, random: Random): Job<{ fraction: number }, Uint8Array> {
    const { graph, fixed, cells, slots, sideSlots, maxWeights } = cut;
    const byPeriod = this.policy.choosesByPeriod ?? false;
    const groups = Int32Array.from(fixed, (side) => side + 1);
    const levels = hierarchy(graph, groups, cells.length > this.policy.clusterAbove ? COARSEST : Infinity);
    const weigher = this.weigher(cut, cut.nets, graph.netWeights, this.timerFor(cut));
    const runs = this.policy.runs(cut);
    const flat = new Split({ graph, fixed, maxWeights });
    let sides: Uint8Array | undefined;
    for (const [index, clustering] of levels.entries()) {
      const coarseFixed = labelClusters(fixed, clustering);
      const level: Level<Uint8Array> = {
        weigh(parts) {
          const { sides: fine } = flat.load(project(parts, clustering));
          for (let vertex = 0; vertex < cells.length; vertex++) slots[cells[vertex]] = sideSlots[fine[vertex]];
          const { weights, period } = weigher(slots, clustering);
          let cost = 0;
          for (let net = 0; net < weights.length; net++) if (flat.isCut(net)) cost += weights[net];
          return { parts, weights, period, cut: cost, overload: flat.overload() };
        },
        move({ parts, weights: netWeights }) {
          const coarse = contract({ ...graph, netWeights }, clustering);
          const fm = new Fm({ graph: coarse, fixed: coarseFixed, maxWeights }, random);
          const before = fm.split.load(parts).solution();
          fm.refine();
          const after = fm.split.solution();
          return compareScores(after, { ...before, cut: before.cut - 1e-6 }) < 0 ? after.sides : null;
        },
      };
      const drawn = (): Uint8Array =>
        new Uint8Array(clustering.count).map(() => Number(random.fraction() >= cut.lowerShare));
      const given = sides && level.weigh(labelClusters(sides, clustering));
      let best: Weighed<Uint8Array> | undefined;
      for (let run = 0; run < runs; run++) {
        const progress = { fraction: (index + (run + 0.5) / runs) / levels.length };
        const found = yield* mapProgress(improve(level, given ?? level.weigh(drawn()), byPeriod), () => progress);
        if (!best || beats(found, best, byPeriod)) best = found;
        yield progress;
      }
      sides = best && project(best.parts, clustering);
      // The times and spans that later cuts see must be those of the split that was kept.
      if (best && index === levels.length - 1) level.weigh(best.parts);
    }
    return sides ?? new Uint8Array(fixed.length);
  }

  /** GEO-Kway: clusters the whole circuit within its blocks, and at each level moves clusters between all of them. */
  *refine(start: Uint16Array, blocks: Blocks, random: Random): Job<RefinementStep, void> {
    const { circuit, criticality } = this;
    const { grid, viaCost } = this.problem;
    const levels = hierarchy(circuit, Int32Array.from(start), COARSEST);
    const [cells, nets] = [start, circuit.netWeights].map((items) => Int32Array.from(items.keys()));
    const stage = { cells, isLastRound: false, regionIndex: 0, regionCount: 1 };
    const weigher = this.weigher(stage, nets, circuit.netWeights, criticality && remembering(criticality));
    let slots = start;
    for (const [index, clustering] of levels.entries()) {
      const level: Level<Uint16Array> = {
        weigh(parts) {
          const { weights, period } = weigher(parts, clustering);
          const { wirelength, vias } = measureWiring({ ...circuit, netWeights: weights }, grid, parts);
          return { parts, weights, period, cut: wirelength + viaCost * vias, overload: 0 };
        },
        move({ parts, weights: netWeights }) {
          const coarse = contract({ ...circuit, netWeights }, clustering);
          const fm = new KWayFm(coarse, labelClusters(parts, clustering), { grid, blocks, viaCost });
          let passes = 0;
          while (passes < MOST_PASSES && fm.pass(random) > 0) passes++;
          return passes > 0 ? parts.map((_, cell) => fm.slots[clustering.clusterOf[cell]]) : null;
        },
      };
      const step = { fraction: index / levels.length, slots, clusterCount: clustering.count };
      // Moving cells off one critical path makes another, so here the period decides for every method that is timed.
      const job = improve(level, level.weigh(slots), true);
      slots = (yield* mapProgress(job, () => step)).parts;
      yield { ...step, fraction: (index + 1) / levels.length, slots };
    }
    this.powerWeights?.on(nets)(slots);
  }

  private timerFor({ cells, slots, regionIndex, regionCount }: Cut): Timer | undefined {
    const { criticality } = this;
    if (!criticality) return undefined;
    if (regionIndex === 0 && this.policy.slowSlacks) {
      const { slacks } = criticality.time(slots);
      this.offsets = this.policy.slowSlacks(slots).map((slack, cell) => slack - slacks[cell]);
    }
    if (regionCount === 1 || slots.length * regionCount <= MOST_TIMED[this.problem.effort]) {
      return (placed) => criticality.time(placed);
    }
    if (regionIndex % Math.ceil(regionCount / TIMINGS_A_ROUND) === 0) criticality.time(slots);
    return criticality.within(cells);
  }

  /** A net weighs its own weight × (1 + its delay weight + its power weight). */
  private weigher(stage: Stage, nets: Int32Array, ownWeights: Float64Array, timer?: Timer): Weigher {
    const { offsets, policy } = this;
    const powerOf = this.powerWeights?.on(nets);
    const choose = (sorted: Float64Array): DelayWeighting | null => policy.delay?.(stage, sorted) ?? null;
    return (slots, clustering) => {
      const timing = timer?.(slots);
      const slackOf = timing && ((cell: number): number => timing.slacks[cell] + (offsets?.[cell] ?? 0));
      const delays = slackOf && this.delayWeights.of({ cells: stage.cells, nets, clustering }, slackOf, choose);
      const powers = powerOf?.(slots);
      const weights = ownWeights.slice();
      for (let at = 0; at < nets.length; at++) weights[at] *= 1 + (delays?.[at] ?? 0) + (powers?.[at] ?? 0);
      return { weights, period: timing?.period ?? 0 };
    };
  }
}

/** Times each array of slots only once, since a level starts from a placement that the last one has timed. */
function remembering(criticality: Criticality): Timer {
  const known = new WeakMap<Uint16Array, Timing>();
  return (slots) => {
    const timing = known.get(slots) ?? criticality.time(slots);
    known.set(slots, timing);
    return timing;
  };
}

/** ESC within groups, down to about `coarsest` clusters: each level's clustering, the last of which merges nothing. */
function hierarchy(graph: Hypergraph, groups: Int32Array, coarsest: number): Clustering[] {
  const levels: Clustering[] = [{ clusterOf: Int32Array.from(groups.keys()), count: groups.length }];
  const total = sum(graph.vertexWeights);
  for (let [last] = levels; last.count > coarsest; [last] = levels) {
    const limits = {
      maxWeight: (3 * total) / Math.max(coarsest, last.count / 2),
      minCount: last.count / 2,
      groups: labelClusters(groups, last),
    };
    const { clusterOf, count } = clusterBySeparability(contract(graph, last), limits);
    if (count > STALLED * last.count) break;
    levels.unshift({ clusterOf: last.clusterOf.map((cluster) => clusterOf[cluster]), count });
  }
  return levels;
}
