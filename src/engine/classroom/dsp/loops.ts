import * as z from "zod";
import { row } from "../../numeric/adjacency.ts";
import { sum } from "../../numeric/sum.ts";
import { numberOption, parseOptions } from "../../options.ts";
import { allowing } from "../../timing/arrivals.ts";
import { createRetimingGraph, type RetimingGraph } from "../../timing/retiming-graph.ts";
import { SequentialTiming } from "../../timing/sequential-timing.ts";
import { formatTime } from "../../wording.ts";

/** The options of `loopBounds`. */
export const loopSchema = z.strictObject({
  mostLoops: numberOption({
    label: "Most loops",
    help: "List no more loops than this. The iteration bound is that of all the loops, listed or not.",
    min: 1,
    max: 10_000,
    initial: 100,
    integer: true,
  }),
});

/** A way along the arrows that returns to its start and visits no vertex twice. */
export interface Loop {
  /** In order, from the lowest-numbered vertex. Edge i leaves vertex i. */
  readonly vertices: readonly number[];
  readonly edges: readonly number[];
  /** The computation time of its vertices, and of its wires if they take any. */
  readonly time: number;
  readonly registers: number;
  /** The time for each register. */
  readonly bound: number;
}

/** A graph's loops, and the limit that they set on its speed. */
export interface LoopBounds {
  /** The greatest bound of any loop, listed or not. It is 0 if there is no loop. */
  readonly iterationBound: number;
  /** The greatest bound first. The first is a critical loop even if the list is cut short. */
  readonly loops: readonly (Loop & { readonly critical: boolean })[];
  /** False if the graph has more loops than are listed. */
  readonly complete: boolean;
}

/** The loop along these edges, which may start anywhere on it. */
function loopAlong({ from, delays, wireDelays, registers: counts }: RetimingGraph, round: readonly number[]): Loop {
  const first = round.reduce((best, edge, at) => (from[edge] < from[round[best]] ? at : best), 0);
  const edges = [...round.slice(first), ...round.slice(0, first)];
  const time = sum(edges.map((edge) => delays[from[edge]] + wireDelays[edge]));
  const registers = sum(edges.map((edge) => counts[edge]));
  return { vertices: edges.map((edge) => from[edge]), edges, time, registers, bound: time / registers };
}

/**
 * A loop with the greatest bound, found without listing loops, in a few runs of Bellman-Ford. Ports and ties carry no
 * data, so a route from an input to an output is no loop here.
 */
export function criticalLoop(graph: RetimingGraph): Loop | undefined {
  const { ids, delays, from, to, registers, wireDelays } = graph;
  const edgesAlone = createRetimingGraph({ ids, delays, from, to, registers, wireDelays });
  const { edges } = new SequentialTiming(edgesAlone).criticalCycle();
  // The search for a critical cycle finds none if every loop takes no time. Any loop is then critical.
  const round = edges.length > 0 ? edges : everyLoop(graph).next().value;
  return round ? loopAlong(graph, round) : undefined;
}

/** A vertex on some loop that avoids the `removed` vertices, or −1. It removes those that no loop feeds. O(V + E). */
function vertexOnLoop({ from, to, incoming, outgoing }: RetimingGraph, removed: Uint8Array): number {
  const feeds = new Int32Array(removed.length);
  for (const edge of from.keys()) if (!removed[from[edge]]) feeds[to[edge]]++;
  const unfed = [...removed.keys()].filter((vertex) => !removed[vertex] && feeds[vertex] === 0);
  for (const vertex of unfed) {
    removed[vertex] = 1;
    for (const edge of row(outgoing, vertex)) {
      feeds[to[edge]]--;
      if (feeds[to[edge]] === 0 && !removed[to[edge]]) unfed.push(to[edge]);
    }
  }
  // Every vertex that is left is fed by one that is left, so a walk against the arrows must repeat itself.
  const seen = new Set<number>();
  let vertex = removed.indexOf(0);
  while (vertex >= 0 && !seen.has(vertex)) {
    seen.add(vertex);
    vertex = from[row(incoming, vertex).find((edge) => !removed[from[edge]]) ?? 0];
  }
  return vertex;
}

/** The edges of each loop through `start` that avoids the `removed` vertices, by Johnson's search with blocking. */
function* loopsThrough({ to, outgoing }: RetimingGraph, start: number, removed: Uint8Array): Generator<number[]> {
  const blocked = removed.slice();
  /** By vertex: the dead ends that are worth another try once it is free again. */
  const waiting = new Map<number, Set<number>>();
  const path: number[] = [];
  const stack = [{ vertex: start, next: outgoing.start[start], closed: false }];
  blocked[start] = 1;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    if (top.next < outgoing.start[top.vertex + 1]) {
      const edge = outgoing.items[top.next];
      top.next++;
      if (to[edge] === start) {
        top.closed = true;
        yield [...path, edge];
      } else if (!blocked[to[edge]]) {
        blocked[to[edge]] = 1;
        path.push(edge);
        stack.push({ vertex: to[edge], next: outgoing.start[to[edge]], closed: false });
      }
      continue;
    }
    stack.pop();
    path.pop();
    if (!top.closed) {
      // No way back was found from here, so the vertex stays blocked until one of its successors is freed.
      for (const edge of row(outgoing, top.vertex))
        waiting.set(to[edge], (waiting.get(to[edge]) ?? new Set<number>()).add(top.vertex));
      continue;
    }
    if (stack.length > 0) stack[stack.length - 1].closed = true;
    const freed = new Set([top.vertex]);
    for (const vertex of freed) {
      blocked[vertex] = 0;
      for (const other of waiting.get(vertex) ?? []) if (blocked[other]) freed.add(other);
      waiting.delete(vertex);
    }
  }
}

/**
 * The edges of every loop, at O(V + E) for each, after Johnson (1975). Where he takes the next start from the strong
 * components, this takes any vertex that is still on a loop. Parallel edges make different loops.
 */
function* everyLoop(graph: RetimingGraph): Generator<number[], undefined> {
  const removed = new Uint8Array(graph.ids.length);
  for (let start = vertexOnLoop(graph, removed); start >= 0; start = vertexOnLoop(graph, removed)) {
    yield* loopsThrough(graph, start, removed);
    removed[start] = 1;
  }
}

/**
 * Lists a graph's loops, each with its bound, and gives the iteration bound: the least time for each iteration that any
 * retiming, pipelining or unfolding can reach. There may be exponentially many loops, so the list stops at `mostLoops`.
 */
export function loopBounds(graph: RetimingGraph, options: z.input<typeof loopSchema> = {}): LoopBounds {
  const { mostLoops } = parseOptions(loopSchema, options);
  const critical = criticalLoop(graph);
  if (!critical) return { iterationBound: 0, loops: [], complete: true };
  const [loops, known] = [[critical], critical.edges.join()];
  for (const edges of everyLoop(graph)) {
    const loop = loopAlong(graph, edges);
    if (loop.edges.join() !== known) loops.push(loop);
    if (loops.length > mostLoops) break;
  }
  const listed = loops.slice(0, mostLoops).toSorted((a, b) => b.bound - a.bound || a.edges.length - b.edges.length);
  const iterationBound = listed[0].bound;
  return {
    iterationBound,
    loops: listed.map((loop) => ({ ...loop, critical: allowing(loop.bound) >= iterationBound })),
    complete: loops.length <= mostLoops,
  };
}

/** A loop by its vertices, such as "a → b → a". */
export function loopName({ ids }: Pick<RetimingGraph, "ids">, { vertices }: Pick<Loop, "vertices">): string {
  return [...vertices, vertices[0]].map((vertex) => ids[vertex]).join(" → ");
}

/** A quotient as it is worked out by hand, such as "6/2 = 3" or "5/3 ≈ 1.667". */
export function fractionText(above: number, below: number): string {
  const value = above / below;
  const short = formatTime(value, Number.isInteger(value) ? 10 : 4);
  return `${formatTime(above)}/${below} ${short === formatTime(value) ? "=" : "≈"} ${short}`;
}

/** What a list that was cut short must say of itself. */
export function shortListRemark({ loops }: LoopBounds): string {
  return `The graph has more loops than the ${loops.length} listed. The iteration bound is exact all the same: it is found without the list.`;
}
