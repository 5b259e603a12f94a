import { bisector, scaleLinear, type ScaleLinear } from "d3";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useMemo } from "react";
import { useSize } from "../ui/use-size.ts";

interface ScrubberProps {
  readonly label: string;
  /** The moments that can be chosen, ascending from 0 to 1. */
  readonly points: readonly { readonly fraction: number }[];
  readonly index: number;
  readonly valueText: string;
  readonly onChange: (index: number) => void;
  /** Draws what lies under the playhead. */
  readonly children: (x: ScaleLinear<number, number>, height: number) => ReactNode;
}

const AXIS_WIDTH = 40;
const KEY_STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowDown", -1],
  ["ArrowRight", 1],
  ["ArrowUp", 1],
  ["PageDown", -10],
  ["PageUp", 10],
  ["Home", -Infinity],
  ["End", Infinity],
]);
const byFraction = bisector((point: { fraction: number }) => point.fraction);

/** A chart that is also a slider: drag across it, or use the arrow, page, Home and End keys. */
export function Scrubber({ label, points, index, valueText, onChange, children }: ScrubberProps): ReactNode {
  const [ref, { width, height }] = useSize();
  const x = useMemo(() => scaleLinear([0, 1], [AXIS_WIDTH, width - 8]), [width]);
  const last = points.length - 1;
  const drag = (event: PointerEvent<HTMLElement>): void => {
    if (event.type === "pointerdown") event.currentTarget.setPointerCapture(event.pointerId);
    if (last < 0 || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    onChange(byFraction.center(points, x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left)));
  };
  const press = (event: KeyboardEvent): void => {
    const step = KEY_STEPS.get(event.key);
    if (step === undefined || last < 0) return;
    event.preventDefault();
    onChange(Math.max(0, Math.min(last, index + step)));
  };
  return (
    <div
      ref={ref}
      className="scrubber"
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={Math.max(0, last)}
      aria-valuenow={Math.max(0, index)}
      aria-valuetext={valueText}
      onPointerDown={drag}
      onPointerMove={drag}
      onKeyDown={press}
    >
      {width > 0 && (
        <svg width={width} height={height} aria-hidden>
          {children(x, height)}
          {index >= 0 && (
            <g className="playhead" transform={`translate(${x(points[index].fraction)} 0)`}>
              <line y1={4} y2={height - 20} />
              <circle cy={5} r={4} />
            </g>
          )}
        </svg>
      )}
    </div>
  );
}
