import type { Diagnostic } from "../../diagnostics.ts";
import { writeCsv } from "../../io/csv.ts";
import type { GraphFormat } from "../../io/file-kind.ts";
import type { RetimingGraph } from "../retiming-graph.ts";
import { type GraphFile, type GraphPlaces, placedGraphFile, writeGraphJson } from "./graph-json.ts";
import { writeGraphText } from "./graph-text.ts";

/** The format that a file's name asks for. Any name but .dot, .gv, .csv and .txt gets JSON. */
export function graphFormatOf(file: string): GraphFormat {
  return /\.(dot|gv)$/i.test(file) ? "dot" : /\.csv$/i.test(file) ? "csv" : /\.txt$/i.test(file) ? "text" : "json";
}

type Row = Readonly<Record<string, string | number | undefined>>;

/** The fields that DOT and a table hold, by vertex and by edge. */
function rowsOf({ vertices, edges, host }: GraphFile): { vertices: Row[]; edges: Row[] } {
  return {
    vertices: vertices.map(({ id, delay, minDelay, port, kind, x, y }) => {
      return { from: id, delay, minDelay, port, kind, host: id === host ? "true" : undefined, x, y };
    }),
    edges: edges.map(({ from, to, registers, delay, group, forbidden, bends }) => {
      const corners = bends?.map(({ x, y }) => `${x} ${y}`).join(" ");
      return { from, to, registers, delay, group, forbidden: forbidden ? "true" : undefined, bends: corners };
    }),
  };
}

function writeTable(content: GraphFile): string {
  const { vertices, edges } = rowsOf(content);
  const rows = [...vertices, ...edges];
  const used = rows.flatMap((row) => Object.keys(row).filter((key) => row[key] !== undefined));
  const columns = [...new Set(["from", "to", "registers", "delay", ...used])];
  return writeCsv(
    columns,
    rows.map((row) => columns.map((key) => row[key] ?? "")),
  );
}

/** The labels are for Graphviz to draw. Reading goes by the other attributes. */
function writeDot(content: GraphFile): string {
  const escaped = (value: Row[string]): string => String(value).replaceAll(/["\\]/g, "\\$&");
  const quoted = (value: Row[string]): string => `"${escaped(value)}"`;
  const attributes = (row: Row, ...more: string[]): string => {
    const given = Object.entries(row).filter(([, value]) => value !== undefined);
    const spelt = given.map(
      ([key, value]) => `${key}=${/^([a-z]+|[\d.]+)$/.test(String(value)) ? value : quoted(value)}`,
    );
    return `[${[...spelt, ...more].join(", ")}];`;
  };
  const { vertices, edges } = rowsOf(content);
  const nodes = vertices.map(({ from, x, y, ...row }) => {
    const pos = y === undefined ? undefined : `${x},${-Number(y)}`;
    return `  ${quoted(from)} ${attributes({ ...row, pos }, String.raw`label="\N\n(${row.delay})"`)}`;
  });
  const arrows = edges.map(({ from, to, ...row }) => {
    const label = row.registers ? `${row.registers === 1 ? "" : row.registers}D` : undefined;
    return `  ${quoted(from)} -> ${quoted(to)} ${attributes({ ...row, label })}`;
  });
  return ["digraph {", "  rankdir=LR;", ...nodes, ...arrows, "}", ""].join("\n");
}

/** The fields of a JSON graph file that the format has no place for. */
function lostFields(content: GraphFile, format: GraphFormat): string[] {
  const kept = ["format", "version", "vertices", "edges", "id", "delay", "minDelay", "port", "kind"];
  kept.push("from", "to", "registers", "forbidden");
  if (format !== "text") kept.push("host", "group", "x", "y", "bends");
  const used = new Set([content, ...content.vertices, ...content.edges].flatMap((part) => Object.keys(part)));
  return [...used].filter((key) => !kept.includes(key));
}

/** A graph as text that `readGraph` reads, with its `layout` if one is given, and a warning of what the format cannot hold. */
export function writeGraph(
  graph: RetimingGraph,
  format: GraphFormat = "json",
  layout?: GraphPlaces,
): { text: string; warnings: Diagnostic[] } {
  if (format === "json") return { text: writeGraphJson(graph, layout), warnings: [] };
  const content = placedGraphFile(graph, format === "text" ? undefined : layout);
  const text = { dot: writeDot, csv: writeTable, text: writeGraphText }[format](content);
  const lost = lostFields(content, format);
  const message = `this format has no place for the graph's ${lost.join(", ")}, so the file may retime differently`;
  const hint = "A .json graph file keeps everything.";
  return { text, warnings: lost.length > 0 ? [{ severity: "warning", code: "fields-lost", message, hint }] : [] };
}
