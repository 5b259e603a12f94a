import { InputError } from "../../engine/diagnostics.ts";
import { useDesign } from "../state/design.ts";
import { askCodec } from "../worker-clients/run-codec.ts";
import { storeRun } from "./run-store.ts";
import { useWorkspace } from "../state/workspace.ts";
import { attempt, openInPlace } from "./saved-runs.ts";

/**
 * Keeps the files' runs and shows the last, in Place or in Rows. In Compare, several runs on slots are ticked too. If any
 * file is refused, nothing changes.
 */
export function openRunFiles(files: readonly File[]): Promise<void> {
  return attempt("The run could not be opened", () =>
    openOnSlots(files)
      .catch(async (error: unknown) => {
        if (!(error instanceof InputError && error.diagnostic.code === "rows-run")) throw error;
        await (await import("../rows/keeping.ts")).openFilesWithRowsRuns(files);
      })
      .catch(refuse),
  );
}

async function openOnSlots(files: readonly File[]): Promise<void> {
  const runs = await Promise.all(files.map((file) => askCodec((codec) => codec.readFile(file))));
  for (const packed of runs) await storeRun(packed);
  const last = runs.at(-1);
  if (!last) return;
  if (useWorkspace.getState().current === "compare") {
    const { MOST_COMPARED, useCompare } = await import("../compare/selection.ts");
    const ids = [...new Set(runs.map(({ summary }) => summary.id))];
    useCompare.setState({ selected: last.summary.id });
    if (ids.length > 1) useCompare.setState({ chosen: ids.slice(0, MOST_COMPARED) });
  }
  await openInPlace(last.summary.id);
}

function refuse(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
  useDesign.setState({ refused: { error: error.diagnostic } });
}
