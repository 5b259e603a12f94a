import { timeUnitName } from "../../../engine/wording.ts";
import { useDesign } from "../../state/design.ts";
import { useGraphFile } from "../../state/graph-file.ts";
import type { Plan } from "./plan.ts";

const UNITS = { unit: "gate delays", fanout: "pin loads", library: "library time units" };

/** The unit of a plan's times. A Liberty library names its own, and a genlib file or a graph file does not. */
export function useTimeUnit({ model: { delays } }: Plan): string {
  const timeUnitPs = useDesign((state) => state.open?.summary.timeUnitPs);
  if (useGraphFile().file) return "units of time";
  return delays === "library" && timeUnitPs !== undefined ? timeUnitName(timeUnitPs) : UNITS[delays];
}
