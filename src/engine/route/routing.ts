import type { Adjacency } from "../numeric/adjacency.ts";
import type { Grid } from "../place/grid.ts";
import type { Technology } from "../thermal/technology.ts";
import type { RouteSettings } from "./options.ts";
import type { TrueScale } from "../place/scale/wires.ts";

// The routing grid's nodes are numbered as slots are, so `slotAt` and `slotPosition` serve for them too. The edge from
// a node to its next neighbour along x, y or z is 3 × node + 0, 1 or 2; an edge along z is a via.

/**
 * One net's tree, with a point for every grid node that it passes, in order of growth: point 0 is the driver's, a
 * parent comes before its children, and each branch runs from the tree so far to a pin. No node occurs twice.
 */
export interface NetTree {
  /** By point: its grid node, one step from its parent's. */
  readonly nodes: Int32Array;
  /** By point: its parent point, or −1. */
  readonly parents: Int32Array;
  /** By pin of the net, the driver first: its point. */
  readonly pinPoints: Int32Array;
}

/** Every net's `NetTree`, end to end. Points are counted from the start of their own net. */
export interface Trees {
  /** Net → its cells: the driver, then each reader once. A "pin" is an index into `pins.items`. */
  readonly pins: Adjacency;
  /** Where each net's points begin. A net that is not routed yet has none. */
  readonly start: Int32Array;
  readonly nodes: Int32Array;
  readonly parents: Int32Array;
  readonly pinPoints: Int32Array;
}

/** The dies' temperatures. Each cell covers a whole number of routing nodes. */
export interface DieTemperatures {
  readonly nx: number;
  readonly ny: number;
  /** At (z × ny + y) × nx + x. */
  readonly kelvin: Float64Array;
}

/** What is settled before any net is routed. */
export interface RoutingSite {
  readonly settings: RouteSettings;
  /** At true scale, with the true die size. */
  readonly technology: Technology;
  /** Absent in the abstract model. */
  readonly trueScale?: TrueScale;
  /** At true scale: `settings` as they were asked for, before the library and the true wires replaced their defaults. */
  readonly askedSettings?: RouteSettings;
  /** Routing nodes along x and y, and dies. */
  readonly grid: Grid;
  /** The steps of that grid across one slot of the placement. */
  readonly stepsPerSlot: number;
  /** Each cell's node, inside its slot. */
  readonly cellNodes: Int32Array;
}

/** A routed design. It is plain data, so it can be posted to a worker. */
export interface Routing extends RoutingSite {
  readonly trees: Trees;
  /** By edge: the nets on it, and how many it may hold. An edge that would leave the grid holds none. */
  readonly usage: Int32Array;
  readonly capacities: Int32Array;
  /** With these trees' vias. */
  readonly temperatures: DieTemperatures;
  /** How many nets lay on an overfull edge when the trees were made, and how many of all were then ripped up. */
  readonly conflictingNets: number;
  readonly reroutedNets: number;
}

/** The tree of a net that has no pins, or is not routed. */
export const NO_TREE: NetTree = { nodes: new Int32Array(), parents: new Int32Array(), pinPoints: new Int32Array() };

/** The edge between two neighbouring nodes. */
export function edgeBetween(grid: Grid, first: number, second: number): number {
  const gap = Math.abs(first - second);
  return 3 * Math.min(first, second) + (gap === grid.x * grid.y ? 2 : gap === grid.x ? 1 : 0);
}

/** One net's tree in a routing. Views of one net's part of the arrays. */
export function treeOf({ pins, start, nodes, parents, pinPoints }: Trees, net: number): NetTree {
  if (start[net] === start[net + 1]) return NO_TREE;
  return {
    nodes: nodes.subarray(start[net], start[net + 1]),
    parents: parents.subarray(start[net], start[net + 1]),
    pinPoints: pinPoints.subarray(pins.start[net], pins.start[net + 1]),
  };
}

/** Each net's tree, as views of the packed arrays. */
export function unpackTrees(trees: Trees): NetTree[] {
  return Array.from({ length: trees.start.length - 1 }, (_, net) => treeOf(trees, net));
}

/** Copies the nets' trees end to end. */
export function packTrees(pins: Adjacency, list: readonly NetTree[]): Trees {
  const start = new Int32Array(list.length + 1);
  list.forEach((tree, net) => (start[net + 1] = start[net] + tree.nodes.length));
  const [nodes, parents] = [0, 1].map(() => new Int32Array(start[list.length]));
  const pinPoints = new Int32Array(pins.items.length);
  list.forEach((tree, net) => {
    nodes.set(tree.nodes, start[net]);
    parents.set(tree.parents, start[net]);
    pinPoints.set(tree.pinPoints, pins.start[net]);
  });
  return { pins, start, nodes, parents, pinPoints };
}

/** Adds `change` to the usage of every edge of a tree. */
export function addUsage(grid: Grid, usage: Int32Array, { nodes, parents }: NetTree, change: number): void {
  for (let point = 1; point < nodes.length; point++) {
    usage[edgeBetween(grid, nodes[point], nodes[parents[point]])] += change;
  }
}

/** By edge: how many of the trees use it. */
export function usageOf(grid: Grid, list: readonly NetTree[]): Int32Array {
  const usage = new Int32Array(3 * grid.x * grid.y * grid.z);
  for (const tree of list) addUsage(grid, usage, tree, 1);
  return usage;
}

/** A tree's steps in x and y, and its steps in z. */
export function treeSize(grid: Grid, { nodes, parents }: NetTree): { wirelength: number; vias: number } {
  let vias = 0;
  for (let point = 1; point < nodes.length; point++) {
    if (Math.abs(nodes[point] - nodes[parents[point]]) === grid.x * grid.y) vias++;
  }
  return { wirelength: Math.max(0, nodes.length - 1) - vias, vias };
}

/** The length of a tree's wire in the unit of its scale: µm at true scale, and otherwise slots. O(points). */
export function treeLength({ grid, stepsPerSlot, trueScale }: RoutingSite, tree: NetTree): number {
  if (!trueScale) return treeSize(grid, tree).wirelength / stepsPerSlot;
  const { nodes, parents } = tree;
  const steps = [0, 0, 0];
  for (let point = 1; point < nodes.length; point++)
    steps[edgeBetween(grid, nodes[point], nodes[parents[point]]) % 3]++;
  return trueScale.dieSideUm * (steps[0] / grid.x + steps[1] / grid.y);
}

/** The sinks in the order they joined. The tree as it stood then is its points up to that sink's. */
export function growthOrder({ pinPoints }: NetTree): number[] {
  return [...pinPoints.keys()].slice(1).toSorted((a, b) => pinPoints[a] - pinPoints[b]);
}

/** A tree as straight runs between nodes, in order of growth. */
export function treeSegments({ nodes, parents }: NetTree): [from: number, to: number][] {
  const segments: [number, number][] = [];
  for (let point = 1, heading = 0; point < nodes.length; point++) {
    const step = nodes[point] - nodes[parents[point]];
    if (step === heading && parents[point] === point - 1) segments[segments.length - 1][1] = nodes[point];
    else segments.push([nodes[parents[point]], nodes[point]]);
    heading = step;
  }
  return segments;
}
