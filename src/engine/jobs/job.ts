/**
 * A long computation. It yields progress between short pieces of work, so whoever drives it can draw, pause or stop.
 * The live view, the terminal's progress bar and the plain library call all drive the same job.
 */
export type Job<Progress, Result> = Generator<Progress, Result, unknown>;

/**
 * What a driver may hand to a job as it resumes it. Work that cannot yield, such as a user's plain function, reports its
 * progress by calling this.
 */
export type Listener<Progress> = ((progress: Progress) => void) | undefined;

/** Runs a job to its end on this thread. */
export function finish<Progress, Result>(
  job: Job<Progress, Result>,
  onProgress?: (progress: Progress) => void,
): Result {
  for (;;) {
    const step = job.next(onProgress);
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** Progress from a job that was given a pool. */
export interface MayWait {
  /** The job must not be resumed before this settles, or it would never hear from its workers. */
  readonly waitingFor?: Promise<void>;
}

/** Runs a job to its end, waiting where it asks to. If `onProgress` throws, the job is stopped and its workers freed. */
export async function finishAsync<Progress extends MayWait, Result>(
  job: Job<Progress, Result>,
  onProgress?: (progress: Progress) => void,
): Promise<Result> {
  try {
    for (;;) {
      const step = job.next(onProgress);
      if (step.done) return step.value;
      onProgress?.(step.value);
      await step.value.waitingFor;
    }
  } finally {
    job.return(undefined as Result);
  }
}

/** The same job, with its progress reworded. */
export function* mapProgress<From, To, Result>(
  job: Job<From, Result>,
  change: (progress: From) => To,
): Job<To, Result> {
  let listener: Listener<To>;
  const relay = (progress: From): void => {
    const changed = change(progress);
    listener?.(changed);
  };
  try {
    for (;;) {
      const step = job.next(relay);
      if (step.done) return step.value;
      listener = (yield change(step.value)) as Listener<To>;
    }
  } finally {
    job.return(undefined as Result);
  }
}
