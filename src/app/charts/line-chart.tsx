import { area, curveLinear, curveStepAfter, format, line, max, scaleLinear, type ScaleLinear } from "d3";
import { memo, type ReactNode } from "react";

export interface Series<Point> {
  readonly id: string;
  readonly colour: string;
  readonly dashes?: string;
  /** Null leaves a gap. */
  readonly value: (point: Point) => number | null;
  /** Whole numbers that hold until they change. */
  readonly stepped?: boolean;
  /** A setting of the algorithm rather than a result. It keeps to a strip under the others unless it has the focus. */
  readonly inStrip?: boolean;
}

interface LineChartProps<Point> {
  readonly points: readonly Point[];
  readonly series: readonly Series<Point>[];
  /** The series that the y axis belongs to. The others run faintly behind it, each from 0 to its own maximum. */
  readonly focus: Series<Point>;
  /** Maps a fraction from 0 to 1 onto pixels. */
  readonly x: ScaleLinear<number, number>;
  readonly height: number;
}

const TOP = 8;
const AXIS_HEIGHT = 20;
const STRIP_HEIGHT = 20;
const STRIP_GAP = 7;
const formatTick = (tick: number): string => format(tick >= 1000 ? "~s" : "~g")(tick);

function Chart<Point extends { fraction: number }>({
  points,
  series,
  focus,
  x,
  height,
}: LineChartProps<Point>): ReactNode {
  const [left, right] = x.range();
  const floor = height - AXIS_HEIGHT;
  const scaleOf = (one: Series<Point>): ScaleLinear<number, number> => {
    const domain = [0, max(points, one.value) || 1];
    if (one.inStrip && one !== focus) return scaleLinear(domain, [floor, floor - STRIP_HEIGHT]);
    return scaleLinear(domain, [floor - STRIP_HEIGHT - STRIP_GAP, TOP]).nice(3);
  };
  const pathOf = (one: Series<Point>, filled: boolean): string => {
    const y = scaleOf(one);
    const across = (point: Point): number => x(point.fraction);
    const up = (point: Point): number => y(one.value(point) ?? 0);
    const defined = (point: Point): boolean => one.value(point) !== null;
    const curve = one.stepped ? curveStepAfter : curveLinear;
    const shape = filled
      ? area(across, y(0), up).defined(defined).curve(curve)
      : line(across, up).defined(defined).curve(curve);
    return shape(points) ?? "";
  };
  const y = scaleOf(focus);
  const ticks = y.ticks(3).filter((tick) => !focus.stepped || Number.isInteger(tick));
  return (
    <g className="line-chart">
      {ticks.map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line x1={left} x2={right} />
          <text x={left - 7} dy="0.32em" textAnchor="end">
            {formatTick(tick)}
          </text>
        </g>
      ))}
      {[0, 0.25, 0.5, 0.75, 1].map((tick) => (
        <text key={tick} x={x(tick)} y={height - 4} textAnchor={tick === 0 ? "start" : tick === 1 ? "end" : "middle"}>
          {tick * 100}%
        </text>
      ))}
      <rect x={left} y={floor - STRIP_HEIGHT} width={Math.max(0, right - left)} height={STRIP_HEIGHT} />
      <path d={pathOf(focus, true)} fill={focus.colour} opacity={0.1} />
      {series
        .filter((one) => one !== focus)
        .map((one) => (
          <path
            key={one.id}
            d={pathOf(one, false)}
            fill="none"
            stroke={one.colour}
            strokeDasharray={one.dashes}
            opacity={one.inStrip ? 0.85 : 0.6}
          />
        ))}
      <path
        d={pathOf(focus, false)}
        fill="none"
        stroke={focus.colour}
        strokeDasharray={focus.dashes}
        strokeWidth={2}
        strokeLinejoin="round"
      />
    </g>
  );
}

/** Several quantities against the fraction of a job that is done, for use inside an `svg`. */
export const LineChart = memo(Chart) as typeof Chart;
