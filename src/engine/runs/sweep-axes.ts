import { OptionError } from "../diagnostics.ts";
import { describeOptions } from "../options.ts";
import { PLACEMENT_METHODS } from "../place/methods.ts";
import type { CustomMethod } from "../place/custom/custom-method.ts";
import { commonOptionsSchema, methodOf, type PlaceOptions } from "../place/place.ts";
import { technologySchema } from "../thermal/technology.ts";
import { significant } from "../wording.ts";

/** One value of an option that a sweep varies. */
export type SweepValue = number | string;

/** The values to try for each option, such as `{ gradientWeight: [0, 0.2], seed: [1, 2] }`. Methods may be your own. */
export type SweepAxes = Readonly<Record<string, readonly (SweepValue | CustomMethod)[]>>;

/** How many placements one sweep may ask for. */
export const MOST_SWEEP_POINTS = 1000;

/** Something that a sweep can vary. */
export interface Sweepable {
  readonly key: string;
  readonly label: string;
  readonly unit?: string;
  /** Where it goes in `PlaceOptions`. */
  readonly group: "common" | "dies" | "methodOptions" | "technology";
  /** Absent for numbers. */
  readonly choices?: readonly string[];
}

/** The method, the die count and every option of `methods` that is a number or a choice. */
export function sweepables(methods = PLACEMENT_METHODS): Sweepable[] {
  const groups = [
    ...methods.map(({ options }) => ["methodOptions", options] as const),
    ["common", commonOptionsSchema] as const,
    ["technology", technologySchema] as const,
  ];
  const all: Sweepable[] = [
    { key: "method", label: "Method", group: "common", choices: PLACEMENT_METHODS.map(({ id }) => id) },
    { key: "dies", label: "Dies", group: "dies" },
    ...groups.flatMap(([group, schema]) =>
      describeOptions(schema).flatMap((field) => {
        const { key, label, unit } = field;
        const choices = field.type === "choice" ? field.choices : undefined;
        return field.type === "flag" ? [] : [{ key, label, unit, group, choices }];
      }),
    ),
  ];
  return all.filter(({ key }, index) => all.findIndex((other) => other.key === key) === index);
}

/**
 * The option that `key` names, which may belong to the method in `options`. Throws an `OptionError` if a sweep cannot
 * vary it.
 */
export function sweepable(key: string, options: PlaceOptions = {}): Sweepable {
  const method = methodOf(options);
  const methods = PLACEMENT_METHODS.includes(method) ? PLACEMENT_METHODS : [method, ...PLACEMENT_METHODS];
  const found = sweepables(methods).find((candidate) => candidate.key === key);
  if (found) return found;
  throw new OptionError("vary", `must name method, dies, seed or another option that takes a value, not "${key}"`);
}

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?`;
const RANGE = new RegExp(`^(${NUMBER})(?:\\s*\\.\\.\\s*(${NUMBER})(?:\\s*:\\s*(${NUMBER}))?)?$`, "i");

/** Reads values and ranges between commas: `wire,thermal`, `1..8` or `0..0.4:0.1,1`. A range includes both ends. */
export function parseSweepValues(text: string): SweepValue[] {
  const items = text.split(",").map((item) => item.trim());
  return items.filter((item) => item !== "").flatMap(expand);
}

function expand(item: string): SweepValue[] {
  const match = RANGE.exec(item);
  if (!match) return [item];
  const [from, to, step] = [match[1], match.at(2) ?? match[1], match.at(3) ?? "1"].map(Number);
  const steps = (to - from) / step;
  const count = Math.floor(steps + 1e-9) + 1;
  if (!(step > 0 && to >= from) || (to > from && count < 2)) {
    throw new OptionError("vary", `takes a rising range with a step that fits it, as in 0..0.4:0.1, not "${item}"`);
  }
  if (!(count <= MOST_SWEEP_POINTS)) {
    throw new OptionError("vary", `may make ${MOST_SWEEP_POINTS} points at most, and "${item}" makes more`);
  }
  // Three steps of 0.1 must be the 0.3 that a user would type to place that point alone.
  return Array.from({ length: count }, (_, at) => (at === 0 ? from : significant(from + at * step, 14)));
}

/** Such as "gradient weight 0.2, seed 3". A method that is not built in needs the point's `settings`. */
export function describePoint(values: Readonly<Record<string, SweepValue>>, settings?: PlaceOptions): string {
  return Object.entries(values)
    .map(([key, value]) => {
      const { label, unit } = sweepable(key, settings);
      return `${label.toLowerCase()} ${value}${unit ? ` ${unit}` : ""}`;
    })
    .join(", ");
}
