import { setFlagsFromString } from "node:v8";
import { type Command, Option } from "commander";
import { unfoldGraph, unfoldSchema } from "../../engine/classroom/dsp/unfolding.ts";
import { cSlowGraph, pipelineGraph, transformSchema } from "../../engine/classroom/transforms.ts";
import { OptionError } from "../../engine/diagnostics.ts";
import { designCurveJob, isCurveEstimated, retimeDesignJob } from "../../engine/flow/retime-design/retime-design.ts";
import { retimedFiles } from "../../engine/flow/retime-design/retimed-files.ts";
import type { RetimeSubject } from "../../engine/flow/retime-design/subject.ts";
import { ESTIMATED_CURVE } from "../../engine/flow/wording.ts";
import { writeCurveCsv } from "../../engine/retime/files/timing-csv.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import type { RetimingMethod } from "../../engine/retime/method.ts";
import { RETIMING_METHODS } from "../../engine/retime/methods.ts";
import { retimingMethod } from "../../engine/retime/retime.ts";
import { retimedGraph } from "../../engine/timing/retiming-graph.ts";
import { checkOutput, inputFiles, writeOutput } from "../input/files.ts";
import { addFlags, givenValues, jsonFlag } from "../flags/flags.ts";
import { addMethodFlags, methodValues } from "../flags/method-flags.ts";
import { addNetlistOutput, type OutputFlags, writeCircuit, writeOptions } from "../output/netlist-output.ts";
import { writeGraphOutput } from "../output/graph-output.ts";
import { printDiagnostic } from "../output/output.ts";
import { runHere } from "../output/progress.ts";
import { printRetiming, printRetimingJson } from "../output/retime-report.ts";
import { addRouteFlags, givenRouteValues } from "../flags/route-flags.ts";
import { addTimingInput, loadTimingInput, type TimingFlags, type TimingInput } from "../input/timing-input.ts";

type RetimeFlags = TimingFlags &
  OutputFlags & { method: string; out?: string; cells?: string; curve?: string; sdc?: string };

const graphChanges = transformSchema.extend(unfoldSchema.shape);

/** Adds `diestack retime` to the program. */
export function register(program: Command): void {
  const command = addTimingInput(program.command("retime"))
    .description("Move registers for a shorter period or fewer of them, keeping the circuit's behaviour.")
    .option("--out <file>", "Write the result here: a circuit as .blif or .v, and a graph as .json, .dot or .csv.")
    .option("--cells <file>", "For a placed circuit, write every cell's slot after retiming here, as CSV.")
    .option("--curve <file>", "Write the fewest registers at every period here, as CSV.")
    .option("--sdc <file>", "For a method that schedules the clock, write each register's latency here, as SDC.")
    .addOption(
      new Option(
        "--wires <model>",
        "A placed circuit's wire delays: distances in slots, or Elmore delays of its routing, which is made if the file has none.",
      ).choices(["slots", "routed"]),
    )
    .addOption(jsonFlag())
    .action(run);
  addNetlistOutput(command);
  addFlags(command, "Before a graph file is retimed:", describeOptions(graphChanges));
  addMethodFlags(command, RETIMING_METHODS);
  addRouteFlags(command);
}

const schedulesClock = ({ accountsFor = [] }: RetimingMethod): boolean => accountsFor.includes("skew");

/**
 * The quick methods end within a second or two, much of it spent waiting for V8's optimising compiler. With less inlining it
 * delivers sooner, which saves about a tenth of the time.
 */
function compileSooner(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

async function run(files: string[], flags: RetimeFlags): Promise<void> {
  const method = retimingMethod(flags.method);
  // Only the options that were given are passed on, as a cell library may decide the others.
  const methodOptions = methodValues(flags, method, RETIMING_METHODS);
  parseOptions(method.options, methodOptions);
  checkFlags(files, flags, method);
  if (method.isQuick && flags.wires !== "routed") compileSooner();
  const input = await loadTimingInput(files, flags);
  const writing = flags.out !== undefined && input.kind === "circuit" ? writeOptions(flags.out, flags) : undefined;
  const { subject, remarks } = await subjectOf(input, flags, method);

  const report = await runHere(flags, retimeDesignJob(subject, { method: method.id, methodOptions }));
  if (flags.curve !== undefined && isCurveEstimated(subject)) remarks.push(ESTIMATED_CURVE);
  const print = flags.json ? printRetimingJson : printRetiming;
  print({ input, subject, remarks, report });
  if (report.feasible) {
    const { cells, sdc } = retimedFiles(report);
    if (flags.out !== undefined && writing && report.circuit) {
      writeCircuit(flags.out, report.circuit.netlist, writing).forEach(printDiagnostic);
    } else if (flags.out !== undefined && input.kind === "graph") {
      writeGraphOutput(flags.out, retimedGraph(report.graph, report.retiming.lags), input.layout);
    }
    if (flags.cells !== undefined && cells) writeOutput(flags.cells, cells());
    if (flags.sdc !== undefined && sdc) writeOutput(flags.sdc, sdc(flags.clockPort));
  }
  if (flags.curve !== undefined) writeOutput(flags.curve, writeCurveCsv(await runHere(flags, designCurveJob(subject))));
}

/** Refuses what is wrong whatever the input holds, before that is read. */
function checkFlags(files: readonly string[], flags: RetimeFlags, method: RetimingMethod): void {
  parseOptions(graphChanges, givenValues(flags, describeOptions(graphChanges)));
  for (const file of [flags.out, flags.cells, flags.curve, flags.sdc])
    if (file !== undefined) checkOutput(file, inputFiles(files, flags));
  if (flags.sdc !== undefined && !schedulesClock(method)) {
    const able = RETIMING_METHODS.filter(schedulesClock).map(({ id }) => id);
    throw new OptionError("sdc", `needs a method that schedules the clock: ${able.join(", ")}`);
  }
  const routed = flags.wires === "routed";
  const [routeFlag] = Object.keys(givenRouteValues(flags));
  if (routeFlag !== undefined && !routed) throw new OptionError(routeFlag, "needs --wires routed");
  if (routed && flags.cells !== undefined) throw new OptionError("cells", "needs --wires slots");
}

/** What is to be retimed: a graph after any transforms, or a circuit with the wires that flags and method call for. */
async function subjectOf(
  input: TimingInput,
  flags: RetimeFlags,
  method: RetimingMethod,
): Promise<{ subject: RetimeSubject; remarks: string[] }> {
  if (flags.wires !== undefined && input.kind === "graph")
    throw new OptionError("wires", "does not apply to a graph file");
  const placed =
    input.kind === "circuit" && (input.run !== undefined || flags.wires !== undefined || method.needsWires === true);
  if (flags.cells !== undefined && !placed) throw new OptionError("cells", "needs a placed circuit: give a run file");
  const transforms = givenValues(flags, describeOptions(graphChanges));
  if (input.kind === "graph") {
    const { cSlow, pipeline, unfold } = parseOptions(graphChanges, transforms);
    return {
      subject: { graph: unfoldGraph(pipelineGraph(cSlowGraph(input.graph, cSlow), pipeline), unfold) },
      remarks: [],
    };
  }
  const [transform] = Object.keys(transforms);
  if (transform !== undefined) {
    throw new OptionError(transform, "needs a graph file, which `diestack timing FILE --graph GRAPH.json` writes");
  }
  if (!placed) return { subject: { netlist: input.netlist, model: input.model }, remarks: [] };
  // The router and the pool of workers take time to load, which a plain netlist is spared.
  const { withWires } = await import("../input/retime-wires.ts");
  return withWires(input, flags);
}
