// The input of a command that goes on from a slot placement: a run file, or a netlist that is placed first.
import { statSync } from "node:fs";
import { type Diagnostic, OptionError } from "../../engine/diagnostics.ts";
import { isJsonFile } from "../../engine/io/file-kind.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import type { Design } from "../../engine/netlist/design.ts";
import type { Placement } from "../../engine/place/grid.ts";
import { placementJob, type PlaceSettings } from "../../engine/place/place.ts";
import { runDesign, type RunIngredients, runPlacement } from "../../engine/runs/run.ts";
import { loadForPlacing, type PlaceFlags, warnOfLegalising } from "../flags/place-flags.ts";
import { runJob } from "../run-job.ts";
import type { DesignFlags } from "./design-input.ts";
import { readInput } from "./files.ts";
import { sourceOf } from "./netlist-input.ts";
import { loadRunFile } from "./run-input.ts";

/** The flags that read and place a netlist. */
export type PlacingFlags = PlaceFlags & DesignFlags & { readonly json?: boolean };

/** A design and its slot placement. */
export interface Placed {
  readonly design: Design;
  readonly placement: Placement;
  readonly settings: PlaceSettings;
  readonly warnings: readonly Diagnostic[];
  /** What a run file records besides. */
  readonly record: Pick<RunIngredients, "origin" | "name" | "metrics" | "parts">;
}

/**
 * Reads a run file, or reads a netlist and places it.
 *
 * @param placeFlag A flag that the user gave and that only a netlist has use for.
 * @param amend Changes the settings that a netlist is placed with, once it has been read.
 */
export async function loadPlaced(
  files: readonly string[],
  flags: PlacingFlags,
  placeFlag: string | undefined,
  amend?: (design: Design, settings: PlaceSettings) => PlaceSettings,
): Promise<Placed> {
  if (isRunFile(files, flags)) return fromRun(files, placeFlag);
  const { design, origin, settings: given, warnings: read } = await loadForPlacing(files, flags);
  const settings = amend?.(design, given) ?? given;
  const placement = await runJob(flags, (pool) => placementJob(design, settings, pool));
  const warnings = [...read, ...warnOfLegalising(placement, settings.method, flags)];
  return { design, settings, warnings, placement, record: { origin: { ...origin, fixedFile: flags.fix } } };
}

function isRunFile(files: readonly string[], flags: PlacingFlags): boolean {
  if (sourceOf(files, flags).kind !== "files") return false;
  // A pipe can be read only once, so it is taken for a netlist.
  const isFile = statSync(files[0], { throwIfNoEntry: false })?.isFile() === true;
  return isJsonFile(files[0], isFile ? sourceText(readInput(files[0])) : "");
}

function fromRun(files: readonly string[], placeFlag: string | undefined): Placed {
  if (files.length > 1) throw new OptionError("files", "must be just one if it is a run file");
  if (placeFlag) throw new OptionError(placeFlag, "does not apply to a run file, which is placed already");
  const saved = loadRunFile(files[0]);
  return {
    design: runDesign(saved),
    placement: runPlacement(saved),
    settings: saved.settings,
    warnings: [],
    record: saved,
  };
}
