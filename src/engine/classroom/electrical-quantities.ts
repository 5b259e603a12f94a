import { LoadedTiming } from "../retime/coupled/loaded-timing.ts";
import { LocalPaths } from "../retime/races/local-paths.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";

const IDEAL_REGISTERS = { setup: 0, clockToQ: 0 };

/** The greatest and least entries of the L matrices. With an endless margin, the quickest path is always a race. */
export function skewedPaths(graph: RetimingGraph): { slowest: number; quickest: number } {
  const paths = new LocalPaths(graph, { ...IDEAL_REGISTERS, raceMargin: Infinity });
  const { period, race } = paths.check(new Int32Array(graph.ids.length));
  return { slowest: period, quickest: race?.delay ?? NaN };
}

export function loadedPeriod(graph: RetimingGraph, loadDelay: number): number {
  const timing = new LoadedTiming(graph, { ...IDEAL_REGISTERS, loadDelay, registerLoad: 1, wireLoad: 0 });
  return timing.update(new Int32Array(graph.ids.length));
}
