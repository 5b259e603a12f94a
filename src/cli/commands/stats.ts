import type { Command } from "commander";
import { readNetlist } from "../../engine/formats/read-netlist.ts";
import { readInput } from "../files.ts";
import { jsonFlag } from "../flags.ts";
import { reportNetlist } from "../netlist-report.ts";

export function register(program: Command): void {
  program
    .command("stats")
    .description("Count a netlist's cells and find its clock period.")
    .argument("<file>", "A BLIF netlist.")
    .addOption(jsonFlag())
    .action(async (file: string, flags: { json?: boolean }) => {
      const { netlist, warnings } = await readNetlist(readInput(file));
      reportNetlist(netlist, warnings, flags);
    });
}
