import type { Scale } from "../compare.ts";
import { type Markup, markup } from "../../io/markup.ts";
import { colourBar, type Colouring, diePanel, ring, type StackPicture, svgFigure } from "./svg-parts.ts";

/** One stack in a figure. Its values are in the unit that the figure's colouring names. */
export interface FigureRow extends StackPicture {
  readonly title: string;
  /** Its figures, set at the right. */
  readonly aside: string;
  /** The dies to draw, by z. All of them unless given. */
  readonly dies?: readonly number[];
}

/** 7 inches at 96 pixels to the inch: the width of a two-column page, on which the text is then 7.5 to 9 points. */
const WIDTH = 672;
const LEFT = 36;
const RIGHT = 8;
const GAP = 16;
const MOST_COLUMNS = 4;
const LARGEST_DIE = 220;
/** There are no fonts here to measure text with, so it is cut by count. */
const TITLE_LETTERS = 58;
const NOTE_LINES = /\S.{0,117}(?=\s|$)/g;

/** An even map would otherwise have no scale, or show its rounding errors in full colour. */
export function widened([low, high]: Scale): Scale {
  const margin = Math.max(0, 0.02 - (high - low)) / 2;
  return [low - margin, high + margin];
}

/** A name, cut to the room that a title has. */
export function shortened(text: string): string {
  const letters = Array.from(text.replace(/\s+/g, " "));
  return letters.length > TITLE_LETTERS ? `${letters.slice(0, TITLE_LETTERS - 1).join("")}…` : letters.join("");
}

const diesOf = ({ dies, map }: FigureRow): readonly number[] => dies ?? Array.from({ length: map.grid.z }, (_, z) => z);

/** An SVG figure of any maps on one colour scale, with a row for each stack and the notes underneath. */
export function mapFigure(rows: readonly FigureRow[], colouring: Colouring, notes: readonly string[] = []): Markup {
  const columns = Math.min(MOST_COLUMNS, Math.max(1, ...rows.map((row) => diesOf(row).length)));
  const side = Math.min(LARGEST_DIE, (WIDTH - LEFT - RIGHT + GAP) / columns - GAP);
  const margin = (WIDTH - LEFT - RIGHT + GAP - columns * (side + GAP)) / 2;
  const parts: Markup[] = [];
  let y = 0;
  for (const row of rows) {
    y += 18;
    parts.push(
      markup`<text x="${LEFT}" y="${y}" font-size="12" font-weight="bold">${shortened(row.title)}</text>`,
      markup`<text x="${WIDTH - RIGHT}" y="${y}" text-anchor="end">${row.aside}</text>`,
    );
    const [width, height] = [row.widthMm, row.heightMm].map((mm) => (side * mm) / Math.max(row.widthMm, row.heightMm));
    const pitch = height + 42;
    const dies = diesOf(row);
    for (const [at, z] of dies.entries()) {
      const left = LEFT + margin + (at % columns) * (side + GAP) + (side - width) / 2;
      const top = y + 22 + Math.floor(at / columns) * pitch;
      parts.push(diePanel(row, z, { left, top, width, height }, colouring, at % columns === 0));
    }
    y += Math.ceil(dies.length / columns) * pitch;
  }
  parts.push(colourBar(colouring, { left: (WIDTH + LEFT - RIGHT - 340) / 2, top: y + 10, width: 340, height: 10 }));
  if (rows.some(({ marked }) => marked !== undefined)) {
    parts.push(
      ring(WIDTH - 78, y + 15),
      markup`<text x="${WIDTH - 68}" y="${y + 19}">${colouring.markLabel ?? "Hottest slot"}</text>`,
    );
  }
  y += 56;
  for (const line of notes.flatMap((note) => note.match(NOTE_LINES) ?? [])) {
    parts.push(markup`<text x="${LEFT}" y="${(y += 13)}" font-size="10">${line}</text>`);
  }
  const title = `${colouring.label}: ${rows.map((row) => row.title).join("; ")}`;
  return svgFigure(WIDTH, Math.ceil(y + 6), title, markup`${parts}`);
}
