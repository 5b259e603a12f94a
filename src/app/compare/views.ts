import { lazyView, type NamedView } from "../ui/lazy-view.ts";
import { SideBySide } from "./side-by-side/side-by-side.tsx";

/** Each fills the space beside the list of runs. Add one with `lazyView`. */
export const COMPARE_VIEWS: readonly NamedView[] = [
  // The first is the one shown on arrival.
  { id: "runs", label: "Side by side", View: SideBySide },
  lazyView("sweep", "Sweep", async () => (await import("./sweep/sweep-view.tsx")).SweepView),
  lazyView("thermal", "Thermal", async () => (await import("./thermal/thermal-view.tsx")).ThermalView),
];
