import { pathEnds } from "../retime/skew/ends.ts";
import { type ClockPair, RegisterPaths } from "../retime/skew/paths.ts";
import type { RetimingGraph } from "../timing/retiming-graph.ts";

/** Every pair of clocks, with its `gain`: 1 if the first register after `vertex` captures it, −1 if that launches it. */
function pairsAround(graph: RetimingGraph, vertex: number): (ClockPair & { gain: number })[] {
  const paths = new RegisterPaths(graph, new Int32Array(graph.ids.length), pathEnds(graph, true));
  const own = paths.clocks.findIndex((clock) => clock.vertex === vertex && clock.depth === 1);
  return [...paths.clocks.keys()]
    .flatMap((clock) => paths.pairsFrom(clock))
    .map((pair) => ({ ...pair, gain: own < 0 ? NaN : Number(pair.capture === own) - Number(pair.launch === own) }));
}

/** The period that setup needs when only that register is clocked late. */
export function periodWithLatency(graph: RetimingGraph, vertex: number, latency: number): number {
  return Math.max(...pairsAround(graph, vertex).map(({ longest, gain }) => longest - gain * latency));
}

/** How late (side 1) or early (side −1) it may be clocked at a period, with no setup or hold time. */
export function clockRoom(graph: RetimingGraph, vertex: number, side: 1 | -1, period: number): number {
  const limiting = pairsAround(graph, vertex).filter(({ gain }) => gain !== 0);
  return Math.min(...limiting.map(({ longest, shortest, gain }) => (gain === side ? shortest : period - longest)));
}
