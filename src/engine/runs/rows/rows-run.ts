// A finished placement on rows, with all that it was made from.
import { InputError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { circuitName, type SourceFile, sourceText } from "../../io/source-file.ts";
import type { RowsCase, RowsPlacement, RowsSpread } from "../../rows/case.ts";
import { readRowsResult } from "../../rows/files/result.ts";
import { rowsHeat } from "../../rows/netlists/heat.ts";
import { resolveRowsOptions, type RowsOptions, type RowsSettings } from "../../rows/rows.ts";
import { type RowsScore, scoreRows } from "../../rows/score.ts";
import { formatCount } from "../../wording.ts";
import type { TemperatureMap } from "../compare.ts";

/** A placement on rows with its whole case. Plain data. */
export interface RowsRun {
  /** A hash of all but the name and the time: identical runs share it. */
  readonly id: string;
  readonly name: string;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
  readonly rowsCase: RowsCase;
  /** Equal for runs of the same case, whatever its file was called. */
  readonly caseHash: string;
  /** Null for a result that another tool made. */
  readonly settings: RowsSettings | null;
  /** Where the cells began, if they came from a placement on slots. */
  readonly start?: RowsSpread;
  readonly placement: RowsPlacement;
  readonly score: RowsScore;
  /** K over each die, if the case came from a netlist and the placement is legal. */
  readonly temperatures?: TemperatureMap;
  /** The text of another tool's result if it is illegal, as faults such as a cell placed twice show only there. */
  readonly illegalResult?: string;
}

/** What `createRowsRun` makes a run from. */
export interface RowsRunIngredients extends Pick<RowsRun, "rowsCase" | "placement" | "createdAt"> {
  /** What `rowsJob` was given, with any start. Null for a placement that was made elsewhere. */
  readonly options: RowsOptions | null;
  /** Made from the case's name and the settings unless given. */
  readonly name?: string;
}

/** The name that a run on rows has unless it is given one. */
export function defaultRowsRunName(caseName: string, dies: number, settings: RowsSettings | null): string {
  if (!settings) return `${caseName}, given result`;
  return `${caseName}, rows on ${formatCount(dies, "die")}, ${settings.effort} effort, seed ${settings.seed}`;
}

/**
 * Gathers a placement on rows and all that it was made from into a run, which can be saved and compared. It is scored
 * here, and a netlist's temperatures are solved. For another tool's result file, use `rowsRunOfResult`.
 */
export function createRowsRun(given: RowsRunIngredients): RowsRun {
  return gather(given, scoreRows(given.rowsCase, given.placement));
}

/**
 * Makes a run of another tool's result file, legal or not. It is named after the file unless `name` is given.
 *
 * @throws `InputError` if the file is no result, or does not put every cell at whole coordinates.
 */
export function rowsRunOfResult(
  source: SourceFile,
  rowsCase: RowsCase,
  { createdAt, name = circuitName(source.name) }: { readonly createdAt: number; readonly name?: string },
): RowsRun {
  const { score, placement } = readRowsResult(source, rowsCase);
  if (!placement) {
    const message = "a result can be a run only if it puts every cell of the case at whole coordinates";
    const hint = "diestack score names the cells at fault.";
    throw new InputError({ code: "incomplete-result", file: source.name, message, hint });
  }
  const illegalResult = score.legal ? undefined : sourceText(source);
  return gather({ rowsCase, placement, options: null, name, createdAt }, score, illegalResult);
}

function gather(given: RowsRunIngredients, score: RowsScore, illegalResult?: string): RowsRun {
  const { rowsCase, options, createdAt } = given;
  const settings = options && resolveRowsOptions(options);
  const name = given.name ?? defaultRowsRunName(rowsCase.name, rowsCase.dies.length, settings);
  // A job's result holds more than these fields, and the id must not depend on that.
  const { x, y, die, terminalX, terminalY } = given.placement;
  const placement = { x, y, die, terminalX, terminalY };
  const start = options?.start;
  const content = {
    settings,
    placement,
    ...(start && { start: { x: start.x, y: start.y, die: start.die } }),
    ...(illegalResult !== undefined && { illegalResult }),
  };
  const { width, height, cellNames, netNames, pins, terminal, dies, circuit } = rowsCase;
  const caseHash = contentHash({ width, height, cellNames, netNames, pins, terminal, dies });
  const id = contentHash([caseHash, content, circuit?.technology, circuit?.cellPowerW]);
  const run = { id, name, createdAt, rowsCase, caseHash, score, ...content };
  if (!circuit || !score.legal) return run;
  const { nx, ny, temperature } = rowsHeat(rowsCase, placement);
  return { ...run, temperatures: { grid: { x: nx, y: ny, z: dies.length }, values: temperature } };
}
