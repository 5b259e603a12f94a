// Keeps each finished result of the Rows step as a run, and opens a kept run there again.
import { fetchRowsRun, storeRowsRun } from "../runs/rows-run-store.ts";
import { askRowsCodec, useShownRowsRun } from "../runs/rows-runs.ts";
import { attempt } from "../runs/saved-runs.ts";
import { storeRun } from "../runs/run-store.ts";
import { showWorkspace } from "../state/workspace.ts";
import { askCodec } from "../worker-clients/run-codec.ts";
import { cancelOpeningCase, showCase, showResult } from "./actions.ts";
import { rowsRestored } from "./session.ts";
import { type RowsState, useRows, useRowsEntries } from "./store.ts";

function keepResult({ open, run }: RowsState, before: RowsState): void {
  if (run?.outcome === before.run?.outcome) return;
  useShownRowsRun.setState({ packed: null });
  const outcome = run?.outcome;
  const placement = outcome?.placement;
  if (!open || !run || !placement) return;
  const { rowsCase, start } = open;
  const { options, restored } = run;
  void attempt("The run could not be kept", async () => {
    const createdAt = Date.now();
    const packed = await askRowsCodec((codec) =>
      options
        ? codec.pack({ rowsCase, placement, options: { ...options, start }, createdAt })
        : codec.packResult(outcome.file, rowsCase, createdAt),
    );
    // A result that was only brought back may have been deleted from the runs since.
    if (!restored) await storeRowsRun(packed);
    if (useRows.getState().run?.outcome === outcome) useShownRowsRun.setState({ packed });
  });
}

useRows.subscribe(keepResult);
// A result may have come while this was being fetched.
keepResult(useRows.getState(), useRows.getInitialState());

/** Opens a kept run's case, options and result. Nothing is placed again. */
async function showKeptRun(id: string): Promise<void> {
  await rowsRestored;
  cancelOpeningCase();
  const opening = "Opening the run";
  useRows.setState({ opening, refused: null });
  const isWanted = (): boolean => useRows.getState().opening === opening;
  try {
    const packed = await fetchRowsRun(id);
    const { open, result } = await askRowsCodec((codec) => codec.open(packed));
    if (!isWanted()) return;
    const { settings } = packed.summary;
    showCase(open);
    if (settings) useRowsEntries.setState({ effort: settings.effort, seed: String(settings.seed) });
    await showResult({ file: result, options: settings, restored: true });
  } finally {
    if (isWanted()) useRows.setState({ opening: null });
  }
}

/** Goes to the step with a kept run. */
export function openInRows(id: string): Promise<void> {
  showWorkspace("rows");
  return attempt("The run could not be opened", () => showKeptRun(id));
}

/**
 * Keeps the runs of the files, which may be on rows or on slots, and shows the last that is on rows. Rejects, with
 * nothing changed, if any file is refused.
 */
export async function openFilesWithRowsRuns(files: readonly File[]): Promise<void> {
  const read = await Promise.all(files.map((file) => askRowsCodec((codec) => codec.readFile(file))));
  const others = files.filter((_, index) => read[index] === null);
  const onSlots = await Promise.all(others.map((file) => askCodec((codec) => codec.readFile(file))));
  const onRows = read.filter((packed) => packed !== null);
  for (const packed of onSlots) await storeRun(packed);
  for (const packed of onRows) await storeRowsRun(packed);
  const last = onRows.at(-1);
  if (last) await openInRows(last.summary.id);
}
