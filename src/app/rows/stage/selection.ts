import { create } from "zustand";
import type { RowsCase } from "../../../engine/rows/case.ts";

/** A cell, a net, or the terminal of a net, by the cell's or the net's number. */
export interface RowsSubject {
  readonly type: "cell" | "net" | "terminal";
  readonly id: number;
}

/** Asks the camera to go to a subject: close up, or far enough away to show all its nets. */
export interface Sought {
  readonly subject: RowsSubject;
  readonly withNets: boolean;
}

interface Selection {
  /** The case that the numbers refer to. In any other, nothing is selected. */
  readonly rowsCase: RowsCase | null;
  readonly subject: RowsSubject | null;
  /** Null once the camera has gone there. */
  readonly sought: Sought | null;
}

/** What is selected on the rows. */
export const useRowsSelection = create<Selection>(() => ({ rowsCase: null, subject: null, sought: null }));

/** What a subject is called, by its type. */
export const SUBJECT_LABELS = { cell: "Cell", net: "Net", terminal: "Terminal" } as const;

/** The subject that is selected in a case. */
export function useSubject(rowsCase: RowsCase): RowsSubject | null {
  return useRowsSelection((selection) => (selection.rowsCase === rowsCase ? selection.subject : null));
}

/** Selects a subject, or nothing, and leaves the camera where it is. */
export function selectOnRows(rowsCase: RowsCase, subject: RowsSubject | null): void {
  useRowsSelection.setState({ rowsCase, subject, sought: null });
}

/** Selects a subject and brings it into view. */
export function seekOnRows(rowsCase: RowsCase, subject: RowsSubject, withNets: boolean = subject.type === "net"): void {
  useRowsSelection.setState({ rowsCase, subject, sought: { subject, withNets } });
}

/** A terminal goes by the name of its net. */
export function nameOf({ cellNames, netNames }: RowsCase, { type, id }: RowsSubject): string {
  return type === "cell" ? cellNames[id] : netNames[id];
}
