import { create } from "zustand";

interface WorkspaceState {
  /** An id from `WORKSPACES`. */
  readonly current: string;
  /** These stay mounted while hidden, so that cameras, folds and scroll positions are found as they were left. */
  readonly visited: ReadonlySet<string>;
}

export const useWorkspace = create<WorkspaceState>(() => ({ current: "place", visited: new Set(["place"]) }));

export function showWorkspace(id: string): void {
  useWorkspace.setState(({ visited }) => ({ current: id, visited: new Set([...visited, id]) }));
}
