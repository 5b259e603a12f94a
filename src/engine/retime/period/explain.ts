import { quote } from "../../netlist/warning-list.ts";
import { sum } from "../../numeric/sum.ts";
import { allowing, Arrivals } from "../../timing/arrivals.ts";
import type { Lags, RetimingGraph } from "../../timing/retiming-graph.ts";
import type { Explanation } from "../method.ts";
import { type Cause, Feas } from "./feas.ts";
import { formatCount, formatTime } from "../../wording.ts";

/** An explanation names at most this many paths, and spells out those of at most this many vertices. */
const MOST_LISTED_PATHS = 5;
const MOST_NAMED_VERTICES = 8;

/** A run of FEAS that ended in a proof. */
export interface FailedProbe {
  readonly start: Lags;
  readonly target: number;
  readonly cycle: readonly Cause[];
}

/** For when the slowest vertex is what limits the period. */
export function explainVertex(graph: RetimingGraph): Explanation {
  const { soonest } = new Arrivals(graph);
  const slowest = soonest.reduce((best, time, vertex) => (time > soonest[best] ? vertex : best), 0);
  if (!(soonest[slowest] > 0)) return { text: "Nothing here takes any time.", paths: [], vertices: [] };
  const wire = soonest[slowest] > graph.delays[slowest] ? ", with the wire into it," : "";
  const text = `No period is shorter than ${formatTime(soonest[slowest])}: ${quote(graph.ids[slowest])}${wire} takes that long by itself.`;
  return { text, paths: [], vertices: [slowest] };
}

/** Replays the probe to recover the paths of its proof, which FEAS does not keep. */
export function explainCycle(graph: RetimingGraph, { start, target, cycle }: FailedProbe): Explanation {
  const slow = cycle.filter((cause) => cause.kind === "path");
  const halfEnds: number[] = [];
  const pathOf = new Map<Cause, number[]>();
  for (const { round, arrivals } of new Feas(graph).raise(start.slice(), target)) {
    for (const cause of slow) {
      if (cause.round !== round) continue;
      const halves = cause.delay > arrivals.times[cause.vertex] ? arrivals.halves : undefined;
      pathOf.set(cause, (halves ?? arrivals).pathTo(cause.vertex));
      if (halves) halfEnds.push(cause.vertex);
    }
  }
  const stretches: number[][] = [[]];
  for (const cause of cycle) {
    if (cause.kind === "tie") stretches.push([]);
    else
      for (const edge of cause.kind === "edge" ? [cause.edge] : (pathOf.get(cause) ?? [])) stretches.at(-1)?.push(edge);
  }
  // The cycle was cut open anywhere, so its last stretch runs on into its first.
  if (stretches.length > 1) stretches[0] = [...(stretches.pop() ?? []), ...stretches[0]];
  const paths = stretches.filter((path) => path.length > 0);
  const vertices = [...new Set([...paths.flat().flatMap((edge) => [graph.from[edge], graph.to[edge]]), ...halfEnds])];
  const limits = cycle.flatMap((cause) => (cause.kind === "tie" ? [graph.ties.limits[cause.tie]] : []));
  if (slow.length === 0) return { text: "The limits on the lags contradict each other.", paths, vertices };
  const registers = sum(paths.flat().map((edge) => graph.registers[edge])) + sum(limits);
  const bound = slow.reduce((least, cause) => Math.min(least, cause.delay), Infinity);
  const headline = `No period is shorter than ${formatTime(bound)}.`;
  // One slow cycle is the plainest reason, where the proof holds one.
  const loop = paths.flatMap((path) => simpleCycles(graph, path)).find((edges) => isSlowCycle(graph, edges, bound));
  if (loop) {
    const text = `${headline} ${describeSlowCycle(graph, loop)}`;
    return { text, paths: [loop], vertices: loop.map((edge) => graph.from[edge]) };
  }
  const slowPaths = slow.map((cause) => arrows(graph, pathOf.get(cause) ?? [], cause.vertex));
  const need = describeNeed(slowPaths, bound);
  const shortage = describeShortage(graph, paths, { needed: slow.length, registers, isHeld: limits.length > 0 });
  const doubled = " A path between opposite edges of a clock has half a period, so its delay counts twice.";
  return { text: `${headline} ${need} ${shortage}${halfEnds.length > 0 ? doubled : ""}`, paths, vertices };
}

/** The cycles that a walk closes, each without a repeated vertex. O(its length). */
function simpleCycles({ from, to }: RetimingGraph, walk: readonly number[]): number[][] {
  const cycles: number[][] = [];
  const open: number[] = [];
  const leftAt = new Map<number, number>();
  for (const edge of walk) {
    leftAt.set(from[edge], open.length);
    open.push(edge);
    const first = leftAt.get(to[edge]);
    if (first === undefined) continue;
    const closed = open.splice(first);
    for (const step of closed) leftAt.delete(from[step]);
    cycles.push(closed);
  }
  return cycles;
}

function delayRound({ delays, wireDelays, to }: RetimingGraph, cycle: readonly number[]): number {
  return sum(cycle.map((edge) => wireDelays[edge] + delays[to[edge]]));
}

function registersOn({ registers }: RetimingGraph, edges: readonly number[]): number {
  return sum(edges.map((edge) => registers[edge]));
}

function isSlowCycle(graph: RetimingGraph, cycle: readonly number[], bound: number): boolean {
  return allowing(delayRound(graph, cycle) / registersOn(graph, cycle)) >= bound;
}

function describeSlowCycle(graph: RetimingGraph, cycle: readonly number[]): string {
  const [delay, registers] = [delayRound(graph, cycle), registersOn(graph, cycle)];
  const so =
    registers === 1
      ? "a signal must go all the way round in one period"
      : `a signal has ${registers} periods to go round, and ${formatTime(delay)} / ${registers} = ${formatTime(delay / registers)}`;
  return `The cycle ${arrows(graph, cycle)} takes ${formatTime(delay)} in all and has ${formatCount(registers, "register")}. Retiming never changes how many a cycle has, so ${so}.`;
}

function describeNeed(paths: readonly string[], bound: number): string {
  const delay = formatTime(bound);
  if (paths.length === 1) return `The path ${paths[0]} takes ${delay}, so a shorter period needs a register inside it.`;
  const more = paths.length > MOST_LISTED_PATHS ? [`and ${paths.length - MOST_LISTED_PATHS} more`] : [];
  const listed = [...paths.slice(0, MOST_LISTED_PATHS), ...more].join("; ");
  return `Each of these ${paths.length} paths takes ${delay} or more, so a shorter period needs a register inside each: ${listed}.`;
}

/** Why the slow paths cannot all have a register. They lie along `walks`, which ties join into a round trip. */
function describeShortage(
  graph: RetimingGraph,
  walks: readonly (readonly number[])[],
  { needed, registers, isHeld }: { needed: number; registers: number; isHeld: boolean },
): string {
  const edges = walks.flat();
  const distinct = new Set(edges).size;
  const supply = registers <= 0 ? "no register" : `only ${formatCount(registers, "register")}`;
  const lie = needed === 1 ? "It lies" : "They lie one after another";
  const routes = walks.slice(0, MOST_LISTED_PATHS).map((walk) => arrows(graph, walk));
  const named = routes.join(" and ") + (walks.length > routes.length ? " and others" : "");
  const twice = distinct < edges.length ? " A register counts once for each time that it is passed." : "";
  if (isHeld) {
    const route = walks.length === 1 ? "route" : "routes";
    return `${lie} on the ${route} ${named}, whose ends are held in place, so that retiming can put ${supply} there.${twice}`;
  }
  const [lap] = simpleCycles(graph, edges);
  if (distinct === edges.length) {
    return `${lie} on the cycle ${named}, which has ${supply}, and retiming never changes how many a cycle has.`;
  }
  const short = `so they pass a register only ${formatCount(registers, "time")}: too few for ${needed} paths.`;
  if (lap.length === distinct) {
    const has = formatCount(registersOn(graph, lap), "register");
    return `They overlap, and one after another they lead ${edges.length / distinct} times round the cycle ${arrows(graph, lap)}. That cycle has ${has} however it is retimed, ${short}`;
  }
  return `They overlap, and one after another they lie on the round trip ${named}, which uses some edges more than once. Retiming never changes how many registers a round trip passes, ${short}`;
}

/** A walk by its vertices, with the middle of a long one left out. One with no edge is the vertex `only`. */
function arrows({ ids, from, to }: RetimingGraph, edges: readonly number[], only = 0): string {
  const names = [edges.length > 0 ? from[edges[0]] : only, ...edges.map((edge) => to[edge])].map((at) =>
    quote(ids[at]),
  );
  if (names.length <= MOST_NAMED_VERTICES) return names.join(" → ");
  return [...names.slice(0, 3), `… (${names.length - 5} more)`, ...names.slice(-2)].join(" → ");
}
