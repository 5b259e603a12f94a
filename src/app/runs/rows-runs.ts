// What a user can do with a kept run on rows. A failure becomes a notice.
import { create } from "zustand";
import { answeringWorker } from "../../../workers/pool/lasting-worker.ts";
import type { RowsCodec, RowsExportKind } from "../../../workers/runs/rows-codec.worker.ts";
import type { KeptRowsRun, PackedRowsRun } from "../../engine/runs/rows/packed-rows-run.ts";
import type { RowsView } from "../../engine/runs/rows/rows-svg.ts";
import { runFileName } from "../../engine/runs/command-line.ts";
import { download, svgToPng } from "../ui/download.ts";
import { fetchRowsRun } from "./rows-run-store.ts";
import { attempt } from "./saved-runs.ts";

/** Calls the worker of runs on rows, starting it if need be. What it refuses is rejected with an `InputError`. */
export const askRowsCodec = answeringWorker<RowsCodec>(
  () => new Worker(new URL("../../../workers/runs/rows-codec.worker.ts", import.meta.url), { type: "module" }),
);

/** The result that the Rows step shows, which can be exported even if it is no longer kept. */
export const useShownRowsRun = create<{ packed: PackedRowsRun | null }>(() => ({ packed: null }));

async function packedOf(summary: KeptRowsRun): Promise<PackedRowsRun> {
  const { packed } = useShownRowsRun.getState();
  return packed?.summary.id === summary.id ? { ...packed, summary } : fetchRowsRun(summary.id);
}

/** Saves a file of runs, named after the first and then `ending`. If that ends in .png, the figure is turned into pixels. */
export function exportRowsRuns(
  runs: readonly KeptRowsRun[],
  kind: RowsExportKind,
  ending: string,
  view: RowsView = {},
): Promise<void> {
  return attempt("The export failed", async () => {
    const packed = await Promise.all(runs.map(packedOf));
    const file = await askRowsCodec((codec) => codec.export(packed, kind, view));
    const own = runFileName({ name: runs.length > 1 ? runs[0].caseName : runs[0].name });
    const name = kind === "run" ? own : own.replace(/\.run\.json$/, `-${ending}`);
    download(name, ending.endsWith(".png") ? await svgToPng(file) : file);
  });
}
