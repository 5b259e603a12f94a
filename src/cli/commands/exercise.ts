import { type Command, Option } from "commander";
import * as z from "zod";
import { exerciseSchema, generateExercise } from "../../engine/classroom/exercises.ts";
import type { Lesson } from "../../engine/classroom/lesson.ts";
import { variantNotes } from "../../engine/classroom/student/variant-notes.ts";
import { studentKey, variantFor } from "../../engine/classroom/student/variants.ts";
import { OptionError } from "../../engine/diagnostics.ts";
import { writeLessonLink } from "../../engine/classroom/files/classroom-links.ts";
import { openLesson, readLessonJson } from "../../engine/classroom/files/lesson-json.ts";
import { isLoopback, readAppAddress } from "../../engine/io/app-address.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import { writeWorksheetHtml } from "../../engine/classroom/files/worksheet-html.ts";
import { describeOptions, numberOption, parseOptions } from "../../engine/options.ts";
import { fileRole } from "../../engine/io/file-kind.ts";
import {
  addAssignmentFlags,
  type AssignmentFlags,
  givenAssignmentFlag,
  listTasks,
  loadAssignment,
} from "../input/assignment-input.ts";
import { checkOutput, readInput, writeOutput } from "../input/files.ts";
import { addFlags, type Flags, givenValues, jsonFlag } from "../flags/flags.ts";
import { printDiagnostic, printJson, printParagraphs } from "../output/output.ts";

const schema = z.strictObject({
  ...exerciseSchema.shape,
  count: numberOption({
    label: "Count",
    help: "How many, with one seed after another.",
    min: 1,
    max: 200,
    integer: true,
    initial: 1,
  }),
});

/** Adds `diestack exercise` to the program. */
export function register(program: Command): void {
  const command = program
    .command("exercise")
    .description("Generate exercises, set tasks on a graph or check a lesson file, and print a link to each.")
    .argument("[file]", "A graph to set tasks on, or a lesson file, in place of generated exercises.")
    .option("--worksheet <file>", "Write a worksheet with its answer key here, as HTML.")
    .option("--no-key", "Leave the answer key out of the worksheet.")
    .option("--out <file>", "Write the lesson file here, to send or to grade against.")
    .option("--variants", "Give each student a variant of their own, from their name or number.")
    .option(
      "--student <name>",
      "Print this student's variant with its answers, and put it on the worksheet. Give it once for each student.",
      (name: string, earlier: string[] | undefined) => [...(earlier ?? []), name],
    )
    .addOption(
      new Option(
        "--address <url>",
        "Where the app is published. Without it, a link is only what goes after the app's address.",
      ).env("DIESTACK_ADDRESS"),
    )
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, "Options:", describeOptions(schema));
  addAssignmentFlags(command);
}

interface ExerciseFlags extends AssignmentFlags, Flags {
  readonly worksheet?: string;
  readonly key: boolean;
  readonly student?: readonly string[];
  readonly out?: string;
  readonly address?: string;
  readonly json?: boolean;
}

/** A lesson holds graphs, so it is looked for first. What is neither gets the complaints of the lesson's reader. */
function isGraph(file: string, text: string, flags: Flags): boolean {
  if (/"diestack-lesson"|"screens"\s*:/.test(text)) return false;
  return fileRole(file, text) === "graph" || givenAssignmentFlag(flags) !== undefined;
}

async function lessonsFor(file: string | undefined, flags: ExerciseFlags): Promise<Lesson[]> {
  const given = givenValues(flags, describeOptions(schema));
  const { count, seed, ...options } = parseOptions(schema, given);
  const rules = (flags.variants ?? flags.student) ? { variants: true } : undefined;
  if (file === undefined)
    return Array.from({ length: count }, (_, index) =>
      openLesson({ ...generateExercise({ ...options, seed: seed + index }), rules }),
    );
  const [stray] = Object.keys(given);
  const text = sourceText(readInput(file));
  const onGraph = isGraph(file, text, flags);
  if (stray)
    throw new OptionError(stray, onGraph ? "does not apply to a graph: use --task" : "does not apply to a lesson file");
  if (onGraph) return [await loadAssignment(file, { ...flags, ...rules })];
  const unfit = flags.variants ? "variants" : givenAssignmentFlag(flags);
  if (unfit) throw new OptionError(unfit, "does not apply to a lesson file");
  return [readLessonJson(text, file, { onWarning: printDiagnostic })];
}

/** One student's variant, under a title that names them. */
function variantOf(lesson: Lesson, student: string): Lesson {
  if (studentKey(student) === "") throw new OptionError("student", "must have a letter or a digit in it");
  if (!lesson.file.rules?.variants)
    throw new OptionError(
      "student",
      'does not apply: the lesson has no variants. Add "rules": { "variants": true } to it',
    );
  return { ...variantFor(lesson, student), title: `${lesson.title}, for ${student}` };
}

const questionsOf = ({ problems }: Lesson): { text: string; answer: string }[] =>
  problems.map(({ text, hints }) => ({ text, answer: hints.at(-1) ?? "" }));

/** What each link begins with. */
function addressFor(given: string | undefined): string {
  if (!given) return "";
  const address = readAppAddress(given);
  if (isLoopback(address)) process.stderr.write(`Others cannot open these links: ${address} points at this machine.\n`);
  return address;
}

async function run(file: string | undefined, flags: ExerciseFlags): Promise<void> {
  const needsGraph = givenAssignmentFlag(flags);
  if (needsGraph && file === undefined) throw new OptionError(needsGraph, "needs a graph file");
  if (flags.listTasks && file !== undefined) return listTasks(file, flags.json ?? false);
  if (!flags.key && flags.worksheet === undefined) throw new OptionError("noKey", "needs --worksheet");
  for (const output of [flags.worksheet, flags.out])
    if (output !== undefined) checkOutput(output, file === undefined ? [] : [file]);
  const address = addressFor(flags.address);
  const lessons = await lessonsFor(file, flags);
  if (flags.out !== undefined && lessons.length > 1)
    throw new OptionError("out", "holds one lesson, so --count must be 1");
  const variants = lessons.map((lesson) => flags.student?.map((student) => variantOf(lesson, student)));
  const exercises = lessons.map((lesson, at) => {
    if (lesson.file.rules?.variants)
      for (const note of variantNotes(lesson)) process.stderr.write(`${lesson.title}: ${note}\n`);
    const students = variants[at]?.map((variant, place) => ({
      student: flags.student?.[place],
      screens: questionsOf(variant),
    }));
    const fragment = writeLessonLink(lesson);
    return { id: lesson.id, title: lesson.title, link: fragment && address + fragment, students };
  });
  if (flags.json) printJson({ exercises });
  else
    printParagraphs(
      exercises.flatMap(({ id, title, link, students = [] }) => [
        `${title}, id ${id}`,
        link ?? "It is too large for a link: share the file.",
        ...students.flatMap(({ student, screens }) =>
          screens.map(
            ({ text, answer }, screen) => `For ${student}, question ${screen + 1}: ${text} Answer: ${answer}`,
          ),
        ),
      ]),
    );
  if (flags.worksheet !== undefined)
    writeOutput(
      flags.worksheet,
      writeWorksheetHtml(
        lessons.flatMap((lesson, at) => variants[at] ?? [lesson]),
        { key: flags.key },
      ),
    );
  if (flags.out !== undefined) writeOutput(flags.out, `${JSON.stringify(lessons[0].file, null, 2)}\n`);
}
