import { format } from "d3";

export { formatCount } from "../../engine/wording.ts";

/** With thousands separators and a fixed number of decimals. */
export function formatNumber(value: number, decimals: number = 0): string {
  return format(`,.${decimals}f`)(value);
}

/** With + or −, unless it rounds to 0. */
export function formatSigned(value: number, decimals: number = 0): string {
  const text = format(`+,.${decimals}f`)(value);
  return /[1-9]/.test(text) ? text : text.slice(1);
}

/** To three significant digits, for quantities whose size is not known beforehand. */
export const formatSignificant: (value: number) => string = format(",.3~r");

export function formatPercent(share: number, decimals: number = 1): string {
  return `${formatNumber(100 * share, decimals)}%`;
}

/** A delay or period on screen. Five significant digits tell close periods apart, in gates or in nanoseconds. */
export const formatTime: (time: number) => string = format(",.5~r");

/** A simulated time, in s, ms or µs. */
export function formatDuration(seconds: number): string {
  if (seconds > 0 && seconds < 1e-4) return `${formatSignificant(seconds * 1e6)} µs`;
  return seconds < 1 ? `${formatSignificant(seconds * 1000)} ms` : `${formatSignificant(seconds)} s`;
}

export function formatSeconds(milliseconds: number): string {
  return `${formatNumber(milliseconds / 1000, milliseconds < 1000 ? 2 : 1)} s`;
}

/** Text that is no number stays text, so that a schema refuses it and the message can quote it. */
export function numberOrText(text: string): number | string {
  return text.trim() === "" || !Number.isFinite(Number(text)) ? text : Number(text);
}
