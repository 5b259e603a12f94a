import type { Command } from "commander";
import { OptionError } from "../engine/diagnostics.ts";
import { readFixedCsv } from "../engine/formats/fixed-csv.ts";
import { sourceText } from "../engine/formats/source-file.ts";
import { describeOptions } from "../engine/options.ts";
import { formatGrid, LARGEST_GRID } from "../engine/place/grid.ts";
import type { PlacementMethod } from "../engine/place/method.ts";
import { PLACEMENT_METHODS } from "../engine/place/methods.ts";
import {
  commonOptionsSchema,
  placementMethod,
  type PlaceSettings,
  resolvePlaceOptions,
} from "../engine/place/place.ts";
import { technologySchema } from "../engine/thermal/technology.ts";
import { readInput } from "./files.ts";
import { addFlags, type Flags, givenValues } from "./flags.ts";
import { formatTable } from "./output.ts";

export type PlaceFlags = Flags & { readonly grid: string; readonly method: string; readonly fix?: string };

/** Every flag that steers a placement, for any command that makes one. */
export function addPlaceFlags(command: Command): void {
  const defaults = resolvePlaceOptions();
  const gridHelp = `Slots along x and y, and dies, up to ${formatGrid(LARGEST_GRID)}.`;
  const methods = PLACEMENT_METHODS.map(({ id, summary }) => [id, summary]);
  command
    .option("--grid <XxYxZ>", gridHelp, formatGrid(defaults.grid))
    .option("--method <name>", "One of the methods below.", defaults.method)
    .option("--fix <file>", "Cells to keep in a slot or on a die, as CSV with the columns name, x, y and z.")
    .addHelpText("after", `\nMethods:\n${formatTable(methods, "ll")}`);
  addFlags(command, "Options:", describeOptions(commonOptionsSchema));
  for (const { id, options } of PLACEMENT_METHODS) addFlags(command, `For --method ${id}:`, describeOptions(options));
  addFlags(command, "Stack and power:", describeOptions(technologySchema));
}

/** The chosen method's own options. One that only other methods have is refused rather than ignored. */
export function methodValues(flags: Flags, chosen: PlacementMethod, methods: readonly PlacementMethod[]): Flags {
  const values = givenValues(flags, describeOptions(chosen.options));
  for (const key of Object.keys(flags).filter((given) => !(given in values))) {
    const owners = methods.filter(({ options }) => key in options.shape).map(({ id }) => id);
    if (owners.length > 0) throw new OptionError(key, `is an option of ${owners.join(", ")}, not of ${chosen.id}`);
  }
  return values;
}

export function placeSettings(flags: PlaceFlags): PlaceSettings {
  return resolvePlaceOptions({
    ...givenValues(flags, describeOptions(commonOptionsSchema)),
    grid: flags.grid,
    method: flags.method,
    methodOptions: methodValues(flags, placementMethod(flags.method), PLACEMENT_METHODS),
    fixed: flags.fix === undefined ? [] : readFixedCsv(sourceText(readInput(flags.fix)), flags.fix),
    technology: givenValues(flags, describeOptions(technologySchema)),
  });
}
