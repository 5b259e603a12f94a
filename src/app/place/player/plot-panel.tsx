import { type ReactNode, useMemo } from "react";
import { LineChart } from "../../charts/line-chart.tsx";
import { LineKey } from "../../charts/line-key.tsx";
import { isLogarithmic, type Plot, PLOT_AXIS_HEIGHT } from "../../charts/plot.ts";
import { Scrubber } from "../../charts/scrubber.tsx";

/** What every plot of a run is given. */
export interface PlotsProps<Frame> {
  readonly frames: readonly Frame[];
  /** The frame that the playhead marks, and whose values are given. */
  readonly index: number;
  readonly onSeek: (index: number) => void;
}

interface PlotPanelProps<Frame> extends PlotsProps<Frame> {
  readonly plot: Plot<Frame>;
  /** Stands in for the name of the plot's only series. */
  readonly chooser?: ReactNode;
}

/** One plot against the work done. Dragging across it moves the player. */
export function PlotPanel<Frame extends { readonly fraction: number }>({
  frames,
  index,
  onSeek,
  plot,
  chooser,
}: PlotPanelProps<Frame>): ReactNode {
  const logarithmic = useMemo(() => isLogarithmic(frames, plot), [frames, plot]);
  return (
    <figure className="plot">
      <figcaption title={plot.help}>
        {plot.series.map(({ id, label, colour, dashes, value, format }) => {
          const now = index >= 0 ? value(frames[index]) : null;
          return (
            // The key stays the same when another quantity is chosen, so the chooser keeps the focus.
            <span key={chooser ? "chosen" : id}>
              {plot.series.length > 1 && <LineKey colour={colour} dashes={dashes} />}
              {chooser ?? label} <b>{now === null ? "–" : format(now)}</b>
            </span>
          );
        })}
        <small>{plot.unit}</small>
      </figcaption>
      <Scrubber points={frames} index={index} left={32} bottom={PLOT_AXIS_HEIGHT} onChange={onSeek}>
        {(x, height) => (
          <>
            <LineChart points={frames} plot={plot} x={x} height={height} />
            {logarithmic && (
              <text className="plot-scale" x={x(1) - 6} y={19} textAnchor="end">
                log scale
              </text>
            )}
          </>
        )}
      </Scrubber>
    </figure>
  );
}
