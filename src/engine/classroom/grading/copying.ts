// What only the whole class shows: hand-ins that are alike, and variants made for someone else.
import { contentHash } from "../../io/content-hash.ts";
import { quote } from "../../netlist/warning-list.ts";
import { sum } from "../../numeric/sum.ts";
import type { Answer } from "../lesson.ts";
import { studentKey } from "../student/variants.ts";
import type { Marked, Note } from "./marking.ts";
import type { StudentAnswer } from "./mistakes.ts";

/** A student who handed something in. */
export interface Entrant {
  readonly line: number;
  readonly name: string;
  /** The cells of their row that may say who they are. A plain list has none. */
  readonly identity: readonly string[];
  readonly marked: Marked;
}

/** Two students may well make one needless move, or get two numbers wrong alike. */
const TELLING_MOVES = 2;
const TELLING_NUMBERS = 3;
const MOST_NAMED = 3;

/** Whether work has so many detours or wrong numbers that two students would hardly arrive at it separately. */
function isTelling(attempts: readonly StudentAnswer[]): boolean {
  const steps = ({ moves = [], contours = [] }: Answer): number => moves.length + contours.length;
  const detours = attempts.map(({ answer, problem }) => Math.max(0, steps(answer) - steps(problem.solution)));
  const wrongNumbers = attempts.flatMap(({ answer: { numbers = [] }, problem: { solution, task }, verdict }) =>
    verdict.correct || task.kind === "choice"
      ? []
      : numbers.filter((value, at) => value !== null && value !== solution.numbers?.[at]),
  );
  return sum(detours) >= TELLING_MOVES || wrongNumbers.length >= TELLING_NUMBERS;
}

/** For each entrant, all who have the same key, themselves included. One with no key is alone. */
function groups(entrants: readonly Entrant[], keyOf: (entrant: Entrant) => string | undefined): Entrant[][] {
  const byKey = new Map<string | Entrant, Entrant[]>();
  return entrants.map((entrant) => {
    const key = keyOf(entrant) ?? entrant;
    const group = byKey.get(key) ?? [];
    group.push(entrant);
    byKey.set(key, group);
    return group;
  });
}

function listed(others: readonly Entrant[]): string {
  const names = others.slice(0, MOST_NAMED).map(({ name, line }) => (name ? `${name} (line ${line})` : `line ${line}`));
  return names.join(", ") + (others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : "");
}

function wordsOf(text: string): string[] {
  return text
    .split(/[\s,.;@_()-]+/)
    .map(studentKey)
    .filter((word) => word !== "");
}

/** Whether a typed name or number is in a row: whole, or word by word in any order, with a middle name or without. */
function isNamedIn(student: string, identity: readonly string[]): boolean {
  const key = studentKey(student);
  const cells = identity.flatMap((cell) => [cell, cell.split("@")[0]]).map(studentKey);
  // A spreadsheet drops a student number's leading zeros.
  if (cells.includes(key) || cells.includes(key.replace(/^0+(?=\d+$)/, ""))) return true;
  if (cells.some((cell) => key.startsWith(cell) && cells.includes(key.slice(cell.length)))) return true;
  const known = new Set(identity.flatMap(wordsOf));
  const words = wordsOf(student);
  return known.has(words[0]) && known.has(words[words.length - 1]);
}

function variantFault({ marked, identity }: Entrant, sharers: readonly Entrant[]): string | undefined {
  const { student } = marked.handIn;
  if (studentKey(student) === "") return "It has no name, so it answers the teacher's numbers and no variant.";
  if (identity.length > 0 && !isNamedIn(student, identity))
    return `It answers the variant of ${quote(student)}, a name or number that is not in this row.`;
  return sharers.length > 0 ? `It answers the same variant as ${listed(sharers)}.` : undefined;
}

/** The notes for each entrant. `hasVariants` says whether the assignment gives each student their own. */
export function copyingNotes(entrants: readonly Entrant[], hasVariants: boolean): Note[][] {
  const byLink = groups(entrants, ({ marked }) => marked.handIn.fragment);
  const byWork = groups(entrants, ({ marked: { attempts, isAssigned, handIn } }) =>
    isTelling(attempts)
      ? contentHash([isAssigned || handIn.lesson.id, attempts.map(({ answer }) => answer)])
      : undefined,
  );
  // In a plain list, a second link under one name is only a second try.
  const byVariant = groups(entrants, ({ marked, identity }) =>
    marked.isAssigned && identity.length > 0 ? studentKey(marked.handIn.student) : undefined,
  );
  return entrants.map((entrant, at) => {
    const notes: Note[] = [];
    const hasOtherLink = ({ marked }: Entrant): boolean => marked.handIn.fragment !== entrant.marked.handIn.fragment;
    const sameLink = byLink[at].filter((other) => other !== entrant);
    const sameWork = byWork[at].filter(hasOtherLink);
    const fault = hasVariants && entrant.marked.isAssigned && variantFault(entrant, byVariant[at].filter(hasOtherLink));
    if (fault) notes.push({ flag: "wrong-variant", text: fault });
    if (sameLink.length > 0) notes.push({ flag: "same-link", text: `The same link as ${listed(sameLink)}.` });
    if (sameWork.length > 0)
      notes.push({ flag: "same-work", text: `The same needless moves or wrong numbers as ${listed(sameWork)}.` });
    return notes;
  });
}
