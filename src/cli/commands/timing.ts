import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { writeSlackCsv } from "../../engine/retime/files/timing-csv.ts";
import { listNames } from "../../engine/netlist/warning-list.ts";
import { analyseTiming } from "../../engine/timing/analysis.ts";
import { circuitGraph } from "../../engine/timing/circuit-graph.ts";
import { hasTimingTables, libraryTiming, type LibraryTiming } from "../../engine/timing/library/library-timing.ts";
import { trueScaleOf } from "../../engine/place/scale/true-scale.ts";
import { placedWires } from "../../engine/place/scale/wires.ts";
import { routedTrueWires } from "../../engine/route/true-routing.ts";
import { runRouting } from "../../engine/runs/routed-run.ts";
import type { Run } from "../../engine/runs/run.ts";
import { type LibraryWires, NO_WIRES } from "../../engine/timing/library/net-loads.ts";
import { libraryTimingJson, printLibraryTiming } from "../output/library-timing.ts";
import { checkOutput, inputFiles, writeOutput } from "../input/files.ts";
import { jsonFlag } from "../flags/flags.ts";
import { writeGraphOutput } from "../output/graph-output.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import {
  addTimingInput,
  graphOf,
  libraryReminder,
  loadTimingInput,
  portRemarks,
  type TimingFlags,
  type TimingInput,
} from "../input/timing-input.ts";
import { formatCount, formatTime } from "../../engine/wording.ts";

const EDGES_LOST: Diagnostic = {
  severity: "warning",
  code: "clock-edges-lost",
  message: "a graph file has no clock edges, so in it a path between opposite edges will have a whole period",
  hint: "Time and retime the circuit itself.",
};

/** Adds `diestack timing` to the program. */
export function register(program: Command): void {
  addTimingInput(program.command("timing"))
    .description("Report the critical path, the critical cycle and every slack.")
    .option("--slacks <file>", "Write every vertex's times and slacks here, as CSV.")
    .option("--graph <file>", "Write the retiming graph here, as .json, .dot or .csv.")
    .option("--no-wire-load", "With --delays library, leave out the wires that the Liberty file estimates.")
    .addOption(jsonFlag())
    .action(run);
}

/** The timing from Liberty tables, with its wires in words and each vertex's times. */
interface TableTiming {
  readonly timing: LibraryTiming;
  readonly wires: string;
  readonly byVertex: { readonly arrivals: Float64Array; readonly slacks: Float64Array };
}

/** A run's wires at its true scale, if it has one: those of its routing, or else those that its placement implies. */
function wiresOfRun(saved: Run): { wires: LibraryWires; words: string } | undefined {
  const { netlist, settings, slots } = saved;
  const scale = trueScaleOf(netlist, settings);
  if (!scale) return undefined;
  const routing = runRouting(saved);
  if (routing) return { wires: routedTrueWires(netlist, routing), words: "as routed" };
  return { wires: placedWires(netlist, { grid: settings.grid, slots }, scale), words: "estimated from the placement" };
}

/** Undefined unless library delays are asked for and a Liberty file gives them. */
function timeByTables(input: TimingInput, wireLoad: boolean): TableTiming | undefined {
  if (input.kind === "graph" || input.model.delays !== "library" || !hasTimingTables(input.netlist)) return undefined;
  const { netlist } = input;
  const placed = input.run && wiresOfRun(input.run);
  // A run in the abstract model has its wires in slots, which the tables cannot use.
  if (input.run && !placed) return undefined;
  const timing = libraryTiming(netlist, placed?.wires ?? (wireLoad ? undefined : NO_WIRES));
  const estimate = timing.wireLoad === null ? "none" : `estimated by the library's wire-load model ${timing.wireLoad}`;
  const { cellOf } = circuitGraph(netlist);
  const [arrivals, slacks] = [timing.arrivals, timing.slacks].map((times) =>
    Float64Array.from(cellOf, (cell) => times[cell]),
  );
  return { timing, wires: placed?.words ?? estimate, byVertex: { arrivals, slacks } };
}

function cellsOnPath(names: readonly string[], { criticalPath }: LibraryTiming): string[] {
  return criticalPath.filter(({ through }) => through === "cell").map(({ cell }) => names[cell]);
}

async function run(
  files: string[],
  flags: TimingFlags & { slacks?: string; graph?: string; wireLoad: boolean },
): Promise<void> {
  for (const file of [flags.slacks, flags.graph]) if (file !== undefined) checkOutput(file, inputFiles(files, flags));
  const input = await loadTimingInput(files, flags);
  const graph = graphOf(input);
  const tables = timeByTables(input, flags.wireLoad);
  if (!flags.wireLoad && (!tables || (input.kind === "circuit" && input.run))) {
    throw new OptionError("noWireLoad", "needs --delays library and a netlist with its Liberty file");
  }
  const analysis = { ...analyseTiming(graph), ...tables?.byVertex };
  const { period, criticalCycle: cycle } = analysis;
  const [criticalPath, criticalCycle] = [analysis.criticalPath, cycle].map(({ vertices }) =>
    vertices.map((at) => graph.ids[at]),
  );
  const warnings = [
    ...input.warnings,
    ...(tables?.timing.warnings ?? []),
    ...(flags.graph !== undefined && graph.phases ? [EDGES_LOST] : []),
  ];
  if (flags.json) {
    printJson({
      name: input.name,
      period: tables?.timing.period ?? period,
      cycleRatio: cycle.ratio,
      criticalPath:
        tables && input.kind === "circuit" ? cellsOnPath(input.netlist.cellNames, tables.timing) : criticalPath,
      criticalCycle,
      ...(tables && libraryTimingJson(tables.timing)),
      warnings,
    });
  } else if (tables) {
    warnings.forEach(printDiagnostic);
    printLibraryTiming(input.title, tables.timing, tables.wires);
  } else {
    warnings.forEach(printDiagnostic);
    const ratio = `${formatTime(cycle.ratio)} (a delay of ${formatTime(cycle.delay)} over ${formatCount(cycle.registers, "cycle")})`;
    const rows = [
      ["Clock period", formatTime(period)],
      ["Critical path", listNames(criticalPath, String) || "none"],
      ["Maximum cycle ratio", cycle.ratio > 0 ? ratio : "0"],
      ["Critical cycle", listNames(criticalCycle, String) || "none"],
    ];
    printSummary(`${input.title}, in its units of time`, rows, "ll");
    [...libraryReminder(input), ...portRemarks(input)].forEach((sentence) => printParagraphs([sentence]));
  }
  if (flags.slacks !== undefined) writeOutput(flags.slacks, writeSlackCsv(graph, analysis));
  if (flags.graph !== undefined)
    writeGraphOutput(flags.graph, graph, input.kind === "graph" ? input.layout : undefined);
}
