import { create } from "zustand";
import type { RunStatus } from "../../../workers/engine/protocol.ts";
import { type Detail, type Step, type ViewPath, VIEWS, viewsOf } from "../links/addresses.ts";

export type { Step };

/** Where the user is. `links/navigation.ts` keeps it in step with the page's address. */
export interface WorkspaceState {
  /** The step that is shown. */
  readonly current: Step;
  /** These stay mounted while hidden, so that cameras, folds and scroll positions are found as they were left. */
  readonly visited: ReadonlySet<Step>;
  /** The view that each step showed last. */
  readonly views: Readonly<Partial<Record<Step, ViewPath>>>;
  /** What each view showed last. */
  readonly details: Readonly<Partial<Record<ViewPath, Detail>>>;
  /** Whether the latest change takes the place of the entry in the browser's history, instead of adding one. */
  readonly replaces: boolean;
  /** An address that led nowhere, until the user has been told. */
  readonly unknownAddress: string | null;
}

/** Which step and view are shown. None is until the page's address has been read. */
export const useWorkspace = create<WorkspaceState>(() => ({
  current: "place",
  visited: new Set(),
  views: {},
  details: {},
  replaces: true,
  unknownAddress: null,
}));

/** The view that a step shows, or would show if it were entered. */
export function viewIn({ views }: WorkspaceState, step: Step): ViewPath {
  return views[step] ?? viewsOf(step)[0];
}

/** Goes to a view. Without a `detail`, it shows what it showed last. With `replace`, Back skips the place that is left. */
export function showView(
  view: ViewPath,
  { detail, replace = false }: { detail?: Detail; replace?: boolean } = {},
): void {
  const { step } = VIEWS[view];
  useWorkspace.setState(({ visited, views, details }) => ({
    current: step,
    visited: new Set([...visited, step]),
    views: { ...views, [step]: view },
    details: detail ? { ...details, [view]: detail } : details,
    replaces: replace,
    unknownAddress: null,
  }));
}

/** Goes to a step, on the view that it showed last. */
export function showWorkspace(step: Step): void {
  showView(viewIn(useWorkspace.getState(), step));
}

/** Completes or corrects a view's address and title, without going there and without a new entry in the history. */
export function correctDetail(view: ViewPath, detail: Detail): void {
  useWorkspace.setState(({ details }) => ({ details: { ...details, [view]: detail }, replaces: true }));
}

/** The rest of a view's address. It is empty until the view has chosen what to show. */
export function detailPath({ details }: WorkspaceState, view: ViewPath): string {
  return details[view]?.path ?? "";
}

interface LaterSteps {
  /** Null until a case is open. */
  readonly rows: RunStatus | "ready" | "illegal" | null;
  readonly retiming: boolean;
  readonly retimed: boolean;
  readonly comparedRuns: number;
  /** How many runs on rows are kept. */
  readonly runsOnRows: number;
}

/** How far Rows, Retime and Compare have come. They report it here, because the header is drawn before they are fetched. */
export const useLaterSteps = create<LaterSteps>(() => ({
  rows: null,
  retiming: false,
  retimed: false,
  comparedRuns: 0,
  runsOnRows: 0,
}));
