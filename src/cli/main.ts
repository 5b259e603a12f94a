#!/usr/bin/env node
import { Command } from "commander";
import { description, version } from "../../package.json";
import { reportFailure } from "./failure.ts";

const COMMANDS = new Map<string, () => Promise<{ register(program: Command): void }>>([
  ["stats", () => import("./commands/stats.ts")],
  ["convert", () => import("./commands/convert.ts")],
  ["place", () => import("./commands/place.ts")],
  ["sweep", () => import("./commands/sweep.ts")],
  ["rerun", () => import("./commands/rerun.ts")],
  ["compare", () => import("./commands/compare.ts")],
  ["partition", () => import("./commands/partition.ts")],
  ["timing", () => import("./commands/timing.ts")],
  ["retime", () => import("./commands/retime.ts")],
  ["route", () => import("./commands/route.ts")],
  ["yield", () => import("./commands/yield.ts")],
  ["thermal", () => import("./commands/thermal.ts")],
  ["explain", () => import("./commands/explain.ts")],
  ["exercise", () => import("./commands/exercise.ts")],
  ["grade", () => import("./commands/grade.ts")],
  ["sample", () => import("./commands/sample.ts")],
]);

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
  const named = COMMANDS.get(process.argv[2]);
  for (const load of named ? [named] : COMMANDS.values()) (await load()).register(program);
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
