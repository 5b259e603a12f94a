import { finish } from "../jobs/job.ts";
import { NONE } from "../netlist/netlist.ts";
import { indicesByKey, row } from "../numeric/adjacency.ts";
import { relaxInRounds } from "../numeric/bellman-ford.ts";
import type { GraphPhases, RetimingGraph } from "./retiming-graph.ts";

/** An edge of the graph between two layers, with the whole and half periods that its registers take off a route. */
interface Arc {
  readonly tail: number;
  readonly head: number;
  readonly delay: number;
  readonly wholes: number;
  readonly halves: number;
}

/**
 * A test of whether some retiming could meet a period, half-cycle paths included. It extends Pan's l-values: besides
 * its own, a vertex has one for each phase, over the routes whose last register has that phase. The next register on
 * such a route takes only half a period off if it has the opposite phase. Each test is a few runs of Bellman-Ford.
 */
export function halfCycleTest(graph: RetimingGraph, phases: GraphPhases): (period: number) => boolean {
  const { delays, ties, host } = graph;
  const count = delays.length;
  const size = (phases.count + 1) * count;
  const arcs = layeredArcs(graph, phases);
  const tails = Int32Array.from(arcs, ({ tail }) => tail);
  const heads = Int32Array.from(arcs, ({ head }) => head);
  const [leaving, entering] = [tails, heads].map((ends) => indicesByKey(ends, size));

  // Within each phase's layer, find the nodes that a register of that phase reaches, and those that reach the opposite.
  const launched = new Set(arcs.filter((arc) => arc.head >= count && !isFree(arc)).map(({ head }) => head));
  const captured = new Set(arcs.filter(({ halves }) => halves > 0).map(({ tail }) => tail));
  phases.starts.forEach((phase, vertex) => phase !== NONE && launched.add(nodeOf(graph, vertex, phase)));
  phases.ends.forEach((phase, vertex) => phase !== NONE && captured.add(nodeOf(graph, vertex, phase ^ 1)));
  for (const node of launched) for (const arc of row(leaving, node)) if (isFree(arcs[arc])) launched.add(heads[arc]);
  for (const node of captured) for (const arc of row(entering, node)) if (isFree(arcs[arc])) captured.add(tails[arc]);

  // No register crosses a held vertex, so it settles no sooner than its own delay, and within its own cycle.
  const isHeld = new Set(ties.from.filter((_, tie) => ties.to[tie] === host));
  const held = [...isHeld, ...[...launched].filter((node) => isHeld.has(node % count))];
  const earliest = new Float64Array(size).fill(-Infinity);
  for (const node of held) earliest[node] = delays[node % count];
  const isWhole = arcs.every(({ delay }) => Number.isInteger(delay));

  return (period) => {
    // If every delay is a whole number, half a period can be rounded down.
    const half = isWhole ? Math.floor(period / 2) : period / 2;
    const lengths = Float64Array.from(arcs, ({ delay, wholes, halves }) => delay - wholes * period - halves * half);
    const times = earliest.slice();
    for (let raised = true; raised;) {
      if (finish(relaxInRounds({ leaving, ends: heads, lengths, leastGain: 1e-9 }, times)).length > 0) return false;
      raised = false;
      for (const node of launched) {
        const vertex = node % count;
        // A register cannot move forward across a vertex that another route keeps in its cycle.
        const own = times[vertex] > 0 ? delays[vertex] : -Infinity;
        // A vertex that is too late for its half cycle moves to the next cycle, on every route.
        const next = captured.has(node) && times[node] > half ? period + delays[vertex] : -Infinity;
        raised ||= own > times[node] || next > times[vertex];
        times[node] = Math.max(times[node], own);
        times[vertex] = Math.max(times[vertex], next);
      }
    }
    return held.every((node) => times[node] <= (captured.has(node) ? half : period));
  };
}

const isFree = ({ wholes, halves }: Arc): boolean => wholes + halves === 0;

/** The first layer, that of phase `NONE`, has every route. */
function nodeOf({ delays }: RetimingGraph, vertex: number, phase: number): number {
  return (phase + 1) * delays.length + vertex;
}

function layeredArcs(graph: RetimingGraph, phases: GraphPhases): Arc[] {
  const { delays, from, to, registers, wireDelays } = graph;
  const arcs: Arc[] = [];
  phases.edges.forEach((phase, edge) => {
    const delay = wireDelays[edge] + delays[to[edge]];
    const add = (before: number, after: number, halves = 0): void => {
      const [tail, head] = [nodeOf(graph, from[edge], before), nodeOf(graph, to[edge], after)];
      arcs.push({ tail, head, delay, wholes: registers[edge] - halves, halves });
    };
    add(NONE, NONE);
    if (registers[edge] === 0) for (let each = 0; each < phases.count; each++) add(each, each);
    else if (phase !== NONE) {
      add(NONE, phase);
      add(phase ^ 1, NONE, 1);
      add(phase ^ 1, phase, 1);
    }
  });
  return arcs;
}
