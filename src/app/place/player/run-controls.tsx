import type { ReactNode } from "react";
import type { PlaceSettings } from "../../../engine/place/place.ts";
import { useDesign } from "../../state/design.ts";
import { useEngine } from "../../state/engine.ts";
import { controlRun, isActive, startRun, useRun } from "../../state/run.ts";
import { useSettings } from "../../state/settings.ts";
import { RunButtons } from "./run-buttons.tsx";
import { FlowControl } from "../flow/flow-control.tsx";
import { isRepeatable } from "../../../engine/place/score/verdict.ts";

/** The fixed cells may be a whole placement, too many to compare at every frame. */
function differ(used: PlaceSettings, chosen: PlaceSettings): boolean {
  const brief = (settings: PlaceSettings): string => JSON.stringify({ ...settings, fixed: null, start: undefined });
  return (used.fixed !== chosen.fixed && used.fixed.length + chosen.fixed.length > 0) || brief(used) !== brief(chosen);
}

/** Starts and cancels runs. Pausing and stepping belong to the player, in the timeline. */
export function RunControls(): ReactNode {
  const used = useRun((state) => state.run?.settings);
  const active = useRun(isActive);
  const { settings, problems } = useSettings();
  const opened = useDesign((state) => state.open !== null);
  const crashed = useEngine((state) => state.crash !== null);
  const canStart = opened && !crashed && settings !== null;
  const changed = used !== undefined && settings !== null && isRepeatable(used) && differ(used, settings);
  return (
    <section className="run-controls" aria-label="Run">
      {problems.length > 0 && <p className="problem">Correct “{problems[0].label}” to run.</p>}
      {used?.custom && <p className="note">This is a run of {used.method}. Run places afresh, for the goal above.</p>}
      {changed && (
        <p className="note">Settings changed. {active ? "They apply to the next run." : "Run to apply them."}</p>
      )}
      <RunButtons
        active={active}
        canStart={canStart}
        onStart={(paused) => startRun({ paused })}
        onCancel={() => controlRun("cancel")}
      />
      <FlowControl disabled={!canStart} />
    </section>
  );
}
