// The netlist or run file that `diestack rows` takes in place of a contest case.
import { statSync } from "node:fs";
import type { Command } from "commander";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { describeOptions, parseOptions } from "../../engine/options.ts";
import { type PlaceSettings, resolvePlaceOptions } from "../../engine/place/place.ts";
import { trueScaleOf } from "../../engine/place/scale/true-scale.ts";
import type { RowsCase, RowsSpread } from "../../engine/rows/case.ts";
import { netlistOnRows } from "../../engine/rows/netlists/netlist-on-rows.ts";
import { netlistRowsSchema } from "../../engine/rows/netlists/options.ts";
import { rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { circuitTitle, UNKNOWN_ORIGIN } from "../../engine/runs/origin.ts";
import { addFlags, givenValues } from "../flags/flags.ts";
import { addPlaceFlags, announce } from "../flags/place-flags.ts";
import { addDesignInput } from "./design-input.ts";
import { loadPlaced, type PlacingFlags } from "./placed-input.ts";
import { contestKindAt, loadRowsCase } from "./rows-input.ts";

const FIELDS = describeOptions(netlistRowsSchema);
const FILES_HELP =
  "A case in the contest's format, or sample:rows[:CELLS] for a generated one. Or a run file, or a netlist with its libraries, which is placed on slots first.";

/** A case to place. One that is made from a netlist also has a start, and the settings that placed it on slots. */
export interface RowsInput {
  readonly rowsCase: RowsCase;
  readonly start?: RowsSpread;
  /** The settings of the slot placement. */
  readonly placed?: PlaceSettings;
  /** Without `--json`, they have been printed. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * Adds the files of `diestack rows`, and the flags that only a netlist has use for. Returns the function that reads
 * them, and that refuses a flag which does not apply to the files given.
 */
export function addRowsInput(command: Command): (files: readonly string[], flags: PlacingFlags) => Promise<RowsInput> {
  const keysAdded = (add: () => void): string[] => {
    const before = command.options.length;
    add();
    return command.options.slice(before).map((option) => option.attributeName());
  };
  const shaping = keysAdded(() => addFlags(command, "For a netlist or a run file:", FIELDS));
  const placing = keysAdded(() => addPlaceFlags(addDesignInput(command))).filter(
    (key) => key !== "quiet" && !(key in rowsOptionsSchema.shape),
  );
  command.registeredArguments[0].description = FILES_HELP;
  const firstGiven = (keys: readonly string[]): string | undefined =>
    keys.find((key) => command.getOptionValueSource(key) === "cli");
  return async (files, flags) => {
    const netlistFlag = firstGiven([...shaping, ...placing]);
    if (!isContestCase(files, netlistFlag !== undefined)) return loadNetlistOnRows(files, flags, firstGiven(placing));
    if (files.length > 1) throw new OptionError("files", "must be just one if it is a contest case");
    if (netlistFlag) throw new OptionError(netlistFlag, "applies to a netlist, and not to a contest case");
    return { rowsCase: loadRowsCase(files[0]), warnings: [] };
  };
}

/**
 * Whether the input is a contest case. A damaged one is known by its ending, .txt. A pipe cannot be looked into, as it
 * can be read only once, so it is taken for a case unless more files or a flag for netlists come with it.
 */
function isContestCase(files: readonly string[], hasNetlistFlag: boolean): boolean {
  const [file] = files;
  if (contestKindAt(file)) return true;
  if (files.length > 1 || hasNetlistFlag || file.startsWith("sample:")) return false;
  return /\.txt(\.gz)?$/i.test(file) || statSync(file, { throwIfNoEntry: false })?.isFile() !== true;
}

async function loadNetlistOnRows(
  files: readonly string[],
  flags: PlacingFlags,
  placeFlag: string | undefined,
): Promise<RowsInput> {
  const options = parseOptions(netlistRowsSchema, givenValues(flags, FIELDS));
  const { utilisation } = options;
  // Rows have a utilisation at either scale, and slots only at true scale.
  const { design, placement, settings, warnings, record } = await loadPlaced(
    files,
    { ...flags, utilisation: undefined },
    placeFlag,
    ({ netlist }, given) =>
      utilisation > 0 && trueScaleOf(netlist, given) ? resolvePlaceOptions({ ...given, utilisation }) : given,
  );
  const { rowsCase, start } = netlistOnRows(design, placement, settings, options);
  return {
    rowsCase: { ...rowsCase, name: circuitTitle(rowsCase.name, record.origin ?? UNKNOWN_ORIGIN) },
    start,
    placed: settings,
    warnings: [...warnings, ...announce(rowsCase.circuit.warnings, null, flags)],
  };
}
