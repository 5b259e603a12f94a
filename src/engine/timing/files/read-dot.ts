// What a graph in Graphviz's DOT means. The parser is a library of some size, so this file is loaded only when DOT is read.
import type {
  AttributeASTNode,
  ClusterStatementASTNode,
  CommentASTNode,
  EdgeASTNode,
  LiteralASTNode,
} from "@ts-graphviz/ast";
import { listNames, quote } from "../../netlist/warning-list.ts";
import { editDistance } from "../../wording.ts";
import { type Field, type Fields, GraphDraft, registerCount } from "./graph-draft.ts";
import { parseDot } from "./parse-dot.ts";

const lineOf = ({ location }: Pick<LiteralASTNode, "location">): number => location?.start.line ?? 1;

/** A literal's text. Of HTML only the words are kept, with `z<sup>-1</sup>` as `z^-1`. */
function textOf({ value, quoted }: LiteralASTNode): string {
  if (quoted !== "html") return value.replaceAll("\\\n", "").replaceAll("\\\\", "\\");
  return value
    .replaceAll(/<sup>/gi, "^")
    .replaceAll(/<(br|td)\b[^<>]*>/gi, "\n")
    .replaceAll(/<[^<>]*>/g, "")
    .replaceAll("&minus;", "-")
    .replaceAll("&times;", "×")
    .replaceAll("&nbsp;", " ");
}

function attributesOf(children: readonly (AttributeASTNode | CommentASTNode)[]): [string, Field][] {
  return children
    .filter((child) => child.type === "Attribute")
    .map(({ key, value }) => [key.value.toLowerCase(), { text: textOf(value).trim(), line: lineOf(key) }]);
}

/** An empty value takes a default back, as it does in Graphviz. */
function assign(fields: Fields, attributes: Iterable<[string, Field]>): void {
  for (const [key, field] of attributes) {
    if (field.text === "") fields.delete(key);
    else fields.set(key, field);
  }
}

interface Defaults {
  readonly Node: Fields;
  readonly Edge: Fields;
}

/** Adds the statements' nodes and edges with their attributes as they stand. `merged` holds a strict graph's edges. */
function collect(
  statements: readonly ClusterStatementASTNode[],
  draft: GraphDraft,
  outer: Defaults,
  merged?: Map<string, Fields>,
): void {
  const defaults: Defaults = { Node: new Map(outer.Node), Edge: new Map(outer.Edge) };
  const node = (literal: LiteralASTNode): string => {
    const id = textOf(literal);
    if (!draft.vertices.has(id)) assign(draft.vertex(id, lineOf(literal)), defaults.Node);
    return id;
  };
  const edges = (statement: EdgeASTNode): void => {
    const ends = statement.targets.map((end) =>
      (end.type === "NodeRef" ? [end] : end.children).map(({ id }) => node(id)),
    );
    const own = attributesOf(statement.children);
    const line = lineOf(statement);
    // An invisible edge only steers Graphviz's layout.
    if (/invis/.test(new Map([...defaults.Edge, ...own]).get("style")?.text ?? ""))
      return draft.warn(line, "invisible-edge", "an invisible edge is left out", "Remove its style to keep it.");
    for (let step = 1; step < ends.length; step++) {
      for (const from of ends[step - 1]) {
        for (const to of ends[step]) {
          const pair = JSON.stringify([from, to]);
          const earlier = merged?.get(pair);
          const fields = earlier ?? draft.edge(from, to, line);
          merged?.set(pair, fields);
          assign(fields, earlier ? own : [...defaults.Edge, ...own]);
          if (!earlier) continue;
          const message = `${quote(from)} -> ${quote(to)} is given again, and a strict graph makes the two one edge`;
          draft.warn(line, "merged-edge", message, "Remove the word strict to keep both.");
        }
      }
    }
  };
  for (const statement of statements) {
    if (statement.type === "Subgraph") collect(statement.children, draft, defaults, merged);
    else if (statement.type === "Edge") edges(statement);
    else if (statement.type === "Node") assign(draft.vertex(node(statement.id), 1), attributesOf(statement.children));
    else if (statement.type === "AttributeList" && statement.kind !== "Graph")
      assign(defaults[statement.kind], attributesOf(statement.children));
  }
}

/** Gives `key` the value of the first of `names` that is there. */
function adopt(fields: Fields, key: string, ...names: string[]): void {
  const field = names.map((name) => fields.get(name)).find(Boolean);
  if (field) fields.set(key, field);
}

const labelOf = (fields: Fields): Field | undefined => fields.get("label") ?? fields.get("xlabel");

/** DOT allows any attribute, so only one that looks like a misspelling of the missing `key` is remarked on. */
function warnOfMisspelling(draft: GraphDraft, fields: Fields, key: string): void {
  for (const [name, { line }] of fields) {
    if (name.length > 2 * key.length || editDistance(name, key) > 2) continue;
    draft.warn(line, "unknown-key", `unknown attribute ${quote(name)} is ignored`, `Is it meant to be ${key}?`);
  }
}

/** The number that ends a label such as "3", "A (3)", "A\n3 ns" or "d=3". */
const LABELLED_DELAY = /(?:^|[\s(=:/|]|\\[nlr])(\d+(?:\.\d+)?)\s*(?:[pn]s|u\.t\.)?[)}]?$/;
/** A label such as "stage 2" or "2" on node 2 is a name, so a bare space sets off a delay only after the node's own name. */
function labelledDelay(id: string, label: string): string | undefined {
  const delay = LABELLED_DELAY.exec(label.slice(-40))?.[1];
  const isAName = label === id || (/^[^(=:/|\\\n]*[^\d\s] +\d+$/.test(label) && !label.startsWith(`${id} `));
  return isAName ? undefined : delay;
}

function interpretNodes(draft: GraphDraft): void {
  const labelled: [string, Field][] = [];
  for (const [id, { fields }] of draft.vertices) {
    adopt(fields, "delay", "delay", "weight", "d");
    adopt(fields, "minDelay", "mindelay", "min_delay");
    const label = labelOf(fields);
    const delay = label && labelledDelay(id, label.text);
    if (!fields.has("delay")) warnOfMisspelling(draft, fields, "delay");
    if (!fields.has("delay") && label && delay) {
      fields.set("delay", { text: delay, line: label.line });
      labelled.push([id, label]);
    }
    const sign = /^(?:([+⊕])|[×*⊗])(?![\p{L}\d])/u.exec(label?.text ?? "");
    if (label && sign && !fields.has("kind")) fields.set("kind", { ...label, text: sign[1] ? "adder" : "multiplier" });
    // Graphviz's y runs upward.
    const pos = fields.get("pos");
    const [, x, minus, y] = /^([-+\d.e]+)\s*,\s*(-?)([-+\d.e]+)(,[-+\d.e]+)?!?$/.exec(pos?.text ?? "") ?? [];
    if (pos && x === undefined) draft.warn(pos.line, "bad-pos", `pos ${quote(pos.text)} is ignored`, 'Write "x,y".');
    else if (pos)
      fields.set("x", { ...pos, text: x }).set("y", { ...pos, text: minus || Number(y) === 0 ? y : `-${y}` });
  }
  if (labelled.length === 0) return;
  const [[first, { text, line }]] = labelled;
  const example = `${quote(text)} is a delay of ${labelledDelay(first, text)}`;
  const message = `the delays of ${listNames(labelled, ([id]) => id)} are taken from their labels: ${example}`;
  draft.warn(line, "assumed-label-delay", message, "A node's delay=… overrides its label.");
}

function interpretEdges(draft: GraphDraft): void {
  let example: Field | undefined;
  for (const { fields, from, to } of draft.edges) {
    const isNamed = fields.has("registers");
    adopt(fields, "registers", "registers", "regs", "weight", "w");
    const [given, label] = [fields.get("registers"), labelOf(fields)];
    if (!given) warnOfMisspelling(draft, fields, "registers");
    if (!label || isNamed) continue;
    const count = registerCount(label.text.replace(/^w\s*=\s*/, ""));
    const about = `the label ${quote(label.text)} of ${quote(from)} -> ${quote(to)}`;
    if (!/^\d+$/.test(count)) {
      if (!given)
        draft.warn(
          label.line,
          "unread-label",
          `${about} is no count, so the edge has no register`,
          "Add registers=… if it has some.",
        );
    } else if (!given) {
      fields.set("registers", { text: count, line: label.line });
      example ??= label;
    } else if (Number(given.text) !== Number(count)) {
      draft.warn(
        label.line,
        "unread-label",
        `${about} is ignored, as its weight is ${quote(given.text)}`,
        "Add registers=… to settle it.",
      );
    }
  }
  if (example) {
    const message = `edge labels such as ${quote(example.text)} are taken as counts of registers`;
    draft.warn(example.line, "assumed-label-registers", message, "An edge's registers=… overrides its label.");
  }
  const wire = draft.edges.find(({ fields }) => fields.has("delay"));
  if (wire && !draft.edges.some(({ fields }) => fields.has("registers"))) {
    const message = "an edge's delay is taken as the time that its wire takes, so no edge has a register";
    draft.warn(wire.line, "wire-delay", message, "For delay elements, write registers=… instead.");
  }
}

/** Reads one directed graph in DOT. */
export function readDot(text: string, file: string): GraphDraft {
  const draft = new GraphDraft(text, file);
  const graph = parseDot(text, draft).children.find((child) => child.type === "Graph");
  if (!graph) throw draft.error(1, "the file holds no graph", "Write digraph { a -> b }.", "not-dot");
  collect(graph.children, draft, { Node: new Map(), Edge: new Map() }, graph.strict ? new Map() : undefined);
  interpretNodes(draft);
  interpretEdges(draft);
  // "G" is the name that everybody's first example has.
  const title = graph.id && textOf(graph.id);
  if (title && title.length > 1) draft.title = title;
  return draft;
}
