import { type Command, Option } from "commander";
import type * as z from "zod";
import { OptionError } from "../../engine/diagnostics.ts";
import { describeOptions, flagName } from "../../engine/options.ts";
import { addFlags, type Flags, givenValues } from "./flags.ts";
import { formatTable } from "../output/output.ts";
import { addFullHelpText, SUBJECTS } from "../help/help.ts";

interface Method {
  readonly id: string;
  readonly summary: string;
  readonly options: z.ZodObject;
}

/** Adds `--method`, a list of the methods in the help, and every method's own flags. The first is the default. */
export function addMethodFlags(
  command: Command,
  methods: readonly Method[],
  orElse = "",
  heading = SUBJECTS.own,
): void {
  const rows = methods.map(({ id, summary }) => [id, summary]);
  const help = `One of ${methods.map(({ id }) => id).join(", ")}${orElse}. --help-all describes each.`;
  command.addOption(new Option("--method <name>", help).default(methods[0].id).helpGroup(heading));
  addFullHelpText(command, `\nMethods:\n${formatTable(rows, "ll")}`);
  for (const field of methods.flatMap(({ options }) => describeOptions(options))) {
    const owners = methods.filter(({ options }) => field.key in options.shape).map(({ id }) => id);
    addFlags(command, `For --method ${owners.join(", ")}:`, [field]);
  }
  addFullHelpText(command, otherDefaults(methods));
}

/** A shared flag is described by the first method that has it, whose default may not be the others'. */
function otherDefaults(methods: readonly Method[]): string {
  const first = new Map<string, unknown>();
  const differing = new Map<string, string[]>();
  for (const { id, options } of methods) {
    for (const { key, initial, help } of describeOptions(options)) {
      if (!first.has(key)) first.set(key, initial);
      const text = `${flagName(key)} is ${initial} unless given. ${help}`;
      if (first.get(key) !== initial) differing.set(text, [...(differing.get(text) ?? []), id]);
    }
  }
  const sections = new Map<string, string>();
  for (const [text, ids] of differing) {
    const heading = `\nDefaults of --method ${ids.join(", ")}:`;
    sections.set(heading, `${sections.get(heading) ?? heading}\n  ${text}`);
  }
  return [...sections.values()].join("\n");
}

/** The chosen method's own options. One that only other methods have is refused rather than ignored. */
export function methodValues(flags: Flags, chosen: Pick<Method, "id" | "options">, methods: readonly Method[]): Flags {
  const values = givenValues(flags, describeOptions(chosen.options));
  for (const key of Object.keys(flags).filter((given) => !(given in values))) {
    const owners = methods.filter(({ options }) => key in options.shape).map(({ id }) => id);
    if (owners.length > 0) throw new OptionError(key, `is an option of ${owners.join(", ")}, not of ${chosen.id}`);
  }
  return values;
}
