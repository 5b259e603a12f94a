import { InputError } from "../diagnostics.ts";
import { finish, type Job } from "../jobs/job.ts";
import { type Design, designWithActivity } from "../netlist/design.ts";
import { CellKind, type Netlist, NONE } from "../netlist/netlist.ts";
import { parseOptions } from "../options.ts";
import { zonesOf } from "../place/constraints.ts";
import { enforceConstraints } from "../place/enforce.ts";
import { cellDistance, type Placement } from "../place/grid.ts";
import type { PlacementProblem } from "../place/method.ts";
import { checkSlots } from "../place/score/legality.ts";
import { ROUNDING } from "../place/packing.ts";
import { placementProblem, type PlaceOptions, type PlaceSettings, resolvePlaceOptions } from "../place/place.ts";
import { ANYWHERE, nearestInZone } from "../place/zones.ts";
import type { RegisterTimes, RetimingProgress } from "../retime/method.ts";
import {
  chooseMethod,
  type CircuitRetiming,
  isJudgedByTimer,
  retimeCircuitJob,
  type RetimeCircuitOptions,
} from "../retime/retime.ts";
import { isScheduledByLibrary, scheduleNetlist, unmoved } from "../retime/skew/netlist-schedule.ts";
import type { ConnectionDelay } from "../timing/period.ts";
import type { TimerVerdict } from "../retime/library/search.ts";
import { formatTime } from "../wording.ts";
import { DEFAULT_TOLERANCE } from "../place/choose-grid.ts";
import { type DelayModel, delayModelSchema } from "../timing/delay-model.ts";
import { Layout } from "./layout.ts";
import { makeRoom } from "./make-room.ts";
import { delaysInSlots, PlacedTiming, type SlotModel } from "./placed-timing.ts";
import { inSlots, looseCells, plannedSlots, planRegisters, type RegisterPlan } from "./register-plan.ts";
import { checkHold, type HoldCheck, type HoldRule, mendHold } from "./short-paths.ts";
import { librarySlotModel, placedTimes, trueWires } from "./true-timing.ts";
import { allowing } from "../timing/arrivals.ts";
import { hasTimingTables } from "../timing/library/library-timing.ts";

/**
 * A retimed circuit whose registers have slots. `period` is what the method promised. When it is not feasible, the
 * netlist and the placement are the originals.
 */
export interface PlacedRetiming extends CircuitRetiming {
  /** Of the retimed netlist: within the load bounds and the constraints. */
  readonly placement: Placement;
  /** The retimed netlist's cells that the original did not have. */
  readonly newCells: Int32Array;
  /** The periods of the given placement and of this one, with every register in its slot and any setup time. */
  readonly placedPeriod: number;
  readonly reachedPeriod: number;
  /** How many gates, ports and held registers had to leave their slots for the load bounds. */
  readonly movedCells: number;
  /** The load tolerance that `placement` meets. It is above the one given only if the retimed cells did not fit that. */
  readonly tolerance: number;
  /** With every register in its slot. Null without a hold time or a result, and for a clock schedule, which meets its own. */
  readonly hold: HoldCheck | null;
}

/** The load tolerances that are tried in turn when the retimed cells do not fit the one given. */
const LOOSER_TOLERANCES = [0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0.75, 1];

/**
 * Retimes a placed design with its wire delays, and gives the registers legal slots. `placeOptions` are those it was
 * placed with; the grid is the placement's own. A fixed flip-flop that the retiming removes binds nothing. The load
 * bounds follow the total area, which changes with the registers. If the cells no longer fit them, the tolerance is raised.
 */
export function* retimePlacedJob(
  design: Design,
  placement: Placement,
  placeOptions: PlaceOptions = {},
  options: RetimeCircuitOptions = {},
): Job<RetimingProgress, PlacedRetiming> {
  const placed = yield* retimeAndPlace(design, placement, placeOptions, options);
  if (placed.timer) return withReachedPeriod(withinLimit(placed, placed.timer, placement, placeOptions), placed.timer);
  if (!placed.schedule) return placed;
  const model = parseOptions(delayModelSchema, { delays: options.delays, minDelayShare: options.minDelayShare });
  const settings = resolvePlaceOptions({ ...placeOptions, grid: placement.grid });
  const { slotDelay } = slotModel(design.netlist, model, settings);
  const [given, built] = [{ netlist: design.netlist, placement }, placed].map(({ netlist, placement: slots }) => ({
    model,
    wires: wireDelays(slots, slotDelay),
    libraryWires: isScheduledByLibrary(netlist, model) ? trueWires(netlist, slots, settings) : undefined,
  }));
  const result = yield* scheduleNetlist(placed, placed.schedule, { given, built });
  const reachedPeriod = result.feasible ? result.period : result.placedPeriod;
  if (result.netlist !== design.netlist) return { ...result, reachedPeriod };
  return { ...result, placement, newCells: new Int32Array(0), reachedPeriod, movedCells: 0 };
}

/** The search explains the period that it found before the registers had slots, so say what became of it. */
function withReachedPeriod(placed: PlacedRetiming, { unit }: TimerVerdict): PlacedRetiming {
  const [promised, reached] = [placed.period, placed.reachedPeriod].map((period) => formatTime(period, 5));
  if (!placed.feasible || promised === reached) return placed;
  const text = `${placed.explanation.text} With every register in a legal slot, the period is ${reached} ${unit}.`;
  return { ...placed, explanation: { ...placed.explanation, text } };
}

/** Giving the registers legal slots can cost more than moving them gained. The circuit then stays as it was. */
function withinLimit(
  placed: PlacedRetiming,
  timer: TimerVerdict,
  given: Placement,
  options: PlaceOptions,
): PlacedRetiming {
  const { reachedPeriod, placedPeriod } = placed;
  if (!placed.feasible || reachedPeriod <= allowing(timer.limit)) return placed;
  const feasible = placedPeriod <= allowing(timer.limit);
  const text = `The best retiming needs ${formatTime(reachedPeriod, 5)} ${timer.unit} once its registers have legal slots, which is over the ${formatTime(timer.limit, 5)} ${timer.unit} allowed.`;
  return {
    ...unmoved(placed),
    feasible,
    period: placedPeriod,
    reachedPeriod: placedPeriod,
    explanation: { text, paths: [], vertices: [] },
    timer: { ...timer, kept: feasible, copies: 0 },
    placement: given,
    newCells: new Int32Array(0),
    movedCells: 0,
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    hold: null,
  };
}

/** Under a Liberty library a slot of wire takes its true time. Otherwise it takes 1. */
function slotModel(netlist: Netlist, model: DelayModel, settings: PlaceSettings): Required<SlotModel> {
  const isTrue = model.delays === "library" && hasTimingTables(netlist);
  return { ...model, slotDelay: isTrue ? librarySlotModel(netlist, settings).slotDelay : 1 };
}

function wireDelays(placement: Placement, slotDelay: number): ConnectionDelay {
  const distance = cellDistance(placement);
  return (from, to) => slotDelay * distance(from, to);
}

function* retimeAndPlace(
  design: Design,
  placement: Placement,
  placeOptions: PlaceOptions,
  options: RetimeCircuitOptions,
): Job<RetimingProgress, PlacedRetiming> {
  const { grid } = placement;
  const settings = resolvePlaceOptions({ ...placeOptions, grid });
  checkSlots(design, placement);
  const delays = parseOptions(delayModelSchema, { delays: options.delays, minDelayShare: options.minDelayShare });
  const model = slotModel(design.netlist, delays, settings);
  const { slotDelay } = model;
  const { method, times } = chooseMethod(options);
  const periodOf = (netlist: Netlist, slots: Uint16Array): number =>
    isJudgedByTimer(design.netlist, model, method)
      ? placedTimes(netlist, { grid, slots }, settings).period
      : slotDelay * new PlacedTiming(netlist, { grid, slots }, model).period(times.setup / slotDelay);
  let plan: RegisterPlan = [];
  const retimed = yield* retimeCircuitJob(design.netlist, options, {
    delay: wireDelays(placement, slotDelay),
    placesRegisters: true,
    sharing(circuit, retiming) {
      plan = planRegisters(inSlots(circuit, slotDelay), retiming, placement);
      return (edge, index) => plan[edge][index];
    },
    time(circuit, built) {
      const slots =
        built.netlist === design.netlist ? placement.slots : plannedSlots({ ...built, circuit }, plan, placement);
      return placedTimes(built.netlist, { grid, slots }, settings);
    },
  });
  const { netlist, origins } = retimed;
  const placedPeriod = periodOf(design.netlist, placement.slots);
  const newCells = Int32Array.from(origins.keys()).filter((cell) => origins[cell] === NONE);
  const common = { ...retimed, newCells, placedPeriod, tolerance: settings.tolerance, hold: null };
  if (netlist === design.netlist) return { ...common, placement, reachedPeriod: placedPeriod, movedCells: 0 };

  const loose = looseCells(retimed);
  const planned = plannedSlots(retimed, plan, placement);
  const homes = origins.map((origin) => placement.slots[origin] ?? NONE);
  const rule = holdRule(retimed, model, times);
  const { slots, tolerance } = yield* withinLeastTolerance(settings.tolerance, function* (tried) {
    const problem = retimedProblem(retimed, { ...settings, tolerance: tried });
    const zoned = planned.map((slot, cell) => nearestInZone(problem.zones?.[cell] ?? ANYWHERE, grid, slot));
    const layout = new Layout(problem, zoned, loose, model);
    yield* makeRoom(layout, settleRegisters(layout, homes));
    const legal = enforceConstraints(problem, layout.annealer.slots);
    if (!rule) return legal;
    const mended = new Layout(problem, legal, loose, model);
    yield* mendHold(mended, rule);
    return mended.annealer.slots;
  });
  return {
    ...common,
    placement: { grid, slots },
    reachedPeriod: periodOf(netlist, slots),
    movedCells: slots.filter((slot, cell) => !loose[cell] && slot !== homes[cell]).length,
    tolerance,
    hold: rule && checkHold(netlist, { grid, slots }, rule),
  };
}

/** Null if there is no hold time to check in the slots. A clock schedule is made afresh there, and meets it by itself. */
function holdRule(
  { netlist, origins, schedule, timer }: CircuitRetiming,
  model: Required<SlotModel>,
  asked: RegisterTimes,
): HoldRule | null {
  const times = timer?.methodTimes ?? asked;
  const { slotDelay } = model;
  if (times.hold === 0 || schedule) return null;
  const isBuffer = (cell: number): boolean => origins[cell] === NONE && netlist.cellKinds[cell] === CellKind.gate;
  const minDelays = delaysInSlots(netlist, model).min.map((delay, cell) =>
    isBuffer(cell) && times.bufferMinDelay !== undefined ? times.bufferMinDelay / slotDelay : delay,
  );
  const library = timer && { slotDelay, clockToQ: timer.registerTimes.leastClockToQ };
  return { time: times.hold / slotDelay, minDelays, fromInputs: times.inputHold, library };
}

/** Seats the cells at the given load tolerance, or else at the least of the looser ones at which they fit. */
function* withinLeastTolerance(
  tolerance: number,
  seat: (tolerance: number) => Job<RetimingProgress, Uint16Array>,
): Job<RetimingProgress, { slots: Uint16Array; tolerance: number }> {
  try {
    return { slots: yield* seat(tolerance), tolerance };
  } catch (error) {
    if (!doesNotFit(error)) throw error;
    const looser = LOOSER_TOLERANCES.find((other) => other > tolerance);
    if (looser !== undefined) return yield* withinLeastTolerance(looser, seat);
    throw new InputError({
      code: error.diagnostic.code,
      message: `the retimed circuit fits the grid at no load tolerance: ${error.diagnostic.message}`,
      hint: "Place the circuit on a coarser grid or ignoring cell areas, and retime that. Or retime it unplaced.",
    });
  }
}

/** Whether an error says that the cells cannot meet the load bounds. */
export function doesNotFit(error: unknown): error is InputError {
  const codes = ["cell-too-large", "no-legal-placement", "over-constrained"];
  return error instanceof InputError && codes.includes(error.diagnostic.code);
}

/** Retimes a placed design under its wires' delays, and gives each new register a slot. */
export function retimePlaced(
  design: Design,
  placement: Placement,
  placeOptions: PlaceOptions = {},
  options: RetimeCircuitOptions = {},
): PlacedRetiming {
  return finish(retimePlacedJob(design, placement, placeOptions, options));
}

/** Retiming renames cells, so zones follow their origins and not their names. */
function retimedProblem({ netlist, origins, circuit }: CircuitRetiming, settings: PlaceSettings): PlacementProblem {
  const design = designWithActivity(netlist, new Float64Array(netlist.netNames.length));
  const unclaimed = zonesOf(circuit.netlist, settings.grid, settings);
  const zones =
    unclaimed &&
    Uint16Array.from(origins, (origin) => {
      if (origin === NONE) return ANYWHERE;
      // Only the first copy of a cell inherits its zone, which may have room for no more.
      const zone = unclaimed[origin];
      unclaimed[origin] = ANYWHERE;
      return zone;
    });
  return { ...placementProblem(design, { ...settings, fixed: [], pinPorts: false }), zones };
}

/**
 * Moves registers for a shorter period, and returns that period. Old registers then go back to their former slots,
 * which `homes` gives, wherever that does not lengthen it.
 */
function settleRegisters(layout: Layout, homes: Int32Array): number {
  layout.balance();
  const period = layout.timing.period();
  for (const cell of layout.loose.flat()) {
    if (homes[cell] === NONE || !layout.annealer.admits(cell, homes[cell])) continue;
    if (homes[cell] !== layout.annealer.slots[cell] && layout.timing.through(cell, homes[cell]) <= period + ROUNDING) {
      layout.move(cell, homes[cell]);
    }
  }
  return period;
}
