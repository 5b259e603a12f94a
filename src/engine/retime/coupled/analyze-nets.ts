import { row } from "../../numeric/adjacency.ts";
import type { LoadedTiming } from "./loaded-timing.ts";

/** Every subset of a net's sinks is a candidate, up to this many sinks that have no register yet. */
const MOST_ENUMERATED_SINKS = 6;

/** A gate that a net feeds through no register. Retiming it puts one on each of its `edges`. */
interface Sink {
  readonly vertex: number;
  readonly edges: number[];
  /** What the driver is spared if it is retimed. */
  relief: number;
  /** From the driver's output to a register after the sink, if it is not. */
  beyond: number;
}

/**
 * Neumann, Sulimma and Kunz's `analyze_nets`. For each net with a late branch it finds the fewest sinks whose retiming
 * brings every branch in time. A sink may be chosen though it is in time itself, to take its load off the others. If no
 * choice will do, it takes every sink without a register. Returns the vertices to retime, each once. O(V + E), and the
 * search on each late net.
 */
export function analyzeNets(timing: LoadedTiming, limit: number): number[] {
  const { graph, tables, times } = timing;
  const { delays, from, to } = graph;
  const toRegister = timesToRegister(timing);
  const isLate = new Uint8Array(times.length);
  for (let edge = 0; edge < to.length; edge++) {
    const sink = to[edge];
    const delay =
      tables.counts[edge] > 0 ? tables.toRegister(edge) : tables.gateToGate(edge) + delays[sink] + toRegister[sink];
    if (times[from[edge]] + delay > limit) isLate[from[edge]] = 1;
  }
  const marked: number[] = [];
  const isMarked = new Uint8Array(times.length);
  for (let driver = 0; driver < times.length; driver++) {
    if (!isLate[driver]) continue;
    for (const sink of sinksToRetime(timing, driver, toRegister, limit - times[driver])) {
      if (!isMarked[sink]) marked.push(sink);
      isMarked[sink] = 1;
    }
  }
  return marked;
}

/** The paper's t_r, by vertex: the longest that it would take into a register on one of its edges. */
function timesToRegister({ graph, tables }: LoadedTiming): Float64Array {
  const times = new Float64Array(graph.ids.length);
  for (let edge = 0; edge < graph.from.length; edge++) {
    times[graph.from[edge]] = Math.max(times[graph.from[edge]], tables.toRegister(edge));
  }
  return times;
}

/** For one late net, whose branches have `room` from the moment that its driver settles. */
function sinksToRetime(timing: LoadedTiming, driver: number, toRegister: Float64Array, room: number): number[] {
  const { graph, tables } = timing;
  const { to, wireDelays, delays } = graph;
  const { start, items } = graph.outgoing;
  const all: number[] = [];
  for (let at = start[driver]; at < start[driver + 1]; at++)
    if (tables.counts[items[at]] === 0) all.push(to[items[at]]);
  // With one sink there is no choice, and with no room even for a register there is no candidate.
  if (all.length <= 1 || tables.registerDelay + tables.settings.setup > room) return all;
  const byVertex = new Map<number, Sink>();
  for (const edge of row(graph.outgoing, driver)) {
    if (tables.counts[edge] > 0) continue;
    const vertex = to[edge];
    const sink = byVertex.get(vertex) ?? { vertex, edges: [], relief: 0, beyond: 0 };
    sink.edges.push(edge);
    sink.relief += tables.branchDelays[edge];
    sink.beyond = Math.max(sink.beyond, wireDelays[edge] + delays[vertex] + toRegister[vertex]);
    byVertex.set(vertex, sink);
  }
  const sinks = [...byVertex.values()];
  const search = sinks.length <= MOST_ENUMERATED_SINKS ? bestSubset : latestThenHeaviest;
  return search(timing, driver, sinks, room)?.map(({ vertex }) => vertex) ?? all;
}

/** Of the smallest subsets that fit the room, the one that leaves the least slack, as in the paper. O(n·2^n). */
function bestSubset({ tables }: LoadedTiming, driver: number, sinks: readonly Sink[], room: number): Sink[] | null {
  const { setup } = tables.settings;
  // A sink that is late even with no load on the driver is in every subset that fits.
  const needed = sinks.reduce((mask, sink, at) => (sink.beyond > room ? mask | (1 << at) : mask), 0);
  let best: Sink[] | null = null;
  let bestDelay = 0;
  for (let mask = needed || 1; mask < 1 << sinks.length; mask = (mask + 1) | needed) {
    const chosen: Sink[] = [];
    const moved: number[] = [];
    let beyond = setup;
    for (let at = 0; at < sinks.length; at++) {
      if (mask & (1 << at)) {
        chosen.push(sinks[at]);
        for (const edge of sinks[at].edges) moved.push(edge);
      } else beyond = Math.max(beyond, sinks[at].beyond);
    }
    if (best && chosen.length > best.length) continue;
    const delay = tables.loadAfter(driver, moved) + beyond;
    if (delay > room || (chosen.length === best?.length && delay <= bestDelay)) continue;
    best = chosen;
    bestDelay = delay;
  }
  return best;
}

/**
 * For a net too large to enumerate. Loads add up, so a smallest subset is some number of the latest sinks and then the
 * heaviest of the rest. Trying each number finds one, though not the one with the least slack. It counts on a register
 * for every group of the net, so it is exact where the branches share one chain. O(n²) at worst, and O(n log n) when
 * the sinks are late by few different amounts.
 */
function latestThenHeaviest({ tables }: LoadedTiming, driver: number, sinks: Sink[], room: number): Sink[] | null {
  const { setup } = tables.settings;
  const byLateness = sinks.toSorted((a, b) => b.beyond - a.beyond);
  const byRelief = sinks.toSorted((a, b) => b.relief - a.relief);
  const bare = tables.loadAfter(
    driver,
    sinks.flatMap(({ edges }) => edges),
  );
  let best: Sink[] | null = bare + setup <= room ? sinks : null;
  // The driver's load once the `latest` sinks have registers.
  let load = sinks.reduce((total, { relief }) => total + relief, bare);
  for (let latest = 0; best && latest < best.length; load -= byLateness[latest++].relief) {
    const { beyond } = byLateness[latest];
    if (beyond === byLateness[latest - 1]?.beyond) continue;
    const allowed = room - Math.max(beyond, setup);
    if (bare > allowed) continue;
    const chosen = byLateness.slice(0, latest);
    let left = load;
    for (const sink of byRelief) {
      if (left <= allowed && chosen.length > 0) break;
      if (sink.beyond > beyond) continue;
      chosen.push(sink);
      left -= sink.relief;
    }
    if (chosen.length < best.length) best = chosen;
  }
  return best;
}
