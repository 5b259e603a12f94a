import { Eye, LocateFixed } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { ViewMode } from "../../scene/stack-view-props.ts";
import { type Layers, resetCamera, toggleDie, useView } from "../../state/view.ts";
import { IconButton } from "../../ui/button.tsx";
import { Hint } from "../../ui/hint.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { Sheet } from "../../ui/sheet.tsx";

const MODES: readonly { value: ViewMode; label: string }[] = [
  { value: "orbit", label: "3D" },
  { value: "top", label: "Top" },
  { value: "side", label: "Side" },
  { value: "flat", label: "Flat" },
];

interface TickProps {
  readonly label: string;
  readonly on: boolean;
  readonly onChange: (on: boolean) => void;
}

export function Tick({ label, on, onChange }: TickProps): ReactNode {
  return (
    <label className="inline">
      <input type="checkbox" checked={on} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

interface ViewControlsProps {
  /** A single die has nothing to explode. */
  readonly dies: number;
  /** Goes first in the bar. */
  readonly lead?: ReactNode;
  /** Switches and actions, which go last. */
  readonly children?: ReactNode;
}

export const ViewControls = memo(function ViewControls({ dies, lead, children }: ViewControlsProps): ReactNode {
  const { mode: wanted, explode, webGl } = useView();
  const mode = webGl ? wanted : "flat";
  return (
    <Sheet title="View" icon={Eye}>
      <div className="stage-bar">
        {lead}
        <Segmented
          label="View"
          value={mode}
          choices={MODES.map((choice) => ({ ...choice, disabled: !webGl && choice.value !== "flat" }))}
          onChange={(chosen) => useView.setState({ mode: chosen })}
        />
        {!webGl && <p className="note">The 3D views need WebGL, which is not available.</p>}
        {dies > 1 && (mode === "orbit" || mode === "side") && (
          <label className="inline">
            Explode
            <input
              type="range"
              min={0}
              max={1}
              step={0.02}
              value={explode}
              onChange={(event) => useView.setState({ explode: event.target.valueAsNumber })}
            />
          </label>
        )}
        <div className="stage-switches push">
          {children}
          <IconButton icon={LocateFixed} label="Reset the camera" onClick={resetCamera} />
        </div>
      </div>
    </Sheet>
  );
});

export const DieToggles = memo(function DieToggles({ dies }: { readonly dies: number }): ReactNode {
  const hiddenDies = useView((view) => view.hiddenDies);
  return (
    <div className="dies push" role="group" aria-label="Dies shown">
      <span aria-hidden>Dies</span>
      {Array.from({ length: dies }, (_, z) => (
        <Hint key={z} text={`${hiddenDies.has(z) ? "Show" : "Hide"} die ${z}${z === 0 ? ", on the heat sink" : ""}`}>
          <button type="button" aria-label={`Die ${z}`} aria-pressed={!hiddenDies.has(z)} onClick={() => toggleDie(z)}>
            {z}
          </button>
        </Hint>
      ))}
    </div>
  );
});

const LAYERS: readonly { value: Layers; label: string }[] = [
  { value: "structure", label: "Structure" },
  { value: "heat", label: "Heat" },
  { value: "both", label: "Both" },
];

export function LayerChoice(): ReactNode {
  const layers = useView((view) => view.layers);
  return (
    <Segmented
      label="Show"
      value={layers}
      choices={LAYERS}
      onChange={(chosen) => useView.setState({ layers: chosen })}
    />
  );
}
