import { sum } from "d3";
import { memo, type ReactNode, useMemo } from "react";
import type { TimingView } from "../../../../workers/engine/protocol.ts";
import { METRICS } from "../../../engine/place/metrics/metrics.ts";
import { Histogram } from "../../charts/histogram.tsx";
import { select } from "../inspect/selection.ts";
import { useTheme } from "../../state/theme.ts";
import { useTiming, useTimingLags } from "./timing.ts";
import { useView } from "../../state/view.ts";
import { Figure } from "../../ui/figure.tsx";
import { formatCount, formatNumber, formatTime } from "../../ui/format.ts";
import { Fold } from "../../ui/section.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { useHasTiming } from "./slack-colouring.tsx";
import {
  greatestSlack,
  rampOffset,
  SLACK_RAMPS,
  slackBins,
  TIMING_KINDS,
  TIMING_TEXT,
  timingUnit,
} from "./slack-scale.ts";

const MOST_LISTED = 200;
const PERIOD_HELP =
  "The shortest clock period by the library's tables, with this placement's wires and an ideal clock.";
const CLOCK_TO_Q_HELP = "From the clock edge to the output of the register at which the critical path starts.";
const SETUP_HELP = "How long before the clock edge the data must reach the end of the critical path.";
const HOLD_HELP =
  "The least time by which data outlast a hold time. Inputs change at the clock edge. Below 0 is a violation.";
const RATIO_HELP = "The slowest cycle's delay for each register on it. No retiming reaches a shorter period.";
const CYCLES_HELP = "The registers on the cycle, and one for each time it leaves by an output and returns by an input.";
const HALF_CYCLE_HELP = "The path runs between opposite edges of one clock, so its delay counts twice.";
const KINDS = TIMING_KINDS.map((value) => ({ value, label: TIMING_TEXT[value].kind }));

function Figures({ timing }: { readonly timing: TimingView | null }): ReactNode {
  const kind = useView((view) => view.timingKind);
  const { unit, decimals: usual } = timingUnit(timing);
  const library = timing?.library;
  const text = (value?: number | null, decimals: number = usual): string =>
    typeof value === "number" && Number.isFinite(value) ? formatNumber(value, decimals) : "–";
  const total = (key: "gateDelay" | "wireDelay"): string => text(timing && sum(timing.hops, (hop) => hop[key]));
  const route = TIMING_TEXT[kind].route.toLowerCase();
  return (
    <dl>
      {kind === "static" ? (
        <Figure
          label={library ? "Clock period" : "Longest path"}
          unit={unit}
          help={library ? PERIOD_HELP : METRICS.period.help}
          value={text(timing?.period)}
        />
      ) : (
        <Figure label="Cycle ratio" unit={unit} help={RATIO_HELP} value={text(timing?.period, 2)} />
      )}
      {library && <Figure label="Clock-to-Q" unit={unit} help={CLOCK_TO_Q_HELP} value={text(library.clockToQ)} />}
      <Figure label="In gates" unit={unit} help={`The gates on the ${route}.`} value={total("gateDelay")} />
      <Figure
        label="In wires"
        unit={unit}
        help={`The slots and bonds that the ${route} crosses: the part that placement can shorten.`}
        value={total("wireDelay")}
      />
      {library && <Figure label="Setup" unit={unit} help={SETUP_HELP} value={text(library.setup)} />}
      {library && <Figure label="Hold slack" unit={unit} help={HOLD_HELP} value={text(library.holdSlack)} />}
      {kind === "static" && timing?.cycles === 0.5 && (
        <Figure label="Spread over" unit="clocks" help={HALF_CYCLE_HELP} value={text(timing.cycles, 1)} />
      )}
      {kind === "sequential" && (
        <Figure label="Spread over" unit="clocks" help={CYCLES_HELP} value={text(timing?.cycles)} />
      )}
    </dl>
  );
}

const Slacks = memo(function Slacks({ timing }: { readonly timing: TimingView }): ReactNode {
  const { slacks, kind } = timing;
  const { unit, step } = timingUnit(timing);
  const ramp = SLACK_RAMPS[useTheme().theme];
  const { unbound, greatest, ...bins } = useMemo(
    () => ({ ...slackBins(slacks, step), greatest: greatestSlack(slacks, step) }),
    [slacks, step],
  );
  const colourOf = (slack: number): string => {
    const offset = rampOffset(slack, greatest);
    return `rgb(${ramp.subarray(offset, offset + 3).join(" ")})`;
  };
  return (
    <>
      <Histogram
        {...bins}
        label={`${TIMING_TEXT[kind].slack} histogram`}
        axis={`Cells by slack (${unit})`}
        colourOf={colourOf}
        describe={(count, from, to) =>
          `${formatCount(count, "cell")} with slack from ${formatTime(from)} to under ${formatTime(to)}`
        }
      />
      {unbound > 0 && <p className="note">Left out: {formatCount(unbound, "cell")} with unbound slack.</p>}
    </>
  );
});

const Stops = memo(function Stops({ timing }: { readonly timing: TimingView }): ReactNode {
  const { stops, kind } = timing;
  const { route } = TIMING_TEXT[kind];
  if (stops.length === 0) return <p className="note">There is no {route.toLowerCase()} with any delay.</p>;
  return (
    <div className="links">
      <h3>
        {route} <span className="muted push">Delay so far{timing.library && " (ns)"}</span>
      </h3>
      <ul aria-label={route}>
        {stops.slice(0, MOST_LISTED).map(({ type, id, name, time, registers }, index) => (
          <li key={`${index} ${id}`}>
            {registers > 0 && <p className="note">through {formatCount(registers, "register")}</p>}
            <button type="button" className="reference" title={name} onClick={() => select({ type, id })}>
              <span>{name}</span> <small>{formatNumber(time, timingUnit(timing).decimals)}</small>
            </button>
          </li>
        ))}
      </ul>
      {stops.length > MOST_LISTED && <p className="note">Only the first {MOST_LISTED} are listed.</p>}
    </div>
  );
});

/** What limits the clock in the frame on screen. Nothing is worked out for it while it is folded. */
export function TimingPanel(): ReactNode {
  const { timingUnfolded, timingKind, showRoute } = useView();
  const [timing, lags] = [useTiming(), useTimingLags()];
  if (!useHasTiming()) return null;
  return (
    <Fold
      title="Timing"
      manual="reference/app.md#see-what-limits-the-clock"
      open={timingUnfolded}
      onToggle={(open) => useView.setState({ timingUnfolded: open })}
    >
      {timingUnfolded && (
        <div className="timing" role="group" aria-label="Timing" aria-busy={lags}>
          <Segmented
            label="Kind of timing"
            value={timingKind}
            choices={KINDS}
            onChange={(kind) => useView.setState({ timingKind: kind })}
          />
          <Figures timing={timing} />
          <label className="inline">
            <input
              type="checkbox"
              checked={showRoute}
              onChange={(event) => useView.setState({ showRoute: event.target.checked })}
            />
            Draw the {TIMING_TEXT[timingKind].route.toLowerCase()}
          </label>
          {timing ? <Slacks timing={timing} /> : <div className="histogram" />}
          {timing && <Stops timing={timing} />}
        </div>
      )}
    </Fold>
  );
}
