/**
 * A long computation. It yields progress between short pieces of work, so whoever drives it can draw, pause or stop.
 * The live view, the terminal's progress bar and the plain library call all drive the same job.
 */
export type Job<Progress, Result> = Generator<Progress, Result, unknown>;

/** Runs a job to its end on this thread. */
export function finish<Progress, Result>(
  job: Job<Progress, Result>,
  onProgress?: (progress: Progress) => void,
): Result {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}
