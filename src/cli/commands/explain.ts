import type { Command } from "commander";
import { traceSchema } from "../../engine/classroom/trace-options.ts";
import { traceAlgorithm } from "../../engine/classroom/trace.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { addFlags, givenValues, jsonFlag } from "../flags/flags.ts";
import { printDiagnostic, printJson, printParagraphs } from "../output/output.ts";
import { inequalitiesJson, matricesJson, printInequalities, printMatrices } from "../output/trace-report.ts";
import { addTimingInput, graphOf, loadTimingInput, portRemarks, type TimingFlags } from "../input/timing-input.ts";

/** Adds `diestack explain` to the program. */
export function register(program: Command): void {
  const command = addTimingInput(program.command("explain"))
    .description("Tell a retiming algorithm's run on a small graph, step by step.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, "Options:", describeOptions(traceSchema));
}

async function run(files: string[], flags: TimingFlags): Promise<void> {
  const options = parseOptions(traceSchema, givenValues(flags, describeOptions(traceSchema)));
  const input = await loadTimingInput(files, flags);
  input.warnings.forEach(printDiagnostic);
  const { graph, code, steps } = traceAlgorithm(graphOf(input), options);
  const { matrices, inequalities } = steps.at(-1) ?? {};
  if (!flags.json) {
    printParagraphs([...portRemarks(input), ...code.map((line, at) => `${at + 1}  ${line}`), ""]);
    if (inequalities) printInequalities(graph, inequalities.list);
    printParagraphs(steps.map(({ line, says }) => `(${line + 1}) ${says}`));
    if (matrices) printMatrices(graph, matrices);
    return;
  }
  const byId = (lags?: Int32Array): object =>
    Object.fromEntries(graph.ids.map((id, vertex) => [id, lags?.[vertex] ?? 0]));
  printJson({
    code,
    steps: steps.map(({ line, says, lags }) => ({ line, says, lags: byId(lags) })),
    ...(matrices && matricesJson(graph, matrices)),
    ...(inequalities && { inequalities: inequalitiesJson(graph, inequalities.list) }),
  });
}
