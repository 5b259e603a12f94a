import * as z from "zod";
import { create } from "zustand";
import { OptionError } from "../../../engine/diagnostics.ts";
import { describeOptions } from "../../../engine/options.ts";
import { PLACEMENT_METHODS } from "../../../engine/place/methods.ts";
import { commonOptionsSchema, placementMethod, type PlaceSettings } from "../../../engine/place/place.ts";
import { parseSweepValues, sweepable, sweepables } from "../../../engine/runs/sweep-axes.ts";
import { planSweep, type SweepPoint } from "../../../engine/runs/sweep-plan.ts";
import { technologySchema } from "../../../engine/thermal/technology.ts";
import { keepInTab } from "../../session/tab-store.ts";
import type { CircuitAreas } from "../../state/draft.ts";

/** One option to vary, with its values as the user typed them. */
export interface AxisDraft {
  readonly key: string;
  readonly text: string;
}

const SUGGESTED: Readonly<Record<string, string>> = {
  method: "wire, thermal, congestion, balanced",
  dies: "1, 2, 4, 8",
  seed: "1..4",
  wireBudget: "2, 4, 8, 16",
  utilisation: "0.4, 0.6, 0.8",
  clockMhz: "50, 100, 200, 500",
};

/** Values worth trying first: a weight's useful span, or else half, once and twice the default. */
export function suggestAxis(key: string): AxisDraft {
  if (key in SUGGESTED) return { key, text: SUGGESTED[key] };
  const schemas = [...PLACEMENT_METHODS.map(({ options }) => options), commonOptionsSchema, technologySchema];
  const field = schemas.flatMap(describeOptions).find((candidate) => candidate.key === key);
  if (field?.type !== "number" || field.initial === "none")
    return { key, text: sweepable(key).choices?.join(", ") ?? "" };
  const { initial, min, max, integer } = field;
  const fromZero = integer ? [0, 1, 2] : [0, 0.05, 0.1, 0.2, 0.4, 0.8];
  const values = initial === 0 ? fromZero : [initial / 2, initial, initial * 2];
  const allowed = values.map((value) => Math.min(max, Math.max(min, integer ? Math.round(value) : value)));
  return { key, text: [...new Set(allowed)].join(", ") };
}

export const useSweepDraft = create<{ axes: readonly AxisDraft[] }>(() => ({ axes: [suggestAxis("gradientWeight")] }));

const axisSchema = z.object({
  key: z.string().refine((stored) => sweepables().some(({ key }) => key === stored)),
  text: z.string(),
});

void keepInTab("sweep", useSweepDraft, z.object({ axes: z.array(axisSchema).min(1) }));

/** What may be varied with `method`, and whatever the form shows already. */
export function offeredKeys(method: string, shown: string): string[] {
  return [...new Set([...sweepables([placementMethod(method)]).map(({ key }) => key), shown])];
}

/** The points that the form asks for, or what is wrong with it. Given `fitted`, the grid is chosen for that circuit. */
export function readSweepDraft(
  axes: readonly AxisDraft[],
  settings: PlaceSettings | null,
  fitted?: CircuitAreas,
): SweepPoint[] | string {
  if (settings === null) return "A setting in Place is not valid. Mend it there first.";
  try {
    const vary = Object.fromEntries(axes.map(({ key, text }) => [key, parseSweepValues(text)]));
    // The goals differ only in their weights, so carrying one's weights over would make them all the same.
    // And a budget would scale a varied weight straight back, so it gives way.
    const carried = { ...settings.methodOptions, ...placementMethod(settings.method).implied?.(vary) };
    const base = { ...settings, methodOptions: "method" in vary ? {} : carried };
    return planSweep(vary, fitted ? { ...base, grid: undefined } : base, fitted);
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return `${sweepables().find(({ key }) => key === error.option)?.label ?? "A sweep"} ${error.problem}.`;
  }
}
