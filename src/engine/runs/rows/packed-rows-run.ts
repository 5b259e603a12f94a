import { gzipSync, strFromU8, strToU8 } from "fflate";
import { gunzip } from "../../io/gzip.ts";
import { readRowsRunFile, writeRowsRunFile } from "./rows-run-file.ts";
import type { RowsRun } from "./rows-run.ts";
import { type RowsRunSummary, summariseRowsRun } from "./rows-summary.ts";

/** A run on rows as the browser lists it. */
export interface KeptRowsRun extends RowsRunSummary {
  readonly pinned: boolean;
}

/** A run on rows as the browser stores it. */
export interface PackedRowsRun {
  readonly summary: KeptRowsRun;
  /** Its file, gzipped. */
  readonly body: Uint8Array;
}

/** Compresses a run on rows for storage. */
export function packRowsRun(run: RowsRun): PackedRowsRun {
  const body = gzipSync(strToU8(writeRowsRunFile(run)), { level: 1, mtime: 0 });
  return { summary: { ...summariseRowsRun(run), pinned: false }, body };
}

/** Unpacks a stored run, under the name that it has now. Throws an `InputError` if the bytes are damaged. */
export function unpackRowsRun({ summary: { name }, body }: { summary: { name: string }; body: Uint8Array }): RowsRun {
  return { ...readRowsRunFile(strFromU8(gunzip(body, name)), name), name };
}
