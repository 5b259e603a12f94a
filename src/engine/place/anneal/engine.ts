import { type Job, mapProgress } from "../../jobs/job.ts";
import { runTasks } from "../../jobs/task.ts";
import { Random } from "../../numeric/random.ts";
import { slotCount } from "../grid.ts";
import type { PlacementProblem, PlacementProgress } from "../method.ts";
import { type AnnealModel, annealPass, type Candidate, type Pass } from "./passes.ts";
import { planRounds, type Round } from "./plan.ts";

/**
 * Diestack's own placer: multilevel annealing on ever finer lattices. Each round runs several independent passes from
 * the better half of the candidates so far, and the best candidate of the last round is the placement.
 */
export function* annealPlacement(
  model: AnnealModel,
  { effort, seed, pool }: Pick<PlacementProblem, "effort" | "seed" | "pool">,
): Job<PlacementProgress, Uint16Array> {
  const { grid, graph } = model;
  const slots = new Uint16Array(graph.vertexWeights.length);
  if (slotCount(grid) === 1 || slots.length === 0) return slots;
  const random = new Random(seed);
  const rounds = planRounds(model, effort);
  let candidates: Candidate[] = [{ block: [grid.x, grid.y, grid.z], slots, prices: new Float64Array(1), cost: 0 }];
  for (const [index, round] of rounds.entries()) {
    const passes = breed(model, round, candidates, random);
    const children = yield* mapProgress(runTasks(annealPass, passes, pool), (progress) => ({
      ...progress,
      stage: round.stage,
      fraction: (index + progress.fraction) / rounds.length,
    }));
    candidates = children.toSorted((a, b) => a.cost - b.cost);
  }
  return candidates[0].slots;
}

/** `candidates` are sorted, best first. */
function breed(
  model: AnnealModel,
  { passCount, block, cycles, quench }: Round,
  candidates: Candidate[],
  random: Random,
): Pass[] {
  const parentCount = Math.min(candidates.length, Math.ceil(passCount / 2));
  return Array.from({ length: passCount }, (_, index) => {
    const parent = candidates[index % parentCount];
    const others = candidates.filter((other) => other !== parent && other.block.join() === block.join());
    return { model, block, cycles, quench, parent, mate: others.at(random.below(others.length)), seed: random.bits() };
  });
}
