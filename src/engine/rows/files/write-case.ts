// Writes a case in the format of problem B of the ICCAD 2022 contest, for other placers.
import { indicesByKey, mapRow, rowLength } from "../../numeric/adjacency.ts";
import { toPercent } from "../../wording.ts";
import type { RowsCase } from "../case.ts";
import { asWord } from "./result.ts";

/**
 * A case as the text of a case file of the contest, in time linear in its pins. Cells of the same size and pins share a
 * library cell. The format has always two dies, so a case of one gets a top die that may hold nothing.
 */
export function writeRowsCase(rowsCase: RowsCase): string {
  const { width, height, originX = 0, originY = 0, cellNames, netNames, pins, terminal, dies } = rowsCase;
  const pinsOfCell = indicesByKey(pins.items, cellNames.length);
  const pinNumbers = new Int32Array(pins.items.length);
  const types = new Map<string, number>();
  const libraries = dies.map((): string[] => []);
  const instances = cellNames.map((name, cell) => {
    mapRow(pinsOfCell, cell, (pin) => pin).forEach((pin, at) => (pinNumbers[pin] = at + 1));
    // On each die: all of the library cell's lines that follow its name.
    const shapes = dies.map(({ widths, heights, pinX, pinY }) =>
      [
        `${widths[cell]} ${heights[cell]} ${rowLength(pinsOfCell, cell)}`,
        ...mapRow(pinsOfCell, cell, (pin) => `Pin P${pinNumbers[pin]} ${pinX[pin]} ${pinY[pin]}`),
      ].join("\n"),
    );
    const key = shapes.join();
    if (!types.has(key)) {
      types.set(key, types.size + 1);
      shapes.forEach((shape, die) => libraries[die].push(`LibCell MC${types.size} ${shape}`));
    }
    return `Inst ${asWord(name)} MC${types.get(key)}`;
  });
  const nets = netNames.map((name, net) => {
    const lines = [`Net ${asWord(name)} ${rowLength(pins, net)}`];
    for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++) {
      lines.push(`Pin ${asWord(cellNames[pins.items[pin]])}/P${pinNumbers[pin]}`);
    }
    return lines.join("\n");
  });

  const technologies = [...new Set(libraries.map((cells) => cells.join("\n")))];
  const nameOf = (technology: number): string => `T${"AB"[technology]}`;
  const [bottom, top = { ...bottom, maxUtilisation: 0 }] = dies;
  const sides = [
    { prefix: "TopDie", die: top, technology: technologies.length - 1 },
    { prefix: "BottomDie", die: bottom, technology: 0 },
  ];
  const sections = [
    [
      `NumTechnologies ${technologies.length}`,
      ...technologies.map((cells, index) => `Tech ${nameOf(index)} ${types.size}\n${cells}`),
    ],
    [`DieSize ${originX} ${originY} ${originX + width} ${originY + height}`],
    sides.map(({ prefix, die }) => `${prefix}MaxUtil ${toPercent(die.maxUtilisation, 4)}`),
    sides.map(({ prefix, die }) =>
      [`${prefix}Rows`, originX + die.rowX, originY + die.rowY, die.rowLength, die.rowHeight, die.rowCount].join(" "),
    ),
    sides.map(({ prefix, technology }) => `${prefix}Tech ${nameOf(technology)}`),
    [`TerminalSize ${terminal.width} ${terminal.height}`, `TerminalSpacing ${terminal.spacing}`],
    [`NumInstances ${instances.length}`, ...instances],
    [`NumNets ${nets.length}`, ...nets],
  ];
  return sections.map((lines) => `${lines.join("\n")}\n`).join("\n");
}
