// Gathers all that the browser keeps into a backup, and merges a backup into it.
import type { BackupTab } from "../../../workers/backup/backup-file.ts";
import type { BackupService } from "../../../workers/backup/backup.worker.ts";
import { mergeProgress } from "../../../workers/backup/merge.ts";
import { answeringWorker } from "../../../workers/pool/lasting-worker.ts";
import type { Board } from "../../engine/classroom/board.ts";
import { readBoardJson, writeBoardJson } from "../../engine/classroom/files/board-json.ts";
import { readProgressJson } from "../../engine/classroom/files/progress-json.ts";
import type { PackedRun } from "../../engine/runs/files/packed-run.ts";
import { restoreSetAssignments } from "../retime/author/set-assignments.ts";
import { putOnBoard, useBoard } from "../retime/board/board-state.ts";
import { restoreAssignments } from "../retime/lessons/assignments.ts";
import { changeProgress } from "../retime/lessons/progress.ts";
import type { PackedRowsRun } from "../../engine/runs/rows/packed-rows-run.ts";
import { defaultRowsRunName } from "../../engine/runs/rows/rows-run.ts";
import { fetchRowsRun, listRowsRuns, relabelRowsRun, storeRowsRun } from "../runs/rows-run-store.ts";
import { readSummaries } from "../runs/run-database.ts";
import { fetchPacked, relabel, storeRun, useSavedRuns } from "../runs/run-store.ts";
import { readEveryTab, writeValues } from "../session/tab-database.ts";
import { flushSession, sizeOf } from "../session/tab-store.ts";
import { download } from "../ui/download.ts";
import { noteOwnWork } from "./persistence.ts";

/** What restoring did. */
export interface Restored {
  readonly addedRuns: number;
  readonly knownRuns: number;
  /** The names of what could not be read or stored. */
  readonly failed: readonly string[];
  /** The backup's board, if the browser has another. */
  readonly otherBoard: Board | null;
  readonly tabs: readonly BackupTab[];
}

const askWorker = answeringWorker<BackupService>(
  () => new Worker(new URL("../../../workers/backup/backup.worker.ts", import.meta.url), { type: "module" }),
);

/** With the runs that only this tab holds, and those that only a newer release lists. */
async function allRunIds(): Promise<Set<string>> {
  const { runs, storage } = useSavedRuns.getState();
  const stored = storage === "unavailable" ? [] : await readSummaries();
  return new Set([...runs, ...stored].map(({ id }) => id));
}

function localEntries(): Record<string, string> {
  try {
    return Object.fromEntries(Object.entries<string>(localStorage).filter(([key]) => key.startsWith("diestack.")));
  } catch {
    // A browser that forbids storage has none to give.
    return {};
  }
}

/** Saves everything as one file. */
export async function downloadBackup(): Promise<void> {
  await flushSession();
  const runs = await Promise.all([...(await allRunIds())].map(fetchPacked));
  const rowsRuns = await Promise.all((await listRowsRuns()).map(({ id }) => fetchRowsRun(id)));
  const tabs = useSavedRuns.getState().storage === "unavailable" ? [] : await readEveryTab();
  // A count of attempts to open the circuit is about this browser, and would make another take it for one that crashes.
  for (const { values } of tabs) values.delete("attempts");
  const file = await askWorker((service) => service.write({ runs, rowsRuns, local: localEntries(), tabs }));
  download(`${new Date().toISOString().slice(0, 10)}.diestack-backup`, file);
}

async function restoreKnownRun(run: PackedRun): Promise<void> {
  const own = await fetchPacked(run.summary.id);
  const merged = await askWorker((service) => service.mergeRun(own, run));
  const { id, name, pinned } = merged.summary;
  await storeRun(merged);
  await relabel(id, { name, pinned });
}

/** It is pinned if either copy is, and takes the backup's name unless the user gave it one here. */
async function restoreKnownRowsRun({ summary }: PackedRowsRun): Promise<void> {
  const { name, caseName, score, settings, pinned } = (await fetchRowsRun(summary.id)).summary;
  const generated = name === defaultRowsRunName(caseName, score.dies.length, settings);
  await relabelRowsRun(summary.id, { name: generated ? summary.name : name, pinned: pinned || summary.pinned });
}

/** Returns the backup's board if the browser has another, which stays. */
function restoreBoard(text: string): Board | null {
  const [own, restored] = [useBoard.getState().board, readBoardJson(text)];
  if (own) return writeBoardJson(own) === writeBoardJson(restored) ? null : restored;
  putOnBoard(restored);
  return null;
}

/** Stores a tab's work as that of a closed tab. Doing so twice stores it once. */
async function addClosedTab({ values, changedAt }: BackupTab): Promise<void> {
  await writeValues(`restored-${changedAt}`, values, sizeOf(values), changedAt);
}

/** Adds a backup to what the browser has. Rejects, with nothing changed, if the file is no sound backup. */
export async function restoreBackup(file: File): Promise<Restored> {
  const { runs, rowsRuns = [], local, tabs, unread } = await askWorker((service) => service.read(file));
  noteOwnWork();
  const failed = unread.map((name) => `the run “${name}”`);
  const attempt = async (what: string, work: () => unknown): Promise<void> => {
    try {
      await work();
    } catch {
      failed.push(what);
    }
  };

  const known = await allRunIds();
  for (const run of runs)
    await attempt(`the run “${run.summary.name}”`, () =>
      known.has(run.summary.id) ? restoreKnownRun(run) : storeRun(run),
    );
  for (const { id } of await listRowsRuns()) known.add(id);
  for (const run of rowsRuns)
    await attempt(`the run “${run.summary.name}”`, () =>
      known.has(run.summary.id) ? restoreKnownRowsRun(run) : storeRowsRun(run),
    );
  const {
    "diestack.board": board,
    "diestack.progress": progress,
    "diestack.assignments": assignments,
    "diestack.set-assignments": set,
    ...settings
  } = local;
  let otherBoard: Board | null = null;
  if (board) await attempt("the board", () => (otherBoard = restoreBoard(board)));
  if (progress)
    await attempt("the progress in lessons", () => {
      const restored = readProgressJson(progress);
      changeProgress((own) => mergeProgress(own, restored));
    });
  if (assignments) await attempt("some assignments", () => restoreAssignments(assignments));
  if (set) await attempt("some assignments that were set", () => restoreSetAssignments(set));
  for (const [key, value] of Object.entries(settings))
    await attempt(`the setting ${key}`, () => {
      if (localStorage.getItem(key) !== null) return;
      localStorage.setItem(key, value);
      // The browser tells only the other tabs.
      dispatchEvent(new StorageEvent("storage", { key }));
    });
  for (const tab of tabs) await attempt("a tab's open work", () => addClosedTab(tab));

  const all = [...runs, ...rowsRuns];
  const knownRuns = all.filter(({ summary }) => known.has(summary.id)).length;
  return { addedRuns: all.length - knownRuns, knownRuns, failed, otherBoard, tabs };
}

/** Shows a tab's work in a new one, which starts from the tab that was stored last. */
export async function openInNewTab({ values }: BackupTab): Promise<void> {
  await flushSession();
  await addClosedTab({ values, changedAt: Date.now() });
  window.open(location.pathname, "_blank", "noopener");
}
