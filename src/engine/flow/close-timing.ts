import { type Job, mapProgress } from "../jobs/job.ts";
import type { Design } from "../netlist/design.ts";
import { cellDistance, type Placement } from "../place/grid.ts";
import { NO_WEIGHTS, type Weights } from "../place/goals/weights.ts";
import { methodOf, placementProblem, type PlaceSettings } from "../place/place.ts";
import type { RetimingProgress } from "../retime/method.ts";
import type { SimulationCheck } from "../retime/verify.ts";
import { UNIT_DELAYS } from "../timing/delay-model.ts";
import { clockPeriod } from "../timing/period.ts";
import { retimedDesign, retimedFixed } from "./carry-over.ts";
import { Layout } from "./layout.ts";
import { refinementJob } from "./refine.ts";
import { doesNotFit, retimePlacedJob } from "./retime-placed.ts";
import { checkHold, type HoldCheck, mendHold } from "./short-paths.ts";
import { delaysInSlots } from "./placed-timing.ts";
import { librarySlotModel, placedTimes } from "./true-timing.ts";
import { trueScaleOf } from "../place/scale/true-scale.ts";

/** A design with a placement, and the settings that it was placed under. */
export interface PlacedDesign {
  readonly design: Design;
  /** Its fixed cells are named as in `design`. */
  readonly settings: PlaceSettings;
  readonly placement: Placement;
}

/** A placed design after retiming and refinement. */
export interface ClosedTiming extends PlacedDesign {
  readonly period: number;
  /** The simulation of the retimed circuit beside the original; null if the original was kept. */
  readonly check: SimulationCheck | null;
  /** Null if no hold time was given. */
  readonly hold: HoldCheck | null;
}

/** What the method in the settings aims at besides wire. */
export function methodWeights(settings: PlaceSettings): Weights {
  return { ...NO_WEIGHTS, ...methodOf(settings).weights?.(settings.methodOptions) };
}

/** Whether a design is at its true scale, where its library's timer gives the periods. */
export function isTimedByLibrary({ design, settings }: Pick<PlacedDesign, "design" | "settings">): boolean {
  return trueScaleOf(design.netlist, settings) !== undefined;
}

/** The clock period with every cell in its slot: in ns at true scale, and otherwise in gate delays. */
export function placedPeriod(placed: PlacedDesign): number {
  const { design, placement, settings } = placed;
  if (!isTimedByLibrary(placed)) return clockPeriod(design.netlist, cellDistance(placement));
  const { period, unitNs } = placedTimes(design.netlist, placement, settings);
  return period * unitNs;
}

/** Retimes a placed design with its wires, seats the registers and refines. The period grows only to meet a hold time. */
export function* closeTiming(
  given: PlacedDesign,
  options: { readonly refine: boolean; readonly hold: number },
): Job<RetimingProgress, ClosedTiming> {
  const retimed = yield* retimedIfBetter(given);
  const { design, settings, placement } = retimed ?? given;
  const problem = placementProblem(design, settings);
  const { grid } = placement;
  let { slots } = placement;
  const library = isTimedByLibrary(given) ? librarySlotModel(design.netlist, settings) : undefined;
  const model = library ?? UNIT_DELAYS;
  if (options.refine) {
    const refinement = refinementJob(problem, slots, methodWeights(settings), model);
    const refined = yield* mapProgress(refinement, (part) => ({ stage: "Refining", fraction: (1 + part) / 2 }));
    // Refinement knows nothing of loads, so the library's timer has the last word.
    const periodIn = (tried: Uint16Array): number =>
      placedPeriod({ design, settings, placement: { grid, slots: tried } });
    if (!library || periodIn(refined) <= periodIn(slots)) slots = refined;
  }
  let hold: HoldCheck | null = null;
  if (options.hold > 0) {
    const times = library && {
      ...library,
      clockToQ: placedTimes(design.netlist, { grid, slots }, settings).leastClockToQ,
    };
    const time = times ? (options.hold - times.clockToQ) / times.slotDelay : options.hold;
    const rule = { time, minDelays: delaysInSlots(design.netlist, model).min, library: times };
    const layout = new Layout(problem, slots.slice(), new Uint8Array(slots.length), model);
    yield* mendHold(layout, rule);
    slots = layout.annealer.slots;
    hold = checkHold(design.netlist, { grid, slots }, rule);
  }
  const closed = { design, settings, placement: { grid, slots } };
  return { ...closed, period: placedPeriod(closed), check: retimed?.check ?? null, hold };
}

/** Null if the period does not fall, or if the retimed circuit's cells do not fit the grid that held the original's. */
function* retimedIfBetter(given: PlacedDesign): Job<RetimingProgress, Omit<ClosedTiming, "period" | "hold"> | null> {
  const delays = isTimedByLibrary(given) ? "library" : "unit";
  const retiming = retimePlacedJob(given.design, given.placement, given.settings, { method: "wire", delays });
  try {
    const retimed = yield* mapProgress(retiming, ({ fraction }) => ({ stage: "Retiming", fraction: fraction / 2 }));
    // On a crowded grid, seating the registers can cost all that moving them gained.
    if (retimed.reachedPeriod >= retimed.placedPeriod) return null;
    // The flow's result keeps to the load bounds that were asked for.
    if (retimed.tolerance > given.settings.tolerance) return null;
    return {
      design: retimedDesign(given.design, retimed),
      // Retiming changes the cells, so a start of the old ones is dropped.
      settings: {
        ...given.settings,
        start: undefined,
        scored: undefined,
        fixed: retimedFixed(given.design.netlist, retimed, given.settings.fixed),
      },
      placement: retimed.placement,
      check: retimed.check,
    };
  } catch (error) {
    // The load bounds follow the total area, which changes with the number of registers.
    if (doesNotFit(error)) return null;
    throw error;
  }
}
