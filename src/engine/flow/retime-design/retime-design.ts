import { OptionError } from "../../diagnostics.ts";
import { finishAsync, type Job } from "../../jobs/job.ts";
import { designWithActivity } from "../../netlist/design.ts";
import { CellKind } from "../../netlist/netlist.ts";
import type { Placement } from "../../place/grid.ts";
import { type CurvePoint, tradeOffJob } from "../../retime/curve.ts";
import type { Explanation, Retiming, RetimingFigure, RetimingProgress } from "../../retime/method.ts";
import {
  chooseMethod,
  type CircuitRetiming,
  type GraphRetiming,
  isJudgedByTimer,
  retimeCircuitJob,
  retimeGraphJob,
  type RetimeGraphOptions,
  type RetimeOptions,
} from "../../retime/retime.ts";
import { fittedDelays, withDelays } from "../../retime/library/graph-delays.ts";
import { runTrial } from "../../retime/library/trial.ts";
import { graphPeriod } from "../../timing/arrivals.ts";
import { circuitGraph } from "../../timing/circuit-graph.ts";
import { hasTimingTables, libraryTimeUnit } from "../../timing/library/library-timing.ts";
import { UNIT_DELAYS } from "../../timing/delay-model.ts";
import { withFreePorts } from "../../timing/ports.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import { timeUnitName } from "../../wording.ts";
import { type PlacedRetiming, retimePlacedJob } from "../retime-placed.ts";
import { heldReportJob } from "./held.ts";
import { portNotes, retimingNotes } from "./notes.ts";
import type { BlamedPath, RetimedPlacement, RetimeReport, WireFitting } from "./report.ts";
import { type CircuitSubject, type RetimeSubject, subjectGraph, subjectTimes, subjectTiming } from "./subject.ts";

/**
 * Retimes a graph, a netlist, or a placed or routed circuit, and reports on it. The command line and the app only
 * format this report. Drive it with `finishAsync`, since one method waits for its solver to load.
 *
 * @throws `OptionError` for an unknown method or option, and `InputError` for a circuit that cannot be timed or placed.
 * @example
 * const subject = { netlist: run.netlist, placement: runPlacement(run), placeOptions: run.settings };
 * const { before, after, notes } = await finishAsync(retimeDesignJob(subject, { method: "wire" }));
 */
export function* retimeDesignJob(
  subject: RetimeSubject,
  { freePorts, ...options }: RetimeGraphOptions = {},
): Job<RetimingProgress, RetimeReport> {
  if ("graph" in subject) {
    const graph = freePorts ? withFreePorts(subject.graph) : subject.graph;
    const result = yield* retimeGraphJob(graph, options);
    return { ...graphReport(graph, result, options), notes: portNotes(graph), fittings: fittingsOf(graph, result) };
  }
  if (freePorts) throw new OptionError("freePorts", "applies only to a graph: a circuit keeps its behaviour");
  const { netlist, model, placement, placeOptions, routing } = subject;
  // The library's timer needs the load of every net, and those of a retimed circuit have no routes.
  const needsSlots = isJudgedByTimer(netlist, model ?? UNIT_DELAYS, chooseMethod(options).method);
  if (!placement || (routing && !needsSlots)) {
    const { wires: delay } = subjectTiming(subject);
    const wires = delay && { delay };
    return yield* circuitReport(subject, yield* retimeCircuitJob(netlist, { ...options, ...model }, wires), options);
  }
  // Power plays no part in giving registers their slots, so the circuit is not simulated for its activity.
  const design = designWithActivity(netlist, new Float64Array(netlist.netNames.length));
  const result = yield* retimePlacedJob(design, placement, placeOptions, { ...options, ...model });
  const report = yield* circuitReport(subject, result, options);
  return {
    ...report,
    before: { ...report.before, period: result.placedPeriod },
    after: { ...report.after, period: result.reachedPeriod },
    figures: [...withTimeUnit(subject, placementFigures(result)), ...report.figures],
    placement: retimedPlacement(placement, result),
  };
}

/** `retimeDesignJob` in one call. */
export function retimeDesign(subject: RetimeSubject, options: RetimeGraphOptions = {}): Promise<RetimeReport> {
  return finishAsync(retimeDesignJob(subject, options));
}

/** The fewest registers at every period, with the subject's wires. Registers are counted as in its report. */
export function designCurveJob(subject: RetimeSubject): Job<RetimingProgress, CurvePoint[]> {
  return "netlist" in subject && isCurveEstimated(subject)
    ? libraryCurveJob(subject)
    : tradeOffJob(subjectGraph(subject));
}

/** Whether a subject's curve is only an estimate, as it is under a Liberty library's delays. */
export function isCurveEstimated(subject: RetimeSubject): boolean {
  return "netlist" in subject && subject.model?.delays === "library" && hasTimingTables(subject.netlist);
}

/** An estimate in the timer's terms: the gates keep the delays that they have now, and the registers add their own. */
function* libraryCurveJob(subject: CircuitSubject): Job<RetimingProgress, CurvePoint[]> {
  const circuit = circuitGraph(subject.netlist);
  const given = runTrial(circuit, null, { time: () => subjectTimes(subject) });
  const { graph } = withDelays(circuit, fittedDelays(circuit, given));
  const overhead = given.times.period - graphPeriod(graph);
  const points = yield* tradeOffJob(graph);
  return points.map(({ period, registers }) => ({ period: period + overhead, registers }));
}

function graphReport(graph: RetimingGraph, result: GraphRetiming, options: RetimeOptions): RetimeReport {
  const { feasible, before, period, registers, explanation, figures = [] } = result;
  const { lags, positions, schedule, pathTables, padding, buffers } = result;
  const moves = graph.ids.flatMap((name, vertex) => (lags[vertex] === 0 ? [] : { name, lag: lags[vertex] }));
  return {
    method: chooseMethod(options).method.id,
    feasible,
    before,
    after: { period, registers },
    planned: { before: before.period, after: period },
    figures,
    explanation: explanation.text,
    paths: blamedWalks(graph, explanation).map((walk) => describeWalk(graph, walk)),
    notes: [],
    moves: moves.toSorted((one, other) => Math.abs(other.lag) - Math.abs(one.lag)),
    graph,
    retiming: { feasible, period, lags, explanation, figures, positions, schedule, pathTables, padding, buffers },
  };
}

function* circuitReport(
  subject: CircuitSubject,
  result: CircuitRetiming,
  options: RetimeOptions,
): Job<RetimingProgress, RetimeReport> {
  const { netlist, ideal, limitedGates, check } = result;
  // The cost of held registers compares two graphs, which must have the same delays.
  const timing = result.timer ? { model: subject.model } : subjectTiming(subject);
  const held = yield* heldReportJob(result.timer ? circuitGraph(subject.netlist, timing) : result.circuit, timing);
  return {
    ...graphReport(result.circuit.graph, result, options),
    figures: withTimeUnit(subject, result.figures ?? []),
    notes: retimingNotes({ subject, result, held, given: options.methodOptions ?? {}, ...chooseMethod(options) }),
    held,
    ...(result.timer && { timer: result.timer }),
    circuit: { netlist, ideal, limitedGates, check },
  };
}

/** The methods know no unit of time, so they leave it empty in these figures. */
const TIME_FIGURES: ReadonlySet<string> = new Set([
  "promisedPeriod",
  "periodIgnoringLoad",
  "worstCasePeriod",
  "lowerBound",
  "bound",
  "tolerance",
  "greatestLatency",
]);

/** Beside a library's period, which counts the registers' own delays, a worst case without them would seem shorter. */
const WORST_GATES = {
  label: "Worst case, gates only",
  help: "The longest path with every gate at its slowest. Unlike the clock period, it has no clock-to-Q or setup time.",
};

function withTimeUnit({ netlist, model }: CircuitSubject, figures: readonly RetimingFigure[]): RetimingFigure[] {
  const ps = model?.delays === "library" ? libraryTimeUnit(netlist) : undefined;
  if (!ps) return [...figures];
  return figures.map((figure) => ({
    ...figure,
    ...(TIME_FIGURES.has(figure.key) && { unit: timeUnitName(ps) }),
    ...(figure.key === "worstCasePeriod" && WORST_GATES),
  }));
}

function placementFigures({ period, movedCells, schedule }: PlacedRetiming): RetimingFigure[] {
  const promised = {
    key: "promisedPeriod",
    label: "Period promised",
    unit: "",
    value: period,
    help: "What the method reached before its registers had to take legal slots.",
  };
  const displaced = {
    key: "movedCells",
    label: "Cells displaced",
    unit: "",
    value: movedCells,
    help: "Gates, ports and held registers that left their slots to keep the loads within bounds.",
  };
  // A schedule is made afresh for the registers in their slots, so its period is the one that is reached.
  return schedule ? [displaced] : [promised, displaced];
}

function retimedPlacement(given: Placement, result: PlacedRetiming): RetimedPlacement {
  const { netlist, placement, origins, circuit, movedCells } = result;
  const copies = new Map(Array.from(origins, (origin, cell) => [origin, cell]));
  const cellsAlong = ({ vertices }: Walk): number[] =>
    vertices.flatMap((vertex) => (vertex === circuit.graph.host ? [] : (copies.get(circuit.cellOf[vertex]) ?? [])));
  const changed = (cell: number): boolean =>
    netlist.cellKinds[cell] === CellKind.flipFlop && placement.slots[cell] !== given.slots[origins[cell]];
  return {
    grid: placement.grid,
    slots: placement.slots,
    movedCells,
    changedRegisters: Int32Array.from(origins.keys()).filter(changed),
    paths: blamedWalks(circuit.graph, result.explanation).map(cellsAlong),
  };
}

interface Walk {
  readonly edges: readonly number[];
  /** One more than there are edges. */
  readonly vertices: readonly number[];
}

/** An explanation's paths. A single vertex that is to blame by itself makes a walk with no edges. */
function blamedWalks({ from, to }: RetimingGraph, { paths, vertices }: Explanation): Walk[] {
  const walks = paths
    .filter((edges) => edges.length > 0)
    .map((edges) => ({ edges, vertices: [from[edges[0]], ...edges.map((edge) => to[edge])] }));
  return walks.length === 0 && vertices.length === 1 ? [{ edges: [], vertices }] : walks;
}

function describeWalk({ ids, delays, registers, wireDelays }: RetimingGraph, { edges, vertices }: Walk): BlamedPath {
  return {
    closed: edges.length > 0 && vertices[0] === vertices.at(-1),
    steps: vertices.map((vertex, at) => ({
      name: ids[vertex],
      delay: delays[vertex],
      registers: at > 0 ? registers[edges[at - 1]] : 0,
      wireDelay: at > 0 ? wireDelays[edges[at - 1]] : 0,
    })),
  };
}

function fittingsOf({ ids, from, to, wireDelays }: RetimingGraph, { positions, padding }: Retiming): WireFitting[] {
  return Array.from(from, (driver, edge) => ({
    name: `${ids[driver]} → ${ids[to[edge]]}`,
    positions: wireDelays[edge] > 0 ? (positions?.[edge] ?? []) : [],
    padding: padding?.[edge] ?? 0,
  })).filter((fitting) => fitting.positions.length > 0 || fitting.padding > 0);
}
