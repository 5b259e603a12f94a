import { Download } from "lucide-react";
import type { ReactNode } from "react";
import type { Frame } from "../../../../workers/engine/protocol.ts";
import { slotCount } from "../../../engine/place/grid.ts";
import type { PlaceSettings } from "../../../engine/place/place.ts";
import {
  inHandyUnit,
  inTemperatureUnit,
  isTrueScale,
  metricInfo,
  type Metrics,
  shownMetricKeys,
} from "../../../engine/place/metrics/metrics.ts";
import { useDesign } from "../../state/design.ts";
import { ask, useEngine } from "../../state/engine.ts";
import { useFigures } from "./figures.ts";
import { reportedFrame, resultFrame, type RunState, useRun } from "../../state/run.ts";
import { Button } from "../../ui/button.tsx";
import { download } from "../../ui/download.ts";
import { Figure } from "../../ui/figure.tsx";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { Section } from "../../ui/section.tsx";
import { useFlow } from "../flow/actions.ts";
import { ChangeKey, MetricChange, movement } from "./metric-change.tsx";
import { useRunAndPrevious } from "./previous-run.ts";
import { describeTrueScale } from "../../../engine/place/scale/options.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { isIllegal } from "../../../engine/place/score/verdict.ts";

const NEED_LOGIC: ReadonlySet<keyof Metrics> = new Set(["period", "retimedPeriod", "visiblePower"]);

/** While a finished run plays, its result stands in the panel. Only stopping at an earlier moment shows that moment. */
const playingResult = (state: RunState): Frame | null => (state.replaying ? resultFrame(state) : null);

const showsResult = (state: RunState): boolean =>
  resultFrame(state) !== null && reportedFrame(state) === resultFrame(state);

const showsEdit = (state: RunState): boolean => Boolean(state.edited) && reportedFrame(state) === state.edited;

async function downloadCells(): Promise<void> {
  const state = useRun.getState();
  const { run } = state;
  const frame = reportedFrame(state);
  const name = useDesign.getState().open?.summary.name || "circuit";
  const csv = run && frame && (await ask((engine) => engine.cellsCsv(run.id, frame.slots)));
  const suffix = showsResult(state) ? "" : showsEdit(state) ? "-edited" : "-unfinished";
  if (csv) download(`${name}-cells${suffix}.csv`, csv);
}

/** Says whether the figures are the result's or those of some moment on the way. */
function Moment(): ReactNode {
  const final = useRun(showsResult);
  const fraction = useRun((state) => reportedFrame(state)?.fraction);
  const retimed = useFlow(({ outcome }) => Boolean(outcome?.check));
  const edited = useRun(showsEdit);
  const illegal = useRun(({ run }) => run !== null && isIllegal(run.settings));
  if (fraction === undefined) return null;
  if (edited) return <span className="badge">Moved by hand</span>;
  if (illegal) return <span className="badge">Illegal placement</span>;
  if (final) return <span className="badge result">{retimed ? "Result before retiming" : "Result"}</span>;
  return <span className="badge">Unfinished, at {Math.min(99, Math.floor(100 * fraction))}%</span>;
}

function PowerNote({
  settings,
  hasLogic,
}: {
  readonly settings: PlaceSettings;
  readonly hasLogic: boolean;
}): ReactNode {
  const { dieWidthMm, dieHeightMm, totalPowerW } = settings.technology;
  const slotMilliwatts = (1000 * totalPowerW) / slotCount(settings.grid);
  return (
    <p className="note">
      The circuit stands for a {dieWidthMm} × {dieHeightMm} mm die, with its power scaled to {totalPowerW} W in all, or{" "}
      {formatSignificant(slotMilliwatts)} mW a slot on average.{" "}
      {hasLogic
        ? "Visible power is not scaled and counts only the nets between slots, so it can be less than one slot’s."
        : "A hypergraph has no logic, so its power is spread evenly and it has no timing."}
    </p>
  );
}

/** The figures of the placement, with each one's change from the previous run of the circuit. */
export function MetricsPanel(): ReactNode {
  const shown = useFigures();
  const metrics = (useRun(playingResult) ?? shown)?.metrics;
  const final = useRun(showsResult);
  const pair = useRunAndPrevious();
  const compared = final ? pair : null;
  const baseline = useRun((state) => (showsEdit(state) ? resultFrame(state) : null)) ?? compared?.previous;
  const settings = useRun((state) => state.run?.settings);
  const hasLogic = useDesign((state) => state.open?.summary.hasLogic ?? true);
  const methodFigures = useRun((state) => reportedFrame(state)?.methodFigures);
  const temperatureUnit = useTemperatureFormat(({ unit }) => unit);
  const crashed = useEngine((state) => state.crash !== null);
  return (
    <Section title="Metrics" manual="reference/models.md#metrics" aside={<Moment />}>
      <dl className={baseline ? "with-changes" : undefined}>
        {shownMetricKeys([metrics])
          .filter((key) => hasLogic || !NEED_LOGIC.has(key))
          .map((key) => {
            const { factor, ...info } = inHandyUnit(metricInfo(key, [metrics]), metrics?.[key]);
            const { label, unit, help, decimals, convert } = inTemperatureUnit(key, info, temperatureUnit);
            const [value, before] = [metrics?.[key], baseline?.metrics[key]].map((one) => one && one * factor);
            const known = typeof value === "number";
            const notes = [
              help,
              value === undefined && "Not worked out for this frame.",
              typeof before === "number" &&
                `${compared ? "Previous run" : "Before the moves"}: ${`${formatNumber(convert(before), decimals)} ${unit}`.trim()}.`,
            ];
            const text = known ? formatNumber(convert(value), decimals) : "–";
            return (
              <Figure key={key} label={label} unit={unit} help={notes.filter(Boolean).join(" ")} value={text}>
                {known && typeof before === "number" && <MetricChange {...movement(key, before, value, decimals)} />}
              </Figure>
            );
          })}
      </dl>
      {compared && <ChangeKey {...compared} />}
      {methodFigures && methodFigures.length > 0 && (
        <dl className="method-figures" aria-label="The method's own figures">
          {methodFigures.map(({ key, value, decimals, ...text }) => (
            <Figure key={key} {...text} value={formatNumber(value, decimals)} />
          ))}
        </dl>
      )}
      {settings && isTrueScale(metrics) && <p className="note">{describeTrueScale(metrics, settings)}</p>}
      {settings && metrics && !isTrueScale(metrics) && <PowerNote settings={settings} hasLogic={hasLogic} />}
      <Button icon={Download} disabled={!metrics || crashed} onClick={() => void downloadCells()}>
        Download cells CSV
      </Button>
    </Section>
  );
}
