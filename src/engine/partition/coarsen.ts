import { cluster, type Clustering, labelClusters } from "../hypergraph/cluster.ts";
import { contract } from "../hypergraph/contract.ts";
import type { Job } from "../jobs/job.ts";
import type { Random } from "../numeric/random.ts";
import { sum } from "../numeric/sum.ts";
import { FREE, type Problem } from "./problem.ts";

/** A coarser copy of a problem. */
export interface Level {
  readonly problem: Problem;
  readonly finer: Problem;
  /** Of the finer problem's vertices. */
  readonly clustering: Clustering;
}

/** A level keeps at least this share of the vertices, and coarsening stops when it cannot get under the second. */
const LEAST_SHARE = 0.4;
const STALLED_SHARE = 0.95;

/** Ever coarser levels, down to about `targetCount` free vertices. No cluster spans two of `groups`. */
export function* coarsen(
  finest: Problem,
  targetCount: number,
  random: Random,
  groups?: Int32Array,
): Job<void, Level[]> {
  const levels: Level[] = [];
  const total = sum(finest.graph.vertexWeights);
  const maxWeight = (2 * total) / targetCount;
  let finer = finest;
  let labels = Int32Array.from(finest.fixed, (side, vertex) => (side === FREE ? (groups?.[vertex] ?? 0) : -1 - side));
  for (;;) {
    const count = labels.length;
    const freeCount = finer.fixed.reduce((free, side) => free + (side === FREE ? 1 : 0), 0);
    if (freeCount <= targetCount) return levels;
    const minCount = count - freeCount * (1 - LEAST_SHARE);
    const clustering = cluster(finer.graph, { maxWeight, minCount, groups: labels }, random);
    if (count - clustering.count < freeCount * (1 - STALLED_SHARE)) return levels;
    labels = labelClusters(labels, clustering);
    const graph = contract(finer.graph, clustering);
    // Clusters cannot meet limits that are finer than they are, and trying to would spoil the cut.
    const slack = finest.maxWeights[0] + finest.maxWeights[1] - total;
    const easing = Math.max(0, total / clustering.count - slack / 2);
    const problem: Problem = {
      graph,
      fixed: Int8Array.from(labels, (label) => (label < 0 ? -1 - label : FREE)),
      maxWeights: [finest.maxWeights[0] + easing, finest.maxWeights[1] + easing],
    };
    levels.push({ problem, finer, clustering });
    finer = problem;
    yield;
  }
}

/** Gives each vertex its cluster's side. */
export function project(sides: Uint8Array, { clusterOf }: Clustering): Uint8Array {
  const finer = new Uint8Array(clusterOf.length);
  for (let vertex = 0; vertex < finer.length; vertex++) finer[vertex] = sides[clusterOf[vertex]];
  return finer;
}
