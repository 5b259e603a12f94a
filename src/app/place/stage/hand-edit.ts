import { create } from "zustand";
import type { Frame } from "../../../../workers/engine/protocol.ts";
import { shiftCells } from "../../../engine/inspect/shift.ts";
import type { FixedCell } from "../../../engine/place/constraints.ts";
import { slotPosition } from "../../../engine/place/grid.ts";
import { placementMethod, resolvePlaceOptions } from "../../../engine/place/place.ts";
import type { CellDrag } from "../../scene/stack-view-props.ts";
import { useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { placePlayer, resultFrame, runEnded, startRun, useRun } from "../../state/run.ts";
import { editDraft } from "../../state/settings.ts";
import { latestOnly } from "../../worker-clients/latest-only.ts";
import { findFixed } from "../setup/fixed.ts";
import { isRepeatable } from "../../../engine/place/score/verdict.ts";

/** One drag: the cell that was held, and every cell's slot afterwards. */
interface Move {
  readonly cell: number;
  readonly slots: Uint16Array;
}

interface HandEdit {
  /** What a drag picks up; null while dragging turns the view instead. */
  readonly tool: "cell" | "cluster" | null;
  /** Made on the finished placement, oldest first. The run itself is left as it was. */
  readonly moves: readonly Move[];
  /** Whether refining keeps the dragged cells where they were dropped. */
  readonly hold: boolean;
}

/** The state of editing a placement by hand. */
export const useHandEdit = create<HandEdit>(() => ({ tool: null, moves: [], hold: true }));

/** Shows the placement after the latest move, with its metrics, in place of the run's result. */
const showMoves = latestOnly(async () => {
  const { run } = useRun.getState();
  const { tool, moves } = useHandEdit.getState();
  const slots = tool && moves.at(-1)?.slots;
  const result = resultFrame(useRun.getState());
  const figures = run && slots && (await ask((engine) => engine.evaluate(run.id, slots)));
  if (useRun.getState().run?.id !== run?.id) return;
  const edited: Frame | null =
    result && slots && figures
      ? { ...result, ...figures, slots, stage: "Moved by hand", idea: undefined, methodFigures: undefined }
      : null;
  useRun.setState({ edited });
});

function setMoves(moves: readonly Move[]): void {
  useHandEdit.setState({ moves });
  showMoves();
}

/** Goes to the last frame, and lets the user move its cells. */
export function startEditing(): void {
  placePlayer.seek(Infinity);
  useHandEdit.setState({ tool: "cell" });
  showMoves();
}

/** Goes back to the run's own result. The moves are kept, and return with the tool. */
export function stopEditing(): void {
  useHandEdit.setState({ tool: null });
  showMoves();
}

/** Notes the moves, which a new run forgets. The function returned gives them to the run that has started since. */
export function carryMoves(): () => Promise<void> {
  const { tool, moves } = useHandEdit.getState();
  return async () => {
    if (moves.length === 0) return;
    const id = useRun.getState().run?.id;
    useHandEdit.setState({ moves });
    await runEnded();
    const { run } = useRun.getState();
    if (!tool || run?.id !== id || run?.status !== "finished") return;
    startEditing();
    useHandEdit.setState({ tool });
  };
}

/** Takes back the latest move. */
export const undoMove = (): void => setMoves(useHandEdit.getState().moves.slice(0, -1));

/** Picks up a cell, or its whole cluster. The placement follows the pointer slot by slot. */
export function grabCell(cell: number): CellDrag {
  const { tool, moves } = useHandEdit.getState();
  const state = useRun.getState();
  const grid = state.run?.settings.grid;
  const before = moves.at(-1)?.slots ?? resultFrame(state)?.slots;
  const groupOf = useDesign.getState().open?.summary.structure.groupOf;
  const carried = (other: number): boolean =>
    other === cell || (tool === "cluster" && groupOf?.[other] === groupOf?.[cell]);
  let last = before?.[cell];
  return (slot) => {
    if (!grid || !before || slot === last) return;
    last = slot;
    const slots = shiftCells({ grid, slots: before }, carried, before[cell], slot);
    setMoves(slot === before[cell] ? moves : [...moves, { cell, slots }]);
  };
}

/** Starts a run from the edited placement. Held cells join the fixed cells, where they can be freed again. */
export async function refineFromHere(): Promise<void> {
  const { moves, hold } = useHandEdit.getState();
  const { run } = useRun.getState();
  const summary = useDesign.getState().open?.summary;
  const start = moves.at(-1)?.slots;
  if (!run || !start || !summary) return;
  const dragged = hold ? [...new Set(moves.map(({ cell }) => cell))] : [];
  const references = (await ask((engine) => engine.cellReferences(dragged))) ?? [];
  const held = references.map(({ id, name, kind }) => {
    const [x, y, z] = slotPosition(run.settings.grid, start[id]);
    return { name, kind, x, y, z } as FixedCell;
  });
  const replaced = references.map((cell) => findFixed(run.settings.fixed, cell, summary));
  const fixed = [...held, ...run.settings.fixed.filter((entry) => !replaced.includes(entry))];
  editDraft({ fixed });
  // The papers' methods cannot start from a placement, so the shortest-wires goal takes over from them.
  const refines = isRepeatable(run.settings) && "refine" in placementMethod(run.settings.method);
  const { method, methodOptions } = refines ? run.settings : resolvePlaceOptions();
  startRun({
    settings: { ...run.settings, method, methodOptions, fixed, scored: undefined, custom: undefined },
    start,
  });
}

useRun.subscribe(({ run }, before) => {
  if (run?.id === before.run?.id) return;
  useHandEdit.setState({ tool: null, moves: [] });
  useRun.setState({ edited: null });
});
