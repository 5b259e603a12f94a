// What the colours of the rows stand for: the user's choice, the colours themselves, and their legends.
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { create } from "zustand";
import type { Structure } from "../../../engine/inspect/structure.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import { DIE_NAMES, type RowsCase } from "../../../engine/rows/case.ts";
import { TemperatureLegend } from "../../charts/temperature-legend.tsx";
import { askPicture } from "../../place/stage/arrangement.ts";
import { slotField } from "../../place/stage/stage-data.ts";
import { structureColours, StructureLegend } from "../../place/stage/structure-colours.tsx";
import { DieToggles, Tick } from "../../place/stage/view-controls.tsx";
import type { SlotField } from "../../scene/stack-view-props.ts";
import { type TemperatureScale, useTemperatureScale } from "../../state/temperature-scale.ts";
import { useTheme } from "../../state/theme.ts";
import { Hint } from "../../ui/hint.tsx";
import { css } from "./paint-details.ts";
import { type Broken, DIE_COLOURS, GREY_CELL_COLOUR, type RowsLook, TERMINAL_COLOURS } from "./paint-rows.ts";

/** The temperatures of a placement on rows. */
export interface RowsHeat {
  /** Views of one subject share a colour scale. See `HeatOnShow`. */
  readonly subject: string;
  readonly ambientK: number;
  /** The bins that cover the dies. */
  readonly grid: Grid;
  /** By bin: x runs fastest, then y, then the die. */
  readonly kelvin: Float64Array;
}

const COLOURINGS = {
  faults: { label: "Broken rules", help: "The cells and terminals that break a rule of the contest." },
  structure: { label: "Structure", help: "The cluster of tightly connected cells that each cell belongs to." },
  die: { label: "Die", help: "The die that each cell is on, or is nearer to." },
  temperature: { label: "Temperature", help: "The steady temperature, from the power of the cells where they lie." },
};
type Colouring = keyof typeof COLOURINGS;

/** What the user has chosen to see on the rows. */
export const useRowsDisplay = create<{ colouring: Colouring | null; showTerminals: boolean }>(() => ({
  // Until the user chooses, broken rules are shown if there are any, and structure otherwise.
  colouring: null,
  showTerminals: true,
}));

/** The colours in use. */
export interface RowsColours {
  /** The user's choice, or what stands in for it while it cannot be shown. */
  readonly colouring: Colouring;
  readonly look: RowsLook;
  readonly structure: Structure | null;
  readonly field: SlotField | null;
  readonly scale: TemperatureScale | null;
}

const clusters = new WeakMap<RowsCase, Promise<Structure>>();

/** A case's clusters. They are null until the worker has found them, and stay so if it fails. */
function useClusters(rowsCase: RowsCase): Structure | null {
  const [found, setFound] = useState<{ rowsCase: RowsCase; structure: Structure }>();
  useEffect(() => {
    let wanted = true;
    const { pins, cellNames } = rowsCase;
    const asked = clusters.get(rowsCase) ?? askPicture((picture) => picture.clusters(pins, cellNames.length));
    clusters.set(rowsCase, asked);
    asked.then(
      (structure) => wanted && setFound({ rowsCase, structure }),
      (error: unknown) => {
        clusters.delete(rowsCase);
        console.warn("The clusters could not be found, so cells have the colour of their die.", error);
      },
    );
    return () => void (wanted = false);
  }, [rowsCase]);
  return found?.rowsCase === rowsCase ? found.structure : null;
}

/** The colours of the dies and the cells, as the user has chosen them. */
export function useRowsColours(
  rowsCase: RowsCase,
  heat: RowsHeat | null,
  broken: Broken | null,
  hasSelection: boolean,
): RowsColours {
  const { colouring: chosen, showTerminals } = useRowsDisplay();
  const { theme } = useTheme();
  const structure = useClusters(rowsCase);
  const ofStructure = useMemo(() => structure && structureColours(structure), [structure]);
  const shown = chosen === "temperature" ? heat : null;
  const scale = useTemperatureScale(shown && { ...shown, maps: [shown.kelvin] });
  const [kelvin, grid, range] = [shown?.kelvin, shown?.grid, scale?.range];
  const field = useMemo(
    () => (kelvin ? { ...slotField("temperature", kelvin, range), grid } : null),
    [kelvin, grid, range],
  );
  const ofCells = chosen !== "die" && structure ? "structure" : "die";
  const colouring = field ? "temperature" : broken && (chosen ?? "faults") === "faults" ? "faults" : ofCells;
  const look = useMemo((): RowsLook => {
    const cells = ({ faults: "grey", structure: ofStructure, die: null, temperature: "faint" } as const)[colouring];
    return { theme, cells: cells ?? "die", showTerminals, broken, dimmed: hasSelection || broken !== null };
  }, [theme, colouring, ofStructure, showTerminals, broken, hasSelection]);
  return { colouring, look, structure, field, scale };
}

interface ColourBarProps {
  readonly rowsCase: RowsCase;
  readonly colours: RowsColours;
  readonly hasHeat: boolean;
}

/** The choice of colours, with their legends. */
export function ColourBar({ rowsCase: { dies }, colours, hasHeat }: ColourBarProps): ReactNode {
  const { colouring, look, structure, scale } = colours;
  const choices = Object.entries(COLOURINGS).filter(
    ([key]) => (hasHeat || key !== "temperature") && (look.broken !== null || key !== "faults"),
  );
  return (
    <div className="stage-bar">
      <Hint text={COLOURINGS[colouring].help}>
        <select
          aria-label="Colour by"
          value={colouring}
          onChange={({ target }) => useRowsDisplay.setState({ colouring: target.value as Colouring })}
        >
          {choices.map(([key, { label }]) => (
            <option key={key} value={key} disabled={key === "structure" && !structure}>
              {label}
            </option>
          ))}
        </select>
      </Hint>
      {colouring === "structure" && structure && <StructureLegend structure={structure} />}
      {colouring === "temperature" && <TemperatureLegend scale={scale} />}
      {colouring === "faults" && (
        <ul className="rows-legend" aria-label="Colours of the cells">
          <li>
            <i className="swatch" style={{ background: css(GREY_CELL_COLOUR) }} /> Other cells
          </li>
        </ul>
      )}
      {colouring === "die" && (
        <ul className="rows-legend" aria-label="Colours of the dies">
          {dies.map((_, die) => (
            <li key={DIE_NAMES[die]}>
              <i className="swatch" style={{ background: css(DIE_COLOURS[look.theme][die]) }} /> Die {die}
              {dies.length > 1 && `, ${DIE_NAMES[die]}`}
            </li>
          ))}
        </ul>
      )}
      {dies.length > 1 && (
        <>
          <div className="rows-legend">
            <Tick
              label="Terminals"
              on={look.showTerminals}
              onChange={(on) => useRowsDisplay.setState({ showTerminals: on })}
            />
            <i className="swatch" style={{ background: css(TERMINAL_COLOURS[look.theme]) }} />
          </div>
          <DieToggles dies={dies.length} />
        </>
      )}
    </div>
  );
}
