// What Thermal has on screen. The maps, the readings and the exports all take it from here.
import { useMemo } from "react";
import { create } from "zustand";
import { type ComparedStack, dieLayers, layersMap, measureStacks } from "../../../engine/runs/stacks/compare-stacks.ts";
import type { StackView } from "../../../engine/runs/stacks/stack-picture.ts";
import { useSavedRuns } from "../../runs/saved-runs.ts";
import { circuitSubject, type TemperatureScale, useTemperatureScale } from "../../state/temperature-scale.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { useFloorplan } from "./floorplan.tsx";
import type { Solved } from "./study.ts";
import { percentBefore, shownFrame, useTransient } from "./transient.ts";
import { LARGEST_GRID } from "../../../engine/place/grid.ts";

/** How the user has asked for Thermal's maps to be drawn. */
export const useThermalDisplay = create(() => ({ difference: false, allLayers: false, isotherms: true, solid: false }));

/** The stacks on screen, and how they are drawn. */
export interface Shown {
  /** At the moment shown, if that is of a transient. */
  readonly stacks: readonly ComparedStack[];
  readonly view: Required<StackView>;
  readonly scale: TemperatureScale | null;
  /** Whether the dies are drawn in 3D. Null if there are too many for that. */
  readonly solid: boolean | null;
}

/** What is shown of the solved stacks, under the display that was asked for. */
export function useShown({ stacks: steady, subjects }: Solved): Shown {
  const display = useThermalDisplay();
  const solid = steady.every(({ description }) => dieLayers(description).length <= LARGEST_GRID.z)
    ? display.solid
    : null;
  const { difference } = display;
  const [allLayers, isotherms] = [display.allLayers && !solid, display.isotherms && !solid];
  const floorplan = useFloorplan(({ drawn }) => drawn);
  const unit = useTemperatureFormat((format) => format.unit);
  const before = useTransient(percentBefore) / 100;
  const frame = useTransient(shownFrame);
  const stacks = useMemo(() => {
    if (!frame && before === 1) return steady;
    const atMoment = steady.map((stack, index) => {
      const { ambientK } = stack.description;
      const temperature = frame
        ? Float64Array.from(frame.stacks[index].temperature)
        : stack.temperature.map((kelvin) => ambientK + before * (kelvin - ambientK));
      return { ...stack, temperature };
    });
    return measureStacks(atMoment);
  }, [steady, frame, before]);

  // The scale is held against the settled state too, so that refitting it early in a transient leaves room to warm.
  const maps = useMemo(
    () =>
      [...new Set([...steady, ...stacks])].map(
        ({ description, temperature }) =>
          layersMap(description, temperature, allLayers ? [...description.layers.keys()] : dieLayers(description))
            .values,
      ),
    [steady, stacks, allLayers],
  );
  const [{ key, runId }] = subjects;
  const run = useSavedRuns(({ runs }) => runs.find(({ id }) => id === runId));
  const subject = run ? circuitSubject(run) : key;
  const scale = useTemperatureScale({ subject, ambientK: steady[0].description.ambientK, maps });
  const range = scale?.range;
  const view = useMemo(
    () => ({
      difference: difference && steady.length > 1,
      allLayers,
      isotherms,
      floorplan,
      unit,
      scale: range ?? ([0, 1] as const),
    }),
    [difference, steady.length, allLayers, isotherms, floorplan, unit, range],
  );
  return { stacks, view, scale, solid };
}
