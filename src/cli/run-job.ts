import type { Command } from "commander";
import { poolSchema, withPool } from "../../workers/pool/node-pool.ts";
import { finishAsync, type Job, type MayWait } from "../engine/jobs/job.ts";
import type { TaskPool } from "../engine/jobs/task.ts";
import { describeOptions } from "../engine/options.ts";
import { addFlags, type Flags, givenValues } from "./flags/flags.ts";
import { withProgress } from "./output/progress.ts";
import { SUBJECTS } from "./help/help.ts";

/** Adds `--workers`, which `runJob` reads. */
export function addWorkersFlag(command: Command): Command {
  addFlags(command, SUBJECTS.general, describeOptions(poolSchema));
  return command;
}

/** Runs a job on as many cores as the flags allow, showing its progress. */
export function runJob<Result>(
  flags: Flags & { readonly quiet?: boolean },
  start: (pool: TaskPool) => Job<MayWait & { fraction: number; stage: string }, Result>,
): Promise<Result> {
  return withProgress(flags.quiet, (show) =>
    withPool((pool) => finishAsync(start(pool), show), givenValues(flags, describeOptions(poolSchema))),
  );
}
