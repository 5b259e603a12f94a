import { type Command, Option } from "commander";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { checkOutput, inputFiles } from "../input/files.ts";
import { jsonFlag } from "../flags/flags.ts";
import { addNetlistInput, loadNetlist, type NetlistFlags, titleOf } from "../input/netlist-input.ts";
import { addNetlistOutput, type OutputFlags, writeCircuit, writeOptions } from "../output/netlist-output.ts";
import { reportNetlist } from "../output/netlist-report.ts";

type ConvertFlags = NetlistFlags & OutputFlags & { out: string; mapped?: boolean; json?: boolean };

const CELLS_AS_LOGIC: Diagnostic = {
  severity: "warning",
  code: "cells-as-logic",
  message: "library cells are written as their logic, in .names and .latch",
  hint: "Add --mapped to keep them as cells, or --plain to accept this.",
};

/** Adds `diestack convert` to the program. */
export function register(program: Command): void {
  const command = addNetlistInput(program.command("convert"))
    .description("Write a netlist as one flat BLIF model or Verilog module.")
    .requiredOption("--out <file>", "Where to write it: a name that ends in .blif or .v.");
  addNetlistOutput(command)
    .addOption(
      new Option("--mapped", "In BLIF, keep library cells as .gate lines. Verilog keeps them anyway.").conflicts(
        "plain",
      ),
    )
    .addOption(jsonFlag())
    .action(run);
}

async function run(files: string[], flags: ConvertFlags): Promise<void> {
  checkOutput(flags.out, inputFiles(files, flags));
  const options = writeOptions(flags.out, flags);
  const { netlist, warnings } = await loadNetlist(files, flags);
  // Scripts rely on this command for BLIF that needs no library.
  const dropsCells = options.format === "blif" && !flags.mapped && !flags.plain && netlist.bindings.size > 0;
  const unwritten = dropsCells
    ? [{ ...CELLS_AS_LOGIC, file: flags.out }, ...writeCircuit(flags.out, netlist, { ...options, libraryCells: false })]
    : writeCircuit(flags.out, netlist, options);
  reportNetlist(netlist, [...warnings, ...unwritten], flags, titleOf(netlist.name, files, flags));
}
