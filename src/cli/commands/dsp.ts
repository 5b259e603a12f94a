import type { Command } from "commander";
import * as z from "zod";
import { cutsetSchema, delayCutset, testCutset } from "../../engine/classroom/dsp/cutsets.ts";
import {
  fractionText,
  loopBounds,
  type LoopBounds,
  loopName,
  loopSchema,
  shortListRemark,
} from "../../engine/classroom/dsp/loops.ts";
import { samplePeriod, unfoldGraph, unfoldSchema } from "../../engine/classroom/dsp/unfolding.ts";
import { OptionError } from "../../engine/diagnostics.ts";
import { quote } from "../../engine/netlist/warning-list.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { graphPeriod } from "../../engine/timing/arrivals.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { formatTime } from "../../engine/wording.ts";
import { addFlags, givenValues, jsonFlag } from "../flags/flags.ts";
import { checkOutput, inputFiles } from "../input/files.ts";
import { addTimingInput, graphOf, loadTimingInput, type TimingFlags } from "../input/timing-input.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { writeGraphOutput } from "../output/graph-output.ts";

const schema = z.strictObject({ ...cutsetSchema.shape, ...unfoldSchema.shape, ...loopSchema.shape });

/** Adds `diestack dsp` to the program. */
export function register(program: Command): void {
  const command = addTimingInput(program.command("dsp"))
    .description(
      "List a data-flow graph's loops and iteration bound, add delays (registers) on a cutset, or unfold it.",
    )
    .option("--cutset <vertices>", "Add delays on the feed-forward cutset that has these vertices on one side: a,b,c.")
    .option("--out <file>", "Write the graph after any cutset and unfolding here, as .json, .dot or .csv.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, "Options:", describeOptions(schema));
}

function verticesNamed({ ids }: RetimingGraph, list: string): number[] {
  return list.split(",").map((name) => {
    const vertex = ids.indexOf(ids.includes(name) ? name : name.trim());
    if (vertex < 0) throw new OptionError("cutset", `names ${quote(name)}, which is no vertex of the graph`);
    return vertex;
  });
}

async function run(files: string[], flags: TimingFlags & { cutset?: string; out?: string }): Promise<void> {
  const given = givenValues(flags, describeOptions(schema));
  const { cutsetDelays, unfold, mostLoops } = parseOptions(schema, given);
  if ("cutsetDelays" in given && flags.cutset === undefined) throw new OptionError("cutsetDelays", "needs --cutset");
  if (flags.out !== undefined) checkOutput(flags.out, inputFiles(files, flags));
  const input = await loadTimingInput(files, flags);
  const original = graphOf(input);
  const side = flags.cutset === undefined ? undefined : verticesNamed(original, flags.cutset);
  const graph = unfoldGraph(side ? delayCutset(original, side, cutsetDelays) : original, unfold);
  const cutset = side && testCutset(original, side);
  const bounds = loopBounds(graph, { mostLoops });
  if (flags.json) {
    const period = graphPeriod(graph);
    printJson({
      name: input.name,
      period,
      unfolding: graph.unfolding ?? 1,
      samplePeriod: samplePeriod(graph, period),
      ...bounds,
      loops: bounds.loops.map((loop) => ({ ...loop, vertices: loop.vertices.map((vertex) => graph.ids[vertex]) })),
      cutset: cutset?.edges.map((edge) => ({
        from: original.ids[original.from[edge]],
        to: original.ids[original.to[edge]],
      })),
      warnings: input.warnings,
    });
  } else {
    input.warnings.forEach(printDiagnostic);
    if (cutset) printParagraphs([`${cutset.text} Delays added on each: ${cutsetDelays}.`]);
    printBounds(input.title, graph, bounds);
  }
  if (flags.out !== undefined) writeGraphOutput(flags.out, graph);
}

function printBounds(title: string, graph: RetimingGraph, bounds: LoopBounds): void {
  const { unfolding = 1 } = graph;
  const period = graphPeriod(graph);
  const critical = bounds.loops.at(0);
  const bound = (samples: number): string =>
    critical ? fractionText(critical.time, critical.registers * samples) : "none";
  const rows = [
    ["Clock period", formatTime(period), "units of time, without retiming"],
    ["Iteration bound", bound(1), critical ? "the greatest bound of any loop" : "the graph has no loop"],
  ];
  if (unfolding > 1) {
    rows.splice(1, 0, ["Sample period", fractionText(period, unfolding), `with ${unfolding} samples in each cycle`]);
    if (critical) rows.push(["Bound for each sample", bound(unfolding), "no sample period is below it"]);
  }
  printSummary(title, rows, "lll");
  if (!critical) return;
  const loops = bounds.loops.map((loop) => [
    fractionText(loop.time, loop.registers),
    loop.critical ? "critical" : "",
    loopName(graph, loop),
  ]);
  printSummary("Loops, by time over registers", loops, "lll");
  if (!bounds.complete) printParagraphs([`${shortListRemark(bounds)} --most-loops lists more.`]);
}
