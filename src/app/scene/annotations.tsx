import type { ReactNode } from "react";
import { cellStyle } from "./geometry/cells.ts";
import { type Layout, slotOutline } from "./geometry/layout.ts";
import { type Marks, MOST_WIRES } from "./geometry/marks.ts";
import { SOLID_COLOURS, type Theme } from "./paint/palette.ts";

interface AnnotationsProps {
  readonly layout: Layout;
  readonly marks: Marks;
  readonly theme: Theme;
  readonly cellCount: number;
  readonly hoveredSlot: number | undefined;
}

/** Says what the picture leaves out. */
function omissions({ layout, marks, cellCount }: AnnotationsProps): string[] {
  if (layout.dies.length === 0) return ["Every die is hidden."];
  const { stride } = cellStyle(layout, cellCount);
  return [
    ...(stride > 1 ? [`1 cell in ${stride} is drawn: zoom in for more.`] : []),
    ...(marks.wires.length === MOST_WIRES ? [`The first ${MOST_WIRES} connections are drawn.`] : []),
  ];
}

/** Text and the hover outline, in the page so that they stay crisp and cost the canvases no redraw. */
export function Annotations(props: AnnotationsProps): ReactNode {
  const { layout, hoveredSlot, theme } = props;
  return (
    <>
      {hoveredSlot !== undefined && (
        <svg aria-hidden="true">
          <polygon points={slotOutline(layout, hoveredSlot).join(" ")} />
        </svg>
      )}
      {layout.labels.map(({ text, at: [x, y], place, part }, index) => (
        <span
          key={index}
          className="stack-view-label"
          data-place={place}
          style={{ left: Math.round(x), top: Math.round(y) }}
        >
          {text}
          {part && <i className="swatch" style={{ background: `rgb(${SOLID_COLOURS[theme][part].join(" ")})` }} />}
        </span>
      ))}
      <p className="stack-view-caption">{omissions(props).join(" ")}</p>
    </>
  );
}
