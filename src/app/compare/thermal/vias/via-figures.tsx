import { extent, line, scaleLinear } from "d3";
import { type ReactNode, useEffect, useRef } from "react";
import type { PlacedVias } from "../../../../../workers/thermal/service.ts";
import type { StackDescription } from "../../../../engine/thermal/description.ts";
import type { DummyViaBond, DummyViaPoint } from "../../../../engine/thermal/vias/dummy-vias.ts";
import { significant } from "../../../../engine/wording.ts";
import { ColourLegend } from "../../../charts/colour-legend.tsx";
import { DASHES, LineKey } from "../../../charts/line-key.tsx";
import { RAMPS } from "../../../charts/ramps.ts";
import { fieldImage } from "../../../scene/paint/field-image.ts";
import { useTemperatureFormat } from "../../../state/temperature-unit.ts";

const [WIDTH, HEIGHT, LEFT] = [264, 156, 34];
const SERIES = [
  { key: "evenPeakK", label: "Spread evenly", colour: "var(--series-2)", dashes: DASHES[1] },
  { key: "peakK", label: "Placed", colour: "var(--series-1)", dashes: DASHES[0] },
] as const;

/** The peak temperature against the vias' area, placed and spread evenly. */
export function ViaCurve({ curve }: { readonly curve: readonly DummyViaPoint[] }): ReactNode {
  const { unit, value, text } = useTemperatureFormat();
  const last = curve[curve.length - 1];
  const [low = 0, high = 0] = extent(curve.flatMap(({ peakK, evenPeakK }) => [value(peakK), value(evenPeakK)]));
  const x = scaleLinear([0, last.areaPercent * (1 + 1e-6)], [LEFT, WIDTH - 12]);
  const y = scaleLinear([low, high], [HEIGHT - 32, 20]).nice(4);
  return (
    <>
      <svg className="line-chart" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Peak against via area">
        <text y={10}>Peak ({unit})</text>
        {y.ticks(4).map((tick) => (
          <g key={tick} transform={`translate(0 ${y(tick)})`}>
            <line x1={LEFT} x2={WIDTH - 12} />
            <text x={LEFT - 5} dy="0.32em" textAnchor="end">
              {y.tickFormat(4)(tick)}
            </text>
          </g>
        ))}
        {x.ticks(4).map((tick) => (
          <text key={tick} x={x(tick)} y={HEIGHT - 18} textAnchor="middle">
            {x.tickFormat(4)(tick)}
          </text>
        ))}
        <text x={(LEFT + WIDTH) / 2} y={HEIGHT - 3} textAnchor="middle">
          Area of the bonds (%)
        </text>
        {SERIES.map(({ key, colour, dashes }) => (
          <path
            key={key}
            d={line()(curve.map((point) => [x(point.areaPercent), y(value(point[key]))])) ?? ""}
            fill="none"
            stroke={colour}
            strokeWidth={2}
            strokeDasharray={dashes}
          />
        ))}
      </svg>
      <ul aria-label="Peaks with dummy vias">
        <li>
          No dummy vias <b>{text(curve[0].peakK)}</b>
        </li>
        {SERIES.map(({ key, label, colour, dashes }) => (
          <li key={key}>
            <LineKey colour={colour} dashes={dashes} /> {label} <b>{text(last[key])}</b>
          </li>
        ))}
      </ul>
    </>
  );
}

interface BondMapProps {
  readonly bond: DummyViaBond;
  readonly description: StackDescription;
  /** The density at the top of the scale. */
  readonly densest: number;
}

function BondMap({ bond, description, densest }: BondMapProps): ReactNode {
  const { cellsX: x, cellsY: y, dieWidthMm, dieHeightMm } = description;
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const field = { values: bond.density, domain: [0, densest] as const, ramp: RAMPS.viridis, smooth: false };
    const { bytes } = fieldImage({ x, y, z: 1 }, field, 0, "light");
    canvas.current?.getContext("2d")?.putImageData(new ImageData(bytes, x, y), 0, 0);
  }, [bond, x, y, densest]);
  const aspectRatio = Math.max(1 / 4, Math.min(4, dieWidthMm / dieHeightMm));
  return (
    <figure className="thermal-map" aria-label={`Dummy vias in ${bond.name}`}>
      <figcaption>
        <b title={bond.name}>{bond.name}</b>
        <span className="muted" title="The part of this bond that dummy vias fill.">
          {bond.areaPercent.toFixed(2)}%
        </span>
      </figcaption>
      <canvas ref={canvas} width={x} height={y} style={{ aspectRatio }} />
    </figure>
  );
}

/** Where the vias go: each bond from above, on one scale. */
export function ViaMaps({ vias: { bonds, description } }: { readonly vias: PlacedVias }): ReactNode {
  const densest = Math.max(...bonds.map(({ density }) => density.reduce((a, b) => Math.max(a, b))));
  return (
    <>
      <div className="via-maps">
        {bonds.map((bond) => (
          <BondMap key={bond.layers[0]} {...{ bond, description, densest }} />
        ))}
      </div>
      <ColourLegend
        label="Via density"
        unit="% of a cell"
        ramp={RAMPS.viridis}
        ends={["0", String(significant(100 * densest, 3))]}
      />
    </>
  );
}
