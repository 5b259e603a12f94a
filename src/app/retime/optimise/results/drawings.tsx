import { type ReactNode, useMemo } from "react";
import { layoutFrom } from "../../../../engine/classroom/drawing/layout.ts";
import type { RetimeReport } from "../../../../engine/flow/retime-design/report.ts";
import type { OpenGraph } from "../../../state/graph-file.ts";
import { Button } from "../../../ui/button.tsx";
import { Section } from "../../../ui/section.tsx";
import { GraphBoard } from "../../board/drawing/graph-board.tsx";
import { useLayout } from "../../board/drawing/use-layout.ts";
import { showOnBoard } from "../../board/to-optimise.ts";

interface DrawingsProps {
  readonly file: OpenGraph;
  readonly report: RetimeReport;
  /** Whether the method's period is the plain longest path, which is all that the drawing can show. */
  readonly showTiming: boolean;
}

/** A graph before and after its retiming, as the board draws it. */
export function Drawings({ file, report: { graph, retiming }, showTiming }: DrawingsProps): ReactNode {
  const given = useMemo(() => file.layout && layoutFrom(file.graph, file.layout), [file]);
  const layout = useLayout(file.graph, undefined, given);
  const sides = { Before: new Int32Array(graph.ids.length), After: retiming.lags };
  return (
    <Section title="Before and after">
      <div className="retime-drawings">
        {Object.entries(sides).map(([title, lags]) => (
          <figure key={title} aria-label={`${title} retiming`}>
            <figcaption>{title}</figcaption>
            {layout && <GraphBoard {...{ graph, lags, layout, showTiming }} symbols={file.symbols} showLags />}
          </figure>
        ))}
      </div>
      <p className="note">
        A vertex shows its delay, a bar or a D box is a register, and r counts the registers moved backward across a
        vertex.
        {showTiming && " The coloured path sets the period, and t is when an output settles."}
      </p>
      <div className="row">
        <Button onClick={() => showOnBoard({ ...file, graph }, retiming.lags)}>Put the result on the board</Button>
      </div>
    </Section>
  );
}
