import { range } from "d3";
import type { ReactNode } from "react";
import { ColourLegend } from "../../charts/colour-legend.tsx";
import { useDesign } from "../../state/design.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { useView } from "../../state/view.ts";
import { Hint } from "../../ui/hint.tsx";
import { SlackLegend, useColoursBySlack, useHasTiming } from "../timing/slack-colouring.tsx";
import { TIMING_KINDS, TIMING_TEXT } from "../timing/slack-scale.ts";
import { ModuleLegend, useHierarchyDepth, useModuleColouring } from "./module-legend.tsx";
import { FIELD_KEYS, SLOT_FIELDS, slotFieldsIn } from "./slot-fields.ts";
import { NetsKey } from "./stack-marks.tsx";
import { StructureLegend } from "./structure-colours.tsx";
import { DieToggles, Tick } from "./view-controls.tsx";
import { TemperatureLegend } from "../../charts/temperature-legend.tsx";
import type { TemperatureScale } from "../../state/temperature-scale.ts";

/** Deeper than this, instances are too many to tell apart by colour. */
const DEEPEST_COLOURED = 4;

/** A choice is a kind of timing, or a depth in the hierarchy. Depth 0 is the circuit's structure. */
function chooseCellColours(choice: string): void {
  const timingKind = TIMING_KINDS.find((kind) => kind === choice);
  if (timingKind) useView.setState({ timingKind, moduleDepth: 0, slackColours: true });
  else useView.setState({ moduleDepth: Number(choice), slackColours: false });
}

function CellColours(): ReactNode {
  const { moduleDepth, timingKind, showNets } = useView();
  const structure = useDesign((state) => state.open?.summary.structure);
  const [hasTiming, bySlack, modules] = [useHasTiming(), useColoursBySlack(), useModuleColouring()];
  const depths = Math.min(DEEPEST_COLOURED, useHierarchyDepth());
  const help = modules
    ? "The instance that each cell came from."
    : "The part of the circuit that each cell belongs to.";
  return (
    <>
      <Hint text={bySlack ? TIMING_TEXT[timingKind].help : help}>
        <select
          aria-label="Colour cells by"
          value={bySlack ? timingKind : Math.min(moduleDepth, depths)}
          onChange={(event) => chooseCellColours(event.target.value)}
        >
          <option value={0}>Structure</option>
          {range(1, depths + 1).map((depth) => (
            <option key={depth} value={depth}>
              {depth === 1 ? "Module" : `Module, level ${depth}`}
            </option>
          ))}
          {hasTiming &&
            TIMING_KINDS.map((kind) => (
              <option key={kind} value={kind}>
                {TIMING_TEXT[kind].slack}
              </option>
            ))}
        </select>
      </Hint>
      {modules && <ModuleLegend groups={modules.groups} />}
      {bySlack && <SlackLegend />}
      {!modules && !bySlack && structure && <StructureLegend structure={structure} />}
      <div className="stage-switches">
        <Tick label="Nets" on={showNets} onChange={(on) => useView.setState({ showNets: on })} />
        {showNets && <NetsKey />}
      </div>
    </>
  );
}

function DieColours({ domain, scale }: Omit<ColourControlsProps, "dies">): ReactNode {
  const { colourBy, layers, showCells } = useView();
  const { label, unit, help, ramp, format } = slotFieldsIn(useTemperatureFormat())[colourBy];
  const ends = domain && ([format(domain[0]), format(domain[1])] as const);
  return (
    <>
      <Hint text={help}>
        <select
          aria-label="Colour dies by"
          value={colourBy}
          onChange={({ target }) => useView.setState({ colourBy: FIELD_KEYS[target.selectedIndex] })}
        >
          {FIELD_KEYS.map((key) => (
            <option key={key} value={key}>
              {SLOT_FIELDS[key].label}
            </option>
          ))}
        </select>
      </Hint>
      {colourBy === "temperature" ? (
        <TemperatureLegend scale={scale} />
      ) : (
        <ColourLegend label={label} unit={unit} ramp={ramp} ends={ends ?? null} />
      )}
      {layers === "heat" && (
        <Tick label="Cells" on={showCells} onChange={(on) => useView.setState({ showCells: on })} />
      )}
    </>
  );
}

interface ColourControlsProps {
  /** The values at the ends of the dies' colour scale. */
  readonly domain: readonly [number, number] | undefined;
  readonly scale: TemperatureScale | null;
  readonly dies: number;
}

/** What the colours stand for, with their legends. */
export function ColourControls({ domain, scale, dies }: ColourControlsProps): ReactNode {
  const layers = useView((view) => view.layers);
  return (
    <div className="stage-bar">
      {layers !== "heat" && <CellColours />}
      {layers !== "structure" && <DieColours domain={domain} scale={scale} />}
      <DieToggles dies={dies} />
    </div>
  );
}
