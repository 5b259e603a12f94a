import { type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { isotherms } from "../../../engine/runs/isotherms.ts";
import type { StackColouring, StackRow } from "../../../engine/runs/stacks/stack-picture.ts";
import { layerReadings } from "../../../engine/thermal/readings.ts";
import { fieldImage, slotInk } from "../../scene/paint/field-image.ts";
import { blockAt, Floorplan } from "./floorplan.tsx";
import { addProbe, cellAlong, type PlacedProbe, type Spot } from "./probes.ts";

interface LayerMapProps {
  readonly row: StackRow;
  /** Which of the row's maps. */
  readonly z: number;
  readonly colouring: StackColouring;
  readonly probes: readonly PlacedProbe[];
  /** In pixels. */
  readonly size: { readonly width: number; readonly height: number };
}

/** In pixels. */
const ROOM_FOR_A_RANGE = 150;

function Isotherms({ row: { map }, z, colouring }: Pick<LayerMapProps, "row" | "z" | "colouring">): ReactNode {
  const { levels, scale, ramp } = colouring;
  const found = useMemo(() => isotherms(map, z, levels), [map, z, levels]);
  const ink = (level: number): string =>
    slotInk({ values: Float64Array.of(level), domain: scale, ramp, smooth: false }, 0, "light").join(" ");
  return (
    <svg viewBox={`0 0 ${map.grid.x} ${map.grid.y}`} preserveAspectRatio="none" aria-hidden>
      {found.map(({ level, lines }) => (
        <path
          key={level}
          data-level={level}
          stroke={`rgb(${ink(level)} / 0.5)`}
          d={lines.map((line) => `M${line.map(([x, y]) => `${x.toFixed(2)} ${y.toFixed(2)}`).join("L")}`).join("")}
        />
      ))}
    </svg>
  );
}

/** One layer from above, with y upward. A click adds a probe; from the keyboard, at the hottest cell. */
export function LayerMap({ row, z, colouring, probes, size }: LayerMapProps): ReactNode {
  const { grid, values } = row.map;
  const { description, peak } = row.stack;
  const { scale, ramp, format, unit } = colouring;
  const layer = row.layers[z];
  const layerName = description.layers[layer].name;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hover, setHover] = useState<Spot | null>(null);
  useEffect(() => {
    const { bytes } = fieldImage(grid, { values, domain: scale, ramp, smooth: false }, z, "light");
    canvas.current?.getContext("2d")?.putImageData(new ImageData(bytes, grid.x, grid.y), 0, 0);
  }, [grid, values, scale, ramp, z]);

  const own = values.subarray(z * grid.x * grid.y, (z + 1) * grid.x * grid.y);
  const [{ coolest, hottest, hottestCell }] = layerReadings({ nx: grid.x, ny: grid.y }, own);
  const hottestSpot = {
    layerName,
    across: ((hottestCell % grid.x) + 0.5) / grid.x,
    up: (Math.floor(hottestCell / grid.x) + 0.5) / grid.y,
  };
  const under = ({ currentTarget, clientX, clientY }: MouseEvent): Spot => {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    return { layerName, across: (clientX - left) / width, up: (bottom - clientY) / height };
  };
  // Marks are on the stack's own cells. A difference may be on a finer grid.
  const position = ({ x, y }: { x: number; y: number }): object => ({
    left: `${(100 * (x + 0.5)) / description.cellsX}%`,
    top: `${100 - (100 * (y + 0.5)) / description.cellsY}%`,
  });
  const reading = ({ across, up }: Spot): string => {
    const [x, y] = [cellAlong(across, grid.x), cellAlong(up, grid.y)];
    const place = blockAt(description.layers[layer], across, up)?.name ?? `${x}, ${y}`;
    return `${place}: ${format(own[y * grid.x + x], 2)} ${unit}`;
  };
  // On a narrow map the whole range would crowd out the layer's name.
  const narrow = size.width < ROOM_FOR_A_RANGE;
  const largest = colouring.difference && -coolest > hottest ? coolest : hottest;
  const ends = new Set([format(coolest, 1), format(hottest, 1)]);
  const range = `${[...ends].join(" to ")} ${unit}`;
  return (
    <figure className="thermal-map" data-narrow={narrow} aria-label={layerName} style={{ width: size.width }}>
      <figcaption>
        <b title={layerName}>{layerName}</b>
        <span className="muted">{hover ? reading(hover) : narrow ? `to ${format(largest, 1)} ${unit}` : range}</span>
      </figcaption>
      <button
        type="button"
        aria-label={`Add a probe to ${layerName}`}
        style={{ height: size.height }}
        onClick={(event) => addProbe(event.detail === 0 ? hottestSpot : under(event))}
        onPointerMove={(event) => setHover(under(event))}
        onPointerLeave={() => setHover(null)}
      >
        <canvas ref={canvas} width={grid.x} height={grid.y} />
        <Isotherms {...{ row, z, colouring }} />
        <Floorplan layer={description.layers[layer]} size={size} />
        {!colouring.difference && peak.layer === layer && <span className="peak-mark" style={position(peak)} />}
        {probes
          .filter((probe) => probe.layer === layer)
          .map((probe) => (
            <span key={probe.number} className="probe-mark" style={{ ...position(probe), background: probe.colour }}>
              {probe.number}
            </span>
          ))}
      </button>
    </figure>
  );
}
