import { DIE_NAMES, type RowsCase, terminalSites } from "../../engine/rows/case.ts";
import type { RowsScore } from "../../engine/rows/score.ts";
import type { RowsViolation } from "../../engine/rows/violations.ts";
import { formatCount, toPercent } from "../../engine/wording.ts";
import { printParagraphs, printSummary } from "./output.ts";

/** The summary shows this many faults of each rule. The JSON has more. */
const SHOWN_FAULTS = 5;

const grouped = (value: number): string => value.toLocaleString("en-US");
const percent = (share: number): string => `${toPercent(share, 2)}%`;

/** Prints the figures of a placement on rows under `title`, and then each rule that it breaks. */
export function printRowsScore(title: string, rowsCase: RowsCase, score: RowsScore): void {
  const { columns, rows } = terminalSites(rowsCase);
  const terminals = ["Terminals", grouped(score.terminals), `of ${grouped(columns * rows)} that would fit`];
  const dies = score.dies.map(({ cells, utilisation }, die) => [
    `Cells on the ${DIE_NAMES[die]} die`,
    grouped(cells),
    `covering ${percent(utilisation)} of it; the limit is ${percent(rowsCase.dies[die].maxUtilisation)}`,
  ]);
  const umPerUnit = rowsCase.circuit?.umPerUnit;
  const wirelength = umPerUnit
    ? ["Wirelength (HPWL)", grouped(score.hpwl * umPerUnit), "µm"]
    : ["Wirelength (HPWL)", grouped(score.hpwl), "in the case's unit of length"];
  printSummary(title, [wirelength, ...(dies.length > 1 ? [terminals] : []), ...dies.toReversed()], "lrl");
  if (!score.legal)
    printParagraphs(["These figures are of an illegal placement:", ...score.violations.flatMap(linesOf)]);
}

function linesOf({ rule, message, count, faults }: RowsViolation): string[] {
  const shown = faults.slice(0, SHOWN_FAULTS);
  return [
    `  ${message} (${rule}, ${formatCount(count, "time")})`,
    ...shown.map((fault) => `    ${fault.line === undefined ? "" : `line ${fault.line}: `}${fault.message}`),
    ...(count > shown.length ? [`    and ${grouped(count - shown.length)} more`] : []),
  ];
}
