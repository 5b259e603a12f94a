/** The nearest number to `value` from `low` to `high`. If the limits cross, it is `high`. */
export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
