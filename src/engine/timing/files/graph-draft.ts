// What the readers of DOT, tables and typed lines share: named fields as text, each checked and blamed on its line.
import { type Diagnostic, InputError } from "../../diagnostics.ts";
import { parseDecimal } from "../../io/text-scanner.ts";
import { listNames, quote, WarningList } from "../../netlist/warning-list.ts";
import { registerFreeCycle } from "../arrivals.ts";
import { MOST_EDGE_REGISTERS, type RetimingGraph } from "../retiming-graph.ts";
import { assembleGraph, type GraphFile, graphSchema } from "./graph-json.ts";

/** A larger graph belongs in JSON, which is much quicker to read. */
const MOST_CHARACTERS = 16 << 20;
/** One statement of DOT can join every vertex to every other, so the text's size does not bound the edges. */
const MOST_EDGES = 500_000;
const MOST_TIME = 1e9;

/** A value as the file spells it. */
export interface Field {
  readonly text: string;
  readonly line: number;
}

/** A vertex's or an edge's fields, by their names in a JSON graph file. */
export type Fields = Map<string, Field>;

/** `line` is where the vertex is first named. */
interface DraftVertex {
  readonly line: number;
  readonly fields: Fields;
}

interface DraftEdge extends DraftVertex {
  readonly from: string;
  readonly to: string;
}

const PORTS = { input: "input", in: "input", output: "output", out: "output" } as const;
const KINDS = {
  adder: "adder",
  add: "adder",
  multiplier: "multiplier",
  mul: "multiplier",
  mult: "multiplier",
} as const;
const TRUTHS = { true: true, yes: true, 1: true, false: false, no: false, 0: false };

/** The registers that "2", "2D", "D" or "z^-2" stand for, as a number's text. Anything else is returned as it is. */
export function registerCount(text: string): string {
  const [whole, delays, power] = /^(?:(\d*)\s*D|z\s*\^?[{(]?[-−](\d+)[})]?)$/i.exec(text) ?? [];
  return whole === undefined ? text : power || delays || "1";
}

/** A graph while it is being read. */
export class GraphDraft {
  readonly vertices = new Map<string, DraftVertex>();
  readonly edges: DraftEdge[] = [];
  readonly warnings = new WarningList();
  /** The graph's own name, if the file gives one. */
  title?: string;
  readonly file: string;

  /** Refuses a `text` that is too long to read. */
  constructor(text: string, file: string) {
    this.file = file;
    if (text.length > MOST_CHARACTERS)
      throw new InputError({ code: "too-large", file, message: "is larger than 16 MB", hint: "Give it as JSON." });
  }

  error(line: number | undefined, message: string, hint: string, code: string = "bad-graph"): InputError {
    return new InputError({ code, file: this.file, line, message, hint });
  }

  warn(line: number, code: string, message: string, hint: Diagnostic["hint"]): void {
    this.warnings.add({ code, file: this.file, line, message, hint });
  }

  /** The fields of a vertex, which is added if it is new. */
  vertex(id: string, line: number): Fields {
    if (id === "") throw this.error(line, "a vertex has no name", "Give it one.");
    const vertex = this.vertices.get(id) ?? { line, fields: new Map() };
    this.vertices.set(id, vertex);
    return vertex.fields;
  }

  /** Adds an edge, with either end that is new, and returns its fields. */
  edge(from: string, to: string, line: number): Fields {
    if (this.edges.length === MOST_EDGES)
      throw this.error(line, `the graph has more than ${MOST_EDGES} edges`, "Give it as JSON.", "too-large");
    this.vertex(from, line);
    this.vertex(to, line);
    const fields: Fields = new Map();
    this.edges.push({ from, to, line, fields });
    return fields;
  }

  /** Sets a vertex's field, and refuses to change one that an earlier line has set. */
  declare(id: string, key: string, field: Field): void {
    const fields = this.vertex(id, field.line);
    const earlier = fields.get(key);
    if (earlier && earlier.text !== field.text) {
      const message = `the ${key} of ${quote(id)} is ${quote(field.text)} here, but ${quote(earlier.text)} on line ${earlier.line}`;
      throw this.error(field.line, message, "Keep one of them.", "repeated-vertex");
    }
    fields.set(key, field);
  }

  /** The checked content, as a JSON graph file would hold it. */
  content(): GraphFile {
    const fed = new Set(this.edges.map(({ to }) => to));
    const feeding = new Set(this.edges.map(({ from }) => from));
    const assumed: [string[], string[]] = [[], []];
    const vertices = Array.from(this.vertices, ([id, { fields }]) => {
      const of = `of ${quote(id)}`;
      const port = this.choice(fields, "port", of, PORTS, "input or output");
      const given = this.number(fields, "delay", of, 0, MOST_TIME);
      const delay = given ?? (port || fed.has(id) !== feeding.has(id) ? 0 : 1);
      if (given === undefined && !port) assumed[delay].push(id);
      const minDelay = this.number(fields, "minDelay", of, 0, delay);
      const kind = this.choice(fields, "kind", of, KINDS, "adder or multiplier");
      const [x, y] = ["x", "y"].map((key) => this.number(fields, key, of, -MOST_TIME, MOST_TIME));
      return { id, delay, minDelay, port, kind, x, y };
    });
    assumed.forEach((ids, delay) => {
      if (ids.length === 0) return;
      const why = delay === 0 ? ", as for an input or an output" : "";
      const message = `no delay is given for ${listNames(ids, String)}, so ${delay} is assumed${why}`;
      this.warn(this.vertices.get(ids[0])?.line ?? 1, "assumed-delay", message, "Give one, or check the spelling.");
    });
    const edges = this.edges.map(({ from, to, fields }) => {
      const of = `of ${quote(from)} -> ${quote(to)}`;
      return {
        from,
        to,
        registers: this.count(fields, "registers", of) ?? 0,
        delay: this.number(fields, "delay", of, 0, MOST_TIME),
        group: this.count(fields, "group", of),
        forbidden: this.choice(fields, "forbidden", of, TRUTHS, "true or false"),
        bends: this.bends(fields.get("bends")),
      };
    });
    const [host] = [...this.vertices].find(([id, { fields }]) =>
      this.choice(fields, "host", `of ${quote(id)}`, TRUTHS, "true or false"),
    ) ?? [undefined];
    return { format: "diestack-graph", version: 1, vertices, edges, host };
  }

  /** The graph of this draft's `content`. A cycle without a register is blamed on the last line that it takes. */
  graph(content: GraphFile): RetimingGraph {
    const graph = assembleGraph(graphSchema.parse(content), this.file);
    const cycle = registerFreeCycle(graph);
    if (!cycle) return graph;
    const line = cycle.reduce((last, edge) => Math.max(last, this.edges[edge].line), 1);
    const message = `the cycle through ${listNames(cycle, (edge) => graph.ids[graph.from[edge]])} has no register`;
    throw this.error(line, message, "Put one on any of its edges.", "combinational-loop");
  }

  private number(fields: Fields, key: string, of: string, least: number, most: number): number | undefined {
    const field = fields.get(key);
    if (!field) return undefined;
    const { text, line } = field;
    const value = parseDecimal((key === "registers" ? registerCount(text) : text).replace(",", "."));
    if (!(value >= least && value <= most))
      throw this.error(line, `${key} ${of} is ${quote(text)}`, `Give a number from ${least} to ${most}, with no unit.`);
    if (/^[1-9]\d{0,2},\d{3}$/.test(text))
      throw this.error(
        line,
        `${key} ${of} is ${quote(text)}`,
        `Write ${text.replace(",", "")} or ${text.replace(",", ".")}.`,
      );
    return value;
  }

  private count(fields: Fields, key: string, of: string): number | undefined {
    const value = this.number(fields, key, of, 0, MOST_EDGE_REGISTERS);
    if (value === undefined || Number.isInteger(value)) return value;
    throw this.error(fields.get(key)?.line, `${key} ${of} is ${value}`, "Give a whole number.");
  }

  private choice<Value>(
    fields: Fields,
    key: string,
    of: string,
    words: Readonly<Record<string, Value>>,
    expected: string,
  ): Value | undefined {
    const field = fields.get(key);
    if (!field) return undefined;
    const word = field.text.toLowerCase();
    if (Object.hasOwn(words, word)) return words[word];
    throw this.error(field.line, `${key} ${of} is ${quote(field.text)}`, `Write ${expected}.`);
  }

  private bends(field: Field | undefined): { x: number; y: number }[] | undefined {
    if (!field) return undefined;
    const numbers = field.text.split(/\s+/).map(parseDecimal);
    if (numbers.length % 2 === 1 || !numbers.every((value) => Math.abs(value) <= MOST_TIME))
      throw this.error(
        field.line,
        `bends is ${quote(field.text)}`,
        "Give the x and y of each corner, with spaces between.",
      );
    return Array.from({ length: numbers.length / 2 }, (_, at) => ({ x: numbers[2 * at], y: numbers[2 * at + 1] }));
  }
}
