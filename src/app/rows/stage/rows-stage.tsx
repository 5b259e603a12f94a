import { type ReactNode, useRef } from "react";
import type { RowsCase, RowsSnapshot } from "../../../engine/rows/case.ts";
import { ViewControls } from "../../place/stage/view-controls.tsx";
import { PictureMenu, type ViewMaker } from "../../place/stage/view-export-menu.tsx";
import type { Layout } from "../../scene/geometry/layout.ts";
import { NET_COLOURS, type Theme } from "../../scene/paint/palette.ts";
import { Button } from "../../ui/button.tsx";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { showSheet } from "../../ui/sheet.tsx";
import { usePhone } from "../../ui/use-phone.ts";
import { ColourBar, type RowsHeat, useRowsColours } from "./colours.tsx";
import { css } from "./paint-details.ts";
import { type Broken, BROKEN_COLOUR } from "./paint-rows.ts";
import { RowsView } from "./rows-view.tsx";
import { type RowsSubject, useSubject } from "./selection.ts";
import { type CaptionedSnapshot, rowsGif, rowsPng } from "./view-export.ts";
import "./rows-stage.css";

export type { RowsHeat };

/** What the stage shows. */
export interface RowsStageProps {
  readonly rowsCase: RowsCase;
  /** Null draws empty rows. Cells glide to their new places when this changes. */
  readonly snapshot: RowsSnapshot | null;
  /** One line under the stack, on what is happening. */
  readonly caption?: string;
  /** The run so far, from which an animation can be exported. */
  readonly frames?: readonly CaptionedSnapshot[];
  readonly heat?: RowsHeat | null;
  readonly broken?: Broken | null;
  /** On a phone, the id of the sheet that holds the inspector. */
  readonly inspectorSheet?: string;
  /** Laid over the stack, such as notices. */
  readonly children?: ReactNode;
}

interface MarksKeyProps {
  readonly subject: RowsSubject | null;
  readonly marksBroken: boolean;
  readonly hasBonds: boolean;
  readonly theme: Theme;
}

function MarksKey({ subject, marksBroken, hasBonds, theme }: MarksKeyProps): ReactNode {
  if (!subject && !marksBroken) return null;
  const line = (label: string, colour: ArrayLike<number>, style: string): ReactNode => (
    <li>
      <i className="line" style={{ borderTop: `2px ${style} ${css(colour)}` }} /> {label}
    </li>
  );
  return (
    <ul className="marks-key rows-key" aria-label="Marks in the stack">
      {marksBroken && (
        <li>
          <i className="swatch" style={{ background: css(BROKEN_COLOUR) }} /> Breaks a rule
        </li>
      )}
      {subject && (
        <li>
          <i className="swatch pin" style={{ background: css(NET_COLOURS[theme].wire) }} /> Pin
        </li>
      )}
      {subject && line("Net", NET_COLOURS[theme].wire, "solid")}
      {subject && hasBonds && line("Between the dies", NET_COLOURS[theme].via, "solid")}
      {subject && subject.type !== "cell" && line("HPWL box", NET_COLOURS[theme].wire, "dashed")}
    </ul>
  );
}

/** The stack with its rows, cells and terminals, and the controls for looking at it. */
export function RowsStage(props: RowsStageProps): ReactNode {
  const { rowsCase, snapshot, caption = "", frames = [], heat = null, inspectorSheet } = props;
  const selected = useSubject(rowsCase);
  const subject = snapshot && selected;
  const broken = props.broken && props.broken.cells.length + props.broken.nets.length > 0 ? props.broken : null;
  const colours = useRowsColours(rowsCase, heat, broken, subject !== null);
  const layout = useRef<Layout>(null);
  const onPhone = usePhone();
  const make: ViewMaker = async (kind, onProgress) => {
    if (!layout.current || !snapshot) return undefined;
    const scene = { layout: layout.current, rowsCase, colours };
    return kind === "png" ? rowsPng(scene, { snapshot, caption, subject, broken }) : rowsGif(scene, frames, onProgress);
  };
  return (
    <section className="stage" aria-label="Stack on rows">
      <ViewControls dies={rowsCase.dies.length}>
        <PictureMenu
          name={`${rowsCase.name}-rows`}
          ready={snapshot !== null}
          hasFrames={frames.length > 1}
          make={make}
        />
      </ViewControls>
      <div className="stack">
        <ErrorBoundary name="stack">
          <RowsView {...{ rowsCase, snapshot, colours }} onLayout={(drawn) => (layout.current = drawn)} />
        </ErrorBoundary>
        <MarksKey
          subject={subject}
          marksBroken={broken !== null}
          hasBonds={rowsCase.dies.length > 1}
          theme={colours.look.theme}
        />
        {onPhone && subject && inspectorSheet && (
          <div className="inspect-button">
            <Button variant="primary" onClick={() => showSheet(inspectorSheet)}>
              Inspect this {subject.type}
            </Button>
          </div>
        )}
        {props.children}
      </div>
      <p className="stage-caption" title={caption}>
        {caption}
      </p>
      <ColourBar rowsCase={rowsCase} colours={colours} hasHeat={heat !== null} />
    </section>
  );
}
