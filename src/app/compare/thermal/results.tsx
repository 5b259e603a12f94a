import { X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { ComparedStack } from "../../../engine/runs/stacks/compare-stacks.ts";
import { shareBeyond, stackColouring, stackRows } from "../../../engine/runs/stacks/stack-picture.ts";
import { shareTrace } from "../../../engine/thermal/trace-response.ts";
import { ColourLegend } from "../../charts/colour-legend.tsx";
import { TemperatureLegend } from "../../charts/temperature-legend.tsx";
import { refitTemperatureScale } from "../../state/temperature-scale.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { type Size, useSize } from "../../ui/use-size.ts";
import { RUN_LETTERS, RunTag } from "../run-tag.tsx";
import { BlockTable } from "./block-table.tsx";
import { FloorplanSwitch } from "./floorplan.tsx";
import { LayerMap } from "./layer-map.tsx";
import { mergedStackNotes } from "./notes.ts";
import { type PlacedProbe, removeProbe, usePlacedProbes } from "./probes.ts";
import { useShown, useThermalDisplay } from "./shown.ts";
import type { Solved } from "./study.ts";
import { TransientPanel } from "./transient-panel.tsx";
import { setTransient, useTransient } from "./transient.ts";
import { SolidStack } from "./solid-stack.tsx";

const MODES = [
  { value: "steady", label: "Steady" },
  { value: "power-on", label: "Power-on" },
  { value: "step", label: "Power step" },
  { value: "trace", label: "Trace" },
] as const;
const SHOWS = [
  { value: "maps", label: "Maps" },
  { value: "difference", label: "Difference" },
] as const;
const PROJECTIONS = [
  { value: "flat", label: "Flat" },
  { value: "solid", label: "3D" },
] as const;
const SWITCHES = [
  ["allLayers", "All layers"],
  ["isotherms", "Isotherms"],
] as const;
const GAP = 12;
/** The width of a stack in 3D over its height. */
const SOLID_RATIO = 0.8;
const CAPTION_HEIGHT = 22;
const HEADER_HEIGHT = 26;
const NARROWEST_MAP = 104;
/** A stack's heading needs this much room for its peak and some of its name. */
const NARROWEST_HEADING = 250;
const PEAK_HELP = "The hottest cell of the stack as it is shown here: on this grid, with its vias and your edits.";

/** How the maps are laid out: their width, how many go across a stack, and how many stacks go across the space. */
function arrange(
  space: Size,
  stacks: number,
  maps: number,
  ratio: number,
  headed: boolean,
): Record<"across" | "columns" | "width", number> {
  const choices = [...new Set([1, Math.min(2, stacks), stacks])].flatMap((across) =>
    Array.from({ length: maps }, (_, index) => {
      const columns = index + 1;
      const wide = (space.width + 2 * GAP) / across - GAP;
      const tall = (space.height + GAP) / Math.ceil(stacks / across) - (headed ? HEADER_HEIGHT : 0);
      const fitted = (tall / Math.ceil(maps / columns) - GAP - CAPTION_HEIGHT) * ratio;
      const least = headed ? Math.max(NARROWEST_MAP, (NARROWEST_HEADING + GAP) / columns - GAP) : NARROWEST_MAP;
      const room = wide / columns - GAP;
      const width = Math.floor(Math.max(least, Math.min(room, fitted))) - 1;
      // Maps that cannot all be seen scroll downward, and never sideways.
      const merit = room < least ? room - least - 1e6 : Math.min(room, fitted) - (fitted < least ? 1e3 : 0);
      return { across, columns, width, merit };
    }),
  );
  return choices.reduce((best, choice) => (choice.merit > best.merit ? choice : best));
}

interface ReadingsProps {
  readonly stacks: readonly ComparedStack[];
  /** By stack. */
  readonly probes: readonly (readonly PlacedProbe[])[];
  /** Probes are placed on the maps, and not in 3D. */
  readonly solid: boolean | null;
}

function Readings({ stacks, probes, solid }: ReadingsProps): ReactNode {
  const { text } = useTemperatureFormat();
  const placed = probes.flatMap((own, index) => own.map((probe) => ({ ...probe, index })));
  const firsts = placed.filter((probe) => placed.find(({ number }) => number === probe.number) === probe);
  const value = (index: number, kelvin: number): ReactNode => (
    <span key={index}>
      {stacks.length > 1 && `${RUN_LETTERS[index]} `}
      <b>{text(kelvin)}</b>{" "}
    </span>
  );
  return (
    <ul className="thermal-bar thermal-readings" aria-label="Readings">
      <li title={PEAK_HELP}>
        <span className="peak-mark" /> Peak {stacks.map(({ peak }, index) => value(index, peak.kelvin))}
      </li>
      {firsts.map(({ number, colour, index, layer, x, y }) => (
        <li key={number}>
          <span className="probe-mark" style={{ background: colour }}>
            {number}
          </span>
          <span>{`${stacks[index].description.layers[layer].name} (${x}, ${y})`}</span>{" "}
          {placed
            .filter((probe) => probe.number === number)
            .map((probe) => value(probe.index, stacks[probe.index].temperature[probe.node]))}
          <IconButton icon={X} label={`Remove probe ${number}`} onClick={() => removeProbe(number)} />
        </li>
      ))}
      {placed.length === 0 && !solid && <li className="muted">Click a map to add a probe.</li>}
    </ul>
  );
}

export function Results({ solved }: { readonly solved: Solved }): ReactNode {
  const { stacks, view, scale, solid } = useShown(solved);
  const [ref, space] = useSize();
  const mode = useTransient((state) => state.mode);
  const probes = usePlacedProbes(stacks.map(({ description }) => description));
  const rows = useMemo(() => stackRows(stacks, view), [stacks, view]);
  const colouring = useMemo(() => stackColouring(rows, view), [rows, view]);

  const { unit } = useTemperatureFormat();
  const notes = useMemo(() => mergedStackNotes(solved.stacks, unit), [solved, unit]);

  const several = stacks.length > 1;
  const planned = stacks.some(({ description }) => description.floorplan);
  const traced = shareTrace(stacks.map(({ description }) => description));
  const modes = MODES.filter(({ value }) => traced || value !== "trace");
  // Very long dies are squeezed so that they stay legible.
  const ratios = rows.map(({ stack: { description } }) =>
    Math.max(1 / 4, Math.min(4, description.dieWidthMm / description.dieHeightMm)),
  );
  const most = Math.max(...rows.map(({ layers }) => layers.length));
  const { across, columns, width } = solid
    ? arrange(space, rows.length, 1, SOLID_RATIO, several)
    : arrange(space, rows.length, most, Math.min(...ratios), several);
  const offered = { allLayers: !view.difference && !solid, isotherms: !solid };
  const [low, high] = colouring.scale.map((end) => colouring.format(end, 2));
  return (
    <>
      <div className="thermal-bar">
        <Segmented label="Analysis" value={mode} choices={modes} onChange={(next) => setTransient({ mode: next })} />
        {several && (
          <Segmented
            label="Show"
            value={view.difference ? "difference" : "maps"}
            choices={SHOWS}
            onChange={(shown) => useThermalDisplay.setState({ difference: shown === "difference" })}
          />
        )}
        {solid !== null && (
          <Segmented
            label="Projection"
            value={solid ? "solid" : "flat"}
            choices={PROJECTIONS}
            onChange={(chosen) => useThermalDisplay.setState({ solid: chosen === "solid" })}
          />
        )}
        {SWITCHES.filter(([key]) => offered[key]).map(([key, label]) => (
          <label key={key} className="inline">
            <input
              type="checkbox"
              checked={view[key]}
              onChange={({ target }) => useThermalDisplay.setState({ [key]: target.checked })}
            />
            {label}
            {key === "isotherms" && view.isotherms && <span className="muted">every {colouring.step} K</span>}
          </label>
        ))}
        {planned && <FloorplanSwitch />}
        {view.difference ? (
          <ColourLegend label="Change from A" unit="K" ramp={colouring.ramp} ends={[low, high]} />
        ) : (
          <TemperatureLegend scale={scale} />
        )}
      </div>
      {scale && shareBeyond(rows, colouring.scale) > 1 / 2 && (
        <div className="thermal-beyond">
          <p className="panel">
            Most of these temperatures lie beyond the scale.
            <Button variant="primary" onClick={() => refitTemperatureScale(scale)}>
              Refit the scale to them
            </Button>
          </p>
        </div>
      )}
      {notes.length > 0 && <p className="note thermal-notes">{notes.join(" ")}</p>}
      <div
        ref={ref}
        className="thermal-maps"
        style={{ gap: `${GAP}px ${2 * GAP}px`, gridTemplateColumns: `repeat(${across}, auto)` }}
      >
        {rows.map((row, at) => (
          <section key={row.index} aria-label={`Stack ${row.letters}`}>
            {several && (
              <header>
                <RunTag index={row.index} text={row.letters} />
                <h3 title={row.stack.name}>{row.stack.name}</h3>
                <span title={PEAK_HELP}>
                  <span className="muted">Peak</span> <b>{row.peak}</b>
                </span>
                {row.peakChange && <span title="Its peak less A's.">({row.peakChange})</span>}
              </header>
            )}
            <div style={{ gap: GAP, gridTemplateColumns: `repeat(${columns}, ${width}px)` }}>
              {solid && <SolidStack {...{ row, colouring }} size={{ width, height: width / SOLID_RATIO }} />}
              {!solid &&
                row.layers.map((layer, z) => (
                  <LayerMap
                    key={layer}
                    {...{ row, z, colouring }}
                    probes={probes[row.index]}
                    size={{ width, height: width / ratios[at] }}
                  />
                ))}
            </div>
          </section>
        ))}
      </div>
      <Readings stacks={stacks} probes={probes} solid={solid} />
      {planned && <BlockTable stacks={stacks} steady={solved.stacks} />}
      {mode !== "steady" && <TransientPanel stacks={stacks} probes={probes} />}
    </>
  );
}
