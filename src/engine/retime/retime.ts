import type * as z from "zod";
import { OptionError } from "../diagnostics.ts";
import { finish, type Job } from "../jobs/job.ts";
import { MOST_RETIMED_CELLS, tooManyCellsToRetime } from "../netlist/limits.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { netlistCounts } from "../netlist/stats.ts";
import { quote } from "../netlist/warning-list.ts";
import { parseOptions } from "../options.ts";
import { graphPeriod } from "../timing/arrivals.ts";
import { type CircuitGraph, circuitGraph, type CircuitTiming } from "../timing/circuit-graph.ts";
import { type DelayModel, delayModelSchema } from "../timing/delay-model.ts";
import { hasTimingTables } from "../timing/library/library-timing.ts";
import { clockPeriod, type ConnectionDelay } from "../timing/period.ts";
import { withFreePorts } from "../timing/ports.ts";
import { retimedRegisters, type RetimingGraph, sharedRegisters } from "../timing/retiming-graph.ts";
import type { RegisterTimes, Retiming, RetimingMethod, RetimingProgress } from "./method.ts";
import { RETIMING_METHODS } from "./methods.ts";
import { runAboveFloor } from "./period/half-cycle-floor.ts";
import { withClockDelays } from "./races/clock-delays.ts";
import { withLibraryTimes } from "./library/method-options.ts";
import { netTimes } from "./library/net-times.ts";
import { retimeByTimer, type TimerVerdict } from "./library/search.ts";
import { buildFrom, type Surroundings } from "./library/trial.ts";
import { rebuild, type RebuiltCircuit } from "./rebuild.ts";
import type { SkewRules } from "./skew/clock-schedule.ts";
import { isScheduledByLibrary, registersAtDrivers, scheduleNetlist, unmoved } from "./skew/netlist-schedule.ts";
import { skewOptions } from "./skew/rules.ts";
import { type RepairedRetiming, retimeWithState } from "./state/repair.ts";
import { simulateBeside, type SimulationCheck } from "./verify.ts";

/** Which retiming method to use, and its own options. */
export interface RetimeOptions {
  /** An id from `RETIMING_METHODS`; `min-period` unless given. */
  readonly method?: string;
  readonly methodOptions?: Readonly<Record<string, unknown>>;
}

/** How to retime a graph. */
export interface RetimeGraphOptions extends RetimeOptions {
  /** Lets each port take a lag of its own, so that a path from an input to an output may gain or lose registers. */
  readonly freePorts?: boolean;
}

/** How to retime a netlist: the method, its options, and the model of gate delays. */
export interface RetimeCircuitOptions extends RetimeOptions, z.input<typeof delayModelSchema> {}

/** The two figures that a retiming trades against each other. */
export interface PeriodAndRegisters {
  readonly period: number;
  readonly registers: number;
}

/** A graph's retiming, with its period and registers before and after. */
export interface GraphRetiming extends Retiming, PeriodAndRegisters {
  readonly before: PeriodAndRegisters;
}

/**
 * A retimed netlist, with its period, registers and simulation check. When it is not feasible, `netlist` is the
 * original.
 */
export interface CircuitRetiming extends GraphRetiming, RebuiltCircuit {
  /** The original as a graph, which lags and explanation refer to. */
  readonly circuit: CircuitGraph;
  /** What the method would have reached if initial values were no concern. */
  readonly ideal: PeriodAndRegisters;
  /** The gates across which a backward move was forbidden, for want of an initial state. */
  readonly limitedGates: readonly string[];
  /** How many flip-flops had no definite initial value and no reset, and were taken to start at 0. */
  readonly assumedZero: number;
  /** Null when there was nothing to check. A mismatch is a bug, and is thrown rather than returned. */
  readonly check: SimulationCheck | null;
  /** Only where a library's timer judged the result. Both periods are then the timer's. */
  readonly timer?: TimerVerdict;
}

/** Simulated cycles, beyond those that the furthest-moved register needs to matter. */
const CHECKED_CYCLES = 64;

/** The method with this id. Throws an `OptionError` if there is none. */
export function retimingMethod(id: string): RetimingMethod {
  const method = RETIMING_METHODS.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new OptionError("method", `must be one of ${RETIMING_METHODS.map((m) => m.id).join(", ")}, not "${id}"`);
}

/** A method bound to its options. */
export interface ChosenMethod {
  readonly method: RetimingMethod;
  readonly times: RegisterTimes;
  /** Whether the ends of half-cycle paths must be held, as the method gives every path a whole period. */
  readonly holdsHalfCycles: boolean;
  readonly run: (graph: RetimingGraph) => Job<RetimingProgress, Retiming>;
}

/** Checks the options at once, and binds the method to them. */
export function chooseMethod({ method: id = "min-period", methodOptions }: RetimeOptions): ChosenMethod {
  const method = retimingMethod(id);
  const options = parseOptions(method.options, methodOptions);
  const times = { setup: 0, hold: 0, ...method.times?.(options) };
  const run: ChosenMethod["run"] = (graph) => method.run(graph, options);
  const holdsHalfCycles = !method.accountsFor?.includes("half-cycles");
  return {
    method,
    times,
    holdsHalfCycles,
    run: (graph) => (holdsHalfCycles && graph.phases ? runAboveFloor(graph, run, times) : run(graph)),
  };
}

/** The period before retiming. It includes the setup time, as the method's own period does. */
function periodBefore(graph: RetimingGraph, retiming: Retiming, { setup }: RegisterTimes): number {
  return retiming.periodBefore ?? graphPeriod(graph) + setup;
}

/** Retimes a graph, which has no logic and so needs no initial values. */
export function* retimeGraphJob(
  given: RetimingGraph,
  options: RetimeGraphOptions = {},
): Job<RetimingProgress, GraphRetiming> {
  const graph = options.freePorts ? withFreePorts(given) : given;
  const { run, times } = chooseMethod(options);
  const retiming = yield* run(graph);
  const before = { period: periodBefore(graph, retiming, times), registers: sharedRegisters(graph) };
  if (!retiming.feasible) return { ...retiming, ...before, before };
  return { ...retiming, registers: sharedRegisters(graph, retimedRegisters(graph, retiming.lags)), before };
}

/** How a placement bears on a retiming. */
export interface Wires extends Surroundings {
  readonly delay: ConnectionDelay;
  /** Whether the caller will give the registers slots, and only then schedule their clocks. */
  readonly placesRegisters?: boolean;
}

/** Retimes a circuit, builds the result with its initial values, and simulates it against the original. */
export function* retimeCircuitJob(
  netlist: Netlist,
  options: RetimeCircuitOptions = {},
  wires?: Wires,
): Job<RetimingProgress, CircuitRetiming> {
  const built = yield* buildRetimed(netlist, options, wires);
  const model = parseOptions(delayModelSchema, { delays: options.delays, minDelayShare: options.minDelayShare });
  // A graph knows no clock-to-Q time, so the library may allow a schedule where the plan found none.
  const asksAgain = !wires?.placesRegisters && isScheduledByLibrary(netlist, model);
  const planned = built.schedule ?? (asksAgain ? scheduleAskedFor(options) : undefined);
  if (!planned) return built;
  // Rebuilding merges flip-flops that hold one signal. If only the clock was scheduled, the circuit stays as given.
  const result = built.lags.some((lag) => lag !== 0) ? built : { ...unmoved(built), check: built.check };
  if (wires?.placesRegisters) return result;
  const timing = (circuit: CircuitRetiming): CircuitTiming => ({
    model,
    wires: wires && registersAtDrivers(circuit, wires.delay),
  });
  return yield* scheduleNetlist(result, planned, { given: timing(unmoved(result)), built: timing(result) });
}

/** The rules of a method that schedules the clock. Undefined for any other. */
function scheduleAskedFor(options: RetimeOptions): { rules: SkewRules } | undefined {
  if (!chooseMethod(options).method.accountsFor?.includes("skew")) return undefined;
  const given = Object.entries(options.methodOptions ?? {}).filter(([key]) => key in skewOptions.shape);
  return { rules: parseOptions(skewOptions, Object.fromEntries(given)) };
}

function* buildRetimed(
  netlist: Netlist,
  { method, methodOptions, ...delays }: RetimeCircuitOptions,
  wires?: Wires,
): Job<RetimingProgress, CircuitRetiming> {
  if (netlist.cellKinds.length > MOST_RETIMED_CELLS) throw tooManyCellsToRetime();
  const { run, times, holdsHalfCycles } = chooseMethod({ method, methodOptions });
  const model = parseOptions(delayModelSchema, delays);
  const plain = circuitGraph(netlist, { model, wires: wires?.delay, holdsHalfCycles });
  const { clockShare } = times;
  const circuit = wires && clockShare !== undefined ? withClockDelays(plain, wires.delay, clockShare) : plain;
  if (isJudgedByTimer(netlist, model, retimingMethod(method ?? "min-period"))) {
    return yield* buildJudged(circuit, { method, methodOptions }, wires);
  }
  const repaired = yield* retimeWithState(circuit, run);
  const { retiming, values } = repaired;
  const common = { ...retiming, ...summarise(circuit, repaired, times) };
  if (!values) {
    const origins = Int32Array.from(netlist.cellKinds.keys());
    return { ...common, ...common.before, netlist, origins, check: null };
  }
  yield { stage: "Building and checking the circuit", fraction: 1 };
  const rebuilt = rebuild(circuit, retiming, values, wires?.sharing?.(circuit, retiming));
  const check = checkBySimulation(netlist, rebuilt, retiming);
  // Only the buffer of an output that renames an input, or a gate added at a register, can make the circuit slower than its graph.
  const mayBeSlower = retiming.period < 1 || rebuilt.controlGates !== undefined;
  let period = Math.max(retiming.period, model.delays === "unit" && mayBeSlower ? clockPeriod(rebuilt.netlist) : 0);
  if (netlist.library && rebuilt.controlGates && !retiming.schedule) {
    period = Math.max(period, graphPeriod(circuitGraph(rebuilt.netlist, { model, frozen: true }).graph) + times.setup);
  }
  const isSpoilt = retiming.period <= common.before.period && period > common.before.period;
  const onlyMoves = times.hold === 0 && !retiming.schedule;
  if (netlist.library && rebuilt.controlGates && onlyMoves && isSpoilt) {
    const text = "The library's flip-flops would need gates around them that cost more than moving them gains.";
    const kept = { lags: retiming.lags.map(() => 0), explanation: { text, paths: [], vertices: [] } };
    return {
      ...common,
      ...common.before,
      ...kept,
      netlist,
      origins: Int32Array.from(netlist.cellKinds.keys()),
      check: null,
    };
  }
  return { ...common, ...rebuilt, period, registers: netlistCounts(rebuilt.netlist).flipFlops, check };
}

/**
 * Whether the library's timer judges a retiming: under the delays of a Liberty library, for any method that leaves the
 * clock ideal. The period of a clock schedule is that of its latencies.
 */
export function isJudgedByTimer(netlist: Netlist, { delays }: DelayModel, { accountsFor }: RetimingMethod): boolean {
  return delays === "library" && !accountsFor?.includes("skew") && hasTimingTables(netlist);
}

function* buildJudged(
  graphed: CircuitGraph,
  options: RetimeOptions,
  wires?: Wires,
): Job<RetimingProgress, CircuitRetiming> {
  const { netlist } = graphed;
  const { method } = chooseMethod(options);
  const methodOptions = withLibraryTimes(method, options.methodOptions ?? {}, netlist, netTimes(netlist));
  const { times, run } = chooseMethod({ ...options, methodOptions });
  const within = (period: number): ChosenMethod["run"] =>
    method.savesArea ? chooseMethod({ ...options, methodOptions: { ...methodOptions, period } }).run : run;
  const judged = yield* retimeByTimer(graphed, { method, times, within }, wires);
  const { circuit, retiming, limited, best, verdict } = judged;
  const { registers, blueprint } = best;
  const common = {
    ...retiming,
    ...summarise(circuit, { ideal: retiming, limited }, times),
    // The timer can judge only circuits that can be built, so none is known to be better.
    ideal: { period: retiming.period, registers },
    registers,
    timer: verdict,
  };
  if (!blueprint) return { ...common, ...best.built, assumedZero: 0, check: null };
  yield { stage: "Building and checking the circuit", fraction: 1 };
  // It is built once more, as a placement's plan of registers must be that of the result.
  const rebuilt = wires ? buildFrom(graphed, blueprint, wires) : best.built;
  return { ...common, ...rebuilt, check: checkBySimulation(netlist, rebuilt, retiming) };
}

function checkBySimulation(original: Netlist, rebuilt: RebuiltCircuit, { lags }: Retiming): SimulationCheck {
  const furthest = lags.reduce((most, lag) => Math.max(most, Math.abs(lag)), 0);
  const check = simulateBeside(original, rebuilt, CHECKED_CYCLES + furthest);
  if (check.mismatch) {
    throw new Error(`the retimed circuit differs at ${quote(check.mismatch.cell)} in cycle ${check.mismatch.cycle}`);
  }
  return check;
}

function summarise(
  circuit: CircuitGraph,
  { ideal, limited }: Pick<RepairedRetiming, "ideal" | "limited">,
  times: RegisterTimes,
): Pick<CircuitRetiming, "circuit" | "before" | "ideal" | "limitedGates" | "assumedZero"> {
  const { graph, netlist, chains } = circuit;
  const { classes, classOf } = chains.registerClasses;
  const held = graph.heldRegisters ?? 0;
  return {
    circuit,
    before: { period: periodBefore(graph, ideal, times), registers: netlistCounts(netlist).flipFlops },
    ideal: { period: ideal.period, registers: held + sharedRegisters(graph, retimedRegisters(graph, ideal.lags)) },
    limitedGates: limited.map((vertex) => graph.ids[vertex]),
    assumedZero: netlist.clocking.initialValues.filter(
      (value, cell) => value > 1 && chains.movable[cell] === 1 && classes[classOf[cell]].controls.length === 0,
    ).length,
  };
}

/**
 * Retimes a graph in one call. If no retiming meets the constraints, the result has `feasible: false`.
 * @throws `OptionError` for an unknown method, or an option out of range.
 */
export function retimeGraph(graph: RetimingGraph, options: RetimeGraphOptions = {}): GraphRetiming {
  return finish(retimeGraphJob(graph, options));
}

/**
 * Retimes a netlist in one call, finds its new initial values, and checks it by simulation.
 * @throws `OptionError` for an unknown method, or an option out of range.
 */
export function retimeCircuit(netlist: Netlist, options: RetimeCircuitOptions = {}): CircuitRetiming {
  return finish(retimeCircuitJob(netlist, options));
}
