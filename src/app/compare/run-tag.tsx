import type { ReactNode } from "react";

/** By a run's place in the comparison. A is the baseline. */
export const RUN_LETTERS = ["A", "B", "C", "D"];
const SERIES = [1, 5, 2, 3];

export const runColour = (index: number): string => `var(--series-${SERIES[index]})`;

/** What stands for a run in the list, the maps, the table and the charts. */
export function RunTag({
  index,
  text = RUN_LETTERS[index],
}: {
  readonly index: number;
  readonly text?: string;
}): ReactNode {
  return (
    <span
      className="run-tag"
      style={{ borderColor: runColour(index), background: `color-mix(in srgb, ${runColour(index)} 18%, transparent)` }}
    >
      {text}
    </span>
  );
}
