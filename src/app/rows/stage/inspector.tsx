import { X } from "lucide-react";
import { type ReactNode, useCallback, useEffect, useRef } from "react";
import { findInLists, type Matches } from "../../../engine/inspect/find.ts";
import { DIE_NAMES, type RowsCase, type RowsSnapshot } from "../../../engine/rows/case.ts";
import { NameFinder } from "../../place/inspect/finder.tsx";
import type { Point } from "../../scene/geometry/layout.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Figure } from "../../ui/figure.tsx";
import { formatCount, formatNumber } from "../../ui/format.ts";
import { Section } from "../../ui/section.tsx";
import { useOpenSheet } from "../../ui/sheet.tsx";
import { lengthsOf } from "../figures.ts";
import { cellRectangle, dieOf, rowOf, type RowsPicture, terminalPoint } from "./geometry.ts";
import { MOST_DRAWN_PINS } from "./marks.ts";
import { hpwlOf, netOfPin, netParts, pinsOfCell } from "./nets.ts";
import type { Broken } from "./paint-rows.ts";
import { nameOf, type RowsSubject, seekOnRows, selectOnRows, SUBJECT_LABELS, useSubject } from "./selection.ts";

const MOST_LISTED = 100;
const HPWL_HELP = "Half the perimeter of the box round the net's pins and its terminal's centre";

/** A position as the case's files give it, or in µm. Commas part the two numbers, and so not their thousands. */
function formatPosition(rowsCase: RowsCase, [x, y]: Point): string {
  const { originX = 0, originY = 0 } = rowsCase;
  return [x + originX, y + originY].map((at) => lengthsOf(rowsCase).text(at).replaceAll(",", "")).join(", ");
}

/** A cell's die, row and size, in a few words. */
export function summaryOf(picture: RowsPicture, cell: number): string {
  const { width, height } = cellRectangle(picture, cell);
  const row = rowOf(picture, cell);
  const { unit, text } = lengthsOf(picture.rowsCase);
  return `Die ${dieOf(picture.snapshot, cell)}${row === undefined ? "" : `, row ${row}`}, ${text(width)} × ${text(height)} ${unit}`;
}

interface Link {
  readonly key: number;
  readonly subject: RowsSubject;
  readonly name: string;
  readonly note: string;
}

interface LinksProps {
  readonly rowsCase: RowsCase;
  readonly title: string;
  readonly total: number;
  readonly links: readonly Link[];
}

function Links({ rowsCase, title, total, links }: LinksProps): ReactNode {
  return (
    <div className="links">
      <h4>{title}</h4>
      <ul>
        {links.map(({ key, subject, name, note }) => (
          <li key={key}>
            <button type="button" className="reference" onClick={() => seekOnRows(rowsCase, subject)}>
              <span>{name}</span> <small>{note}</small>
            </button>
          </li>
        ))}
      </ul>
      {total > links.length && <p className="note">And {formatNumber(total - links.length)} more.</p>}
    </div>
  );
}

function CellDetails({ picture, cell }: { readonly picture: RowsPicture; readonly cell: number }): ReactNode {
  const { rowsCase, snapshot } = picture;
  const { unit, text } = lengthsOf(rowsCase);
  const { x, y, width, height } = cellRectangle(picture, cell);
  const [die, row, pins] = [dieOf(snapshot, cell), rowOf(picture, cell), pinsOfCell(rowsCase, cell)];
  const links = Array.from(pins.subarray(0, MOST_LISTED), (pin): Link => {
    const net = netOfPin(rowsCase, pin);
    const parts = netParts(picture, net);
    const length = `${text(hpwlOf(parts))} ${unit}`;
    const note = [rowsCase.pinNames?.[pin], parts.length > 1 && "both dies", length].filter(Boolean).join(" · ");
    return { key: pin, subject: { type: "net", id: net }, name: rowsCase.netNames[net], note };
  });
  return (
    <>
      <dl>
        <Figure
          label="Die"
          value={String(die)}
          unit={rowsCase.dies.length > 1 ? DIE_NAMES[die] : ""}
          help="The die that it is on, or is nearer to. Die 0 lies on the heat sink."
        />
        <Figure
          label="Row"
          value={row === undefined ? "None" : String(row)}
          unit={row === undefined ? "" : `of ${rowsCase.dies[die].rowCount}`}
          help="The row that it sits on, counted from 0 at the lower edge. While cells spread, they are on no row."
        />
        <Figure
          label="Position"
          value={formatPosition(rowsCase, [x, y])}
          unit={unit}
          help="The x and y of its lower left corner, as in a result file."
        />
        <Figure
          label="Size"
          value={`${text(width)} × ${text(height)}`}
          unit={unit}
          help="Its width and height in the technology of its die."
        />
      </dl>
      {pins.length === 0 && <p className="note">It is on no net.</p>}
      {pins.length > 0 && (
        <Links rowsCase={rowsCase} title="Its nets, with their HPWL" total={pins.length} links={links} />
      )}
    </>
  );
}

function NetDetails({ picture, subject }: { readonly picture: RowsPicture; readonly subject: RowsSubject }): ReactNode {
  const { rowsCase, snapshot } = picture;
  const { unit, text } = lengthsOf(rowsCase);
  const parts = netParts(picture, subject.id);
  const terminal = terminalPoint(snapshot, subject.id);
  const pins = parts.flatMap((part) => part.pins);
  const links = pins.slice(0, MOST_LISTED).map((pin): Link => {
    const cell = rowsCase.pins.items[pin];
    const note = [rowsCase.pinNames?.[pin], `die ${dieOf(snapshot, cell)}`].filter(Boolean).join(" · ");
    return { key: pin, subject: { type: "cell", id: cell }, name: rowsCase.cellNames[cell], note };
  });
  return (
    <>
      <dl>
        <Figure label="HPWL" value={text(hpwlOf(parts))} unit={unit} help={`${HPWL_HELP}, summed over the dies.`} />
        {parts.length > 1 &&
          parts.map((part) => (
            <Figure
              key={part.die}
              label={`On die ${part.die}`}
              value={text(hpwlOf([part]))}
              unit={unit}
              help={`${HPWL_HELP}, on the ${DIE_NAMES[part.die]} die.`}
            />
          ))}
        {terminal && (
          <Figure
            label="Terminal"
            value={formatPosition(rowsCase, terminal)}
            unit={unit}
            help="The x and y of the centre of the terminal that bonds the net's two parts, as in a result file."
          />
        )}
        {terminal && subject.type === "terminal" && (
          <Figure
            label="Size"
            value={`${text(rowsCase.terminal.width)} × ${text(rowsCase.terminal.height)}`}
            unit={unit}
            help={`It keeps ${text(rowsCase.terminal.spacing)} ${unit} from other terminals and from the edge.`}
          />
        )}
      </dl>
      {!terminal && parts.length > 1 && <p className="note">It is on both dies, and has no terminal here.</p>}
      <Links rowsCase={rowsCase} title={formatCount(pins.length, "pin")} total={pins.length} links={links} />
      {parts.some((part) => part.pins.length > MOST_DRAWN_PINS) && (
        <p className="note">Only the first {MOST_DRAWN_PINS} pins on each die are drawn.</p>
      )}
    </>
  );
}

interface RowsInspectorProps {
  readonly rowsCase: RowsCase;
  readonly snapshot: RowsSnapshot | null;
  readonly broken?: Broken | null;
}

function Details({
  picture,
  subject,
  broken,
}: {
  picture: RowsPicture;
  subject: RowsSubject;
  broken?: Broken | null;
}): ReactNode {
  const { rowsCase, snapshot } = picture;
  const { type, id } = subject;
  const isCell = type === "cell";
  const closeUp: RowsSubject | undefined = isCell ? subject : terminalPoint(snapshot, id) && { type: "terminal", id };
  return (
    <>
      <h3 aria-live="polite">
        <span>{nameOf(rowsCase, subject)}</span>{" "}
        <small>{[SUBJECT_LABELS[type], isCell && rowsCase.typeNames?.[id]].filter(Boolean).join(" · ")}</small>
      </h3>
      {broken && (isCell ? broken.cells : broken.nets).includes(id) && (
        <p className="problem">{isCell ? "It, or one of its nets, breaks" : "It breaks"} a rule.</p>
      )}
      {isCell ? <CellDetails picture={picture} cell={id} /> : <NetDetails picture={picture} subject={subject} />}
      <div className="row fill rows-zoom">
        {closeUp && <Button onClick={() => seekOnRows(rowsCase, closeUp)}>Zoom to {closeUp.type}</Button>}
        <Button onClick={() => seekOnRows(rowsCase, subject, true)}>{isCell ? "Fit its nets" : "Fit the net"}</Button>
      </div>
    </>
  );
}

/** Finds a cell or net, and describes the selected cell, net or terminal. It goes in the results panel. */
export function RowsInspector({ rowsCase, snapshot, broken }: RowsInspectorProps): ReactNode {
  const subject = useSubject(rowsCase);
  const region = useRef<HTMLDivElement>(null);
  const sheet = useOpenSheet(({ id }) => id);
  // In a short window the inspector lies below the fold, where a click on the stack would seem to do nothing.
  useEffect(() => {
    if (subject) region.current?.closest("section")?.scrollIntoView({ block: "nearest" });
  }, [subject, sheet]);
  const find = useCallback(
    async (query: string, limit: number): Promise<Matches<RowsSubject & { name: string }>> =>
      findInLists([rowsCase.cellNames, rowsCase.netNames], query, limit, (list, id) => {
        const match: RowsSubject = { type: list === 0 ? "cell" : "net", id };
        return { ...match, name: nameOf(rowsCase, match) };
      }),
    [rowsCase],
  );
  const clear = (): void => selectOnRows(rowsCase, null);
  // Following a link replaces the button that had the focus, which would otherwise fall back to the top of the page.
  const keepFocus = (): void => region.current?.focus({ preventScroll: true });
  return (
    <Section title="Inspector" aside={subject && <IconButton icon={X} label="Clear the selection" onClick={clear} />}>
      {snapshot && (
        <NameFinder
          source={rowsCase}
          find={find}
          labelOf={({ type }) => SUBJECT_LABELS[type]}
          onChoose={(match) => seekOnRows(rowsCase, match)}
        />
      )}
      <div
        ref={region}
        className="details"
        tabIndex={-1}
        onClick={keepFocus}
        onKeyDown={(event) => event.key === "Escape" && clear()}
      >
        {subject && snapshot ? (
          <Details picture={{ rowsCase, snapshot }} subject={subject} broken={broken} />
        ) : (
          <p className="note">
            {snapshot
              ? `Click a cell${rowsCase.dies.length > 1 ? " or a terminal" : ""} to see its nets. Zoom in for names and pins.`
              : "Once there are cells on the dies, any of them can be inspected here."}
          </p>
        )}
      </div>
    </Section>
  );
}
