import { existsSync } from "node:fs";
import { Command } from "commander";
import { description, version } from "../../package.json";
import { reportFailure } from "./output/failure.ts";

const COMMANDS = new Map<string, () => Promise<{ register(program: Command): void }>>([
  ["serve", () => import("./commands/serve.ts")],
  ["stats", () => import("./commands/stats.ts")],
  ["convert", () => import("./commands/convert.ts")],
  ["place", () => import("./commands/place.ts")],
  ["rows", () => import("./commands/rows.ts")],
  ["score", () => import("./commands/score.ts")],
  ["sweep", () => import("./commands/sweep.ts")],
  ["rerun", () => import("./commands/rerun.ts")],
  ["compare", () => import("./commands/compare.ts")],
  ["partition", () => import("./commands/partition.ts")],
  ["timing", () => import("./commands/timing.ts")],
  ["retime", () => import("./commands/retime.ts")],
  ["route", () => import("./commands/route.ts")],
  ["flow", () => import("./commands/flow.ts")],
  ["yield", () => import("./commands/yield.ts")],
  ["thermal", () => import("./commands/thermal.ts")],
  ["compare-stacks", () => import("./commands/compare-stacks.ts")],
  ["pipeline", () => import("./commands/pipeline.ts")],
  ["explain", () => import("./commands/explain.ts")],
  ["dsp", () => import("./commands/dsp.ts")],
  ["exercise", () => import("./commands/exercise.ts")],
  ["grade", () => import("./commands/grade.ts")],
  ["sample", () => import("./commands/sample.ts")],
]);

/** With nothing, a file or one of its flags in place of a command, `serve` is meant. Anything else may be a misspelling. */
function withCommand(words: string[]): string[] {
  const [first = "."] = words;
  const serves = !COMMANDS.has(first) && (/[./\\]|^--(port|no-open)/.test(first) || existsSync(first));
  return serves ? ["serve", ...words] : words;
}

/** Runs the command that the words after `diestack` name, and sets the exit code. */
export async function runProgram(given: string[]): Promise<void> {
  const program = new Command("diestack")
    .description(description)
    .version(version)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();

  // A reader that has seen enough, such as `head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }

  try {
    // Loading only the command that was named keeps start-up short; help and spelling suggestions need them all.
    const words = withCommand(given);
    const named = COMMANDS.get(words[0]);
    const asksVersion = ["--version", "-V"].includes(words[0]);
    const needed = named ? [named] : asksVersion ? [] : COMMANDS.values();
    for (const load of needed) (await load()).register(program);
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
