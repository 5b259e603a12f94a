import type { ReactNode } from "react";
import { isExternal, isRepeatable, markedName } from "../../../engine/place/score/verdict.ts";
import { writeHistoryCsv } from "../../../engine/runs/history.ts";
import { defaultRunName } from "../../../engine/runs/origin.ts";
import { writePlotsSvg } from "../../charts/plot.ts";
import { useDesign } from "../../state/design.ts";
import { placePlayer, type RunState, useRun } from "../../state/run.ts";
import { download } from "../../ui/download.ts";
import { convergencePlots, ConvergencePlots } from "./convergence-plots.tsx";
import { Timeline } from "./timeline.tsx";

/** Where a result came from, if it took no work here. */
function describeOrigin({ run }: RunState): string {
  if (!run) return "";
  if (isExternal(run.settings)) return "· made elsewhere, so there is nothing to replay";
  return run.history.items.length > 1 || !isRepeatable(run.settings)
    ? "earlier"
    : "earlier · kept without a history, so Run it again to watch it";
}

function downloadChart(kind: "svg" | "csv"): void {
  const { run } = useRun.getState();
  if (!run) return;
  const name = useDesign.getState().open?.summary.name || "circuit";
  const frames = run.history.items;
  const plots = convergencePlots(frames).filter(({ series }) =>
    frames.some((frame) => series[0].value(frame) !== null),
  );
  const file =
    kind === "svg"
      ? new Blob([writePlotsSvg(markedName({ ...run, name: defaultRunName(name, run.settings) }), frames, plots)], {
          type: "image/svg+xml",
        })
      : new Blob([writeHistoryCsv(frames)], { type: "text/csv" });
  download(`${name}-convergence${run.status === "finished" ? "" : "-unfinished"}.${kind}`, file);
}

/** The player and chart of Place. */
export function PlaceTimeline(): ReactNode {
  const origin = useRun(describeOrigin);
  return (
    <Timeline
      player={placePlayer}
      origin={origin}
      unfinished="slots may be overfull"
      Plots={ConvergencePlots}
      onSaveChart={downloadChart}
    />
  );
}
