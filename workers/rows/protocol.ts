// What crosses between the page and the worker of Rows.
import type { RowsCase, RowsPlacement, RowsSnapshot, RowsSpread } from "../../src/engine/rows/case.ts";
import type { RowsHeat } from "../../src/engine/rows/netlists/heat.ts";
import type { RowsScore } from "../../src/engine/rows/score.ts";
import type { DiagnosticWithExcerpt, RunStatus } from "../engine/protocol.ts";

/** A case, with the text in the contest's format that it is stored and downloaded as. */
export interface OpenCase {
  readonly rowsCase: RowsCase;
  readonly file: File;
  /** For a netlist: the arrangement of its slot placement, which runs begin from. */
  readonly start?: RowsSpread;
}

/** One moment of a placement on rows. */
export interface RowsFrame {
  readonly fraction: number;
  readonly stage: string;
  readonly caption: string;
  readonly workMs: number;
  readonly hpwl: number;
  /** NaN for a result that is not legal, where it is not measured. */
  readonly overflow: number;
  readonly snapshot: RowsSnapshot;
}

/** A finished placement on rows, made here or read from a file. */
export interface RowsOutcome {
  readonly score: RowsScore;
  /** Absent for a file that leaves out a cell, or has fractions. */
  readonly placement?: RowsPlacement;
  /** Only for a legal placement of a netlist. */
  readonly heat?: RowsHeat;
  /** The result in the contest's format. */
  readonly file: File;
  /** The cells, and the nets of the terminals, that the listed faults name. */
  readonly broken: { readonly cells: readonly number[]; readonly nets: readonly number[] };
}

/** Frames and changes of status share one channel, so that they arrive in order. */
export interface RowsEvent {
  readonly status: RunStatus;
  readonly frame?: RowsFrame;
  /** It comes with the status "finished". */
  readonly outcome?: RowsOutcome;
  /** Why the run failed. */
  readonly error?: DiagnosticWithExcerpt;
}
