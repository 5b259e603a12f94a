import { join } from "node:path";
import type { Command } from "commander";
import { OptionError } from "../../engine/diagnostics.ts";
import type { StackDescription } from "../../engine/thermal/description.ts";
import { writeBlockTrace } from "../../engine/thermal/files/block-tables.ts";
import { writeStackJson } from "../../engine/thermal/files/stack-json.ts";
import { writeTransientCsv } from "../../engine/thermal/files/transient-csv.ts";
import { writeHotspot } from "../../engine/thermal/files/write-hotspot.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { layerReadings, type Probe } from "../../engine/thermal/readings.ts";
import { stackOptionsSchema } from "../../engine/thermal/stack-options.ts";
import type { ThermalStack } from "../../engine/thermal/stack.ts";
import { solveSteady } from "../../engine/thermal/steady.ts";
import { stepResponseJob, type StepResponseProgress, stepResponseSchema } from "../../engine/thermal/step-response.ts";
import { traceResponseJob } from "../../engine/thermal/trace-response.ts";
import {
  describeWithVias,
  dummyViaSchema,
  dummyViasJob,
  dummyViaWarnings,
} from "../../engine/thermal/vias/dummy-vias.ts";
import { dummyViasJson, printDummyVias } from "../output/dummy-via-report.ts";
import { blocksJson, printBlocks } from "../output/block-report.ts";
import { packageTemperaturesJson, packageRows } from "../output/package-report.ts";
import { checkOutput, makeFolder, writeOutput } from "../input/files.ts";
import { addFlags, type Flags, givenValues, jsonFlag, temperatureUnitFlag, temperatureUnitOf } from "../flags/flags.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { runHere, withProgress } from "../output/progress.ts";
import { filesAt, loadStack, withFloorplans } from "../input/thermal-input.ts";
import { hotspotKind, mainStackFile } from "../../engine/io/file-kind.ts";
import { formatTemperature } from "../../engine/io/temperature-units.ts";

interface ThermalFlags extends Flags {
  readonly out?: string;
  readonly hotspot?: string;
  readonly transient?: string;
  readonly trace?: string;
  readonly fromSteady?: boolean;
  readonly dummyVias?: boolean;
  readonly probe?: readonly string[];
  readonly quiet?: boolean;
  readonly json?: boolean;
}

const STACK_FIELDS = describeOptions(stackOptionsSchema);
const TRANSIENT_FIELDS = describeOptions(stepResponseSchema);
const VIA_FIELDS = describeOptions(dummyViaSchema.omit({ viaConductivity: true }));
const STACK_HEADING = "Changes to the stack:";
const TRANSIENT_HEADING = "With --transient:";

/** Adds `diestack thermal` to the program. */
export function register(program: Command): void {
  const command = program
    .command("thermal")
    .description("Solve a stack of layers for its temperatures, steady or through time.")
    .argument(
      "<files...>",
      "A stack as JSON, a run file, or HotSpot's .lcf, .flp, .ptrace, .config and .materials, or their folder.",
    )
    .option("--out <file>", "Write the stack as it was solved here, as JSON.")
    .option("--hotspot <folder>", "Write the stack here as HotSpot's files.")
    .option("--transient <file>", "Write the temperatures after power-on or a power step here, as CSV.")
    .option("--trace <file>", "Play the .ptrace, and write its blocks' temperatures here, as CSV or as a .ttrace.")
    .option("--from-steady", "Begin --trace at the steady state, not at -init_temp.")
    .option("--dummy-vias", "Add thermal vias where they lower the peak most, and report the stack with them.")
    .option("-q, --quiet", "Show no progress.")
    .addOption(temperatureUnitFlag())
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, STACK_HEADING, STACK_FIELDS);
  // What is not given keeps the input's own value, not the option's default.
  for (const option of command.options.filter(({ helpGroupHeading }) => helpGroupHeading === STACK_HEADING)) {
    option.description = option.description.replace(/; default: [^)]*| \(default: .*/, "");
  }
  addFlags(command, "With --dummy-vias:", VIA_FIELDS);
  addFlags(command, TRANSIENT_HEADING, TRANSIENT_FIELDS);
  command.addOption(
    command
      .createOption("--probe <x,y,layer>", "Follow this cell too. All count from 0, layers from the sink. Repeatable.")
      .argParser((text, earlier: string[] | undefined) => [...(earlier ?? []), text])
      .helpGroup(TRANSIENT_HEADING),
  );
}

async function run(paths: string[], flags: ThermalFlags, command: Command): Promise<void> {
  const given = paths.flatMap(filesAt);
  const stray = given.find((file) => !hotspotKind(file));
  if (given.length > 1 && stray !== undefined) {
    const advice = "Only those go together. Give their folder, and its other files are passed over.";
    command.error(`error: too many arguments: ${stray} is none of HotSpot's files. ${advice}`);
  }
  const changes = givenValues(flags, STACK_FIELDS);
  const timing = givenValues(flags, TRANSIENT_FIELDS);
  const [transientFlag] = [...Object.keys(timing), ...(flags.probe ? ["probe"] : [])];
  if (transientFlag && flags.transient === undefined) throw new OptionError(transientFlag, "needs --transient");
  if (flags.fromSteady && flags.trace === undefined) throw new OptionError("fromSteady", "needs --trace");
  const viaOptions = givenValues(flags, VIA_FIELDS);
  const [viaFlag] = Object.keys(viaOptions);
  if (viaFlag && !flags.dummyVias) throw new OptionError(viaFlag, "needs --dummy-vias");
  const viaSettings = parseOptions(dummyViaSchema, viaOptions);
  parseOptions(stackOptionsSchema, changes);
  parseOptions(stepResponseSchema, timing);
  const files = withFloorplans(given);
  for (const output of [flags.out, flags.transient, flags.trace]) if (output !== undefined) checkOutput(output, files);
  const { stack: plain, description, warnings } = loadStack(files, changes);
  const planned = description?.floorplan && description;
  if (flags.trace !== undefined && !planned) throw new OptionError("trace", "needs HotSpot's files, with a .ptrace");
  const probes = (flags.probe ?? []).map((text) => parseProbe(text, plain));
  const viaConductivity = description?.viaConductivity;
  const vias = flags.dummyVias && (await runHere(flags, dummyViasJob(plain, { ...viaSettings, viaConductivity })));
  if (vias) warnings.push(...dummyViaWarnings(vias, viaSettings.viaBudget));
  const stack = vias ? vias.stack : plain;
  const { temperature, package: parts } = solveSteady(stack);

  if (flags.hotspot !== undefined) {
    const { hotspot: folder } = flags;
    const written = writeHotspot(stack, temperature);
    makeFolder(folder);
    for (const { name } of written.files) checkOutput(join(folder, name), files);
    for (const { name, content } of written.files) writeOutput(join(folder, name), content);
    warnings.push(...written.warnings);
  }
  if (flags.out !== undefined) writeOutput(flags.out, writeStackJson(stack));
  if (flags.transient !== undefined)
    writeOutput(flags.transient, await transientCsv(stack, timing, probes, flags.quiet));
  if (planned && flags.trace !== undefined)
    writeOutput(flags.trace, await playTrace(vias ? describeWithVias(planned, vias) : planned, flags));
  const blocks = planned && blocksJson(planned, temperature);
  const dummyVias = vias && dummyViasJson(vias);
  if (flags.json)
    return printJson({
      nx: stack.nx,
      ny: stack.ny,
      layers: layersJson(stack, temperature),
      package: parts && packageTemperaturesJson(parts),
      blocks,
      dummyVias,
      warnings,
    });
  warnings.forEach(printDiagnostic);
  const rows = layerReadings(stack, temperature).map(({ coolest, mean, hottest }, index) =>
    [stack.layers[index].name].concat(
      [coolest, mean, hottest].map((kelvin) => formatTemperature(kelvin, temperatureUnitOf(flags))),
    ),
  );
  const under = packageRows(parts ?? [], temperatureUnitOf(flags));
  const title = `${mainStackFile(files)}: ${stack.nx}x${stack.ny} cells a layer, from the heat sink upward`;
  printSummary(title, [["Layer", "Coolest", "Mean", "Hottest"], ...under, ...rows], "lrrr");
  if (planned) printBlocks(planned, temperature, temperatureUnitOf(flags));
  if (vias) printDummyVias(vias, temperatureUnitOf(flags));
  if (description?.vias && description.layers.some((layer) => layer.vias))
    printParagraphs(["The vias conduct heat here, unlike in the figures of place. --no-vias leaves them out."]);
  if (planned && flags.temperatureUnit === undefined)
    printParagraphs(["HotSpot prints kelvin. To set these figures beside its own, add --temperature-unit K."]);
}

function layersJson({ nx, ny, layers }: ThermalStack, temperature: Float64Array): object[] {
  return layers.map(({ name }, index) => ({
    name,
    temperature_K: Array.from(temperature.subarray(index * nx * ny, (index + 1) * nx * ny)),
  }));
}

function parseProbe(text: string, { nx, ny, layers }: ThermalStack): Probe {
  const [x, y, layer] = /^\d+,\d+,\d+$/.test(text) ? text.split(",").map(Number) : [];
  if (x < nx && y < ny && layer < layers.length) return { x, y, layer };
  throw new OptionError(
    "probe",
    `must be x,y,layer from 0,0,0 to ${nx - 1},${ny - 1},${layers.length - 1}, not "${text}"`,
  );
}

type Frame = NonNullable<StepResponseProgress["frame"]>;

/** Hands a transient's frames to `write` one by one, and shows its progress. */
function writeFrames(
  steps: Iterable<StepResponseProgress>,
  write: (frames: Iterable<Frame>) => string,
  quiet?: boolean,
): Promise<string> {
  return withProgress(quiet, async (show) => {
    function* frames(): Generator<Frame> {
      for (const { fraction, frame } of steps) {
        show({ fraction, stage: "Stepping through time" });
        if (frame) yield frame;
      }
    }
    return write(frames());
  });
}

function transientCsv(stack: ThermalStack, timing: Flags, probes: readonly Probe[], quiet?: boolean): Promise<string> {
  return writeFrames(stepResponseJob(stack, timing), (frames) => writeTransientCsv(stack, frames, probes), quiet);
}

function playTrace(description: StackDescription, { trace = "", fromSteady, quiet }: ThermalFlags): Promise<string> {
  const format = /\.ttrace$/i.test(trace) ? "ttrace" : "csv";
  const write = (frames: Iterable<Frame>): string => writeBlockTrace(description, frames, format);
  return writeFrames(traceResponseJob(description, { fromSteady }), write, quiet);
}
