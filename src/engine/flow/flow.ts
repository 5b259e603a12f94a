import type * as z from "zod";
import { InputError } from "../diagnostics.ts";
import { finishAsync, type Job, mapProgress, type MayWait } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import type { Design } from "../netlist/design.ts";
import { netlistCounts } from "../netlist/stats.ts";
import { parseOptions } from "../options.ts";
import { weightedMetrics } from "../place/goals/weights.ts";
import type { PlacementResult } from "../place/method.ts";
import { evaluatePlacement } from "../place/metrics/evaluate.ts";
import { placementJob, type PlaceOptions, resolvePlaceOptions, settingsFor } from "../place/place.ts";
import type { Netlist } from "../netlist/netlist.ts";
import { netTimes } from "../retime/library/net-times.ts";
import { retimeCircuitJob, type Wires } from "../retime/retime.ts";
import { NO_WIRES } from "../timing/library/net-loads.ts";
import { resolveRouteOptions, type RouteOptions } from "../route/options.ts";
import { type RelocateOptions, relocateOptionsSchema } from "../route/relocate/options.ts";
import { type Relocation, relocationJob } from "../route/relocate/relocate.ts";
import { routingJob } from "../route/route.ts";
import type { Routing } from "../route/routing.ts";
import { circuitGraph } from "../timing/circuit-graph.ts";
import { retimedPeriod } from "../timing/retimed-period.ts";
import { type ClosedTiming, closeTiming, isTimedByLibrary, methodWeights, placedPeriod } from "./close-timing.ts";
import { FLOW_METHOD, flowOptionsSchema } from "./options.ts";
import type { FlowPeriods } from "./periods.ts";
import { type HeldReport, heldReportJob } from "./retime-design/held.ts";
import { checkAssumedGrid, checkSlots } from "../place/score/legality.ts";

/** The options of each step of the whole flow. */
export interface FlowOptions extends z.input<typeof flowOptionsSchema> {
  /** The method is `timing` unless given. */
  readonly place?: PlaceOptions;
  /** A placement that was made with `place` already, to go on from. */
  readonly slots?: Uint16Array;
  readonly route?: RouteOptions;
  readonly relocation?: RelocateOptions;
}

/** Which step the whole flow is at, and the share of its work that is done. */
export interface FlowProgress extends MayWait {
  /** How much of the work is done, from 0 to 1. */
  readonly fraction: number;
  /** What is happening, in a few words for users. */
  readonly stage: string;
}

/**
 * All that the whole flow made. `design` and `placement` are those of the retimed circuit, or of the original if
 * retiming gained nothing.
 */
export interface FlowResult extends Omit<ClosedTiming, "period"> {
  readonly periods: FlowPeriods;
  /** The chosen method's period, if the placement for shortest wires did better and was taken instead; else null. */
  readonly discardedPeriod: number | null;
  /** Only for a method of your own: how many cells were moved to make its placement legal. */
  readonly legalised?: number;
  readonly registers: { readonly before: number; readonly after: number };
  /** The registers of the original that could not move, and what that costs it without wires. */
  readonly held: HeldReport;
  /** After relocation, with its temperatures. */
  readonly routing: Routing;
  /** Null if it was asked for none. */
  readonly relocation: Relocation | null;
}

/**
 * Places, retimes, refines, routes, relocates vias and solves temperatures. For the first two periods it also places
 * for wire alone, and retimes and refines that in the same way. If that does better, it is the result. Drive it with `finishAsync`.
 */
export function* flowJob(design: Design, options: FlowOptions = {}, pool?: TaskPool): Job<FlowProgress, FlowResult> {
  const { place, slots, route, relocation: relocating, ...own } = options;
  const closing = parseOptions(flowOptionsSchema, own);
  const settings = settingsFor(design, { ...place, method: place?.method ?? FLOW_METHOD });
  const routeSettings = resolveRouteOptions(route);
  const relocateSettings = parseOptions(relocateOptionsSchema, relocating);
  if (!design.netlist.hasLogic) {
    const message = "the flow needs a circuit with logic, and a hypergraph has none to retime";
    throw new InputError({ code: "no-logic", message, hint: "Place and route it instead." });
  }
  let reached = 0;
  const step = <Result>(to: number, job: Job<FlowProgress, Result>, name?: string): Job<FlowProgress, Result> => {
    const from = reached;
    return mapProgress(job, ({ stage, fraction, waitingFor }) => {
      reached = Math.max(reached, from + fraction * (to - from));
      return { stage: name ?? stage, fraction: reached, waitingFor };
    });
  };

  const { legalised, ...placement }: PlacementResult = slots
    ? { grid: settings.grid, slots }
    : yield* step(0.35, placementJob(design, settings, pool), "Placing");
  checkSlots(design, placement);
  if (slots && place?.grid === undefined) checkAssumedGrid(design.netlist, placement, settings);
  const chosen = yield* step(0.45, closeTiming({ design, settings, placement }, closing));

  const plain = resolvePlaceOptions({ ...settings, method: "wire", methodOptions: {}, start: undefined });
  const comparing = "Comparing with shortest wires";
  const baseline = {
    design,
    settings: plain,
    placement: yield* step(0.6, placementJob(design, plain, pool), comparing),
  };
  const closedBaseline = yield* step(0.7, closeTiming(baseline, closing), comparing);
  const fallsBack = isBetter(closedBaseline, chosen);
  const { period, ...closed } = fallsBack ? closedBaseline : chosen;
  const periods = {
    placed: placedPeriod(baseline),
    placedThenRetimed: closedBaseline.period,
    retimingInView: period,
    noWires: isTimedByLibrary(baseline)
      ? yield* step(0.7, periodWithoutWires(design.netlist), comparing)
      : retimedPeriod(design.netlist),
  };
  const held = yield* step(0.7, heldReportJob(circuitGraph(design.netlist), {}));

  const routed = yield* step(
    0.9,
    routingJob(closed.design, closed.placement, closed.settings, routeSettings),
    "Routing",
  );
  const relocation =
    relocateSettings.relocate === "none"
      ? null
      : yield* step(1, relocationJob(closed.design, routed, relocateSettings), "Relocating vias");
  const [before, after] = [design, closed.design].map(({ netlist }) => netlistCounts(netlist).flipFlops);
  return {
    ...closed,
    periods,
    discardedPeriod: fallsBack ? chosen.period : null,
    ...(legalised !== undefined && { legalised }),
    registers: { before, after },
    held,
    routing: relocation?.routing ?? routed,
    relocation,
  };
}

/** In ns, the period of the best retiming that is found for a mapped circuit whose wires are no load and take no time. */
function* periodWithoutWires(netlist: Netlist): Job<FlowProgress, number> {
  const wires: Wires = { delay: () => 0, time: (_, built) => netTimes(built.netlist, NO_WIRES) };
  return (yield* retimeCircuitJob(netlist, { delays: "library" }, wires)).period * netTimes(netlist).unitNs;
}

/**
 * Whether the baseline should replace the chosen method's result: it is faster, breaks the hold time no more often, and
 * is no worse in the heat, congestion or power that the method aims at.
 */
function isBetter(baseline: ClosedTiming, chosen: ClosedTiming): boolean {
  const violations = ({ hold }: ClosedTiming): number => hold?.violations.length ?? 0;
  if (baseline.period >= chosen.period || violations(baseline) > violations(chosen)) return false;
  const weights = methodWeights(chosen.settings);
  const otherAims = ({ design, placement, settings }: ClosedTiming): number => {
    const { metrics } = evaluatePlacement(design, placement, settings);
    return weightedMetrics({ ...weights, periodWeight: 0, period: "static" }, metrics, settings.technology);
  };
  return otherAims(baseline) <= otherAims(chosen);
}

/** The whole flow in one call. */
export function flow(design: Design, options: FlowOptions = {}): Promise<FlowResult> {
  return finishAsync(flowJob(design, options));
}
