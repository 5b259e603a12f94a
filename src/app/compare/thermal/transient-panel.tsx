import { extent, line, scaleLinear, type ScaleLinear } from "d3";
import { Pause, Play } from "lucide-react";
import type { ReactNode } from "react";
import type { ThermalFrame } from "../../../../workers/thermal/service.ts";
import type { NamedStack } from "../../../engine/runs/stacks/compare-stacks.ts";
import { CURVE_DASHES } from "../../../engine/runs/stacks/transient-figure.ts";
import { stepResponseSchema } from "../../../engine/thermal/step-response.ts";
import { Scrubber } from "../../charts/scrubber.tsx";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { PlotExport } from "../../charts/plot-export.tsx";
import { Button } from "../../ui/button.tsx";
import { formatDuration } from "../../ui/format.ts";
import { RUN_LETTERS } from "../run-tag.tsx";
import { LiveNumber } from "./live-number.tsx";
import type { PlacedProbe } from "./probes.ts";
import { curvesOf, setTransient, shownFrame, togglePlay, useTransient } from "./transient.ts";

interface CurvesProps extends TransientPanelProps {
  readonly frames: readonly ThermalFrame[];
  readonly x: ScaleLinear<number, number>;
  readonly height: number;
}

function Curves({ frames, stacks, probes, x, height }: CurvesProps): ReactNode {
  const { unit, value } = useTemperatureFormat();
  const curves = curvesOf(frames, stacks, probes, value);
  const [low = 0, high = 0] = extent(curves.flatMap(({ values }) => values));
  const y = scaleLinear([low, high], [height - 20, 18]).nice(4);
  const [left, right] = x.range();
  const durationS = frames[1].timeS / frames[1].fraction;
  const path = line<number>((_, index) => x(frames[index].fraction), y);
  return (
    <g className="line-chart">
      <text x={left - 7} y={9} textAnchor="end">
        {unit}
      </text>
      {y.ticks(4).map((tick) => (
        <g key={tick}>
          <line x1={left} x2={right} y1={y(tick)} y2={y(tick)} />
          <text x={left - 7} y={y(tick) + 3} textAnchor="end">
            {y.tickFormat(4)(tick)}
          </text>
        </g>
      ))}
      {scaleLinear([0, durationS], [0, 1])
        .ticks(5)
        .map((tick) => (
          <text
            key={tick}
            x={x(tick / durationS)}
            y={height - 4}
            textAnchor={tick > 0.95 * durationS ? "end" : "middle"}
          >
            {tick === 0 ? "0" : formatDuration(tick)}
          </text>
        ))}
      {curves.map(({ stack, probe, values }) => (
        <path
          key={`${stack} ${probe}`}
          d={path(values) ?? ""}
          fill="none"
          stroke={probe === 0 ? "var(--text)" : `var(--series-${probe})`}
          strokeWidth={2}
          strokeDasharray={CURVE_DASHES[stack]}
        />
      ))}
      {probes.length > 1 &&
        probes.map((_, stack) => (
          <g key={stack} transform={`translate(${left + 14 + 52 * stack} 6)`}>
            <path d="M0 0h24" stroke="var(--text)" strokeWidth={2} strokeDasharray={CURVE_DASHES[stack]} />
            <text x={28} y={3}>
              {RUN_LETTERS[stack]}
            </text>
          </g>
        ))}
    </g>
  );
}

interface TransientPanelProps {
  readonly stacks: readonly NamedStack[];
  /** By stack. */
  readonly probes: readonly (readonly PlacedProbe[])[];
}

const SETTINGS = { steady: [], "power-on": ["durationMs"], step: ["startPercent", "durationMs"], trace: [] } as const;

export function TransientPanel({ stacks, probes }: TransientPanelProps): ReactNode {
  const state = useTransient();
  const { frames, cursor, playing, mode } = state;
  const time = formatDuration(shownFrame(state)?.timeS ?? 0);
  const computed = frames.at(-1)?.fraction ?? 0;
  const keys = SETTINGS[mode];
  return (
    <section className="panel thermal-transient" aria-label="Transient">
      <progress aria-label="Computing the transient" value={computed} hidden={computed === 1} />
      <div className="thermal-bar">
        <Button icon={playing ? Pause : Play} variant="primary" disabled={frames.length < 2} onClick={togglePlay}>
          {playing ? "Pause" : "Play"}
        </Button>
        <b>{time}</b>
        <span className="push" />
        {keys.map((key) => (
          <LiveNumber
            key={key}
            option={stepResponseSchema.shape[key]}
            value={
              key === "durationMs" && computed > 0 ? (1000 * frames[frames.length - 1].timeS) / computed : state[key]
            }
            onChange={(value) => setTransient({ [key]: value })}
          />
        ))}
        {mode === "trace" && stacks.some(({ description }) => description.floorplan?.initialK !== undefined) && (
          <label className="inline" title="Begin at the steady state of the mean power, and not at -init_temp.">
            <input
              type="checkbox"
              checked={state.fromSteady}
              onChange={({ target }) => setTransient({ fromSteady: target.checked })}
            />
            From the steady state
          </label>
        )}
        {frames.length > 1 && <PlotExport name="Transient" />}
      </div>
      <Scrubber
        label="Time"
        points={frames}
        index={cursor ?? frames.length - 1}
        valueText={time}
        onChange={(index) => useTransient.setState({ cursor: index, playing: false })}
      >
        {(x, height) => frames.length > 1 && <Curves {...{ frames, stacks, probes, x, height }} />}
      </Scrubber>
    </section>
  );
}
