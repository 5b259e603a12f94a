import { PlaceWorkspace } from "../place/place-workspace.tsx";
import type { Step } from "../state/workspace.ts";
import { lazyPart, type NamedView } from "../ui/lazy-view.ts";

/** The header's steps, in order. All but the first are fetched on their first visit. */
export const WORKSPACES: readonly (NamedView & { readonly id: Step; readonly help: string })[] = [
  { id: "place", label: "Place", help: "Give every cell a slot in the stack. Needs a circuit.", View: PlaceWorkspace },
  {
    id: "rows",
    label: "Rows",
    help: "Put real cells on the rows of one or two dies. Needs a contest case, a sample or a placed circuit.",
    View: lazyPart(async () => (await import("../rows/rows-workspace.tsx")).RowsWorkspace),
  },
  {
    id: "route",
    label: "Route",
    help: "Join the cells with wires and vias. Needs a finished placement.",
    View: lazyPart(async () => (await import("../place/route/route-view.tsx")).RouteWorkspace),
  },
  {
    id: "retime",
    label: "Retime",
    help: "Move flip-flops for a faster clock. Needs a circuit with logic or a graph, and a placement to count wire delay.",
    View: lazyPart(async () => (await import("../retime/retime-workspace.tsx")).RetimeWorkspace),
  },
  {
    id: "compare",
    label: "Compare",
    help: "See kept runs side by side. Needs two runs, and can make them for you.",
    View: lazyPart(async () => (await import("../compare/compare-workspace.tsx")).CompareWorkspace),
  },
];
