import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = process.env.DIESTACK_CLI ?? fileURLToPath(new URL("../dist/node/cli.js", import.meta.url));
const PROBE = new URL("usage-probe.js", import.meta.url).href;

/** What a whole process took, from start-up and reading to the last metric, with its threads. */
export interface Usage {
  readonly wallSeconds: number;
  readonly cpuSeconds: number;
  readonly peakMib: number;
}

export type Outcome = { readonly report: Record<string, unknown>; readonly usage: Usage } | { readonly error: string };

/** Runs the built command line with `--json`, in a process of its own. */
export function measure(words: readonly string[], timeoutSeconds: number): Outcome {
  const started = performance.now();
  const run = spawnSync(process.execPath, ["--import", PROBE, CLI, ...words, "--json"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: Math.ceil(1000 * timeoutSeconds),
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  });
  const wallSeconds = (performance.now() - started) / 1000;
  if (run.error)
    return { error: wallSeconds >= timeoutSeconds ? `stopped after ${timeoutSeconds} s` : run.error.message };
  if (run.status !== 0) return { error: reason(run.stderr) ?? `ended by ${run.signal ?? `exit code ${run.status}`}` };
  const probed = JSON.parse(run.output[3] ?? "") as Omit<Usage, "wallSeconds">;
  return { report: JSON.parse(run.stdout) as Record<string, unknown>, usage: { wallSeconds, ...probed } };
}

/** A diagnostic is on the first line, while a crash names its error after quoting the source. */
function reason(stderr: string): string | undefined {
  return (/^(\w*Error\b|FATAL ERROR).*/m.exec(stderr) ?? /.+/.exec(stderr))?.[0];
}
