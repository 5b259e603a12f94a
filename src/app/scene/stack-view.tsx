import {
  type ReactNode,
  type RefObject,
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { scatteredSpots } from "../../engine/inspect/spots.ts";
import { useSize } from "../ui/use-size.ts";
import { Annotations } from "./annotations.tsx";
import { CanvasLayer } from "./canvas-layer.tsx";
import { CellLayer } from "./cell-layer.tsx";
import { flatLayout } from "./geometry/flat-layout.ts";
import { focusOn } from "./geometry/focus.ts";
import { type Point, visibleDies } from "./geometry/layout.ts";
import { marksOf } from "./geometry/marks.ts";
import { cellNear, pickAt, slotUnder } from "./geometry/picking.ts";
import { stackLayout } from "./geometry/stack-layout.ts";
import { type Carrier, type GestureHandlers, Gestures } from "./gestures.ts";
import { NameLayer } from "./name-layer.tsx";
import { paintDies } from "./paint/paint-dies.ts";
import { paintIdea } from "./paint/paint-idea.ts";
import { paintNets } from "./paint/paint-nets.ts";
import { paintMarks } from "./paint/paint-marks.ts";
import type { Pick, StackViewProps } from "./stack-view-props.ts";
import { useCamera } from "./use-camera.ts";
import { useStackScene } from "./use-stack-scene.ts";
import { usePhone } from "../ui/use-phone.ts";
import "./stack-view.css";

/** On no die, so it has no outline. */
export const NO_SLOT = -1;
const KEYS = "Arrow keys move the view, plus and minus zoom, Home resets it and Escape clears the selection.";

/** A stack of dies that fills its parent: in 3D, or side by side when asked or when there is no WebGL. */
export function StackView(props: StackViewProps): ReactNode {
  const {
    slots,
    spots,
    seated = false,
    nets,
    idea,
    focus,
    field,
    cellColours,
    showCells,
    explode,
    hiddenDies,
    highlight,
    theme,
    dieNames,
  } = props;
  const { x, y, z } = props.grid;
  // An equal grid in a new object must not send the camera home.
  const grid = useMemo(() => ({ x, y, z }), [x, y, z]);
  const { dieSide = 0, spreaderSide = 0, sinkSide = 0 } = props.packageOutline ?? {};
  const packageOutline = useMemo(
    () => (dieSide > 0 ? { dieSide, spreaderSide, sinkSide } : undefined),
    [dieSide, spreaderSide, sinkSide],
  );
  const root = useRef<HTMLDivElement>(null);
  const sceneHost = useRef<HTMLDivElement>(null);
  const [measure, size] = useSize();
  const [hovered, setHovered] = useState<Pick | null>(null);

  const webGl = useStackScene(sceneHost);
  const reportWebGl = useEffectEvent(props.onWebGlChange);
  useEffect(() => {
    if (webGl.status !== "loading") reportWebGl(webGl.status === "ready");
  }, [webGl.status]);

  const mode = webGl.status === "unavailable" ? "flat" : props.mode;
  const flat = mode === "flat";
  const ownCamera = useCamera(mode, grid, props.homeCount);
  const { camera, home, steer } = props.sharedCamera ?? ownCamera;
  const shown = useMemo(() => visibleDies(grid, hiddenDies), [grid, hiddenDies]);
  const compact = usePhone();
  const stack = useMemo(
    () => (flat ? null : stackLayout(grid, shown, size, { explode, camera, home, compact, packageOutline, dieNames })),
    [flat, grid, shown, size, explode, camera, home, compact, packageOutline, dieNames],
  );
  const layout = useMemo(
    () => stack ?? flatLayout(grid, shown, size, camera, dieNames),
    [stack, grid, shown, size, camera, dieNames],
  );
  const data = useMemo(() => ({ field, cellColours, theme }), [field, cellColours, theme]);
  const places = useMemo(
    () => slots && { slots, spots: spots ?? scatteredSpots({ grid, slots }), seated },
    [grid, slots, spots, seated],
  );
  const cells = showCells ? places : null;
  const marks = useMemo(() => marksOf(layout, places, highlight), [layout, places, highlight]);
  const drawing = size.width >= 1 && size.height >= 1 && (flat || webGl.status === "ready");

  useLayoutEffect(() => {
    if (drawing && stack && webGl.status === "ready") webGl.scene.show(stack, data);
  }, [drawing, webGl, stack, data]);
  const reportLayout = useEffectEvent(() => {
    props.onLayout?.(layout);
  });
  useEffect(() => reportLayout(), [layout]);
  const goToFocus = useEffectEvent(() => {
    if (focus && places) steer((from) => focusOn(from, layout, places, focus));
  });
  useEffect(() => goToFocus(), [focus]);

  const paintFlat = useCallback(
    (context: CanvasRenderingContext2D) => paintDies(context, layout, data),
    [layout, data],
  );
  const paintWiring = useCallback(
    (context: CanvasRenderingContext2D) => {
      if (places && nets) paintNets(context, layout, places, nets, theme);
    },
    [layout, places, nets, theme],
  );
  const paintOverlays = useCallback(
    (context: CanvasRenderingContext2D) => {
      if (places && idea) paintIdea(context, layout, places, idea, theme);
      paintMarks(context, marks);
    },
    [layout, places, idea, theme, marks],
  );
  // Nets would wash out the colours of loose cells, and tiles would hide the nets, so their order depends on the cells.
  const wiring = showCells && <CanvasLayer key="nets" size={size} paint={paintWiring} />;
  const cellLayer = showCells && <CellLayer key="cells" layout={layout} cells={cells} data={data} />;

  const pick = (point: Point | null): Pick | null => {
    if (!point || !drawing) return null;
    if (props.contents) return props.contents.pickAt(layout, point);
    const [picked, net] = [pickAt(layout, cells, marks, point), props.netAt?.(point)];
    return net === undefined ? picked : { slot: picked?.slot ?? NO_SLOT, net };
  };
  const grab = (point: Point): Carrier | undefined => {
    const slot = slotUnder(layout, point);
    const cell =
      pick(point)?.cell ?? (cells && slot !== undefined ? cellNear(layout, cells, slot, point, Infinity) : undefined);
    const drag = cell === undefined ? undefined : props.onGrab?.(cell);
    if (!drag) return undefined;
    return (to) => {
      const over = slotUnder(layout, to);
      if (over === undefined) return;
      setHovered({ slot: over });
      drag(over);
    };
  };
  useGestures(root, {
    grab,
    mode,
    steer,
    home: () => steer(() => home),
    select: (point) => props.onSelect(pick(point)),
    hover: (point) => {
      const picked = pick(point);
      setHovered(picked);
      props.onHover(picked, ...(point ?? [0, 0]));
    },
  });

  return (
    <div
      ref={root}
      className="stack-view"
      role="application"
      tabIndex={0}
      aria-label={`${z === 1 ? "1 die" : `Stack of ${z} dies`} with ${props.contents?.label ?? `${x} by ${y} slots`}, ${mode} view`}
      aria-description={KEYS}
      data-testid="stack-view"
      data-renderer={drawing ? (flat ? "flat" : "webgl") : undefined}
      data-grabbing={props.onGrab !== undefined && hovered !== null}
      data-pointing={hovered?.cell !== undefined || hovered?.net !== undefined}
    >
      <div ref={sceneHost} hidden={flat} />
      <div ref={measure}>
        {drawing && flat && <CanvasLayer size={size} paint={paintFlat} />}
        {drawing && (seated ? [cellLayer, wiring] : [wiring, cellLayer])}
        {drawing && (highlight ?? idea) && <CanvasLayer size={size} paint={paintOverlays} />}
        {drawing && cells && props.namesOf && (
          <NameLayer
            layout={layout}
            cells={cells}
            heldRegisters={props.highlight?.heldRegisters}
            namesOf={props.namesOf}
          />
        )}
        {drawing && props.overlay?.(layout)}
        {drawing && (
          <Annotations {...{ layout, marks, theme }} cellCount={cells?.slots.length ?? 0} hoveredSlot={hovered?.slot} />
        )}
      </div>
    </div>
  );
}

/** Listens for as long as the element is mounted, so that a drag outlasts the renders it causes. */
function useGestures(element: RefObject<HTMLElement | null>, handlers: GestureHandlers): void {
  const latest = useEffectEvent(() => handlers);
  useEffect(() => {
    const gestures = element.current && new Gestures(element.current, () => latest());
    return () => gestures?.dispose();
  }, [element]);
}
