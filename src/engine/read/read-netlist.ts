import { type Diagnostic, InputError } from "../diagnostics.ts";
import type { CheckedNetlist } from "../netlist/builder.ts";
import { keepInPlace } from "../netlist/keep.ts";
import { CellKind, type Netlist } from "../netlist/netlist.ts";
import { sweep } from "../netlist/sweep.ts";
import { quote, WarningList } from "../netlist/warning-list.ts";
import { FORMAT_NAMES } from "../io/detect-format.ts";
import { readBench } from "./read-bench.ts";
import { readBlifFiles } from "./blif/read-blif.ts";
import { readAiger } from "./aiger/read-aiger.ts";
import { hypergraphNetlist } from "./read-hgr.ts";
import { readHypergraph } from "./read-metis.ts";
import { readLibraries } from "./cells/read-libraries.ts";
import { readStructural } from "./structural/read-structural.ts";
import type { Obstacle } from "./structural/syntax.ts";
import { readVerilog, type VerilogOptions } from "./verilog/read-verilog.ts";
import { readYosysJson } from "./verilog/read-yosys-json.ts";
import { macrosOf, verilogFlags, type VerilogSettings } from "./verilog/settings.ts";
import { type RecognisedFile, recogniseFiles, type SortedFiles, type TextFile } from "../io/recognise-files.ts";
import { baseName, circuitName, type SourceFile, sourceText } from "../io/source-file.ts";

export type { SourceFile };

/** How `readNetlist` reads a design. */
export interface ReadOptions {
  /** The model or module to read. By default, one that nothing instantiates. */
  readonly top?: string;
  /** Removes buffers and dead logic. */
  readonly sweep?: boolean;
  /** Patterns of the registers and modules that retiming must leave where they are, as for `keepInPlace`. */
  readonly keep?: readonly string[];
  /** The macros, include paths and parameters of Verilog, and whether to map it to the library. */
  readonly verilog?: VerilogSettings;
  /**
   * Finds a file that `fromFile` searches or includes, when it is not among the files given. To look in an include
   * path, it is called with the whole path as `name`, and an empty `fromFile`.
   */
  readonly findFile?: (name: string, fromFile: string) => SourceFile | undefined;
  /** `fraction` is null for a stage whose length is unknown. */
  readonly onProgress?: (progress: { stage: string; fraction: number | null }) => void;
}

/** A netlist that has been read, with its warnings. */
export interface ReadResult extends CheckedNetlist {
  /** The models or modules that `top` could name. */
  readonly tops: string[];
  /** For Verilog: the parameters of the top that can be set, each with its default as the source writes it. */
  readonly parameters?: ReadonlyMap<string, string>;
  /** Whether `verilog.map` makes a difference: there is a library, and logic that is not written in its cells. */
  readonly canMap?: boolean;
}

/** Less text than this is read so quickly that no progress is reported. */
const SLOW_CHARACTERS = 8 * 1024 * 1024;

/**
 * Reads a circuit from the user's files, with any genlib and Liberty files among them as its cell library. Rejects
 * with an `InputError` that says what to change.
 */
export async function readNetlist(
  files: SourceFile | readonly SourceFile[],
  options: ReadOptions = {},
): Promise<ReadResult> {
  const warnings = new WarningList();
  const sorted = recogniseFiles([files].flat(), warnings);
  const read = await readCircuit(sorted, options, warnings);
  // Sweeping removes dead logic, so the warning about it no longer applies.
  const remaining = read.warnings.filter(({ code }) => !(options.sweep && code === "dead-logic"));
  const netlist = keepInPlace(options.sweep ? sweep(read.netlist) : read.netlist, options.keep ?? []);
  return { ...read, netlist, warnings: [...warnings.toArray(), ...remaining] };
}

async function readCircuit(files: SortedFiles, options: ReadOptions, warnings: WarningList): Promise<ReadResult> {
  const { circuits, libraries, others } = files;
  const { top, onProgress, verilog = {} } = options;
  const [{ format }] = circuits;
  const announce = (group: readonly TextFile[], stage: string): void => {
    if (group.reduce((sum, { text }) => sum + text.length, 0) > SLOW_CHARACTERS)
      onProgress?.({ stage, fraction: null });
  };
  const takesLibrary = format === "blif" || format === "verilog" || format === "yosysJson";
  refuseStraySettings(verilog, circuits[0]);
  const unused = new Set<TextFile>([...others, ...(takesLibrary ? [] : libraries)]);
  const findFile = (name: string, fromFile: string): TextFile | undefined => {
    const given = others.find((file) => baseName(file.name) === baseName(name));
    if (given) unused.delete(given);
    const found = given ? undefined : options.findFile?.(name, fromFile);
    return found ? { name: found.name, text: sourceText(found) } : given;
  };
  if (takesLibrary) announce(libraries, "Reading the cell library");
  const library = takesLibrary && libraries.length > 0 ? readLibraries(libraries, warnings) : undefined;
  announce(circuits, "Reading the netlist");
  let read: ReadResult;
  if (format === "verilog") {
    read = await readAnyVerilog(circuits, { ...verilog, top, library, findFile, onProgress }, warnings);
  } else if (format === "yosysJson") {
    read = await readYosysJson(circuits[0], { ...verilog, top, library, onProgress });
  } else if (format === "blif") {
    read = readBlifFiles(circuits, { top, library, findFile });
  } else {
    read = readFlat(circuits[0], top);
  }
  if (library && format !== "blif" && (verilog.map || hasGenericLogic(read.netlist))) {
    read = { ...read, canMap: true };
    const message = "some of the logic is generic gates, which have none of the library's areas and delays";
    const hint = "To build it all from the library's cells, map it to the library (--map).";
    if (!verilog.map) warnings.add({ code: "not-mapped", message, file: circuits[0].name, hint });
  }
  for (const { name: file } of unused) {
    const message = `the file plays no part in this ${FORMAT_NAMES[format]} circuit, and is ignored`;
    warnings.add({
      code: "unused-file",
      file,
      message,
      hint: "A cell library describes the cells of a netlist in BLIF or Verilog.",
    });
  }
  return read;
}

/** A netlist is read as it stands, unless it is to be mapped or given parameters. Anything else is synthesised. */
async function readAnyVerilog(
  files: readonly TextFile[],
  options: VerilogOptions,
  warnings: WarningList,
): Promise<ReadResult> {
  const { top, library, findFile, map, parameters = [], includePaths = [] } = options;
  if (map || parameters.length > 0) {
    const message = `the design was synthesised by Yosys, ${map ? "and mapped to the library" : "with the parameters given"}`;
    const hint = map
      ? "Each gate is the smallest cell of its function, and no buffers are added."
      : "Its gates are Yosys's.";
    warnings.add({ code: "synthesised", message, file: files[0].name, hint });
    return readVerilog(files, options);
  }
  const findAnywhere = (name: string, fromFile: string): TextFile | undefined => {
    let found = findFile?.(name, fromFile);
    for (const folder of includePaths) found ??= findFile?.(`${folder}/${name}`, "");
    return found;
  };
  const defines = Object.fromEntries(macrosOf(options));
  const asItStands = readStructural(files, { top, library, defines, findFile: findAnywhere });
  if ("netlist" in asItStands) return { ...asItStands, parameters: new Map() };
  warnings.add(synthesisNote(asItStands));
  return readVerilog(files, options);
}

/** Whether a flip-flop, or a gate of several inputs, is no cell of the library. */
function hasGenericLogic({ cellKinds, bindings, fanin }: Netlist): boolean {
  const isLogic = (kind: number, cell: number): boolean =>
    kind === CellKind.flipFlop || (kind === CellKind.gate && fanin.start[cell + 1] - fanin.start[cell] > 1);
  return cellKinds.some((kind, cell) => isLogic(kind, cell) && !bindings.has(cell));
}

/** A setting that changed nothing would let the user believe that it had. */
function refuseStraySettings(settings: VerilogSettings, { name: file, format }: RecognisedFile): void {
  const stray = verilogFlags(format === "yosysJson" ? { ...settings, map: false } : settings).at(0);
  if (format === "verilog" || stray === undefined) return;
  const message = `${stray} applies to Verilog, but the file is ${FORMAT_NAMES[format]}`;
  const hint = "Leave it out, or first convert the circuit to Verilog.";
  throw new InputError({ code: "not-verilog", file, message, hint });
}

/** Synthesis changes a circuit's gates and its period, so the user is always told of it. */
function synthesisNote({ construct, file, line }: Obstacle): Omit<Diagnostic, "severity"> {
  const message = `the design was synthesised by Yosys, because it has ${construct} here`;
  const hint = "Its gates are Yosys's. A netlist of instances, primitives and plain assigns is read as it stands.";
  return { code: "synthesised", message, file, line, hint };
}

/** The formats that have no modules. */
function readFlat({ name: file, text, format }: RecognisedFile, top: string | undefined): ReadResult {
  const name = circuitName(file);
  if (top !== undefined && top !== name) {
    const message = `there is no module ${quote(top)}: each ${FORMAT_NAMES[format]} file is one flat circuit`;
    throw new InputError({ code: "unknown-top", file, message, hint: "Name no top." });
  }
  if (format === "bench") return { ...readBench(text, file), tops: [name] };
  if (format === "aiger") return { ...readAiger(text, file), tops: [name] };
  const { graph, warnings } = readHypergraph(text, file);
  return { netlist: hypergraphNetlist(graph, name), warnings, tops: [name] };
}
