import type { Job } from "../../jobs/job.ts";
import { pow } from "../../numeric/portable-math.ts";
import type { Random } from "../../numeric/random.ts";
import { sum } from "../../numeric/sum.ts";
import type { Lattice } from "../anneal/lattice.ts";
import type { Level } from "../anneal/level.ts";
import type { Cooling } from "../anneal/multilevel.ts";
import { Arrangement } from "./arrangement.ts";
import { BoxMoves } from "./boxes.ts";
import { SlotSwaps } from "./swaps.ts";

/** How whole slots are annealed. A temperature of 1 is the cost of stretching an average slot's share of the nets by a step. */
export interface SlotCooling extends Pick<Cooling, "hot" | "cold"> {
  /** Sweeps of the first cooling. Longer ones follow for as long as they pay, up to `mostSweeps` each. */
  readonly sweeps: number;
  readonly mostSweeps: number;
}

/** A moment of `arrangeSlots`. */
export interface ArrangeProgress {
  /** In units of cost. */
  readonly temperature: number;
  /** Where what each slot held at the outset is now. Read it before resuming the job. */
  readonly destinations: Uint16Array;
}

/** Swaps offered between two reports of progress: a few milliseconds' worth. */
const SWAPS_PER_REPORT = 30_000;
/** A slot of a box costs about this many swaps to price. */
const BOX_WORK = 10;
/** For each sweep of swaps, how many times over the boxes that are tried cover the lattice. */
const BOX_SHARE = 0.1;
/** Temperatures in a cooling, and the sweeps at none that end it. */
const STEPS = 20;
const GREEDY_SWEEPS = 10;
/** A cooling that saves this share of the cost earns another, which is `LONGER` times as long. */
const WORTHWHILE = 0.004;
const LONGER = 3;

/**
 * Anneals the order of whole slots, by swaps of two and moves of boxes. Returns the slot that each slot's vertices
 * should go to, or null if it found nothing shorter. Loads and zones hold as they did. It takes O(pins) to set up, and
 * then time that depends on the nets between slots, not on the number of vertices.
 */
export function* arrangeSlots(
  { level, lattice, slots }: { level: Level; lattice: Lattice; slots: Uint16Array },
  cooling: SlotCooling,
  random: Random,
): Job<ArrangeProgress, Uint16Array | null> {
  const arrangement = new Arrangement(level, lattice, slots);
  const boxes = new BoxMoves(arrangement);
  let best: Uint16Array | null = null;
  let least = arrangement.cost();
  const keepIfBest = (): void => {
    const cost = arrangement.cost();
    if (cost >= least) return;
    least = cost;
    best = arrangement.slots.slice();
  };
  for (let { sweeps } = cooling; least > 0 && sweeps <= cooling.mostSweeps; sweeps *= LONGER) {
    const before = least;
    // Boxes go first, as they put right what swaps cannot, and the swaps then mend the seams that they leave.
    for (let left = BOX_SHARE * sweeps * arrangement.slots.length; left > 0; left -= SWAPS_PER_REPORT / BOX_WORK) {
      boxes.improve(Math.min(left, SWAPS_PER_REPORT / BOX_WORK), random);
      yield { temperature: 0, destinations: arrangement.slots };
    }
    keepIfBest();
    yield* cool(arrangement, { ...cooling, sweeps }, random);
    keepIfBest();
    if (least > (1 - WORTHWHILE) * before) break;
    if (best) arrangement.moveAll(best);
  }
  return best;
}

function* cool(
  arrangement: Arrangement,
  { hot, cold, sweeps }: SlotCooling,
  random: Random,
): Job<ArrangeProgress, void> {
  const { graph, lattice, slots } = arrangement;
  const swaps = new SlotSwaps(arrangement, hot);
  const unit = (lattice.stepCost * sum(graph.netWeights)) / swaps.wired.length;
  let unreported = 0;
  for (let step = 0; step <= STEPS; step++) {
    const temperature = step < STEPS ? unit * hot * pow(cold / hot, step / (STEPS - 1)) : 1e-6 * unit;
    for (let sweep = 0; sweep < (step < STEPS ? sweeps / STEPS : GREEDY_SWEEPS); sweep++) {
      swaps.sweep(temperature, random);
      unreported += swaps.wired.length;
      if (unreported < SWAPS_PER_REPORT) continue;
      unreported = 0;
      yield { temperature, destinations: slots };
    }
    swaps.adapt();
  }
}

/** Each vertex's slot once the slots' contents have gone to their `destinations`. */
export function rearranged(slots: Uint16Array, destinations: Uint16Array): Uint16Array {
  return slots.map((slot) => destinations[slot]);
}

/** Takes one value for each slot along with the slots' contents, in place. */
export function carryAlong(values: Float64Array, destinations: Uint16Array): void {
  values.slice().forEach((value, slot) => {
    values[destinations[slot]] = value;
  });
}
