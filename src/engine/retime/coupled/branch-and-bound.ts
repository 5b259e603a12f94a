import type { Job } from "../../jobs/job.ts";
import { row } from "../../numeric/adjacency.ts";
import { allowing } from "../../timing/arrivals.ts";
import type { Lags } from "../../timing/retiming-graph.ts";
import { type LagLimit, LagLimits } from "../lag-limits.ts";
import type { LoadedTiming } from "./loaded-timing.ts";

/** The search is cut short after this many tries, or when they come to this many vertices and edges. */
const MOST_TRIES = 20_000;
const MOST_WORK = 4_000_000;

/**
 * A node of the search: lags, and the limits on them that together make one path too slow. The search enforces those
 * before `next`, and tries the opposite of the one at `next`.
 */
interface Branching {
  readonly lags: Lags;
  readonly facts: readonly LagLimit[];
  next: number;
  /** The denial of the next fact, while the search is below it. */
  denial?: LagLimit;
}

/**
 * Looks for lags that beat `start`. A path stays at least as slow while it keeps its edges and every load on it, and
 * each of those facts is a limit on two lags. So a faster retiming must deny one: the search denies each in turn, and
 * holds those before it. If it finishes, the answer is `proven` the shortest. A try costs O(V + E).
 */
export function* improveLoaded(
  timing: LoadedTiming,
  start: Lags,
): Job<null, { lags: Lags; period: number; proven: boolean }> {
  const { graph } = timing;
  const limits = new LagLimits(graph);
  let best = { lags: start, period: timing.update(start) };
  const stack: Branching[] = [{ lags: start, facts: slowFacts(timing, best.period), next: 0 }];
  let tries = Math.min(MOST_TRIES, MOST_WORK / (graph.ids.length + graph.to.length));
  while (stack.length > 0 && best.period > 0) {
    const top = stack[stack.length - 1];
    if (top.denial) {
      limits.pop(top.denial);
      limits.push(top.facts[top.next++]);
      top.denial = undefined;
    }
    if (top.next === top.facts.length) {
      for (const fact of top.facts) limits.pop(fact);
      stack.pop();
      continue;
    }
    if (tries-- <= 0) return { ...best, proven: false };
    const [from, to, limit] = top.facts[top.next];
    top.denial = [to, from, -limit - 1];
    limits.push(top.denial);
    const lags = top.lags.slice();
    if (!limits.settle(lags, [to], to)) continue;
    const period = timing.update(lags);
    if (allowing(period) < best.period) best = { lags, period };
    stack.push({ lags, facts: slowFacts(timing, best.period), next: 0 });
    yield null;
  }
  return { ...best, proven: true };
}

/** Why the slowest path, as last timed, takes `period` or more: first its own edges, and then the loads on it. */
function slowFacts(timing: LoadedTiming, period: number): LagLimit[] {
  const { graph, tables, causes } = timing;
  const { from, to, registers, groups } = graph;
  const { counts, branchDelays } = tables;
  const isBare = (edge: number): LagLimit => [to[edge], from[edge], -registers[edge]];
  const hasRegister = (edge: number): LagLimit => [from[edge], to[edge], registers[edge] - 1];
  const exceeds = (edge: number, other: number, by: number): LagLimit => [
    to[other],
    to[edge],
    registers[edge] - registers[other] - by,
  ];
  const feeder = (vertex: number): number => (counts[causes[vertex]] === 0 ? from[causes[vertex]] : -1);
  // The path is cut off where it first becomes too slow.
  let end = timing.slowest;
  while (feeder(end) >= 0 && allowing(timing.periodAt(feeder(end))) >= period) end = feeder(end);
  const path: LagLimit[] = [];
  const loads: LagLimit[] = [];
  let first = -1;
  for (let vertex = end; vertex >= 0; vertex = feeder(vertex)) {
    const registersCount = tables.registerDelay > 0 || (vertex === end && tables.settings.setup > 0);
    const chains = new Set<number>();
    for (const edge of row(graph.outgoing, vertex)) {
      if (edge === first) path.push(isBare(edge));
      else if (counts[edge] === 0 && branchDelays[edge] > 0) loads.push(isBare(edge));
      else if (counts[edge] > 0 && registersCount && !chains.has(groups[edge])) {
        chains.add(groups[edge]);
        loads.push(hasRegister(edge));
      }
    }
    first = causes[vertex];
  }
  if (first < 0) return [...path, ...loads];
  // The register that launches the path drives the branches with as many registers, and the next register.
  const siblings = row(tables.members, groups[first]).filter((edge) => edge !== first);
  for (const edge of siblings) {
    if (counts[edge] === counts[first] && branchDelays[edge] > 0) {
      loads.push(exceeds(first, edge, 0), exceeds(edge, first, 0));
    }
  }
  const deeper = siblings.find((edge) => counts[edge] > counts[first]);
  if (deeper !== undefined && tables.registerDelay > 0) loads.push(exceeds(deeper, first, 1));
  return [...path, hasRegister(first), ...loads];
}
