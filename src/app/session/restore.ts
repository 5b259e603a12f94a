// Brings back what this tab had open. Work that does not open is set aside, so that it cannot spoil every visit.
import { storedFigures } from "../../engine/runs/figures-part.ts";
import * as z from "zod";
import { create } from "zustand";
import { formatDiagnostic } from "../../engine/diagnostics.ts";
import { DEFAULT_SAMPLE_ID, SAMPLES } from "../../engine/netlist/samples/catalogue.ts";
import type { Run } from "../../engine/runs/run.ts";
import { fetchPacked } from "../runs/run-store.ts";
import { loadRun } from "../runs/saved-runs.ts";
import { currentRequest, DEFAULT_ACTIVITY, type DesignRequest, openExactly, useDesign } from "../state/design.ts";
import { DEFAULT_DRAFT } from "../state/draft.ts";
import { ask, useEngine } from "../state/engine.ts";
import { useGraphFile } from "../state/graph-file.ts";
import { useKeptRouting } from "../state/routed.ts";
import { runEnded, startRun, useRun } from "../state/run.ts";
import { editDraft } from "../state/settings.ts";
import { readNote, writeNote } from "../state/tab-notes.ts";
import { useWorkspace, viewIn } from "../state/workspace.ts";
import { failedViews } from "../ui/error-boundary.tsx";
import { askRetimer } from "../worker-clients/retime-worker.ts";
import { fromStore } from "./record-work.ts";
import {
  draftSchema,
  requestOf,
  type SetAside,
  setAsideSchema,
  shownRunSchema,
  storedCircuitSchema,
  storedGraphSchema,
} from "./stored-work.ts";
import { flushSession, mayHaveCrashed, readTab, writeTab } from "./tab-store.ts";

type Work = Omit<SetAside, "reason">;

/** A single reload during opening may be impatience. A second one means that opening does not end. */
const MOST_ATTEMPTS = 2;
/** A page that has shown its circuit for this long has survived opening it, even if it is still placing. */
const SETTLING_MS = 10_000;

/** The work that did not open, while the user has not said what is to become of it. */
export const useSetAside = create<{ work: SetAside | null }>(() => ({ work: null }));

/** The views in which the user sits and waits for the circuit. Compare and the classroom can be used meanwhile. */
const WAITING_VIEWS = new Set(["place", "route", "retime/optimise"]);

/** The circuit that is being reopened, until its attempt has been taken back. */
let trial: { opened: boolean } | null = null;

const isSound = (): boolean => failedViews.size === 0 && useEngine.getState().crash === null;

// Leaving says nothing against a circuit that is on screen, or that nobody was waiting for. Unlike the database, a note
// is sure to be written before the page goes.
addEventListener("pagehide", () => {
  if (!trial) return;
  const workspace = useWorkspace.getState();
  const waited = !trial.opened && WAITING_VIEWS.has(viewIn(workspace, workspace.current));
  if (waited || !isSound()) return;
  writeNote("attempt-excused", true);
  writeTab("attempts", undefined);
});

const isEmpty = (): boolean => currentRequest(useDesign.getState()) === undefined;

/** Opens a circuit that the user has not asked for just now, so any refusal that they are reading stays. */
function openUnasked(request: Omit<DesignRequest, "readingId">, start: () => void): Promise<void> {
  const { refused } = useDesign.getState();
  const opening = openExactly({ ...request, unasked: true }, start);
  useDesign.setState({ refused });
  return opening;
}

async function openDefaultSample(): Promise<void> {
  const sample = SAMPLES.find(({ id }) => id === DEFAULT_SAMPLE_ID);
  if (!sample || !isEmpty()) return;
  const source = { kind: "sample", id: sample.id, size: sample.size.initial } as const;
  await openUnasked({ source, sweep: false, initialFixed: [], activity: { ...DEFAULT_ACTIVITY } }, startRun);
}

/** Shows a kept placement of the open circuit, and then its routing. */
async function showKept({ settings, slots, parts }: Run, routedId: string | null): Promise<void> {
  fromStore.add(settings);
  startRun({ settings, slots, history: parts.history, figures: storedFigures(parts) });
  if (routedId === null) return;
  useKeptRouting.setState({ keptId: routedId });
  await runEnded();
  // Retime needs the routing too, so it does not wait for a visit to Route.
  const { enterRouting } = await import("../place/route/actions.ts");
  if (useKeptRouting.getState().keptId === routedId) await enterRouting();
}

/** Opens stored work. Resolves to the reason if it did not open, unless another circuit has taken its place. */
async function openWork({ circuit, settings = { ...DEFAULT_DRAFT, fixed: [] }, run }: Work): Promise<string | null> {
  const before = useDesign.getState();
  // A run that has been deleted since is placed again.
  const kept = run && (await loadRun(run.placed).catch(() => undefined));
  const routed = run?.routed === undefined ? undefined : await fetchPacked(run.routed).catch(() => undefined);
  if (currentRequest(useDesign.getState()) !== currentRequest(before)) return null;
  const request = { ...requestOf(circuit), initialFixed: settings.fixed };
  if (isEmpty()) fromStore.add(request.activity);
  await openUnasked(request, () => editDraft(settings));
  fromStore.delete(request.activity);

  const { open, opening, refused } = useDesign.getState();
  if (open?.request.activity !== request.activity) {
    if (opening || open !== before.open) return null;
    if (refused?.request?.activity !== request.activity) return useEngine.getState().crash ?? "Opening was cancelled.";
    useDesign.setState({ refused: before.refused });
    return formatDiagnostic(refused.error);
  }
  // Another release may read the same files into another netlist, which the kept slots would not fit.
  const fits = kept && kept.circuitHash === (await ask((engine) => engine.circuitHash()));
  if (useDesign.getState().open !== open || useRun.getState().run) return null;
  if (fits) showKept(kept, routed?.summary.id ?? null).catch(() => {});
  else startRun();
  return null;
}

/** Takes back the count of attempts once the circuit has been on screen for a moment. */
async function settle(): Promise<void> {
  trial = { opened: true };
  await runEnded(SETTLING_MS);
  // React draws the result in a later task.
  await new Promise((resolve) => setTimeout(resolve, 100));
  trial = null;
  writeTab("attempts", isSound() ? undefined : MOST_ATTEMPTS);
}

function setAside(work: SetAside): void {
  const earlier = useSetAside.getState().work;
  // A sample can be had again at any time, so it never pushes out the user's own circuit.
  const kept = earlier && work.circuit.source.kind === "sample" ? earlier : work;
  if (isEmpty()) writeTab("circuit", undefined);
  trial = null;
  writeTab("attempts", undefined);
  writeTab("set-aside", kept);
  useSetAside.setState({ work: kept });
}

/** Counts the attempt in storage first, since a page that crashes or hangs can write nothing afterwards. */
async function attempt(work: Work, earlierAttempts: number): Promise<boolean> {
  const before = currentRequest(useDesign.getState());
  trial = { opened: false };
  writeNote("attempt-excused", false);
  writeTab("attempts", earlierAttempts + 1);
  await flushSession();
  const overtaken = currentRequest(useDesign.getState()) !== before;
  const reason = overtaken ? null : await openWork(work).catch((error: Error) => error.message);
  if (reason === null) void settle();
  else setAside({ ...work, reason });
  return reason === null;
}

async function restoreGraph(): Promise<void> {
  const stored = await readTab("graph", storedGraphSchema);
  if (!stored) return;
  const read = await askRetimer(async (retimer) => retimer.readGraph(new File([stored.text], stored.name)));
  if ("error" in read || useGraphFile.getState().file || !isEmpty()) return;
  const { graph, layout } = read;
  fromStore.add(graph);
  useGraphFile.setState({ file: { name: stored.name, graph, layout, isCopy: true, readingId: 0 } });
}

/** The header says whether runs are being compared, which it learns only once Compare's state is fetched. */
async function restoreCompared(): Promise<void> {
  if (await readTab("compare", z.object({}))) await import("../compare/selection.ts");
}

/** The header says how far Rows has come, too. */
async function restoreRows(): Promise<void> {
  if (await readTab("rows-case", z.object({}))) await import("../rows/session.ts");
}

async function restore(): Promise<void> {
  restoreRows().catch(() => {});
  restoreCompared().catch(() => {});
  await restoreGraph().catch(() => {});
  const [circuit, settings, run, counted = 0, crashed, aside] = await Promise.all([
    readTab("circuit", storedCircuitSchema),
    readTab("settings", draftSchema),
    readTab("run", shownRunSchema),
    readTab("attempts", z.int()),
    mayHaveCrashed(),
    readTab("set-aside", setAsideSchema),
  ]);
  if (!isEmpty()) return;
  const attempts = readNote("attempt-excused", z.boolean()) ? 0 : counted;
  useSetAside.setState({ work: aside ?? null });
  if (circuit && attempts >= (crashed ? 1 : MOST_ATTEMPTS))
    setAside({ circuit, settings, run, reason: "The page stopped, or was left, before it had finished opening." });
  else if (circuit) await attempt({ circuit, settings, run }, attempts);
  await openDefaultSample();
}

let restoring: Promise<void> | null = null;

/**
 * Restores this tab's circuit with its settings and run, or else opens the default sample. It does nothing if a
 * circuit is open or on its way. Resolves once the circuit is open, which may be before its run has finished.
 */
export function ensureCircuit(): Promise<void> {
  if (isEmpty()) restoring ??= restore().finally(() => (restoring = null));
  return restoring ?? Promise.resolve();
}

/** Gives up the work that was set aside. */
export function forgetSetAside(): void {
  useSetAside.setState({ work: null });
  writeTab("set-aside", undefined);
}

/** Opens the work that was set aside. It stays in storage until it has opened, in case the page stops again. */
export async function retrySetAside(work: SetAside): Promise<void> {
  useSetAside.setState({ work: null });
  const before = useDesign.getState().open;
  const opened = await attempt(work, 0);
  const { open } = useDesign.getState();
  await flushSession();
  if (opened && open !== before && open?.request.unasked) forgetSetAside();
}
