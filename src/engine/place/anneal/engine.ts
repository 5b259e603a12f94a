import type { Job } from "../../jobs/job.ts";
import { Random } from "../../numeric/random.ts";
import { slotCount } from "../grid.ts";
import type { Effort, PlacementProgress } from "../method.ts";
import { type AnnealModel, type Candidate, runPass } from "./passes.ts";
import { planRounds, T } from "./plan.ts";

export function* annealPlacement(model: AnnealModel, effort: Effort, seed: number): Job<PlacementProgress, Uint16Array> {
  const { grid, graph } = model;
  const slots = new Uint16Array(graph.vertexWeights.length);
  if (slotCount(grid) === 1 || slots.length === 0) return slots;
  const random = new Random(seed);
  const rounds = planRounds(model, effort);
  let candidates: Candidate[] = [{ block: [grid.x, grid.y, grid.z], slots, prices: new Float64Array(1), cost: 0 }];
  for (const [index, { stage, passCount, parentCount, ...round }] of rounds.entries()) {
    const children: Candidate[] = [];
    for (let pass = 0; pass < passCount; pass++) {
      const at = pass % Math.min(parentCount, candidates.length);
      const parent = candidates[at];
      const mate = T.mate && parent.block.join() === round.block.join() ? candidates[(at + 1 + random.below(candidates.length - 1)) % candidates.length] : undefined;
      const job = runPass(model, { ...round, parent, mate, seed: random.bits() });
      for (;;) {
        const step = job.next();
        if (step.done) { children.push(step.value); break; }
        yield { ...step.value, stage, fraction: (index + pass / passCount) / rounds.length };
      }
    }
    candidates = children.toSorted((a, b) => a.cost - b.cost);
  }
  return candidates[0].slots;
}
