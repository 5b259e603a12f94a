// Reads a placement as other tools write one. Whether it is legal is for place/score/ to say.
import { InputError, OptionError } from "../../diagnostics.ts";
import { DELIMITERS, HEADER_LINES, splitter, tableLines, withoutFormulaGuard } from "../../io/csv.ts";
import { type SourceFile, sourceText } from "../../io/source-file.ts";
import { CELL_KIND_NAMES } from "../../netlist/netlist.ts";
import { quote } from "../../netlist/warning-list.ts";
import { type Grid, parseGrid } from "../grid.ts";

/** One row of a table of cells. */
export interface PlacementRow {
  readonly line: number;
  readonly name: string;
  /** Absent if the table has no kinds, or has kinds of its own. */
  readonly kind?: (typeof CELL_KIND_NAMES)[number];
  /** x, y and z, which may be any numbers. Null if one is left empty. */
  readonly at: readonly number[] | null;
}

/** What a placement file says: rows of named cells, or slot numbers with the index of the cell that each is for. */
export type PlacementFile = { readonly grid?: Grid } & (
  { readonly rows: readonly PlacementRow[] } | { readonly numbers: readonly (readonly [cell: number, slot: number])[] }
);

/** For each column, its headings from the likeliest to the least likely. */
const HEADINGS = [
  [/^((cell|inst|instance|node)[ _-]?)?name$/i, /^(cell|inst|instance|node|gate)$/i, /^id$/i],
  [/^kind$/i, /^type$/i],
  [/^((slot|grid|bin)[ _-]?)?x$/i, /^col(umn)?$/i],
  [/^((slot|grid|bin)[ _-]?)?y$/i, /^row$/i],
  [/^((slot|grid|bin)[ _-]?)?z$/i, /^(die|tier|layer)$/i],
];
const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i;
const STATED_GRID = /\bgrid\W{0,4}(\d+)\s*[x×]\s*(\d+)(?:\s*[x×]\s*(\d+))?/i;
/** A comment, or the fence round a table that was copied from Markdown. */
const COMMENT = /^\s*("?[#%]|```)/;
const LAYOUT_HINT = "Give a header with name, x, y and, for a stack, z, and then a row for each cell.";

const splitOnSpaces = (line: string): string[] => line.split(/\s+/).filter((field) => field !== "");

/**
 * Reads a table of cells, an hMETIS partition or a Scotch mapping. A line such as `# grid 8x8x4` above the data states
 * the grid. Throws an `InputError` for a file that is none of them, or is over the size limit of all files.
 */
export function readPlacementFile(source: SourceFile): PlacementFile {
  const lines = tableLines(sourceText(source));
  const file = source.name;
  for (const [index, line] of lines.slice(0, HEADER_LINES).entries()) {
    for (const split of [...DELIMITERS.map(splitter), splitOnSpaces]) {
      // NumPy writes a header as a comment.
      const fields = split(line.replace(/^#\s*(?=\w)/, ""));
      const columns = HEADINGS.map((headings) => columnOf(fields, headings));
      const [name, , x, y] = columns;
      if (name < 0 || x < 0 || y < 0) continue;
      return { grid: statedGrid(lines.slice(0, index), file), rows: readRows(lines, index, split, columns, file) };
    }
  }
  const numbers = readNumbers(lines, file);
  return { grid: statedGrid(lines.slice(0, HEADER_LINES), file), numbers };
}

function columnOf(fields: readonly string[], headings: readonly RegExp[]): number {
  return headings.map((heading) => fields.findIndex((field) => heading.test(field))).find((at) => at >= 0) ?? -1;
}

function statedGrid(lines: readonly string[], file: string): Grid | undefined {
  const index = lines.findIndex((line) => STATED_GRID.test(line));
  if (index < 0) return undefined;
  const [, x, y, z = "1"] = STATED_GRID.exec(lines[index]) ?? [];
  try {
    return parseGrid(`${x}x${y}x${z}`);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw new InputError({ code: "placement-grid", file, line: index + 1, message: `the ${error.message}` });
  }
}

function readRows(
  lines: readonly string[],
  header: number,
  split: (line: string) => string[],
  columns: readonly number[],
  file: string,
): PlacementRow[] {
  const isFlat = columns[4] < 0;
  return lines.flatMap((text, index) => {
    const fields = index > header ? split(text) : [];
    const [written, kindText, x, y, z] = columns.map((column) => fields[column] ?? "");
    // A name may begin with a comment's mark, so a row with coordinates is never a comment.
    if (fields.length === 0 || (COMMENT.test(text) && !NUMBER.test(x))) return [];
    const line = index + 1;
    const refuse = (message: string): InputError =>
      new InputError({ code: "placement-row", file, line, message, hint: LAYOUT_HINT });
    const name = withoutFormulaGuard(written);
    if (name === "") throw refuse("the row names no cell");
    const given = [x, y, isFlat ? "0" : z];
    const axis = given.findIndex((field) => field !== "" && !NUMBER.test(field));
    if (axis >= 0) throw refuse(`${"xyz"[axis]} of ${quote(name)} is ${quote(given[axis])}, not a number`);
    const kind = CELL_KIND_NAMES.find((known) => known.toLowerCase() === kindText.toLowerCase());
    return { line, name, kind, at: given.includes("") ? null : given.map((field) => Number(field.replace(",", "."))) };
  });
}

/** hMETIS has a number on each line. Scotch has a count, and then a vertex and a number on each line. */
function readNumbers(lines: readonly string[], file: string): [cell: number, slot: number][] {
  const rows = lines
    .map((text, index) => ({ line: index + 1, fields: COMMENT.test(text) ? [] : splitOnSpaces(text) }))
    .filter(({ fields }) => fields.length > 0);
  const isNumbers = (fields: string[]): boolean => fields.every((field) => NUMBER.test(field) && !field.includes(","));
  if (rows.length === 0 || rows[0].fields.length > 1 || !isNumbers(rows[0].fields)) {
    const message = 'the file has no header with the columns "name", "x" and "y", and is no list of slot numbers';
    throw new InputError({ code: "placement-header", file, line: 1, message, hint: LAYOUT_HINT });
  }
  const isMapping = rows.at(1)?.fields.length === 2;
  const data = rows.slice(isMapping ? 1 : 0).map(({ line, fields }) => {
    if (fields.length === (isMapping ? 2 : 1) && isNumbers(fields)) return fields.map(Number);
    const message = `the line must hold ${isMapping ? "a vertex and its slot" : "one slot number"}`;
    throw new InputError({ code: "placement-row", file, line, message });
  });
  if (!isMapping) return data.map(([slot], cell) => [cell, slot]);
  const base = data.some(([vertex]) => vertex === 0) ? 0 : 1;
  return data.map(([vertex, slot]) => [vertex - base, slot]);
}
