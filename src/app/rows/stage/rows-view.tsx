import { type ReactNode, useCallback, useEffect, useEffectEvent, useMemo, useState } from "react";
import type { RowsCase, RowsSnapshot } from "../../../engine/rows/case.ts";
import { CanvasLayer } from "../../scene/canvas-layer.tsx";
import type { SteerableCamera } from "../../scene/geometry/camera.ts";
import { type Layout, outline, type Point, toScreen } from "../../scene/geometry/layout.ts";
import type { Pick as Picked } from "../../scene/stack-view-props.ts";
import { NO_SLOT, StackView } from "../../scene/stack-view.tsx";
import { useCamera } from "../../scene/use-camera.ts";
import { useView } from "../../state/view.ts";
import { formatCount } from "../../ui/format.ts";
import { lengthsOf } from "../figures.ts";
import type { RowsColours } from "./colours.tsx";
import { dieOf, gridOf, isCovered, type Planes, planesOf, type RowsPicture } from "./geometry.ts";
import { RowsGlider } from "./glide.ts";
import { summaryOf } from "./inspector.tsx";
import { framing, rowsMarksOf, outlinesOf } from "./marks.ts";
import { hpwlOf, netParts } from "./nets.ts";
import { paintDetails } from "./paint-details.ts";
import { paintRows } from "./paint-rows.ts";
import { pickOnRows } from "./picking.ts";
import {
  nameOf,
  type RowsSubject,
  selectOnRows,
  type Sought,
  SUBJECT_LABELS,
  useRowsSelection,
  useSubject,
} from "./selection.ts";

interface RowsViewProps {
  readonly rowsCase: RowsCase;
  readonly snapshot: RowsSnapshot | null;
  readonly colours: RowsColours;
  readonly onLayout: (layout: Layout) => void;
}

const NONE_HIDDEN: ReadonlySet<number> = new Set();
const onWebGlChange = (webGl: boolean): void => useView.setState({ webGl });

function subjectOf({ cell, net = 0, terminal }: Picked): RowsSubject {
  return cell === undefined ? { type: terminal ? "terminal" : "net", id: net } : { type: "cell", id: cell };
}

function pickOf({ type, id }: RowsSubject): Picked {
  return type === "cell" ? { slot: NO_SLOT, cell: id } : { slot: NO_SLOT, net: id, terminal: type === "terminal" };
}

/** Shows, parts or hides dies so that a subject can be seen. Returns whether it had to. */
function uncover(planes: Planes, picture: RowsPicture, { subject, withNets }: Sought): boolean {
  const { hiddenDies, explode, mode } = useView.getState();
  const own = subject.type === "cell" && !withNets ? [dieOf(picture.snapshot, subject.id)] : [];
  const missing = (withNets ? [...planes.dies.keys()] : own).filter((die) => !planes.dies[die]);
  if (missing.length > 0) {
    useView.setState({ hiddenDies: new Set([...hiddenDies].filter((die) => !missing.includes(die))) });
    return true;
  }
  const [corners] = outlinesOf(planes, picture, subject);
  const below = subject.type === "cell" ? own[0] === 0 : planes.between !== undefined && !withNets;
  if (!below || !corners?.some((corner) => isCovered(planes, 0, corner))) return false;
  useView.setState(mode !== "top" && explode < 1 ? { explode: 1 } : { hiddenDies: new Set([...hiddenDies, 1]) });
  return true;
}

/** Takes the camera to whatever is sought. */
function useSeeking(planes: Planes, picture: RowsPicture | null, steer: SteerableCamera["steer"]): void {
  const sought = useRowsSelection((selection) => (selection.rowsCase === planes.rowsCase ? selection.sought : null));
  const seek = useEffectEvent(() => {
    if (!sought || !picture) return;
    // Moving the dies changes the layout, so the search is made again in the new one.
    if (uncover(planes, picture, sought)) return useRowsSelection.setState({ sought: { ...sought } });
    const { selected, cells, wires } = rowsMarksOf(planes, picture, sought.subject);
    const ofNets = [...cells.flatMap(({ corners }) => corners), ...wires.flatMap(({ from, to }) => [from, to])];
    steer((camera) => framing(camera, planes, [...(selected.at(-1) ?? []), ...(sought.withNets ? ofNets : [])]));
    useRowsSelection.setState({ sought: null });
  });
  useEffect(() => seek(), [sought]);
}

/** Names the plane of the terminals, as the view names the dies. */
function TerminalsLabel({ planes: { between, rowsCase, layout } }: { readonly planes: Planes }): ReactNode {
  if (!between || layout.width < 500) return null;
  const corners = outline(between, 0, 0, rowsCase.width, rowsCase.height);
  const [left, top] = corners.reduce((best, corner) => (corner[0] < best[0] ? corner : best), toScreen(between, 0, 0));
  if (layout.labels.some(({ at }) => Math.abs(at[1] - top) < 15)) return null;
  return (
    <span className="stack-view-label" data-place="left" style={{ left: Math.round(left), top: Math.round(top) }}>
      Terminals
    </span>
  );
}

interface LayersProps extends RowsViewProps {
  readonly layout: Layout;
  readonly hovered: RowsSubject | undefined;
  readonly steer: SteerableCamera["steer"];
}

function Layers({ layout, rowsCase, snapshot, colours: { look }, hovered, steer }: LayersProps): ReactNode {
  const planes = useMemo(() => planesOf(layout, rowsCase), [layout, rowsCase]);
  const picture = snapshot && { rowsCase, snapshot };
  const subject = useSubject(rowsCase);
  const [glider] = useState(() => new RowsGlider());
  useSeeking(planes, picture, steer);
  const paint = useCallback(
    (context: CanvasRenderingContext2D) => {
      if (!snapshot) return paintRows(context, planes, null, look);
      const now = { rowsCase: planes.rowsCase, snapshot: glider.advance(snapshot, performance.now()) };
      paintRows(context, planes, now.snapshot, look);
      paintDetails(context, planes, now, look, subject && rowsMarksOf(planes, now, subject));
      return now.snapshot === snapshot ? undefined : "again";
    },
    [glider, planes, snapshot, look, subject],
  );
  return (
    <>
      <CanvasLayer size={layout} paint={paint} />
      {picture && hovered && (
        <svg aria-hidden="true">
          {outlinesOf(planes, picture, hovered).map((corners) => (
            <polygon key={corners.join(" ")} points={corners.join(" ")} />
          ))}
        </svg>
      )}
      {look.showTerminals && snapshot?.terminalX && <TerminalsLabel planes={planes} />}
    </>
  );
}

function Tip({ picture, subject, at: [x, y] }: { picture: RowsPicture; subject: RowsSubject; at: Point }): ReactNode {
  const style = { width: 210, left: `min(${x + 14}px, 100% - 214px)`, top: y > 70 ? y - 58 : y + 18 };
  const parts = subject.type === "cell" ? [] : netParts(picture, subject.id);
  const pins = parts.reduce((sum, part) => sum + part.pins.length, 0);
  const lengths = lengthsOf(picture.rowsCase);
  return (
    <div className="hover-tip" role="tooltip" style={style}>
      <p>
        <b>{nameOf(picture.rowsCase, subject)}</b> <span>{SUBJECT_LABELS[subject.type]}</span>
      </p>
      <p>
        {subject.type === "cell"
          ? summaryOf(picture, subject.id)
          : `${formatCount(pins, "pin")}, HPWL ${lengths.text(hpwlOf(parts))} ${lengths.unit}`}
      </p>
    </div>
  );
}

/** The shared stack view, with rows, cells and terminals on its dies. It fills its parent. */
export function RowsView(props: RowsViewProps): ReactNode {
  const { rowsCase, snapshot, colours, onLayout } = props;
  const { mode, explode, hiddenDies, homeCount, webGl } = useView();
  const { x, y, z } = gridOf(rowsCase);
  const grid = useMemo(() => ({ x, y, z }), [x, y, z]);
  const own = useCamera(webGl ? mode : "flat", grid, homeCount);
  // Close enough for one row to fill the view.
  const closest = (4 * Math.max(rowsCase.width, rowsCase.height)) / Math.min(...rowsCase.dies.map((d) => d.rowHeight));
  const steer: SteerableCamera["steer"] = (change) => own.steer((camera) => change({ ...camera, closest }));
  const subject = useSubject(rowsCase);
  const [pointed, setPointed] = useState<{ rowsCase: RowsCase; subject: RowsSubject; at: Point } | null>(null);
  const hover = pointed?.rowsCase === rowsCase ? pointed : null;
  const picture = snapshot && { rowsCase, snapshot };

  const pick = (layout: Layout, point: Point): Picked | null => {
    if (!picture) return null;
    const planes = planesOf(layout, rowsCase);
    const wires = subject ? rowsMarksOf(planes, picture, subject).wires : [];
    const found = pickOnRows(planes, picture.snapshot, point, { terminals: colours.look.showTerminals, wires });
    return found && pickOf(found);
  };
  return (
    <>
      <StackView
        {...{ grid, mode, explode, homeCount, onLayout, onWebGlChange }}
        {...{ slots: null, cellColours: null, highlight: null, showCells: false }}
        hiddenDies={z === 1 ? NONE_HIDDEN : hiddenDies}
        field={colours.field}
        theme={colours.look.theme}
        sharedCamera={{ ...own, steer }}
        contents={{ label: `${formatCount(rowsCase.cellNames.length, "cell")} on rows`, pickAt: pick }}
        overlay={(layout) => <Layers {...props} {...{ layout, steer }} hovered={hover?.subject} />}
        onHover={(picked, ...at) => setPointed(picked && { rowsCase, subject: subjectOf(picked), at })}
        onSelect={(picked) => selectOnRows(rowsCase, picked && subjectOf(picked))}
      />
      {picture && hover && <Tip picture={picture} subject={hover.subject} at={hover.at} />}
    </>
  );
}
