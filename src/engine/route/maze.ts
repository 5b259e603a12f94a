import { MinHeap } from "../numeric/heap.ts";
import type { Lattice } from "./lattice.ts";
import type { NetTree } from "./routing.ts";

/** What the search may do at a node. */
export const Access = { open: 0, goal: 1, blocked: 2 } as const;

/** How much dearer a full edge is than an empty one: enough to choose between paths of one length. */
const CROWDING = 0.02;
/** Among equal paths the search prefers those nearer its aim, and so does not flood their bounding box. */
const EAGERNESS = 1.02;

/** Weighted shortest paths on the routing grid, by A*. */
export class Maze {
  /** By edge: a price in steps beyond its length, for heat or past congestion. */
  readonly tolls: Float32Array;
  /** The price in steps of each net beyond an edge's capacity. */
  overflowPrice = 0;
  /** The price of a via, in steps. */
  viaSteps: number;
  /** After a search, by node on the path found: the next node toward its goal. */
  readonly onward: Int32Array;
  /** Nodes expanded so far: a measure of work. */
  expanded = 0;
  private readonly lattice: Lattice;
  private readonly usage: Int32Array;
  private readonly capacities: Int32Array;
  private readonly heap: MinHeap;
  private readonly costs: Float64Array;
  private readonly sources: Int32Array;
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(lattice: Lattice, usage: Int32Array, capacities: Int32Array) {
    const size = lattice.xs.length;
    this.lattice = lattice;
    this.viaSteps = lattice.viaSteps;
    this.usage = usage;
    this.capacities = capacities;
    this.tolls = new Float32Array(3 * size);
    this.heap = new MinHeap(size);
    this.costs = new Float64Array(size);
    [this.onward, this.sources, this.stamps] = [0, 1, 2].map(() => new Int32Array(size));
  }

  /**
   * The baseline of Cong and Zhang, "Thermal-Driven Multilevel Routing for 3-D ICs", as Pathak and Lim describe it: a
   * maze search for each edge of the 3D minimum spanning tree. A search ends wherever it meets the tree, which saves wire.
   */
  route(pinNodes: Int32Array): NetTree {
    const { lattice, onward } = this;
    const access = (node: number): number => (lattice.pointAt[node] < 0 ? Access.open : Access.goal);
    lattice.add(pinNodes[0], -1);
    lattice.spanningEdges(pinNodes, (_, pin) => {
      let nearest = lattice.nodes[0];
      for (let point = 1, least = lattice.distance(pin, nearest); point < lattice.count; point++) {
        const distance = lattice.distance(pin, lattice.nodes[point]);
        if (distance < least) [least, nearest] = [distance, lattice.nodes[point]];
      }
      this.search(pin, nearest, access);
      lattice.join(pin, (node) => onward[node]);
    });
    return lattice.take(pinNodes);
  }

  /** Finds a cheap path from `from` to a goal, heading for `aim`, which must be one that it can reach. */
  search(from: number, aim: number, access: (node: number) => number): void {
    const { lattice, heap, costs, sources, stamps, usage, capacities, tolls, overflowPrice, viaSteps } = this;
    const strides = [1, lattice.grid.x, lattice.area];
    const stamp = ++this.stamp;
    stamps[from] = stamp;
    costs[from] = 0;
    let node = from;
    for (; access(node) !== Access.goal; node = heap.pop()) {
      this.expanded++;
      for (let way = 0; way < 6; way++) {
        const axis = way >> 1;
        const next = way & 1 ? node - strides[axis] : node + strides[axis];
        const edge = 3 * Math.min(node, next) + axis;
        if (next < 0 || capacities[edge] === 0) continue;
        const seen = stamps[next] === stamp;
        if (seen ? !heap.has(next) : access(next) === Access.blocked) continue;
        const excess = usage[edge] + 1 - capacities[edge];
        const crowding = excess > 0 ? CROWDING + overflowPrice * excess : (CROWDING * usage[edge]) / capacities[edge];
        const cost = costs[node] + (axis === 2 ? viaSteps : 1) + tolls[edge] + crowding;
        if (seen && cost >= costs[next]) continue;
        stamps[next] = stamp;
        costs[next] = cost;
        sources[next] = node;
        heap.set(next, cost + EAGERNESS * lattice.distance(next, aim, viaSteps));
      }
    }
    heap.clear();
    for (; node !== from; node = sources[node]) this.onward[sources[node]] = node;
  }
}
