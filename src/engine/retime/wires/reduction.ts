import { type Adjacency, transpose } from "../../numeric/adjacency.ts";
import { findParentCycle } from "../../numeric/parent-cycle.ts";

/** Reducing costs a pass over the arcs for each head, at every period tried. Beyond this it never pays. */
const MOST_REDUCTION_WORK = 1_000_000;

export interface Arcs {
  readonly count: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/**
 * Longest paths by the graph reduction of Chu, Young, Tong and Dechu. Without the back arcs of a depth-first search a
 * graph has no cycle, so Bellman-Ford need only run on the heads of those arcs, joined by the longest paths between
 * them. Where that graph would cost more than it saves, Bellman-Ford sweeps the whole graph in the search's order.
 */
export class ReducedGraph {
  /** The vertices at which a back arc ends. */
  readonly heads: number[];
  private readonly arcs: Arcs;
  /** Every arc, in topological order of its start. */
  private readonly sorted: Int32Array;
  private readonly isBack: Uint8Array;
  private worthReducing: boolean;

  constructor(arcs: Arcs, root: number) {
    const ranks = depthFirstRanks(arcs, root);
    this.arcs = arcs;
    this.sorted = byVertex(
      arcs.from.map((vertex) => ranks[vertex]),
      arcs.count,
    ).items;
    this.isBack = new Uint8Array(arcs.to.length).map((_, arc) => Number(ranks[arcs.to[arc]] <= ranks[arcs.from[arc]]));
    this.heads = [...new Set(arcs.to.filter((_, arc) => this.isBack[arc]))];
    this.worthReducing = this.heads.length * arcs.to.length <= MOST_REDUCTION_WORK;
  }

  /** The longest path to each vertex from anywhere, or null if a cycle has positive length. */
  longestPaths(lengths: Float64Array): Float64Array | null {
    const { arcs, heads, sorted } = this;
    const distances = new Float64Array(arcs.count);
    if (this.worthReducing) {
      const reduced = this.reduce(lengths);
      this.worthReducing = heads.length * reduced.lengths.length < arcs.count * lengths.length;
      const entered = new Float64Array(arcs.count);
      this.propagate(lengths, distances, entered);
      const atHeads = Float64Array.from(heads, (head) => Math.max(distances[head], entered[head]));
      const order = reduced.arcs.to.map((_, arc) => arc);
      if (!bellmanFord(reduced.arcs, order, reduced.lengths, atHeads)) return null;
      heads.forEach((head, index) => (distances[head] = atHeads[index]));
      this.propagate(lengths, distances, entered);
      return distances;
    }
    return bellmanFord(arcs, sorted, lengths, distances) ? distances : null;
  }

  /** One pass over the acyclic graph. What comes by a back arc goes into `entered`, and no further. */
  private propagate(lengths: Float64Array, distances: Float64Array, entered: Float64Array): void {
    const { from, to } = this.arcs;
    for (const arc of this.sorted) {
      const target = this.isBack[arc] ? entered : distances;
      target[to[arc]] = Math.max(target[to[arc]], distances[from[arc]] + lengths[arc]);
    }
  }

  private reduce(lengths: Float64Array): { arcs: Arcs; lengths: Float64Array } {
    const [distances, entered] = [0, 1].map(() => new Float64Array(this.arcs.count));
    const [from, to, longest]: number[][] = [[], [], []];
    this.heads.forEach((source, tail) => {
      distances.fill(-Infinity)[source] = 0;
      this.propagate(lengths, distances, entered.fill(-Infinity));
      this.heads.forEach((target, head) => {
        const length = target === source ? entered[target] : Math.max(distances[target], entered[target]);
        if (length === -Infinity) return;
        from.push(tail);
        to.push(head);
        longest.push(length);
      });
    });
    const arcs = { count: this.heads.length, from: Int32Array.from(from), to: Int32Array.from(to) };
    return { arcs, lengths: Float64Array.from(longest) };
  }
}

/** Lengths are in periods. A gain below this is rounding, which would never end on a cycle of no length. */
const LEAST_GAIN = 1e-9;

/** False as soon as the arcs that set the distances form a cycle, which then has positive length. */
function bellmanFord(
  { count, from, to }: Arcs,
  order: Int32Array,
  lengths: Float64Array,
  distances: Float64Array,
): boolean {
  const causes = new Int32Array(count).fill(-1);
  for (;;) {
    let settled = true;
    for (let turn = 0; turn < order.length; turn++) {
      const arc = order[turn];
      const distance = distances[from[arc]] + lengths[arc];
      if (distance <= distances[to[arc]] + LEAST_GAIN) continue;
      distances[to[arc]] = distance;
      causes[to[arc]] = from[arc];
      settled = false;
    }
    if (settled) return true;
    if (findParentCycle(causes)) return false;
  }
}

function byVertex(vertices: Int32Array, count: number): Adjacency {
  return transpose({ start: new Int32Array(vertices.length + 1).map((_, arc) => arc), items: vertices }, count);
}

/** Each vertex's place in reverse postorder, in which only back arcs fail to lead onward. */
function depthFirstRanks({ count, from, to }: Arcs, root: number): Int32Array {
  const { start, items } = byVertex(from, count);
  const next = start.slice(0, count);
  const seen = new Uint8Array(count);
  const ranks = new Int32Array(count);
  let rank = count;
  for (let offset = 0; offset < count; offset++) {
    const first = (root + offset) % count;
    const stack = seen[first] ? [] : [first];
    while (stack.length > 0) {
      const vertex = stack[stack.length - 1];
      seen[vertex] = 1;
      if (next[vertex] === start[vertex + 1]) {
        ranks[vertex] = --rank;
        stack.pop();
      } else {
        const target = to[items[next[vertex]++]];
        if (!seen[target]) stack.push(target);
      }
    }
  }
  return ranks;
}
