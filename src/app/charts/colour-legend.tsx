import type { ReactNode } from "react";
import { rampGradient } from "./ramps.ts";

interface ColourLegendProps {
  readonly label: string;
  readonly unit: string;
  readonly ramp: Uint8Array;
  /** The values at the two ends, as text; null while unknown. */
  readonly ends: readonly [string, string] | null;
}

export function ColourLegend({ label, unit, ramp, ends }: ColourLegendProps): ReactNode {
  const [low, high] = ends ?? ["–", "–"];
  return (
    <div className="legend" role="img" aria-label={`${label} scale, from ${low} to ${high} ${unit}`}>
      <div style={{ background: rampGradient(ramp) }} />
      <span>{`${low} ${unit}`}</span>
      <span>{`${high} ${unit}`}</span>
    </div>
  );
}
