import { strToU8 } from "fflate";
import { InputError } from "../../diagnostics.ts";
import { type CsvRow, writeCsv } from "../../io/csv.ts";
import { type SourceFile, sourceText } from "../../io/source-file.ts";
import { sum } from "../../numeric/sum.ts";
import { formatCount } from "../../wording.ts";
import { HAND_IN_LINK } from "../files/classroom-links.ts";
import type { Lesson } from "../lesson.ts";
import { answeredAmong, commonestLesson } from "./assignment.ts";
import {
  type ClassList,
  identityCells,
  linksOf,
  nameOf,
  readClassList,
  studentRows,
  writeClassList,
} from "./class-list.ts";
import { copyingNotes, type Entrant } from "./copying.ts";
import { findLinks, type FoundLink } from "./find-links.ts";
import { type GradeFlag, type LinkedHandIn, mark, type Marked, type Note, readHandIn, solvedIn } from "./marking.ts";
import { isTried } from "../student/student-rules.ts";
import { type ScreenReport, screenReports } from "./mistakes.ts";
import { workbookCsv } from "./workbook.ts";

/** The marks for one hand-in. */
export interface Grade {
  /** Of the list, from 1. */
  readonly line: number;
  /** As the student typed it. */
  readonly student: string;
  readonly title: string;
  /** The id of the lesson that was handed in. A student who changed the exercise has another than the rest. */
  readonly exercise: string;
  readonly solved: number;
  readonly screens: number;
  readonly moves: number;
  /** What each flag means, and then the verdict on the first screen that is not solved, or else the last. */
  readonly remark: string;
}

/** The marks for one row of a class list, or for one link of a plain list. */
export interface ClassGrade extends Grade {
  /** As the class list has it, or else as the student typed it. */
  readonly name: string;
  readonly flags: readonly GradeFlag[];
}

/** How to grade. */
export interface GradingOptions {
  /** What was set. Without it, the lesson that most hand-ins answer is taken. */
  readonly assignment?: Lesson;
  /** Assignments that were set. Without `assignment`, the one that at least half the class answers is taken as given. */
  readonly candidates?: readonly Lesson[];
}

/** The marks of a class. Plain data. */
export interface ClassReport {
  /** What the class was graded against. Null if none was given and no link could be read. */
  readonly assignment: { readonly id: string; readonly title: string; readonly given: boolean } | null;
  /** Says which assignment that is, and how it was chosen. */
  readonly basis: string;
  readonly grades: readonly ClassGrade[];
  readonly screens: readonly ScreenReport[];
  /** The class list with the marks added, or for a plain list the table of `writeGradesCsv`. */
  readonly csv: string;
}

/** A row of a class list, or a link of a plain list. */
interface Entry extends Omit<Entrant, "marked"> {
  readonly links: readonly FoundLink[];
  /** Whether the row has a web address of any kind. */
  readonly hasAddress?: boolean;
}

const MOST_LINKS = 5000;
const MOST_CHARACTERS = 32_000_000;
const COLUMNS = ["line", "student", "title", "exercise", "solved", "screens", "moves", "remark"] as const;
const NO_LINK: Note = { flag: "no-link", text: "No link was handed in." };
const HIDDEN_LINK: Note = {
  flag: "unreadable",
  text: "Not graded: the address in this row holds no answers. Ask for the link from Hand in, as plain text.",
};

function linksOfList(text: string, file: string): FoundLink[] {
  if (text.length > MOST_CHARACTERS)
    throw new InputError({
      code: "too-large",
      file,
      message: "a list may be at most 32 MB",
      hint: "Grade it in parts.",
    });
  const links = findLinks(text, MOST_LINKS + 1);
  if (links.length > 0 && links.length <= MOST_LINKS) return links;
  const message = links.length === 0 ? "there is no link in it" : `it has more than ${MOST_LINKS} links`;
  throw new InputError({ code: "no-links", file, message, hint: "List the links that students got from Hand in." });
}

function plainEntries(links: readonly FoundLink[]): Entry[] {
  return links.map((link) => ({ line: link.line, name: "", identity: [], links: [link] }));
}

function listEntries(list: ClassList): Entry[] {
  const rows = studentRows(list);
  // A quiz's export repeats the question, with the assignment's own link, in every row.
  const isRepeated = rows.at(1)?.cells.map((cell, column) => rows.every(({ cells }) => cells[column] === cell)) ?? [];
  return rows.map((row) => {
    const handIns = linksOf(row).filter(({ kind }) => kind === HAND_IN_LINK.kind);
    const own = { ...row, cells: row.cells.filter((_, column) => !isRepeated[column]) };
    return {
      line: row.line,
      name: nameOf(list, row),
      identity: identityCells(row),
      links: handIns.length > 0 ? handIns : linksOf(own),
      hasAddress: own.cells.some((cell) => /https?:\/\//i.test(cell)),
    };
  });
}

/** Of a row's hand-ins, the best one on the assignment. Of equals, the last. */
function bestOf(handIns: readonly LinkedHandIn[], assignment: Lesson): Marked {
  const worth = ({ isAssigned, attempts }: Marked): number => (isAssigned ? solvedIn(attempts) : -1);
  return handIns
    .map((handIn) => mark(handIn, assignment))
    .reduce((best, next) => (worth(next) >= worth(best) ? next : best));
}

function basisOf(
  assignment: Lesson | undefined,
  given: boolean,
  marked: readonly Marked[],
  isBinding: boolean,
): string {
  if (!assignment) return "No link could be read, so nothing was graded.";
  const name = `"${assignment.title}" (id ${assignment.id})`;
  const count = marked.filter(({ handIn }) => handIn.lesson.id === assignment.id).length;
  const share = `${count} of ${formatCount(marked.length, "hand-in")}`;
  const doubt = 2 * count < marked.length ? " Check that this is what was set." : "";
  if (given) return `Graded against ${name}, which is unchanged in ${share}.${doubt}`;
  const others = isBinding ? "" : " As that is no majority, other exercises keep their own marks.";
  return `No assignment was given, so the most common one was taken: ${name}, which is in ${share}.${others}`;
}

/**
 * `isBinding` says whether another exercise than the assignment earns nothing, and `namesScreen` whether the remark says
 * which screen it is about.
 */
function marksOf(marked: Marked, assignment: Lesson, isBinding: boolean, namesScreen: boolean): Omit<Grade, "line"> {
  const { handIn, isAssigned, attempts } = marked;
  const counts = isAssigned || !isBinding;
  const unsolved = attempts.findIndex(({ verdict }) => !verdict.correct);
  const { remark } = attempts[unsolved < 0 ? attempts.length - 1 : unsolved].verdict;
  const fault = unsolved < 0 || isTried(attempts[unsolved].answer) ? `: ${remark}` : " was not tried.";
  const byScreen = unsolved < 0 ? "Every question is solved." : `Question ${unsolved + 1}${fault}`;
  const verdict = namesScreen && attempts.length > 1 ? byScreen : remark;
  return {
    student: handIn.student,
    title: handIn.lesson.title,
    exercise: handIn.lesson.id,
    solved: counts ? solvedIn(attempts) : 0,
    screens: counts ? attempts.length : assignment.problems.length,
    moves: sum(handIn.answers.map(({ moves = [], contours = [] }) => moves.length + contours.length)),
    remark: counts ? verdict : "",
  };
}

function gradeEntries(
  entries: readonly Entry[],
  options: GradingOptions,
  isClassList: boolean,
): Omit<ClassReport, "csv"> {
  const readings = entries.map(({ links }) => links.map(readHandIn));
  const handIns = readings.map((row) => row.filter((reading) => "lesson" in reading));
  // In choosing the assignment, a student counts once for each lesson, however many links they give.
  const votes = handIns.flatMap((row) => [...new Map(row.map((handIn) => [handIn.lesson.id, handIn])).values()]);
  const set = options.assignment ?? answeredAmong(options.candidates ?? [], votes);
  const assignment = set ?? commonestLesson(votes);
  const given = set !== undefined;

  const entrants = new Map<Entry, Entrant>();
  entries.forEach((entry, at) => {
    if (!assignment || handIns[at].length === 0) return;
    const marked = bestOf(handIns[at], assignment);
    entrants.set(entry, { ...entry, name: entry.name || marked.handIn.student, marked });
  });
  const copying = copyingNotes([...entrants.values()], assignment?.file.rules?.variants === true);
  const copyingOf = new Map([...entrants.keys()].map((entry, at) => [entry, copying[at]]));
  const marked = Array.from(entrants.values(), (entrant) => entrant.marked);
  const assigned = marked.filter(({ isAssigned }) => isAssigned).map(({ attempts }) => attempts);
  const isBinding = given || 2 * assigned.length > marked.length;

  const screens = isClassList ? (assignment?.problems.length ?? 0) : 0;
  const unread = { student: "", title: "", exercise: "", solved: 0, screens, moves: 0, remark: "" };
  const grades = entries.map((entry, at): ClassGrade => {
    const entrant = entrants.get(entry);
    const marks = entrant && assignment ? marksOf(entrant.marked, assignment, isBinding, isClassList) : unread;
    const notes = entrant
      ? [...entrant.marked.notes, ...(copyingOf.get(entry) ?? []), ...severalLinks(entry)]
      : [readings[at].find((reading) => "flag" in reading) ?? (entry.hasAddress ? HIDDEN_LINK : NO_LINK)];
    return {
      line: entry.line,
      ...marks,
      remark: [...notes.map(({ text }) => text), marks.remark].join(" ").trim(),
      name: entrant?.name ?? entry.name,
      flags: notes.map(({ flag }) => flag),
    };
  });
  return {
    assignment: assignment ? { id: assignment.id, title: assignment.title, given } : null,
    basis: basisOf(assignment, given, marked, isBinding),
    grades,
    screens: assignment ? screenReports(assignment, assigned) : [],
  };
}

function severalLinks({ links }: Entry): Note[] {
  return links.length > 1 ? [{ flag: "several-links", text: `The best of ${links.length} links counts.` }] : [];
}

const fieldsOf = (grade: Grade): CsvRow => COLUMNS.map((column) => grade[column]);

/**
 * Grades a class against its assignment. A table gets a grade for each student's row, link or no link, and any other
 * text one for each link. Throws an `InputError` if there is no link at all. It solves each hand-in's lesson once, and
 * makes each student's variant once.
 */
export function gradeClass(source: SourceFile, options: GradingOptions = {}): ClassReport {
  const content = workbookCsv(source) ?? source.content;
  const text = sourceText({ name: source.name, content });
  const links = linksOfList(text, source.name);
  // The marks are written in UTF-8, with a byte-order mark unless the list was plain UTF-8 itself.
  const isPlain = content.length === (typeof content === "string" ? text : strToU8(text)).length;
  const list = readClassList(text, links, !isPlain);
  const report = gradeEntries(list ? listEntries(list) : plainEntries(links), options, list !== undefined);
  if (!list) return { ...report, csv: writeGradesCsv(report.grades) };
  const added = new Map(report.grades.map((grade) => [grade.line, [...fieldsOf(grade), grade.flags.join(" ")]]));
  return { ...report, csv: writeClassList(list, [...COLUMNS, "flags"], added) };
}

/** Grades every link in a text, wherever it stands, as `gradeClass` does. Lines with no link are passed over. */
export function gradeLinks(text: string, file: string, options: GradingOptions = {}): ClassGrade[] {
  return [...gradeEntries(plainEntries(linksOfList(text, file)), options, false).grades];
}

/** A table with a row for each hand-in. */
export function writeGradesCsv(grades: readonly Grade[]): string {
  return writeCsv(COLUMNS, grades.map(fieldsOf));
}
