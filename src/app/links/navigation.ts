// Keeps the page's address, title and history in step with the view that is shown, in both directions.
import * as z from "zod";
import { fragmentKind } from "../../engine/io/fragment.ts";
import { ensureCircuit } from "../session/restore.ts";
import { useGraphFile } from "../state/graph-file.ts";
import { readNote, writeNote } from "../state/tab-notes.ts";
import { showView, useWorkspace, viewIn, type WorkspaceState } from "../state/workspace.ts";
import { readAddress, pageTitle, VIEW_PATHS, VIEWS, writeAddress } from "./addresses.ts";
import { followLink } from "./link.ts";

/** The address says what is shown. This note says what the other steps and views showed last. */
const placesSchema = z.object({
  views: z.partialRecord(z.enum(["place", "rows", "route", "retime", "compare"]), z.enum(VIEW_PATHS)),
  details: z.partialRecord(z.enum(VIEW_PATHS), z.object({ path: z.string(), title: z.string().optional() })),
});

/** The fragment that was last read or written. The browser reports another a moment after it has changed. */
let knownFragment = "";
let linksBeingFollowed = 0;

function writeHistory(state: WorkspaceState, before: WorkspaceState): void {
  if (state.views === before.views && state.details === before.details) return;
  writeNote("places", { views: state.views, details: state.details });
  // Back, Forward or a pasted address is about to be reported, and overrules this change.
  if (location.hash !== knownFragment) return;
  const view = viewIn(state, state.current);
  const address = writeAddress(view, state.details[view]);
  try {
    if (address !== location.hash) history[state.replaces ? "replaceState" : "pushState"](null, "", address);
  } catch {
    // Safari refuses more than 100 changes in a few seconds, as from a key held down. The next change catches up.
  }
  knownFragment = location.hash;
  document.title = pageTitle(view, state.details[view]);
}

/** Gives the shown view a circuit if it needs one. The classroom does not, so a class's tablets place nothing. */
function supplyCircuit(): void {
  const state = useWorkspace.getState();
  if (linksBeingFollowed > 0 || !VIEWS[viewIn(state, state.current)].needsCircuit) return;
  if (state.current === "retime" && useGraphFile.getState().file) return;
  void ensureCircuit();
}

async function followAddress(): Promise<void> {
  const fragment = location.hash;
  knownFragment = fragment;
  const kind = fragmentKind(fragment);
  if (kind === undefined) {
    const { view, detail, known } = readAddress(fragment);
    const last = useWorkspace.getState().details[view];
    showView(view, { detail: last?.path === detail ? last : { path: detail }, replace: true });
    if (!known) useWorkspace.setState({ unknownAddress: fragment });
    return;
  }
  linksBeingFollowed++;
  try {
    await followLink(kind, fragment);
  } finally {
    linksBeingFollowed--;
  }
  supplyCircuit();
}

/** Shows what the page was loaded for, then follows Back, Forward and any address or link that is entered. */
export function startNavigation(): void {
  useWorkspace.setState(readNote("places", placesSchema) ?? {});
  useWorkspace.subscribe(writeHistory);
  useWorkspace.subscribe(({ views }, before) => {
    if (views !== before.views) supplyCircuit();
  });
  window.addEventListener("hashchange", () => void followAddress());
  void followAddress();
}
