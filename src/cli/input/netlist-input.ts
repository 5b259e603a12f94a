import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command } from "commander";
import { InputError } from "../../engine/diagnostics.ts";
import { readNetlist, type SourceFile } from "../../engine/read/read-netlist.ts";
import type { CheckedNetlist } from "../../engine/netlist/builder.ts";
import { keepInPlace } from "../../engine/netlist/keep.ts";
import {
  ALL_SAMPLES,
  buildSample,
  LIBRARY_SAMPLE,
  LIBRARY_SAMPLE_FILE,
  MAPPED_SAMPLE,
} from "../../engine/netlist/samples/catalogue.ts";
import { mappedSampleFiles } from "../../engine/netlist/samples/mapped/files.ts";
import { sweep as sweepNetlist } from "../../engine/netlist/sweep.ts";
import { verilogFlags, type VerilogSettings } from "../../engine/read/verilog/settings.ts";
import { FILTERS } from "../../engine/retime/probabilistic/filters.ts";
import { ROWS_SAMPLE } from "../../engine/rows/sample.ts";
import type { RunSource } from "../../engine/runs/run.ts";
import { readInput } from "./files.ts";
import { withProgress } from "../output/progress.ts";
import { circuitTitle } from "../../engine/runs/origin.ts";
import { append } from "../flags/flags.ts";
import { SUBJECTS } from "../help/help.ts";

/** The flags of `addNetlistInput`. */
export interface NetlistFlags {
  readonly top?: string;
  readonly library?: readonly string[];
  readonly define?: readonly string[];
  readonly includePath?: readonly string[];
  readonly parameter?: readonly string[];
  readonly map?: boolean;
  readonly sweep?: boolean;
  readonly keep?: readonly string[];
  readonly quiet?: boolean;
}

const FILES_HELP = "A BLIF, Verilog, .bench, AIGER, .hgr or .graph netlist, with any further files and cell libraries.";

/** The files and flags of every command that reads a circuit. */
export function addNetlistInput(command: Command, help: string = FILES_HELP): Command {
  return command
    .argument("<files...>", help)
    .optionsGroup(SUBJECTS.reading)
    .option("--top <name>", "The top model or module, where there is a choice.")
    .option("--library <file>", "A genlib or Liberty cell library. May be repeated.", append)
    .option("--map", "Synthesise Verilog to the cells of the library.")
    .option("-D, --define <name[=text]>", "A Verilog macro. May be repeated.", append)
    .option("-I, --include-path <folder>", "Where to look for files that Verilog includes. May be repeated.", append)
    .option("-P, --parameter <name=value>", "A parameter of the top Verilog module. May be repeated.", append)
    .option("--sweep", "Remove buffers, and logic that reaches no output.")
    .option(
      "--keep <pattern>",
      "Keep these registers or this module out of retiming: a name, with * and ? as wildcards. May be repeated.",
      append,
    )
    .optionsGroup(SUBJECTS.general)
    .option("--quiet", "Show no progress.")
    .optionsGroup(SUBJECTS.own);
}

/** How the flags ask for Verilog to be read. Undefined if they ask nothing. */
export function verilogOf({ define, includePath, parameter, map }: NetlistFlags): VerilogSettings | undefined {
  const settings = { defines: define, includePaths: includePath, parameters: parameter, map };
  return verilogFlags(settings).length > 0 ? settings : undefined;
}

/** `sample:ID` or `sample:ID:SIZE`, in place of files, names a generated circuit. */
export function sourceOf(files: readonly string[], flags: NetlistFlags): RunSource {
  const names = [...files, ...(flags.library ?? [])];
  const file = names.find((name) => name.startsWith("sample:") && name !== LIBRARY_SAMPLE_FILE);
  if (file === undefined) return { kind: "files", names };
  const [, id, size] = /^sample:([^:]+)(?::(\d{1,9}))?$/.exec(file) ?? [];
  const sample = ALL_SAMPLES.find((candidate) => candidate.id === id);
  const refuse = (message: string): InputError =>
    new InputError({ code: "bad-sample", file, message, hint: "diestack sample lists the ids and sizes." });
  if (!sample) throw refuse(whyNoCircuit(id, size));
  if (names.length > 1) throw refuse("a sample takes no other files");
  if (verilogOf(flags)) throw refuse(`a sample is not Verilog, so it takes no ${verilogFlags(verilogOf(flags))[0]}`);
  const { min, max, initial } = sample.size;
  const chosen = Number(size ?? initial);
  if (chosen < min || chosen > max) throw refuse(`the size must be from ${min} to ${max}`);
  return { kind: "sample", id, size: chosen };
}

function whyNoCircuit(id: string | undefined, size: string | undefined): string {
  const isGraph = FILTERS.some((filter) => filter.id === id);
  if (size !== undefined && (isGraph || id === LIBRARY_SAMPLE.id)) return "this sample has no size";
  if (isGraph) return "this sample is a graph, not a netlist: give it alone to timing, retime, yield, dsp or explain";
  if (id === ROWS_SAMPLE.id) return "this sample is a case for rows, not a netlist: give it to rows";
  return "there is no such sample: write sample:ID or sample:ID:SIZE";
}

/** What summaries call the circuit of these files. JSON output has the model's own name. */
export function titleOf(modelName: string, files: readonly string[], flags: NetlistFlags): string {
  return circuitTitle(modelName, { source: sourceOf(files, flags), top: flags.top });
}

/** `read` stands in for reading a file, where the caller has done so already: a pipe cannot be read twice. */
export async function loadNetlist(
  files: readonly string[],
  flags: NetlistFlags,
  read: (file: string) => SourceFile = readInput,
): Promise<CheckedNetlist> {
  const { top, library = [], sweep, keep = [], quiet } = flags;
  const source = sourceOf(files, flags);
  if (source.kind === "sample") {
    if (source.id === MAPPED_SAMPLE.id) return readNetlist(mappedSampleFiles(source.size), { top, sweep, keep });
    const netlist = buildSample(source.id, source.size);
    return { netlist: keepInPlace(sweep ? sweepNetlist(netlist) : netlist, keep), warnings: [] };
  }
  const fileOf = (name: string): SourceFile =>
    name === LIBRARY_SAMPLE_FILE ? { ...mappedSampleFiles()[1], name } : read(name);
  return withProgress(quiet, (onProgress) =>
    readNetlist([...files, ...library].map(fileOf), {
      top,
      sweep,
      keep,
      verilog: verilogOf(flags),
      findFile: fileBeside,
      onProgress,
    }),
  );
}

function fileBeside(name: string, fromFile: string): SourceFile | undefined {
  const path = isAbsolute(name) ? name : join(dirname(fromFile), name);
  // Gzipping a folder of netlists leaves the names inside them as they were.
  const found = [path, `${path}.gz`].find((candidate) => existsSync(candidate));
  return found === undefined ? undefined : readInput(found);
}
