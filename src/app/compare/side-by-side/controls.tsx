import { range } from "d3";
import { LocateFixed, PanelBottomClose, PanelBottomOpen } from "lucide-react";
import type { ReactNode } from "react";
import { rampGradient } from "../../charts/ramps.ts";
import { IconButton } from "../../ui/button.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { RUN_LETTERS } from "../run-tag.tsx";
import { type Show, useDisplay } from "./display.ts";
import { HottestKey } from "./map-overlay.tsx";
import type { Colouring } from "./picture.ts";

interface ControlsProps {
  readonly show: Show;
  readonly runCount: number;
  readonly dies: number;
  readonly onlyDie: number | null;
  readonly partner: number;
  readonly onPartner: (index: number) => void;
}

function Toggle({
  label,
  option,
  disabled,
}: {
  label: string;
  option: "showIsotherms" | "showCells";
  disabled?: boolean;
}): ReactNode {
  const checked = useDisplay((display) => display[option]) && !disabled;
  return (
    <label className="inline">
      <input type="checkbox" {...{ checked, disabled }} onChange={() => useDisplay.setState({ [option]: !checked })} />
      {label}
    </label>
  );
}

export function Controls({ show, runCount, dies, onlyDie, partner, onPartner }: ControlsProps): ReactNode {
  const { mode, webGl, homeCount } = useDisplay();
  const disabled = runCount < 2;
  return (
    <div className="stage-bar">
      <Segmented
        label="Show"
        value={show}
        choices={[
          { value: "maps", label: "Maps" },
          { value: "difference", label: "Difference", disabled },
          { value: "swipe", label: "Swipe", disabled },
        ]}
        onChange={(chosen) => useDisplay.setState({ show: chosen })}
      />
      {show === "swipe" && runCount > 2 && (
        <select aria-label="Runs to swipe" value={partner} onChange={({ target }) => onPartner(Number(target.value))}>
          {range(1, runCount).map((index) => (
            <option key={index} value={index}>
              A | {RUN_LETTERS[index]}
            </option>
          ))}
        </select>
      )}
      <Segmented
        label="Projection"
        value={webGl ? mode : "flat"}
        choices={[
          { value: "flat", label: "Flat" },
          { value: "orbit", label: webGl ? "3D" : "3D needs WebGL", disabled: !webGl },
        ]}
        onChange={(chosen) => useDisplay.setState({ mode: chosen })}
      />
      <select
        aria-label="Dies to show"
        value={onlyDie ?? ""}
        onChange={({ target: { value } }) => useDisplay.setState({ onlyDie: value === "" ? null : Number(value) })}
      >
        <option value="">All dies</option>
        {range(dies).map((z) => (
          <option key={z} value={z}>
            Die {z}
          </option>
        ))}
      </select>
      <span className="push" />
      <Toggle label="Isotherms" option="showIsotherms" />
      <Toggle label="Cells" option="showCells" disabled={show === "difference"} />
      <IconButton
        icon={LocateFixed}
        label="Reset the cameras"
        onClick={() => useDisplay.setState({ homeCount: homeCount + 1 })}
      />
    </div>
  );
}

/** The one scale of everything on show, with a tick at each isotherm. */
export function ScaleBar({ colouring }: { readonly colouring: Colouring }): ReactNode {
  const { signed, scale, ramp, levels, step, format, formatLevel } = colouring;
  const [low, high] = scale;
  const { showIsotherms, showAnalysis } = useDisplay();
  const label = signed ? "Change from A" : "Temperature";
  const numbered = (level: number): boolean => levels.length <= 6 || Math.round(level / step) % 2 === 0;
  return (
    <div className="scale-bar">
      <div role="img" aria-label={`${label} scale, from ${format(low)} to ${format(high)} K`}>
        <span>
          {signed && "Cooler "}
          <b>{format(low)} K</b>
        </span>
        <div style={{ background: rampGradient(ramp) }}>
          {levels.map((level) => (
            <i key={level} style={{ left: `${(100 * (level - low)) / (high - low)}%` }}>
              {numbered(level) && formatLevel(level)}
            </i>
          ))}
        </div>
        <span>
          <b>{format(high)} K</b>
          {signed && " warmer"}
        </span>
      </div>
      {showIsotherms && levels.length > 0 && <span>Isotherms every {step} K</span>}
      <span className="row">
        <HottestKey />
        {signed ? "Largest rise" : "Hottest slot"}
      </span>
      <IconButton
        icon={showAnalysis ? PanelBottomClose : PanelBottomOpen}
        label={`${showAnalysis ? "Hide" : "Show"} the table and charts`}
        onClick={() => useDisplay.setState({ showAnalysis: !showAnalysis })}
      />
    </div>
  );
}
