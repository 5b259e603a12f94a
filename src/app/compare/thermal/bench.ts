// What the user has set up in Thermal: imported stacks, copies, and the edits to them and to the runs' stacks.
import { create } from "zustand";
import type { StackDescription } from "../../../engine/thermal/description.ts";
import { applyEdit, type StackEdit, supersedes } from "../../../engine/thermal/stack-edits.ts";
import {
  benchSchema,
  editedStacksSchema,
  importedStackSchema,
  importedStacksSchema,
} from "../../session/stored-stacks.ts";
import { readTab, writeTab } from "../../session/tab-store.ts";
import { selectionRestored, useCompare } from "../selection.ts";

/** A stack that was read from files, or made by placing dummy vias in another. */
export interface ImportedStack {
  readonly key: string;
  readonly name: string;
  readonly original: StackDescription;
  /** Present if it was made by placing dummy vias. If that was in a run's stack, it is shown while the run is. */
  readonly dummyVias?: { readonly besideRun: string | null };
}

/** The stacks that are shown in place of the runs, and not beside one. */
export function standingAlone(imports: readonly ImportedStack[]): ImportedStack[] {
  return imports.filter(({ dummyVias }) => !dummyVias?.besideRun);
}

/** Stands in an edit's `to` for every run, those that are ticked later included. */
export const EVERY_RUN = "every run";

interface Bench {
  /** Whether the imported stacks are shown in place of the runs. */
  readonly showImports: boolean;
  readonly imports: readonly ImportedStack[];
  /** Further stacks on a run's placement. Each is shown while its run is. */
  readonly copies: readonly { readonly key: string; readonly runId: string }[];
  /** In the order made, each to a stack's key or to `EVERY_RUN`. A null edit undoes those before it. */
  readonly edits: readonly { readonly to: string; readonly edit: StackEdit | null }[];
  /** The key of the one stack that edits go to, or null for all that are shown. */
  readonly only: string | null;
  /** By key, the edited stacks that an earlier release stored whole. Edits are made on top of them. */
  readonly earlier: readonly (readonly [string, StackDescription])[];
}

/** Thermal's imported and copied stacks, and the edits to every stack. */
export const useBench = create<Bench>(() => ({
  showImports: false,
  imports: [],
  copies: [],
  edits: [],
  only: null,
  earlier: [],
}));

/** A key that no other stack has. A run's own stack goes by the run's id. */
export const newKey = (): string => `stack ${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

async function restore(): Promise<void> {
  await selectionRestored;
  const stored = await readTab("thermal-bench", benchSchema);
  const imports = (await readTab("imported-stacks", importedStacksSchema)) ?? [];
  const earlier = (await readTab("edited-stacks", editedStacksSchema)) ?? [];
  const single = await readTab("imported-stack", importedStackSchema);
  useBench.setState({ ...stored, imports, earlier });
  useBench.subscribe((now, before) => {
    const { showImports, copies, edits, only } = now;
    writeTab("thermal-bench", { version: 1, showImports, copies, edits, only });
    if (now.imports !== before.imports) writeTab("imported-stacks", now.imports);
    if (now.earlier !== before.earlier) writeTab("edited-stacks", now.earlier);
  });
  // Picking or ticking a run asks to see it. The imported stacks are kept.
  useCompare.subscribe(() => useBench.setState({ showImports: false }));
  if (!single) return;
  const { name, original, edited } = single;
  const key = "imported stack";
  useBench.setState({
    showImports: true,
    imports: [...imports.filter((other) => other.key !== key), { key, name, original }],
    earlier: edited ? [...earlier, [key, edited]] : earlier,
  });
  writeTab("imported-stack", undefined);
}

/** Resolves once the bench is as it was before a reload. */
export const benchRestored = restore();

/** A stack on the bench, as far as its edits go. */
interface Edited {
  readonly key: string;
  readonly runId: string | null;
  readonly original: StackDescription;
}

/** The edits that hold for a stack, in order, and the description that they start from. */
export function editsOf({ key, runId, original }: Edited): { start: StackDescription; edits: StackEdit[] } {
  const { edits, earlier } = useBench.getState();
  const own = edits.filter(({ to }) => to === key || (to === EVERY_RUN && runId !== null));
  const reset = own.findLastIndex(({ edit }) => edit === null);
  const start = (reset < 0 && earlier.find(([other]) => other === key)?.[1]) || original;
  return { start, edits: own.slice(reset + 1).flatMap(({ edit }) => edit ?? []) };
}

/** A stack with its edits made. It is the very original if there are none. */
export function withEdits(stack: Edited): StackDescription {
  const { start, edits } = editsOf(stack);
  return edits.reduce(applyEdit, start);
}

/** Records one edit for each of `targets`. */
export function addEdit(targets: readonly string[], edit: StackEdit): void {
  useBench.setState(({ edits }) => ({
    edits: [
      ...edits.filter((old) => !(targets.includes(old.to) && old.edit && supersedes(edit, old.edit))),
      ...targets.map((to) => ({ to, edit })),
    ],
  }));
}

/** Forgets the edits that were made to `targets`. */
export function dropEdits(targets: readonly string[]): void {
  useBench.setState(({ edits, earlier }) => ({
    edits: edits.filter(({ to }) => !targets.includes(to)),
    earlier: earlier.some(([key]) => targets.includes(key))
      ? earlier.filter(([key]) => !targets.includes(key))
      : earlier,
  }));
}

/** Adds a second stack like this one, and sends the next edits to it alone. */
export function copyStack({ key: from, runId }: Edited): void {
  const key = newKey();
  useBench.setState(({ imports, copies, edits, earlier }) => ({
    imports: [...imports, ...imports.filter((one) => one.key === from).map((one) => ({ ...one, key }))],
    copies: runId === null ? copies : [...copies, { key, runId }],
    edits: edits.flatMap((entry) => (entry.to === from ? [entry, { ...entry, to: key }] : entry)),
    earlier: [...earlier, ...earlier.filter(([one]) => one === from).map(([, stack]) => [key, stack] as const)],
    only: key,
  }));
}

/** Takes away an imported stack or a copy. */
export function removeStack(key: string): void {
  useBench.setState(({ imports, copies }) => ({
    imports: imports.filter((one) => one.key !== key),
    copies: copies.filter((one) => one.key !== key),
  }));
  dropEdits([key]);
}
