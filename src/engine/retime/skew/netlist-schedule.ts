import type { Job } from "../../jobs/job.ts";
import { CellKind, type Netlist, NONE } from "../../netlist/netlist.ts";
import { type CircuitGraph, circuitGraph, type CircuitTiming } from "../../timing/circuit-graph.ts";
import { asStage } from "../hold/common.ts";
import type { Retiming, RetimingProgress } from "../method.ts";
import { formatTime } from "../period/explain.ts";
import type { RebuiltCircuit } from "../rebuild.ts";
import type { SimulationCheck } from "../verify.ts";
import { bestSchedule } from "./optimum.ts";
import { withPeriod } from "./rules.ts";
import { type ClockSchedule, describeOptimum } from "./schedule.ts";

/** As much of a circuit's retiming as scheduling reads or changes. */
interface CircuitRetiming extends Retiming, RebuiltCircuit {
  readonly circuit: CircuitGraph;
  readonly registers: number;
  readonly before: { readonly period: number; readonly registers: number };
  readonly check: SimulationCheck | null;
}

/** The result with the circuit as it was given. */
export function unmoved<Result extends CircuitRetiming>(result: Result): Result {
  const { netlist } = result.circuit;
  const [lags, origins] = [result.lags.map(() => 0), Int32Array.from(netlist.cellKinds.keys())];
  return { ...result, lags, netlist, origins, registers: result.before.registers, check: null };
}

/**
 * Schedules the flip-flops that the built circuit really has, with its own loads and wires. A method sees only a
 * graph, whose registers may split for their initial values, change their drivers' loads, or find their slots taken.
 */
export function* scheduleNetlist<Result extends CircuitRetiming>(
  result: Result,
  planned: ClockSchedule,
  timing: CircuitTiming,
  longestPathBefore: number,
): Job<RetimingProgress, Result> {
  const { graph } = circuitGraph(result.netlist, { ...timing, frozen: true });
  const rules = withPeriod(planned.rules, longestPathBefore);
  const stage = <Value>(job: Job<unknown, Value>): Job<RetimingProgress, Value> =>
    asStage(job, "Scheduling the circuit's flip-flops", 1, 1);
  const optimum = yield* stage(bestSchedule(graph, new Int32Array(graph.ids.length), rules));
  const { text, schedule, figures = [] } = yield* stage(describeOptimum(graph, optimum, planned.rules));
  const { objective } = rules;
  const [promised, reached] = [planned, optimum].map((point) => formatTime(point[objective]));
  const changed = `The method planned a ${objective} of ${promised}, before the circuit was built with its own loads and wires.`;
  const sentences = [text, ...(promised === reached && schedule ? [] : [changed])];
  const explanation = { text: sentences.join(" "), paths: [], vertices: [] };
  if (!schedule) {
    const nothing = { feasible: false, period: result.before.period, schedule, figures };
    return { ...unmoved(result), ...nothing, explanation };
  }
  const others = (result.figures ?? []).filter(({ key }) => !figures.some((figure) => figure.key === key));
  return {
    ...result,
    period: schedule.period,
    explanation,
    figures: [...figures, ...others],
    schedule: { ...schedule, clockPorts: clockPorts(result.netlist) },
  };
}

/** The clock nets that no gate or flip-flop makes. */
function clockPorts({ clocking, netDrivers, netNames, cellKinds }: Netlist): string[] {
  return [...new Set(clocking.clocks)]
    .filter((net) => net !== NONE && (netDrivers[net] === NONE || cellKinds[netDrivers[net]] === CellKind.input))
    .map((net) => netNames[net]);
}
