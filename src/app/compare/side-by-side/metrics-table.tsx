import { Fragment, type ReactNode } from "react";
import type { MetricChange } from "../../../engine/runs/compare.ts";
import { comparedFigures, type ComparedRun } from "../../../engine/runs/maps/comparison.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { formatNumber, formatSigned } from "../../ui/format.ts";
import { Hint } from "../../ui/hint.tsx";
import { RunTag } from "../run-tag.tsx";
import { isIllegal } from "../../../engine/place/score/verdict.ts";

/** Lower is better, unless it says otherwise. */
type ShownChange = MetricChange & { readonly lowerIsBetter?: boolean };

function Change({ metric, brief }: { readonly metric: ShownChange; readonly brief: boolean }): ReactNode {
  const { change, relative, decimals, lowerIsBetter = true } = metric;
  const unit = metric.unit === "°C" ? "K" : metric.unit;
  if (change === null) return <td colSpan={brief ? 1 : 2} />;
  const absolute = formatSigned(change, decimals);
  const percent = relative === null ? null : `${formatSigned(100 * relative, 1)}%`;
  const className =
    !lowerIsBetter || absolute === formatSigned(0, decimals) ? "muted" : change < 0 ? "better" : "worse";
  if (brief)
    return (
      <td className={className} title={`${absolute} ${unit}`}>
        {percent ?? `${absolute} ${unit}`}
      </td>
    );
  return (
    <>
      <td className={className}>{absolute}</td>
      <td className={className}>{percent}</td>
    </>
  );
}

/** Every metric of every run, and how it differs from the first. */
export function MetricsTable({ runs }: { readonly runs: readonly ComparedRun[] }): ReactNode {
  const columns = comparedFigures(runs, useTemperatureFormat().unit);
  const heads = runs.map(({ run: { id, name, settings } }) => ({ id, name, illegal: isIllegal(settings) }));
  return <ChangesTable runs={heads} columns={columns} aside="lower is better" />;
}

interface ChangesTableProps {
  readonly runs: readonly { readonly id: string; readonly name: string; readonly illegal: boolean }[];
  /** One for each run, with the same figures in each. */
  readonly columns: readonly (readonly ShownChange[])[];
  /** What is said of all the figures. */
  readonly aside?: string;
}

/** A table of figures and their changes from the first run's. With more than two runs, one figure a change. */
export function ChangesTable({ runs, columns, aside }: ChangesTableProps): ReactNode {
  const brief = runs.length > 2;
  return (
    <div className="metric-changes" role="region" aria-label="Metrics and changes" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" className="caption">
              Metrics <span>{aside}</span>
            </th>
            {runs.map(({ id, name, illegal }, index) => (
              <Fragment key={id}>
                <th scope="col" title={name}>
                  <RunTag index={index} />
                  {illegal && <span className="badge">Illegal</span>}
                </th>
                {index > 0 && (
                  <th scope="col" colSpan={brief ? 1 : 2}>
                    {brief ? "Change" : "Change from A"}
                  </th>
                )}
              </Fragment>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0].map(({ key, label, unit, help, decimals }, row) => (
            <tr key={key}>
              <Hint text={help} side="left">
                <th scope="row" tabIndex={0}>
                  {label} {unit && <span className="unit">{unit}</span>}
                </th>
              </Hint>
              {columns.map(({ [row]: metric }, index) => (
                <Fragment key={runs[index].id}>
                  <td>{metric.value === null ? "–" : formatNumber(metric.value, decimals)}</td>
                  {index > 0 && <Change metric={metric} brief={brief} />}
                </Fragment>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
