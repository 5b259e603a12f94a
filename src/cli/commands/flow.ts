import type { Command } from "commander";
import { isTimedByLibrary } from "../../engine/flow/close-timing.ts";
import { formatTime } from "../../engine/wording.ts";
import { flowJob, type FlowResult } from "../../engine/flow/flow.ts";
import { FLOW_METHOD, flowOptionsSchema } from "../../engine/flow/options.ts";
import { FLOW_PERIODS } from "../../engine/flow/periods.ts";
import { heldNotes } from "../../engine/flow/retime-design/held-wording.ts";
import { describeChoice, describeHold } from "../../engine/flow/wording.ts";
import { writeCellsCsv } from "../../engine/place/files/cells-csv.ts";
import { writeRunFile } from "../../engine/runs/files/run-file.ts";
import { writeTreesJson } from "../../engine/route/files/trees-json.ts";
import { formatNamed, type WriteOptions } from "../../engine/read/write-netlist.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import { evaluateRouting, type RoutingMetrics, shownRoutingFigures } from "../../engine/route/report.ts";
import { TRUE_ROUTING_METRICS } from "../../engine/route/figures.ts";
import { flowRun } from "../../engine/runs/flow-run.ts";
import { ROUTED_FIGURES } from "../../engine/runs/routing-part.ts";
import { addDesignInput, type DesignFlags } from "../input/design-input.ts";
import { checkExports, writeExports } from "../flags/export-flags.ts";
import { writeOutput } from "../input/files.ts";
import { addFlags, givenValues, temperatureUnitFlag } from "../flags/flags.ts";
import { addNetlistOutput, type OutputFlags, writeCircuit, writeOptions } from "../output/netlist-output.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { addPlaceFlags, loadForPlacing, type PlaceFlags, warnOfLegalising } from "../flags/place-flags.ts";
import { printRelocation, relocationFigures } from "../output/relocation-report.ts";
import { addRelocateFlags, addRouteFlags, relocateSettings, routeSettings } from "../flags/route-flags.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";
import { addResultFlags, type ResultFlags } from "./place.ts";
import { circuitTitle } from "../../engine/runs/origin.ts";

type FlowFlags = PlaceFlags &
  DesignFlags &
  ResultFlags &
  OutputFlags & { readonly blif?: string; readonly verilog?: string; readonly trees?: string };

/** Adds `diestack flow` to the program. */
export function register(program: Command): void {
  const command = program
    .command("flow")
    .description(
      "Place, retime, refine and route a circuit, relocate its vias, and report its periods and temperatures.",
    )
    .option("--blif <file>", "Write the retimed circuit here, as BLIF.")
    .option("--verilog <file>", "Write the retimed circuit here, as Verilog.")
    .option("--trees <file>", "Write every net's tree here, as JSON.")
    .action(run);
  addFlags(addResultFlags(addNetlistOutput(command)), "Options:", describeOptions(flowOptionsSchema));
  addPlaceFlags(addWorkersFlag(addDesignInput(command)));
  addRouteFlags(command);
  command.addOption(temperatureUnitFlag());
  addRelocateFlags(command, "lp");
  command.options.find(({ long }) => long === "--method")?.default(FLOW_METHOD);
  command.setOptionValueWithSource("method", FLOW_METHOD, "default");
}

async function run(files: string[], flags: FlowFlags, command: Command): Promise<void> {
  const options = {
    ...parseOptions(flowOptionsSchema, givenValues(flags, describeOptions(flowOptionsSchema))),
    route: routeSettings(flags),
    relocation: relocateSettings(flags),
  };
  const inputs = [...files, flags.library ?? [], flags.activity ?? [], flags.fix ?? []].flat();
  checkExports(flags, inputs, ["blif", "verilog", "cells", "trees", "out"]);
  const circuits = circuitFiles(flags);
  const { design, origin, settings: place, warnings: read } = await loadForPlacing(files, flags);

  const result = await runJob(flags, (pool) => flowJob(design, { ...options, place }, pool));
  const warnings = [...read, ...warnOfLegalising(result, place.method, flags)];
  const title = circuitTitle(design.netlist.name, origin);
  const finished = flowRun(result, Date.now(), title);
  const { netlist, metrics, settings } = finished;
  const { periods, discardedPeriod, registers, check, hold } = result;
  const routing = evaluateRouting(finished, result.routing);
  const figures = {
    periods,
    discardedPeriod,
    registers,
    check,
    hold,
    held: result.held,
    metrics,
    routing,
    relocation: relocationFigures(result.relocation),
  };
  if (flags.json) printJson({ name: netlist.name, ...figures, settings, warnings });
  else printFlow(title, result, routing, command.getOptionValueSource("method") === "default");
  for (const [file, writing] of circuits) writeCircuit(file, netlist, writing).forEach(printDiagnostic);
  if (flags.cells !== undefined) writeOutput(flags.cells, writeCellsCsv(netlist, result.placement));
  if (flags.trees !== undefined) writeOutput(flags.trees, writeTreesJson(netlist, result.routing));
  if (flags.out !== undefined && !circuits.has(flags.out)) writeOutput(flags.out, writeRunFile(finished));
  writeExports(flags, [finished]);
}

/** The files that take the retimed circuit. `--out` is one of them if its name is a circuit's, and else takes the run. */
function circuitFiles(flags: FlowFlags): Map<string, WriteOptions> {
  const files = new Map<string, WriteOptions>();
  for (const format of ["blif", "verilog"] as const) {
    const file = flags[format];
    if (file !== undefined) files.set(file, writeOptions(file, flags, formatNamed(file) ?? format));
  }
  if (flags.out !== undefined && formatNamed(flags.out)) files.set(flags.out, writeOptions(flags.out, flags));
  return files;
}

function printFlow(title: string, result: FlowResult, routing: RoutingMetrics, choseGoal: boolean): void {
  const { settings, periods, discardedPeriod, registers, check, hold, relocation } = result;
  const { grid, method, effort, seed } = settings;
  const timeUnit = isTimedByLibrary(result) ? "ns" : "gate delays";
  printSummary(
    `${title}: clock period in ${timeUnit} on ${formatGrid(grid)} (method ${method}, effort ${effort}, seed ${seed})`,
    FLOW_PERIODS.map(({ key, label, circuit }) => [label, formatTime(periods[key]), circuit]),
    "lrl",
  );
  const renamed = new Map(Object.entries(ROUTED_FIGURES));
  const rows = shownRoutingFigures(routing)
    .filter(({ key }) => key in ROUTED_FIGURES || key in TRUE_ROUTING_METRICS)
    .map((figure) => ({ ...figure, ...renamed.get(figure.key) }))
    .map(({ label, value, decimals, unit }) => [label, value.toFixed(decimals), unit]);
  printSummary(check ? "After routing the retimed circuit" : "After routing", rows, "lrl");
  printRelocation(relocation, routing);
  const goal = `The flow placed for the clock (method ${method}), where place aims for the shortest wires. Choose another goal with --method.`;
  const choice = describeChoice(periods, discardedPeriod);
  printParagraphs([
    ...(choice ? [choice] : []),
    ...(choseGoal && !choice ? [goal] : []),
    ...heldNotes(result.held).map(({ text }) => text),
    ...(hold ? [describeHold(hold)] : []),
    check
      ? `Registers go from ${registers.before} to ${registers.after}. The retimed circuit matched the original in ${check.runs} random runs of ${check.cycles} cycles.`
      : "Retiming gained nothing on this placement, so the circuit is unchanged.",
  ]);
}
