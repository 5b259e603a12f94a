import { Play, StepBack, StepForward } from "lucide-react";
import type { ReactNode } from "react";
import { formatGrid } from "../../../engine/place/grid.ts";
import { useDesign } from "../../state/design.ts";
import { useRouted } from "../../state/routed.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { formatCount, formatNumber, formatSignificant } from "../../ui/format.ts";
import { type NetStudy, useTreeChoice } from "./net-study.ts";
import { playSlides, showMoment, useSlideMoment } from "./slide-playback.ts";

function Growth({ study: { net, shown } }: { readonly study: NetStudy }): ReactNode {
  const { joined, sinks, worstDelay } = shown;
  const growTo = (count: number): void => useTreeChoice.setState({ step: { net, sinks: count } });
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

function Slides({ moved, all }: { readonly moved: number; readonly all: number }): ReactNode {
  const { moment } = useSlideMoment();
  return (
    <>
      <span className="muted">
        {formatNumber(moved)} of {formatCount(all, "via")} moved
      </span>
      <IconButton icon={Play} label="Play the moves" onClick={playSlides} />
      <input
        type="range"
        aria-label="Way moved"
        value={Math.round(100 * (moment ?? 1))}
        onChange={({ target }) => showMoment(target.valueAsNumber / 100)}
      />
      <Button variant="quiet" onClick={() => showMoment(moment === null ? 1 : null)}>
        {moment === null ? "Show moves" : "Show wires"}
      </Button>
    </>
  );
}

/** The line under the stack: the state of the work, or the means to step through a net's growth or the vias' moves. */
export function RouteStrip({ study }: { readonly study: NetStudy | null }): ReactNode {
  const { routed, progress } = useRouted();
  const title = useDesign(({ open }) => open?.summary.name);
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
      ) : !progress && routed?.slides && routed.relocation ? (
        <Slides moved={routed.relocation.movedVias} all={routed.slides.length} />
      ) : (
        <span className="muted">
          {progress?.stage ?? (routed && `${title} on a grid of ${formatGrid(routed.wiring.routing.grid)}`)}
        </span>
      )}
    </section>
  );
}
