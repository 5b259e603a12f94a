import {
  type ReactNode,
  useCallback,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { useSize } from "../ui/use-size.ts";
import { Annotations } from "./annotations.tsx";
import { CanvasLayer } from "./canvas-layer.tsx";
import { flatLayout } from "./geometry/flat-layout.ts";
import { type Point, visibleDies } from "./geometry/layout.ts";
import { marksOf } from "./geometry/marks.ts";
import { pickAt } from "./geometry/picking.ts";
import { stackLayout } from "./geometry/stack-layout.ts";
import { paintFlat } from "./paint/paint-flat.ts";
import { paintMarks } from "./paint/paint-marks.ts";
import type { Pick, StackViewProps } from "./stack-view-props.ts";
import { useCamera } from "./use-camera.ts";
import { useGestures } from "./use-gestures.ts";
import { useStackScene } from "./use-stack-scene.ts";
import "./stack-view.css";

/** On no die, so it has no outline. */
const NO_SLOT = -1;
const KEYS = "Arrow keys move the view, plus and minus zoom, Home resets it and Escape clears the selection.";

/** A stack of dies that fills its parent: in 3D, or side by side when asked or when there is no WebGL. */
export function StackView(props: StackViewProps): ReactNode {
  const { slots, field, cellColours, showCells, explode, hiddenDies, highlight, theme } = props;
  const { x, y, z } = props.grid;
  // An equal grid in a new object must not send the camera home.
  const grid = useMemo(() => ({ x, y, z }), [x, y, z]);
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
  const stack = useMemo(
    () => (flat ? null : stackLayout(grid, shown, size, { explode, camera, home })),
    [flat, grid, shown, size, explode, camera, home],
  );
  const layout = useMemo(() => stack ?? flatLayout(grid, shown, size, camera), [stack, grid, shown, size, camera]);
  const data = useMemo(
    () => ({ field, slots: showCells ? slots : null, cellColours, theme }),
    [field, showCells, slots, cellColours, theme],
  );
  const marks = useMemo(() => marksOf(layout, slots, highlight), [layout, slots, highlight]);
  const drawing = size.width >= 1 && size.height >= 1 && (flat || webGl.status === "ready");

  useLayoutEffect(() => {
    if (drawing && stack && webGl.status === "ready") webGl.scene.show(stack, data);
  }, [drawing, webGl, stack, data]);
  const paintDies = useCallback(
    (context: CanvasRenderingContext2D) => paintFlat(context, layout, data),
    [layout, data],
  );
  const paintHighlight = useCallback((context: CanvasRenderingContext2D) => paintMarks(context, marks), [marks]);

  const pick = (point: Point | null): Pick | null => {
    if (!point || !drawing) return null;
    const [picked, net] = [pickAt(layout, data.slots, marks, point), props.netAt?.(point)];
    return net === undefined ? picked : { slot: picked?.slot ?? NO_SLOT, net };
  };
  useGestures(root, {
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
      aria-label={`${z === 1 ? "1 die" : `Stack of ${z} dies`} with ${x} by ${y} slots, ${mode} view`}
      aria-description={KEYS}
      data-testid="stack-view"
      data-renderer={drawing ? (flat ? "flat" : "webgl") : undefined}
      data-pointing={hovered?.cell !== undefined || hovered?.net !== undefined}
    >
      <div ref={sceneHost} hidden={flat} />
      <div ref={measure}>
        {drawing && flat && <CanvasLayer size={size} paint={paintDies} />}
        {drawing && highlight && <CanvasLayer size={size} paint={paintHighlight} />}
        {drawing && props.overlay?.(layout)}
        {drawing && (
          <Annotations layout={layout} marks={marks} cellCount={data.slots?.length ?? 0} hoveredSlot={hovered?.slot} />
        )}
      </div>
    </div>
  );
}
