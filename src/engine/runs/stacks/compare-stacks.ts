import { OptionError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { type TemperatureUnit, typedTemperature } from "../../io/temperature-units.ts";
import { describeOptions } from "../../options.ts";
import { buildStack, type StackDescription } from "../../thermal/description.ts";
import { layerReadings } from "../../thermal/readings.ts";
import { editStack, type StackOptions, stackOptionsSchema } from "../../thermal/stack-options.ts";
import { solveSteady } from "../../thermal/steady.ts";
import { significant } from "../../wording.ts";
import { differenceMap, type TemperatureMap } from "../compare.ts";
import { runLetter } from "../run.ts";

/** A stack to be compared with others: a run's, from `describeRunStack`, or one that was read from files. */
export interface NamedStack {
  readonly name: string;
  readonly description: StackDescription;
}

/** The hottest cell of a stack, in any layer. */
export interface StackPeak {
  readonly kelvin: number;
  /** Counted from the heat sink. */
  readonly layer: number;
  readonly x: number;
  readonly y: number;
}

/** One of the stacks compared, as it was changed and solved. */
export interface ComparedStack extends NamedStack {
  /** K at each node. */
  readonly temperature: Float64Array;
  readonly peak: StackPeak;
  /** Its peak less the first stack's, in K. Negative is cooler. */
  readonly peakChange: number;
  /** Its dies' temperatures less the first stack's, on the finer of their grids. Null for the first. */
  readonly difference: TemperatureMap | null;
}

/** Several stacks at their steady temperatures. The first is the baseline. */
export interface StackComparison {
  readonly stacks: readonly ComparedStack[];
  /** How the later stacks differ from the first, other than in where their heat is made. A sentence each. */
  readonly notes: readonly string[];
}

/** The layers that make heat, from the heat sink upward; or every layer, if none does. */
export function dieLayers({ layers }: StackDescription): number[] {
  const dies = [...layers.keys()].filter((index) => layers[index].kind === "die");
  return dies.length > 0 ? dies : [...layers.keys()];
}

/** Some layers of a stack as one map, from the temperature at each node. */
export function layersMap(
  { cellsX, cellsY }: StackDescription,
  temperature: Float64Array | Float32Array,
  layers: readonly number[],
): TemperatureMap {
  const area = cellsX * cellsY;
  const values = new Float64Array(area * layers.length);
  layers.forEach((layer, z) => values.set(temperature.subarray(layer * area, (layer + 1) * area), z * area));
  return { grid: { x: cellsX, y: cellsY, z: layers.length }, values };
}

function peakOf({ cellsX: nx, cellsY: ny }: StackDescription, temperature: ArrayLike<number>): StackPeak {
  const readings = layerReadings({ nx, ny }, temperature);
  const layer = readings.reduce((best, { hottest }, index) => (hottest > readings[best].hottest ? index : best), 0);
  const { hottest, hottestCell } = readings[layer];
  return { kelvin: hottest, layer, x: hottestCell % nx, y: Math.floor(hottestCell / nx) };
}

/** The peaks and differences of stacks whose temperatures are known, such as at one moment of a transient. */
export function measureStacks(
  solved: readonly (NamedStack & { readonly temperature: Float64Array })[],
): ComparedStack[] {
  const peaks = solved.map(({ description, temperature }) => peakOf(description, temperature));
  const dies = solved.map(({ description, temperature }) =>
    layersMap(description, temperature, dieLayers(description)),
  );
  return solved.map((stack, index) => ({
    ...stack,
    peak: peaks[index],
    peakChange: peaks[index].kelvin - peaks[0].kelvin,
    difference: index === 0 ? null : differenceMap(dies[0], dies[index]),
  }));
}

const SETTINGS = describeOptions(stackOptionsSchema);
const rounded = (value: number): number => significant(value, 4);

/** What the layers are made of, without where their heat and their vias lie. */
function materials({ layers, vias }: StackDescription): string {
  const made = layers.map((layer) =>
    [layer.thicknessUm, layer.conductivity, layer.heatCapacity, (vias && layer.vias?.widthUm) || 0].map(rounded),
  );
  return contentHash(made);
}

function packageHash(stack: StackDescription): string {
  const text = JSON.stringify(stack.package ?? null, (_, value: unknown) =>
    typeof value === "number" ? rounded(value) : value,
  );
  return contentHash(JSON.parse(text));
}

function differences(a: StackDescription, b: StackDescription, heatUnit: TemperatureUnit): string[] {
  const settings = SETTINGS.flatMap(({ key, label, ...field }) => {
    if (key === "sinkCoefficient" && (a.package || b.package)) return [];
    const [first, second] = [a, b].map((stack): unknown => stack[key as keyof StackDescription]);
    if (typeof first !== "number" || typeof second !== "number") return [];
    // Four digits would cut 318.15 K, which is a round 45 °C.
    const [one, other] = [first, second].map((value) =>
      field.isTemperature ? Number(typedTemperature(value, heatUnit).toFixed(2)) : rounded(value),
    );
    if (one === other) return [];
    const unit = field.isTemperature ? heatUnit : field.unit;
    return `${label.toLowerCase()} (${one} and ${other}${unit ? ` ${unit}` : ""})`;
  });
  const [diesA, diesB] = [a, b].map((stack) => dieLayers(stack).length);
  return [
    ...settings,
    diesA !== diesB && `dies (${diesA} and ${diesB}, matched from the heat sink)`,
    diesA === diesB && materials(a) !== materials(b) && "their layers",
    packageHash(a) !== packageHash(b) && "their packages",
    a.conventions !== b.conventions && "their models (only one follows HotSpot's conventions)",
  ].filter((found) => found !== false);
}

/** How the later stacks differ from the first, a sentence each, with temperatures in `unit`. */
export function stackNotes(stacks: readonly NamedStack[], unit: TemperatureUnit): string[] {
  return stacks.flatMap(({ description }, index) => {
    const found = differences(stacks[0].description, description, unit);
    return found.length > 0 ? `A and ${runLetter(index)} differ in ${found.join(", ")}.` : [];
  });
}

/**
 * Makes the same changes to every stack, solves each, and measures it against the first. Dies are matched from the heat
 * sink upward, and places as fractions of the die. The notes give temperatures in `unit`. It costs one steady
 * solution a stack.
 */
export function compareStacks(
  given: readonly NamedStack[],
  changes: StackOptions = {},
  unit: TemperatureUnit = "K",
): StackComparison {
  if (given.length === 0) throw new OptionError("stacks", "must not be empty");
  const stacks = measureStacks(
    given.map(({ name, description: before }) => {
      const description = editStack(before, changes);
      return { name, description, temperature: solveSteady(buildStack(description)).temperature };
    }),
  );
  return { stacks, notes: stackNotes(stacks, unit) };
}
