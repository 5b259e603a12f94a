import type { RowsCase } from "../../src/engine/rows/case.ts";
import type { RowsReading } from "../../src/engine/rows/files/result.ts";
import { rowsHeat } from "../../src/engine/rows/netlists/heat.ts";
import { placementSnapshot } from "../../src/engine/rows/snapshots.ts";
import type { RowsEvent } from "./protocol.ts";

/** The event that ends a run, with its last frame if every cell has a place. */
export function finishedEvent(
  rowsCase: RowsCase,
  { score, placement, broken = { cells: [], nets: [] } }: RowsReading,
  file: File,
  workMs: number,
): RowsEvent {
  const { hpwl } = score;
  const caption = score.legal ? "Every cell is on a row, and no rule is broken" : "This result breaks the rules";
  const heat = rowsCase.circuit && placement && score.legal ? rowsHeat(rowsCase, placement) : undefined;
  const last = { fraction: 1, stage: "Finished", caption, workMs, hpwl, overflow: score.legal ? 0 : NaN };
  return {
    status: "finished",
    frame: placement && { ...last, snapshot: placementSnapshot(rowsCase, placement) },
    outcome: { score, placement, heat, file, broken },
  };
}
