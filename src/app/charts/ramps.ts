export { RAMPS } from "../../engine/io/ramps.ts";

export function rampGradient(ramp: Uint8Array): string {
  const stops = Array.from({ length: 18 }, (_, stop) => `rgb(${ramp.subarray(stop * 45, stop * 45 + 3).join(" ")})`);
  return `linear-gradient(to right, ${stops.join(", ")})`;
}
