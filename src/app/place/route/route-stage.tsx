import { Square, Triangle, X } from "lucide-react";
import { type ReactNode, useCallback, useMemo, useState } from "react";
import type { Wiring } from "../../../../workers/route/protocol.ts";
import type { Grid } from "../../../engine/place/grid.ts";
import { NET_CLASSES } from "../../../engine/route/report.ts";
import { ColourLegend } from "../../charts/colour-legend.tsx";
import { CanvasLayer } from "../../scene/canvas-layer.tsx";
import type { Layout, Point } from "../../scene/geometry/layout.ts";
import { ROLE_COLOURS, ROUTE_COLOUR } from "../../scene/paint/palette.ts";
import type { Pick as Picked, SlotField } from "../../scene/stack-view-props.ts";
import { StackView } from "../../scene/stack-view.tsx";
import { Notices } from "../../shell/notices.tsx";
import { shownWiring, useRouted } from "../../state/routed.ts";
import { select } from "../inspect/selection.ts";
import { useTheme } from "../../state/theme.ts";
import { useView } from "../../state/view.ts";
import { IconButton } from "../../ui/button.tsx";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { formatCount } from "../../ui/format.ts";
import { Hint } from "../../ui/hint.tsx";
import { Notice } from "../../ui/notice.tsx";
import { DieToggles, Tick, ViewControls } from "../stage/view-controls.tsx";
import { type Colouring, formatLength, useDisplay } from "./display.ts";
import { COLOURINGS, CRITICALITY_RAMPS, fieldOf } from "./maps.ts";
import type { NetStudy } from "./net-study.ts";
import { paintSlides, SLIDE_COLOURS } from "./paint-slides.ts";
import { paintTree, TREE_VIA_COLOUR } from "./paint-tree.ts";
import { CLASS_COLOURS, paintWires, raster, VIA_COLOUR } from "./paint-wires.ts";
import { useSlideMoment } from "./slide-playback.ts";
import { TemperatureLegend } from "../../charts/temperature-legend.tsx";
import { useRunPackage, useRunScale } from "../stage/stage-data.ts";

interface StageProps {
  readonly grid: Grid;
  /** Those that pass the filter. */
  readonly nets: Int32Array;
  readonly study: NetStudy | null;
}

const onWebGlChange = (webGl: boolean): void => useView.setState({ webGl });
const netAt = (point: Point): number | undefined => raster.ownerNear(point);
const onSelect = (pick: Picked | null): void => select(pick?.net === undefined ? null : { type: "net", id: pick.net });

function Wires({ layout, nets, study }: Omit<StageProps, "grid"> & { readonly layout: Layout }): ReactNode {
  const wiring = useRouted(shownWiring);
  const { colouring, showWires, showVias } = useDisplay();
  const { theme } = useTheme();
  const slides = useRouted(({ routed }) => routed?.slides);
  const { moment } = useSlideMoment();
  const paint = useCallback(
    (context: CanvasRenderingContext2D) => {
      if (study) paintTree(context, layout, study);
      else if (wiring && slides && moment !== null) paintSlides(context, layout, wiring.routing.grid, slides, moment);
      else if (wiring) paintWires(context, layout, { wiring, nets, colouring, theme, showWires, showVias });
    },
    [layout, study, wiring, nets, colouring, theme, showWires, showVias, slides, moment],
  );
  return <CanvasLayer size={layout} paint={paint} />;
}

function NetTip({ wiring, net, at: [x, y] }: { wiring: Wiring; net: number; at: Point }): ReactNode {
  const name = useRouted(({ netlist }) => netlist?.netNames[net]);
  const style = { width: 200, left: `min(${x + 14}px, 100% - 204px)`, top: y > 70 ? y - 58 : y + 18 };
  return (
    <div className="hover-tip" role="tooltip" style={style}>
      <p>
        <b>{name}</b> <span>Net</span>
      </p>
      <p>
        {formatLength(wiring, wiring.lengths[net])}, {formatCount(wiring.vias[net], "via")}
      </p>
    </div>
  );
}

function Stack({ grid, nets, study, field }: StageProps & { readonly field: SlotField | null }): ReactNode {
  const { mode, explode, hiddenDies, homeCount } = useView();
  const { theme } = useTheme();
  const wiring = useRouted(shownWiring);
  const [pointed, setPointed] = useState<{ net: number; at: Point } | null>(null);
  const sliding = useSlideMoment(({ moment }) => moment !== null);
  const packageOutline = useRunPackage();
  const pickable = wiring !== null && study === null && !sliding;
  return (
    <>
      <StackView
        {...{ grid, field, theme, mode, explode, hiddenDies, homeCount, onSelect, onWebGlChange }}
        packageOutline={packageOutline}
        slots={null}
        cellColours={null}
        highlight={null}
        showCells={false}
        overlay={(layout) => <Wires {...{ layout, nets, study }} />}
        netAt={pickable ? netAt : undefined}
        onHover={(pick, x, y) => setPointed(pick?.net === undefined ? null : { net: pick.net, at: [x, y] })}
      />
      {pickable && pointed && <NetTip wiring={wiring} {...pointed} />}
    </>
  );
}

export function KeyItem({ colour, children }: { readonly colour: string; readonly children: ReactNode }): ReactNode {
  return (
    <li>
      <i className="swatch" style={{ background: colour }} /> {children}
    </li>
  );
}

function TreeKey({ study: { shown } }: { readonly study: NetStudy }): ReactNode {
  return (
    <ul className="marks-key" aria-label="Marks in the stack">
      <li>
        <Triangle size={11} fill={ROLE_COLOURS.fanin} aria-hidden /> Driver
      </li>
      <li>
        <Square size={11} fill={ROLE_COLOURS.fanout} aria-hidden /> Sink
      </li>
      <KeyItem colour={TREE_VIA_COLOUR}>Via</KeyItem>
      {shown.joined < shown.sinks.length && <KeyItem colour={ROUTE_COLOUR}>Newest branch</KeyItem>}
    </ul>
  );
}

function ViaKey({ needed }: { readonly needed: boolean }): ReactNode {
  const sliding = useSlideMoment(({ moment }) => moment !== null);
  if (!needed && !sliding) return null;
  return (
    <ul className="marks-key" aria-label="Marks in the stack">
      <KeyItem colour={sliding ? SLIDE_COLOURS.via : `rgb(${VIA_COLOUR.join(" ")})`}>Via</KeyItem>
      {sliding && <KeyItem colour={SLIDE_COLOURS.range}>Range along its route</KeyItem>}
      {sliding && <KeyItem colour={SLIDE_COLOURS.trail}>Its move</KeyItem>}
    </ul>
  );
}

function Legend({ field }: { readonly field: SlotField | null }): ReactNode {
  const colouring = useDisplay((display) => display.colouring);
  const { theme } = useTheme();
  const { format, ...scale } = COLOURINGS[colouring];
  const ramp = colouring === "criticality" ? CRITICALITY_RAMPS[theme] : scale.ramp;
  const domain = colouring === "criticality" ? [0, 1] : field?.domain;
  if (colouring !== "class")
    return <ColourLegend {...scale} ramp={ramp} ends={domain ? [format(domain[0]), format(domain[1])] : null} />;
  return (
    <ul className="class-legend" aria-label="Net classes">
      {NET_CLASSES.map(({ id, label }, index) => (
        <KeyItem key={id} colour={`rgb(${CLASS_COLOURS[theme][index].join(" ")})`}>
          {label}
        </KeyItem>
      ))}
    </ul>
  );
}

function FailureNotice(): ReactNode {
  const failure = useRouted((state) => state.failure);
  if (!failure) return null;
  const dismiss = <IconButton icon={X} label="Dismiss" onClick={() => useRouted.setState({ failure: null })} />;
  return (
    <Notice severity="error" title="That could not be done" action={dismiss}>
      <p>
        {failure.message}. {failure.hint}
      </p>
    </Notice>
  );
}

/** The stack with its wires, and the controls for looking at it. */
export function RouteStage({ grid, nets, study }: StageProps): ReactNode {
  const { colouring, showWires, showVias } = useDisplay();
  const routing = useRouted((state) => shownWiring(state)?.routing);
  const scale = useRunScale(colouring === "temperature" ? routing?.temperatures.kelvin : undefined);
  const range = scale?.range;
  const field = useMemo(
    () => (routing ? fieldOf(routing, grid, colouring, range) : null),
    [routing, grid, colouring, range],
  );
  return (
    <section className="stage" aria-label="Routed stack">
      <ViewControls dies={grid.z}>
        <Tick label="Wires" on={showWires} onChange={(on) => useDisplay.setState({ showWires: on })} />
        <Tick label="Vias" on={showVias} onChange={(on) => useDisplay.setState({ showVias: on })} />
      </ViewControls>
      <div className="stack">
        <ErrorBoundary name="stack">
          <Stack {...{ grid, nets, study, field }} />
        </ErrorBoundary>
        {study ? <TreeKey study={study} /> : <ViaKey needed={field !== null && showVias} />}
        <Notices>
          <FailureNotice />
        </Notices>
      </div>
      <div className="stage-bar">
        <Hint text={COLOURINGS[colouring].help}>
          <select
            aria-label="Colour by"
            value={colouring}
            onChange={({ target }) => useDisplay.setState({ colouring: target.value as Colouring })}
          >
            {Object.entries(COLOURINGS).map(([key, { label }]) => (
              <option key={key} value={key}>
                {label}
              </option>
            ))}
          </select>
        </Hint>
        {colouring === "temperature" ? (
          <TemperatureLegend scale={scale} />
        ) : (
          (field || !study) && <Legend field={field} />
        )}
        <DieToggles dies={grid.z} />
      </div>
    </section>
  );
}
