import type { Command } from "commander";
import * as z from "zod";
import type { Gaussian } from "../../engine/numeric/normal.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { confidenceCurveJob } from "../../engine/retime/probabilistic/curve.ts";
import { confidence, judgedPeriod } from "../../engine/timing/statistical/options.ts";
import {
  ESTIMATES,
  periodForYield,
  statisticalSlackJob,
  type YieldAnalysis,
  yieldJob,
  yieldsAt,
  yieldSchema,
} from "../../engine/timing/statistical/yield.ts";
import { checkOutput, inputFiles, writeOutput } from "../input/files.ts";
import { addFlags, givenValues, jsonFlag } from "../flags/flags.ts";
import { printDiagnostic, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { runHere } from "../output/progress.ts";
import { addWorkersFlag, runJob } from "../run-job.ts";
import {
  addTimingInput,
  graphOf,
  libraryUnitOf,
  type TimingInput,
  loadTimingInput,
  portRemarks,
  type TimingFlags,
} from "../input/timing-input.ts";
import { formatTime } from "../../engine/wording.ts";
import { writeConfidenceCsv, writeStatisticalSlackCsv } from "../../engine/retime/files/timing-csv.ts";

const questionSchema = z.strictObject({ period: judgedPeriod, confidence });

/** Adds `diestack yield` to the program. */
export function register(program: Command): void {
  const command = addWorkersFlag(addTimingInput(program.command("yield")))
    .description("Report how the retimed period varies from chip to chip, and the yield at a period.")
    .option("--slacks <file>", "Write every vertex's statistical slack at that period here, as CSV.")
    .option("--curve <file>", "Write probabilistic retiming's period at each confidence here, as CSV.")
    .addOption(jsonFlag())
    .action(run);
  addFlags(command, "Options:", describeOptions(questionSchema));
  addFlags(command, "Variation and its analysis:", describeOptions(yieldSchema));
}

async function run(files: string[], flags: TimingFlags & { slacks?: string; curve?: string }): Promise<void> {
  const options = parseOptions(yieldSchema, givenValues(flags, describeOptions(yieldSchema)));
  const question = parseOptions(questionSchema, givenValues(flags, describeOptions(questionSchema)));
  for (const file of [flags.slacks, flags.curve]) if (file !== undefined) checkOutput(file, inputFiles(files, flags));
  const input = await loadTimingInput(files, flags);
  const graph = graphOf(input);
  const analysis = await runJob(flags, (pool) => yieldJob(graph, options, pool));
  const period = question.period || periodForYield(analysis, question.confidence);
  if (flags.json) {
    const sampled = analysis.monteCarlo;
    const monteCarlo = sampled && { mean: sampled.mean, deviation: sampled.deviation, samples: options.samples };
    const { positiveCycle, ...yields } = yieldsAt(analysis, period);
    printJson({
      name: input.name,
      ...analysis,
      monteCarlo,
      period,
      yields,
      positiveCycle,
      warnings: input.warnings,
    });
  } else {
    input.warnings.forEach(printDiagnostic);
    printAnalysis(input, analysis, period);
    portRemarks(input).forEach((sentence) => printParagraphs([sentence]));
    if (!graph.sites) printParagraphs(["It has no placement, so it is taken to lie in one region of one die."]);
  }
  if (flags.slacks !== undefined) {
    const slacks = await runHere(flags, statisticalSlackJob(graph, period, options));
    if (slacks.period > period && !flags.json)
      printParagraphs([`The slacks are at ${brief(slacks.period)}, where kSBF first settles.`]);
    writeOutput(flags.slacks, writeStatisticalSlackCsv(graph, slacks));
  }
  if (flags.curve !== undefined) {
    const { gateVariation, samples, seed } = options;
    const curve = await runHere(flags, confidenceCurveJob(graph, { gateVariation, samples, seed }));
    writeOutput(flags.curve, writeConfidenceCsv(curve));
  }
}

const brief = (time: number): string => formatTime(time, 6);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

function printAnalysis(input: TimingInput, analysis: YieldAnalysis, period: number): void {
  const yields = yieldsAt(analysis, period);
  const row = (label: string, { mean, deviation }: Gaussian, share: number): string[] => [
    label,
    ...[mean, deviation].map((time) => time.toPrecision(4)),
    percent(share),
  ];
  const shown = brief(period);
  const { monteCarlo, nominal } = analysis;
  const rows = [
    ["", "Mean", "Deviation", `Yield at ${shown}`],
    ...ESTIMATES.map(({ key, label }) => row(label, analysis[key], yields[key])),
    ...(monteCarlo ? [row(`Monte Carlo, ${monteCarlo.periods.length} chips`, monteCarlo, yields.monteCarlo ?? 0)] : []),
  ];
  printSummary(`${input.title}: the retimed period, in ${libraryUnitOf(input) ?? "its units of time"}`, rows, "lrrr");
  printParagraphs([
    `With every delay at its mean, the period is ${brief(nominal)}.`,
    `At ${shown}, kSBF puts the probability of a positive cycle at ${percent(yields.positiveCycle)}.`,
  ]);
}
