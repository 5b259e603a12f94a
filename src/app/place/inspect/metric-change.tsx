import type { ReactNode } from "react";
import { isTrueScale, type Metrics } from "../../../engine/place/metrics/metrics.ts";
import { runDifferences } from "../../../engine/runs/differences.ts";
import type { RunSummary } from "../../../engine/runs/run.ts";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { useTemperatureFormat } from "../../state/temperature-unit.ts";
import { markedName } from "../../../engine/place/score/verdict.ts";

/** How a metric has moved. Lower is better for all of them. */
export interface Movement {
  readonly verdict: "better" | "worse" | "same";
  /** Without a sign. */
  readonly size: string;
}

/** Judged on the figures as they are shown. A temperature, or a change from 0, has no meaningful percentage. */
export function movement(key: keyof Metrics, before: number, after: number, decimals: number): Movement {
  if (before.toFixed(decimals) === after.toFixed(decimals)) return { verdict: "same", size: "" };
  const verdict = after < before ? "better" : "worse";
  const change = Math.abs(after - before);
  if (key === "maxTemperature") return { verdict, size: `${formatNumber(change, change < 1 ? 2 : 1)} K` };
  if (before === 0) return { verdict, size: formatNumber(change, decimals) };
  const share = change / before;
  return { verdict, size: share < 0.001 ? "<0.1%" : formatPercent(share, share < 0.1 ? 1 : 0) };
}

/** The change, as an arrow and a size. */
export function MetricChange({ verdict, size }: Movement): ReactNode {
  if (verdict === "same") return <small className="metric-change">same</small>;
  return (
    <small className={`metric-change ${verdict}`} role="img" aria-label={`${size} ${verdict}`}>
      {verdict === "better" ? "↓" : "↑"}
      {size}
    </small>
  );
}

/** Which run the changes are from, and what was different about it. */
export function ChangeKey({ current, previous }: Readonly<Record<"current" | "previous", RunSummary>>): ReactNode {
  const differences = runDifferences(previous, current, useTemperatureFormat().unit);
  const [was, now] = [previous.settings.grid, current.settings.grid];
  return (
    <p className="note change-key">
      <span className="better">↓ Better</span> or <span className="worse">↑ worse</span> than the previous run,{" "}
      <q>{markedName(previous)}</q>.{" "}
      {differences.length > 0 ? `Changed: ${differences.join(", ")}.` : "The settings are the same."}
      {!isTrueScale(current.metrics) &&
        (was.x !== now.x || was.y !== now.y) &&
        " A slot has another size, so lengths in slots do not compare directly."}
    </p>
  );
}
