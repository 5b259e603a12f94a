import { type Job, mapProgress, type MayWait } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import type { Random } from "../numeric/random.ts";
import { sum } from "../numeric/sum.ts";
import type { Request } from "./balance.ts";
import { FREE } from "./problem.ts";
import { type Plan, searchBisection } from "./search.ts";
import { subgraphsOf } from "./subgraph.ts";

/** How many times `partCount` parts must be halved. */
function depthOf(partCount: number): number {
  return 32 - Math.clz32(partCount - 1);
}

/** Each vertex's part. Heavy vertices can leave parts out of balance. */
export function* bisectRecursively(
  request: Request,
  plan: Plan,
  random: Random,
  pool?: TaskPool,
): Job<{ fraction: number } & MayWait, Int32Array> {
  const parts = new Int32Array(request.fixed.length);
  const subgraph = subgraphsOf(request.graph);
  const work = parts.length * depthOf(request.partCount);
  let done = 0;
  const pending = [{ vertices: parts.map((_, vertex) => vertex), first: 0, count: request.partCount }];
  for (const { vertices, first, count } of pending) {
    if (count === 1 || vertices.length === 0) {
      for (const vertex of vertices) parts[vertex] = first;
      continue;
    }
    const counts = [count >> 1, count - (count >> 1)];
    const middle = first + counts[0];
    const graph = vertices.length === parts.length ? request.graph : subgraph(vertices);
    const fixed = new Int8Array(vertices.length);
    const fixedWeights = [0, 0];
    vertices.forEach((vertex, index) => {
      const part = request.fixed[vertex];
      fixed[index] = part === FREE ? FREE : part < middle ? 0 : 1;
      if (part !== FREE) fixedWeights[fixed[index]] += graph.vertexWeights[index];
    });
    const total = sum(graph.vertexWeights);
    const limit = (side: number): number =>
      Math.max(fixedWeights[side], sideLimit(request, total, counts[side], counts[1 - side]));
    const search = searchBisection({ graph, fixed, maxWeights: [limit(0), limit(1)] }, plan, random, pool);
    const { sides } = yield* mapProgress(search, (progress) => ({
      ...progress,
      fraction: (done + progress.fraction * vertices.length) / work,
    }));
    done += vertices.length;
    pending.push(
      { vertices: vertices.filter((_, index) => sides[index] === 0), first, count: counts[0] },
      { vertices: vertices.filter((_, index) => sides[index] === 1), first: middle, count: counts[1] },
    );
  }
  return parts;
}

/** The most that the side which is to hold `own` parts may weigh, leaving later cuts an equal share of the leeway. */
export function sideLimit(request: Request, total: number, own: number, others: number): number {
  const even = (total * own) / (own + others);
  const most = Math.min(own * request.maxWeight, total - others * request.minWeight);
  const limit = even + Math.max(0, most - even) / depthOf(own + others);
  return request.wholeWeights ? Math.max(Math.floor(limit), Math.ceil(even)) : limit;
}
