import { X } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { layerReadings } from "../../../engine/thermal/readings.ts";
import { ColourLegend } from "../../charts/colour-legend.tsx";
import { RAMPS } from "../../charts/ramps.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Segmented } from "../../ui/segmented.tsx";
import { type Size, useSize } from "../../ui/use-size.ts";
import { LayerMap } from "./layer-map.tsx";
import { removeProbe, usePlacedProbes } from "./probes.ts";
import type { Solution } from "./study.ts";
import { TransientPanel } from "./transient-panel.tsx";
import { percentBefore, setTransient, shownFrame, useTransient } from "./transient.ts";

const MODES = [
  { value: "steady", label: "Steady" },
  { value: "power-on", label: "Power-on" },
  { value: "step", label: "Power step" },
] as const;
const GAP = 14;
const CAPTION_HEIGHT = 22;
const NARROWEST_MAP = 132;

/** The largest map of which `count` fit the space. Very long dies are squeezed so that they stay legible. */
function mapSize(space: Size, count: number, aspect: number): Size & { columns: number } {
  const ratio = Math.max(1 / 4, Math.min(4, aspect));
  const widths = Array.from({ length: count }, (_, index) => {
    const [columns, rows] = [index + 1, Math.ceil(count / (index + 1))];
    return Math.min((space.width + GAP) / columns - GAP, ((space.height + GAP) / rows - GAP - CAPTION_HEIGHT) * ratio);
  });
  const width = Math.max(NARROWEST_MAP, ...widths.map((one) => Math.floor(one) - 1));
  const fitting = Math.max(1, Math.floor((space.width + GAP) / (width + GAP)));
  return { width, height: width / ratio, columns: Math.ceil(count / Math.ceil(count / fitting)) };
}

export function Results({ name, solution }: { readonly name: string; readonly solution: Solution }): ReactNode {
  const { description } = solution;
  const { cellsX: nx, cellsY: ny, ambientK, layers } = description;
  const [allLayers, setAllLayers] = useState(false);
  const [ref, space] = useSize();
  const mode = useTransient((state) => state.mode);
  const before = useTransient(percentBefore) / 100;
  const frame = useTransient(shownFrame);
  const probes = usePlacedProbes(description);

  const dies = [...layers.keys()].filter((index) => layers[index].kind === "die");
  const shown = allLayers || dies.length === 0 ? [...layers.keys()] : dies;
  const settled = useMemo(() => layerReadings({ nx, ny }, solution.temperature), [nx, ny, solution]);
  // One scale holds every moment of a transient, so that warming shows as a change of colour.
  const ends = shown
    .flatMap((index) => [settled[index].coolest, settled[index].hottest])
    .flatMap((kelvin) => [kelvin, ambientK + before * (kelvin - ambientK)]);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const values = useMemo(
    () => frame?.temperature ?? solution.temperature.map((kelvin) => ambientK + before * (kelvin - ambientK)),
    [frame, solution, ambientK, before],
  );
  const field = useMemo(
    () => ({ values, domain: [low, high] as const, ramp: RAMPS.inferno, smooth: false }),
    [values, low, high],
  );
  const readings = layerReadings({ nx, ny }, values);
  const hottest = Math.max(...readings.map((reading) => reading.hottest));
  const size = mapSize(space, shown.length, description.dieWidthMm / description.dieHeightMm);
  return (
    <>
      <div className="thermal-bar">
        <Segmented label="Analysis" value={mode} choices={MODES} onChange={(next) => setTransient({ mode: next })} />
        <label className="inline">
          <input type="checkbox" checked={allLayers} onChange={({ target }) => setAllLayers(target.checked)} />
          All layers
        </label>
        <ColourLegend
          label="Temperature"
          unit="K"
          ramp={RAMPS.inferno}
          ends={[formatNumber(low, 1), formatNumber(high, 1)]}
        />
      </div>
      <div
        ref={ref}
        className="thermal-maps"
        style={{ gap: GAP, gridTemplateColumns: `repeat(${size.columns}, auto)` }}
      >
        {shown.map((layer) => (
          <LayerMap
            key={layers[layer].name}
            {...{ description, layer, field, probes, size }}
            reading={readings[layer]}
          />
        ))}
      </div>
      <ul className="thermal-bar thermal-readings" aria-label="Readings">
        <li>
          <span className="probe-mark" /> Hottest <b>{formatNumber(hottest, 2)} K</b>
        </li>
        {probes.map(({ number, colour, layer, x, y, node }) => (
          <li key={number}>
            <span className="probe-mark" style={{ background: colour }}>
              {number}
            </span>
            <span>{`${layers[layer].name} (${x}, ${y})`}</span> <b>{formatNumber(values[node], 2)} K</b>
            <IconButton icon={X} label={`Remove probe ${number}`} onClick={() => removeProbe(number)} />
          </li>
        ))}
        {probes.length === 0 && <li className="muted">Click a map to add a probe.</li>}
      </ul>
      {mode !== "steady" && <TransientPanel name={name} description={description} probes={probes} />}
    </>
  );
}
