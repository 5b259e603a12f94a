// Pictures of the dies of runs on rows. The work is linear in the number of cells and terminals.
import { OptionError } from "../../diagnostics.ts";
import { type Markup, markup } from "../../io/markup.ts";
import { RAMPS } from "../../io/ramps.ts";
import { formatTemperature, fromKelvin, type TemperatureUnit } from "../../io/temperature-units.ts";
import { DIE_NAMES, NO_TERMINAL, type RowsCase } from "../../rows/case.ts";
import { formatCount, significant } from "../../wording.ts";
import { type Scale, sharedScale, type TemperatureMap } from "../compare.ts";
import { shortened, widened } from "../files/map-figure.ts";
import { type Box, colourBar, rampColour, svgFigure } from "../files/svg-parts.ts";
import { runLetter } from "../run.ts";
import type { RowsRun } from "./rows-run.ts";
import { describeHpwl, markedRowsName, summariseRowsRun } from "./rows-summary.ts";

/** How runs on rows are drawn. */
export interface RowsView {
  /** With `temperature`, each cell has the colour of its temperature, on one scale for all the runs. */
  readonly quantity?: "cells" | "temperature";
  /** K unless given. */
  readonly unit?: TemperatureUnit;
  /** The ends of the colours, in that unit. Fitted unless given. */
  readonly scale?: Scale;
  /** The only die to draw, 0 for the bottom. */
  readonly die?: number;
}

/** The colours of the pictures, which show on a light ground and on a dark one. Cells' are by die. */
export const ROWS_COLOURS = { cells: ["#5b9bd5", "#5fb58a"], terminal: "#e8590c", row: "#8888882e" } as const;

/** As for the other figures: 7 inches at 96 pixels to the inch. */
const WIDTH = 672;
const MARGIN = 12;
const GAP = 16;
const SIDE = (WIDTH - 2 * MARGIN - GAP) / 2;
/** The pixels that a name needs, to be written on its cell. */
const NAME_ROOM = { letter: 4.8, line: 10 };

/** Where one die is drawn, and with what. */
interface Panel {
  readonly run: RowsRun;
  readonly die: number;
  readonly box: Box;
  /** In K. Null to colour the cells by their die. */
  readonly heatScale: Scale | null;
  /** Whether each shape is an element with its name. Otherwise all of one colour are one path, which is quicker to show. */
  readonly named: boolean;
}

/** A rectangle in the case's units, with y upward. */
interface Shape {
  readonly name: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly fill: string;
}

/** The temperature under a point that is given as parts of the die's sides. */
function temperatureAt({ grid, values }: TemperatureMap, die: number, across: number, up: number): number {
  const step = (part: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(part * count)));
  return values[(die * grid.y + step(up, grid.y)) * grid.x + step(across, grid.x)];
}

function cellShapes({ run: { rowsCase, placement, temperatures }, die, heatScale }: Panel): Shape[] {
  const { widths, heights } = rowsCase.dies[die];
  const fillOf = (x: number, y: number): string => {
    if (!heatScale || !temperatures) return ROWS_COLOURS.cells[die];
    const kelvin = temperatureAt(temperatures, die, x / rowsCase.width, y / rowsCase.height);
    return rampColour(RAMPS.inferno, (kelvin - heatScale[0]) / (heatScale[1] - heatScale[0]));
  };
  return rowsCase.cellNames.flatMap((name, cell) => {
    if (placement.die[cell] !== die) return [];
    const [x, y, width, height] = [placement.x[cell], placement.y[cell], widths[cell], heights[cell]];
    return { name, x, y, width, height, fill: fillOf(x + width / 2, y + height / 2) };
  });
}

function terminalShapes({ rowsCase, placement: { terminalX, terminalY } }: RowsRun): Shape[] {
  const { width, height } = rowsCase.terminal;
  return rowsCase.netNames.flatMap((name, net) => {
    if (terminalX[net] === NO_TERMINAL) return [];
    return { name, x: terminalX[net] - width / 2, y: terminalY[net] - height / 2, width, height, fill: "none" };
  });
}

function drawShapes(shapes: readonly Shape[], named: boolean): Markup[] {
  const byFill = new Map<string, Shape[]>();
  for (const shape of shapes) (byFill.get(shape.fill) ?? byFill.set(shape.fill, []).get(shape.fill))?.push(shape);
  const element = ({ name, x, y, width, height }: Shape): Markup =>
    markup`<rect x="${x}" y="${y}" width="${width}" height="${height}"><title>${name}</title></rect>`;
  const outline = ({ x, y, width, height }: Shape): string => `M${x} ${y}h${width}v${height}h${-width}z`;
  return Array.from(byFill, ([fill, alike]) =>
    named
      ? markup`<g fill="${fill}">${alike.map(element)}</g>`
      : markup`<path fill="${fill}" d="${alike.map(outline).join("")}"/>`,
  );
}

/** One die with its rows, its cells and the terminals. A cell that has room for its name bears it. */
function drawDie(panel: Panel): Markup {
  const { run, die, box, named, heatScale } = panel;
  const { rowX, rowY, rowLength, rowHeight, rowCount } = run.rowsCase.dies[die];
  const pixels = box.width / run.rowsCase.width;
  const bottom = box.top + box.height;
  const cells = cellShapes(panel);
  const labels = cells
    .filter(
      ({ name, width, height }) => width * pixels > name.length * NAME_ROOM.letter && height * pixels > NAME_ROOM.line,
    )
    .map(({ name, x, y, width, height }) => {
      const [left, top] = [box.left + (x + width / 2) * pixels, bottom - (y + height / 2) * pixels + 3];
      return markup`<text x="${left}" y="${top}">${name}</text>`;
    });
  const terminals = heatScale ? [] : terminalShapes(run);
  const cellLine = Math.min(0.6 / pixels, rowHeight / 12);
  const terminalLine = Math.min(1.2 / pixels, run.rowsCase.terminal.width / 4);
  // The scale is given as text, since a large die needs more than three decimals of it.
  const scale = pixels.toPrecision(7);
  return markup`<g class="die" transform="translate(${box.left} ${bottom}) scale(${scale} -${scale})">
<rect class="rows" x="${rowX}" y="${rowY}" width="${rowLength}" height="${rowHeight * rowCount}" fill="${ROWS_COLOURS.row}"/>
<g class="cells" stroke="#10131a" stroke-opacity="0.55" stroke-width="${cellLine}">${drawShapes(cells, named)}</g>
<g class="terminals" stroke="${ROWS_COLOURS.terminal}" stroke-width="${terminalLine}" pointer-events="all">${drawShapes(terminals, named)}</g>
</g>
<g font-size="8" text-anchor="middle" fill="#111" stroke="#fff" stroke-width="${heatScale ? 1.6 : 0}" paint-order="stroke">${labels}</g>
<rect x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}" fill="none" stroke="#888" stroke-width="0.8"/>`;
}

/** The size of a run's dies in a square of `SIDE` pixels. */
function dieSize({ rowsCase: { width, height } }: RowsRun): Pick<Box, "width" | "height"> {
  const pixels = SIDE / Math.max(width, height);
  return { width: width * pixels, height: height * pixels };
}

/** Throws an `OptionError` if a view asks for a die or a quantity that runs of these cases do not have. */
export function checkRowsView(cases: readonly RowsCase[], { die = 0, quantity }: RowsView): void {
  const count = Math.max(...cases.map(({ dies }) => dies.length));
  if (!(Number.isInteger(die) && die >= 0 && die < count))
    throw new OptionError("onlyDie", `must be from 0 to ${count - 1}, not ${die}`);
  if (quantity === "temperature" && cases.some(({ circuit }) => !circuit)) {
    throw new OptionError("quantity", "can be temperature only for a netlist, as a contest case gives no power");
  }
}

/** The ends of the colours in K, or null if the view is not of temperatures. Throws unless every run has them. */
export function rowsHeatScale(runs: readonly RowsRun[], { quantity, scale, unit = "K" }: RowsView): Scale | null {
  if (quantity !== "temperature") return null;
  const maps = runs.flatMap(({ temperatures }) => temperatures ?? []);
  if (maps.length < runs.length)
    throw new OptionError("quantity", "can be temperature only for legal runs of a netlist");
  const zero = fromKelvin(0, unit);
  return scale ? [scale[0] - zero, scale[1] - zero] : widened(sharedScale(maps));
}

/** One die alone, with no ground, heading or legend, for a page that gives those itself. `heatScale` is in K. */
export function writeBareDieSvg(run: RowsRun, die: number, heatScale: Scale | null): string {
  const box = { left: 1, top: 1, ...dieSize(run) };
  const drawn = drawDie({ run, die, box, heatScale, named: false });
  return svgFigure(box.width + 2, box.height + 2, run.name, drawn, null).source;
}

function keyLine(top: number): Markup[] {
  const entries = [
    ["Cell, top die", ROWS_COLOURS.cells[1], "none"],
    ["Cell, bottom die", ROWS_COLOURS.cells[0], "none"],
    ["Terminal", "none", ROWS_COLOURS.terminal],
    ["Free part of a row", ROWS_COLOURS.row, "none"],
  ];
  return entries.map(([label, fill, stroke], at) => {
    const left = MARGIN + 120 * at;
    return markup`<rect x="${left}" y="${top}" width="10" height="10" fill="${fill}" stroke="${stroke}"/><text x="${left + 15}" y="${top + 9}">${label}</text>`;
  });
}

/**
 * An SVG figure of runs on rows, a line for each with its top and bottom die side by side. Every cell and terminal is
 * a rectangle of its true size, with its name as text. Throws an `OptionError` if `view` asks for what the runs lack.
 */
export function writeRowsSvg(runs: readonly RowsRun[], view: RowsView = {}): string {
  const { unit = "K", die: onlyDie } = view;
  checkRowsView(
    runs.map(({ rowsCase }) => rowsCase),
    view,
  );
  const heatScale = rowsHeatScale(runs, view);
  const parts: Markup[] = [];
  let y = 0;
  for (const [index, run] of runs.entries()) {
    const { rowsCase, score } = run;
    const summary = summariseRowsRun(run);
    const sides = [rowsCase.width, rowsCase.height].map((side) => significant(side * (summary.umPerUnit ?? 1), 8));
    const title = (runs.length > 1 ? `${runLetter(index)}: ` : "") + markedRowsName(run);
    const peak = summary.peak === null ? "" : `, peak ${formatTemperature(summary.peak, unit)}`;
    const figures = `${describeHpwl(summary)}, ${formatCount(score.terminals, "terminal")}${peak}. A die is ${sides.join(" × ")} ${summary.umPerUnit === null ? "units" : "µm"}.`;
    parts.push(
      markup`<text x="${MARGIN}" y="${y + 20}" font-size="12" font-weight="bold">${shortened(title)}</text>`,
      markup`<text x="${MARGIN}" y="${y + 35}">${figures}</text>`,
    );
    const size = dieSize(run);
    const dies = [...rowsCase.dies.keys()].toReversed().filter((die) => die === (onlyDie ?? die));
    for (const [at, die] of dies.entries()) {
      const box = { left: MARGIN + at * (SIDE + GAP), top: y + 58, ...size };
      const { cells, utilisation } = score.dies[die];
      const heading = `The ${DIE_NAMES[die]} die: ${formatCount(cells, "cell")}, ${(100 * utilisation).toFixed(1)}% full`;
      parts.push(markup`<text x="${box.left}" y="${box.top - 5}">${heading}</text>`);
      parts.push(drawDie({ run, die, box, heatScale, named: true }));
    }
    y += 62 + size.height;
  }
  if (heatScale) {
    const scale = [fromKelvin(heatScale[0], unit), fromKelvin(heatScale[1], unit)] as const;
    const format = (value: number, decimals: number): string => value.toFixed(decimals);
    const colouring = { ramp: RAMPS.inferno, scale, label: `Temperature (${unit})`, format };
    parts.push(colourBar(colouring, { left: (WIDTH - 340) / 2, top: y + 8, width: 340, height: 10 }));
  } else {
    parts.push(...keyLine(y + 8));
  }
  const height = Math.ceil(y + (heatScale ? 58 : 28));
  return svgFigure(WIDTH, height, `Cells on rows: ${runs.map(markedRowsName).join("; ")}`, markup`${parts}`).source;
}
