import { range } from "d3";
import { type ReactNode, useMemo } from "react";
import { hottestSlot, sharedScale } from "../../../engine/runs/compare.ts";
import { slotName } from "../../place/stage/slot-fields.ts";
import { StackView } from "../../scene/stack-view.tsx";
import type { SteerableCamera } from "../../scene/geometry/camera.ts";
import type { Layout } from "../../scene/geometry/layout.ts";
import { useTheme } from "../../state/theme.ts";
import { RunTag } from "../run-tag.tsx";
import { pointAt, type Spot, spotOf, useCursorSlot, useDisplay } from "./display.ts";
import { MapOverlay } from "./map-overlay.tsx";
import type { Colouring, Pane } from "./picture.ts";

interface PaneProps {
  readonly pane: Pane;
  readonly colouring: Colouring;
}

/** What all the stacks on show share. */
export interface Linkage {
  readonly colouring: Colouring;
  readonly camera: SteerableCamera;
  readonly cut: Spot;
  readonly onlyDie: number | null;
}

const EXPLODE = 0.8;
const onWebGlChange = (webGl: boolean): void => useDisplay.setState({ webGl });

function summary({ pane: { map, peakChange }, colouring: { format, unit } }: PaneProps): ReactNode {
  const [low, high] = sharedScale([map]);
  if (peakChange === undefined)
    return (
      <>
        Peak <b>{`${format(high)} ${unit}`}</b> at {slotName(map.grid, hottestSlot(map))}
      </>
    );
  // A change of 0 has no sign, and would read as the peak itself.
  const change = format(peakChange) === format(0) ? "unchanged" : `${format(peakChange)} ${unit}`;
  return (
    <>
      Peak <b>{change}</b>. Single places change by {format(low)} to {format(high)} {unit}
    </>
  );
}

/** The run's name, and its value under the cursor or else its extremes. */
export function PaneHeading({ pane, colouring, side }: PaneProps & { readonly side?: string }): ReactNode {
  const { grid, values } = pane.map;
  const slot = useCursorSlot(grid);
  const extremes = useMemo(() => summary({ pane, colouring }), [pane, colouring]);
  return (
    <header className="pane-heading">
      <RunTag index={pane.index} text={pane.title} />
      <h3 title={pane.name}>
        {side && <span className="muted">{side}: </span>}
        {pane.name}
      </h3>
      <p aria-label={`Reading of ${pane.title}`} role="group">
        {slot === undefined ? (
          extremes
        ) : (
          <>
            <b>{`${colouring.format(values[slot])} ${colouring.unit}`}</b> at {slotName(grid, slot)}
          </>
        )}
      </p>
    </header>
  );
}

interface PaneStackProps {
  readonly pane: Pane;
  readonly linkage: Linkage;
  readonly onLayout?: (layout: Layout) => void;
}

export function PaneStack({ pane, linkage, onLayout }: PaneStackProps): ReactNode {
  const { colouring, camera, cut, onlyDie } = linkage;
  const { mode, showCells, homeCount } = useDisplay();
  const { theme } = useTheme();
  const { map, slots } = pane;
  const { grid } = map;
  const field = useMemo(
    () => ({
      values: map.values,
      domain: colouring.scale,
      ramp: colouring.ramp,
      smooth: colouring.quantity === "temperature",
    }),
    [map, colouring],
  );
  const hiddenDies = useMemo(() => new Set(range(grid.z).filter((z) => z !== (onlyDie ?? z))), [grid, onlyDie]);
  if (hiddenDies.size === grid.z) return <p className="no-die muted">This stack has no die {onlyDie}.</p>;
  return (
    <StackView
      {...{ grid, slots, field, mode, hiddenDies, showCells, theme, homeCount, onWebGlChange, onLayout }}
      packageOutline={pane.packageOutline}
      explode={EXPLODE}
      cellColours={null}
      highlight={null}
      sharedCamera={camera}
      overlay={(layout) => <MapOverlay {...{ layout, map, colouring, cut }} />}
      onHover={(pick) => pointAt(grid, pick?.slot)}
      onSelect={(pick) => useDisplay.setState({ cut: pick && spotOf(grid, pick.slot) })}
    />
  );
}
