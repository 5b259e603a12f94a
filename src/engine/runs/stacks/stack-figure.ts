import { formatTemperature } from "../../io/temperature-units.ts";
import { significant } from "../../wording.ts";
import { type FigureRow, mapFigure, shortened } from "../files/map-figure.ts";
import { runLetter } from "../run.ts";
import type { ComparedStack, StackComparison } from "./compare-stacks.ts";
import {
  MOST_BLOCKS_DRAWN,
  shareBeyond,
  stackColouring,
  type StackRow,
  stackRows,
  type StackView,
} from "./stack-picture.ts";

const short = (value: number): number => significant(value, 4);

function figureRow(row: StackRow, several: boolean, { floorplan = true }: StackView): FigureRow {
  const { name, description, peak, difference } = row.stack;
  const { map, layers } = row;
  const z = map === difference ? -1 : layers.indexOf(peak.layer);
  return {
    map,
    widthMm: short(description.dieWidthMm),
    heightMm: short(description.dieHeightMm),
    dieNames: layers.map((layer) => description.layers[layer].name),
    blocks: layers.map((layer) => {
      const { blocks = [] } = description.layers[layer];
      return floorplan && blocks.length <= MOST_BLOCKS_DRAWN ? blocks : [];
    }),
    marked: z < 0 ? undefined : (z * map.grid.y + peak.y) * map.grid.x + peak.x,
    title: several ? `${row.letters}: ${name}` : name,
    aside: `Peak ${row.peak}${row.peakChange && ` (${row.peakChange})`}`,
  };
}

/** The power, cooling and grid that a stack was solved with. */
function conditions({ description }: ComparedStack, { unit = "K" }: StackView): string {
  const { totalPowerW, sinkCoefficient, ambientK, cellsX, cellsY } = description;
  const cooling = description.package
    ? `a package with ${short(description.package.convectionResistance)} K/W to the air`
    : `a heat sink of ${short(sinkCoefficient)} W/m²K`;
  return `${short(totalPowerW)} W, ${cooling}, ambient ${formatTemperature(ambientK, unit)}, ${cellsX} × ${cellsY} cells.`;
}

/**
 * A figure of compared stacks, as SVG: a row of maps for each, cell by cell and on one scale, with its peak. The
 * conditions of each stack and the comparison's notes are underneath.
 */
export function writeStacksSvg({ stacks, notes }: StackComparison, view: StackView = {}): string {
  const several = stacks.length > 1;
  const rows = stackRows(stacks, view);
  const { difference, unit, ...colouring } = stackColouring(rows, view);
  const label = difference ? "Temperature change from A (K)" : `Temperature (${unit})`;
  const [first] = stacks;
  const peak = formatTemperature(first.peak.kelvin, view.unit ?? "K");
  const lines = [
    ...(difference ? [`A is ${shortened(first.name)}, with a peak of ${peak}. Blue is cooler than A.`] : []),
    ...stacks.map((stack, index) => `${several ? `${runLetter(index)}: ` : ""}${conditions(stack, view)}`),
    ...(shareBeyond(rows, colouring.scale) > 0 ? ["Cells beyond the scale have the colour of its end."] : []),
    ...notes,
  ];
  const drawn = rows.map((row) => figureRow(row, several, view));
  return mapFigure(drawn, { ...colouring, label, markLabel: "Peak" }, lines).source;
}
