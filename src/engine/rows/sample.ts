// Generates cases of any size, as the text of a contest file, so that a sample takes the same path as a user's case.
import * as z from "zod";
import type { SampleInfo } from "../netlist/samples/catalogue.ts";
import { cosPi, pow } from "../numeric/portable-math.ts";
import { Random } from "../numeric/random.ts";
import { numberOption, parseOptions } from "../options.ts";

/** The generated case, as users see it among the samples. */
export const ROWS_SAMPLE: SampleInfo = {
  id: "rows",
  label: "Two bonded dies",
  summary: "Random cells with mostly local nets, to be placed on the rows of two dies, as in the ICCAD 2022 contest.",
  size: { label: "Cells", min: 8, max: 1_000_000, initial: 2000 },
};

const sampleSchema = z.object({
  size: numberOption({ ...ROWS_SAMPLE.size, help: ROWS_SAMPLE.summary, integer: true }),
  technologies: numberOption({
    label: "Technologies",
    help: "With two, the bottom die has larger cells than the top.",
    min: 1,
    max: 2,
    initial: 2,
    integer: true,
  }),
  seed: numberOption({
    label: "Seed",
    help: "Each seed gives another case.",
    min: 0,
    max: 0xffffffff,
    initial: 1,
    integer: true,
  }),
});

/** Which case to generate. */
export interface RowsSampleOptions {
  /** The number of cells, from 8 to a million. The default is 2,000. */
  readonly size?: number;
  /** 1 if the dies share a technology, or by default 2, which gives the bottom die larger cells. */
  readonly technologies?: number;
  /** Each seed gives another case. The default is 1. */
  readonly seed?: number;
}

/** A block of n cells has outside connections in proportion to n to this power. Logic has from 0.5 to 0.75. */
const RENT_EXPONENT = 0.6;
const MOST_INPUTS = 5;
const MOST_FANOUT = 60;
/** Each number of inputs has library cells of this many widths. */
const STRENGTHS = 4;
/** The share of both dies' allowed area that the cells need. The contest's cases are about as full. */
const FILL = 0.95;
const ROW_HEIGHTS = [100, 140];

interface Technology {
  readonly name: string;
  readonly height: number;
  /** In percent, for a die of this technology. */
  readonly maxUtilisation: number;
  /** By library cell. */
  readonly widths: readonly number[];
  readonly lines: readonly string[];
}

/**
 * Generates a case as a file in the contest's format, for `readRowsCase`. The same options give the same file. The work
 * is linear in the number of cells.
 *
 * @throws `OptionError` if an option is out of range.
 */
export function rowsSampleFile(options: RowsSampleOptions = {}): { readonly name: string; readonly content: string } {
  const { size, technologies: technologyCount, seed } = parseOptions(sampleSchema, options);
  const random = new Random(seed);
  const { netLines, inputs } = drawNets(size, random);
  const types = inputs.map((count) => {
    const strength = Math.min(random.below(STRENGTHS), random.below(STRENGTHS));
    return count * STRENGTHS + strength;
  });
  const technologies = ROW_HEIGHTS.slice(0, technologyCount).map((_, index) => drawTechnology(index, random));
  const lines = [
    `NumTechnologies ${technologyCount}`,
    ...technologies.flatMap((technology) => technology.lines),
    ...dieLines(technologies[0], technologies[technologyCount - 1], types),
    `NumInstances ${size}`,
    Array.from(types, (type, cell) => `Inst C${cell + 1} MC${type + 1}`).join("\n"),
    "",
    `NumNets ${netLines.length}`,
    netLines.join("\n"),
    "",
  ];
  const variant = `${technologyCount === 1 ? "-one-technology" : ""}${seed === 1 ? "" : `-seed${seed}`}`;
  return { name: `rows${size}${variant}.txt`, content: lines.join("\n") };
}

/**
 * The cells lie on a hidden square grid, in an order that their names do not show. Each drives one net. A sink is more
 * than d places away with probability d^(2p − 2), which is the distribution of lengths that Rent's rule implies for an
 * exponent p (Donath, 1981). A net's later sinks often lie near its earlier ones.
 */
function drawNets(size: number, random: Random): { netLines: string[]; inputs: Int32Array } {
  const side = Math.ceil(Math.sqrt(size));
  const cellAt = random.permutation(size);
  const inputs = new Int32Array(size);
  const netLines: string[] = [];
  for (const driver of random.permutation(size)) {
    const places = [driver];
    let pinLines = `Pin C${cellAt[driver] + 1}/P1`;
    const fanout = Math.min(MOST_FANOUT, Math.floor(pow(1 - random.fraction(), -0.65)));
    // The tries are bounded, since in a small case every cell nearby may have all its inputs taken.
    for (let tries = 20 * fanout; tries > 0 && places.length <= fanout; tries--) {
      const place = drawNear(places[random.below(places.length)], side, random);
      if (place < 0 || place >= size || places.includes(place) || inputs[cellAt[place]] === MOST_INPUTS) continue;
      places.push(place);
      inputs[cellAt[place]]++;
      pinLines += `\nPin C${cellAt[place] + 1}/P${inputs[cellAt[place]] + 1}`;
    }
    if (places.length > 1) netLines.push(`Net N${netLines.length + 1} ${places.length}\n${pinLines}`);
  }
  return { netLines, inputs };
}

/** A place on the grid at a random distance and direction from another, or −1 if that is off the grid. */
function drawNear(place: number, side: number, random: Random): number {
  const distance = pow(1 - random.fraction(), 1 / (2 * RENT_EXPONENT - 2));
  const halfTurns = 2 * random.fraction();
  const x = (place % side) + Math.round(distance * cosPi(halfTurns));
  const y = Math.floor(place / side) + Math.round(distance * cosPi(halfTurns + 1.5));
  return x < 0 || x >= side || y < 0 || y >= side ? -1 : y * side + x;
}

/** Widths vary at random, so that the ratio between two technologies differs from one library cell to the next. */
function drawTechnology(index: number, random: Random): Technology {
  const name = `T${"AB"[index]}`;
  const height = ROW_HEIGHTS[index];
  const widths: number[] = [];
  const lines = [`Tech ${name} ${(MOST_INPUTS + 1) * STRENGTHS}`];
  for (let pins = 1; pins <= MOST_INPUTS + 1; pins++) {
    for (let strength = 0; strength < STRENGTHS; strength++) {
      const width = Math.round(height * 0.2 * (pins + 1 + strength * strength) * (0.85 + 0.3 * random.fraction()));
      widths.push(width);
      lines.push(`LibCell MC${widths.length} ${width} ${height} ${pins}`);
      for (let pin = 1; pin <= pins; pin++) lines.push(`Pin P${pin} ${random.below(width)} ${random.below(height)}`);
    }
  }
  return { name, height, maxUtilisation: 75 + 5 * index, widths, lines };
}

/** Sizes a square die so that the cells fill both dies to `FILL` of their limits. */
function dieLines(top: Technology, bottom: Technology, types: Int32Array): string[] {
  const shares = [top, bottom].map(({ widths, height, maxUtilisation }) => {
    const area = types.reduce((sum, type) => sum + widths[type] * height, 0);
    return maxUtilisation / 100 / area;
  });
  // A small case gets room for one more of its widest cell on each die, since cells do not divide evenly there.
  const widest = types.reduce((most, type) => Math.max(most, top.widths[type], bottom.widths[type]), 0);
  const area = 1 / (FILL * (shares[0] + shares[1])) + 2 * widest * bottom.height;
  const height = bottom.height * Math.ceil(Math.sqrt(area) / bottom.height);
  const width = Math.max(2 * widest, Math.ceil(area / height));
  const rows = (technology: Technology): string =>
    `0 0 ${width} ${technology.height} ${Math.floor(height / technology.height)}`;
  return [
    `\nDieSize 0 0 ${width} ${height}\n`,
    `TopDieMaxUtil ${top.maxUtilisation}`,
    `BottomDieMaxUtil ${bottom.maxUtilisation}\n`,
    `TopDieRows ${rows(top)}`,
    `BottomDieRows ${rows(bottom)}\n`,
    `TopDieTech ${top.name}`,
    `BottomDieTech ${bottom.name}\n`,
    "TerminalSize 50 50",
    "TerminalSpacing 50\n",
  ];
}
