// What lists and tables show of a run on rows. It is apart from the run, which needs the scorer and the heat solver.
import { contentHash } from "../../io/content-hash.ts";
import { markedIllegal } from "../../place/score/verdict.ts";
import { formatCount } from "../../wording.ts";
import { sharedScale } from "../compare.ts";
import type { RowsRun } from "./rows-run.ts";

/** What a list or a table shows of a run on rows. */
export interface RowsRunSummary extends Pick<RowsRun, "id" | "name" | "createdAt" | "caseHash" | "settings" | "score"> {
  readonly caseName: string;
  readonly cellCount: number;
  /** The length of the case's unit, or null if it has no true scale. */
  readonly umPerUnit: number | null;
  /** The highest temperature in K, or null for a run with none. */
  readonly peak: number | null;
  /** Equal for runs whose cells draw the same power in the same stack. */
  readonly heatHash: string;
}

/** What a list or a table shows of a run on rows: nothing that grows with the case. */
export function summariseRowsRun(run: RowsRun): RowsRunSummary {
  const { id, name, createdAt, caseHash, settings, score, rowsCase, temperatures } = run;
  const peak = temperatures ? sharedScale([temperatures])[1] : null;
  const ofCase = {
    caseName: rowsCase.name,
    cellCount: rowsCase.cellNames.length,
    umPerUnit: rowsCase.circuit?.umPerUnit ?? null,
  };
  const heatHash = contentHash([rowsCase.circuit?.technology, rowsCase.circuit?.cellPowerW]);
  return { id, name, createdAt, caseHash, settings, score, ...ofCase, peak, heatHash };
}

/** A run's score with its unit, such as "HPWL 1,204 units". It is in µm at true scale. */
export function describeHpwl({ score: { hpwl }, umPerUnit }: RowsRunSummary): string {
  if (umPerUnit === null) return `HPWL ${formatCount(hpwl, "unit")}`;
  return `HPWL ${formatCount(hpwl * umPerUnit, "unit").split(" ")[0]} µm`;
}

/** A run's name as it stands beside its numbers. */
export function markedRowsName({ name, score }: Pick<RowsRun, "name" | "score">): string {
  return score.legal ? name : markedIllegal(name);
}
