import { type ReactNode, useCallback, useMemo } from "react";
import type { RowsCase, RowsSnapshot } from "../../../engine/rows/case.ts";
import { DieToggles, ViewControls } from "../../place/stage/view-controls.tsx";
import { CanvasLayer } from "../../scene/canvas-layer.tsx";
import type { Layout } from "../../scene/geometry/layout.ts";
import { StackView } from "../../scene/stack-view.tsx";
import { useTheme } from "../../state/theme.ts";
import { useView } from "../../state/view.ts";
import { gridOf, planesOf } from "./geometry.ts";
import { paintRows } from "./paint-rows.ts";

/** The temperatures of a placement on rows. */
export interface RowsHeat {
  /** Views of one subject share a colour scale. See `HeatOnShow`. */
  readonly subject: string;
  readonly ambientK: number;
  /** The bins that cover the dies. */
  readonly grid: { readonly x: number; readonly y: number; readonly z: number };
  /** By bin: x runs fastest, then y, then the die. */
  readonly kelvin: Float64Array;
}

/** What the stage shows. */
export interface RowsStageProps {
  readonly rowsCase: RowsCase;
  /** Null draws empty rows. Cells glide to their new places when this changes. */
  readonly snapshot: RowsSnapshot | null;
  /** One line under the stack, on what is happening. */
  readonly caption?: string;
  /** The run so far, from which an animation can be exported. */
  readonly snapshots?: readonly RowsSnapshot[];
  readonly heat?: RowsHeat | null;
  /** The cells, and the nets of the terminals, that break a rule. */
  readonly broken?: { readonly cells: readonly number[]; readonly nets: readonly number[] } | null;
  /** On a phone, the id of the sheet that holds the inspector. */
  readonly inspectorSheet?: string;
  /** Laid over the stack, such as notices. */
  readonly children?: ReactNode;
}

const onWebGlChange = (webGl: boolean): void => useView.setState({ webGl });
const ignore = (): void => undefined;

function Rows({ layout, rowsCase, snapshot }: RowsStageProps & { readonly layout: Layout }): ReactNode {
  const { theme } = useTheme();
  const paint = useCallback(
    (context: CanvasRenderingContext2D) =>
      paintRows(context, planesOf(layout, rowsCase), snapshot, {
        theme,
        cells: "die",
        showTerminals: true,
        dimmed: false,
      }),
    [layout, rowsCase, snapshot, theme],
  );
  return <CanvasLayer size={layout} paint={paint} />;
}

/** The stack with its rows, cells and terminals, and the controls for looking at it. */
export function RowsStage(props: RowsStageProps): ReactNode {
  const { mode, explode, hiddenDies, homeCount } = useView();
  const { theme } = useTheme();
  const grid = useMemo(() => gridOf(props.rowsCase), [props.rowsCase]);
  return (
    <section className="stage" aria-label="Stack on rows">
      <ViewControls />
      <div className="stack">
        <StackView
          {...{ grid, theme, mode, explode, hiddenDies, homeCount, onWebGlChange }}
          {...{ slots: null, field: null, cellColours: null, highlight: null, showCells: false }}
          contents={{ label: "cells on rows", pickAt: () => null }}
          overlay={(layout) => <Rows {...props} layout={layout} />}
          onHover={ignore}
          onSelect={ignore}
        />
        {props.children}
      </div>
      <p className="stage-caption">{props.caption}</p>
      <div className="stage-bar">
        <DieToggles dies={grid.z} />
      </div>
    </section>
  );
}
