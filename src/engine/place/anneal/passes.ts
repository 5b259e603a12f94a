import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../../jobs/job.ts";
import type { Task } from "../../jobs/task.ts";
import { log } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { arrangeSlots, carryAlong, rearranged, type SlotCooling } from "../arrange/arrange.ts";
import { NetWeighting, type NetWeightingModel, type LearntWeights } from "../goals/net-weighting.ts";
import { Goal, type Rates } from "../goals/goal.ts";
import type { Response } from "../goals/response.ts";
import type { Weights } from "../goals/weights.ts";
import { type Grid, type LoadBounds, sumBySlot } from "../grid.ts";
import { createLattice, type Lattice, type PerAxis } from "./lattice.ts";
import { legalise } from "./legalise.ts";
import type { Level } from "./level.ts";
import { type AnnealProgress, type Cooling, cycleWork, Multilevel } from "./multilevel.ts";
import { splitSlots } from "./projection.ts";
import { totalWireCost } from "./wire-cost.ts";

/** What is being placed. Plain data, the same for every pass of a run. */
export interface AnnealModel {
  readonly cells: Level;
  readonly weights: Weights;
  /** Absent unless the period or the power counts. */
  readonly netWeighting?: NetWeightingModel;
  readonly grid: Grid;
  readonly bounds: LoadBounds;
  readonly axisCosts: PerAxis;
}

/** A placement on the lattice of `block`, with what has been learnt about it. */
export interface Candidate {
  readonly block: PerAxis;
  readonly slots: Uint16Array;
  readonly multipliers: Float64Array;
  readonly rates: Rates | null;
  readonly learntWeights: LearntWeights;
  /** log(cost) + Σ weight × log(metric). Lower is better. */
  readonly score: number;
  /** Of its wire and vias, with one step added to keep it above 0. */
  readonly cost: number;
  /** The factor on the goal's weights that it was made with, under a budget. */
  readonly scale?: number;
  /** Set on a placement that was given, from which nothing has been learnt yet. */
  readonly given?: boolean;
  /** Set on the spectral start and on all that descends from it. */
  readonly spectral?: boolean;
}

/** One independent piece of work: it turns a candidate into a better one. */
export interface Pass {
  readonly model: AnnealModel;
  /** On the child's lattice, if heat counts. */
  readonly response?: Response;
  readonly parent: Candidate;
  /** Cells that this candidate keeps apart are not clustered, so the child can take the better parts of both. */
  readonly mate?: Candidate;
  /** The child's lattice. Where it is finer than the parent's, the first cycle splits the slots. */
  readonly block: PerAxis;
  readonly cycles: readonly { readonly top: Cooling; readonly rest: Cooling; readonly arrange?: SlotCooling }[];
  /** In the last pass: coolings of the cells alone, each of which ends on a legal placement. The best is kept. */
  readonly quenches: readonly Cooling[];
  /** How whole slots are annealed once the first quench has made their loads legal. */
  readonly arrange?: SlotCooling;
  /** Whether global congestion counts yet. Routing trial moves is slow, and of no use until the placement has nearly settled. */
  readonly routes?: boolean;
  /** Under a budget: a quench that costs no more than this is preferred to any that does. */
  readonly mostCost?: number;
  readonly seed: number;
}

/** How far the period's weights move toward the latest placement's, after a cycle and after a quench. */
const CYCLE_PACE = 0.2;
const QUENCH_PACE = 0.08;

/** The work of a quench's sweep, relative to a cycle's. It is less because most cells are frozen and skipped. */
const QUENCH_WORK = 0.2;

/** An estimate of the work of each cycle of a pass, and then of each quench, on a lattice of so many slots. */
export function passWork(
  { cycles, quenches }: Pick<Pass, "cycles" | "quenches">,
  cells: number,
  slots: number,
): number[] {
  return [
    ...cycles.map((cycle) => cycleWork(cycle, cells, slots)).map(({ top, rest }) => top + rest),
    ...quenches.map(({ sweeps }) => QUENCH_WORK * sweeps * cells),
  ];
}

/** Runs one pass. It is a task, so another thread may run it. */
export const annealPass: Task<Pass, Candidate, AnnealProgress> = {
  name: "anneal-pass",
  run: (pass) => new PassRun(pass).run(),
};

class PassRun {
  private readonly pass: Pass;
  private readonly random: Random;
  private readonly lattice: Lattice;
  /** Whether the lattice is finer than the parent's. */
  private readonly splits: boolean;
  private readonly multipliers: Float64Array;
  private readonly goal: Goal | undefined;
  private readonly netWeighting: NetWeighting | undefined;
  private readonly multilevel: Multilevel;

  constructor(pass: Pass) {
    const { model, parent, block } = pass;
    const weights = pass.routes ? model.weights : { ...model.weights, globalWeight: 0 };
    const lattice = createLattice(model.grid, model.bounds, model.axisCosts, block);
    this.pass = pass;
    this.random = new Random(pass.seed);
    this.lattice = lattice;
    this.splits = parent.multipliers.length < lattice.most.length;
    this.multipliers = this.splits ? new Float64Array(lattice.most.length) : parent.multipliers.slice();
    const hasTerms = pass.response !== undefined || weights.localWeight > 0 || weights.globalWeight > 0;
    this.goal = hasTerms ? new Goal(weights, lattice, pass.response, parent.rates) : undefined;
    this.netWeighting =
      model.netWeighting && new NetWeighting(model.netWeighting, weights, lattice, parent.learntWeights);
    const ground = { cells: model.cells, lattice, multipliers: this.multipliers, goal: this.goal };
    this.multilevel = new Multilevel(ground, this.random);
  }

  *run(): Job<AnnealProgress, Candidate> {
    const { model, parent, mate, cycles, quenches, arrange } = this.pass;
    const { multilevel, lattice, random } = this;
    const split = (slots: Uint16Array, level: Level): Uint16Array =>
      splitSlots(slots, level, createLattice(model.grid, model.bounds, model.axisCosts, parent.block), lattice, random);
    let slots: Uint16Array = parent.slots.slice();
    let best: Candidate | undefined;
    if (parent.given) this.judge(slots, CYCLE_PACE);
    else if (!this.splits) this.goal?.measure(model.cells, slots);
    for (const [index, cycle] of cycles.entries()) {
      this.reweigh();
      const groups = mate && index === 0 ? overlay(slots, mate.slots) : slots;
      const cycling = multilevel.cycle(slots, {
        ...cycle,
        groups,
        unplaced: parent.multipliers.length === 1 && index === 0,
        seed: this.splits && index === 0 ? split : undefined,
      });
      slots = yield* this.asPart(index, cycling);
      if (cycle.arrange) slots = yield* this.asPart(index, this.arrange(slots, cycle.arrange));
      if (this.goal || this.netWeighting || index === cycles.length - 1) best = this.judge(slots, CYCLE_PACE);
    }
    for (const [index, quench] of quenches.entries()) {
      this.reweigh();
      legalise(yield* this.asPart(cycles.length + index, multilevel.quench(slots, quench)));
      if (index === 0 && arrange) slots = yield* this.asPart(cycles.length, this.arrange(slots, arrange));
      const legal = this.judge(slots, QUENCH_PACE);
      if (!best || index === 0 || this.prefers(legal, best)) best = legal;
    }
    return best ?? parent;
  }

  /** Anneals the order of whole slots. That prices only wire, so with other terms the score must agree. */
  private *arrange(slots: Uint16Array, cooling: SlotCooling): Job<AnnealProgress, Uint16Array> {
    const { lattice, multilevel, goal } = this;
    const arranging = arrangeSlots({ level: multilevel.cells, lattice, slots }, cooling, this.random);
    const destinations = yield* mapProgress(arranging, (step) => ({
      fraction: 1,
      level: 0,
      annealingTemperature: step.temperature,
      lattice,
      wholeSlots: true,
      bins: () => rearranged(slots, step.destinations),
      clustering: () => ({ clusterOf: new Int32Array(slots), count: lattice.most.length }),
    }));
    if (!destinations) return slots;
    const moved = rearranged(slots, destinations);
    const score = (tried: Uint16Array): number =>
      log(totalWireCost(multilevel.cells.graph, lattice, tried) + lattice.stepCost) +
      (goal?.measure(multilevel.cells, tried) ?? 0);
    if (goal && score(moved) >= score(slots)) return slots;
    carryAlong(this.multipliers, destinations);
    return moved;
  }

  private prefers(next: Candidate, best: Candidate): boolean {
    const { mostCost = Infinity } = this.pass;
    const fits = next.cost <= mostCost;
    return fits === best.cost <= mostCost ? next.score < best.score : fits;
  }

  /** The same cycle or quench, with `fraction` covering the whole pass. */
  private asPart<Result>(index: number, job: Job<AnnealProgress, Result>): Job<AnnealProgress, Result> {
    const work = passWork(this.pass, this.pass.parent.slots.length, this.lattice.most.length);
    const [before, whole] = [sum(work.slice(0, index)), sum(work)];
    return mapProgress(job, (step) => ({ ...step, fraction: (before + step.fraction * work[index]) / whole }));
  }

  private reweigh(): void {
    const { cells } = this.pass.model;
    if (!this.netWeighting) return;
    const graph = this.netWeighting.graph();
    this.multilevel.cells = { ...cells, graph, wiring: this.goal && cells.graph };
    // The period's weight lies on a few connections. Counted in the temperature, it would keep all the other nets molten.
    if (this.pass.model.netWeighting?.paths)
      this.multilevel.warmth = sum(cells.graph.netWeights) / sum(graph.netWeights) || 1;
  }

  /** Scores a placement, and sets the rates and weights for what follows by it. */
  private judge(slots: Uint16Array, pace: number): Candidate {
    const { lattice, goal, netWeighting, multipliers } = this;
    const { cells } = this.pass.model;
    const cost =
      totalWireCost(cells.graph, lattice, slots) + excessCost(cells.graph, lattice, slots) + lattice.stepCost;
    const score = log(cost) + (goal?.measure(cells, slots) ?? 0) + (netWeighting?.measure(slots, cost, pace) ?? 0);
    return {
      block: lattice.block,
      slots: slots.slice(),
      multipliers,
      rates: goal?.rates ?? null,
      learntWeights: netWeighting?.learntWeights ?? {},
      score,
      cost,
      scale: this.pass.parent.scale,
      spectral: this.pass.parent.spectral,
    };
  }
}

function overlay(first: Uint16Array, second: Uint16Array): Int32Array {
  return new Int32Array(first.length).map((_, vertex) => (first[vertex] << 16) | second[vertex]);
}

/** Roughly what legalising will cost, so that a candidate cannot win by overfilling slots. */
function excessCost({ vertexWeights }: Hypergraph, { least, most, stepCost }: Lattice, slots: Uint16Array): number {
  const loads = sumBySlot(vertexWeights, slots, most.length);
  const excess = loads.reduce((soFar, load, slot) => soFar + Math.max(0, load - most[slot], least[slot] - load), 0);
  return excess && (0.5 * stepCost * excess * slots.length) / sum(loads);
}
