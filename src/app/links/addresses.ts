// An address is a fragment such as `#/compare/thermal`, so it works on a static host under any sub-path.

/** The steps of the work, in the order that the header shows them. Each has a workspace. */
export type Step = "place" | "rows" | "route" | "retime" | "compare";

interface ViewEntry {
  readonly step: Step;
  readonly title: string;
  /** Showing the view opens this tab's circuit, or else the sample. */
  readonly needsCircuit?: true;
  /** Its address goes on with what it shows: an algorithm, an exercise, or a lesson and its screen. */
  readonly hasDetail?: true;
  /** A link leads to it, and it has a tab only once one has. */
  readonly byLink?: true;
}

const TABLE = {
  place: { step: "place", title: "Place", needsCircuit: true },
  rows: { step: "rows", title: "Rows" },
  route: { step: "route", title: "Route", needsCircuit: true },
  "retime/optimise": { step: "retime", title: "Optimise", needsCircuit: true },
  "retime/board": { step: "retime", title: "Board" },
  "retime/algorithms": { step: "retime", title: "Algorithms", hasDetail: true },
  "retime/lessons": { step: "retime", title: "Lessons", hasDetail: true },
  "retime/exercises": { step: "retime", title: "Exercises", hasDetail: true },
  "retime/assignment": { step: "retime", title: "Assignment", hasDetail: true, byLink: true },
  "compare/runs": { step: "compare", title: "Side by side", needsCircuit: true },
  "compare/sweep": { step: "compare", title: "Sweep", needsCircuit: true },
  "compare/thermal": { step: "compare", title: "Thermal", needsCircuit: true },
} as const satisfies Record<string, ViewEntry>;

/** A view's address, without the `#/`. */
export type ViewPath = keyof typeof TABLE;

/** Every view of the app. A step's views are in the order of their tabs, and it starts on the first. */
export const VIEWS: Readonly<Record<ViewPath, ViewEntry>> = TABLE;

/** The keys of `VIEWS`, in order. */
export const VIEW_PATHS = Object.keys(TABLE) as readonly ViewPath[];

/** What a view shows, as the rest of its address and the start of its title. */
export interface Detail {
  readonly path: string;
  /** Missing until the view has found what the path names. */
  readonly title?: string;
}

/** The views of one step, in order. */
export function viewsOf(step: Step): ViewPath[] {
  return VIEW_PATHS.filter((path) => VIEWS[path].step === step);
}

/** The fragment that leads to a view. */
export function writeAddress(view: ViewPath, detail?: Detail): string {
  return detail?.path ? `#/${view}/${detail.path}` : `#/${view}`;
}

/** The page's title in a view, the most particular part first. */
export function pageTitle(view: ViewPath, detail?: Detail): string {
  return [detail?.title, VIEWS[view].title, "Diestack"].filter(Boolean).join(" · ");
}

/** Where a fragment leads. An unknown one leads to the step that it starts with, or else to Place. */
export function readAddress(fragment: string): { view: ViewPath; detail: string; known: boolean } {
  // The slash after the `#` may be missing, as it is in released links such as `#retime/board`.
  const path = fragment.replace(/^#\/?/, "").replace(/\/$/, "");
  const view = VIEW_PATHS.find((candidate) => `${path}/`.startsWith(`${candidate}/`));
  if (view !== undefined) {
    const rest = path.slice(view.length + 1);
    return VIEWS[view].hasDetail ? { view, detail: rest, known: true } : { view, detail: "", known: rest === "" };
  }
  const [step] = path.split("/");
  const first = VIEW_PATHS.find((candidate) => VIEWS[candidate].step === step);
  return { view: first ?? "place", detail: "", known: path === "" || (first !== undefined && path === step) };
}
