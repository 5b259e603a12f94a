import { type ReactNode, useMemo, useRef } from "react";
import type { Description } from "../../../engine/inspect/describe.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import { resolvePlaceOptions } from "../../../engine/place/place.ts";
import { dieOfSlot, type Layout } from "../../scene/geometry/layout.ts";
import type { StackData } from "../../scene/paint/stack-data.ts";
import type { Pick as Picked } from "../../scene/stack-view-props.ts";
import { StackView } from "../../scene/stack-view.tsx";
import { Notices } from "../../shell/notices.tsx";
import { ask } from "../../state/engine.ts";
import { useRun } from "../../state/run.ts";
import { useView } from "../../state/view.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { InspectButton } from "../inspect/inspector.tsx";
import { hover, select, subjectOf, useSelection } from "../inspect/selection.ts";
import { useArranged } from "./arrangement.ts";
import { ColourControls } from "./colour-controls.tsx";
import { EditBar, EditButton } from "./edit-controls.tsx";
import { grabCell, useHandEdit } from "./hand-edit.ts";
import { highlightOf } from "./highlight.ts";
import { HoverTip } from "./hover-tip.tsx";
import { captionOf, MarksKey, useHighlight } from "./stack-marks.tsx";
import { useRunPackage, useStageData } from "./stage-data.ts";
import { LayerChoice, ViewControls } from "./view-controls.tsx";
import { ViewExportMenu } from "./view-export-menu.tsx";
import "./stage.css";

const DEFAULT_GRID = resolvePlaceOptions().grid;
const onSelect = (pick: Picked | null): void => select(pick && subjectOf(pick), true);
const onWebGlChange = (webGl: boolean): void => useView.setState({ webGl });
const namesOf = async (cells: number[]): Promise<string[] | null> =>
  (await ask((engine) => engine.cellReferences(cells)))?.map(({ name }) => name) ?? null;

/** The cells that have to be in view for a subject to be seen. */
function cellsOf(subject: Description): number[] {
  if (subject.type === "slot") return subject.cells.first.map(({ id }) => id);
  return highlightOf(subject).cells.map(({ cell }) => cell);
}

// A subject on a hidden die cannot be brought into view until the die is shown.
useSelection.subscribe(({ sought }, before) => {
  const { arranged } = useArranged.getState();
  const { hiddenDies } = useView.getState();
  if (!sought || sought === before.sought || !arranged) return;
  const needed = cellsOf(sought).map((cell) => dieOfSlot(arranged.grid, arranged.cells.slots[cell]));
  if (!needed.some((z) => hiddenDies.has(z))) return;
  useView.setState({ hiddenDies: new Set([...hiddenDies].filter((z) => !needed.includes(z))) });
});

interface StackProps {
  readonly grid: Grid;
  readonly data: StackData;
  readonly onLayout: (layout: Layout) => void;
}

function Stack({ grid, data, onLayout }: StackProps): ReactNode {
  const { layers, mode, explode, hiddenDies, showCells, showNets, homeCount } = useView();
  const { arranged, failure } = useArranged();
  const structural = layers !== "heat";
  const idea = structural ? arranged?.frame.idea : undefined;
  const highlight = useHighlight(idea);
  const sought = useSelection((selection) => selection.sought);
  const focus = useMemo(() => (sought ? cellsOf(sought) : undefined), [sought]);
  const editing = useHandEdit((edit) => edit.tool !== null);
  const atResult = useRun((state) => state.cursor === null);
  const packageOutline = useRunPackage();
  if (failure) throw failure;
  return (
    <StackView
      {...{ ...data, ...arranged?.cells, grid, idea, highlight, focus, mode, explode, hiddenDies, homeCount }}
      {...{ packageOutline, namesOf, onSelect, onWebGlChange }}
      slots={arranged?.cells.slots ?? null}
      nets={structural && showNets ? arranged?.nets : undefined}
      showCells={structural || showCells}
      onGrab={editing && atResult ? grabCell : undefined}
      onHover={hover}
      onLayout={onLayout}
    />
  );
}

function Caption(): ReactNode {
  const caption = useArranged(({ arranged }) => (arranged ? captionOf(arranged.frame) : ""));
  return (
    <p className="stage-caption" title={caption}>
      {caption}
    </p>
  );
}

/** The stack, with the controls for looking at it. */
export function Stage(): ReactNode {
  const grid = useRun((state) => state.run?.settings.grid ?? DEFAULT_GRID);
  const [data, scale] = useStageData();
  const layout = useRef<Layout>(null);
  const editing = useHandEdit((edit) => edit.tool !== null);
  return (
    <section className="stage" aria-label="Stack">
      <ViewControls dies={grid.z} lead={<LayerChoice />}>
        <EditButton />
        <ViewExportMenu layout={layout} data={data} />
      </ViewControls>
      <div className="stack">
        <ErrorBoundary name="stack">
          <Stack grid={grid} data={data} onLayout={(drawn) => (layout.current = drawn)} />
        </ErrorBoundary>
        <MarksKey />
        <InspectButton />
        <HoverTip grid={grid} />
        <Notices />
      </div>
      {editing ? <EditBar /> : <Caption />}
      <ColourControls domain={data.field?.domain} scale={scale} dies={grid.z} />
    </section>
  );
}
