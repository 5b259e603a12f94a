/** A job whose steps may wait for other workers. */
export type Steps<Progress, Result> = Iterator<Progress, Result> | AsyncIterator<Progress, Result>;

export interface JobWatcher<Progress> {
  /** Called after every step, before the job goes on. `workMs` counts only time spent inside the job. */
  onProgress(progress: Progress, workMs: number): void;
  /** Called whenever the job comes to rest, with its latest progress. */
  onPause(progress: Progress, workMs: number): void;
}

/** How long the worker may go without hearing its messages. */
const SLICE_MS = 8;

/** Lets waiting messages in. A timer would be clamped to 4 ms, and to far more in a background tab. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener("message", () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}

/** Runs a job in short slices, so that it can be paused, resumed and cancelled by message. */
export class JobDriver<Progress> {
  private state: "running" | "paused" | "cancelled" = "running";
  private wake: (() => void) | null = null;

  /** Resolves with the job's result, or with null if it was cancelled. */
  async run<Result>(
    job: Steps<Progress, Result>,
    watcher: JobWatcher<Progress>,
  ): Promise<{ result: Result; workMs: number } | null> {
    let workMs = 0;
    let sliceStart = performance.now();
    while (this.state !== "cancelled") {
      const stepStart = performance.now();
      const step = await job.next();
      workMs += performance.now() - stepStart;
      if (step.done) return { result: step.value, workMs };
      watcher.onProgress(step.value, workMs);
      if (performance.now() - sliceStart >= SLICE_MS) {
        await nextTask();
        sliceStart = performance.now();
      }
      if (this.state === "paused") {
        const woken = new Promise<void>((resolve) => (this.wake = resolve));
        watcher.onPause(step.value, workMs);
        await woken;
      }
    }
    await job.return?.();
    return null;
  }

  pause(): void {
    if (this.state === "running") this.state = "paused";
  }

  resume(): void {
    if (this.state === "paused") this.state = "running";
    this.wake?.();
  }

  cancel(): void {
    this.state = "cancelled";
    this.wake?.();
  }
}
