// Keeps the open case, its options and its result for a reload, as the contest's own files.
import type { OpenCase } from "../../../workers/rows/protocol.ts";
import { fromStore } from "../session/record-work.ts";
import { storedNetlist, storedNetlistSchema, storedResultSchema, withNetlist } from "../session/stored-rows.ts";
import { entriesSchema, fileOf, fileSchema, storedFile } from "../session/stored-work.ts";
import { keepInTab, readTab, writeTab } from "../session/tab-store.ts";
import { noteOwnWork } from "../storage/persistence.ts";
import { openRowsFiles, showCase, showResult, whileOpening } from "./actions.ts";
import { type LiveRows, type RowsState, useRows, useRowsEntries } from "./store.ts";

async function storedResult({ outcome, options }: LiveRows): Promise<unknown> {
  return outcome && { file: await storedFile(outcome.file), options };
}

function recordRows({ open, run }: RowsState, before: RowsState): void {
  if (open && open !== before.open && !fromStore.has(open)) {
    writeTab("rows-case", storedFile(open.file));
    writeTab("rows-netlist", storedNetlist(open));
    writeTab("rows-result", undefined);
  }
  if (run && (run.id !== before.run?.id || run.outcome !== before.run.outcome))
    writeTab("rows-result", storedResult(run));
  if (run?.outcome && !before.run?.outcome) noteOwnWork();
}

useRows.subscribe(recordRows);
// A case may have been opened while this was being fetched.
recordRows(useRows.getState(), useRows.getInitialState());

async function restore(): Promise<void> {
  const [file, netlist, result] = await Promise.all([
    readTab("rows-case", fileSchema),
    readTab("rows-netlist", storedNetlistSchema),
    readTab("rows-result", storedResultSchema),
    keepInTab("rows-options", useRowsEntries, entriesSchema),
  ]);
  const shown = useRows.getState();
  if (!file || shown.open || shown.opening !== null) return;
  const read = await whileOpening<OpenCase>("Reading the case", (service) => service.readCase(fileOf(file)));
  if (!read) return;
  const open = withNetlist(read, netlist);
  fromStore.add(open);
  showCase(open);
  if (result) await showResult({ ...result, file: fileOf(result.file), restored: true });
}

/** Resolves once this tab's case and result are back, if it had any. Nothing is placed again. */
export const rowsRestored: Promise<void> = restore();

/** As `openRowsFiles`, once a stored case that a result may belong to is back. */
export async function receiveRowsFiles(...files: Parameters<typeof openRowsFiles>): Promise<void> {
  await rowsRestored;
  await openRowsFiles(...files);
}
