import { type Command, Option } from "commander";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { chooseGrid, type GridChoice } from "../../engine/place/choose-grid.ts";
import { readFixedCsv } from "../../engine/place/files/fixed-csv.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import { describeOptions } from "../../engine/options.ts";
import { DEFAULT_GRID, formatGrid, LARGEST_GRID } from "../../engine/place/grid.ts";
import { PLACEMENT_METHODS } from "../../engine/place/methods.ts";
import { commonOptionsSchema, methodOf, type PlaceSettings, resolvePlaceOptions } from "../../engine/place/place.ts";
import { technologySchema } from "../../engine/thermal/technology.ts";
import { type DesignFlags, loadDesign } from "../input/design-input.ts";
import { readInput } from "../input/files.ts";
import { acceptMethodModules, namedMethod } from "../input/method-modules.ts";
import { printDiagnostic, printParagraphs } from "../output/output.ts";
import { addFlags, type Flags, givenValues } from "./flags.ts";
import { addMethodFlags, methodValues } from "./method-flags.ts";
import { scaleOptionsSchema } from "../../engine/place/scale/options.ts";
import { checkScaleOptions } from "../../engine/place/scale/true-scale.ts";
import { formatCount } from "../../engine/wording.ts";
import { SUBJECTS } from "../help/help.ts";

/** The flags of `addPlaceFlags`. */
export type PlaceFlags = Flags & { readonly grid?: string; readonly method: string; readonly fix?: string };

/** Every flag that steers a placement, for any command that makes one. */
export function addPlaceFlags(command: Command): void {
  const gridHelp = `Slots along x and y, and dies, up to ${formatGrid(LARGEST_GRID)}. By default ${formatGrid(DEFAULT_GRID)}, or coarser if the cells need it.`;
  addRuleFlags(command, gridHelp);
  addMethodFlags(command, PLACEMENT_METHODS, ", or the path of your own", SUBJECTS.placement);
  acceptMethodModules(command);
  addStackFlags(command);
}

/** The flags that say which placements are legal and how they are measured, less the options `without`. */
export function addRuleFlags(command: Command, gridHelp: string, without: readonly string[] = []): void {
  const options = [
    new Option("--grid <XxYxZ>", gridHelp),
    new Option("--fix <file>", "Cells to keep in a slot or on a die, as CSV with the columns name, x, y and z."),
  ];
  for (const option of options) command.addOption(option.helpGroup(SUBJECTS.placement));
  addFlags(
    command,
    SUBJECTS.placement,
    describeOptions(commonOptionsSchema).filter(
      ({ key }) => !(key in scaleOptionsSchema.shape) && !without.includes(key),
    ),
  );
  addFlags(command, "Scale:", describeOptions(scaleOptionsSchema));
}

/** The flags that describe the stack and its power. */
export function addStackFlags(command: Command): void {
  addFlags(command, "Stack and power:", describeOptions(technologySchema));
}

/** The flags' settings and the design that they name, on a grid chosen for it if they give none. Prints the warnings. */
export async function loadForPlacing(
  files: readonly string[],
  flags: PlaceFlags & DesignFlags & { readonly json?: boolean; readonly start?: string },
): Promise<Awaited<ReturnType<typeof loadDesign>> & { settings: PlaceSettings }> {
  const settings = placeSettings(flags);
  const loaded = await loadDesign(files, flags);
  checkScaleOptions(loaded.design.netlist, settings);
  // A start brings its own grid.
  const choice =
    flags.grid === undefined && flags.start === undefined ? chooseGrid(loaded.design.netlist, settings) : null;
  const warnings = announce(loaded.warnings, choice, flags);
  return { ...loaded, warnings, settings: { ...settings, grid: choice?.grid ?? settings.grid } };
}

/** Returns all the warnings for the JSON. Without `--json` it prints them, and opens the summary with a chosen grid. */
export function announce(
  warnings: readonly Diagnostic[],
  choice: GridChoice | null,
  { json }: { readonly json?: boolean },
): Diagnostic[] {
  if (!json) warnings.forEach(printDiagnostic);
  if (!choice?.warning) return [...warnings];
  if (!json) printParagraphs([`No --grid was given, and ${choice.warning.message}.`]);
  return [...warnings, choice.warning];
}

/** The warning that a user's method gave an illegal result, if it did. Without `--json` it is printed too. */
export function warnOfLegalising(
  { legalised = 0 }: { readonly legalised?: number },
  method: string,
  flags: { readonly json?: boolean },
): Diagnostic[] {
  if (legalised === 0) return [];
  const message = `the method ${method} broke the load bounds or moved held cells, so ${formatCount(legalised, "cell")} had to move`;
  const hint = "The figures are those of the legal placement. Keep to problem.bounds and problem.allows.";
  return announce([{ severity: "warning", code: "legalised", message, hint }], null, flags);
}

/** Without `--grid`, the grid is the usual one: `loadForPlacing` fits it to the circuit. */
export function placeSettings(flags: PlaceFlags): PlaceSettings {
  const method = namedMethod(flags, flags.method);
  return resolvePlaceOptions({
    ...givenValues(flags, describeOptions(commonOptionsSchema)),
    grid: flags.grid,
    method,
    methodOptions: methodValues(flags, methodOf({ method }), PLACEMENT_METHODS),
    fixed: flags.fix === undefined ? [] : readFixedCsv(sourceText(readInput(flags.fix)), flags.fix),
    technology: givenValues(flags, describeOptions(technologySchema)),
  });
}
