// A class list is a teacher's own table, which goes back into the gradebook with nothing changed but added columns.
import { type CsvRow, DELIMITERS, HEADER_LINES, withFormulaGuard } from "../../io/csv.ts";
import { HAND_IN_LINK } from "../files/classroom-links.ts";
import { distinctLinks, findLinks, type FoundLink } from "./find-links.ts";

/** One row of a class list. */
export interface ClassRow {
  /** The line of the file on which it starts, from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table with a row for each student, and how its file was written. */
export interface ClassList {
  readonly delimiter: string;
  readonly lineEnd: string;
  /** Whether to write a byte-order mark, without which Excel misreads accents. */
  readonly byteOrderMark: boolean;
  /** Every row, with titles and blank rows. */
  readonly rows: readonly ClassRow[];
  /** Which of the rows names the columns, or −1 if none does. */
  readonly header: number;
}

/** More links than a student could have reason to give. */
const MOST_LINKS_IN_A_CELL = 20;
/** A link of the greatest length, wrapped at 60 characters. */
const MOST_WRAPPED_LINES = 270;
/** The rows that Canvas, Moodle and teachers add to those of the students. */
const SUMMARY = /^(points possible|(overall |group |class )?average|mean|median|total):?$/i;
const EMAIL = /^[^\s@]+@[^\s@]+$/;
/** A signed number, a telephone number, a dash for "none", or the `="007"` that keeps leading zeros. None can run. */
const HARMLESS = /^\s*[+-][\d\s.,'%()$€£+-]*(?:(?<=\d)e[+-]?\d+)?$|^="[\w .-]*"$/i;

const isFilled = (cell: string): boolean => cell.trim() !== "";
const filledWidth = ({ cells }: ClassRow): number => cells.findLastIndex(isFilled) + 1;
const linksIn = (cell: string): FoundLink[] => findLinks(cell, MOST_LINKS_IN_A_CELL);
const holdsHandIn = (cell: string): boolean => linksIn(cell).some(({ kind }) => kind === HAND_IN_LINK.kind);

/** The links in any of a row's cells, each once. */
export function linksOf({ cells }: ClassRow): FoundLink[] {
  return distinctLinks(cells.flatMap(linksIn));
}

/**
 * The rows of a table, quoted as in RFC 4180. Unlike in d3-dsv, a quote that does not enclose a whole cell is an
 * ordinary character, so that a student's stray one cannot swallow the rows below.
 */
function parseRows(text: string, delimiter: string): ClassRow[] {
  const cell = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${delimiter}\\r\\n]*))([${delimiter}]|\\r*\\n|\\r|$)`, "y");
  const rows: ClassRow[] = [];
  let line = 1;
  while (cell.lastIndex < text.length) {
    const cells: string[] = [];
    rows.push({ line, cells });
    for (let end = delimiter; end === delimiter;) {
      const [, quoted, bare = "", ending = ""] = cell.exec(text) ?? [];
      cells.push(quoted?.replaceAll('""', '"') ?? bare);
      line += quoted?.match(/\r\n?|\n/g)?.length ?? 0;
      end = ending;
    }
    line++;
  }
  return rows;
}

/** Joins again the rows that a link was wrapped over, where its cell had no quotes. */
function unwrapped(rows: readonly ClassRow[]): ClassRow[] {
  const mended: ClassRow[] = [];
  for (let at = 0; at < rows.length; at++) {
    const { line, cells } = rows[at];
    mended.push(rows[at]);
    const start = cells[cells.length - 1];
    if (!/^[\w-]+$/.test(rows[at + 1]?.cells[0] ?? "") || linksIn(start).at(-1)?.whole !== false) continue;
    const below = rows.slice(at + 1, at + 1 + MOST_WRAPPED_LINES);
    const fullRow = below.findIndex((row) => row.cells.length > 1);
    const pieces = below.slice(0, fullRow < 0 ? undefined : fullRow + 1).map((row) => row.cells[0]);
    const link = linksIn([start, ...pieces].join("\n"))[linksIn(start).length - 1];
    let cell = start;
    const last = link?.whole ? pieces.findIndex((piece) => (cell += piece).includes(link.fragment)) : -1;
    if (last < 0) continue;
    mended[mended.length - 1] = { line, cells: [...cells.slice(0, -1), cell, ...below[last].cells.slice(1)] };
    at += last + 1;
  }
  return mended;
}

/** The share of the filled rows that have the commonest number of cells above one, and that number. */
function regularity(rows: readonly ClassRow[]): { share: number; width: number } {
  const widths = rows.filter((row) => filledWidth(row) > 0).map(({ cells }) => cells.length);
  const counts = new Map<number, number>();
  for (const width of widths) if (width > 1) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [width, count] = [...counts].toSorted((a, b) => b[1] - a[1])[0] ?? [0, 0];
  return { share: count / Math.max(1, widths.length), width };
}

/** The first row above the hand-ins that is as wide as the table and is not a student's, or −1. */
function headerAbove(rows: readonly ClassRow[], firstHandIn: number): number {
  const above = rows.slice(0, Math.min(firstHandIn, HEADER_LINES));
  const linkColumn = rows[firstHandIn].cells.findIndex(holdsHandIn);
  const width = Math.min(filledWidth(rows[firstHandIn]), Math.max(...above.map(filledWidth)));
  const header = above.findIndex((row) => filledWidth(row) >= Math.max(2, width));
  if (header < 0) return -1;
  const { cells } = rows[header];
  const namesLinks = isFilled(cells[linkColumn] ?? "");
  const isStudent = cells.some((cell) => EMAIL.test(cell.trim()) || (!namesLinks && /^\d+$/.test(cell.trim())));
  return isStudent ? -1 : header;
}

/**
 * Reads a table whose cells hold links. Undefined if the text is no such table, but a plain list or a heap of mail.
 * `links` are those of the whole text: a reading as a table that would lose one of them is not taken.
 */
export function readClassList(
  text: string,
  links: readonly FoundLink[],
  byteOrderMark: boolean,
): ClassList | undefined {
  const [{ delimiter, rows }] = DELIMITERS.filter((candidate) => candidate === "," || text.includes(candidate))
    .map((candidate) => {
      const parsed = unwrapped(parseRows(text, candidate));
      return { delimiter: candidate, rows: parsed, ...regularity(parsed) };
    })
    .toSorted((a, b) => b.share - a.share || b.width - a.width);
  const withHandIn = rows.findIndex(({ cells }) => cells.some(holdsHandIn));
  const first = withHandIn < 0 ? rows.findLastIndex((row) => linksOf(row).length > 0) : withHandIn;
  if (first < 0 || rows[first].cells.length < 2) return undefined;
  const header = headerAbove(rows, first);
  const body = rows.slice(Math.max(0, header)).filter((row) => filledWidth(row) > 0);
  const split = body.filter(({ cells }) => cells.length > 1).length;
  if (header < 0 ? regularity(body).share < 1 : 2 * split <= body.length) return undefined;
  const inCells = new Set(rows.flatMap(linksOf).map(({ fragment }) => fragment));
  if (links.some(({ whole, fragment }) => whole && !inCells.has(fragment))) return undefined;
  return { delimiter, lineEnd: /\r\n|\r(?!\r)|\n/.exec(text)?.[0] ?? "\n", byteOrderMark, rows, header };
}

/** The rows that stand for students: not the header, what is above it, rows without a word, or totals. */
export function studentRows({ rows, header }: ClassList): ClassRow[] {
  return rows.slice(header + 1).filter(({ cells }) => {
    const first = cells.find((cell) => /[\p{L}\p{N}]/u.test(cell));
    return first !== undefined && (!SUMMARY.test(first.trim()) || cells.some(holdsHandIn));
  });
}

/** The cells that may say who a row's student is: the short ones, which have no link. */
export function identityCells({ cells }: ClassRow): string[] {
  return cells.filter((cell) => isFilled(cell) && cell.length <= 100 && linksIn(cell).length === 0);
}

/** What to call a row's student: by the columns of names, or else an e-mail address, or else the first cell. */
export function nameOf({ rows, header }: ClassList, row: ClassRow): string {
  const own = identityCells(row);
  const isName = (title: string = ""): boolean =>
    /^((first|last|full|given|family|sur|student|your) ?)?name$|^student$/i.test(title.trim());
  const names = row.cells.filter((cell, column) => own.includes(cell) && isName(rows[header]?.cells[column]));
  return (names.join(" ") || (own.find((cell) => EMAIL.test(cell.trim())) ?? own[0] ?? "")).trim();
}

/** A name for an added column that the table does not have already, whatever the case. */
function freeName(name: string, titles: readonly string[]): string {
  const taken = new Set(titles.map((title) => title.trim().toLowerCase()));
  let free = name;
  for (let count = 1; taken.has(free.toLowerCase()); count++)
    free = `${name} (Diestack${count > 1 ? ` ${count}` : ""})`;
  return free;
}

/**
 * The list with more columns, whose cells `added` gives by each row's line. A cell that a spreadsheet would run gets
 * an apostrophe, since students fill in some of the columns. Numbers and cells that have an apostrophe stay as they are.
 */
export function writeClassList(
  list: ClassList,
  columns: readonly string[],
  added: ReadonlyMap<number, CsvRow>,
): string {
  const { delimiter, lineEnd, rows, header } = list;
  const width = rows.slice(Math.max(0, header)).reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const padded = (cells: readonly string[]): string[] => Array.from({ length: width }, (_, at) => cells[at] ?? "");
  const own = (cell: string): string => (cell.startsWith("'") || HARMLESS.test(cell) ? cell : withFormulaGuard(cell));
  const quoted = (cell: string): string =>
    /[",;\t\r\n]|^ | $/.test(cell) || cell.includes(delimiter) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const titles = columns.map((name) => freeName(name, rows[header]?.cells ?? []));
  const table = rows.map(({ line, cells }, at) => {
    if (at < header || (cells.length === 1 && !isFilled(cells[0]))) return cells.map(own);
    const marks = at === header ? titles : (added.get(line) ?? columns.map(() => ""));
    return [...padded(cells).map(own), ...marks.map((mark) => withFormulaGuard(String(mark)))];
  });
  if (header < 0) table.unshift([...padded([]).map((_, at) => `column ${at + 1}`), ...titles]);
  return (
    (list.byteOrderMark ? "\uFEFF" : "") + table.map((cells) => cells.map(quoted).join(delimiter) + lineEnd).join("")
  );
}
