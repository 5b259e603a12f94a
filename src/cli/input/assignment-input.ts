// The flags of `diestack exercise` that set tasks on a graph of the user's own.
import { basename } from "node:path";
import { type Command, Option } from "commander";
import {
  type AssignmentSource,
  type AssignmentTask,
  createAssignment,
  offeredTasks,
} from "../../engine/classroom/authoring/assignment.ts";
import type { Lesson, LessonRules } from "../../engine/classroom/lesson.ts";
import { OptionError } from "../../engine/diagnostics.ts";
import { type Flags, parseNumber } from "../flags/flags.ts";
import { printDiagnostic, printJson, printParagraphs } from "../output/output.ts";
import { graphOf, loadTimingInput } from "./timing-input.ts";

/** The flags of `addAssignmentFlags`. */
export interface AssignmentFlags extends LessonRules {
  readonly task?: readonly string[];
  readonly text?: readonly string[];
  readonly title?: string;
  readonly listTasks?: boolean;
}

const KEYS = ["task", "text", "title", "hideHints", "hideAnswers", "listTasks"];

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

/** Adds the flags that make an assignment of a graph. */
export function addAssignmentFlags(command: Command): void {
  const options = [
    new Option(
      "--task <name[=target]>",
      "A task to set, such as path or period=13. Repeat it for more questions.",
    ).argParser(collect),
    new Option("--text <words>", "The question in your own words. Give one for each --task, in order.").argParser(
      collect,
    ),
    new Option("--title <words>", "The assignment's title. (default: the file's name)"),
    new Option("--hide-hints", "Offer students no hints."),
    new Option("--hide-answers", "Show students neither the answer nor whether theirs is right."),
    new Option("--list-tasks", "Print the tasks that suit the graph, and set nothing."),
  ];
  for (const option of options) command.addOption(option.helpGroup("An assignment on your own graph:"));
}

/** The first of those flags that was given, if any. */
export function givenAssignmentFlag(flags: Flags): string | undefined {
  return KEYS.find((key) => flags[key] !== undefined);
}

async function loadGraph(file: string): Promise<AssignmentSource> {
  const input = await loadTimingInput([file], {});
  for (const warning of input.warnings) printDiagnostic(warning);
  return { graph: graphOf(input), ...(input.kind === "graph" && input.layout) };
}

function taskOf(given: string, text: string | undefined): AssignmentTask {
  const [, task, typed] = /^([^=]*)(?:=(.*))?$/s.exec(given) ?? [];
  const target = given.includes("=") ? parseNumber(typed) : undefined;
  if (typeof target === "string") throw new OptionError("task", "must have a number after its =, as in period=13");
  return { task, target, text };
}

/** The assignment that the flags set on the graph in a file. */
export async function loadAssignment(file: string, flags: AssignmentFlags): Promise<Lesson> {
  const { task: names, text: texts, hideHints, hideAnswers, variants } = flags;
  if (texts && texts.length !== names?.length) throw new OptionError("text", "must be given once for each --task");
  const tasks = names?.map((name, at) => taskOf(name, texts?.[at]));
  const { graph, positions, bends } = await loadGraph(file);
  const title = flags.title ?? basename(file).replace(/\.\w+$/, "");
  return createAssignment(graph, { title, tasks, positions, bends, rules: { hideHints, hideAnswers, variants } });
}

/** Prints each task that suits the graph in a file, with the question that it asks. */
export async function listTasks(file: string, json: boolean): Promise<void> {
  const tasks = offeredTasks(await loadGraph(file)).map(({ name, label, text }) => ({ name, label, text }));
  if (json) printJson({ tasks });
  else printParagraphs(tasks.map(({ name, text }) => `${name}: ${text}`));
}
