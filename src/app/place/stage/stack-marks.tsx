import { create } from "zustand";
import { Diamond, Minus, Spline, Tally1 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { Frame, TimingView } from "../../../../workers/engine/protocol.ts";
import { isExternal } from "../../../engine/place/score/verdict.ts";
import { MOST_HELD_CELLS } from "../../scene/geometry/marks.ts";
import { HELD_COLOUR, NET_COLOURS, ROUTE_COLOUR } from "../../scene/paint/palette.ts";
import type { Highlight } from "../../scene/stack-view-props.ts";
import { useSelection } from "../inspect/selection.ts";
import { useTiming } from "../timing/timing.ts";
import { useTheme } from "../../state/theme.ts";
import { useView } from "../../state/view.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { highlightOf } from "./highlight.ts";
import { TIMING_TEXT } from "../timing/slack-scale.ts";
import { HeldMark } from "../../keep/held-mark.tsx";
import { useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { useRun } from "../../state/run.ts";

/** The cells that the run on screen keeps to a slot, a die or an edge. */
const useHeldCells = create<{ cells: readonly number[] }>(() => ({ cells: [] }));

async function fetchHeld(runId: number): Promise<void> {
  const cells = await ask((engine) => engine.heldCells(runId));
  if (cells && useRun.getState().run?.id === runId) useHeldCells.setState({ cells });
}

useRun.subscribe(({ run }, { run: before }) => {
  const another = run?.id !== before?.id;
  if (another && useHeldCells.getState().cells.length > 0) useHeldCells.setState({ cells: [] });
  // Only its first frame tells that the worker has the run.
  const firstFrame = run?.history.items.length && (another || !before?.history.items.length);
  if (firstFrame && (run.settings.pinPorts || run.settings.fixed.length > 0)) void fetchHeld(run.id);
});

function useDrawnTiming(): TimingView | null {
  const timing = useTiming();
  return useView((view) => view.timingUnfolded && view.showRoute) && timing?.hops.length ? timing : null;
}

/** The registers that retiming may not move. They are marked in the structure, and would only hide a map. */
function useHeldRegisters(): readonly number[] {
  const held = useDesign((state) => state.open?.summary.heldRegisters);
  const shown = useView((view) => view.layers !== "heat");
  return useMemo(() => (held && shown ? [...held.keys()] : []), [held, shown]);
}

/** All that is marked in the stack: the selection, the critical path or cycle, fixed cells and held registers. */
export function useHighlight(idea: Frame["idea"]): Highlight | null {
  const selected = useSelection((state) => state.selected);
  const route = useDrawnTiming()?.hops ?? idea?.critical;
  const held = useHeldCells((state) => state.cells);
  const heldRegisters = useHeldRegisters();
  return useMemo(() => {
    if (!selected && !route && held.length + heldRegisters.length === 0) return null;
    return { cells: [], nets: [], ...(selected && highlightOf(selected)), route, held, heldRegisters };
  }, [selected, route, held, heldRegisters]);
}

/** One line on what a frame shows. */
export function captionOf({ idea, stage, fraction, slots }: Frame): string {
  if (idea) return idea.caption;
  if (stage !== "Finished" || fraction < 1) return stage;
  const cells = formatCount(slots.length, "cell");
  const { run } = useRun.getState();
  if (run && isExternal(run.settings)) return `Your placement: ${cells}, scored as it was given.`;
  return `The result: ${cells}, each seated in its slot on the side that its nets pull to.`;
}

/** The legend of the nets. */
export function NetsKey(): ReactNode {
  const { wire, via } = NET_COLOURS[useTheme().theme];
  return (
    <ul className="nets-key" aria-label="Nets in the stack">
      <li title="Nets between two slots of a die. The more there are, the heavier the line.">
        <Minus size={14} color={`rgb(${wire.join(" ")})`} strokeWidth={3} aria-hidden /> Wires
      </li>
      <li title="Nets that pass from one die to the next. The more there are, the heavier the pillar.">
        <Tally1 size={14} color={`rgb(${via.join(" ")})`} strokeWidth={3} viewBox="-8 0 24 24" aria-hidden /> Vias
      </li>
    </ul>
  );
}

/** The legend of the marks that the inspector does not explain. */
export function MarksKey(): ReactNode {
  const timing = useDrawnTiming();
  const held = useHeldCells((state) => state.cells.length);
  const registers = useHeldRegisters().length;
  if (!timing && held + registers === 0) return null;
  return (
    <ul className="marks-key" aria-label="Marks in the stack">
      {timing && (
        <li>
          <Spline size={14} color={ROUTE_COLOUR} strokeWidth={3} aria-hidden />
          {TIMING_TEXT[timing.kind].route}
        </li>
      )}
      {held > 0 && (
        <li>
          <Diamond size={12} fill={HELD_COLOUR} aria-hidden />
          {formatCount(held, "fixed cell")}
          {held > MOST_HELD_CELLS && `, ${formatNumber(MOST_HELD_CELLS)} marked`}
        </li>
      )}
      {registers > 0 && (
        <li>
          <HeldMark />
          {formatCount(registers, "register")} that retiming may not move
          {registers > MOST_HELD_CELLS && `, ${formatNumber(MOST_HELD_CELLS)} marked`}
        </li>
      )}
    </ul>
  );
}
