// The stacks that Thermal shows, and their steady temperatures. They follow the ticked runs and the bench.
import { create } from "zustand";
import type { Diagnostic } from "../../../engine/diagnostics.ts";
import { hotspotKind, mainStackFile } from "../../../engine/io/file-kind.ts";
import type { StackComparison } from "../../../engine/runs/stacks/compare-stacks.ts";
import type { LayerDescription, StackDescription } from "../../../engine/thermal/description.ts";
import { type StackEdit, withLayer } from "../../../engine/thermal/stack-edits.ts";
import { loadRun, type RunSummary } from "../../runs/saved-runs.ts";
import { showView } from "../../state/workspace.ts";
import { noteOwnWork } from "../../storage/persistence.ts";
import { download } from "../../ui/download.ts";
import { latestOnly } from "../../worker-clients/latest-only.ts";
import { MOST_COMPARED } from "../selection.ts";
import {
  addEdit,
  benchRestored,
  dropEdits,
  withEdits,
  EVERY_RUN,
  type ImportedStack,
  newKey,
  standingAlone,
  useBench,
} from "./bench.ts";
import { askSolver } from "./solver.ts";
import { markedName } from "../../../engine/place/score/verdict.ts";

/** A stack that is being studied. */
export interface Subject extends ImportedStack {
  /** Null for an imported stack, and for one with dummy vias. */
  readonly runId: string | null;
  /** The original with its edits. */
  readonly description: StackDescription;
}

/** Steady states, and the subjects that they are of. */
export interface Solved extends StackComparison {
  readonly subjects: readonly Subject[];
}

interface StudyState {
  /** Lettered from A, the baseline. */
  readonly subjects: readonly Subject[];
  /** The latest steady states. While the solver works, they are of earlier subjects. */
  readonly solved: Solved | null;
  readonly diagnostics: readonly Diagnostic[];
  /** Whether runs are being read, or stacks solved. */
  readonly busy: boolean;
}

export const useStudy = create<StudyState>(() => ({ subjects: [], solved: null, diagnostics: [], busy: true }));

/** The runs to show, each with its own stack. */
let runs: readonly ImportedStack[] = [];
let openings = 0;
let opening = true;

const solve = latestOnly(async () => {
  const { subjects } = useStudy.getState();
  if (subjects.length === 0) return useStudy.setState({ solved: null, busy: opening });
  const stacks = subjects.map(({ name, description }) => ({ name, description }));
  const answer = await askSolver((solver) => solver.compare(stacks));
  const busy = opening || useStudy.getState().subjects !== subjects;
  if ("value" in answer) useStudy.setState({ solved: { ...answer.value, subjects }, busy });
  else if (useStudy.getState().subjects === subjects)
    useStudy.setState({ solved: null, diagnostics: [answer.error], busy });
});

/** Whether the imported stacks are shown, and not the runs. */
export function showsImports({ showImports, imports } = useBench.getState()): boolean {
  return showImports && standingAlone(imports).length > 0;
}

/** The stacks in `unchanged` keep their very descriptions, so that what was worked out from them does not lapse. */
function refresh(unchanged: readonly Subject[] = []): void {
  const { imports, copies } = useBench.getState();
  const own = runs.map((run) => ({ ...run, runId: run.key }));
  const copied = copies.flatMap(({ key, runId }) =>
    own.filter((run) => run.key === runId).map((run) => ({ ...run, key })),
  );
  const withVias = imports.filter(({ dummyVias }) => runs.some(({ key }) => key === dummyVias?.besideRun));
  const whole = (showsImports() ? standingAlone(imports) : withVias).map((one) => ({ ...one, runId: null }));
  const shown = showsImports() ? whole : [...own, ...copied, ...whole];
  const subjects = shown
    .slice(0, MOST_COMPARED)
    .map((one) => unchanged.find(({ key }) => key === one.key) ?? { ...one, description: withEdits(one) });
  useStudy.setState({ subjects, busy: true });
  solve();
}

useBench.subscribe((now, before) => {
  // Choosing which stack to edit changes no temperature.
  const inputs = ["showImports", "imports", "copies", "edits", "earlier"] as const;
  const edited = now.edits !== before.edits || now.earlier !== before.earlier;
  if (inputs.some((key) => now[key] !== before[key])) refresh(edited ? [] : useStudy.getState().subjects);
});

/** Shows the stacks of these runs, unless imported stacks are shown in their place. */
export async function studyRuns(wanted: readonly RunSummary[]): Promise<void> {
  const attempt = ++openings;
  opening = true;
  useStudy.setState({ busy: true });
  await benchRestored;
  const opened: ImportedStack[] = [];
  for (const run of wanted) {
    const [id, name] = [run.id, markedName(run)];
    const known = runs.find(({ key }) => key === id)?.original;
    const answer = known ? { value: known } : await askSolver(async (solver) => solver.describeRun(await loadRun(id)));
    if (attempt !== openings) return;
    if ("value" in answer) {
      opened.push({ key: id, name, original: answer.value });
      continue;
    }
    // Without this run, the letters of the others would no longer be those of the list.
    useStudy.setState({ diagnostics: [answer.error] });
    break;
  }
  if (attempt !== openings) return;
  runs = opened;
  opening = false;
  refresh();
}

/** The name, numbered if it is taken. Many chips' layer files have the same one. */
function unusedName(name: string, others: readonly ImportedStack[]): string {
  const taken = new Set(others.map((other) => other.name));
  let unused = name;
  for (let number = 2; taken.has(unused); number++) unused = `${name} (${number})`;
  return unused;
}

/** Adds to the imported stacks: one for each JSON file, or one for all of HotSpot's. If any is refused, none is added. */
export async function studyFiles(files: File[]): Promise<void> {
  await benchRestored;
  const groups = files.some(({ name }) => hotspotKind(name)) ? [files] : files.map((file) => [file]);
  const added: ImportedStack[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const group of groups) {
    const answer = await askSolver((solver) => solver.read(group));
    if ("error" in answer) return useStudy.setState({ diagnostics: [answer.error] });
    const { description, warnings } = answer.value;
    const layers = description.layers.reduce<LayerDescription[]>((named, layer) => withLayer(named, layer), []);
    const name = mainStackFile(group.map((file) => file.name));
    added.push({
      key: newKey(),
      name: unusedName(name, [...useBench.getState().imports, ...added]),
      original: { ...description, layers },
    });
    diagnostics.push(...warnings);
  }
  const imports = [...useBench.getState().imports, ...added];
  if (standingAlone(imports).length > MOST_COMPARED) {
    const message = `at most ${MOST_COMPARED} stacks from files fit side by side`;
    const hint = "Remove one, and open the files again.";
    useStudy.setState({ diagnostics: [{ severity: "error", code: "bad-stack", message, hint }] });
    return useBench.setState({ showImports: true });
  }
  useStudy.setState({ diagnostics });
  useBench.setState({ imports, showImports: true, only: null });
}

/** From anywhere in the app. */
export function showStackFiles(files: File[]): Promise<void> {
  showView("compare/thermal");
  return studyFiles(files);
}

/** The one subject that edits go to. Undefined if they go to all. */
export function soleTarget(subjects: readonly Subject[], only: string | null): Subject | undefined {
  return subjects.length > 1 ? subjects.find(({ key }) => key === only) : undefined;
}

/** Shows the stack that is being edited again, with dummy vias in it, after the others. */
export function addStackWithVias(original: StackDescription): void {
  const { subjects } = useStudy.getState();
  const { imports, only } = useBench.getState();
  const { name, runId, dummyVias } = soleTarget(subjects, only) ?? subjects[0];
  const besideRun = runId ?? dummyVias?.besideRun ?? null;
  noteOwnWork();
  useBench.setState({
    imports: [...imports, { key: newKey(), name: `Vias in ${name}`, original, dummyVias: { besideRun } }],
  });
}

/** Makes one change to every stack shown, or to the one that is singled out. */
export function changeStack(edit: StackEdit): void {
  const { subjects } = useStudy.getState();
  const sole = soleTarget(subjects, useBench.getState().only);
  noteOwnWork();
  useStudy.setState({ diagnostics: [] });
  // A file that is imported later opens as it was written, but a run that is ticked later joins the question asked.
  const whole = subjects.filter(({ runId }) => runId === null).map(({ key }) => key);
  addEdit(sole ? [sole.key] : showsImports() ? whole : [EVERY_RUN, ...whole], edit);
}

/** Undoes the edits of every stack shown, or of the one that is singled out. */
export function resetStacks(): void {
  const { subjects } = useStudy.getState();
  const sole = soleTarget(subjects, useBench.getState().only);
  useStudy.setState({ diagnostics: [] });
  if (!sole) return dropEdits([...subjects.map(({ key }) => key), ...(showsImports() ? [] : [EVERY_RUN])]);
  dropEdits([sole.key]);
  useBench.setState(({ edits }) => ({ edits: [...edits, { to: sole.key, edit: null }] }));
}

export async function downloadStack({ name, description }: Subject, format: "hotspot" | "json"): Promise<void> {
  const answer = await askSolver((solver) => solver.write(description, format));
  useStudy.setState({ diagnostics: "error" in answer ? [answer.error] : answer.value.warnings });
  if ("value" in answer) download(`${name}.${format === "json" ? "stack.json" : "hotspot.zip"}`, answer.value.blob);
}
