import type { Job, MayWait } from "../../src/engine/jobs/job.ts";
import { JobDriver } from "../pool/job-driver.ts";
import { FramePacer } from "./frame-pacer.ts";
import type { RunStatus } from "./protocol.ts";

/** A job that obeys the player's commands, and reports some of its steps as frames. */
export abstract class PlayedRun<Progress extends MayWait & { readonly fraction: number }> {
  private readonly driver = new JobDriver<Progress>();
  private readonly pacer = new FramePacer();
  private stepsOwed = 0;
  /** The part of the work at which to pause. */
  private stopAt = Infinity;
  private fraction = 0;
  private justReported = false;
  /** Once this is set, the run cannot be resumed. */
  protected over = false;

  pause(): void {
    this.stepsOwed = 0;
    this.driver.pause();
  }

  resume(): void {
    if (this.over) return;
    this.stepsOwed = 0;
    this.stopAt = Infinity;
    this.reportStatus("running");
    this.driver.resume();
  }

  /** Goes on until there is something new to see, then pauses. */
  step(): void {
    this.stepsOwed++;
    this.driver.resume();
  }

  /** Goes on to the next tenth of the work, then pauses. Stepping is too slow for a method that makes hundreds of cuts. */
  skip(): void {
    this.resume();
    this.stopAt = (Math.floor(10 * this.fraction) + 1) / 10;
  }

  cancel(): void {
    this.driver.cancel();
  }

  protected abstract reportStatus(status: RunStatus): void;

  protected abstract reportFrame(progress: Progress, workMs: number, status: RunStatus): void;

  /** Drives the job. Resolves with its result, or with null if it was cancelled. */
  protected play<Result>(job: Job<Progress, Result>): Promise<{ result: Result; workMs: number } | null> {
    return this.driver.run(job, {
      onProgress: (progress, workMs) => this.onProgress(progress, workMs),
      onPause: (progress, workMs) => {
        if (!this.justReported) this.takeFrame(progress, workMs);
        this.reportStatus("paused");
      },
    });
  }

  /** Whether a step of the job is worth a frame. While the user is `stepping`, its cost does not count. */
  protected deservesFrame({ fraction }: Progress, workMs: number, stepping: boolean): boolean {
    return (stepping || this.pacer.canAfford(fraction, workMs)) && this.pacer.hasNews(fraction, workMs);
  }

  private onProgress(progress: Progress, workMs: number): void {
    this.fraction = progress.fraction;
    if (progress.fraction >= this.stopAt) {
      this.stopAt = Infinity;
      this.driver.pause();
    }
    this.justReported = this.deservesFrame(progress, workMs, this.stepsOwed > 0);
    if (!this.justReported) return;
    this.takeFrame(progress, workMs);
    if (this.stepsOwed === 0) return;
    this.stepsOwed--;
    if (this.stepsOwed === 0) this.driver.pause();
  }

  private takeFrame(progress: Progress, workMs: number): void {
    const started = performance.now();
    this.reportFrame(progress, workMs, this.stepsOwed > 0 ? "paused" : "running");
    this.pacer.record(progress.fraction, workMs, performance.now() - started);
  }
}
