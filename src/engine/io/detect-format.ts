import { InputError } from "../diagnostics.ts";

/** Each format of netlist or cell library that is read, with its name in messages. */
export const FORMAT_NAMES = {
  blif: "BLIF",
  bench: "ISCAS .bench",
  aiger: "AIGER",
  hgr: "hMETIS",
  metis: "METIS",
  verilog: "Verilog",
  yosysJson: "Yosys JSON",
  genlib: "genlib",
  liberty: "Liberty",
} as const;

/** A format of netlist or cell library. */
export type Format = keyof typeof FORMAT_NAMES;

const EXTENSIONS: readonly (readonly [Format, RegExp])[] = [
  ["blif", /\.e?blif(\.gz)?$/i],
  ["bench", /\.bench(\.gz)?$/i],
  ["hgr", /\.(hgr|hmetis)(\.gz)?$/i],
  ["metis", /\.(m?graph|metis)(\.gz)?$/i],
  ["aiger", /\.(aig|aag)(\.gz)?$/i],
  ["verilog", /\.(s?vh?|vg|vlog|verilog)(\.gz)?$/i],
  ["genlib", /\.genlib(\.gz)?$/i],
  ["liberty", /\.(lib|liberty)(\.gz)?$/i],
];

/** How each format begins, once comments are past. */
const OPENINGS: readonly (readonly [Format, RegExp])[] = [
  ["blif", /^\.[a-z]/],
  ["bench", /^(INPUT\s*\(|OUTPUT\s*\(|[^\s=]+\s*=\s*(\w+\s*\(|LUT\b|vdd\b|gnd\b))/i],
  ["aiger", /^a[ai]g\s+\d/],
  // A METIS graph opens in the same way. `readHypergraph` tells the two apart.
  ["hgr", /^\d+[ \t]+\d+\s/],
  ["verilog", /^(`\w|\(\*|(module|macromodule|primitive|package|interface|import|typedef|localparam|parameter)\s)/],
  ["genlib", /^(GATE|LATCH)\s/],
  ["liberty", /^library\s*\(/],
];

const YOSYS_HINT = "Have Yosys write it as BLIF, with write_blif.";
const ABC_HINT = "Have ABC write it as BLIF: read FILE; write_blif out.blif.";

/** How a case and a result of the ICCAD 2022 contest begin. A case's settings may come in any order. */
const CONTEST_CASE =
  /^((NumTechnologies|NumInstances|DieSize|Terminal(Size|Spacing)|(Top|Bottom)Die(MaxUtil|Rows))[ \t]+-?\d|(Top|Bottom)DieTech[ \t]+\w)/;
const CONTEST_RESULT = /^((Top|Bottom)DiePlacement|NumTerminals)[ \t]+\d/;

/** Formats that are taken for netlists, or lie beside them, with what to do instead. */
const FOREIGN: readonly (readonly [opening: RegExp, what: string, hint: string])[] = [
  [/^\.(i|o|ilb|type)\s/, "a PLA or KISS table", ABC_HINT],
  [/^(INORDER|OUTORDER)\s*=/, "a list of equations", ABC_HINT],
  [/^(autoidx \d|attribute \\|module [\\$]\S+\s+(wire (width|input|output)|attribute) )/, "Yosys RTLIL", YOSYS_HINT],
  [/^\{\\rtf/, "rich text", "Save it as plain text."],
  [/^(\{|\[\s*[{"])/, "JSON", "A stack, graph or project is not opened as a netlist."],
  [/^\(\s*edif\s/i, "EDIF", "Have the tool that wrote it write Verilog or BLIF."],
  [/^(--|library\s+\w+\s*[;,]|entity\s+\w+\s+is\b)/i, "VHDL", "Turn it into Verilog, with ghdl --synth --out=verilog."],
  [/^VERSION\s+[\d.]+\s*;/, "LEF or DEF", "Open the design's Verilog or BLIF netlist instead."],
  [/^(strict\s+)?digraph\b/i, "a graph in DOT", "A graph has no logic to place. It can be timed and retimed."],
  [CONTEST_CASE, "an ICCAD 2022 case", "Open it by itself in the app, or place it with diestack rows."],
  [CONTEST_RESULT, "an ICCAD 2022 result", "Open it with its case in the app, or run diestack score CASE RESULT."],
  [/^UCLA\s/, "a Bookshelf file", "Convert its nets to an hMETIS hypergraph."],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "Fetch the file itself, with git lfs pull."],
  [/^<(!doctype html|html)/i, "a web page", "Download the raw file, not the page that shows it."],
  [/^<[?\w]/, "XML", "Open the design's BLIF or Verilog netlist instead."],
];

const OPENING_CHARACTERS = 1024;

/** The format that a file's extension suggests, if any. */
export function formatByName(fileName: string): Format | undefined {
  return EXTENSIONS.find(([, extension]) => extension.test(fileName))?.[0];
}

/** The format that a text shows by its first words. Throws an `InputError` for one that is known but not read. */
export function formatByContent(text: string, file: string): Format | undefined {
  const start = pastComments(text);
  const opening = text.slice(start, start + OPENING_CHARACTERS);
  if (isYosysJson(opening)) return "yosysJson";
  const foreign = FOREIGN.find(([pattern]) => pattern.test(opening));
  if (!foreign) return OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
  const message = `the file is ${foreign[1]}, which cannot be read as a netlist`;
  throw new InputError({ code: "unsupported-format", file, message, hint: foreign[2] });
}

/** Whether a text that begins with `head` is a case of the ICCAD 2022 contest, a result of one, or neither. */
export function contestKind(head: string): "rowsCase" | "rowsResult" | undefined {
  const start = pastComments(head);
  const opening = head.slice(start, start + OPENING_CHARACTERS);
  if (CONTEST_CASE.test(opening)) return "rowsCase";
  return CONTEST_RESULT.test(opening) ? "rowsResult" : undefined;
}

/** Whether a text that begins with `head` is a netlist in Yosys's JSON format. */
export function isYosysJson(head: string): boolean {
  return /^\s*\{\s*("creator"\s*:\s*"[^\n]*?"\s*,\s*)?"modules"\s*:\s*\{/.test(head);
}

/** Where the text goes on after blanks and the comments of any format. */
export function pastComments(text: string): number {
  const filler = /\s+|(?:#|%|\/\/)[^\r\n]*|\/\*[^]*?\*\//y;
  let at = 0;
  while (filler.test(text)) at = filler.lastIndex;
  return at;
}
