import { Argument, type Command } from "commander";
import { writeBlif } from "../../engine/formats/write-blif.ts";
import { buildSample, SAMPLES } from "../../engine/netlist/samples/catalogue.ts";
import { checkOutput, writeOutput } from "../files.ts";
import { jsonFlag, parseNumber } from "../flags.ts";
import { reportNetlist } from "../netlist-report.ts";
import { printJson, printSummary } from "../output.ts";

interface SampleFlags {
  readonly size?: number;
  readonly out?: string;
  readonly json?: boolean;
}

export function register(program: Command): void {
  program
    .command("sample")
    .description("Generate a sample circuit as BLIF, or list the samples.")
    .addArgument(new Argument("[id]", "Which sample; leave it out for a list.").choices(SAMPLES.map(({ id }) => id)))
    .option("--size <number>", "How large; the list gives each sample's range and default.", parseNumber)
    .option("--out <file>", "Write the BLIF here instead of to standard output.")
    .addOption(jsonFlag())
    .action(run);
}

function run(id: string | undefined, flags: SampleFlags, command: Command): void {
  const { size, out, json } = flags;
  if (id === undefined) {
    if (size !== undefined || out !== undefined) command.error("error: --size and --out need a sample's id");
    return listSamples(flags);
  }
  if (out === undefined) {
    if (json) command.error("error: --json needs --out, since the BLIF would go to standard output too");
    process.stdout.write(writeBlif(buildSample(id, size)));
    return;
  }
  checkOutput(out);
  const netlist = buildSample(id, size);
  writeOutput(out, writeBlif(netlist));
  reportNetlist(netlist, [], flags);
}

function listSamples({ json }: SampleFlags): void {
  if (json)
    return printJson({ samples: SAMPLES.map(({ id, label, summary, size }) => ({ id, label, summary, size })) });
  const rows = SAMPLES.flatMap(({ id, summary, size }) => [
    [id, summary],
    ["", `--size: ${size.label.toLowerCase()}, ${size.min} to ${size.max} (default: ${size.initial})`],
  ]);
  printSummary("Samples", rows, "ll");
}
