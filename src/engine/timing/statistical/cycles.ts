import type { Job } from "../../jobs/job.ts";
import type { Gaussian } from "../../numeric/normal.ts";
import type { CriticalCycle } from "../sequential-timing.ts";
import { Chips } from "./chips.ts";
import {
  addGateDelay,
  addWire,
  FIRST,
  type Form,
  gaussianOf,
  perRegister,
  REGISTERS,
  REST,
  takeMaximum,
  varianceBetween,
} from "./forms.ts";
import type { VariationProgress } from "./monte-carlo.ts";
import type { VariationModel } from "./variation.ts";

/** A cycle without its delay, which varies from chip to chip. */
export type Cycle = Pick<CriticalCycle, "edges" | "vertices" | "registers">;

/** The corners have their own seed, so that Monte Carlo judges the estimate on other chips. */
const CORNER_SEED = 0x5eed_c0de;
const CORNERS = 200;

/**
 * The greatest ratio of some cycles, or null if there are none. Each ratio is exactly Gaussian. While the maximum is
 * taken, every gate's own variation is a component, so cycles that share gates are as correlated as they really are.
 */
export function slowestOf(model: VariationModel, cycles: readonly Cycle[]): Form | null {
  const distinct = [...new Map(cycles.map((cycle) => [cycle.edges.toSorted((a, b) => a - b).join(), cycle])).values()];
  const shared = FIRST + model.components;
  const columns = new Map([...new Set(distinct.flatMap(({ vertices }) => vertices))].map((at, k) => [at, shared + k]));
  const ratios = distinct.map(({ vertices, edges, registers }) => {
    const form = new Float64Array(shared + columns.size);
    form[REGISTERS] = registers;
    for (const edge of edges) addWire(form, model, edge);
    for (const vertex of vertices) {
      addGateDelay(form, model, vertex);
      form[columns.get(vertex) ?? REST] += model.own[vertex];
    }
    return perRegister(form);
  });
  if (ratios.length === 0) return null;
  const slowest = maximumOf(ratios);
  for (const column of columns.values()) slowest[REST] += slowest[column] * slowest[column];
  return slowest.slice(0, shared);
}

/**
 * Clark's maximum of many times, in O(n³). Each step joins the two that are most alike. Their maximum is nearly
 * Gaussian, so little accuracy is lost before the last steps.
 */
function maximumOf(forms: readonly Form[]): Form {
  const apart = forms.map((form, at) => forms.slice(0, at).map((other) => varianceBetween(form, other)));
  let left = [...forms.keys()];
  while (left.length > 1) {
    let [kept, joined] = left;
    for (const high of left) {
      for (const low of left) if (low < high && apart[high][low] < apart[joined][kept]) [kept, joined] = [low, high];
    }
    takeMaximum(forms[kept], forms[joined]);
    left = left.filter((at) => at !== joined);
    for (const at of left) {
      if (at !== kept) apart[Math.max(at, kept)][Math.min(at, kept)] = varianceBetween(forms[kept], forms[at]);
    }
  }
  return forms[0];
}

/**
 * The distribution of the retimed period, as Clark's maximum over the cycles that are critical at any of some random
 * process corners. A route from an input to an output counts as a cycle. The corners only choose the cycles: their
 * delays do not enter the estimate.
 */
export function* periodByCycles(model: VariationModel, corners: number = CORNERS): Job<VariationProgress, Gaussian> {
  const chips = new Chips(model, CORNER_SEED);
  const cycles: Cycle[] = [];
  for (let corner = 0; corner < corners; corner++) {
    yield { fraction: corner / corners, stage: "Finding the cycles that can be critical" };
    const cycle = chips.next();
    if (cycle.registers > 0) cycles.push(cycle);
  }
  const slowest = slowestOf(model, cycles);
  return slowest ? gaussianOf(slowest) : { mean: 0, deviation: 0 };
}
