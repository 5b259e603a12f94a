import { ChevronsLeftRight } from "lucide-react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from "react";
import { clamp } from "../../../engine/numeric/clamp.ts";
import { type DieFrame, type Layout, toDie, toScreen } from "../../scene/geometry/layout.ts";
import { type Linkage, PaneHeading, PaneStack } from "./map-pane.tsx";
import type { Pane } from "./picture.ts";
import { type SwipeGeometry, swipeGeometry } from "./swipe-geometry.ts";

const KEY_STEPS: Readonly<Record<string, number | undefined>> = {
  ArrowLeft: -0.02,
  ArrowDown: -0.02,
  ArrowRight: 0.02,
  ArrowUp: 0.02,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

interface DividersProps {
  readonly layout: Layout;
  readonly dividers: SwipeGeometry["dividers"];
  readonly share: number;
  readonly onChange: (share: number) => void;
}

/** A divider across each die. Dragging any moves them all. */
function Dividers({ layout: { grid, dies }, dividers, share, onChange }: DividersProps): ReactNode {
  const [held, setHeld] = useState<DieFrame | null>(null);
  const move = (to: number): void => onChange(clamp(to, 0, 1));
  const grab = (frame: DieFrame) => (event: PointerEvent<SVGElement>) => {
    // The whole drawing follows the pointer, since a divider is cut up afresh as it passes behind another die.
    event.currentTarget.ownerSVGElement?.setPointerCapture(event.pointerId);
    setHeld(frame);
  };
  const drag = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    if (held) move(toDie(held, [clientX - left, clientY - top])[0] / grid.x);
  };
  const press = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    move(share + step);
  };
  // The nearest die is never hidden, and neither is its handle.
  const nearest = dies[dies.length - 1];
  const [x, y] = toScreen(nearest, share * grid.x, grid.y / 2);
  return (
    <svg
      className="swipe-dividers"
      role="slider"
      tabIndex={0}
      aria-label="Divider"
      aria-valuenow={Math.round(100 * share)}
      aria-valuetext={`${Math.round(100 * share)}% across each die`}
      onKeyDown={press}
      onPointerMove={drag}
      onLostPointerCapture={() => setHeld(null)}
    >
      {dividers.map(({ frame, ends }, at) => (
        <g key={at} onPointerDown={grab(frame)}>
          {["reach", "casing", "seam"].map((part) => (
            <path key={part} className={part} d={`M${ends.join("L")}`} />
          ))}
        </g>
      ))}
      <g className="swipe-handle" transform={`translate(${x} ${y})`} onPointerDown={grab(nearest)}>
        <circle r={12} />
        <ChevronsLeftRight x={-8} y={-8} size={16} aria-hidden />
      </g>
    </svg>
  );
}

/** Two runs in one place. On every die the first shows left of the divider, and the second right of it. */
export function Swipe({ panes, linkage }: { readonly panes: readonly Pane[]; readonly linkage: Linkage }): ReactNode {
  const [share, setShare] = useState(0.5);
  const [layout, setLayout] = useState<Layout | null>(null);
  const drawn = layout && layout.width > 0 && layout.dies.length > 0 && (linkage.onlyDie ?? 0) < panes[0].map.grid.z;
  const geometry = drawn ? swipeGeometry(layout, share) : null;
  const outline = geometry?.polygons.map((polygon) => `M${polygon.join("L")}Z`).join("") ?? "M0 0";
  return (
    <section className="swipe" aria-label="Swipe">
      {panes.map((pane, side) => (
        <PaneHeading key={pane.index} pane={pane} colouring={linkage.colouring} side={side === 0 ? "Left" : "Right"} />
      ))}
      <div className="swipe-stage">
        <div>
          <PaneStack pane={panes[0]} linkage={linkage} onLayout={setLayout} />
        </div>
        <div style={{ clipPath: `path("${outline}")` }}>
          <PaneStack pane={panes[1]} linkage={linkage} />
        </div>
        {layout && geometry && <Dividers {...{ layout, share }} dividers={geometry.dividers} onChange={setShare} />}
      </div>
    </section>
  );
}
