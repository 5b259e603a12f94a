import { type MouseEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { StackDescription } from "../../../engine/thermal/description.ts";
import type { LayerReading } from "../../../engine/thermal/readings.ts";
import { fieldImage } from "../../scene/paint/field-image.ts";
import type { SlotField } from "../../scene/stack-view-props.ts";
import { formatNumber } from "../../ui/format.ts";
import { addProbe, locate, type PlacedProbe, type Spot } from "./probes.ts";

interface LayerMapProps {
  readonly description: StackDescription;
  readonly layer: number;
  /** One value a node of the whole stack. */
  readonly field: SlotField;
  readonly reading: LayerReading;
  readonly probes: readonly PlacedProbe[];
  /** In pixels. */
  readonly size: { readonly width: number; readonly height: number };
}

/** One layer's temperatures from above, with y upward. A click adds a probe; from the keyboard, at the hottest cell. */
export function LayerMap({ description, layer, field, reading, probes, size }: LayerMapProps): ReactNode {
  const { cellsX: nx, cellsY: ny } = description;
  const layerName = description.layers[layer].name;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hover, setHover] = useState<Spot | null>(null);
  useEffect(() => {
    const { bytes } = fieldImage({ x: nx, y: ny, z: 1 }, field, layer, "light");
    canvas.current?.getContext("2d")?.putImageData(new ImageData(bytes, nx, ny), 0, 0);
  }, [field, layer, nx, ny]);

  const spotOf = (x: number, y: number): Spot => ({ layerName, across: (x + 0.5) / nx, up: (y + 0.5) / ny });
  const hottest = spotOf(reading.hottestCell % nx, Math.floor(reading.hottestCell / nx));
  const under = ({ currentTarget, clientX, clientY }: MouseEvent): Spot => {
    const { left, bottom, width, height } = currentTarget.getBoundingClientRect();
    return { layerName, across: (clientX - left) / width, up: (bottom - clientY) / height };
  };
  const position = ({ across, up }: Spot): object => ({ left: `${100 * across}%`, top: `${100 * (1 - up)}%` });
  const pointed = hover && locate(description, hover);
  return (
    <figure className="thermal-map" aria-label={layerName} style={{ width: size.width }}>
      <figcaption>
        <b title={layerName}>{layerName}</b>
        <span className="muted">
          {pointed
            ? `${pointed.x}, ${pointed.y}: ${formatNumber(field.values[pointed.node], 2)} K`
            : `${formatNumber(reading.coolest, 1)}–${formatNumber(reading.hottest, 1)} K`}
        </span>
      </figcaption>
      <button
        type="button"
        aria-label={`Add a probe to ${layerName}`}
        style={{ height: size.height }}
        onClick={(event) => addProbe(event.detail === 0 ? hottest : under(event))}
        onPointerMove={(event) => setHover(under(event))}
        onPointerLeave={() => setHover(null)}
      >
        <canvas ref={canvas} width={nx} height={ny} />
        {probes
          .filter((probe) => probe.layer === layer)
          .map(({ number, colour, x, y }) => (
            <span key={number} className="probe-mark" style={{ ...position(spotOf(x, y)), background: colour }}>
              {number}
            </span>
          ))}
      </button>
    </figure>
  );
}
