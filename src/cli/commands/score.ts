import type { Command, Option } from "commander";
import { type Diagnostic, InputError } from "../../engine/diagnostics.ts";
import { jsonKind } from "../../engine/io/file-kind.ts";
import { baseName, type SourceFile, sourceText } from "../../engine/io/source-file.ts";
import { writeCellsCsv } from "../../engine/place/files/cells-csv.ts";
import { formatGrid } from "../../engine/place/grid.ts";
import { isTrueScale } from "../../engine/place/metrics/metrics.ts";
import { describeTrueScale } from "../../engine/place/scale/options.ts";
import { checkScaleOptions } from "../../engine/place/scale/true-scale.ts";
import { describeViolation, NO_RECIPE, statedSettings } from "../../engine/place/score/verdict.ts";
import { readRowsResult } from "../../engine/rows/files/result.ts";
import { isRowsRunFile, readRowsRunFile } from "../../engine/runs/rows/rows-run-file.ts";
import { rowsRunOfResult } from "../../engine/runs/rows/rows-run.ts";
import type { RowsCase } from "../../engine/rows/case.ts";
import type { RowsScore } from "../../engine/rows/score.ts";
import { readRunFile, writeRunFile } from "../../engine/runs/files/run-file.ts";
import { circuitTitle } from "../../engine/runs/origin.ts";
import { type Run, runDesign, runPlacement } from "../../engine/runs/run.ts";
import { scorePlacement } from "../../engine/runs/score.ts";
import { formatCount } from "../../engine/wording.ts";
import { writeExports } from "../flags/export-flags.ts";
import { temperatureUnitFlag } from "../flags/flags.ts";
import { addRuleFlags, addStackFlags, type PlaceFlags, placeSettings } from "../flags/place-flags.ts";
import {
  checkRowsExports,
  refuseResultFlag,
  resultFlag,
  wantsRowsExports,
  writeRowsExports,
} from "../flags/rows-exports.ts";
import { addDesignInput, type DesignFlags, loadDesign } from "../input/design-input.ts";
import { inputFiles, readInput, writeOutput } from "../input/files.ts";
import { contestKindAt, contestKindOf, loadRowsCase } from "../input/rows-input.ts";
import { printDiagnostic, printedSettings, printJson, printParagraphs, printSummary } from "../output/output.ts";
import { printRowsScore } from "../output/rows-report.ts";
import { addResultFlags, checkResultFiles, metricRows, type ResultFlags } from "./place.ts";
import { isYosysJson } from "../../engine/io/detect-format.ts";

type ScoreFlags = Omit<PlaceFlags, "method"> &
  DesignFlags &
  ResultFlags & { readonly name?: string; readonly grid?: string; readonly fix?: string };

/** Adds `diestack score` to the program. */
export function register(program: Command): void {
  const command = program
    .command("score")
    .description("Check a placement made by another tool, and report its metrics.")
    .usage(
      "[options] <netlist...> <placement>\n       diestack score [options] <case> <result>\n       diestack score [options] <run>",
    )
    .option("--name <text>", "What to call the placement in reports and comparisons (default: its file's name).")
    .addOption(resultFlag())
    .action(score);
  addDesignInput(addResultFlags(command));
  command.registeredArguments[0].description =
    "The circuit's files, as for place, and last the placement: a CSV of cells, an hMETIS partition or a Scotch mapping. Or an ICCAD 2022 case and then its result. Or one run file alone.";
  const gridHelp =
    "The grid that the placement is on. By default the one that its file states, or the smallest that holds it.";
  addRuleFlags(command, gridHelp, Object.keys(NO_RECIPE));
  addStackFlags(command);
  command.addOption(temperatureUnitFlag());
}

/** The one place that tells which kind of input was given. */
async function score(files: string[], flags: ScoreFlags, command: Command): Promise<void> {
  checkResultFiles(flags, inputFiles(files, flags));
  if (files.length > 1) {
    const placement = readInput(files[files.length - 1]);
    const isContest = (contestKindOf(placement) ?? contestKindAt(files[0])) !== undefined;
    if (!isContest) return scoreOnNetlist(files.slice(0, -1), placement, flags);
    if (files.length > 2) command.error("error: score takes one contest case and then one result");
    return scoreOnRows(files[0], placement, flags, command);
  }
  const text = files[0].startsWith("sample:") ? "" : sourceText(readInput(files[0]));
  if (files[0].startsWith("sample:") || !isMeantAsRun(files[0], text))
    command.error(
      "error: score takes a netlist and then its placement, a contest case and then its result, or one run file",
    );
  if (isRowsRunFile(text)) return scoreSavedRows(text, files[0], flags, command);
  refuseResultFlag(flags);
  return scoreSavedRun(readRunFile(text, files[0]), files[0], flags, command);
}

/** Whether a file is a run, or may be an empty or damaged one, whose fault the reader of runs explains best. */
function isMeantAsRun(file: string, text: string): boolean {
  const kind = jsonKind(text);
  if (kind !== undefined) return kind === "run";
  return !isYosysJson(text) && (/^\s*(\{|$)/.test(text) || /\.json(\.gz)?$/i.test(file));
}

async function scoreOnNetlist(circuit: readonly string[], placement: SourceFile, flags: ScoreFlags): Promise<void> {
  refuseResultFlag(flags);
  const settings = placeSettings({ ...flags, method: NO_RECIPE.method });
  const { design, origin, warnings } = await loadDesign(circuit, flags);
  checkScaleOptions(design.netlist, settings);
  const record = { name: flags.name, origin: { ...origin, fixedFile: flags.fix }, createdAt: Date.now() };
  const scored = scorePlacement(design, placement, { ...settings, ...record, grid: flags.grid });
  report(scored.run, [...warnings, ...scored.warnings], flags);
}

/** Judges a result of the contest by the rules that its case states. */
function scoreOnRows(caseFile: string, result: SourceFile, flags: ScoreFlags, command: Command): void {
  refuseRules(flags, command);
  const rowsCase = loadRowsCase(caseFile);
  checkRowsExports(flags, [caseFile, result.name], [rowsCase]);
  reportOnRows(flags.name ?? baseName(result.name), rowsCase, readRowsResult(result, rowsCase).score, flags);
  if (!wantsRowsExports(flags)) return;
  writeRowsExports(flags, [rowsRunOfResult(result, rowsCase, { name: flags.name, createdAt: Date.now() })]);
}

function scoreSavedRows(text: string, file: string, flags: ScoreFlags, command: Command): void {
  refuseRules(flags, command);
  const saved = readRowsRunFile(text, file);
  const { name = saved.name } = flags;
  checkRowsExports(flags, [file], [saved.rowsCase]);
  reportOnRows(name, saved.rowsCase, saved.score, flags);
  writeRowsExports(flags, [{ ...saved, name }]);
}

function refuseRules(flags: ScoreFlags, command: Command): void {
  const unused = givenSetting(flags, command);
  if (unused) command.error(`error: a contest case brings its own rules, so ${unused.long} does not apply`);
}

function reportOnRows(name: string, rowsCase: RowsCase, judged: RowsScore, flags: ScoreFlags): void {
  const title = `${name}: ${judged.legal ? "legal" : "ILLEGAL"}, ${formatCount(rowsCase.cellNames.length, "cell")} of ${rowsCase.name}`;
  if (flags.json) printJson({ name, ...judged, warnings: [] });
  else printRowsScore(title, rowsCase, judged);
}

/** The first flag given of those that say how to read a netlist or judge its slots. */
function givenSetting(flags: ScoreFlags, command: Command): Option | undefined {
  const probe = command.createCommand();
  addRuleFlags(addDesignInput(probe), "");
  addStackFlags(probe);
  return probe.options.find((option) => option.long !== "--quiet" && flags[option.attributeName()] !== undefined);
}

/** A run that was scored keeps its verdict, since the file's own faults cannot be found again from the slots. */
function scoreSavedRun(saved: Run, file: string, flags: ScoreFlags, command: Command): void {
  const { name = saved.name } = flags;
  const unused = givenSetting(flags, command);
  if (unused) {
    const message = `a run file brings its own settings, so ${unused.long} does not apply`;
    throw new InputError({
      code: "run-settings",
      file,
      message,
      hint: "Write its cells with --cells, and score those.",
    });
  }
  if (saved.settings.scored) return report({ ...saved, name }, [], flags);
  const options = { ...saved.settings, name, origin: saved.origin, createdAt: saved.createdAt };
  report(scorePlacement(runDesign(saved), runPlacement(saved), options).run, [], flags);
}

/** Prints the verdict and the figures, and writes the files that the flags ask for. */
function report(run: Run, warnings: readonly Diagnostic[], flags: ScoreFlags): void {
  const { name, netlist, origin, settings, metrics } = run;
  const violations = settings.scored?.violations ?? [];
  const legal = violations.length === 0;
  if (flags.json)
    printJson({ name, legal, violations, ...metrics, settings: printedSettings(statedSettings(settings)), warnings });
  else {
    warnings.forEach(printDiagnostic);
    const cells = `${netlist.cellNames.length} cells of ${circuitTitle(netlist.name, origin)}`;
    const grid = `${formatGrid(settings.grid)}${settings.scored?.gridFrom === "inferred" ? " (inferred)" : ""}`;
    printSummary(`${name}: ${legal ? "legal" : "ILLEGAL"}, ${cells} on ${grid}`, metricRows(metrics, flags), "lrl");
    if (isTrueScale(metrics)) printParagraphs([describeTrueScale(metrics, settings)]);
    const faults = violations.map((fault) => `  ${describeViolation(fault)}`);
    if (!legal) printParagraphs(["These figures are of an illegal placement:", ...faults]);
  }
  if (flags.cells !== undefined) writeOutput(flags.cells, writeCellsCsv(netlist, runPlacement(run)));
  if (flags.out !== undefined) writeOutput(flags.out, writeRunFile(run));
  writeExports(flags, [run]);
}
