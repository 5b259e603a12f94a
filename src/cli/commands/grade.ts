import type { Command } from "commander";
import { readAssignment } from "../../engine/classroom/grading/assignment.ts";
import { type ClassReport, gradeClass } from "../../engine/classroom/grading/grades.ts";
import { GRADING_LIMITS } from "../../engine/classroom/grading/limits.ts";
import type { Lesson } from "../../engine/classroom/lesson.ts";
import { checkOutput, readInput, writeOutput } from "../input/files.ts";
import { jsonFlag } from "../flags/flags.ts";
import { printJson, printParagraphs, printSummary } from "../output/output.ts";

interface GradeFlags {
  readonly assignment?: string;
  readonly out?: string;
  readonly json?: boolean;
}

function assignmentFrom(linkOrFile: string): Lesson {
  const isLink = /^https?:|(#|%23)[a-z-]+(=|%3D)/i.test(linkOrFile);
  return readAssignment(isLink ? { name: "--assignment", content: linkOrFile } : readInput(linkOrFile));
}

function printReport(file: string, { grades, screens, basis }: ClassReport): void {
  const rows = grades.map(({ line, name, exercise, solved, screens: count, remark }) => [
    String(line),
    name,
    exercise,
    `${solved} of ${count}`,
    remark,
  ]);
  printSummary(file, [["Line", "Student", "Exercise", "Solved", "Remark"], ...rows], "rllrl");
  const byScreen = screens.flatMap(({ screen, solved, wrong, untried, mistakes }) => {
    const [first = "", ...rest] = mistakes.map(({ mistake, students }) => `${students} × ${mistake}`);
    return [[...[screen, solved, wrong, untried].map(String), first], ...rest.map((text) => ["", "", "", "", text])];
  });
  if (byScreen.length > 0)
    printSummary(
      "By question",
      [["Question", "Solved", "Wrong", "Not tried", "Common mistakes"], ...byScreen],
      "rrrrl",
    );
  printParagraphs(["", basis, GRADING_LIMITS]);
}

/** Adds `diestack grade` to the program. */
export function register(program: Command): void {
  program
    .command("grade")
    .description("Replay the links that students handed in, and mark them against the assignment.")
    .argument("<file>", "A class list as CSV or .xlsx, or any text with the links in it.")
    .option("--assignment <link-or-file>", "What was set. Without it, the class's most common one is taken.")
    .option("--out <file>", "Write the marks here, as CSV. A class list keeps its own rows and columns.")
    .addOption(jsonFlag())
    .action((file: string, flags: GradeFlags) => {
      if (flags.out !== undefined) checkOutput(flags.out, [file, flags.assignment ?? file]);
      const assignment = flags.assignment === undefined ? undefined : assignmentFrom(flags.assignment);
      const report = gradeClass(readInput(file), { assignment });
      const { csv, ...fields } = report;
      if (flags.json) printJson({ ...fields, limits: GRADING_LIMITS });
      else printReport(file, report);
      if (flags.out !== undefined) writeOutput(flags.out, csv);
    });
}
