import { InputError } from "../diagnostics.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { finish, type Job, mapProgress, type MayWait } from "../jobs/job.ts";
import type { TaskPool } from "../jobs/task.ts";
import { Random } from "../numeric/random.ts";
import { parseOptions } from "../options.ts";
import { createRequest, formatWeight, isBalanced, partWeights, repackParts } from "./balance.ts";
import { type PartitionOptions, partitionOptionsSchema } from "./options.ts";
import { refinePairs } from "./pairwise.ts";
import { bisectRecursively } from "./recursive.ts";
import type { Plan } from "./search.ts";

/** A division of a hypergraph's vertices into parts. */
export interface Partition {
  /** Each vertex's part, from 0. */
  readonly parts: Int32Array;
  /** The weight of the nets that have vertices in more than one part. */
  readonly cut: number;
  readonly partWeights: Float64Array;
}

/** What a partitioning job is doing, and the share of its work that is done. */
export interface PartitionProgress extends MayWait {
  readonly stage: string;
  readonly fraction: number;
}

const PLANS = {
  fast: { generations: [2], branches: 2, flowReach: [0.05, 0], pairRounds: 1 },
  default: { generations: [4, 2], branches: 2, flowReach: [0, 0.3], pairRounds: 2 },
  high: { generations: [20, 10, 6, 4, 2], branches: 2, flowReach: [0.25, 0.4], pairRounds: 6 },
} satisfies Record<string, Plan & { pairRounds: number }>;

const BALANCING = { rounds: 8, flowReach: 0 };
/** The share of the progress that bisection stands for when pairs are refined after it. */
const BISECTING_SHARE = 0.8;

/** Cuts a hypergraph into balanced parts, with as little net weight between them as it can. */
export function* partitionJob(
  graph: Hypergraph,
  options: PartitionOptions = {},
  pool?: TaskPool,
): Job<PartitionProgress, Partition> {
  const { fixed, ...settings } = options;
  const { parts: partCount, imbalance, effort, seed } = parseOptions(partitionOptionsSchema, settings);
  const request = createRequest(graph, partCount, imbalance, fixed);
  const plan = PLANS[effort];
  const random = new Random(seed);
  const share = partCount > 2 ? BISECTING_SHARE : 1;

  let parts = yield* inStage("Bisecting", 0, share, bisectRecursively(request, plan, random, pool));
  // Each way of restoring the balance costs more cut than the one before.
  for (const keepUpTo of [Infinity, request.maxWeight, request.minWeight, 0]) {
    if (isBalanced(request, parts)) break;
    parts = repackParts(request, parts, keepUpTo);
    yield* inStage("Balancing", share, share, refinePairs(request, parts, BALANCING, random));
  }
  if (!isBalanced(request, parts)) {
    const limits = `${formatWeight(request.minWeight)} to ${formatWeight(request.maxWeight)}`;
    const message = `found no way to pack these vertex weights into ${partCount} parts that each weigh ${limits}`;
    throw new InputError({ code: "cannot-balance", message, hint: "Allow more imbalance, or ask for fewer parts." });
  }
  if (partCount > 2) {
    const work = { rounds: plan.pairRounds, flowReach: plan.flowReach[1] };
    yield* inStage("Refining", share, 1, refinePairs(request, parts, work, random));
  }
  return { parts, cut: cutWeight(graph, parts), partWeights: partWeights(graph, parts, partCount) };
}

/** Partitions a hypergraph in one call. */
export function partition(graph: Hypergraph, options: PartitionOptions = {}): Partition {
  return finish(partitionJob(graph, options));
}

function inStage<Result>(
  stage: string,
  from: number,
  to: number,
  job: Job<{ fraction: number } & MayWait, Result>,
): Job<PartitionProgress, Result> {
  return mapProgress(job, (progress) => ({ ...progress, stage, fraction: from + (to - from) * progress.fraction }));
}

function cutWeight({ pins: { start, items }, netWeights }: Hypergraph, parts: Int32Array): number {
  let cut = 0;
  for (let net = 0; net < netWeights.length; net++) {
    let pin = start[net] + 1;
    while (pin < start[net + 1] && parts[items[pin]] === parts[items[pin - 1]]) pin++;
    if (pin < start[net + 1]) cut += netWeights[net];
  }
  return cut;
}
