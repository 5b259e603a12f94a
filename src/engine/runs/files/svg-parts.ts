import { clamp } from "../../numeric/clamp.ts";
import { slotPosition } from "../../place/grid.ts";
import type { FloorplanBlock } from "../../thermal/floorplan.ts";
import type { Scale, TemperatureMap } from "../compare.ts";
import { isothermLevels, isotherms, isothermStep } from "../isotherms.ts";
import { type Markup, markup } from "../../io/markup.ts";

/** How values become colours, and how the legend names them. */
export interface Colouring {
  readonly ramp: Uint8Array;
  readonly scale: Scale;
  /** The quantity and its unit. */
  readonly label: string;
  readonly format: (value: number, decimals: number) => string;
  /** The values to draw lines of equal value at. There are none unless given. */
  readonly levels?: readonly number[];
  /** What the ring on a stack marks. */
  readonly markLabel?: string;
}

/** A rectangle in a figure. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** What is needed to draw one stack's dies. */
export interface StackPicture {
  readonly map: TemperatureMap;
  readonly widthMm: number;
  readonly heightMm: number;
  /** A slot to ring. */
  readonly marked?: number;
  /** The heading of each z, where the layers are not simply dies counted from the heat sink. */
  readonly dieNames?: readonly string[];
  /** The blocks to outline at each z. */
  readonly blocks?: readonly (readonly FloorplanBlock[])[];
}

/** Each patch reaches a little under the next, because PDF viewers show hairlines between shapes that only touch. */
const OVERLAP = 0.1;

/** The colour at a position from 0 to 1 along a ramp, as `#rrggbb`. */
export function rampColour(ramp: Uint8Array, position: number): string {
  const at = 3 * Math.round(255 * clamp(position, 0, 1));
  return `#${Array.from(ramp.subarray(at, at + 3), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

/** A small ring that marks a point, and shows on any colour. */
export function ring(x: number, y: number): Markup {
  return markup`<g fill="none" transform="translate(${x} ${y})"><circle r="4" stroke="#fff" stroke-width="3"/><circle r="4" stroke="#000" stroke-width="1.2"/></g>`;
}

const frame = ({ left, top, width, height }: Box): Markup =>
  markup`<rect x="${left}" y="${top}" width="${width}" height="${height}" fill="none" stroke="#222" stroke-width="0.6"/>`;

/** How many decimals tell some round values apart. */
function decimalsOf(levels: readonly number[]): number {
  return Math.max(0, ...levels.map((level) => String(level).split(".").at(1)?.length ?? 0));
}

/** The room that the number on a line needs, in pixels. */
const LABEL_ROOM = { width: 30, height: 11 };

/** One die's lines of equal value. Each is numbered once, where that covers no other number. */
function contourLines({ map }: StackPicture, z: number, box: Box, colouring: Colouring): Markup[] {
  const { levels = [], scale, ramp, format } = colouring;
  const { left, top, width, height } = box;
  const inPixels = ([x, y]: readonly [number, number]): number[] => [
    left + (x * width) / map.grid.x,
    top + height - (y * height) / map.grid.y,
  ];
  const taken: number[][] = [];
  const hasRoom = ([x, y]: number[]): boolean =>
    Math.min(x - left, left + width - x) > LABEL_ROOM.width / 2 &&
    Math.min(y - top, top + height - y) > LABEL_ROOM.height / 2 &&
    taken.every((other) => Math.abs(other[0] - x) > LABEL_ROOM.width || Math.abs(other[1] - y) > LABEL_ROOM.height);
  const numbers: Markup[] = [];
  const paths = isotherms(map, z, levels).map(({ level, lines }) => {
    const ground = rampColour(ramp, (level - scale[0]) / (scale[1] - scale[0]));
    // Green carries most of a colour's lightness.
    const ink = parseInt(ground.slice(3, 5), 16) > 120 ? "#000" : "#fff";
    const drawn = lines.map((line) => line.map(inPixels));
    const longest = drawn.reduce((best, line) => (line.length > best.length ? line : best));
    const at = longest.length > 20 ? longest.slice(longest.length >> 1).find(hasRoom) : undefined;
    if (at) {
      taken.push(at);
      const text = format(level, decimalsOf(levels));
      numbers.push(
        markup`<text x="${at[0]}" y="${at[1] + 3}" fill="${ink}" stroke="${ground}" stroke-width="2.5" paint-order="stroke" font-size="8" text-anchor="middle">${text}</text>`,
      );
    }
    const path = drawn.map((line) => `M${line.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`).join("");
    return markup`<path class="isotherm" data-level="${level}" d="${path}" fill="none" stroke="${ink}" stroke-opacity="0.55" stroke-width="0.6"/>`;
  });
  return [...paths, ...numbers];
}

/** What a block's name needs, in pixels. */
const NAME_ROOM = { letter: 4.6, line: 9 };

/** A block's outline, with its name where that fits, across or upright. White edged with black shows on any colour. */
function blockOutline(block: FloorplanBlock, box: Box): Markup {
  const [width, height] = [block.width * box.width, block.height * box.height];
  const [x, y] = [box.left + block.left * box.width, box.top + (1 - block.bottom) * box.height - height];
  const fits = (along: number, across: number): boolean =>
    along > block.name.length * NAME_ROOM.letter && across > NAME_ROOM.line;
  const edge = (ink: string, thickness: number): Markup =>
    markup`<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="none" stroke="${ink}" stroke-width="${thickness}"/>`;
  const name = markup`<text transform="translate(${x + width / 2} ${y + height / 2}) rotate(${fits(width, height) ? 0 : 90})" y="3" font-size="8" text-anchor="middle" fill="#fff" stroke="#000" stroke-width="1.6" stroke-linejoin="round" paint-order="stroke">${block.name}</text>`;
  return markup`<g class="block">${edge("#555", 1.3)}${edge("#fff", 0.9)}${fits(width, height) || fits(height, width) ? name : ""}</g>`;
}

/** One die with y upward, a flat patch to a slot, so that the picture claims no more detail than was computed. */
export function diePanel(stack: StackPicture, z: number, box: Box, colouring: Colouring, labelsY: boolean): Markup {
  const { grid, values } = stack.map;
  const { scale, levels } = colouring;
  const [low, high] = scale;
  const { left, top, width, height } = box;
  const [across, up, bottom] = [width / grid.x, height / grid.y, top + height];
  const area = grid.x * grid.y;
  const patches = Array.from(values.subarray(z * area, (z + 1) * area), (value, slot) => {
    const [x, y] = slotPosition(grid, slot);
    const [wide, tall] = [x + 1 < grid.x ? 1 + OVERLAP : 1, y + 1 < grid.y ? 1 + OVERLAP : 1];
    const fill = rampColour(colouring.ramp, (value - low) / (high - low));
    return markup`<rect x="${x}" y="${y}" width="${wide}" height="${tall}" fill="${fill}"/>`;
  });
  const marked = stack.marked === undefined ? null : slotPosition(grid, stack.marked);
  const name = stack.dieNames?.[z] ?? `Die ${z}${z === 0 ? " (heat sink)" : ""}`;
  const yAxis = markup`<text x="${left - 4}" y="${bottom}" text-anchor="end">0</text>
<text x="${left - 4}" y="${top + 8}" text-anchor="end">${stack.heightMm}</text>
<text transform="translate(${left - 20} ${top + height / 2}) rotate(-90)" text-anchor="middle">y (mm)</text>`;
  return markup`<text x="${left + width / 2}" y="${top - 5}" text-anchor="middle">${name}</text>
<g class="die" transform="translate(${left} ${bottom}) scale(${across} ${-up})" shape-rendering="crispEdges">
${patches}
</g>
${levels ? contourLines(stack, z, box, colouring) : ""}${(stack.blocks?.[z] ?? []).map((block) => blockOutline(block, box))}
${frame(box)}
${marked?.[2] === z ? ring(left + (marked[0] + 0.5) * across, bottom - (marked[1] + 0.5) * up) : ""}
<g font-size="10">
<text x="${left}" y="${bottom + 12}">0</text>
<text x="${left + width}" y="${bottom + 12}" text-anchor="end">${stack.widthMm}</text>
<text x="${left + width / 2}" y="${bottom + (width < 80 ? 22 : 12)}" text-anchor="middle">x (mm)</text>
${labelsY ? yAxis : ""}
</g>`;
}

const BAR_STEPS = 128;

/** Patches rather than a gradient, which would need an id that clashes when two figures share a page. */
export function colourBar({ ramp, scale, label, format }: Colouring, box: Box): Markup {
  const { left, top, width, height } = box;
  const [low, high] = scale;
  const patches = Array.from({ length: BAR_STEPS }, (_, step) => {
    const [from, to] = [step, Math.min(BAR_STEPS, step + 2)].map((edge) => (edge * width) / BAR_STEPS);
    const fill = rampColour(ramp, (step + 0.5) / BAR_STEPS);
    return markup`<rect x="${left + from}" y="${top}" width="${to - from}" height="${height}" fill="${fill}"/>`;
  });
  const decimals = decimalsOf([isothermStep(scale, 8)]);
  const ticks = isothermLevels(scale, 8).map((level) => {
    const x = left + (width * (level - low)) / (high - low);
    return markup`<path d="M${x} ${top + height}v4" stroke="#222" stroke-width="0.6"/><text x="${x}" y="${top + height + 15}">${format(level, decimals)}</text>`;
  });
  return markup`<g shape-rendering="crispEdges">${patches}</g>
${frame(box)}
<g text-anchor="middle"><g font-size="10">${ticks}</g>
<text x="${left + width / 2}" y="${top + height + 31}">${label}</text></g>`;
}

/** A whole SVG figure, in the figures' font. `ground` is the colour behind it, or null for none. */
export function svgFigure(
  width: number,
  height: number,
  title: string,
  body: Markup,
  ground: string | null = "#fff",
): Markup {
  const behind = ground === null ? "" : markup`<rect width="${width}" height="${height}" fill="${ground}"/>\n`;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="11" fill="#111">
<title>${title}</title>
${behind}${body}
</svg>
`;
}
