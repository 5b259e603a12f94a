// Placements made elsewhere: opening them, and going on from them.
import { create } from "zustand";
import type { Diagnostic } from "../../../engine/diagnostics.ts";
import { formatGrid } from "../../../engine/place/grid.ts";
import { showRefusal, useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { roleOf } from "../../state/file-roles.ts";
import { resultFrame, runEnded, startRun, useRun } from "../../state/run.ts";
import { editDraft, gridEntries, useSettings } from "../../state/settings.ts";
import { showWorkspace } from "../../state/workspace.ts";

/** The file that was scored last, with the run in Place that shows it and what had to be assumed. */
export const useScoredFile = create<{ runId?: number; file?: File; warnings: readonly Diagnostic[] }>(() => ({
  warnings: [],
}));

/** Scores a file on the open circuit by the settings in the form, and shows it. Resolves to whether it could. */
export async function scoreFile(file: File, onFormGrid: boolean = false): Promise<boolean> {
  const { settings, problems } = useSettings.getState();
  const { open } = useDesign.getState();
  if (!open || !settings) {
    const message = open
      ? `it cannot be scored while “${problems[0].label}” is wrong`
      : "this is a placement, and no circuit is open";
    showRefusal({
      code: "cannot-score",
      file: file.name,
      message,
      hint: open ? problems[0].message : "Drop it together with its netlist.",
    });
    return false;
  }
  const scored = await ask((engine) => engine.scoreFile(file, settings, onFormGrid));
  if (!scored || useDesign.getState().open !== open) return false;
  if ("error" in scored) {
    showRefusal(scored.error);
    return false;
  }
  useDesign.setState({ refused: null });
  const { grid } = scored.settings;
  if (formatGrid(grid) !== formatGrid(settings.grid)) editDraft({ grid: gridEntries(grid) });
  showWorkspace("place");
  startRun(scored);
  useScoredFile.setState({ runId: useRun.getState().run?.id, file, warnings: scored.warnings });
  await runEnded();
  return true;
}

/** Resolves once no circuit is being read. */
function circuitSettled(): Promise<void> {
  return new Promise((resolve) => {
    if (!useDesign.getState().opening) return resolve();
    const unsubscribe = useDesign.subscribe(({ opening }) => {
      if (opening) return;
      unsubscribe();
      resolve();
    });
  });
}

/** Scores each table that is a placement of the open circuit. One with only some of its cells fixes those. */
export async function openCellTables(files: readonly File[]): Promise<void> {
  await circuitSettled();
  const { open } = useDesign.getState();
  const arePlacements = await Promise.all(
    files.map(async (file) => (await roleOf(file)) === "placement" || ask((engine) => engine.isPlacement(file, true))),
  );
  const [table, second] = files.filter((_, index) => !arePlacements[index]);
  if (second) {
    const message = `${table.name} is a table of the same kind`;
    showRefusal({ code: "several-tables", file: second.name, message, hint: "Join them, or give only one." });
  }
  const fixed = table && !second ? await ask((engine) => engine.readFixed(table)) : null;
  if (useDesign.getState().open !== open) return;
  if (fixed && "error" in fixed) showRefusal(fixed.error);
  else if (fixed) {
    useDesign.setState({ refused: null });
    editDraft({ fixed });
  }
  const placements = second || (fixed && "error" in fixed) ? [] : files.filter((_, index) => arePlacements[index]);
  for (const file of placements) {
    if (!(await scoreFile(file))) break;
  }
  // A circuit that came with the tables has not been placed yet.
  if (
    open &&
    useDesign.getState().open === open &&
    (!useRun.getState().run || (Array.isArray(fixed) && placements.length === 0))
  )
    startRun();
}

/** Starts a goal from the placement on show, with the settings in the form. The goal's options apply if it is the form's. */
export function startGoal(methodId: string): void {
  const state = useRun.getState();
  const start = resultFrame(state)?.slots;
  if (!state.run || !start) return;
  const { grid } = state.run.settings;
  const isChosen = useSettings.getState().draft.methodId === methodId;
  editDraft({ grid: gridEntries(grid), methodId, ...(!isChosen && { method: {} }) });
  const { settings } = useSettings.getState();
  if (settings) startRun({ settings, start });
}
