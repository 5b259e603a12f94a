import { type Job, mapProgress } from "../../jobs/job.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import type { RetimingProgress } from "../method.ts";
import { fewestRegisters } from "./fewest-registers.ts";
import { periodConstraints } from "./lazy-constraints.ts";

/** The fewest registers within a period, which may be infinite, as the last part of a method's run. */
export function minimiseRegisters(graph: RetimingGraph, start: Lags, period: number): Job<RetimingProgress, Lags> {
  const lazy = Number.isFinite(period) ? periodConstraints(graph, period) : undefined;
  let steps = 0;
  // How many steps there will be is not known, so the fraction only creeps toward 1.
  return mapProgress(fewestRegisters(graph, start, lazy), () => ({
    stage: "Removing registers",
    fraction: 1 - 70 / (100 + steps++),
  }));
}
