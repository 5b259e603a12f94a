// Every command has two helps. `--help` is a screenful, and `--help-all` has every flag under its subject.
import { type Command, Option } from "commander";
import type { Guide } from "./guides.ts";

/** The headings of flags that many commands share. A flag without a heading is the command's own, and comes first. */
export const SUBJECTS = {
  own: "Options:",
  reading: "Reading a circuit:",
  placement: "Placement on slots:",
  exports: "Exports:",
  general: "General:",
};

function wantsAll(command: Command): boolean {
  return command.getOptionValue("helpAll") === true;
}

/** Adds text to the end of a command's `--help-all` only. */
export function addFullHelpText(command: Command, text: string): void {
  command.addHelpText("after", () => (wantsAll(command) ? text : ""));
}

/** The text that leads a help: each command line, with what it does beneath. */
export function formatExamples(examples: Guide["examples"]): string {
  const lines = Object.entries(examples).map(([words, effect]) => `  diestack ${words}\n      ${effect}\n`);
  return `Examples:\n${lines.join("")}`;
}

/** The flags of single methods are many and seldom needed, so they come last. */
function rank(heading: string): number {
  if (heading.startsWith("For --method")) return 2;
  if (heading === SUBJECTS.exports || heading === SUBJECTS.general) return 1;
  return heading === SUBJECTS.own ? -1 : 0;
}

function bySubject<Item>(items: readonly Item[], headingOf: (item: Item) => string): Map<string, Item[]> {
  const headings = [...new Set(items.map(headingOf))].toSorted((one, other) => rank(one) - rank(other));
  return new Map(headings.map((heading) => [heading, items.filter((item) => headingOf(item) === heading)]));
}

/** Gives both helps to a command that has its flags. A flag added later is of a user's own method, and is in both. */
export function addHelp(command: Command, { group, summary, examples, flags }: Guide): void {
  const helpAll = new Option("--help-all", "Show every flag, by subject.").helpGroup(SUBJECTS.general);
  const help = new Option("-h, --help", "Show examples and the main flags.").helpGroup(SUBJECTS.general);
  command.helpGroup(group).summary(summary).addOption(helpAll).addHelpOption(help);
  command.on("option:help-all", () => command.help());

  const builtIn = command.options.length;
  const mainFlags = (): Option[] => [
    ...flags.split(" ").flatMap((flag) => command.options.filter(({ long }) => long === flag)),
    ...command.options.slice(builtIn),
    helpAll,
  ];
  command.addHelpText("before", formatExamples(examples)).configureHelp({
    visibleOptions: () => (wantsAll(command) ? [...command.options, help] : mainFlags()),
    groupItems: (_all, shown, headingOf) => bySubject(shown, wantsAll(command) ? headingOf : () => SUBJECTS.own),
  });
}
