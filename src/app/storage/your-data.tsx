import { Download, ExternalLink, ShieldCheck, TriangleAlert, Upload } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import * as z from "zod";
import type { BackupTab } from "../../../workers/backup/backup-file.ts";
import { InputError } from "../../engine/diagnostics.ts";
import { putOnBoard, useBoard } from "../retime/board/board-state.ts";
import { useRowsRuns } from "../runs/rows-run-store.ts";
import { useSavedRuns } from "../runs/run-store.ts";
import { Button } from "../ui/button.tsx";
import { FileButton } from "../ui/file-button.tsx";
import { formatCount, formatSignificant } from "../ui/format.ts";
import { CloseButton } from "../ui/modal.tsx";
import { downloadBackup, openInNewTab, restoreBackup, type Restored } from "./backup.ts";
import { askToPersist, useDataDialog } from "./persistence.ts";

interface Usage extends StorageEstimate {
  readonly persistent: boolean;
  /** Only Chromium tells the kinds of storage apart. */
  readonly usageDetails?: { readonly indexedDB?: number };
}

function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(bytes) / 3)));
  return `${formatSignificant(bytes / 1000 ** power)} ${["kB", "MB", "GB"][power - 1]}`;
}

/** Null where the browser does not say, as on plain HTTP. */
async function readUsage(): Promise<Usage | null> {
  try {
    return { ...(await navigator.storage.estimate()), persistent: await navigator.storage.persisted() };
  } catch {
    return null;
  }
}

function StorageUse(): ReactNode {
  const runs = useSavedRuns((state) => state.runs);
  const rowsRuns = useRowsRuns((state) => state.runs);
  const [usage, setUsage] = useState<Usage | null>();
  const [refused, setRefused] = useState(false);
  useEffect(() => void readUsage().then(setUsage), [runs, rowsRuns]);
  const protect = async (): Promise<void> => {
    setRefused(!(await askToPersist()));
    setUsage(await readUsage());
  };
  if (usage === undefined) return null;
  const work = usage?.usageDetails?.indexedDB;
  return (
    <section aria-label="Storage">
      <h3>Storage</h3>
      <p>
        {formatCount(runs.length + rowsRuns.length, "run")} kept.{" "}
        {usage
          ? `Diestack uses ${formatBytes(usage.usage ?? 0)} of the ${formatBytes(usage.quota ?? 0)} that the browser allows, with any offline copy of the app.`
          : "This browser does not say how much room is used."}
        {work !== undefined && ` Your work takes ${formatBytes(work)}.`}
      </p>
      <div className="data-row">
        {usage?.persistent ? (
          <ShieldCheck size={16} className="safe" aria-hidden />
        ) : (
          <TriangleAlert size={16} aria-hidden />
        )}
        <p aria-live="polite">
          {usage?.persistent
            ? "The browser has agreed to keep this data when its disk runs low."
            : `${refused ? "The browser declined, so it" : "The browser"} may erase this data when its disk runs low.`}
          {refused && " Bookmarking or installing the app can change its answer."}
        </p>
        {usage?.persistent === false && <Button onClick={() => void protect()}>Ask it to keep the data</Button>}
      </div>
      <p className="muted">Safari deletes a site's data after seven days of browsing without a visit to it.</p>
    </section>
  );
}

const named = z.object({ name: z.string() });

/** The name of a tab's graph or circuit, if it had either open. */
const subjectOf = ({ values }: BackupTab): string | undefined =>
  named.safeParse(values.get("graph") ?? values.get("circuit")).data?.name;

function tabTitle(tab: BackupTab): string {
  const time = new Date(tab.changedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return `${subjectOf(tab)}, as it was open on ${time}`;
}

function RestoredReport({ restored, onOpen }: { restored: Restored; onOpen: (tab: BackupTab) => void }): ReactNode {
  const { addedRuns, knownRuns, failed, otherBoard, tabs } = restored;
  const board = useBoard((state) => state.board);
  return (
    <>
      <p role="status">
        <strong>Restored.</strong> {formatCount(addedRuns, "run")} added
        {knownRuns > 0 && `, and ${knownRuns} already here`}.
      </p>
      {failed.length > 0 && (
        <p role="alert">Not restored, because damaged, too new or too large: {failed.join(", ")}.</p>
      )}
      {otherBoard && (
        <div className="data-row">
          <p>
            {board === otherBoard
              ? "The backup's board is in place. Undo, on the board, brings yours back."
              : `The backup has another board, “${otherBoard.name}”. Yours was kept.`}
          </p>
          <Button disabled={board === otherBoard} onClick={() => putOnBoard(otherBoard)}>
            Use that board
          </Button>
        </div>
      )}
      {tabs.filter(subjectOf).map((tab, index) => (
        <div key={index} className="data-row">
          <p>{tabTitle(tab)}</p>
          <Button icon={ExternalLink} onClick={() => onOpen(tab)}>
            Open in a new tab
          </Button>
        </div>
      ))}
    </>
  );
}

function explain(error: unknown): string {
  if (!(error instanceof InputError)) return error instanceof Error ? error.message : String(error);
  const { file, message } = error.diagnostic;
  return file ? `${file}: ${message}.` : `${message}. ${error.diagnostic.hint ?? ""}`;
}

/** Says what the browser keeps and how safely, and downloads or restores all of it. */
export function YourData(): ReactNode {
  const [doing, setDoing] = useState<string | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const [restored, setRestored] = useState<Restored | null>(null);
  const perform = useCallback((activity: string, failure: string, work: () => Promise<void>): void => {
    setDoing(activity);
    setProblem(null);
    void work()
      .catch((error: unknown) => setProblem(`${failure}: ${explain(error)}`))
      .finally(() => setDoing(null));
  }, []);
  const restore = useCallback(
    (file: File): void => {
      setRestored(null);
      perform("Restoring…", "Nothing was restored", async () => setRestored(await restoreBackup(file)));
    },
    [perform],
  );
  useEffect(() => {
    const takeDropped = (): void => {
      const { dropped } = useDataDialog.getState();
      if (!dropped) return;
      useDataDialog.setState({ dropped: null });
      restore(dropped);
    };
    takeDropped();
    return useDataDialog.subscribe(takeDropped);
  }, [restore]);
  return (
    <div className="your-data">
      <StorageUse />
      <section aria-label="Backup">
        <h3>Backup</h3>
        <p>
          One file holds everything. Restoring adds it to what is here, in this browser or another, and deletes nothing.
        </p>
        <div className="row">
          <Button
            variant="primary"
            icon={Download}
            disabled={doing !== null}
            onClick={() => perform("Packing…", "No file was made", downloadBackup)}
          >
            Download everything
          </Button>
          <FileButton icon={Upload} onPick={([file]) => restore(file)}>
            Restore from a file
          </FileButton>
          <span className="muted" aria-live="polite">
            {doing}
          </span>
        </div>
        {problem !== null && <p role="alert">{problem}</p>}
        {restored && (
          <RestoredReport
            restored={restored}
            onOpen={(tab) => perform("Opening…", "It was not opened", () => openInNewTab(tab))}
          />
        )}
      </section>
      <div className="row end">
        <CloseButton />
      </div>
    </div>
  );
}
