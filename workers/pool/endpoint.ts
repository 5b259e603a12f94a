// What the endpoints of the workers have in common.
import type * as z from "zod";
import { OptionError } from "../../src/engine/diagnostics.ts";
import { finishAsync, type Job, type MayWait } from "../../src/engine/jobs/job.ts";
import { describeOptions } from "../../src/engine/options.ts";
import type { Refusal, StageProgress } from "../engine/protocol.ts";
import { diagnosticOf } from "../engine/source-files.ts";

/** The least time between two reports of progress to the page. */
export const PROGRESS_MS = 80;

/** Runs a job to its end, and tells `listener` of its progress no more often than the page can show it. */
export function drive<Result>(
  job: Job<StageProgress & MayWait, Result>,
  listener: (progress: StageProgress) => void,
): Promise<Result> {
  let due = 0;
  return finishAsync(job, ({ stage, fraction }) => {
    if (performance.now() < due) return;
    due = performance.now() + PROGRESS_MS;
    listener({ stage, fraction });
  });
}

/**
 * Turns whatever `work` throws into a refusal, since Comlink would drop an error's fields. An option of the schema
 * `form` is named as the page's form labels it.
 */
export async function attempt<Result>(
  work: () => Result | Promise<Result>,
  form?: z.ZodObject,
): Promise<Result | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (!form || !(error instanceof OptionError)) return { error: diagnosticOf(error) };
    const label = describeOptions(form).find(({ key }) => key === error.option)?.label;
    return { error: { ...diagnosticOf(error), message: `${label ?? error.option} ${error.problem}` } };
  }
}

/** A value, or why there is none. */
export type Answer<Value> = { readonly value: Value } | Refusal;

/** As `attempt`, for a value that cannot itself be told from a refusal, such as null or text. */
export function answer<Value>(work: () => Value | Promise<Value>): Promise<Answer<Value>> {
  return attempt(async () => ({ value: await work() }));
}
