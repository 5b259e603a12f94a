// All that the browser keeps, as one file: a line of JSON and then the pieces of bytes that it numbers, gzipped together.
import { gzipSync, strFromU8, strToU8 } from "fflate";
import * as z from "zod";
import { InputError } from "../../src/engine/diagnostics.ts";
import { contentHash } from "../../src/engine/io/content-hash.ts";
import { gunzip, isGzip } from "../../src/engine/io/gzip.ts";
import { readJson } from "../../src/engine/io/json.ts";
import { type PackedRun, packRun } from "../../src/engine/runs/files/packed-run.ts";
import { unpackRun } from "../../src/engine/runs/files/unpack-run.ts";
import { type PackedRowsRun, packRowsRun, unpackRowsRun } from "../../src/engine/runs/rows/packed-rows-run.ts";
import type { RunSummary } from "../../src/engine/runs/run.ts";
import { valueOfJson, valueToJson } from "./value-json.ts";

const FORMAT = "diestack-backup";
const VERSION = 1;
const NEWLINE = 10;
/** The limit of a backup, both as a file and unzipped. */
const MOST_BACKUP_BYTES = 512 * 1024 * 1024;

/** The work that one tab had open. */
export interface BackupTab {
  /** Milliseconds since 1970. */
  readonly changedAt: number;
  readonly values: ReadonlyMap<string, unknown>;
}

/** All that the browser keeps. */
export interface Backup {
  readonly runs: readonly PackedRun[];
  readonly rowsRuns?: readonly PackedRowsRun[];
  /** The app's entries of `localStorage`. */
  readonly local: Readonly<Record<string, string>>;
  /** The most recently changed first. */
  readonly tabs: readonly BackupTab[];
}

const piece = z.int().min(0);
const backupSchema = z.object({
  format: z.literal(FORMAT),
  version: z.literal(VERSION, { error: `must be ${VERSION}: use a newer release of Diestack` }),
  sizes: z.array(z.int().min(0)),
  runs: z.array(
    z.object({
      id: z.string().regex(/^[\da-f]{32}$/),
      name: z.string(),
      pinned: z.boolean(),
      body: piece,
      circuit: piece,
      history: piece.optional(),
    }),
  ),
  rowsRuns: z.array(z.object({ name: z.string(), pinned: z.boolean(), body: piece })).default([]),
  local: z.record(z.string().startsWith("diestack."), z.string()),
  tabs: z.array(z.object({ changedAt: z.number().min(0).max(8e15), values: z.record(z.string(), z.unknown()) })),
});

/** Equal pieces, such as the circuit of many runs, and equal tabs are written once. Throws an `InputError` if it is too large. */
export async function writeBackup(
  { runs, rowsRuns = [], local, tabs }: Backup,
  mostBytes: number = MOST_BACKUP_BYTES,
): Promise<Blob> {
  const pieces: Uint8Array[] = [];
  const numbers = new Map<string, number>();
  const add = (bytes: Uint8Array, key: string = contentHash(bytes)): number => {
    const number = numbers.get(key) ?? pieces.push(bytes) - 1;
    numbers.set(key, number);
    return number;
  };
  const runsJson = runs.map(({ summary: { id, name, pinned, circuitHash }, body, circuit, history }) => ({
    id,
    name,
    pinned,
    body: add(body, `body ${id}`),
    circuit: add(circuit, `circuit ${circuitHash}`),
    history: history && add(history, `history ${id}`),
  }));
  const rowsJson = rowsRuns.map(({ summary: { id, name, pinned }, body }) => ({
    name,
    pinned,
    body: add(body, `rows ${id}`),
  }));
  const tabsJson = new Map<string, unknown>();
  for (const { changedAt, values } of tabs) {
    const written: Record<string, unknown> = {};
    for (const [key, value] of values) written[key] = await valueToJson(value, add);
    const hash = contentHash(written);
    if (!tabsJson.has(hash)) tabsJson.set(hash, { changedAt, values: written });
  }
  const sizes = pieces.map(({ length }) => length);
  const index = {
    format: FORMAT,
    version: VERSION,
    sizes,
    runs: runsJson,
    rowsRuns: rowsJson,
    local,
    tabs: [...tabsJson.values()],
  };
  const content = new Blob([strToU8(`${JSON.stringify(index)}\n`), ...pieces] as BlobPart[]);
  const zipped =
    content.size > mostBytes ? null : gzipSync(new Uint8Array(await content.arrayBuffer()), { level: 1, mtime: 0 });
  if (zipped && zipped.length <= mostBytes) return new Blob([zipped], { type: "application/octet-stream" });
  const message = `your data is over a backup's limit of ${mostBytes >> 20} MB`;
  throw new InputError({ code: "too-large", message, hint: "Download the largest runs singly, and delete them." });
}

/** Throws an `InputError` if the file is no sound backup. A run that cannot be read is left out, and named in `unread`. */
export async function readBackup(
  file: File,
  mostBytes: number = MOST_BACKUP_BYTES,
): Promise<Backup & { unread: string[] }> {
  const refusal = (message: string, code: string = "bad-backup"): InputError =>
    new InputError({ code, file: file.name, message });
  if (file.size > mostBytes) throw refusal(`is over a backup's limit of ${mostBytes >> 20} MB`, "too-large");
  const zipped = new Uint8Array(await file.arrayBuffer());
  // Some browsers unzip what they download.
  const content = isGzip(zipped) ? gunzip(zipped, file.name, mostBytes) : zipped;
  if (!strFromU8(content.subarray(0, 100)).includes(`"${FORMAT}"`)) throw refusal("is not a backup of Diestack");
  const start = content.indexOf(NEWLINE) + 1 || content.length;
  const index = readJson(strFromU8(content.subarray(0, start)), file.name, backupSchema, "bad-backup");
  const starts = [start];
  for (const [number, size] of index.sizes.entries()) starts.push(starts[number] + size);
  if (starts.at(-1) !== content.length) throw refusal("is damaged or cut short");
  const bytesOf = (number: number): Uint8Array<ArrayBuffer> => {
    if (number >= index.sizes.length) throw refusal(`has no piece ${number}`);
    return content.slice(starts[number], starts[number + 1]);
  };

  const runs: PackedRun[] = [];
  const unread: string[] = [];
  for (const { id, name, pinned, body, circuit, history } of index.runs) {
    try {
      // The summary is made again from the run itself, so that the list shows nothing unchecked.
      const pieces = {
        body: bytesOf(body),
        circuit: bytesOf(circuit),
        history: history === undefined ? undefined : bytesOf(history),
      };
      const packed = packRun(unpackRun({ summary: { id, name } as RunSummary, ...pieces }));
      runs.push({ ...packed, summary: { ...packed.summary, pinned } });
    } catch {
      unread.push(name);
    }
  }
  const rowsRuns: PackedRowsRun[] = [];
  for (const { name, pinned, body } of index.rowsRuns) {
    try {
      const packed = packRowsRun(unpackRowsRun({ summary: { name }, body: bytesOf(body) }));
      rowsRuns.push({ ...packed, summary: { ...packed.summary, pinned } });
    } catch {
      unread.push(name);
    }
  }
  try {
    const tabs = index.tabs.map(({ changedAt, values }) => ({
      changedAt,
      values: new Map(Object.entries(values).map(([key, json]) => [key, valueOfJson(json, bytesOf)])),
    }));
    return { runs, rowsRuns, local: index.local, tabs, unread };
  } catch {
    throw refusal("holds open work that is damaged");
  }
}
