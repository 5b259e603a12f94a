import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Job } from "../../jobs/job.ts";
import type { Task } from "../../jobs/task.ts";
import { log } from "../../numeric/portable-math.ts";
import { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import { Goal, type Rates } from "../goals/goal.ts";
import type { Response } from "../goals/response.ts";
import type { Weights } from "../goals/weights.ts";
import { type Grid, type LoadBounds, sumBySlot } from "../grid.ts";
import { createLattice, type Lattice, type PerAxis } from "./lattice.ts";
import { legalise } from "./legalise.ts";
import type { Level } from "./level.ts";
import { type AnnealProgress, type Cooling, Multilevel } from "./multilevel.ts";
import { splitSlots } from "./projection.ts";
import { totalWireCost } from "./wire-cost.ts";

/** What is being placed. Plain data, the same for every pass of a run. */
export interface AnnealModel {
  readonly cells: Level;
  readonly weights: Weights;
  readonly grid: Grid;
  readonly bounds: LoadBounds;
  readonly axisCosts: PerAxis;
}

/** A placement on the lattice of `block`, with what has been learnt about it. */
export interface Candidate {
  readonly block: PerAxis;
  readonly slots: Uint16Array;
  readonly prices: Float64Array;
  readonly rates: Rates | null;
  /** log(cost) + Σ weight × log(metric). Lower is better. */
  readonly score: number;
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
  readonly cycles: readonly { readonly top: Cooling; readonly rest: Cooling }[];
  /** Given for the last pass, which ends on a legal placement. */
  readonly quench?: Cooling;
  /** Whether global congestion counts yet. Routing trial moves is slow, and of no use until the cells are nearly home. */
  readonly routes?: boolean;
  readonly seed: number;
}

export const annealPass: Task<Pass, Candidate, AnnealProgress> = { name: "anneal-pass", run: runPass };

function* runPass(pass: Pass): Job<AnnealProgress, Candidate> {
  const weights = pass.routes ? pass.model.weights : { ...pass.model.weights, globalWeight: 0 };
  const { cells, grid, bounds, axisCosts } = pass.model;
  const { parent, mate, block } = pass;
  const random = new Random(pass.seed);
  const lattice = createLattice(grid, bounds, axisCosts, block);
  const splits = parent.prices.length < lattice.most.length;
  const prices = splits ? new Float64Array(lattice.most.length) : parent.prices.slice();
  const goal = Object.values(weights).some(Boolean)
    ? new Goal(weights, lattice, pass.response, parent.rates)
    : undefined;
  const multilevel = new Multilevel({ cells, lattice, prices, goal }, random, pass.cycles.length);
  const split = (slots: Uint16Array, level: Level): Uint16Array =>
    splitSlots(slots, level, createLattice(grid, bounds, axisCosts, parent.block), lattice, random);

  let slots: Uint16Array = parent.slots.slice();
  for (const [index, cycle] of pass.cycles.entries()) {
    if (index > 0 || !splits) goal?.measure(cells, slots);
    const groups = mate && index === 0 ? overlay(slots, mate.slots) : slots;
    slots = yield* multilevel.cycle(slots, { ...cycle, groups, seed: splits && index === 0 ? split : undefined });
  }
  if (pass.quench) {
    goal?.measure(cells, slots);
    legalise(yield* multilevel.anneal(slots, pass.quench));
  }
  const cost = totalWireCost(cells.graph, lattice, slots) + excessCost(cells.graph, lattice, slots);
  const score = log(cost + lattice.stepCost) + (goal?.measure(cells, slots) ?? 0);
  return { block, slots, prices, rates: goal?.rates ?? null, score };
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
