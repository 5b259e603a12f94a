import { rowLength } from "../../numeric/adjacency.ts";
import type { RetimingGraph } from "../../timing/retiming-graph.ts";
import type { LoadedTiming } from "./loaded-timing.ts";
import { parentCycles } from "../../numeric/parent-cycle.ts";

/** Keeps rounding from ever refusing a period that can be met. */
const SAFETY = 1 + 1e-9;

/** Whether a ring of delays can be cut into at most `registers` stretches, none above `room`. */
function canCut(steps: readonly number[], registers: number, room: number): boolean {
  if (steps.some((step) => step > room)) return false;
  // Some cut falls within the longest stretch that can start at step 0.
  for (let first = 0, skipped = 0; first < steps.length && skipped <= room; skipped += steps[first++]) {
    let [used, stretch] = [1, 0];
    for (let at = 0; at < steps.length; at++) {
      const step = steps[(first + at) % steps.length];
      if (stretch + step > room) {
        used++;
        stretch = 0;
      }
      stretch += step;
    }
    if (used <= registers) return true;
  }
  return false;
}

/**
 * The paper's three tests of a loop. It fails if even an equal share of its delay for each register is too slow, and
 * passes if its whole delay fits one period. Otherwise the registers are really placed on it.
 */
function isHopeless(steps: readonly number[], registers: number, room: number): boolean {
  const total = steps.reduce((sum, step) => sum + step, 0);
  if (total / Math.min(registers, steps.length) > room) return true;
  return total > room && !canCut(steps, registers, room);
}

/** The vertices whose lags must equal the host's. */
function heldToHost({ ties, host }: RetimingGraph): Set<number> {
  const tight = [...ties.limits.keys()].filter((tie) => ties.limits[tie] === 0);
  const below = new Set(tight.filter((tie) => ties.to[tie] === host).map((tie) => ties.from[tie]));
  return new Set(tight.filter((tie) => ties.from[tie] === host && below.has(ties.to[tie])).map((tie) => ties.to[tie]));
}

/**
 * The early abort: a test of whether a loop of critical edges cannot meet a target, even with every edge at its least
 * delay. A register costs the same on every edge, so the paper's sorted lists reduce to sums. A path from port to
 * port keeps its registers too, and counts as a loop with one more.
 */
export function earlyAbortTest(timing: LoadedTiming): (target: number) => boolean {
  const { graph, causes } = timing;
  const { branchDelays, registerDelay, settings } = timing.tables;
  const least = branchDelays.map((delay, edge) => delay + graph.wireDelays[edge] + graph.delays[graph.to[edge]]);
  const held = heldToHost(graph);
  const outputs = [...held].filter((vertex) => rowLength(graph.outgoing, vertex) === 0);
  const fails = (edges: readonly number[], more: number, room: number): boolean =>
    isHopeless(
      edges.map((edge) => least[edge]),
      edges.reduce((sum, edge) => sum + graph.registers[edge], more),
      room,
    );
  return (target) => {
    const parents = causes.map((edge) => (edge < 0 ? -1 : graph.from[edge]));
    const loops = Array.from(parentCycles(parents), (loop) => loop.toReversed());
    const room = target * SAFETY - registerDelay - settings.setup - settings.clockToQ;
    const edgesOf = (loop: readonly number[]): number[] => loop.map((vertex) => causes[vertex]);
    if (loops.some((loop) => fails(edgesOf(loop), 0, room))) return true;
    // Cut each loop open, so that the walks back from the outputs end.
    for (const [vertex] of loops) parents[vertex] = -1;
    return outputs.some((output) => {
      const path: number[] = [];
      let vertex = output;
      for (; parents[vertex] >= 0; vertex = parents[vertex]) path.push(causes[vertex]);
      return path.length > 0 && held.has(vertex) && fails(path, 1, target * SAFETY);
    });
  };
}
