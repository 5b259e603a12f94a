import type { RowsCase } from "../../src/engine/rows/case.ts";
import type { RowsReading } from "../../src/engine/rows/files/result.ts";
import { rowsHeat } from "../../src/engine/rows/netlists/heat.ts";
import type { RowsViolation } from "../../src/engine/rows/violations.ts";
import { placementSnapshot } from "../../src/engine/rows/snapshots.ts";
import type { RowsEvent } from "./protocol.ts";

/** The places in `names` of those that the violations blame. */
function blamed(names: readonly string[], violations: readonly RowsViolation[]): number[] {
  const wanted = new Set(violations.flatMap(({ faults }) => faults.flatMap((fault) => fault.names)));
  return wanted.size === 0 ? [] : [...names.keys()].filter((index) => wanted.has(names[index]));
}

const isOfTerminals = ({ rule }: RowsViolation): boolean => rule.startsWith("terminal");

/** The event that ends a run, with its last frame if every cell has a place. */
export function finishedEvent(
  rowsCase: RowsCase,
  { score, placement }: RowsReading,
  file: File,
  workMs: number,
): RowsEvent {
  const { violations, hpwl } = score;
  const cells = blamed(
    rowsCase.cellNames,
    violations.filter((violation) => !isOfTerminals(violation)),
  );
  const nets = blamed(rowsCase.netNames, violations.filter(isOfTerminals));
  const caption = score.legal ? "Every cell is on a row, and no rule is broken" : "This result breaks the rules";
  const heat = rowsCase.circuit && placement && score.legal ? rowsHeat(rowsCase, placement) : undefined;
  const last = { fraction: 1, stage: "Finished", caption, workMs, hpwl, overflow: 0 };
  return {
    status: "finished",
    frame: placement && { ...last, snapshot: placementSnapshot(rowsCase, placement) },
    outcome: { score, placement, heat, file, broken: { cells, nets } },
  };
}
