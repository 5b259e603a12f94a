import { type Diagnostic, InputError } from "../../diagnostics.ts";
import { graphFormat, isJsonFile } from "../../io/file-kind.ts";
import type { RetimingGraph } from "../retiming-graph.ts";
import { type GraphPlaces, placesIn, readPlacedGraphJson } from "./graph-json.ts";
import { readGraphText } from "./graph-text.ts";
import { readGraphTable } from "./read-graph-table.ts";

/** What a graph file holds. */
export interface GraphReading {
  readonly graph: RetimingGraph;
  /** The graph's own name, which only DOT gives. */
  readonly title?: string;
  /** Where it is drawn, if the file places every vertex. */
  readonly layout?: GraphPlaces;
  /** What was assumed or ignored. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * Reads a graph from JSON, Graphviz's DOT, a table or typed lines, told apart by the content and then by the file's name.
 * It is asynchronous because the parser of DOT is loaded only when it is needed.
 * @throws An `InputError` that names the file and, where one is to blame, the line.
 */
export async function readGraph(text: string, file: string): Promise<GraphReading> {
  if (text.trim() === "") throw new InputError({ code: "empty-file", file, message: "the file is empty" });
  const format =
    graphFormat(file, text) ?? (isJsonFile(file, text) ? "json" : /\.[ct]sv$/i.test(file) ? "csv" : "text");
  if (format === "json") {
    const warnings: Diagnostic[] = [];
    return { ...readPlacedGraphJson(text, file, { onWarning: (warning) => warnings.push(warning) }), warnings };
  }
  const read =
    format === "dot" ? (await import("./read-dot.ts")).readDot : format === "csv" ? readGraphTable : readGraphText;
  // Text that is copied from notes or a forum may still have Markdown's fence round it.
  const draft = read(text.replaceAll(/^```\w*[ \t]*$/gm, ""), file);
  const content = draft.content();
  const [graph, layout] = [draft.graph(content), placesIn(content)];
  const unplaced = content.vertices.find(({ x, y }) => x === undefined || y === undefined);
  if (unplaced && content.vertices.some(({ x }) => x !== undefined)) {
    const line = draft.vertices.get(String(unplaced.id))?.line ?? 1;
    draft.warn(
      line,
      "partial-layout",
      "only some vertices have a position, so all are laid out afresh",
      "Give each one.",
    );
  }
  return { graph, title: draft.title, layout, warnings: draft.warnings.toArray() };
}
