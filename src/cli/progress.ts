import { finish, type Job } from "../engine/jobs/job.ts";

interface Progress {
  readonly fraction: number;
  readonly stage: string;
}

type Output = Pick<NodeJS.WriteStream, "isTTY" | "columns" | "write">;

const BAR_WIDTH = 24;
const ERASE_LINE = "\r\u001b[K";

/** Runs a job to its end. A terminal shows a bar, which is erased afterwards; a log gets a line for each fifth. */
export function finishWithProgress<Result>(job: Job<Progress, Result>, output: Output = process.stderr): Result {
  const percentStep = output.isTTY ? 1 : 20;
  let shownPercent = -1;
  try {
    return finish(job, ({ fraction, stage }) => {
      const percent = Math.floor((100 * fraction) / percentStep) * percentStep;
      if (percent === shownPercent) return;
      shownPercent = percent;
      const text = `${String(percent).padStart(3)}% ${stage}`;
      const bar = "█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      // A line that wrapped could not be erased. A terminal of unknown width reports 0 columns.
      output.write(output.isTTY ? ERASE_LINE + `${bar} ${text}`.slice(0, (output.columns || 80) - 1) : `${text}\n`);
    });
  } finally {
    if (output.isTTY) output.write(ERASE_LINE);
  }
}
