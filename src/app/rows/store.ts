// The state of the Rows step: the open case, its options, and its run.
import { create } from "zustand";
import type { DiagnosticWithExcerpt, RunStatus } from "../../../workers/engine/protocol.ts";
import type { OpenCase, RowsEvent, RowsFrame, RowsOutcome } from "../../../workers/rows/protocol.ts";
import type { RowsOptions } from "../../engine/rows/rows.ts";
import { cursorAt, frameCapacity, record, type ThinnedHistory } from "../place/player/history.ts";
import type { Playback } from "../place/player/playback.ts";
import type { Entries } from "../state/draft.ts";
import { useLaterSteps } from "../state/workspace.ts";

/** The placement on rows that the player shows, finished or not. */
export interface LiveRows {
  readonly id: number;
  /** Null for a result that was made elsewhere. */
  readonly options: RowsOptions | null;
  /** Whether it was brought back, and not made or given just now. */
  readonly restored: boolean;
  readonly status: RunStatus;
  readonly history: ThinnedHistory<RowsFrame>;
  /** Set once it has finished. */
  readonly outcome?: RowsOutcome;
  /** Why it failed. */
  readonly error?: DiagnosticWithExcerpt;
}

/** What the Rows step shows. */
export interface RowsState extends Playback<RowsFrame> {
  readonly open: OpenCase | null;
  /** What is being read or made, in a few words. The open case stays until that has worked. */
  readonly opening: string | null;
  /** Why the last file was not opened. */
  readonly refused: DiagnosticWithExcerpt | null;
  readonly run: LiveRows | null;
}

/** The open case and its run. */
export const useRows = create<RowsState>(() => ({
  open: null,
  opening: null,
  refused: null,
  run: null,
  cursor: null,
  replaying: false,
  playhead: 0,
}));

/** What the user has typed for the next run. An absent key has its default. */
export const useRowsEntries = create<Entries>(() => ({}));

/** The most that a frame of the case takes: three numbers for each cell and two for each net, of four bytes each. */
const frameBytes = ({ rowsCase }: OpenCase): number =>
  4 * (3 * rowsCase.cellNames.length + 2 * rowsCase.netNames.length);

/** Takes in news of the run with this id, unless another has taken its place. */
export function advanceRun(id: number, { frame, ...change }: RowsEvent): void {
  const { open, run, cursor, replaying, playhead } = useRows.getState();
  if (!open || run?.id !== id) return;
  const history = frame ? record(run.history, frame, frameCapacity(frameBytes(open))) : run.history;
  useRows.setState({
    run: { ...run, ...change, history },
    cursor: replaying ? cursorAt(history.items, playhead) : cursor,
  });
}

function stepStatus({ open, opening, run }: RowsState): ReturnType<typeof useLaterSteps.getState>["rows"] {
  if (opening !== null) return "running";
  if (!open) return null;
  if (run?.outcome?.score.legal === false) return "illegal";
  return run?.status ?? "ready";
}

useRows.subscribe((state, before) => {
  if (stepStatus(state) !== stepStatus(before)) useLaterSteps.setState({ rows: stepStatus(state) });
});
