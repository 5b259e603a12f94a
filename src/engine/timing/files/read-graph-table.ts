import { DELIMITERS, HEADER_LINES, splitter, tableLines, withoutFormulaGuard } from "../../io/csv.ts";
import { graphColumn } from "../../io/graph-columns.ts";
import { quote } from "../../netlist/warning-list.ts";
import { GraphDraft } from "./graph-draft.ts";

const EDGE_FIELDS = ["registers", "group", "forbidden", "bends"];
const COLUMNS = "The columns are from, to, registers and delay. A row with no to gives a vertex's delay.";

/** The first line that has the headings from and to, and the splitter that finds them. */
function findHeader(lines: readonly string[]): { at: number; split: (line: string) => string[] } | undefined {
  const splitters = DELIMITERS.map(splitter);
  for (const [at, line] of lines.slice(0, HEADER_LINES).entries()) {
    const split = splitters.find((fields) =>
      ["from", "to"].every((key) => fields(line).map(graphColumn).includes(key)),
    );
    if (split) return { at, split };
  }
  return undefined;
}

/** Reads a table with a row for each edge and each vertex. Its columns may come in any order, under a title. */
export function readGraphTable(text: string, file: string): GraphDraft {
  const draft = new GraphDraft(text, file);
  const lines = tableLines(text);
  const header = findHeader(lines);
  if (!header) throw draft.error(1, "no line has the headings from and to", COLUMNS);
  const headings = header.split(lines[header.at]);
  const keys = headings.map(graphColumn);
  keys.forEach((key, column) => {
    const heading = quote(headings[column]);
    if (key && keys.indexOf(key) < column)
      throw draft.error(header.at + 1, `the column ${heading} gives ${key} a second time`, "Remove one of them.");
    if (!key && headings[column]) draft.warn(header.at + 1, "unknown-key", `the column ${heading} is ignored`, COLUMNS);
  });
  if (!keys.includes("registers")) throw draft.error(header.at + 1, "the table has no column of registers", COLUMNS);

  const edges: (() => void)[] = [];
  for (let line = header.at + 2; line <= lines.length; line++) {
    const cells = header.split(lines[line - 1]);
    const isComment = cells.length === 1 && cells[0].startsWith("#");
    if (cells.length === 0 || isComment || cells.every((cell, column) => cell === headings[column])) continue;
    if (cells.length > keys.length) {
      const message = `the row has ${cells.length} fields, and the header ${keys.length}`;
      throw draft.error(line, message, "Put a name or a number that holds a comma in quotes.");
    }
    const row = new Map<string, string>();
    cells.forEach((cell, column) => keys[column] && cell !== "" && row.set(keys[column], withoutFormulaGuard(cell)));
    const [from, to] = [row.get("from"), row.get("to")];
    if (from === undefined) throw draft.error(line, "the row has no from", COLUMNS);
    const given = [...row].filter(([key]) => key !== "from" && key !== "to");
    const stray = given.find(
      ([key, cell]) => key !== "delay" && EDGE_FIELDS.includes(key) !== (to !== undefined) && cell !== "0",
    );
    if (stray) {
      const what = to === undefined ? "has no to, so it is a vertex" : "is an edge";
      throw draft.error(line, `the row ${what}, which cannot have ${stray[0]}`, COLUMNS);
    }
    if (to === undefined) {
      draft.vertex(from, line);
      for (const [key, cell] of given) draft.declare(from, key, { text: cell, line });
    } else {
      edges.push(() => {
        const fields = draft.edge(from, to, line);
        for (const [key, cell] of given) fields.set(key, { text: cell, line });
      });
    }
  }
  const hasVertexRows = draft.vertices.size > 0;
  // The edges come last, so that the vertices are in the order of their own rows.
  edges.forEach((add) => add());
  const wire = draft.edges.find(({ fields }) => fields.has("delay"));
  if (wire && !hasVertexRows)
    draft.warn(
      wire.line,
      "wire-delay",
      "the delay in an edge's row is taken as that of its wire, not of a vertex",
      COLUMNS,
    );
  return draft;
}
