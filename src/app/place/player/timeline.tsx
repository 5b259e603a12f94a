import { ChevronDown, ChevronUp, Download, SkipForward } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ComponentType, memo, type ReactNode } from "react";
import { useStore } from "zustand";
import type { RunStatus } from "../../../../workers/engine/protocol.ts";
import { Scrubber } from "../../charts/scrubber.tsx";
import { Button, IconButton } from "../../ui/button.tsx";
import { formatSeconds } from "../../ui/format.ts";
import { MenuPortal } from "../../ui/menu-portal.tsx";
import { type Moment, type Playback, playedFrame, type Player, shownIndex, usePlayer } from "./playback.ts";
import type { PlotsProps } from "./plot-panel.tsx";
import { Transport } from "./transport.tsx";
import "../../compare/export/export-menu.css";
import "./timeline.css";

interface TimelineProps<Frame extends Moment> {
  readonly player: Player<Frame>;
  /** Follows "Finished" for a result that took no work, such as a kept one. */
  readonly origin: string;
  /** What may be wrong with a run that was stopped. */
  readonly unfinished: string;
  readonly Plots: ComponentType<PlotsProps<Frame>>;
  readonly onSaveChart: (kind: "svg" | "csv") => void;
}

const STATUS_LABELS: Readonly<Record<RunStatus, string>> = {
  running: "Placing",
  paused: "Paused",
  finished: "Finished",
  cancelled: "Cancelled",
  failed: "Stopped",
};

const NO_FRAMES: readonly never[] = [];

/** A player that keeps pace with the placer falls behind and catches up all the time, which is not worth showing. */
const isBehind = ({ run, cursor, replaying }: Playback): boolean =>
  cursor !== null && !(replaying && run?.status === "running");

/** What follows the status: which moment is on screen, and whether it is the result. */
function describeMoment(state: Playback, origin: string, unfinished: string): string {
  const { run, cursor } = state;
  const frame = playedFrame(state);
  if (!run || !frame) return "";
  const { fraction, stage, workMs } = frame;
  const percent = `${Math.floor(fraction * 100)}%`;
  if (run.status === "finished") {
    if (cursor) return `· replay at ${percent} · ${stage}`;
    return workMs > 0 ? `in ${formatSeconds(workMs)}` : origin;
  }
  if (isBehind(state)) return `· showing ${percent} · ${stage}`;
  const ended = run.status === "cancelled" || run.status === "failed";
  return `${percent} · ${formatSeconds(workMs)} · ${ended ? `unfinished, so ${unfinished}` : stage}`;
}

interface ChartButtonsProps {
  readonly hasChart: boolean;
  readonly onSave: (kind: "svg" | "csv") => void;
}

function ChartButtons({ hasChart, onSave }: ChartButtonsProps): ReactNode {
  const chartShown = usePlayer((player) => player.chartShown);
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton icon={Download} label="Save the chart" disabled={!hasChart} />
        </DropdownMenu.Trigger>
        <MenuPortal>
          <DropdownMenu.Content className="export-menu" align="end" sideOffset={4} collisionPadding={8}>
            <DropdownMenu.Item onSelect={() => onSave("svg")}>Chart as SVG</DropdownMenu.Item>
            <DropdownMenu.Item onSelect={() => onSave("csv")}>Chart as CSV</DropdownMenu.Item>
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
const StillTransport = memo(Transport) as typeof Transport;
const StillChartButtons = memo(ChartButtons);

/** The player of a run, and the chart of how it converged. */
export function Timeline<Frame extends Moment>(props: TimelineProps<Frame>): ReactNode {
  const { player, origin, unfinished, Plots, onSaveChart } = props;
  const run = useStore(player.store, (state) => state.run);
  const behind = useStore(player.store, isBehind);
  const index = useStore(player.store, shownIndex);
  const moment = useStore(player.store, (state) => describeMoment(state, origin, unfinished));
  const chartShown = usePlayer((settings) => settings.chartShown);
  const frames = run?.history.items ?? NO_FRAMES;
  const seek = (to: number): void => player.seek(to);
  const finished = run?.status === "finished";
  // A result that came without its history has one moment, which would draw empty axes.
  const plotted = !finished || frames.length > 1;
  const status = run ? STATUS_LABELS[run.status] : "Ready";
  return (
    <section className="panel timeline" aria-label="Convergence">
      <div className="timeline-head">
        <StillTransport player={player} />
        <strong className={`status ${run?.status ?? ""}`} role="status" aria-label="Run status">
          {status}
        </strong>
        <span className="muted">{moment}</span>
        {behind && (
          <Button variant={finished ? "primary" : "quiet"} icon={SkipForward} onClick={() => seek(Infinity)}>
            {finished ? "Show result" : "Latest"}
          </Button>
        )}
        {plotted && <StillChartButtons hasChart={frames.length > 1} onSave={onSaveChart} />}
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
      {chartShown && plotted && <Plots frames={frames} index={index} onSeek={seek} />}
    </section>
  );
}
