import { type ReactNode, useCallback, useMemo, useState } from "react";
import { LARGEST_GRID, slotPosition } from "../../../engine/place/grid.ts";
import type { StackColouring, StackRow } from "../../../engine/runs/stacks/stack-picture.ts";
import type { StackDescription } from "../../../engine/thermal/description.ts";
import type { PackageOutline } from "../../scene/geometry/stack-shape.ts";
import type { Pick as Picked } from "../../scene/stack-view-props.ts";
import { StackView } from "../../scene/stack-view.tsx";
import { useTheme } from "../../state/theme.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { formatSignificant } from "../../ui/format.ts";
import { useFloorplan } from "./floorplan.tsx";
import { cellAlong } from "./probes.ts";
import { CanvasLayer } from "../../scene/canvas-layer.tsx";
import { type Layout, outline } from "../../scene/geometry/layout.ts";
import { tracePolygon } from "../../scene/paint/paint-marks.ts";

const NO_DIES: ReadonlySet<number> = new Set();
const ignore = (): void => {};

function outlineOf({ package: parts, dieWidthMm, dieHeightMm }: StackDescription): PackageOutline | undefined {
  if (!parts) return undefined;
  const [spreaderSide, sinkSide] = [parts.spreader.sideM * 1e3, parts.sink.sideM * 1e3];
  return { dieSide: Math.max(dieWidthMm, dieHeightMm), spreaderSide, sinkSide };
}

/** The true sizes, which the drawing does not keep. */
function sizes(description: StackDescription): string {
  const sides = outlineOf(description);
  const die = `Die ${formatSignificant(description.dieWidthMm)} × ${formatSignificant(description.dieHeightMm)} mm`;
  const plates =
    sides && `, spreader ${formatSignificant(sides.spreaderSide)} mm, sink ${formatSignificant(sides.sinkSide)} mm`;
  return `${die}${plates ?? ""}. Not to scale.`;
}

/** The outlines of each die's blocks. A nearer die hides those behind it. */
function Floorplans({
  layout,
  row: { stack, layers },
}: {
  readonly layout: Layout;
  readonly row: StackRow;
}): ReactNode {
  const { description } = stack;
  const paint = useCallback(
    (context: CanvasRenderingContext2D) => {
      const { x, y } = layout.grid;
      context.strokeStyle = "rgb(255 255 255 / 0.6)";
      for (const die of layout.dies) {
        context.globalCompositeOperation = "destination-out";
        tracePolygon(context, outline(die, 0, 0, x, y));
        context.fill();
        context.globalCompositeOperation = "source-over";
        for (const { left, bottom, width, height } of description.layers[layers[die.z]].blocks ?? []) {
          tracePolygon(context, outline(die, left * x, bottom * y, width * x, height * y));
          context.stroke();
        }
      }
    },
    [layout, description, layers],
  );
  return <CanvasLayer size={layout} paint={paint} />;
}

interface SolidStackProps {
  /** Its layers are dies. */
  readonly row: StackRow;
  readonly colouring: StackColouring;
  /** In pixels. */
  readonly size: { readonly width: number; readonly height: number };
}

/** A stack's dies in 3D, on their package. Pointing at a die reads its temperature. */
export function SolidStack({ row, colouring, size }: SolidStackProps): ReactNode {
  const { stack, map, layers } = row;
  const { description } = stack;
  const { theme } = useTheme();
  const planned = useFloorplan(({ drawn }) => drawn) && description.floorplan;
  const [pointed, setPointed] = useState<Picked | null>(null);
  // The scene's slots are square, so there are as many as give the die its shape. The map keeps its own cells.
  const longest = Math.max(description.dieWidthMm, description.dieHeightMm);
  const slots = (mm: number): number => Math.max(4, Math.round((LARGEST_GRID.x * mm) / longest));
  const grid = { x: slots(description.dieWidthMm), y: slots(description.dieHeightMm), z: layers.length };
  const field = useMemo(
    () => ({ ...map, domain: colouring.scale, ramp: colouring.ramp, smooth: false }),
    [map, colouring],
  );
  const dieNames = useMemo(() => layers.map((layer) => description.layers[layer].name), [layers, description]);
  const reading = ({ slot }: Picked): string => {
    const [column, line, z] = slotPosition(grid, slot);
    const [x, y] = [cellAlong((column + 0.5) / grid.x, map.grid.x), cellAlong((line + 0.5) / grid.y, map.grid.y)];
    const value = map.values[(z * map.grid.y + y) * map.grid.x + x];
    return `${description.layers[layers[z]].name} (${x}, ${y}): ${colouring.format(value, 2)} ${colouring.unit}`;
  };
  return (
    <figure className="thermal-solid" style={size}>
      <ErrorBoundary name="stack">
        <StackView
          {...{ grid, field, theme, dieNames }}
          packageOutline={outlineOf(description)}
          slots={null}
          cellColours={null}
          showCells={false}
          mode="orbit"
          explode={0.8}
          hiddenDies={NO_DIES}
          highlight={null}
          homeCount={0}
          overlay={(layout) => planned && <Floorplans layout={layout} row={row} />}
          onHover={setPointed}
          onSelect={ignore}
          onWebGlChange={ignore}
        />
      </ErrorBoundary>
      <figcaption className="note">
        {pointed && pointed.slot < grid.x * grid.y * grid.z ? reading(pointed) : sizes(description)}
      </figcaption>
    </figure>
  );
}
