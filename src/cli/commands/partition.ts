import type { Command } from "commander";
import { type Diagnostic, InputError } from "../../engine/diagnostics.ts";
import { writeCsv } from "../../engine/io/csv.ts";
import { formatByName } from "../../engine/io/detect-format.ts";
import { readHmetisPartition, writeHmetisPartition } from "../../engine/read/hmetis-partition.ts";
import { readHypergraph } from "../../engine/read/read-metis.ts";
import { circuitName, sourceText } from "../../engine/io/source-file.ts";
import type { Hypergraph } from "../../engine/hypergraph/hypergraph.ts";
import { connectivity } from "../../engine/netlist/connectivity.ts";
import { CELL_KIND_NAMES, type Netlist } from "../../engine/netlist/netlist.ts";
import { sum } from "../../engine/numeric/sum.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { formatWeight } from "../../engine/partition/balance.ts";
import { partitionOptionsSchema } from "../../engine/partition/options.ts";
import { type Partition, partitionJob } from "../../engine/partition/partition.ts";
import { checkOutput, inputFiles, readInput, writeOutput } from "../input/files.ts";
import { addFlags, type Flags, givenValues, jsonFlag } from "../flags/flags.ts";
import { addNetlistInput, loadNetlist, type NetlistFlags, titleOf } from "../input/netlist-input.ts";
import { printDiagnostic, printJson, printSummary } from "../output/output.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";

type PartitionFlags = Flags & NetlistFlags & { out?: string; cells?: string; fix?: string; json?: boolean };

interface Input {
  readonly name: string;
  readonly graph: Hypergraph;
  readonly warnings: readonly Diagnostic[];
  readonly netlist?: Netlist;
}

const FIELDS = describeOptions(partitionOptionsSchema);

/** Adds `diestack partition` to the program. */
export function register(program: Command): void {
  const command = program
    .command("partition")
    .description("Cut a hypergraph or a netlist into balanced parts, with few nets between them.")
    .option("--fix <file>", "An hMETIS fix file: a line for each vertex, with its part, or -1 to leave it free.")
    .option("--out <file>", "Write each vertex's part here, one a line, as hMETIS does.")
    .option("--cells <file>", "Write every cell's name and part here, as CSV.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(addWorkersFlag(addNetlistInput(command)), "Partitioning:", FIELDS);
}

async function run(files: string[], flags: PartitionFlags): Promise<void> {
  const settings = parseOptions(partitionOptionsSchema, givenValues(flags, FIELDS));
  const { out, cells, fix } = flags;
  for (const file of [out, cells]) if (file !== undefined) checkOutput(file, inputFiles(files, flags));
  const { name, graph, warnings, netlist } = await load(files, flags);
  const vertexCount = graph.vertexWeights.length;
  const fixed =
    fix === undefined ? undefined : readHmetisPartition(sourceText(readInput(fix)), fix, vertexCount, settings.parts);
  if (!flags.json) warnings.forEach(printDiagnostic);

  const result = await runJob(flags, (pool) => partitionJob(graph, { ...settings, fixed }, pool)).catch((error) => {
    throw error instanceof InputError ? new InputError({ ...error.diagnostic, file: files[0] }) : error;
  });

  if (flags.json) printJson({ name, cut: result.cut, partWeights: [...result.partWeights], settings, warnings });
  else {
    const { parts, imbalance, effort, seed } = settings;
    const how = `imbalance ${imbalance}, effort ${effort}, seed ${seed}`;
    printSummary(
      `${titleOf(name, files, flags)}: ${vertexCount} vertices in ${parts} parts (${how})`,
      summaryRows(graph, result),
      "lrl",
    );
  }
  if (out !== undefined) writeOutput(out, writeHmetisPartition(result.parts));
  if (cells !== undefined && netlist) {
    const { cellNames, cellKinds } = netlist;
    const rows = cellNames.map((cellName, cell) => [cellName, CELL_KIND_NAMES[cellKinds[cell]], result.parts[cell]]);
    writeOutput(cells, writeCsv(["name", "kind", "part"], rows));
  }
}

async function load(files: string[], flags: PartitionFlags): Promise<Input> {
  const [file] = files;
  const needsNetlist = flags.cells !== undefined || flags.top !== undefined || flags.sweep === true;
  // Naming every cell and net of a large hypergraph would take longer than a fast partition.
  if (files.length === 1 && ["hgr", "metis"].includes(formatByName(file) ?? "") && !needsNetlist) {
    return { name: circuitName(file), ...readHypergraph(sourceText(readInput(file)), file) };
  }
  const { netlist, warnings } = await loadNetlist(files, flags);
  return { name: netlist.name, graph: connectivity(netlist), warnings, netlist };
}

function summaryRows({ netWeights }: Hypergraph, { cut, partWeights }: Partition): string[][] {
  const unit = netWeights.every((weight) => weight === 1) ? "nets" : "in net weight";
  const total = sum(partWeights) || 1;
  return [
    ["Cut", formatWeight(cut), `of ${formatWeight(sum(netWeights))} ${unit}`],
    ...Array.from(partWeights, (weight, part) => [
      `Part ${part}`,
      formatWeight(weight),
      `${((100 * weight) / total).toFixed(2)}% of the weight`,
    ]),
  ];
}
