import type { ReactNode } from "react";

interface ChartPointProps {
  readonly label: string;
  readonly at: readonly [x: number, y: number];
  readonly onChoose: () => void;
  /** Told when the pointer or the focus comes and goes. */
  readonly onPoint: (on: boolean) => void;
}

/** A point of a curve that acts as a button. */
export function ChartPoint({ label, at, onChoose, onPoint }: ChartPointProps): ReactNode {
  return (
    <circle
      className="point"
      role="button"
      tabIndex={0}
      aria-label={label}
      cx={at[0]}
      cy={at[1]}
      onClick={onChoose}
      onKeyDown={({ key }) => (key === "Enter" || key === " ") && onChoose()}
      onPointerEnter={() => onPoint(true)}
      onPointerLeave={() => onPoint(false)}
      onFocus={() => onPoint(true)}
      onBlur={() => onPoint(false)}
    />
  );
}
