// What users are told of a finished flow, in the same words on the command line and in the app.
import { listNames } from "../netlist/warning-list.ts";
import { formatCount, formatTime } from "../wording.ts";
import type { FlowPeriods } from "./periods.ts";
import type { HoldCheck } from "./short-paths.ts";

/** One or two sentences on a hold check. */
export function describeHold({ time, shortestPath, violations }: HoldCheck): string {
  const subject = `With the registers in their slots, the hold time of ${formatTime(time)}`;
  if (shortestPath === null) return `${subject} is met: no path joins two registers.`;
  const shortest = `the shortest path between registers takes ${formatTime(shortestPath, 5)}`;
  if (violations.length === 0) return `${subject} is met: ${shortest}.`;
  const where = `${formatCount(violations.length, "register")} (${listNames(violations, String)})`;
  return `${subject} is not met at ${where}: ${shortest}, and no nearby slot mends it. Those paths need buffers, or a finer grid.`;
}

/** Says so if the flow's result is its baseline, or if it is slower than its baseline for the sake of its goal. */
export function describeChoice(periods: FlowPeriods, discardedPeriod: number | null): string | null {
  if (discardedPeriod !== null) {
    return `The chosen method came to a period of ${formatTime(discardedPeriod, 5)}, so the flow gives the placement for shortest wires instead.`;
  }
  if (periods.retimingInView <= periods.placedThenRetimed) return null;
  return "Placing for shortest wires gives a shorter period, but does worse on the heat, congestion or power that the chosen method aims at, so the flow keeps the chosen placement.";
}

/** What is said beside a curve of period against registers under a library's delays. */
export const ESTIMATED_CURVE =
  "Under library delays the curve is an estimate: it keeps the delays that the gates have now, and those change when registers move.";
