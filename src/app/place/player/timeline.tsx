import { ChevronDown, ChevronUp, Download, SkipForward } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { memo, type ReactNode } from "react";
import type { Frame, RunStatus } from "../../../../workers/engine/protocol.ts";
import { writeHistoryCsv } from "../../../engine/runs/history.ts";
import { writePlotsSvg } from "../../charts/plot.ts";
import { Scrubber } from "../../charts/scrubber.tsx";
import { useDesign } from "../../state/design.ts";
import { type RunState, shownFrame, useRun } from "../../state/run.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { formatSeconds } from "../../ui/format.ts";
import { convergencePlots, ConvergencePlots } from "./convergence-plots.tsx";
import { seek, shownIndex, usePlayer } from "./playback.ts";
import { Transport } from "./transport.tsx";
import { MenuPortal } from "../../ui/menu-portal.tsx";
import { isExternal, isRepeatable, markedName } from "../../../engine/place/score/verdict.ts";
import { defaultRunName } from "../../../engine/runs/origin.ts";
import "../../compare/export/export-menu.css";
import "./timeline.css";

const STATUS_LABELS: Readonly<Record<RunStatus, string>> = {
  running: "Placing",
  paused: "Paused",
  finished: "Finished",
  cancelled: "Cancelled",
  failed: "Stopped",
};

const NO_FRAMES: readonly Frame[] = [];

/** A player that keeps pace with the placer falls behind and catches up all the time, which is not worth showing. */
const isBehind = ({ run, cursor, replaying }: RunState): boolean =>
  cursor !== null && !(replaying && run?.status === "running");

/** What follows the status: which moment is on screen, and whether it is the result. */
function describeMoment(state: RunState): string {
  const { run, cursor } = state;
  const frame = shownFrame(state);
  if (!run || !frame) return "";
  const { fraction, stage, workMs } = frame;
  const percent = `${Math.floor(fraction * 100)}%`;
  if (run.status === "finished") {
    if (cursor) return `· replay at ${percent} · ${stage}`;
    if (isExternal(run.settings)) return "· made elsewhere, so there is nothing to replay";
    // A kept run that is opened again took no work.
    if (workMs > 0) return `in ${formatSeconds(workMs)}`;
    return run.history.items.length > 1 || !isRepeatable(run.settings)
      ? "earlier"
      : "earlier · kept without a history, so Run it again to watch it";
  }
  if (isBehind(state)) return `· showing ${percent} · ${stage}`;
  const ended = run.status === "cancelled" || run.status === "failed";
  return `${percent} · ${formatSeconds(workMs)} · ${ended ? "unfinished, so slots may be overfull" : stage}`;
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

function ChartButtons({ hasChart }: { readonly hasChart: boolean }): ReactNode {
  const chartShown = usePlayer((player) => player.chartShown);
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton icon={Download} label="Save the chart" disabled={!hasChart} />
        </DropdownMenu.Trigger>
        <MenuPortal>
          <DropdownMenu.Content className="export-menu" align="end" sideOffset={4} collisionPadding={8}>
            <DropdownMenu.Item onSelect={() => downloadChart("svg")}>Chart as SVG</DropdownMenu.Item>
            <DropdownMenu.Item onSelect={() => downloadChart("csv")}>Chart as CSV</DropdownMenu.Item>
          </DropdownMenu.Content>
        </MenuPortal>
      </DropdownMenu.Root>
      <IconButton
        icon={chartShown ? ChevronDown : ChevronUp}
        label={chartShown ? "Hide the chart" : "Show the chart"}
        onClick={() => usePlayer.setState({ chartShown: !chartShown })}
      />
    </>
  );
}

// These do not change from frame to frame.
const StillTransport = memo(Transport);
const StillChartButtons = memo(ChartButtons);

/** The player of a run, and the chart of how it converged. */
export function Timeline(): ReactNode {
  const run = useRun((state) => state.run);
  const behind = useRun(isBehind);
  const index = useRun(shownIndex);
  const moment = useRun(describeMoment);
  const chartShown = usePlayer((player) => player.chartShown);
  const frames = run?.history.items ?? NO_FRAMES;
  const finished = run?.status === "finished";
  const status = run ? STATUS_LABELS[run.status] : "Ready";
  return (
    <section className="panel timeline" aria-label="Convergence">
      <div className="timeline-head">
        <StillTransport />
        <strong className={`status ${run?.status ?? ""}`} role="status" aria-label="Run status">
          {status}
        </strong>
        <span className="muted">{moment}</span>
        {behind && (
          <Button variant={finished ? "primary" : "quiet"} icon={SkipForward} onClick={() => seek(Infinity)}>
            {finished ? "Show result" : "Latest"}
          </Button>
        )}
        <StillChartButtons hasChart={frames.length > 1} />
      </div>
      <Scrubber
        label="Moment of the run"
        points={frames}
        index={index}
        valueText={`${status} ${moment}`}
        left={8}
        onChange={seek}
      >
        {(x) => (
          <g className="track">
            <path d={`M${x(0)} 5H${x(1)}`} />
            {index >= 0 && <path className="computed" d={`M${x(0)} 5H${x(frames[frames.length - 1].fraction)}`} />}
            {index >= 0 && <path className="played" d={`M${x(0)} 5H${x(frames[index].fraction)}`} />}
          </g>
        )}
      </Scrubber>
      {chartShown && <ConvergencePlots frames={frames} index={index} />}
    </section>
  );
}
