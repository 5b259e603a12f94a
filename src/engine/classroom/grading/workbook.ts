// Microsoft Forms exports only Excel workbooks. This reads the values of one sheet, which is all a class list needs.
import { csvFormatRows } from "d3-dsv";
import { strFromU8, unzipSync } from "fflate";
import { InputError } from "../../diagnostics.ts";
import type { SourceFile } from "../../io/source-file.ts";
import { significant } from "../../wording.ts";
import { findLinks } from "./find-links.ts";

const MOST_UNZIPPED_BYTES = 32_000_000;
/** How many sheets are searched for links. */
const MOST_SHEETS = 10;
const MOST_ROWS = 20_000;
const MOST_COLUMNS = 500;
/** What Excel's other calendar, which starts in 1904, adds to a count of days. */
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** An XML element: its opening tag's attributes, and what it holds. */
interface Element {
  readonly tag: string;
  readonly inner: string;
}

/** The elements of one name, with or without a prefix. None of those that are looked for nests in itself. */
function elements(xml: string, name: string): Element[] {
  const pieces = xml.split(new RegExp(`<(?:\\w{1,9}:)?${name}(?=[\\s/>])`)).slice(1);
  const closing = new RegExp(`</(?:\\w{1,9}:)?${name}>`);
  return pieces.map((piece) => {
    const tag = piece.slice(0, piece.indexOf(">") + 1);
    return { tag, inner: tag.endsWith("/>") ? "" : piece.slice(tag.length).split(closing, 1)[0] };
  });
}

function attribute(element: Element | undefined, name: string): string | undefined {
  return new RegExp(`[\\s:]${name}="([^"]*)"`).exec(element?.tag ?? "")?.[1];
}

function unescaped(xml: string): string {
  return xml
    .replaceAll(/&(amp|lt|gt|quot|apos|#\d{1,6}|#x[\da-fA-F]{1,5});/g, (_, name: string) =>
      name.startsWith("#") ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : ENTITIES[name],
    )
    .replaceAll(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** A string's runs of text joined, without the phonetic guide that follows them in Japanese. */
function textOf({ inner }: Element): string {
  const runs = elements(inner.split(/<(?:\w{1,9}:)?rPh\b/, 1)[0], "t");
  return unescaped(runs.map((run) => run.inner).join(""));
}

/** The number format of each style of cell. Of the built-in ones, only those of dates matter. */
function numberFormats(styles: string): string[] {
  const own = new Map(elements(styles, "numFmt").map((format) => [attribute(format, "numFmtId"), format]));
  return elements(elements(styles, "cellXfs").at(0)?.inner ?? "", "xf").map((style) => {
    const id = attribute(style, "numFmtId");
    const builtIn = Number(id) >= 14 && Number(id) <= 22 ? "d" : "";
    return unescaped(attribute(own.get(id), "formatCode") ?? builtIn).slice(0, 255);
  });
}

/** Seconds since Excel's day 0, the 30th of December 1899, as "2026-01-05 09:30:00". */
function momentText(seconds: number): string {
  const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  // The days are counted from the start of 1899, and whole years and then whole months are taken off.
  let [year, month, day] = [1899, 0, Math.floor(seconds / 86_400) + 363];
  for (; day >= 365 + Number(isLeap(year)); year++) day -= 365 + Number(isLeap(year));
  const lengths = [31, 28 + Number(isLeap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
  for (; day >= lengths[month]; month++) day -= lengths[month];
  const two = (count: number): string => String(Math.floor(count)).padStart(2, "0");
  const time = [(seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60].map(two).join(":");
  return `${year}-${two(month + 1)}-${two(day + 1)} ${time}`;
}

/** A number as text. A date is a count of days, and a student number may owe its leading zeros to its format. */
function numberText(value: string, format: string, dayShift: number): string {
  if (value === "" || !Number.isFinite(Number(value))) return value;
  const number = significant(Number(value), 15);
  if (/^0+$/.test(format) && /^\d+$/.test(value)) return value.padStart(format.length, "0");
  const isDate = /[dyh]/i.test(format.replaceAll(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
  if (!isDate || number < 0 || number > LAST_DAY) return String(number);
  const moment = momentText(Math.round((number + dayShift) * 86_400));
  // A number below 1 is a time of day, and a whole one is a date without a time.
  if (number < 1) return moment.slice(11);
  return Number.isInteger(number) ? moment.slice(0, 10) : moment;
}

function unreadable(file: string, why: string): InputError {
  const hint = "Open it in your spreadsheet and save it as CSV, or copy its cells and paste them.";
  return new InputError({ code: "bad-workbook", file, message: `the workbook cannot be read: ${why}`, hint });
}

/** The text of the workbook's parts, by their paths under xl/. */
function partsOf(bytes: Uint8Array, file: string): Map<string, string> {
  let total = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(bytes, {
      filter: ({ name, size, originalSize }) =>
        /^xl\/.*\.(xml|rels)$/.test(name) && (total += Math.max(size, originalSize)) <= MOST_UNZIPPED_BYTES,
    });
  } catch {
    throw unreadable(file, "it is damaged, locked or not in the .xlsx format");
  }
  if (total > MOST_UNZIPPED_BYTES) throw unreadable(file, "it unzips to more than 32 MB");
  return new Map(Object.entries(parts).map(([name, part]) => [name.slice("xl/".length), strFromU8(part)]));
}

/** The column, from 0, of a cell's reference such as AB12. */
function columnOf(reference: string): number {
  return Array.from(reference.replace(/\d+$/, "")).reduce((at, letter) => 26 * at + letter.charCodeAt(0) - 64, 0) - 1;
}

/**
 * The first sheet with a link in an .xlsx workbook, or else its first, as CSV with a byte-order mark. Undefined if the
 * file is neither a zip archive nor an older workbook. Throws an `InputError` if it is one, but cannot be read.
 */
export function workbookCsv({ name, content }: SourceFile): string | undefined {
  if (typeof content === "string" || !["80,75,3,4", "208,207,17,224"].includes(content.subarray(0, 4).join()))
    return undefined;
  const parts = partsOf(content, name);
  const part = (path: string): string => parts.get(path) ?? "";
  const relations = elements(part("_rels/workbook.xml.rels"), "Relationship");
  const paths = elements(part("workbook.xml"), "sheet")
    .slice(0, MOST_SHEETS)
    .map((sheet) => relations.find((one) => attribute(one, "Id") === attribute(sheet, "id")))
    .map((relation) => attribute(relation, "Target")?.replace(/^\/xl\//, "") ?? "");
  const sheets = [...new Set(paths)].map(part).filter((sheet) => sheet !== "");
  if (sheets.length === 0) throw unreadable(name, "it has no sheet in the .xlsx format");
  const strings = elements(part("sharedStrings.xml"), "si").map(textOf);
  const formats = numberFormats(part("styles.xml"));
  const dayShift = /date1904="(1|true)"/.test(part("workbook.xml")) ? DAYS_TO_1904 : 0;
  const valueOf = (cell: Element): string => {
    const [type = "n", value] = [attribute(cell, "t"), elements(cell.inner, "v").at(0)?.inner ?? ""];
    if (type === "s") return strings[Number.parseInt(value, 10)] ?? "";
    if (type === "inlineStr") return textOf(cell);
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    return type === "n"
      ? numberText(value, formats[Number(attribute(cell, "s") ?? 0)] ?? "", dayShift)
      : unescaped(value);
  };

  let first: string | undefined;
  for (const sheet of sheets) {
    const csv = sheetCsv(sheet, valueOf, name);
    if (findLinks(csv, 1).length > 0) return csv;
    first ??= csv;
  }
  return first;
}

function sheetCsv(sheet: string, valueOf: (cell: Element) => string, file: string): string {
  const rows: string[][] = [];
  let [line, characters] = [-1, 0];
  for (const row of elements(sheet, "row")) {
    line = Number(attribute(row, "r") ?? line + 2) - 1;
    let column = -1;
    for (const cell of elements(row.inner, "c")) {
      const reference = attribute(cell, "r");
      column = reference === undefined ? column + 1 : columnOf(reference);
      const value = valueOf(cell);
      if (value === "") continue;
      characters += value.length;
      if (!(line >= 0 && line < MOST_ROWS && column >= 0 && column < MOST_COLUMNS) || characters > MOST_UNZIPPED_BYTES)
        throw unreadable(file, `it is over the limits of ${MOST_ROWS} rows, ${MOST_COLUMNS} columns and 32 MB`);
      (rows[line] ??= [])[column] = value;
    }
  }
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const filled = Array.from(rows, (row: string[] | undefined) =>
    Array.from({ length: width }, (_, at) => row?.[at] ?? ""),
  );
  return `\uFEFF${csvFormatRows(filled)}\n`;
}
