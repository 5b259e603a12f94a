import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import type { Command } from "commander";
import { readNetlist, type SourceFile } from "../engine/formats/read-netlist.ts";
import type { CheckedNetlist } from "../engine/netlist/builder.ts";
import { readInput } from "./files.ts";
import { withProgress } from "./progress.ts";

export interface NetlistFlags {
  readonly top?: string;
  readonly library?: readonly string[];
  readonly sweep?: boolean;
  readonly quiet?: boolean;
}

/** The files and flags of every command that reads a circuit. */
export function addNetlistInput(command: Command): Command {
  return command
    .argument("<files...>", "A BLIF, .bench, .hgr or Verilog netlist, with any further files and cell libraries.")
    .option("--top <name>", "The top model or module, where there is a choice.")
    .option("--library <file>", "A genlib or Liberty cell library. May be repeated.", append)
    .option("--sweep", "Remove buffers, and logic that reaches no output.")
    .option("--quiet", "Show no progress.");
}

export function loadNetlist(files: readonly string[], flags: NetlistFlags): Promise<CheckedNetlist> {
  const { top, library = [], sweep, quiet } = flags;
  return withProgress(quiet, (onProgress) =>
    readNetlist([...files, ...library].map(readInput), { top, sweep, findFile: fileBeside, onProgress }),
  );
}

function append(file: string, earlier: readonly string[] = []): string[] {
  return [...earlier, file];
}

function fileBeside(name: string, fromFile: string): SourceFile | undefined {
  const path = isAbsolute(name) ? name : join(dirname(fromFile), name);
  // Gzipping a folder of netlists leaves the names inside them as they were.
  const found = [path, `${path}.gz`].find((candidate) => existsSync(candidate));
  return found === undefined ? undefined : readInput(found);
}
