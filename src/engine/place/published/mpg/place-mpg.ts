import { cluster, type Clustering, labelClusters } from "../../../hypergraph/cluster.ts";
import { contract } from "../../../hypergraph/contract.ts";
import type { Hypergraph } from "../../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../../jobs/job.ts";
import { connectivity } from "../../../netlist/connectivity.ts";
import { CellKind, type Netlist } from "../../../netlist/netlist.ts";
import { pow } from "../../../numeric/portable-math.ts";
import { Random } from "../../../numeric/random.ts";
import { sum } from "../../../numeric/sum.ts";
import { createLattice } from "../../anneal/lattice.ts";
import { Multilevel } from "../../anneal/multilevel.ts";
import { clusterIdea } from "../../anneal/picture.ts";
import { slotsOfMembers } from "../../anneal/projection.ts";
import { totalWireCost } from "../../anneal/wire-cost.ts";
import { setWireDelays, withConnections } from "../../goals/paths.ts";
import { slotCount, slotDistance } from "../../grid.ts";
import type { Effort, PlacementProblem, PlacementProgress } from "../../method.ts";
import { type LevelTiming, sequentialLevelTiming, type SpeedUps, staticLevelTiming } from "./connection-weights.ts";

/** The settings of mPG-rt. */
export interface MpgOptions extends SpeedUps {
  /** α: delay's part of the cost. */
  readonly delayShare: number;
  /** k: the last level on which flip-flops stay unclustered. */
  readonly sequentialLevels: number;
}

/** Sweeps at each temperature on the finest level. Coarser levels are cheaper, and get more. */
const SWEEPS: Readonly<Record<Effort, number>> = { fast: 4, default: 12, high: 60 };
/** Relative temperatures, as in `Cooling`: the top level melts, and the others start cool. */
const TOP = { hot: 3, cold: 0.25, temperatures: 40 };
const REST = { hot: 0.35, cold: 0.1, temperatures: 8 };

/** Anneals each level of clusters from the coarsest down, renewing the connections' weights at every temperature. */
export function* placeMpg(problem: PlacementProblem, options: MpgOptions): Job<PlacementProgress, Uint16Array> {
  const { design, grid, bounds, viaCost, effort } = problem;
  const { netlist } = design;
  const random = new Random(problem.seed);
  const circuit = connectivity(netlist);
  const lattice = createLattice(grid, bounds, [1, 1, viaCost]);
  const levels = hierarchy(netlist, circuit, 0.3 * bounds.most, options.sequentialLevels, random);
  const multipliers = new Float64Array(slotCount(grid));
  const distance = slotDistance(grid);
  const top = levels[levels.length - 1];
  let slots = slotsOfMembers(
    new Uint16Array(top.count).map(() => random.below(multipliers.length)),
    top,
  );
  if (multipliers.length === 1 || slots.length === 0) return slots;

  /** α × delay cost / its last value + (1 − α) × wire cost / its last value, in units of wire. */
  const weigh = (timing: LevelTiming, wireCost: number, cooled: number): Hypergraph => {
    setWireDelays(timing.paths, slots, distance);
    const weights = timing.criticalities(cooled);
    const delayCost = weights.reduce((total, weight, edge) => total + weight * timing.paths.graph.wireDelays[edge], 1);
    const scale = (options.delayShare * wireCost) / ((1 - options.delayShare) * delayCost);
    return withConnections(
      circuit,
      timing.paths,
      weights.map((weight) => scale * weight),
    );
  };
  for (const [level, clustering] of [...levels.entries()].toReversed()) {
    const isSequential = level <= options.sequentialLevels;
    const timing = isSequential
      ? sequentialLevelTiming(netlist, clustering.clusterOf, options)
      : staticLevelTiming(netlist);
    const wires = contract(circuit, clustering);
    const { hot, cold, temperatures } = clustering === top ? TOP : REST;
    const sweeps = SWEEPS[effort] * pow(slots.length / clustering.count, 0.66);
    for (let step = 0; step < temperatures; step++) {
      const cooled = step / (temperatures - 1);
      const coarse = labelClusters(slots, clustering);
      const graph = contract(weigh(timing, totalWireCost(wires, lattice, coarse), cooled), clustering);
      const temperature = hot * pow(cold / hot, cooled);
      const tightening = level === 0 ? pow(40, cooled) : 1;
      const annealer = new Multilevel({ cells: { graph }, lattice, multipliers }, random);
      // The annealer's temperatures are relative to the nets' total weight. The paper's are not: were they, the heavy
      // weights of a few short critical connections would melt all the other nets.
      annealer.warmth = sum(wires.netWeights) / sum(graph.netWeights) || 1;
      yield* mapProgress(
        annealer.quench(coarse, { hot: temperature, cold: temperature, steps: 2, sweeps, tightening }),
        (progress) => ({
          annealingTemperature: progress.annealingTemperature,
          level,
          fraction: (levels.length - 1 - level + step / temperatures) / levels.length,
          stage: `Annealing level ${level} with ${isSequential ? "sequential" : "static"} timing`,
          snapshot: () => slotsOfMembers(coarse, clustering),
          idea: () => clusterIdea(clustering, lattice),
        }),
      );
      slots = slotsOfMembers(coarse, clustering);
    }
  }
  return slots;
}

/** First-choice clusterings of the cells, each about half as many as the last. Level 0 merges nothing. */
function hierarchy(
  { cellKinds }: Netlist,
  circuit: Hypergraph,
  maxWeight: number,
  apartUpTo: number,
  random: Random,
): Clustering[] {
  const levels: Clustering[] = [{ clusterOf: Int32Array.from(cellKinds.keys()), count: cellKinds.length }];
  const apart = Int32Array.from(cellKinds, (kind, cell) => (kind === CellKind.flipFlop ? cell : -1));
  for (;;) {
    const last = levels[levels.length - 1];
    const groups = levels.length <= apartUpTo ? labelClusters(apart, last) : undefined;
    const { clusterOf, count } = cluster(
      contract(circuit, last),
      { maxWeight, minCount: 0.4 * last.count, groups },
      random,
    );
    if (count >= 0.9 * last.count) return levels;
    levels.push({ clusterOf: last.clusterOf.map((member) => clusterOf[member]), count });
  }
}
