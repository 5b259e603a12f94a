import { Argument, type Command } from "commander";
import { writeGraphJson } from "../../engine/timing/files/graph-json.ts";
import { writeBlif } from "../../engine/read/blif/write-blif.ts";
import { formatByName } from "../../engine/io/detect-format.ts";
import {
  ALL_SAMPLES,
  buildSample,
  LIBRARY_SAMPLE,
  MAPPED_SAMPLE,
  type SampleInfo,
} from "../../engine/netlist/samples/catalogue.ts";
import { FLIP_FLOP_CELLS, GATE_CELLS } from "../../engine/netlist/samples/mapped/cells.ts";
import { mappedSampleFiles } from "../../engine/netlist/samples/mapped/files.ts";
import { SAMPLE_LIBRARY_NAME } from "../../engine/netlist/samples/mapped/liberty.ts";
import { readNetlist } from "../../engine/read/read-netlist.ts";
import { buildFilter, FILTERS } from "../../engine/retime/probabilistic/filters.ts";
import { readRowsCase } from "../../engine/rows/files/read-case.ts";
import { ROWS_SAMPLE, rowsSampleFile } from "../../engine/rows/sample.ts";
import { formatCount } from "../../engine/wording.ts";
import { checkOutput, writeOutput } from "../input/files.ts";
import { jsonFlag, parseNumber } from "../flags/flags.ts";
import { writeCircuit, writeOptions } from "../output/netlist-output.ts";
import { reportNetlist } from "../output/netlist-report.ts";
import { writeGraphOutput } from "../output/graph-output.ts";
import { printJson, printParagraphs, printSummary } from "../output/output.ts";

interface SampleFlags {
  readonly size?: number;
  readonly technologies?: number;
  readonly seed?: number;
  readonly out?: string;
  readonly json?: boolean;
}

/** Adds `diestack sample` to the program. */
export function register(program: Command): void {
  program
    .command("sample")
    .description("Generate a sample circuit, cell library, graph or case for rows, or list the samples.")
    .addArgument(
      new Argument("[id]", "Which sample; leave it out for a list.").choices(
        [...ALL_SAMPLES, ROWS_SAMPLE, LIBRARY_SAMPLE, ...FILTERS].map(({ id }) => id),
      ),
    )
    .option("--size <number>", "How large; the list gives each sample's range and default.", parseNumber)
    .option("--technologies <number>", "For rows: 1 if the dies share a technology (default: 2).", parseNumber)
    .option("--seed <number>", "For rows: each seed gives another case (default: 1).", parseNumber)
    .option("--out <file>", "Write it here instead of to standard output.")
    .addOption(jsonFlag())
    .action(run);
}

async function run(id: string | undefined, flags: SampleFlags, command: Command): Promise<void> {
  const { size, out, json } = flags;
  if (id !== ROWS_SAMPLE.id && (flags.technologies ?? flags.seed) !== undefined)
    command.error(`error: --technologies and --seed are only for the sample ${ROWS_SAMPLE.id}`);
  if (id === undefined) {
    if (size !== undefined || out !== undefined) command.error("error: --size and --out need a sample's id");
    return listSamples(flags);
  }
  if (out === undefined && json)
    command.error("error: --json needs --out, since the sample would go to standard output too");
  if (id === ROWS_SAMPLE.id) return writeCase(flags);
  if (size !== undefined && !ALL_SAMPLES.some((sample) => sample.id === id))
    command.error(`error: ${id} has no --size`);
  if (FILTERS.some((filter) => filter.id === id)) return writeFilter(id, flags);
  if (id === LIBRARY_SAMPLE.id) return writeLibrary(flags);
  if (id === MAPPED_SAMPLE.id) return writeMapped(flags);
  if (out === undefined) {
    process.stdout.write(writeBlif(buildSample(id, size)));
    return;
  }
  checkOutput(out);
  const netlist = buildSample(id, size);
  reportNetlist(netlist, writeCircuit(out, netlist, writeOptions(out, {})), flags);
}

/** Its Verilog is written as generated, with its modules. A name such as `mac.blif` asks for a conversion. */
async function writeMapped(flags: SampleFlags): Promise<void> {
  const { size, out } = flags;
  const files = mappedSampleFiles(size);
  if (out === undefined) return void process.stdout.write(files[0].content);
  checkOutput(out);
  const { netlist } = await readNetlist(files);
  const asBlif = formatByName(out) === "blif";
  if (!asBlif) writeOutput(out, files[0].content);
  reportNetlist(netlist, asBlif ? writeCircuit(out, netlist, writeOptions(out, {})) : [], flags);
  if (!flags.json)
    printParagraphs([
      `Its cells are in the library that this writes: diestack sample ${LIBRARY_SAMPLE.id} --out cells.lib`,
    ]);
}

function writeCase({ size, technologies, seed, out, json }: SampleFlags): void {
  if (out !== undefined) checkOutput(out);
  const file = rowsSampleFile({ size, technologies, seed });
  if (out === undefined) return void process.stdout.write(file.content);
  writeOutput(out, file.content);
  const { name, cellNames, netNames } = readRowsCase(file);
  const [cells, nets] = [cellNames.length, netNames.length];
  if (json) printJson({ name, cells, nets });
  else printParagraphs([`${name}: a case of ${formatCount(cells, "cell")} and ${formatCount(nets, "net")}.`]);
}

function writeLibrary({ out, json }: SampleFlags): void {
  const [, { content }] = mappedSampleFiles();
  if (out === undefined) return void process.stdout.write(content);
  checkOutput(out);
  writeOutput(out, content);
  const cells = GATE_CELLS.length + FLIP_FLOP_CELLS.length;
  if (json) printJson({ name: SAMPLE_LIBRARY_NAME, cells });
  else printParagraphs([`${SAMPLE_LIBRARY_NAME}: a Liberty library of ${cells} cells.`]);
}

function writeFilter(id: string, { out, json }: SampleFlags): void {
  const graph = buildFilter(id);
  if (out === undefined) return void process.stdout.write(writeGraphJson(graph));
  checkOutput(out);
  writeGraphOutput(out, graph);
  const [vertices, edges] = [graph.ids.length, graph.to.length];
  if (json) printJson({ name: id, vertices, edges });
  else printParagraphs([`${id}: a graph of ${vertices} vertices and ${edges} edges.`]);
}

function listSamples({ json }: SampleFlags): void {
  if (json)
    return printJson({
      samples: ALL_SAMPLES.map(({ id, label, summary, size }) => ({ id, label, summary, size })),
      cases: [ROWS_SAMPLE],
      libraries: [LIBRARY_SAMPLE],
      graphs: FILTERS.map(({ id, label, summary }) => ({ id, label, summary })),
    });
  const rowsOf = ({ id, summary, size }: SampleInfo): string[][] => [
    [id, summary],
    ["", `--size: ${size.label.toLowerCase()}, ${size.min} to ${size.max} (default: ${size.initial})`],
  ];
  printSummary("Samples", ALL_SAMPLES.flatMap(rowsOf), "ll");
  printSummary("Cases for diestack rows", rowsOf(ROWS_SAMPLE), "ll");
  printSummary("Cell libraries", [[LIBRARY_SAMPLE.id, LIBRARY_SAMPLE.summary]], "ll");
  printSummary(
    "Graphs with delay distributions",
    FILTERS.map(({ id, summary }) => [id, summary]),
    "ll",
  );
}
