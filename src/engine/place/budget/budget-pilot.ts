import { log, pow } from "../../numeric/portable-math.ts";
import type { Candidate, Pass } from "../anneal/passes.ts";
import type { Pilot } from "../anneal/pilot.ts";
import type { Round } from "../anneal/plan.ts";
import { scaledWeights } from "../goals/weights.ts";

/** What the shortest wires cost after each round, by its stage, and the placement that they ended on. */
export interface Baseline {
  readonly costs: ReadonlyMap<string, number>;
  readonly last: Candidate;
}

/** The share of the budget that is aimed at, since a round never lands exactly where it is sent. */
const AIM = 0.95;
/** A placement that has spent this share of the budget needs no more rounds. */
const ENOUGH = 0.6;
/** The most that the scale changes by from one round to the next. */
const LARGEST_STEP = 2.5;
/** The further factor on the scale when a finished placement is over the budget. */
const SETTLED_STEP = 0.6;
/** The power to which a step is taken on a coarse grid. */
const COARSE_TRUST = 0.4;
/** The same for a step up on the real grid, since wire that has been spent is hard to get back. */
const RISING_TRUST = 0.6;
/** Added to both what is spent and what is wanted, so that their ratio stays finite. */
const NOISE = 0.002;
/** The ratio of the greatest scale to the least among the passes of a round that ends on a legal placement. */
const SPREAD = 1.4;
/** The scale stays within this factor of 1. Beyond it the wires would hardly count, or nothing else would. */
const WIDEST_SCALE = 30;
/** Short rounds that may follow the usual ones. The last `RETREATS` start from the shortest wires. */
const LANDINGS = 5;
const RETREATS = 2;
const RETREAT_SCALE = 0.6;

/**
 * Steers one scale on a goal's weights so that the placement costs `budget` more than the baseline, as a fraction, and
 * no more. The scale is the constraint's multiplier: after each round it rises or falls by how the cost compares with the
 * baseline's after the same round. Short rounds at the end correct what is left, and are skipped once they are not needed.
 */
export class BudgetPilot implements Pilot {
  /** The legal candidate within the budget that has the best metrics, once there is one. */
  best: Candidate | undefined;
  private readonly baseline: Baseline;
  private readonly budget: number;
  private readonly mostCost: number;
  private landings: Round[] = [];
  private scale = 1;

  constructor(baseline: Baseline, budget: number) {
    this.baseline = baseline;
    this.budget = budget;
    this.mostCost = (1 + budget) * baseline.last.cost;
  }

  plan(rounds: Round[]): Round[] {
    const last = rounds[rounds.length - 1];
    this.landings = Array.from({ length: LANDINGS }, () => ({
      ...last,
      stage: "Meeting the wire budget",
      cycles: last.cycles.slice(-1),
      quenches: last.quenches.slice(0, Math.ceil(last.quenches.length / 3)),
    }));
    return [...rounds, ...this.landings];
  }

  steer(round: Round, passes: Pass[]): Pass[] {
    const landing = this.landings.indexOf(round);
    if (this.best && (landing > 0 || this.spent(this.best) >= ENOUGH * this.budget)) return [];
    const retreats = landing >= LANDINGS - RETREATS;
    if (landing === LANDINGS - RETREATS) this.scale = RETREAT_SCALE;
    return passes.map((pass, index) => {
      // Rounds that end on a legal placement try a range of scales, so that one is likely to fall just within the budget.
      const spread = round.quenches.length > 0 && passes.length > 1 ? 0.5 - index / (passes.length - 1) : 0;
      const scale = this.scale * pow(SPREAD, spread);
      const start = retreats ? { parent: { ...this.baseline.last, given: true }, mate: undefined } : pass;
      return {
        ...pass,
        model: { ...pass.model, weights: scaledWeights(pass.model.weights, scale) },
        parent: rescaled(start.parent, scale),
        mate: start.mate,
        mostCost: this.mostCost,
      };
    });
  }

  rank(round: Round, children: Candidate[]): Candidate[] {
    const score = (child: Candidate): number => log(child.cost) + this.scale * merit(child);
    const ranked = children.toSorted((a, b) => score(a) - score(b));
    const legal = round.quenches.length > 0;
    for (const child of legal ? children : []) {
      if (child.cost <= this.mostCost && (!this.best || merit(child) < merit(this.best))) this.best = child;
    }
    const reference = legal ? this.baseline.last.cost : this.baseline.costs.get(round.stage);
    if (reference === undefined) return ranked;
    const [leader] = ranked;
    const scale = (leader.scale ?? 1) * this.step(round, leader, leader.cost / reference - 1);
    this.scale = Math.min(WIDEST_SCALE, Math.max(1 / WIDEST_SCALE, scale));
    return ranked;
  }

  /** The factor on the scale after a round whose best candidate cost `spent` more than the baseline's, as a fraction. */
  private step(round: Round, leader: Candidate, spent: number): number {
    // The wire that is spent grows about in step with the scale.
    const wanted = (AIM * this.budget + NOISE) / (Math.max(0, spent) + NOISE);
    const step = Math.min(LARGEST_STEP, Math.max(1 / LARGEST_STEP, wanted));
    // Once the cells have settled it is slow to come back, so a small excess needs a large step.
    if (round.quenches.length > 0) return spent > this.budget ? step * step * SETTLED_STEP : Math.sqrt(step);
    if (round.block.every((slots) => slots === 1)) return step > 1 ? pow(step, RISING_TRUST) : step;
    // A coarse grid shows only part of what will be spent, and of heat and congestion too little to ask for more.
    return pow(leader.rates ? Math.min(1, step) : step, COARSE_TRUST);
  }

  private spent({ cost }: Candidate): number {
    return cost / this.baseline.last.cost - 1;
  }
}

/** Σ weight × log(metric) at the goal's own weights, whatever scale the candidate was made at. Lower is better. */
function merit({ score, cost, scale = 1 }: Candidate): number {
  return (score - log(cost)) / scale;
}

/** The candidate as a parent at another scale: the net weights that it has learnt are in proportion to the scale. */
function rescaled(candidate: Candidate, scale: number): Candidate {
  const factor = scale / (candidate.scale ?? 1);
  const { nets, edges, loads } = candidate.learntWeights;
  const times = (weights?: Float64Array): Float64Array | undefined => weights?.map((weight) => factor * weight);
  return { ...candidate, scale, learntWeights: { nets: times(nets), edges: times(edges), loads: times(loads) } };
}
