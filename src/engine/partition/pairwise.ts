import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type Job, mapProgress } from "../jobs/job.ts";
import { row, transpose } from "../numeric/adjacency.ts";
import type { Random } from "../numeric/random.ts";
import { sum } from "../numeric/sum.ts";
import { partWeights, type Request } from "./balance.ts";
import { recombine } from "./multilevel.ts";
import { compareScores, FREE, type Problem } from "./problem.ts";
import { sideLimit } from "./recursive.ts";
import { Split } from "./split.ts";
import { subgraphsOf } from "./subgraph.ts";

/** A part is refined with this many of its neighbours, those it shares the most net weight with. */
const MOST_PARTNERS = 4;

/**
 * Improves `parts` in place, two parts at a time: each pair is a bisection, which gets a V-cycle and flows. A round
 * looks only at pairs with a part that the round before changed.
 */
export function* refinePairs(
  request: Request,
  parts: Int32Array,
  { rounds, flowReach }: { readonly rounds: number; readonly flowReach: number },
  random: Random,
): Job<{ fraction: number }, void> {
  const { graph, partCount } = request;
  const subgraph = subgraphsOf(graph);
  const byPart = transpose({ start: new Int32Array(parts.length + 1).map((_, at) => at), items: parts }, partCount);
  const members = Array.from({ length: partCount }, (_, part) => row(byPart, part));
  const changedIn = new Int32Array(partCount).fill(-1);
  for (let round = 0; round < rounds; round++) {
    const pairs = [...balancingPairs(request, parts), ...neighbouringPairs(graph, parts, partCount)];
    for (const [index, pair] of pairs.entries()) {
      if (pair.every((part) => changedIn[part] < round - 1)) continue;
      const vertices = Int32Array.from([...members[pair[0]], ...members[pair[1]]]).sort();
      const sides = Uint8Array.from(vertices, (vertex) => pair.indexOf(parts[vertex]));
      const joint = subgraph(vertices);
      const limit = sideLimit(request, sum(joint.vertexWeights), 1, 1);
      const problem: Problem = {
        graph: joint,
        fixed: Int8Array.from(vertices, (vertex, at) => (request.fixed[vertex] === FREE ? FREE : sides[at])),
        maxWeights: [limit, limit],
      };
      const before = new Split(problem).load(sides).solution();
      const progress = { fraction: (round + index / pairs.length) / rounds };
      const after = yield* mapProgress(recombine(problem, [before], flowReach, random), () => progress);
      if (compareScores(after, before) >= 0) continue;
      pair.forEach((part, side) => {
        members[part] = vertices.filter((_, at) => after.sides[at] === side);
        for (const vertex of members[part]) parts[vertex] = part;
        changedIn[part] = round;
      });
    }
  }
}

/** The heaviest part with the lightest, and so on inward, while either is outside the limits. */
function balancingPairs({ graph, partCount, minWeight, maxWeight }: Request, parts: Int32Array): number[][] {
  const weights = partWeights(graph, parts, partCount);
  const order = [...weights.keys()].sort((first, second) => weights[first] - weights[second]);
  return order
    .slice(0, partCount >> 1)
    .map((light, rank) => [light, order[partCount - 1 - rank]])
    .filter(([light, heavy]) => weights[light] < minWeight || weights[heavy] > maxWeight);
}

/** Pairs of parts that have cut nets to themselves, the most heavily joined first. */
function neighbouringPairs({ pins, netWeights }: Hypergraph, parts: Int32Array, partCount: number): number[][] {
  const shared = new Map<number, number>();
  for (let net = 0; net < netWeights.length; net++) {
    const spanned: number[] = [];
    for (let pin = pins.start[net]; pin < pins.start[net + 1] && spanned.length < 3; pin++) {
      if (!spanned.includes(parts[pins.items[pin]])) spanned.push(parts[pins.items[pin]]);
    }
    if (spanned.length !== 2) continue;
    const key = Math.min(...spanned) * partCount + Math.max(...spanned);
    shared.set(key, (shared.get(key) ?? 0) + netWeights[net]);
  }
  const partners = new Int32Array(partCount);
  return [...shared]
    .sort((first, second) => second[1] - first[1])
    .map(([key]) => [Math.floor(key / partCount), key % partCount])
    .filter(([first, second]) => Math.min(partners[first]++, partners[second]++) < MOST_PARTNERS);
}
