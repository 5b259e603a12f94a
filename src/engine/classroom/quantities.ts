import { InputError } from "../diagnostics.ts";
import { quote } from "../netlist/warning-list.ts";
import { sum } from "../numeric/sum.ts";
import { EarlyArrivals } from "../retime/hold/early-arrivals.ts";
import { retimeGraph } from "../retime/retime.ts";
import { registerValues } from "../retime/state/register-values.ts";
import { pathMatrices } from "../retime/textbook/matrices.ts";
import { graphPeriod } from "../timing/arrivals.ts";
import { isLegal, type Lags, type RetimingGraph, sharedRegisters } from "../timing/retiming-graph.ts";
import { SequentialTiming } from "../timing/sequential-timing.ts";
import { staticTiming } from "../timing/static-timing.ts";
import { DSP_QUANTITIES } from "./dsp/quantities.ts";
import type { Arguments, Stage } from "./lesson.ts";
import { LoadedTiming } from "../retime/coupled/loaded-timing.ts";
import { LocalPaths } from "../retime/races/local-paths.ts";
import { pathEnds } from "../retime/skew/ends.ts";
import { type ClockPair, RegisterPaths } from "../retime/skew/paths.ts";
import { finish } from "../jobs/job.ts";
import { type Pmf, stepsAtRisk, within } from "../retime/probabilistic/pmf.ts";
import {
  probabilisticGraph,
  type ProbabilisticGraph,
  stepsIn,
  timeOf,
} from "../retime/probabilistic/probabilistic-graph.ts";
import { ReachingTimes } from "../retime/probabilistic/reaching-times.ts";
import { PIPELINE_QUANTITIES } from "./pipelining/quantities.ts";

/** The error for a lesson that its author must mend. */
export function lessonFault(message: string, hint: string): InputError {
  return new InputError({ code: "bad-lesson", message, hint });
}

/** The number of the vertex that a lesson names. Throws an `InputError` if there is none. */
export function vertexNamed({ ids }: RetimingGraph, name: string | undefined): number {
  const vertex = ids.indexOf(name ?? "");
  if (vertex < 0) throw lessonFault(`its graph has no vertex ${quote(name ?? "")}`, "Check the spelling.");
  return vertex;
}

/** The least delay from one register to the next: 0 if two share an edge. */
export function quickestPath(graph: RetimingGraph, lags: Lags = new Int32Array(graph.ids.length)): number {
  const early = new EarlyArrivals(graph);
  early.update(lags);
  return early.crowded.length > 0 ? 0 : Math.min(...early.captures.map((edge) => early.times[graph.from[edge]]));
}

/** The initial value of the register that a forward move puts behind a gate. */
function forwardValue({ graph, circuit }: Stage, vertex: number): number {
  const lags = new Int32Array(graph.ids.length).with(vertex, -1);
  const state = circuit && isLegal(graph, lags) ? registerValues(circuit, lags) : undefined;
  return (state && "values" in state ? state.values.get(graph.from.indexOf(vertex))?.[0] : undefined) ?? NaN;
}

function best(
  graph: RetimingGraph,
  key: "period" | "registers",
  method: string,
  methodOptions: Record<string, number> = {},
): number {
  const result = retimeGraph(graph, { method, methodOptions });
  return result.feasible ? result[key] : NaN;
}

/** Everything that a lesson's text or task may name. */
export const QUANTITIES = new Map<string, (stage: Stage, given: Arguments) => number>([
  ["period", ({ graph }) => graphPeriod(graph)],
  ["bestPeriod", ({ graph }) => best(graph, "period", "min-period")],
  ["bestPeriodWithHold", ({ graph }, given) => best(graph, "period", "setup-hold", { hold: given.number(0) })],
  ["registers", ({ graph }) => sharedRegisters(graph)],
  ["unsharedRegisters", ({ graph }) => sum(graph.registers)],
  ["fewestRegisters", ({ graph }) => best(graph, "registers", "min-area")],
  ["fewestRegistersAt", ({ graph }, given) => best(graph, "registers", "min-area", { period: given.number(0) })],
  ["delay", ({ graph }, given) => graph.delays[given.vertex(0)]],
  ["minDelay", ({ graph }, given) => graph.minDelays[given.vertex(0)]],
  ["arrival", ({ graph }, given) => staticTiming(graph).arrivals[given.vertex(0)]],
  ["W", ({ graph }, given) => pathMatrices(graph).registers[given.vertex(0)][given.vertex(1)]],
  ["D", ({ graph }, given) => pathMatrices(graph).delays[given.vertex(0)][given.vertex(1)]],
  ["lagLimit", ({ graph }, given) => pathMatrices(graph).registers[given.vertex(0)][given.vertex(1)] - 1],
  ["cycleRatio", ({ graph }) => new SequentialTiming(graph).criticalCycle().ratio],
  ["cycleDelay", ({ graph }) => new SequentialTiming(graph).criticalCycle().delay],
  ["cycleRegisters", ({ graph }) => new SequentialTiming(graph).criticalCycle().registers],
  ["quickestPath", ({ graph }) => quickestPath(graph)],
  ["forwardValue", (stage, given) => forwardValue(stage, given.vertex(0))],
  ...PIPELINE_QUANTITIES,
  ["scheduledPeriod", ({ graph }) => best(graph, "period", "skew")],
  ["periodWithLatency", ({ graph }, given) => periodWithLatency(graph, given.vertex(0), given.number(1))],
  ["latestClock", ({ graph }, given) => clockRoom(graph, given.vertex(0), 1, given.number(1))],
  [
    "clockWindow",
    ({ graph }, given) =>
      sum(([1, -1] as const).map((side) => clockRoom(graph, given.vertex(0), side, given.number(1)))),
  ],
  ["clockDelay", ({ graph }, given) => graph.electrical?.[graph.from.indexOf(given.vertex(0))]?.clockDelay ?? 0],
  ["skewedPeriod", ({ graph }) => skewedPaths(graph).slowest],
  ["quickestSkewedPath", ({ graph }) => skewedPaths(graph).quickest],
  ["loadedPeriod", ({ graph }, given) => loadedPeriod(graph, given.number(0))],
  ["usualDelay", ({ graph }, given) => usualOutcome(graph, given.vertex(0))[0]],
  ["usualShare", ({ graph }, given) => 100 * usualOutcome(graph, given.vertex(0))[1]],
  ["yieldAt", ({ graph }, given) => percentInTime(graph, given.number(0))],
  ["periodForYield", ({ graph }, given) => periodForPercent(graph, given.number(0))],
  ...DSP_QUANTITIES,
]);

/** The value of a number, one of the screen's own numbers, or a quantity followed by its arguments. */
export function valueOf(stage: Stage, amount: number | string): number {
  if (typeof amount === "number") return amount;
  const [name, ...rest] = amount.trim().split(/\s+/);
  if (stage.given && Object.hasOwn(stage.given, name)) return stage.given[name];
  if (/^-?\d+(\.\d+)?$/.test(name)) return Number(name);
  const quantity = QUANTITIES.get(name);
  if (!quantity)
    throw lessonFault(`there is no quantity ${quote(name)}`, `There are ${[...QUANTITIES.keys()].join(", ")}.`);
  const value = quantity(stage, {
    vertex: (place) => vertexNamed(stage.graph, rest[place]),
    number: (place) => valueOf(stage, rest[place] ?? ""),
  });
  if (!Number.isFinite(value))
    throw lessonFault(`${quote(amount)} has no value on this graph`, "Ask for something else.");
  return value;
}

/** To two decimals, which is also how near an answer must be. */
export function shown(value: number): string {
  return String(Number(value.toFixed(2))).replace("-", "−");
}

/** A lesson's text with each quantity in braces replaced by its value. `{(}` and `{)}` stand for the braces themselves. */
export function fillIn(stage: Stage, text: string): string {
  return text.replace(/\{([^{}]*)\}/g, (_, amount: string) => {
    if (amount === "(" || amount === ")") return amount === "(" ? "{" : "}";
    return shown(valueOf(stage, amount));
  });
}

const IDEAL_REGISTERS = { setup: 0, clockToQ: 0 };

/** The greatest and least entries of the L matrices. With an endless margin, the quickest path is always a race. */
function skewedPaths(graph: RetimingGraph): { slowest: number; quickest: number } {
  const paths = new LocalPaths(graph, { ...IDEAL_REGISTERS, raceMargin: Infinity });
  const { period, race } = paths.check(new Int32Array(graph.ids.length));
  return { slowest: period, quickest: race?.delay ?? NaN };
}

/** The period when each unit of load slows its driver by `loadDelay`. */
function loadedPeriod(graph: RetimingGraph, loadDelay: number): number {
  const timing = new LoadedTiming(graph, { ...IDEAL_REGISTERS, loadDelay, registerLoad: 1, wireLoad: 0 });
  return timing.update(new Int32Array(graph.ids.length));
}

/**
 * Every pair of clocks, with its `gain`: 1 if the first register after `vertex` captures it, −1 if that launches it.
 */
function pairsAround(graph: RetimingGraph, vertex: number): (ClockPair & { gain: number })[] {
  const paths = new RegisterPaths(graph, new Int32Array(graph.ids.length), pathEnds(graph, true));
  const own = paths.clocks.findIndex((clock) => clock.vertex === vertex && clock.depth === 1);
  return [...paths.clocks.keys()]
    .flatMap((clock) => paths.pairsFrom(clock))
    .map((pair) => ({ ...pair, gain: own < 0 ? NaN : Number(pair.capture === own) - Number(pair.launch === own) }));
}

/** The period that setup needs when only that register is clocked late. */
function periodWithLatency(graph: RetimingGraph, vertex: number, latency: number): number {
  return Math.max(...pairsAround(graph, vertex).map(({ longest, gain }) => longest - gain * latency));
}

/** How late (side 1) or early (side −1) it may be clocked at a period, with no setup or hold time. */
function clockRoom(graph: RetimingGraph, vertex: number, side: 1 | -1, period: number): number {
  const limiting = pairsAround(graph, vertex).filter(({ gain }) => gain !== 0);
  return Math.min(...limiting.map(({ longest, shortest, gain }) => (gain === side ? shortest : period - longest)));
}

/** A vertex's likeliest delay, and its probability. */
function usualOutcome({ delays, distributions }: RetimingGraph, vertex: number): readonly [number, number] {
  return distributions?.[vertex]?.reduce((a, b) => (b[1] > a[1] ? b : a)) ?? [delays[vertex], 1];
}

/** Exact while no two register-free paths share a gate that varies, and otherwise on the safe side. */
function periodOf(graph: RetimingGraph): [ProbabilisticGraph, Pmf] {
  const subject = probabilisticGraph(graph, 0);
  const reaching = new ReachingTimes(subject);
  finish(reaching.update(new Int32Array(graph.ids.length)));
  return [subject, reaching.period()];
}

/** The percentage of chips that work at a period. */
function percentInTime(graph: RetimingGraph, period: number): number {
  const [subject, pmf] = periodOf(graph);
  return 100 * within(pmf, stepsIn(subject, period));
}

/** The shortest period at which this percentage of chips works. */
function periodForPercent(graph: RetimingGraph, percent: number): number {
  const [subject, pmf] = periodOf(graph);
  return timeOf(subject, stepsAtRisk(pmf, 1 - percent / 100));
}
