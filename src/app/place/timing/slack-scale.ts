import { tickStep } from "d3";
import type { TimingKind, TimingView } from "../../../../workers/engine/protocol.ts";
import { RAMPS } from "../../charts/ramps.ts";
import type { Theme } from "../../scene/paint/palette.ts";

const MOST_BINS = 24;
/** Slacks are sums of fractions, which may fall just short of a bin's edge. */
const ROUNDING = 1e-6;

export const TIMING_KINDS: readonly TimingKind[] = ["static", "sequential"];

export const TIMING_TEXT = {
  static: {
    kind: "Static",
    slack: "Static slack",
    route: "Critical path",
    help: "How much later a cell could switch without lengthening the clock period.",
  },
  sequential: {
    kind: "Sequential",
    slack: "Sequential slack",
    route: "Critical cycle",
    help: "How much later a cell could switch without raising the cycle ratio, if registers may move.",
  },
} as const;

function part(from: number, to: number): Uint8Array {
  const index = (step: number): number => Math.round(from + ((to - from) * step) / 255);
  return new Uint8Array(3 * 256).map((_, at) => RAMPS.viridis[3 * index(Math.floor(at / 3)) + (at % 3)]);
}

/** From no slack to the most. Critical cells take the end that stands out from a bare die. */
export const SLACK_RAMPS: Readonly<Record<Theme, Uint8Array>> = { light: part(0, 235), dark: part(255, 40) };

/** The least step of a scale of slacks in ns. In gate delays it is 1. */
const NS_STEP = 0.01;

/** The unit of a timing's figures, the decimals that they are shown to, and the least step of a scale of them. */
export function timingUnit(timing: TimingView | null): { unit: string; decimals: number; step: number } {
  return timing?.library ? { unit: "ns", decimals: 3, step: NS_STEP } : { unit: "gate delays", decimals: 0, step: 1 };
}

/** The end of the colour scale: the greatest finite slack, rounded up to a whole number of steps. */
export function greatestSlack(slacks: Float64Array, step: number = 1): number {
  let most = step;
  for (const slack of slacks) if (slack > most && slack < Infinity) most = slack;
  return Math.ceil(most / step - ROUNDING) * step;
}

/** Where a slack's colour starts in a ramp. An infinite one takes the last. */
export function rampOffset(slack: number, greatest: number): number {
  return 3 * Math.round(255 * Math.min(1, slack / greatest));
}

export function slackColours(slacks: Float64Array, ramp: Uint8Array, step: number = 1): Uint8Array {
  const greatest = greatestSlack(slacks, step);
  const colours = new Uint8Array(3 * slacks.length);
  for (let cell = 0; cell < slacks.length; cell++) {
    const offset = rampOffset(slacks[cell], greatest);
    for (let channel = 0; channel < 3; channel++) colours[3 * cell + channel] = ramp[offset + channel];
  }
  return colours;
}

/** Bins are a whole number of steps wide, or whole slacks would fill them unevenly. `unbound` counts the infinite ones. */
export function slackBins(
  slacks: Float64Array,
  step: number = 1,
): { counts: number[]; binWidth: number; unbound: number } {
  const greatest = greatestSlack(slacks, step);
  const binWidth = Math.max(step, tickStep(0, greatest, MOST_BINS));
  const counts = Array.from({ length: Math.floor(greatest / binWidth) + 1 }, () => 0);
  let unbound = 0;
  for (const slack of slacks) {
    if (slack === Infinity) unbound++;
    else counts[Math.min(counts.length - 1, Math.floor((slack + ROUNDING) / binWidth))]++;
  }
  return { counts, binWidth, unbound };
}
