import { type Gaussian, normalCdf, normalDensity } from "../../numeric/normal.ts";
import type { VariationModel } from "./variation.ts";

/**
 * A time in first-order form: its mean, the registers on the way to it (a mean too, after a maximum), a variance that
 * it shares with nothing, and from `FIRST` on its weight on each independent component.
 */
export type Form = Float64Array;
/** Where a form keeps its mean. */
export const MEAN = 0;
/** Where a form keeps the registers on the way to it. */
export const REGISTERS = 1;
/** Where a form keeps the variance that it shares with nothing. */
export const REST = 2;
/** Where a form's weights on the components begin. */
export const FIRST = 3;

/** This many deviations ahead, the later of two times is taken for their maximum. */
const DECIDED = 5;

/** A form's mean and standard deviation. */
export function gaussianOf(form: Form): Gaussian {
  let variance = form[REST];
  for (let at = FIRST; at < form.length; at++) variance += form[at] * form[at];
  return { mean: form[MEAN], deviation: Math.sqrt(variance) };
}

function addField(form: Form, { weights }: VariationModel, offset: number, region: number, scale: number): void {
  const within = region % weights.length;
  const row = weights[within];
  const first = FIRST + offset + region - within;
  for (let at = 0; at < row.length; at++) form[first + at] += scale * row[at];
}

/** Adds a vertex's delay, less the part that is its own: callers differ in where they keep that. */
export function addGateDelay(form: Form, model: VariationModel, vertex: number): void {
  form[MEAN] += model.graph.delays[vertex];
  addField(form, model, 0, model.regions[vertex], model.shared[vertex]);
}

/** Adds an edge's wire delay, which varies with the metal at its two ends. */
export function addWire(form: Form, model: VariationModel, edge: number): void {
  const { wireDelays, from, to } = model.graph;
  if (wireDelays[edge] === 0) return;
  const half = 0.5 * wireDelays[edge] * model.wireVariation;
  form[MEAN] += wireDelays[edge];
  addField(form, model, model.fieldSize, model.regions[from[edge]], half);
  addField(form, model, model.fieldSize, model.regions[to[edge]], half);
}

/** The variance of the difference of two times. */
export function varianceBetween(form: Form, other: Form): number {
  let variance = form[REST] + other[REST];
  for (let at = FIRST; at < form.length; at++) variance += (form[at] - other[at]) * (form[at] - other[at]);
  return variance;
}

/**
 * Clark's maximum, left in `form`: the exact mean and variance, with each weight blended by the probability that its
 * side is the later (Visweswariah's tightness). Returns that probability for `other`.
 */
export function takeMaximum(form: Form, other: Form): number {
  const apart = varianceBetween(form, other);
  const lead = other[MEAN] - form[MEAN];
  const deviation = Math.sqrt(apart);
  if (Math.abs(lead) >= DECIDED * deviation) {
    if (lead > 0) form.set(other);
    return Number(lead > 0);
  }
  const tightness = normalCdf(lead / deviation);
  const bulge = deviation * normalDensity(lead / deviation);
  const gain = lead * tightness + bulge;
  // Clark's second moment less what the blended weights explain, arranged so that no large terms cancel.
  const blend = tightness * (1 - tightness) * (apart - form[REST] - other[REST]);
  const rests = form[REST] + tightness * (other[REST] - form[REST]);
  form[REST] = Math.max(0, rests + blend + gain * (lead - gain));
  form[MEAN] += gain;
  form[REGISTERS] += tightness * (other[REGISTERS] - form[REGISTERS]);
  for (let at = FIRST; at < form.length; at++) form[at] += tightness * (other[at] - form[at]);
  return tightness;
}

/** Divides a time by its registers, which gives the period that it needs. */
export function perRegister(form: Form): Form {
  const registers = form[REGISTERS];
  const ratio = form.map((value) => value / registers);
  ratio[REST] /= registers;
  return ratio;
}
