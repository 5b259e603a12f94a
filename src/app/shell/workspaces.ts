import { PlaceWorkspace } from "../place/place-workspace.tsx";
import type { Step } from "../state/workspace.ts";
import { lazyPart, type NamedView } from "../ui/lazy-view.ts";

/** The header's steps, in order. All but the first are fetched on their first visit. */
export const WORKSPACES: readonly (NamedView & { readonly id: Step; readonly help: string })[] = [
  { id: "place", label: "Place", help: "Give every cell a slot in the stack.", View: PlaceWorkspace },
  {
    id: "rows",
    label: "Rows",
    help: "Put the cells of a placed circuit or a contest case on the rows of one or two dies.",
    View: lazyPart(async () => (await import("../rows/rows-workspace.tsx")).RowsWorkspace),
  },
  {
    id: "route",
    label: "Route",
    help: "Join the placed cells with wires and vias.",
    View: lazyPart(async () => (await import("../place/route/route-view.tsx")).RouteWorkspace),
  },
  {
    id: "retime",
    label: "Retime",
    help: "Move the registers of a circuit or a graph, for a faster clock or for fewer of them.",
    View: lazyPart(async () => (await import("../retime/retime-workspace.tsx")).RetimeWorkspace),
  },
  {
    id: "compare",
    label: "Compare",
    help: "See kept runs side by side.",
    View: lazyPart(async () => (await import("../compare/compare-workspace.tsx")).CompareWorkspace),
  },
];
