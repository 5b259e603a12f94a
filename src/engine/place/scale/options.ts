import * as z from "zod";
import { choiceOption, describeOptions, numberOption } from "../../options.ts";
import { type Technology, technologySchema } from "../../thermal/technology.ts";
import { significant, toPercent } from "../../wording.ts";
import type { TrueMetrics } from "../metrics/metrics.ts";

/** The choice between the abstract model and the true scale, and what the true scale needs besides the library. */
export const scaleOptionsSchema = z.strictObject({
  scale: choiceOption({
    label: "Scale",
    help: "True is in µm, ns and mW from a Liberty library, and abstract in slots and gate delays. Auto is true where it can be.",
    choices: ["auto", "true", "abstract"],
    initial: "auto",
  }),
  utilisation: numberOption({
    label: "Utilisation",
    help: "The part of the dies' area that cells cover, which sets their true size.",
    min: 0.01,
    max: 1,
    initial: 0.6,
  }),
  clockMhz: numberOption({
    label: "Clock frequency",
    unit: "MHz",
    help: "The clock that true power is given at; 0 chooses a round one that leaves the circuit time for its wires.",
    min: 0,
    max: 100_000,
    initial: 0,
  }),
  wireOhmsPerUm: numberOption({
    label: "Wire R",
    unit: "Ω/µm",
    help: "The resistance of a wire at true scale.",
    min: 1e-6,
    max: 1000,
    initial: 0.5,
  }),
  wireFfPerUm: numberOption({
    label: "Wire C",
    unit: "fF/µm",
    help: "The capacitance of a wire at true scale.",
    min: 1e-6,
    max: 1000,
    initial: 0.2,
  }),
  viaOhms: numberOption({
    label: "Via R",
    unit: "Ω",
    help: "The resistance of one via between two dies at true scale.",
    min: 1e-6,
    max: 1e6,
    initial: 1,
  }),
  viaFf: numberOption({
    label: "Via C",
    unit: "fF",
    help: "The capacitance of one via between two dies at true scale.",
    min: 1e-6,
    max: 1e6,
    initial: 2,
  }),
});

/** The options of the scale, checked and with every default filled in. */
export type ScaleSettings = z.output<typeof scaleOptionsSchema>;

/** The settings of the abstract model that the library and the true scale's own options take the place of. */
export const ABSTRACT_KEYS: ReadonlySet<string> = new Set<keyof Technology>([
  "totalPowerW",
  "dieWidthMm",
  "dieHeightMm",
  "supplyV",
  "clockGhz",
  "wireCapacitanceFf",
]);

/** The options that only the true scale has use for. */
export const TRUE_SCALE_KEYS: ReadonlySet<string> = new Set(
  Object.keys(scaleOptionsSchema.shape).filter((key) => key !== "scale"),
);

function firstChanged(schema: z.ZodObject, keys: ReadonlySet<string>, values: object): string | undefined {
  const given = new Map<string, unknown>(Object.entries(values));
  return describeOptions(schema).find(({ key, initial }) => keys.has(key) && given.get(key) !== initial)?.key;
}

/** The first setting that only the abstract model uses and that is not at its default. */
export function abstractSetting(technology: Technology): string | undefined {
  return firstChanged(technologySchema, ABSTRACT_KEYS, technology);
}

/** The first option that only the true scale uses and that is not at its default. */
export function trueScaleSetting(settings: ScaleSettings): string | undefined {
  return firstChanged(scaleOptionsSchema, TRUE_SCALE_KEYS, settings);
}

/** What a placement's true figures rest on, in a sentence or two for users. */
export function describeTrueScale({ clockMhz, periodNs }: TrueMetrics, { utilisation }: ScaleSettings): string {
  const basis = `At true scale: cells cover ${toPercent(utilisation, 1)}% of the dies, and power and heat are at ${clockMhz} MHz.`;
  if (periodNs * clockMhz <= 1000) return basis;
  return `${basis} This placement is too slow for that clock: it reaches ${significant(1000 / periodNs, 3)} MHz.`;
}

/** Whether the settings ask for the true scale of a circuit that has one. A die size or a total power asks against it. */
export function prefersTrueScale({
  scale,
  technology,
}: Pick<ScaleSettings, "scale"> & { technology: Technology }): boolean {
  return scale === "true" || (scale === "auto" && abstractSetting(technology) === undefined);
}
