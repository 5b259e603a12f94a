import { expect, test } from "vitest";
import { type CommandName, GUIDES } from "../../../src/cli/help/guides.ts";
import { createProgram } from "../../../src/cli/program.ts";

const names = Object.keys(GUIDES) as CommandName[];

// Loading the commands is slow, and belongs to no one test.
await createProgram();

/** Parses the words on a terminal of 80 columns, and does none of the command's work. */
async function parse(name: CommandName, words: string) {
  const program = await createProgram([name]);
  const [command] = program.commands;
  let printed = "";
  let ran = false;
  const write = (text: string) => void (printed += text);
  command.configureOutput({ writeOut: write, writeErr: write, getOutHelpWidth: () => 80 });
  command.action(() => void (ran = true));
  await program.parseAsync(words.split(" "), { from: "user" }).catch((error) => {
    if (error.exitCode !== 0) throw error;
  });
  const listed = Array.from(printed.matchAll(/^ {2}(?:-\w, )?(--[\w-]+)(?: <.*?>)? {2}/gm), ([, flag]) => flag);
  return { ran, printed, listed, known: command.options.map(({ long }) => long) };
}

test.each(names)("every example of %s parses", async (name) => {
  for (const words of Object.keys(GUIDES[name].examples)) expect(await parse(name, words)).toMatchObject({ ran: true });
});

test.each(names)("%s --help is a screenful of examples and the main flags", async (name) => {
  const { printed, listed } = await parse(name, `${name} --help`);
  expect(printed).toMatch(/^Examples:\n {2}diestack /);
  expect(listed).toEqual([...GUIDES[name].flags.split(" "), "--help-all"]);
  expect(printed.trimEnd().split("\n").length).toBeLessThanOrEqual(40);
});

test.each(names)("%s --help-all lists every flag once", async (name) => {
  const { ran, listed, known } = await parse(name, `${name} --help-all`);
  expect([ran, listed.length, new Set(listed)]).toEqual([false, known.length + 1, new Set([...known, "--help"])]);
});
