import { dsvFormat } from "d3-dsv";

/** The fields of one row to be written. */
export type CsvRow = readonly (string | number)[];

/**
 * Spreadsheets run a field that begins like a formula, even in quotes, unless an apostrophe comes first. Text that
 * already has apostrophes there gets one more, so that two names never become one.
 */
const FORMULA = /^'*\s*[=+\-@]/;
/** Semicolons and tabs are among them because some spreadsheets split on those too. */
const NEEDS_QUOTES = /[",;\t\r\n]|^ | $/;

/** The text with an apostrophe before it, if a spreadsheet would otherwise run it. */
export function withFormulaGuard(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

function formatField(value: string | number): string {
  if (typeof value === "number") return String(value);
  const text = withFormulaGuard(value);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Comma-separated values, quoted as in RFC 4180, in which no text can become a formula. */
export function writeCsv(header: readonly string[], rows: Iterable<CsvRow>): string {
  const line = (row: CsvRow): string => `${row.map(formatField).join(",")}\n`;
  return line(header) + Array.from(rows, line).join("");
}

/** Undoes the apostrophe that keeps a field from becoming a formula. */
export function withoutFormulaGuard(field: string): string {
  return field.startsWith("'") && FORMULA.test(field) ? field.slice(1) : field;
}

/** The characters that may part the fields of a table that is read. */
export const DELIMITERS = ["\t", ";", ",", "|"];
/** How far down a header may be, under a title and notes. */
export const HEADER_LINES = 20;

/** A table's lines, whatever its line endings, without a byte-order mark. */
export function tableLines(text: string): string[] {
  return text.replace(/^\uFEFF/, "").split(/\r\n|\r|\n/);
}

/** Splits a line into trimmed fields, without the empty ones that a spreadsheet pads rows with. */
export function splitter(delimiter: string): (line: string) => string[] {
  const format = dsvFormat(delimiter);
  return (line) => {
    const fields = (format.parseRows(line).at(0) ?? []).map((field) => field.trim());
    return fields.slice(0, fields.findLastIndex((field) => field !== "") + 1);
  };
}
