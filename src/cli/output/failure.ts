import { CommanderError } from "commander";
import { InputError, OptionError } from "../../engine/diagnostics.ts";
import { flagName } from "../../engine/options.ts";
import { printDiagnostic } from "./output.ts";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

/** Where in the user's own modules an error was thrown: the lines of its stack, less those of Node and of Diestack. */
function ownFrames(cause: unknown): string[] {
  const lines = cause instanceof Error ? (cause.stack ?? "").split("\n") : [];
  return lines.filter(
    (line) => /^\s+at \P{Cc}*:\d+:\d+\)?$/u.test(line) && !/[ (]node:|program\.cjs|[/\\]dist[/\\]node[/\\]/.test(line),
  );
}

/** Tells the user what went wrong and returns the exit code. A bug is thrown on, since its stack trace is of use. */
export function reportFailure(error: unknown): number {
  if (error instanceof InputError) {
    printDiagnostic(error.diagnostic);
    for (const frame of ownFrames(error.cause)) process.stderr.write(`${frame}\n`);
    return BAD_INPUT;
  }
  if (error instanceof OptionError) {
    process.stderr.write(`error: ${flagName(error.option)} ${error.problem}\n`);
    return BAD_USAGE;
  }
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  throw error;
}
