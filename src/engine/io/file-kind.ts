// Tells what a file is for, from its name and its first lines. detect-format.ts tells the netlist formats apart.
import { contestKind, type Format, formatByContent, formatByName, isYosysJson, pastComments } from "./detect-format.ts";
import { graphColumn } from "./graph-columns.ts";

/**
 * What a file that the user gives is for. `activity` and `fixed` are tables of nets and of cells. Only the circuit tells
 * whether the cells of `fixed` are a whole placement, while a `placement` can be nothing else. `rowsCase` and
 * `rowsResult` are the files of the ICCAD 2022 contest.
 */
export type FileRole =
  "netlist" | "library" | "activity" | "fixed" | "placement" | "run" | "graph" | "stack" | "rowsCase" | "rowsResult";

/** A table's heading is looked for in this many lines. */
const HEADER_LINES = 20;

const opensAsJson = (head: string): boolean => /^\s*\{/.test(head);

/** Whether a file is meant as JSON, and so is no netlist. A damaged one still counts, by its name. */
export function isJsonFile(name: string, head: string): boolean {
  return !isYosysJson(head) && (opensAsJson(head) || /\.json(\.gz)?$/i.test(name));
}

/** Whether a text that begins with `head` is a run file, a graph file, a stack file or none of them. */
export function jsonKind(head: string): "run" | "graph" | "stack" | undefined {
  if (!opensAsJson(head) || isYosysJson(head)) return undefined;
  if (/"format"\s*:\s*"diestack-(rows-)?run"/.test(head)) return "run";
  // A graph written by hand may name its format last, beyond the head.
  if (/"diestack-graph"|"(vertices|edges)"\s*:\s*\[/.test(head)) return "graph";
  // A stack file names no format, and one long list of cells may fill the head.
  return /"(width_m|thickness_m|k_W_mK|c_J_m3K)"\s*:|"power_W"\s*:\s*\[/.test(head) ? "stack" : undefined;
}

/** The ways to write a graph: our own JSON, Graphviz's DOT, a table, or the lines that are typed on the board. */
export type GraphFormat = "json" | "dot" | "csv" | "text";

/** The format of a file that is a graph. Goes by its first lines, then by its name. */
export function graphFormat(name: string, text: string): GraphFormat | undefined {
  if (opensAsJson(text)) return jsonKind(text) === "graph" ? "json" : undefined;
  const bare = text.replace(/^\s*```\w*/, "");
  const start = pastComments(bare);
  const opening = bare.slice(start, start + 4096);
  if (/^(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{]*)\s*\{/i.test(opening)) return "dot";
  if (/\.(dot|gv)(\.gz)?$/i.test(name)) return "dot";
  const namedAsTable = isNamedAsTable(name);
  if (!namedAsTable && netlistFormat(name, text)) return undefined;
  const headsGraph = (fields: string[]): boolean =>
    ["from", "to"].every((key) => fields.map(graphColumn).includes(key));
  // A table of cells or nets may have columns called from and to among its own.
  if (headLines(opening).some(headsGraph) && !tableRole(opening)) return "csv";
  const isTyped = /^.*?(=\s*[\d.]|->|→)/.test(opening) && /->|→/.test(opening);
  return isTyped && !namedAsTable ? "text" : undefined;
}

const isNamedAsTable = (name: string): boolean => /\.[ct]sv(\.gz)?$/i.test(name);

/** Which of HotSpot's files a name stands for, if any. Temperatures may come along in a folder, and are not read. */
export function hotspotKind(name: string): string | undefined {
  return /\.(flp|ptrace|lcf|config|materials|steady|init|ttrace)(\.gz)?$/i.exec(name)?.[1].toLowerCase();
}

/** Whether a name can only be that of a thermal stack: a HotSpot floorplan, layer file or trace, or a stack file. */
function isStackFile(name: string): boolean {
  return /(\.(flp|lcf|ptrace)|(^|\.)stack\.json)(\.gz)?$/i.test(name);
}

/** Goes by the file's first lines, then by its name. Whatever is nothing else goes to the netlist reader. */
export function fileRole(name: string, head: string): FileRole {
  const kind = jsonKind(head) ?? contestKind(head);
  if (kind) return kind;
  if (isYosysJson(head)) return "netlist";
  if (isStackFile(name)) return "stack";
  if (/\.(run\.json|json\.gz)$/i.test(name)) return "run";
  if (/\.(part(\.\d+)?|map)(\.gz)?$/i.test(name) && /^\s*(\d|#\s*grid)/.test(head)) return "placement";
  const format = netlistFormat(name, head);
  const namedAsTable = isNamedAsTable(name);
  if (!hotspotKind(name) && graphFormat(name, head)) return "graph";
  if (format && !namedAsTable) return format === "genlib" || format === "liberty" ? "library" : "netlist";
  if (hotspotKind(name)) return "stack";
  return tableRole(head) ?? (namedAsTable ? "activity" : "netlist");
}

function tableRole(head: string): "fixed" | "placement" | "activity" | undefined {
  if (hasColumns(head, /^(name|cell)/i, /^(z|die)$/i)) return "fixed";
  const place = [/^((slot|grid|bin).?)?x$|^col(umn)?$/i, /^((slot|grid|bin).?)?y$|^row$/i];
  if (hasColumns(head, /^(# ?)?(name|cell|inst|node|gate|id$)/i, ...place)) return "placement";
  return hasColumns(head, /^(net|name|signal)/i, /^(activity|toggle)/i) ? "activity" : undefined;
}

function netlistFormat(name: string, head: string): Format | undefined {
  try {
    return formatByContent(head, name) ?? formatByName(name);
  } catch {
    // The format is known but not read. The name decides, and the reader will say what is wrong.
    return formatByName(name);
  }
}

/** The fields of the lines that may be a table's header. */
function headLines(head: string): string[][] {
  const lines = head.split(/\r\n|\r|\n/, HEADER_LINES);
  return lines.map((line) => line.split(/[,;\t|]/).map((field) => field.replaceAll('"', "").trim()));
}

function hasColumns(head: string, ...headings: RegExp[]): boolean {
  return headLines(head).some((fields) => headings.every((heading) => fields.some((field) => heading.test(field))));
}

/** The file that a stack is named after: of HotSpot's files the layer file, or else the floorplan. */
export function mainStackFile(names: readonly string[]): string {
  const ofKind = (kind: string): string | undefined => names.find((name) => hotspotKind(name) === kind);
  return ofKind("lcf") ?? ofKind("flp") ?? names[0];
}
