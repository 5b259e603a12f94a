// The syntax of DOT: what the parser library is given, and how its complaints are worded.
import { type DotASTNode, parse } from "@ts-graphviz/ast";
import { quote } from "../../netlist/warning-list.ts";
import type { GraphDraft } from "./graph-draft.ts";

/** A string, a comment, an arrow, a number, a name, or any other character. HTML is found by its brackets. */
const TOKEN =
  /"(?:[^"\\]|\\[^])*"|\/\*[^]*?(?:\*\/|$)|(?:\/\/|#)[^\n]*|-[->]|-?(?:\d+\.?\d*|\.\d+)(?![\w.])|[\w.\u0080-\uffff]+|\s+|[^]/y;
const KEYWORD = /^(strict|digraph|graph|subgraph|node|edge)$/i;

interface Token {
  text: string;
  readonly line: number;
}

const lineEnds = (text: string): number => text.split("\n").length - 1;
const isName = (token?: Token): boolean =>
  /^["\w\u0080-\uffff]/.test(token?.text ?? "") && !KEYWORD.test(token?.text ?? "");

/** Where the HTML string that opens at `start` ends. */
function htmlEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    depth += Number(text[at] === "<") - Number(text[at] === ">");
    if (depth === 0) return at + 1;
  }
  return text.length;
}

/** The tokens without comments, with keywords in lower case, numbers in quotes and `"a" + "b"` joined. */
function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let line = 1;
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const word = text[at] === "<" ? text.slice(at, htmlEnd(text, at)) : (TOKEN.exec(text)?.[0] ?? text[at]);
    const [left, plus] = [tokens.at(-2), tokens.at(-1)];
    if (word.startsWith('"') && plus?.text === "+" && left?.text.startsWith('"')) {
      left.text = left.text.slice(0, -1) + word.slice(1);
      tokens.pop();
    } else if (KEYWORD.test(word)) tokens.push({ text: word.toLowerCase(), line });
    else if (/^-?[\d.]/.test(word)) tokens.push({ text: `"${word}"`, line });
    else if (!/^(\s|#|\/[/*])/.test(word)) tokens.push({ text: word, line });
    line += lineEnds(word);
    at += word.length;
  }
  return tokens;
}

/**
 * Respells the forms that Graphviz takes and the parser does not: those of `tokensOf`, lists such as `a, b [delay=3]`
 * and `a, b -> c`, and a named subgraph as an edge's end. Every token stays on its line.
 */
function respell(source: string): string {
  const tokens = tokensOf(source);
  let inAttributes = false;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const afterArrow = tokens[at - 1]?.text === "->";
    if (token.text === "[" || token.text === "]") inAttributes = token.text === "[";
    else if (token.text === "subgraph" && afterArrow) {
      token.text = "";
      if (isName(tokens[at + 1])) tokens[at + 1].text = "";
    } else if (!inAttributes && isName(token) && tokens[at + 1]?.text === ",") {
      let last = at;
      while (tokens[last + 1]?.text === "," && isName(tokens[last + 2])) last += 2;
      const isEnd = afterArrow || tokens[last + 1]?.text === "->";
      let close = last + 1;
      if (!isEnd && tokens[close]?.text === "[") while (close < tokens.length && tokens[close++].text !== "]");
      const attributes = close > last + 1 ? tokens.slice(last + 1, close).map(({ text }) => text) : [];
      for (let comma = at + 1; comma < last; comma += 2)
        tokens[comma].text = attributes.join(" ").replaceAll("\n", " ");
      if (isEnd) token.text = `{${token.text}`;
      if (isEnd) tokens[last].text += "}";
      at = last;
    }
  }
  let line = 1;
  const spaced = tokens.map((token, at) => {
    const breaks = Math.max(0, token.line - line);
    line += breaks + lineEnds(token.text);
    const isPort = token.text === ":" || tokens[at - 1]?.text === ":";
    return ("\n".repeat(breaks) || (isPort ? "" : " ")) + token.text;
  });
  return spaced.join("");
}

/** The syntax tree of a directed graph. Anything else is refused, by its line. */
export function parseDot(text: string, draft: GraphDraft): DotASTNode {
  const source = respell(text.replace(/^\uFEFF/, "").replaceAll(/\r+\n?/g, "\n"));
  const header = /^\s*(strict\s+)?graph\b/.exec(source);
  if (header) {
    const message = "this graph is undirected, and retiming needs to know which way each edge runs";
    throw draft.error(lineEnds(header[0]) + 1, message, "Write digraph for graph, and -> for --.", "undirected-graph");
  }
  try {
    return parse(source, { maxASTNodes: 0, maxInputSize: 0 });
  } catch (error) {
    const { message, cause } = error as Error & { cause?: { location?: { start: { line: number; offset: number } } } };
    const start = cause?.location?.start;
    const found = start && /^\s*(\S{1,40})/.exec(source.slice(start.offset))?.[1];
    const unexpected = found ? `${quote(found)} is not expected here` : "the text ends before the graph does";
    const reason =
      found === "--" ? "-- is an undirected edge" : start && message.startsWith("Expected") ? unexpected : message;
    const hint = "Statements look like a [delay=3] and a -> b [registers=1], inside digraph { }.";
    throw draft.error(start?.line, `is not valid DOT: ${reason}`, hint, "not-dot");
  }
}
