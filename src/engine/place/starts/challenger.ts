import { type Job, mapProgress } from "../../jobs/job.ts";
import { Random } from "../../numeric/random.ts";
import { createLattice, type Lattice } from "../anneal/lattice.ts";
import { type Cooling, Multilevel } from "../anneal/multilevel.ts";
import type { AnnealModel, Candidate, Pass } from "../anneal/passes.ts";
import { noHotterThan } from "../anneal/plan.ts";
import { totalWireCost } from "../anneal/wire-cost.ts";
import { WEIGHT_KEYS } from "../goals/weights.ts";
import type { Effort, PlacementProblem, PlacementProgress } from "../method.ts";
import { spectralStart, straighten } from "./spectral-start.ts";

/** The highest temperatures for annealing the spectral start. Above them it would lose the order that it came with. */
const HOTTEST_CYCLE = 0.4;
const HOTTEST_QUENCH = 0.2;
/** The one short cycle that the start is judged by. */
const TRIAL: { top: Cooling; rest: Cooling } = {
  top: { hot: HOTTEST_CYCLE, cold: 0.2, steps: 20, sweeps: 120 },
  rest: { hot: 0.25, cold: 0.075, steps: 8, sweeps: 20 },
};
/** After the trial, the start is dropped if its wire costs more than this many times its rival's. */
const MOST_BEHIND = 1.15;
/** The most starts that are made. */
const ATTEMPTS: Record<Effort, number> = { fast: 1, default: 3, high: 8 };
/** With fewer cells than this, annealing alone finds the best arrangement. */
const FEWEST_CELLS = 64;
/** A quench that moves nothing, so that a placement is only made legal and judged. */
const NO_QUENCH: Cooling = { hot: 0.01, cold: 0.01, steps: 2, sweeps: 0 };

/**
 * Enters a spectral start among the annealer's candidates. It wins on circuits that are regular, such as arrays, where
 * annealing leaves folds and twists that no local move undoes. On the others it is dropped after one short cycle.
 */
export class Challenger {
  private readonly model: AnnealModel;
  private readonly lattice: Lattice;
  /** Its own random numbers, so that a start that is dropped changes nothing. */
  private readonly random: Random;
  private readonly attempts: number;
  private prepared = false;
  /** The start after its trial, until it has joined a round. */
  private tried: { slots: Uint16Array; multipliers: Float64Array } | undefined;
  /** The start spread cell by cell. Where a slot holds very few cells, soft load bounds can only spoil that. */
  private even: Uint16Array | undefined;

  constructor(model: AnnealModel, { seed, effort }: Pick<PlacementProblem, "seed" | "effort">) {
    this.attempts = ATTEMPTS[effort];
    this.model = model;
    this.lattice = createLattice(model.grid, model.bounds, model.axisCosts);
    this.random = new Random(~seed);
  }

  /**
   * Makes and tries the start, the first time that the `best` candidate is on the real grid. `show` gives a frame of
   * that candidate with a caption.
   */
  *prepare(best: Candidate, show: (caption: string) => PlacementProgress): Job<PlacementProgress, void> {
    if (this.prepared || best.multipliers.length < this.lattice.most.length || best.slots.length < FEWEST_CELLS) return;
    this.prepared = true;
    const waiting = show("Looking for a spectral start");
    const slots = yield* mapProgress(this.challenge(best.slots), () => waiting);
    if (!slots) return;
    yield {
      ...show("A spectral start, from the shape of the whole circuit"),
      snapshot: () => slots.slice(),
    };
  }

  /**
   * Makes starts and tries them against the best placement so far. Much depends on the clusters, so a start that comes
   * close is made again. Returns the best, unless the first was dropped.
   */
  private *challenge(rival: Uint16Array): Job<void, Uint16Array | undefined> {
    const { lattice, random } = this;
    const cells = { graph: this.model.cells.graph, zones: this.model.cells.zones };
    // The trial shortens only wire. A rival that also pursues other goals has longer wires, so the start must beat it.
    const wireOnly = WEIGHT_KEYS.every((key) => this.model.weights[key] === 0);
    let least = (wireOnly ? MOST_BEHIND : 1) * totalWireCost(cells.graph, lattice, rival);
    for (let attempt = 0; attempt < this.attempts; attempt++) {
      const start = yield* spectralStart(cells, lattice, random);
      const multipliers = new Float64Array(lattice.most.length);
      const trial = new Multilevel({ cells, lattice, multipliers }, random).cycle(start, { ...TRIAL, groups: start });
      const slots = yield* mapProgress(trial, () => undefined);
      const cost = totalWireCost(cells.graph, lattice, slots);
      if (cost < least) this.tried = { slots, multipliers };
      least = Math.min(least, cost);
      if (!this.tried) return undefined;
    }
    if (this.tried) this.even = yield* straighten(this.tried.slots, cells, lattice);
    return this.tried?.slots;
  }

  /** A round's passes with the start's own added, and with all that descend from it kept cool. */
  join(passes: Pass[]): Pass[] {
    const { tried, even } = this;
    const [first] = passes;
    const from = (start: Partial<Candidate>): Pass => ({
      ...first,
      parent: { ...first.parent, ...start, given: true, spectral: true },
      mate: undefined,
      seed: this.random.bits(),
    });
    const joined = [...passes];
    if (tried) joined.push(from(tried));
    this.tried = undefined;
    if (even && first.quenches.length > 0) {
      joined.push({ ...from({ slots: even }), cycles: [], quenches: [NO_QUENCH] });
      this.even = undefined;
    }
    return joined.map((pass) => (pass.parent.spectral ? keptCool(pass) : pass));
  }
}

function keptCool(pass: Pass): Pass {
  return {
    ...pass,
    cycles: pass.cycles.map((cycle) => ({ ...cycle, top: noHotterThan(HOTTEST_CYCLE, cycle.top) })),
    quenches: pass.quenches.map((quench) => noHotterThan(HOTTEST_QUENCH, quench)),
  };
}
