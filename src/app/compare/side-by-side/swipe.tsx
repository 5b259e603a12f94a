import { ChevronsLeftRight } from "lucide-react";
import { Slider } from "radix-ui";
import { type ReactNode, useState } from "react";
import { type Linkage, PaneHeading, PaneStack } from "./map-pane.tsx";
import type { Pane } from "./picture.ts";

/** Two runs in one place: the first shows left of the divider, and the second right of it. */
export function Swipe({ panes, linkage }: { readonly panes: readonly Pane[]; readonly linkage: Linkage }): ReactNode {
  // Off centre, since the middle of the view is often the gap between two dies.
  const [percent, setPercent] = useState(45);
  const clips = [`inset(0 ${100 - percent}% 0 0)`, `inset(0 0 0 ${percent}%)`];
  return (
    <section className="swipe" aria-label="Swipe">
      {panes.map((pane) => (
        <PaneHeading key={pane.index} pane={pane} colouring={linkage.colouring} />
      ))}
      <div className="swipe-stage">
        {panes.map((pane, side) => (
          <div key={side} style={{ clipPath: clips[side] }}>
            <PaneStack pane={pane} linkage={linkage} />
          </div>
        ))}
        <Slider.Root className="swipe-slider" step={0.25} value={[percent]} onValueChange={([at]) => setPercent(at)}>
          <Slider.Thumb className="swipe-divider" aria-label="Divider">
            <ChevronsLeftRight size={26} aria-hidden />
          </Slider.Thumb>
        </Slider.Root>
      </div>
    </section>
  );
}
