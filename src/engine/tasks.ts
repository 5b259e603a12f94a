import { finish } from "./jobs/job.ts";
import type { Task } from "./jobs/task.ts";
import { bisectionAttempt } from "./partition/search.ts";
import { annealPass } from "./place/anneal/passes.ts";
import { annealRegion } from "./rows/detail/anneal-region.ts";
import { spreadAttempt } from "./rows/global/spread.ts";
import { sweepPoint } from "./runs/sweep.ts";
import { chipBatch } from "./timing/statistical/monte-carlo.ts";

/** Every task that a pool's worker may be asked to run. */
const TASKS: readonly Task<unknown, unknown, unknown>[] = [
  bisectionAttempt,
  annealPass,
  sweepPoint,
  chipBatch,
  spreadAttempt,
  annealRegion,
];

export function runTaskByName(name: string, input: unknown): unknown {
  const task = TASKS.find((candidate) => candidate.name === name);
  if (!task) throw new Error(`there is no task ${name}`);
  return finish(task.run(input));
}
