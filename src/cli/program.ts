import { existsSync } from "node:fs";
import { Command } from "commander";
import { description, version } from "../../package.json";
import { type CommandName, GUIDES } from "./help/guides.ts";
import { addHelp, formatExamples } from "./help/help.ts";
import { reportFailure } from "./output/failure.ts";

const COMMANDS: Record<CommandName, () => Promise<{ register(program: Command): void }>> = {
  serve: () => import("./commands/serve.ts"),
  stats: () => import("./commands/stats.ts"),
  convert: () => import("./commands/convert.ts"),
  place: () => import("./commands/place.ts"),
  rows: () => import("./commands/rows.ts"),
  score: () => import("./commands/score.ts"),
  sweep: () => import("./commands/sweep.ts"),
  rerun: () => import("./commands/rerun.ts"),
  compare: () => import("./commands/compare.ts"),
  partition: () => import("./commands/partition.ts"),
  timing: () => import("./commands/timing.ts"),
  retime: () => import("./commands/retime.ts"),
  route: () => import("./commands/route.ts"),
  flow: () => import("./commands/flow.ts"),
  yield: () => import("./commands/yield.ts"),
  thermal: () => import("./commands/thermal.ts"),
  "compare-stacks": () => import("./commands/compare-stacks.ts"),
  pipeline: () => import("./commands/pipeline.ts"),
  explain: () => import("./commands/explain.ts"),
  dsp: () => import("./commands/dsp.ts"),
  exercise: () => import("./commands/exercise.ts"),
  grade: () => import("./commands/grade.ts"),
  sample: () => import("./commands/sample.ts"),
};

const FIRST_STEPS = {
  "sample processor --size 8 --out cpu.blif": "Write a circuit to try.",
  "place cpu.blif --out cpu.run.json": "Place it on a stack of dies.",
  "cpu.run.json": "Open the run in the app.",
};

function isCommand(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}

/** With nothing, a file or one of its flags in place of a command, `serve` is meant. Anything else may be a misspelling. */
function withCommand(words: string[]): string[] {
  const [first = "."] = words;
  const serves = !isCommand(first) && (/[./\\]|^--(port|no-open)/.test(first) || existsSync(first));
  return serves ? ["serve", ...words] : words;
}

/** The program with the commands `names`, or with all of them. */
export async function createProgram(names = Object.keys(GUIDES).filter(isCommand)): Promise<Command> {
  const program = new Command("diestack")
    .description(description)
    .version(version, undefined, "Print the version.")
    .helpOption(undefined, "Show this help.")
    .commandsGroup("Help:")
    .helpCommand("help [command]", "Show a command's examples and main flags")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("before", formatExamples(FIRST_STEPS))
    .addHelpText("after", "\ndiestack COMMAND --help is a screenful, and --help-all has every flag.")
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const name of names) {
    (await COMMANDS[name]()).register(program);
    addHelp(program.commands[program.commands.length - 1], GUIDES[name]);
  }
  return program;
}

/** Runs the command that the words after `diestack` name, and sets the exit code. */
export async function runProgram(given: string[]): Promise<void> {
  // A reader that has seen enough, such as `head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  }

  try {
    // Loading only the command that was named keeps start-up short; help and spelling suggestions need them all.
    const words = withCommand(given);
    const [first] = words;
    const asksVersion = ["--version", "-V"].includes(first);
    const program = await createProgram(isCommand(first) ? [first] : asksVersion ? [] : undefined);
    await program.parseAsync(words, { from: "user" });
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
