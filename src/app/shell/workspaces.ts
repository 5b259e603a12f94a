import { PlaceWorkspace } from "../place/place-workspace.tsx";
import { lazyView, type NamedView } from "../ui/lazy-view.ts";

/** The header's tabs. All but the first are fetched on their first visit. */
export const WORKSPACES: readonly NamedView[] = [
  { id: "place", label: "Place", View: PlaceWorkspace },
  lazyView("compare", "Compare", async () => (await import("../compare/compare-workspace.tsx")).CompareWorkspace),
  lazyView("retime", "Retime", async () => (await import("../retime/retime-workspace.tsx")).RetimeWorkspace),
];
