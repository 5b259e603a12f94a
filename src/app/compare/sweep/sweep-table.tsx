import type { ReactNode } from "react";
import { metricColumn, type Metrics } from "../../../engine/place/metrics/metrics.ts";
import type { SweepResult } from "../../../engine/runs/sweep.ts";
import { describePoint, sweepable } from "../../../engine/runs/sweep-axes.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { Button } from "../../ui/button.tsx";
import { formatNumber } from "../../ui/format.ts";

interface SweepTableProps {
  readonly results: readonly SweepResult[];
  /** Null if no Pareto front is plotted. */
  readonly front: readonly SweepResult[] | null;
  readonly metrics: readonly (keyof Metrics)[];
  readonly onOpen: (result: SweepResult) => void;
}

/** The plot's points as numbers, and the way to them by keyboard or where they overlap. */
export function SweepTable({ results, front, metrics, onOpen }: SweepTableProps): ReactNode {
  const heatUnit = useTemperatureFormat().unit;
  const all = results.map((result) => result.metrics);
  const infos = metrics.map((key) => metricColumn(key, all, heatUnit));
  const columns = [...Object.keys(results[0].values).map((key) => sweepable(key)), ...infos];
  return (
    <div className="panel sweep-table">
      <table aria-label="Points">
        <thead>
          <tr>
            {columns.map(({ label, unit }, at) => (
              <th key={at} scope="col">
                {label} {unit && <small className="unit">{unit}</small>}
              </th>
            ))}
            {front && <th scope="col">Front</th>}
            <th scope="col">Run</th>
          </tr>
        </thead>
        <tbody>
          {results.map((result) => (
            <tr key={result.index}>
              {Object.entries(result.values).map(([key, value]) => (
                <th key={key} scope="row">
                  {value}
                </th>
              ))}
              {metrics.map((key, at) => (
                <td key={key}>{formatNumber(infos[at].convert(result.metrics[key] ?? 0), infos[at].decimals)}</td>
              ))}
              {front && (
                <td>
                  {front.includes(result) && <span className="swatch best" role="img" aria-label="On the front" />}
                </td>
              )}
              <td>
                <Button
                  variant="quiet"
                  aria-label={`Open ${describePoint(result.values)}`}
                  onClick={() => onOpen(result)}
                >
                  Open
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
