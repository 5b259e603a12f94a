// A graph as it is typed: `a, b = 3` gives delays, and `a -> b -2-> c` edges with their registers.
import { tableLines } from "../../io/csv.ts";
import { quote } from "../../netlist/warning-list.ts";
import { GraphDraft } from "./graph-draft.ts";
import type { GraphFile } from "./graph-json.ts";

const ARROW = String.raw`-(?:[\d.]*[Dd]?-)?>|→`;
const BARE_NAME = String.raw`(?:(?!${ARROW})[^\s,;="#])+`;
/** A comment, a quoted name, an arrow, a number with a decimal comma after `=`, a bare name, or any other sign. */
const TOKEN = new RegExp(String.raw`#.*|"(?:[^"\\]|\\.)*"|${ARROW}|(?<==\s?)\d+,\d+|${BARE_NAME}|\S`, "g");
const IS_ARROW = new RegExp(`^(?:${ARROW})$`);
const IS_BARE = new RegExp(`^${BARE_NAME}$`);
const SYNTAX = "Write a, b = 3 for delays, a -> b for an edge, and a -2-> b for one with 2 registers.";

/** The words that may end a statement: the field that each sets, and its value unless a number follows the word. */
type Words = ReadonlyMap<string, readonly [key: string, value?: string]>;
const VERTEX_WORDS: Words = new Map([
  ["input", ["port", "input"]],
  ["output", ["port", "output"]],
  ["adder", ["kind", "adder"]],
  ["multiplier", ["kind", "multiplier"]],
  ["min", ["minDelay"]],
  ["=", ["delay"]],
]);
const EDGE_WORDS: Words = new Map([
  ["wire", ["delay"]],
  ["forbidden", ["forbidden", "true"]],
]);

function readStatement(tokens: readonly string[], line: number, draft: GraphDraft): void {
  let at = 0;
  const unexpected = (expected: string): Error => {
    const found = at < tokens.length ? `${quote(tokens[at])} stands` : "the line ends";
    return draft.error(line, `${found} where ${expected} belongs`, SYNTAX);
  };
  const name = (): string => {
    const token = tokens.at(at) ?? "";
    if (IS_BARE.test(token)) return tokens[at++];
    try {
      if (token.startsWith('"')) return String(JSON.parse(tokens[at++]));
    } catch {
      at--;
    }
    throw unexpected("a name");
  };
  const names = (): string[] => {
    const list = [name()];
    while (tokens[at] === ",") {
      at++;
      list.push(name());
    }
    return list;
  };
  const ends = [names()];
  const arrows: string[] = [];
  while (IS_ARROW.test(tokens.at(at) ?? "")) {
    arrows.push(tokens[at++]);
    ends.push(names());
  }
  const words = arrows.length > 0 ? EDGE_WORDS : VERTEX_WORDS;
  const given = new Map<string, string>();
  while (at < tokens.length) {
    const word = words.get(tokens[at].toLowerCase());
    if (!word) throw unexpected(`an arrow, ${[...words.keys()].join(", ")} or the line's end`);
    at++;
    const value = word[1] ?? tokens.at(at++);
    if (value === undefined) throw unexpected("a number");
    given.set(word[0], value);
  }
  for (const id of ends.flat()) draft.vertex(id, line);
  if (arrows.length === 0)
    for (const id of ends[0]) given.forEach((text, key) => draft.declare(id, key, { text, line }));
  arrows.forEach((arrow, step) => {
    given.set("registers", arrow.slice(1, -2) || "0");
    for (const from of ends[step]) {
      for (const to of ends[step + 1]) {
        const fields = draft.edge(from, to, line);
        given.forEach((text, key) => fields.set(key, { text, line }));
      }
    }
  });
}

/** Reads typed lines. A semicolon parts statements as a line's end does, and `#` starts a comment. */
export function readGraphText(text: string, file: string): GraphDraft {
  const draft = new GraphDraft(text, file);
  tableLines(text).forEach((content, at) => {
    const statements: string[][] = [[]];
    for (const [token] of content.matchAll(TOKEN)) {
      if (token === ";") statements.push([]);
      else if (!token.startsWith("#")) statements[statements.length - 1].push(token);
    }
    for (const tokens of statements) if (tokens.length > 0) readStatement(tokens, at + 1, draft);
  });
  return draft;
}

/** A list or a chain goes on only while its line fits the board's pane. */
const LINE_LENGTH = 30;

/** The lines that `readGraphText` reads, with vertices and edges in their order. Neighbours that are alike share a line. */
export function writeGraphText({ vertices, edges }: GraphFile): string {
  // A name must not make the text open as JSON or a comment does.
  const spelt = (id: string | number): string =>
    IS_BARE.test(String(id)) && !/^[{%/]/.test(String(id)) ? String(id) : JSON.stringify(id);
  const words = (...all: (string | false | undefined)[]): string => all.filter(Boolean).join(" ");
  const lines: { start: string; end: string; last?: unknown }[] = [];
  for (const { id, delay, minDelay, port, kind } of vertices) {
    const end = words(`= ${delay}`, minDelay !== undefined && `min ${minDelay}`, port, kind);
    const open = lines.at(-1);
    if (open?.end === end && open.start.length + end.length < LINE_LENGTH) open.start += `, ${spelt(id)}`;
    else lines.push({ start: spelt(id), end });
  }
  for (const { from, to, registers, delay, forbidden } of edges) {
    const step = ` -${registers > 0 ? `${registers}-` : ""}> ${spelt(to)}`;
    const end = words(delay !== undefined && `wire ${delay}`, forbidden && "forbidden");
    const open = lines.at(-1);
    if (open?.last === from && open.end === end && open.start.length + step.length + end.length <= LINE_LENGTH)
      Object.assign(open, { start: open.start + step, last: to });
    else lines.push({ start: spelt(from) + step, end, last: to });
  }
  return lines.map(({ start, end }) => `${words(start, end)}\n`).join("");
}
