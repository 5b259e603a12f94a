import type { Diagnostic } from "../../src/engine/diagnostics.ts";
import type { Design } from "../../src/engine/netlist/design.ts";
import { CellKind } from "../../src/engine/netlist/netlist.ts";
import { readPlacementFile } from "../../src/engine/place/files/read-placement.ts";
import type { PlaceSettings } from "../../src/engine/place/place.ts";
import { scorePlacement } from "../../src/engine/runs/score.ts";
import { readUserTable } from "./open-source.ts";
import type { Refusal } from "./protocol.ts";

/** A placement that has been checked, ready to be shown as a run. */
export interface ScoredFile {
  readonly settings: PlaceSettings;
  readonly slots: Uint16Array;
  readonly warnings: readonly Diagnostic[];
}

/**
 * Whether a table of cells is a placement rather than some cells to fix: it gives a slot to most cells that are not
 * ports. Before the circuit is known, whether it may be one: most of its rows give a slot.
 */
export async function isPlacement(file: File, design: Design | null): Promise<boolean> {
  const read = await readUserTable(file, (content, name) => readPlacementFile({ name, content }));
  if (!("rows" in read)) return false;
  const placed = read.rows.filter(({ at }) => at !== null);
  if (!design) return 2 * placed.length > read.rows.length;
  const { cellNames, cellKinds } = design.netlist;
  // So many rows are no constraints, even if they name another circuit's cells.
  if (placed.length >= cellNames.length) return true;
  const isPort = (cell: number): boolean => cellKinds[cell] === CellKind.input || cellKinds[cell] === CellKind.output;
  const names = new Set(placed.filter(({ kind }) => kind !== "output").map(({ name }) => name));
  const inner = cellNames.filter((_, cell) => !isPort(cell));
  return 2 * inner.filter((name) => names.has(name)).length > inner.length;
}

/** Scores a file by `settings`. Their grid is used if `onTheirGrid`, or for slot numbers that state no grid. */
export function scoreFile(
  file: File,
  design: Design,
  settings: PlaceSettings,
  onTheirGrid: boolean,
): Promise<ScoredFile | Refusal> {
  return readUserTable(file, (content, name) => {
    const read = readPlacementFile({ name, content });
    const grid = onTheirGrid || ("numbers" in read && !read.grid) ? settings.grid : undefined;
    const { run, warnings } = scorePlacement(design, { name, content }, { ...settings, grid });
    return { settings: run.settings, slots: run.slots, warnings };
  });
}
