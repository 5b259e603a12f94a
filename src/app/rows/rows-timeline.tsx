import { type ReactNode, useMemo } from "react";
import type { RowsFrame } from "../../../workers/rows/protocol.ts";
import { writeCsv } from "../../engine/io/csv.ts";
import { type Plot, writePlotsSvg } from "../charts/plot.ts";
import { PlotPanel, type PlotsProps } from "../place/player/plot-panel.tsx";
import { Timeline } from "../place/player/timeline.tsx";
import { download } from "../ui/download.ts";
import { formatNumber } from "../ui/format.ts";
import { rowsPlayer } from "./actions.ts";
import { FIGURES, type Lengths, lengthsOf } from "./figures.ts";
import { useRows } from "./store.ts";

const plotsIn = ({ unit, value: inUnit }: Lengths): readonly Plot<RowsFrame>[] => [
  {
    ...FIGURES.hpwl,
    unit,
    series: [
      {
        id: "hpwl",
        label: FIGURES.hpwl.label,
        colour: "var(--series-2)",
        value: ({ hpwl }) => inUnit(hpwl),
        format: formatNumber,
      },
    ],
  },
  {
    ...FIGURES.overflow,
    series: [
      {
        id: "overflow",
        label: FIGURES.overflow.label,
        colour: "var(--series-4)",
        value: ({ overflow }) => (Number.isNaN(overflow) ? null : 100 * overflow),
        format: (value) => formatNumber(value, 1),
      },
    ],
  },
];

function RowsPlots(props: PlotsProps<RowsFrame>): ReactNode {
  const circuit = useRows(({ open }) => open?.rowsCase.circuit);
  const plots = useMemo(() => plotsIn(lengthsOf({ circuit })), [circuit]);
  return (
    <div className="plots rows-plots">
      {plots.map((plot) => (
        <PlotPanel key={plot.series[0].id} {...props} plot={plot} />
      ))}
    </div>
  );
}

function downloadChart(kind: "svg" | "csv"): void {
  const { open, run } = useRows.getState();
  if (!open || !run) return;
  const { name } = open.rowsCase;
  const frames = run.history.items;
  const rows = frames.map(({ fraction, stage, hpwl, overflow }) => [fraction, stage, hpwl, overflow]);
  const file =
    kind === "svg"
      ? new Blob([writePlotsSvg(`${name} on rows`, frames, plotsIn(lengthsOf(open.rowsCase)))], {
          type: "image/svg+xml",
        })
      : new Blob([writeCsv(["fraction", "stage", "hpwl", "overflow"], rows)], { type: "text/csv" });
  download(`${name}-convergence${run.status === "finished" ? "" : "-unfinished"}.${kind}`, file);
}

/** The player and chart of Rows. */
export function RowsTimeline(): ReactNode {
  const madeElsewhere = useRows(({ run }) => run?.options === null);
  const origin = madeElsewhere
    ? "· made elsewhere, so there is nothing to replay"
    : "earlier · Run it again to watch it";
  return (
    <Timeline
      player={rowsPlayer}
      origin={origin}
      unfinished="cells may overlap"
      Plots={RowsPlots}
      onSaveChart={downloadChart}
    />
  );
}
