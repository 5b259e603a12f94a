import { finishAsync, type Job, type MayWait } from "../../engine/jobs/job.ts";

interface Progress {
  /** Null when there is no telling how much is left. */
  readonly fraction: number | null;
  readonly stage: string;
}

type Output = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

const BAR_WIDTH = 24;
const ERASE_LINE = "\r\u001b[K";

/** A terminal shows a bar, which is erased afterwards; a log gets a line for each fifth. */
class ProgressLine {
  private readonly output: Output;
  private shown: number | string | null = null;

  constructor(output: Output = process.stderr) {
    this.output = output;
  }

  show({ fraction, stage }: Progress): void {
    const { output } = this;
    const percentStep = output.isTTY ? 1 : 20;
    const percent = fraction === null ? null : Math.floor((100 * fraction) / percentStep) * percentStep;
    if ((percent ?? stage) === this.shown) return;
    this.shown = percent ?? stage;
    const text = percent === null ? stage : `${String(percent).padStart(3)}% ${stage}`;
    const bar = fraction === null ? "" : `${"█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░")} `;
    // A line that wrapped could not be erased. A terminal of unknown width reports 0 columns.
    output.write(output.isTTY ? ERASE_LINE + (bar + text).slice(0, (output.columns || 80) - 1) : `${text}\n`);
  }

  /** A log keeps its lines, so its last one says that the work came to an end. */
  finish(): void {
    if (!this.output.isTTY && typeof this.shown === "number") this.show({ fraction: 1, stage: "Done" });
  }

  erase(): void {
    if (this.output.isTTY && this.shown !== null) this.output.write(ERASE_LINE);
  }
}

/** Lends `work` a way to show its progress, unless `quiet`, and erases the bar afterwards. */
export async function withProgress<Result>(
  quiet: boolean | undefined,
  work: (show: (progress: Progress) => void) => Promise<Result>,
  output?: Output,
): Promise<Result> {
  const line = new ProgressLine(output);
  try {
    const result = await work((progress) => (quiet ? undefined : line.show(progress)));
    line.finish();
    return result;
  } finally {
    line.erase();
  }
}

/** Runs a job on this thread alone, showing its progress. */
export function runHere<Result>(flags: { quiet?: boolean }, job: Job<Progress & MayWait, Result>): Promise<Result> {
  return withProgress(flags.quiet, (show) => finishAsync(job, show));
}
