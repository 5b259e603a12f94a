import * as z from "zod";
import { create } from "zustand";
import { type Draft, readDraftJson, writeDraftJson } from "../../../engine/classroom/authoring/draft.ts";
import { readNote, writeNote } from "../../state/tab-notes.ts";
import { noteOwnWork } from "../../storage/persistence.ts";
import { messageOf } from "../board/board-worker.ts";

interface DraftState {
  readonly draft: Draft | null;
  /** The drafts before each change that could lose work. Typing is undone in its own field. */
  readonly past: readonly Draft[];
  /** Whether the draft holds nothing that starting another would lose: it is untouched, or has been set. */
  readonly spent: boolean;
  readonly problem: string | null;
}

/** The draft that any tab changed last. A new tab starts with it, and from then on keeps a draft of its own. */
const STORAGE_KEY = "diestack.draft";
const MOST_UNDONE = 50;

function restored(): Omit<DraftState, "past"> {
  try {
    const own = readNote("draft", z.object({ text: z.string(), spent: z.boolean() }));
    const text = own?.text ?? localStorage.getItem(STORAGE_KEY);
    return { draft: text === null ? null : readDraftJson(text), spent: own?.spent ?? false, problem: null };
  } catch (error) {
    return { draft: null, spent: false, problem: `Your draft could not be restored: ${messageOf(error)}` };
  }
}

/** The assignment that is being written. */
export const useDraft = create<DraftState>(() => ({ ...restored(), past: [] }));

/** Only a draft that holds unsent work outlasts its tab. */
function show(draft: Draft, past: readonly Draft[], spent: boolean): void {
  const text = writeDraftJson(draft);
  let saved = writeNote("draft", { text, spent });
  try {
    if (!spent) localStorage.setItem(STORAGE_KEY, text);
    else if (localStorage.getItem(STORAGE_KEY) === text) localStorage.removeItem(STORAGE_KEY);
    saved ||= !spent;
  } catch {
    // The tab's own note may still have it.
  }
  const problem = saved ? null : "The browser cannot store this draft, so a reload loses it. Download its file.";
  useDraft.setState({ draft, past, spent, problem });
}

/** Puts another draft in the editor. Undo brings the last one back, so nothing needs confirming. */
export function replaceDraft(next: Draft, { spent = false } = {}): void {
  const { draft, past } = useDraft.getState();
  if (!spent) noteOwnWork();
  show(next, draft ? [...past, draft].slice(-MOST_UNDONE) : past, spent);
}

/** Changes a field of the draft. */
export function editAssignment(next: Draft): void {
  noteOwnWork();
  show(next, useDraft.getState().past, false);
}

/** Notes that the draft is kept among the assignments that were set. */
export function markDraftSet(): void {
  const { draft, past } = useDraft.getState();
  if (draft) show(draft, past, true);
}

/** Goes back to before the last screen was added, moved or removed, or the draft was replaced. */
export function undoDraft(): void {
  const { past } = useDraft.getState();
  const last = past.at(-1);
  if (last) show(last, past.slice(0, -1), false);
}
