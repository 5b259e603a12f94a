import { contentHash } from "../io/content-hash.ts";
import { describeOptions } from "../options.ts";
import { formatGrid } from "../place/grid.ts";
import { commonOptionsSchema, methodOf, type PlaceSettings } from "../place/place.ts";
import { technologySchema } from "../thermal/technology.ts";
import type { RunSummary } from "./run.ts";
import { type TemperatureUnit, typedTemperature } from "../io/temperature-units.ts";
import { isExternal, NO_RECIPE } from "../place/score/verdict.ts";

/** One setting of a run, as users read it. */
export interface ShownSetting {
  readonly label: string;
  readonly unit?: string;
  readonly value: string;
}

/** Every setting of a placement but its start, the method's own options included. */
export function shownSettings(settings: PlaceSettings, temperatureUnit: TemperatureUnit = "K"): ShownSetting[] {
  const values: Record<string, unknown> = { ...settings, ...settings.methodOptions, ...settings.technology };
  const schemas = [methodOf(settings).options, commonOptionsSchema, technologySchema];
  const text = (value: unknown): string => (value === true ? "yes" : value === false ? "no" : String(value));
  return [
    { label: "Fixed cells", value: String(settings.fixed.length) },
    { label: "Grid", value: formatGrid(settings.grid) },
    { label: "Method", value: settings.method },
    ...schemas
      .flatMap(describeOptions)
      .filter(({ key }) => !(isExternal(settings) && key in NO_RECIPE))
      .map(({ key, label, unit, isTemperature }) =>
        isTemperature
          ? { label, unit: temperatureUnit, value: text(typedTemperature(Number(values[key]), temperatureUnit)) }
          : { label, unit, value: text(values[key]) },
      ),
  ];
}

type Recipe = Pick<RunSummary, "settings" | "origin">;

function activityKey({ origin }: Recipe): string {
  return contentHash([origin.inputProbability, origin.inputs, origin.activityFile ?? ""]);
}

/** What differs between two runs of one circuit, such as "seed 1 → 2". Another method's own options go unsaid. */
export function runDifferences(before: Recipe, after: Recipe, temperatureUnit: TemperatureUnit = "K"): string[] {
  const [was, now] = [before.settings, after.settings];
  const sameMethod = was.method === now.method;
  const methodOptions = new Set(describeOptions(methodOf(now).options).map(({ label }) => label));
  const earlier = new Map(shownSettings(was, temperatureUnit).map(({ label, value }) => [label, value]));
  const differences = shownSettings(now, temperatureUnit)
    .filter(({ label, value }) => earlier.get(label) !== value && (sameMethod || !methodOptions.has(label)))
    .filter(({ label }) => earlier.has(label))
    .map(
      ({ label, unit, value }) =>
        `${label.toLowerCase()} ${earlier.get(label) ?? "none"} → ${value}${unit ? ` ${unit}` : ""}`,
    );
  if (sameMethod && was.custom?.version !== now.custom?.version) differences.push("another version of the method");
  if (was.fixed.length === now.fixed.length && contentHash(was.fixed) !== contentHash(now.fixed)) {
    differences.push("other fixed cells");
  }
  if (isExternal(now)) {
    if (sameMethod) differences.push("another given placement");
  } else if (contentHash(was.start ?? null) !== contentHash(now.start ?? null)) {
    differences.push(now.start ? "refined from a given placement" : "placed from scratch");
  }
  if (activityKey(before) !== activityKey(after)) differences.push("other activity");
  return differences;
}
