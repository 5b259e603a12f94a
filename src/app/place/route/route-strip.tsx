import { StepBack, StepForward } from "lucide-react";
import type { ReactNode } from "react";
import { formatGrid } from "../../../engine/place/grid.ts";
import { useRouted } from "../../state/routed.ts";
import { IconButton } from "../../ui/button.tsx";
import { formatCount, formatNumber, formatSignificant } from "../../ui/format.ts";
import { type NetStudy, useStudy } from "./net-study.ts";

function Growth({ study: { net, shown } }: { readonly study: NetStudy }): ReactNode {
  const { joined, sinks, worstDelay } = shown;
  const growTo = (count: number): void => useStudy.setState({ step: { net, sinks: count } });
  const text = `${formatNumber(joined)} of ${formatCount(sinks.length, "sink")}`;
  return (
    <>
      <strong>Growth</strong>
      <IconButton icon={StepBack} label="One sink fewer" disabled={joined === 0} onClick={() => growTo(joined - 1)} />
      <input
        type="range"
        aria-label="Sinks joined"
        aria-valuetext={text}
        max={sinks.length}
        value={joined}
        onChange={({ target }) => growTo(target.valueAsNumber)}
      />
      <IconButton
        icon={StepForward}
        label="One sink more"
        disabled={joined === sinks.length}
        onClick={() => growTo(joined + 1)}
      />
      <span className="muted reading">
        {text}, worst {formatSignificant(worstDelay)} ps
      </span>
    </>
  );
}

/** The line under the stack: the state of the work, or the means to step through a net's growth. */
export function RouteStrip({ study }: { readonly study: NetStudy | null }): ReactNode {
  const { routed, progress, netlist } = useRouted();
  const [tone, status] = progress
    ? ["running", "Working"]
    : routed
      ? ["finished", routed.relocation ? "Relocated" : "Routed"]
      : ["", "Not routed"];
  return (
    <section className="panel route-strip" aria-label="Routing progress">
      <strong className={`status ${tone}`} role="status" aria-label="Routing status" hidden={study !== null}>
        {status}
      </strong>
      {study ? (
        <Growth study={study} />
      ) : (
        <span className="muted">
          {progress?.stage ?? (routed && `${netlist?.name} on a grid of ${formatGrid(routed.wiring.routing.grid)}`)}
        </span>
      )}
    </section>
  );
}
