import { CONSTRAINT_GROUPS, inequality } from "../../engine/classroom/traces/step.ts";
import type { Constraint } from "../../engine/retime/textbook/constraints.ts";
import type { PathMatrices } from "../../engine/retime/textbook/matrices.ts";
import type { RetimingGraph } from "../../engine/timing/retiming-graph.ts";
import { formatTime } from "../../engine/wording.ts";
import { printParagraphs, printSummary } from "./output.ts";

/** The vertices in order, and W and D as rows in that order. An entry is null where there is no path. */
export function matricesJson({ ids }: RetimingGraph, { registers, delays }: PathMatrices): object {
  const [W, D] = [registers, delays].map((rows) =>
    rows.map((row) => Array.from(row, (entry) => (Number.isFinite(entry) ? entry : null))),
  );
  return { vertices: ids, W, D };
}

/** Prints W and D as tables, with a dash where there is no path. */
export function printMatrices({ ids }: RetimingGraph, { registers, delays }: PathMatrices): void {
  for (const [name, rows] of [
    ["W", registers],
    ["D", delays],
  ] as const) {
    const body = rows.map((row, first) => [
      ids[first],
      ...Array.from(row, (entry) => (Number.isFinite(entry) ? formatTime(entry) : "-")),
    ]);
    printParagraphs([""]);
    printSummary(name, [["", ...ids], ...body], `l${"r".repeat(ids.length)}`);
  }
}

/** Each r(u) − r(v) ≤ limit, and whether the period asks for it. */
export function inequalitiesJson({ ids }: RetimingGraph, list: readonly Constraint[]): object[] {
  return list.map(({ first, last, limit, forPeriod }) => ({ u: ids[first], v: ids[last], limit, forPeriod }));
}

/** Prints the inequalities under the heading of their source. */
export function printInequalities(graph: RetimingGraph, list: readonly Constraint[]): void {
  for (const { forPeriod, heading } of CONSTRAINT_GROUPS) {
    const lines = list.filter((each) => each.forPeriod === forPeriod).map((each) => `  ${inequality(graph, each)}`);
    if (lines.length > 0) printParagraphs([heading, ...lines, ""]);
  }
}
