import { cluster, type Clustering } from "../hypergraph/cluster.ts";
import { contract } from "../hypergraph/contract.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { connectivity } from "../netlist/connectivity.ts";
import type { Modules, Netlist } from "../netlist/netlist.ts";
import type { Adjacency } from "../numeric/adjacency.ts";
import { Random } from "../numeric/random.ts";
import { partition } from "../partition/partition.ts";

/** The circuit's own parts. They depend on the netlist alone, so they hold still while cells are placed. */
export interface Structure {
  /** Each cell's group. Groups are numbered round a ring, on which those that share many nets are neighbours. */
  readonly groupOf: Uint16Array;
  readonly groupCount: number;
  /** Each group's instance path, or null if the groups are clusters. */
  readonly modulePaths: readonly string[] | null;
  /** Net → its driver, then each of its readers once. */
  readonly pins: Adjacency;
}

type ModuleGroups = Clustering & { paths: string[] };

/** About as many hues as the eye tells apart at a glance. */
const CLUSTER_COUNT = 12;
const LEAST_CELLS_A_CLUSTER = 6;
/** The circuit is coarsened to this many vertices before it is cut, which bounds the cost of the cutting. */
const COARSE_VERTICES = 700;
const MOST_MODULES = 256;
/** If one module holds more of the cells than this, colouring by module would show one colour. */
const LARGEST_MODULE_SHARE = 0.4;

/** Groups cells by module if the hierarchy divides the circuit well, and otherwise by connectivity. O(pins). */
export function circuitStructure(netlist: Netlist): Structure {
  return structureOf(connectivity(netlist), groupByModule(netlist.modules));
}

/** The structure of any cells and nets. Without `modules`, the groups are clusters. */
export function structureOf(wired: Hypergraph, modules: ModuleGroups | null = null): Structure {
  const graph = { ...wired, vertexWeights: wired.vertexWeights.map(() => 1) };
  const groups = modules ?? groupByConnectivity(graph);
  const ring = ringOrder(contract(graph, groups));
  const placeOnRing = new Uint16Array(groups.count);
  for (const [place, group] of ring.entries()) placeOnRing[group] = place;
  return {
    groupOf: Uint16Array.from(groups.clusterOf, (group) => placeOnRing[group]),
    groupCount: groups.count,
    modulePaths: modules && ring.map((group) => modules.paths[group]),
    pins: graph.pins,
  };
}

/** The instances at the shallowest depth where none is too large, or null if there is no such depth. */
function groupByModule({ paths, ofCell }: Modules): ModuleGroups | null {
  const sizes = new Int32Array(paths.length);
  for (const module of ofCell) sizes[module]++;
  const steps = paths.map((path) => path.split("/"));
  const deepest = steps.reduce((most, { length }) => Math.max(most, length), 0);
  for (let depth = 1; depth <= deepest; depth++) {
    const owners = steps.map((path) => path.slice(0, depth).join("/"));
    const cellsIn = new Map<string, number>();
    for (const [module, owner] of owners.entries()) {
      if (sizes[module] > 0) cellsIn.set(owner, (cellsIn.get(owner) ?? 0) + sizes[module]);
    }
    if (cellsIn.size === 0 || cellsIn.size > MOST_MODULES) return null;
    if (Math.max(...cellsIn.values()) > LARGEST_MODULE_SHARE * ofCell.length) continue;
    const groupPaths = [...cellsIn.keys()];
    const groupOfModule = owners.map((owner) => groupPaths.indexOf(owner));
    return { clusterOf: ofCell.map((module) => groupOfModule[module]), count: groupPaths.length, paths: groupPaths };
  }
  return null;
}

/** Parts of about equal size with few nets between them. Every vertex must weigh 1. */
function groupByConnectivity(graph: Hypergraph): Clustering {
  const cellCount = graph.vertexWeights.length;
  const count = Math.min(CLUSTER_COUNT, Math.floor(cellCount / LEAST_CELLS_A_CLUSTER));
  if (count < 2) return { clusterOf: new Int32Array(cellCount), count: 1 };

  // Coarsen, keeping each cell's vertex, until the graph is small or stops shrinking.
  const random = new Random(1);
  const limits = { maxWeight: Math.ceil((4 * cellCount) / COARSE_VERTICES), minCount: COARSE_VERTICES };
  let vertexOf = new Int32Array(cellCount).map((_, cell) => cell);
  let coarse = graph;
  while (coarse.vertexWeights.length > COARSE_VERTICES) {
    const clustering = cluster(coarse, limits, random);
    if (clustering.count > 0.95 * coarse.vertexWeights.length) break;
    vertexOf = vertexOf.map((vertex) => clustering.clusterOf[vertex]);
    coarse = contract(coarse, clustering);
  }

  const { parts } = partition(coarse, { parts: count, imbalance: 15, effort: "fast" });
  return { clusterOf: vertexOf.map((vertex) => parts[vertex]), count };
}

/**
 * The vertices in an order round a ring that keeps nets short. Pairs change places for as long as that helps, at
 * O(vertices³) a round.
 */
function ringOrder({ vertexWeights, netWeights, pins }: Hypergraph): number[] {
  const count = vertexWeights.length;
  const shared = new Float64Array(count * count);
  for (let net = 0; net < netWeights.length; net++) {
    const members = pins.items.subarray(pins.start[net], pins.start[net + 1]);
    const weight = netWeights[net] / (members.length - 1);
    for (const a of members) for (const b of members) if (a !== b) shared[a * count + b] += weight;
  }

  const apart = (a: number, b: number): number => Math.min(Math.abs(a - b), count - Math.abs(a - b));
  const ring = Array.from({ length: count }, (_, vertex) => vertex);
  const gainOfSwap = (a: number, b: number): number => {
    let gain = 0;
    for (let other = 0; other < count; other++) {
      if (other === a || other === b) continue;
      const pull = shared[ring[a] * count + ring[other]] - shared[ring[b] * count + ring[other]];
      gain += pull * (apart(a, other) - apart(b, other));
    }
    return gain;
  };
  for (let round = 0, improved = true; improved && round < 8; round++) {
    improved = false;
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        if (gainOfSwap(a, b) <= 1e-9) continue;
        [ring[a], ring[b]] = [ring[b], ring[a]];
        improved = true;
      }
    }
  }
  return ring;
}
