import type { ReactNode } from "react";
import { ABSTRACT_ROUTING_KEYS, NET_CLASSES, shownRoutingFigures } from "../../../engine/route/report.ts";
import { ROUTING_METRICS } from "../../../engine/route/figures.ts";
import { ExportMenu } from "../../compare/export/export-menu.tsx";
import { DownloadRunButton } from "../../runs/share.tsx";
import { useRouted } from "../../state/routed.ts";
import { useSavedRuns } from "../../runs/saved-runs.ts";
import { Figure } from "../../ui/figure.tsx";
import { formatNumber, formatSignificant } from "../../ui/format.ts";
import { Fold, Section } from "../../ui/section.tsx";
import { isTrueScale } from "../../../engine/place/metrics/metrics.ts";
import { reportedFrame, useRun } from "../../state/run.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";

/** In their order. Each scale has only some of them. */
const HEADLINES = [
  "periodNs",
  "maxDelay",
  "wirelengthUm",
  "wirelengthSlots",
  "powerMw",
  "tsvs",
  "tsvLowerBound",
  "overflow",
  "peakRise",
];

const UNMEASURED = Object.entries(ROUTING_METRICS).map(([key, info]) => ({ ...info, key, value: null }));

function Figures({ headlines }: { readonly headlines: boolean }): ReactNode {
  const metrics = useRouted(({ routed, live }) => (live ? undefined : routed?.metrics));
  const trueScale = useRun((state) => isTrueScale(reportedFrame(state)?.metrics));
  const waiting = UNMEASURED.filter(({ key }) => !(trueScale && ABSTRACT_ROUTING_KEYS.has(key)));
  return [...(metrics ? shownRoutingFigures(metrics) : waiting)]
    .filter(({ key }) => HEADLINES.includes(key) === headlines)
    .sort((a, b) => HEADLINES.indexOf(a.key) - HEADLINES.indexOf(b.key))
    .map(({ key, value, decimals, ...text }) => (
      <Figure key={key} {...text} value={value === null ? "–" : formatNumber(value, decimals)} />
    ));
}

/** The peak as Place and Compare give it. */
function PeakTemperature(): ReactNode {
  const routed = useRouted((state) => (state.live ? null : state.routed));
  const { digits, unit } = useTemperatureFormat();
  return (
    <Figure
      label="Peak temperature"
      unit={unit}
      help="The ambient plus the peak rise. It differs from the placement's, as each cell heats its own node here and the routed vias conduct."
      value={routed ? digits(routed.packed.summary.settings.technology.ambientK + routed.metrics.peakRise) : "–"}
    />
  );
}

function Classes(): ReactNode {
  const classes = useRouted(({ routed, live }) => (live ? undefined : routed?.metrics.classes));
  const trueScale = useRun((state) => isTrueScale(reportedFrame(state)?.metrics));
  return (
    <table className="route-table">
      <caption>Means by class of net, of the worst sink's delay and of the wire</caption>
      <thead>
        <tr>
          <th scope="col">Class</th>
          <th scope="col">Nets</th>
          <th scope="col">ps</th>
          <th scope="col">{trueScale ? "µm" : "Slots"}</th>
        </tr>
      </thead>
      <tbody>
        {classes?.map(({ id, nets, meanDelay, meanWirelengthSlots = 0, meanWirelengthUm }, index) => (
          <tr key={id}>
            <th scope="row">{NET_CLASSES[index].label}</th>
            <td>{formatNumber(nets)}</td>
            <td>{nets > 0 ? formatSignificant(meanDelay) : "–"}</td>
            <td>{nets > 0 ? formatNumber(meanWirelengthUm ?? meanWirelengthSlots, 1) : "–"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ReportPanel(): ReactNode {
  const routed = useRouted((state) => (state.live ? null : state.routed));
  const router = routed && <span className="note">{routed.wiring.routing.settings.router}</span>;
  return (
    <>
      <Section title="Routes" manual="methods/routing.md#figures" aside={router}>
        <dl>
          <Figures headlines />
          {routed?.relocation && (
            <Figure
              label="Before relocation"
              unit="K"
              help="The peak rise with the vias where the router put them."
              value={formatNumber(routed.relocation.peakRiseBefore, 2)}
            />
          )}
          <PeakTemperature />
        </dl>
        {routed && routed.metrics.overflow > 0 && (
          <p className="problem">The nets do not fit. Raise the capacities under Router options, or set them to 0.</p>
        )}
      </Section>
      <Fold title="Classes and details">
        <Classes />
        <dl>
          <Figures headlines={false} />
        </dl>
        <p className="note">
          Each cell heats its own node here, and not its whole slot, and the routed vias conduct. So the peak can be
          higher or lower than the placement's.
        </p>
      </Fold>
    </>
  );
}

/** The routed run, once it has been kept. */
export function KeptRouting(): ReactNode {
  const id = useRouted(({ routed }) => routed?.packed.summary.id);
  const { runs, unsaved } = useSavedRuns();
  const run = runs.find((one) => one.id === id);
  if (!run) return null;
  const badge = unsaved.has(run.id) ? (
    <span className="badge">Not stored</span>
  ) : (
    <span className="badge set">Kept</span>
  );
  return (
    <Section title="This routed run" aside={badge}>
      <div className="row fill route-files">
        <DownloadRunButton run={run} />
        <ExportMenu runs={[run]} />
      </div>
    </Section>
  );
}
