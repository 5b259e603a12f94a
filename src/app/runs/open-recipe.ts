import type { RunRecipe } from "../../engine/runs/files/run-link.ts";
import { storedFigures } from "../../engine/runs/figures-part.ts";
import type { Run } from "../../engine/runs/run.ts";
import { openExactly } from "../state/design.ts";
import { startRun } from "../state/run.ts";
import { adoptSettings } from "../state/settings.ts";

/** Opens a circuit in Place just as a run had it, then places it again or, given `slots`, shows those with the history and figures in the run's `parts`. */
export async function openRecipe(
  recipe: Omit<RunRecipe, "slotsHash">,
  slots?: Uint16Array,
  parts: Run["parts"] = {},
): Promise<void> {
  const { origin, settings, netlist, activity: toggles } = recipe;
  const activity = {
    inputProbability: origin.inputProbability,
    inputs: new Map(origin.inputs),
    table: null,
    recorded: toggles && { toggles, file: origin.activityFile },
  };
  const start = (): void => {
    adoptSettings(settings);
    startRun({ settings, slots, history: parts.history, figures: storedFigures(parts) });
  };
  const request = { activity, initialFixed: settings.fixed };
  const { source, sweep, keep } = origin;
  if (netlist) await openExactly({ ...request, source: { kind: "run", netlist, origin }, sweep: false }, start);
  else if (source.kind === "sample") await openExactly({ ...request, source, sweep, keep }, start);
}
