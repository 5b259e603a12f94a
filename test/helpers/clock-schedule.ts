// Independent judges of clock schedules: every path is walked, and nothing of the engine's scheduling is used.
import { Random } from "../../src/engine/numeric/random.ts";
import { retimeGraph } from "../../src/engine/retime/retime.ts";
import type { SkewRules } from "../../src/engine/retime/skew/clock-schedule.ts";
import { type RetimingGraph, withTies } from "../../src/engine/timing/retiming-graph.ts";
import { allRetimings, graphOf, randomRing } from "./retiming-graphs.ts";

/** Between two registers by name, or "" for the ports. `least` is infinite where hold does not apply. */
export interface PlainPath {
  readonly from: string;
  readonly to: string;
  readonly most: number;
  readonly least: number;
}

/** For graphs in which a vertex's edges share registers, and every vertex with no inputs or no outputs is a port. */
export function plainPaths(graph: RetimingGraph, counts: ArrayLike<number>): PlainPath[] {
  const { ids, from, to, delays, minDelays, wireDelays } = graph;
  const paths: PlainPath[] = [];
  const walk = (origin: string, vertex: number, mostBefore: number, leastBefore: number): void => {
    const [most, least] = [mostBefore + delays[vertex], leastBefore + minDelays[vertex]];
    if (!from.includes(vertex)) paths.push({ from: origin, to: "", most, least: origin ? least : Infinity });
    from.forEach((driver, edge) => {
      if (driver !== vertex) return;
      if (counts[edge] > 0) paths.push({ from: origin, to: `${ids[vertex]}#1`, most, least });
      else walk(origin, to[edge], most + wireDelays[edge], least + wireDelays[edge]);
    });
  };
  for (const vertex of ids.keys()) if (!to.includes(vertex)) walk("", vertex, 0, 0);
  from.forEach((driver, edge) => {
    const name = (depth: number): string => `${ids[driver]}#${depth}`;
    for (let at = 1; at < counts[edge]; at++) paths.push({ from: name(at), to: name(at + 1), most: 0, least: 0 });
    if (counts[edge] > 0) walk(name(counts[edge]), to[edge], wireDelays[edge], wireDelays[edge]);
  });
  return paths;
}

type Times = Pick<SkewRules, "period" | "tolerance" | "setup" | "hold">;

/** The least setup or hold slack, with each register's clock anywhere within half the tolerance of its latency. */
export function worstSlack(paths: readonly PlainPath[], latencies: ReadonlyMap<string, number>, times: Times): number {
  const edge = (name: string, side: number): number =>
    name === "" ? 0 : (latencies.get(name) ?? NaN) + (side * times.tolerance) / 2;
  return paths.reduce(
    (worst, { from, to, most, least }) =>
      Math.min(
        worst,
        edge(to, -1) + times.period - times.setup - (edge(from, 1) + most),
        edge(from, -1) + least - (edge(to, 1) + times.hold),
      ),
    Infinity,
  );
}

/** Whether any latencies will do, by Floyd and Warshall. */
function canSchedule(paths: readonly PlainPath[], { period, tolerance, setup, hold }: Times): boolean {
  const names = [...new Set(paths.flatMap(({ from, to }) => [from, to]))];
  const most = names.map(() => names.map(() => Infinity));
  for (const path of paths) {
    const [from, to] = [names.indexOf(path.from), names.indexOf(path.to)];
    const margin = ([path.from, path.to].filter(Boolean).length * tolerance) / 2;
    most[to][from] = Math.min(most[to][from], period - setup - path.most - margin);
    most[from][to] = Math.min(most[from][to], path.least - hold - margin);
  }
  for (const via of names.keys()) {
    for (const row of most) for (const end of names.keys()) row[end] = Math.min(row[end], row[via] + most[via][end]);
  }
  return most.every((row, at) => row[at] >= -1e-9);
}

/** The shortest period or greatest tolerance for registers that stay put, by bisection. Null if there is none. */
export function plainOptimum(paths: readonly PlainPath[], rules: Times & Pick<SkewRules, "objective">): number | null {
  const meets = (value: number): boolean => canSchedule(paths, { ...rules, [rules.objective]: value });
  let [good, bad] = rules.objective === "period" ? [1000, 0] : [0, rules.period];
  if (!meets(good)) return null;
  while (Math.abs(good - bad) > 1e-7) {
    const middle = (good + bad) / 2;
    if (meets(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The same over every legal retiming of a graph from `randomRing`. */
export function bruteOptimum(graph: RetimingGraph, rules: Parameters<typeof plainOptimum>[1]): number | null {
  const values = [...allRetimings(graph)].flatMap(({ counts }) => plainOptimum(plainPaths(graph, counts), rules) ?? []);
  if (values.length === 0) return null;
  return rules.objective === "period" ? Math.min(...values) : Math.max(...values);
}

/** The ring cut open, from an input to an output that may not move. */
function withPorts(ring: RetimingGraph): RetimingGraph {
  const last = ring.ids.length - 1;
  const kept = [...ring.from.keys()].filter((edge) => ring.from[edge] !== last && ring.to[edge] !== 0);
  const open = graphOf(
    ring.ids.map((id, at) => [id, ring.delays[at], ring.minDelays[at]]),
    kept.map((edge) => [ring.from[edge], ring.to[edge], ring.registers[edge] + Number(edge === 0), 0]),
  );
  return withTies(open, [
    [0, last, 0],
    [last, 0, 0],
  ]);
}

/** Odd seeds ask for the shortest period, and even ones for the greatest tolerance. */
export function randomCase(seed: number): { graph: RetimingGraph; rules: Parameters<typeof plainOptimum>[1] } {
  const random = new Random(seed);
  const ring = randomRing(random, { wires: seed % 5 === 0 });
  const graph = seed % 3 === 0 ? withPorts(ring) : ring;
  const times = { setup: random.below(2), hold: random.below(2) };
  const goal =
    seed % 2
      ? { objective: "period" as const, period: 0, tolerance: random.below(2) }
      : { objective: "tolerance" as const, period: retimeGraph(graph).period + 1 + random.below(4), tolerance: 0 };
  return { graph, rules: { ...times, ...goal } };
}
