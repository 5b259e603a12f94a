// The one evaluator of placements on rows: our reading of the rules and the score of problem B of ICCAD 2022.
import { quote } from "../netlist/warning-list.ts";
import { toPercent } from "../wording.ts";
import { areaLimit, DIE_NAMES, NO_TERMINAL, type RowsCase, type RowsPlacement } from "./case.ts";
import { type RowsFault, type RowsRule, type RowsViolation, Violations } from "./violations.ts";

/** What one die holds. */
export interface RowsDieScore {
  readonly cells: number;
  /** The share of the die that its cells cover, from 0 to 1. */
  readonly utilisation: number;
  /** The die's part of the wirelength. */
  readonly hpwl: number;
}

/** The score of a placement on rows, and the rules that it breaks. */
export interface RowsScore {
  readonly legal: boolean;
  /** The half-perimeter wirelength: each net's box on each die, around its pins there and its terminal's centre. */
  readonly hpwl: number;
  readonly terminals: number;
  /** The bottom die first. */
  readonly dies: readonly RowsDieScore[];
  /** Empty if the placement is legal. */
  readonly violations: readonly RowsViolation[];
}

/** A placement as anyone may give it, with fractions and gaps. A cell is not placed if its die does not exist. */
export interface LoosePlacement {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  readonly die: ArrayLike<number>;
  /** Not a number for a net with no terminal. */
  readonly terminalX: ArrayLike<number>;
  readonly terminalY: ArrayLike<number>;
  /** Where a file places each cell and each terminal. */
  readonly cellLines?: Int32Array;
  readonly terminalLines?: Int32Array;
}

/** Scores a placement on rows and names each rule that it breaks. It takes O(pins + cells log cells). */
export function scoreRows(rowsCase: RowsCase, placement: RowsPlacement): RowsScore {
  const terminalX = new Float64Array(placement.terminalX).map((x) => (x === NO_TERMINAL ? NaN : x));
  return scoreLoosePlacement(rowsCase, { ...placement, terminalX }, new Violations());
}

/** As `scoreRows`, adding to the `violations` that were found while the placement was read. */
export function scoreLoosePlacement(rowsCase: RowsCase, placement: LoosePlacement, violations: Violations): RowsScore {
  const judge = new Judge(rowsCase, placement, violations);
  judge.checkPlaced();
  const filled = rowsCase.dies.map((_, die) => judge.checkDie(die));
  const terminals = judge.checkTerminals();
  const lengths = judge.measureNets();
  const broken = violations.list();
  return {
    legal: broken.length === 0,
    hpwl: lengths.reduce((sum, length) => sum + length),
    terminals,
    dies: filled.map((figures, die) => ({ ...figures, hpwl: lengths[die] })),
    violations: broken,
  };
}

class Judge {
  private readonly rowsCase: RowsCase;
  private readonly placement: LoosePlacement;
  private readonly violations: Violations;

  constructor(rowsCase: RowsCase, placement: LoosePlacement, violations: Violations) {
    this.rowsCase = rowsCase;
    this.placement = placement;
    this.violations = violations;
  }

  checkPlaced(): void {
    for (const [cell, name] of this.rowsCase.cellNames.entries()) {
      if (this.isPlaced(cell)) continue;
      this.violations.add("cell-missing", () => ({ names: [name], message: `cell ${quote(name)} is on no die` }));
    }
  }

  /** Checks that the die's cells sit on its rows, apart from each other and within its limit of area. */
  checkDie(die: number): Omit<RowsDieScore, "hpwl"> {
    const { rowsCase, placement } = this;
    const { widths, heights, maxUtilisation } = rowsCase.dies[die];
    const onRows: number[] = [];
    let cells = 0;
    let area = 0;
    for (let cell = 0; cell < widths.length; cell++) {
      if (placement.die[cell] !== die || !this.isPlaced(cell)) continue;
      cells++;
      area += widths[cell] * heights[cell];
      if (this.checkOnRow(cell)) onRows.push(cell);
    }
    this.checkOverlaps(onRows, widths);
    const limit = areaLimit(rowsCase, die);
    if (area > limit) {
      const allowed = `${limit} (${toPercent(maxUtilisation, 4)}% of the die)`;
      const message = `the ${DIE_NAMES[die]} die's cells have an area of ${area}, which is ${area - limit} over its limit of ${allowed}`;
      this.violations.add("utilisation", () => ({ names: [], message }));
    }
    return { cells, utilisation: area / (rowsCase.width * rowsCase.height) };
  }

  /** Checks each terminal against the edge and its neighbours, and counts them. */
  checkTerminals(): number {
    const { width, height, terminal, netNames } = this.rowsCase;
    const { terminalX, terminalY } = this.placement;
    const nets: number[] = [];
    for (let net = 0; net < netNames.length; net++) {
      if (!this.hasTerminal(net)) continue;
      nets.push(net);
      const x = terminalX[net];
      const y = terminalY[net];
      if (!Number.isInteger(x) || !Number.isInteger(y)) {
        this.blameTerminal("fractional", net, () => "is not at whole coordinates");
      }
      const gap = Math.min(Math.min(x, width - x) - terminal.width / 2, Math.min(y, height - y) - terminal.height / 2);
      if (gap >= terminal.spacing) continue;
      const where = gap < 0 ? `reaches ${-gap} past the edge` : `is ${gap} from the edge`;
      this.blameTerminal("terminal-edge", net, () => `${where}, and must keep ${terminal.spacing} from it`);
    }
    this.checkSpacing(nets);
    return nets.length;
  }

  /** Each die's wirelength. It also checks that a net has a terminal exactly if it is on both dies. */
  measureNets(): number[] {
    const { pins, dies, netNames } = this.rowsCase;
    const lengths = dies.map(() => 0);
    for (const [net, name] of netNames.entries()) {
      let diesReached = 0;
      for (let die = 0; die < dies.length; die++) {
        const length = this.halfPerimeter(net, die);
        if (length < 0) continue;
        lengths[die] += length;
        diesReached++;
      }
      if (diesReached > 1 && !this.hasTerminal(net)) {
        const describe = (): RowsFault => ({ names: [name], message: `net ${quote(name)} has cells on both dies` });
        this.violations.add("terminal-missing", describe);
        this.violations.culprits.terminal.add(net);
        // There is no terminal to mark, so the net's cells stand in for it.
        for (let pin = pins.start[net]; pin < pins.start[net + 1]; pin++)
          this.violations.culprits.cell.add(pins.items[pin]);
      }
      if (diesReached > 1 || !this.hasTerminal(net)) continue;
      // A cell that is not placed may be the one that needs the terminal.
      if (!pins.items.subarray(pins.start[net], pins.start[net + 1]).every((cell) => this.isPlaced(cell))) continue;
      this.blameTerminal("terminal-needless", net, () => "joins nothing, as the net is not on both dies");
    }
    return lengths;
  }

  /** Half the perimeter of the box around a net's pins on one die and its terminal, or −1 if it has no pin there. */
  private halfPerimeter(net: number, die: number): number {
    const { placement } = this;
    const { start, items } = this.rowsCase.pins;
    const { pinX, pinY } = this.rowsCase.dies[die];
    let left = Infinity;
    let right = -Infinity;
    let bottom = Infinity;
    let top = -Infinity;
    for (let pin = start[net]; pin < start[net + 1]; pin++) {
      const cell = items[pin];
      if (placement.die[cell] !== die || !this.isPlaced(cell)) continue;
      const x = placement.x[cell] + pinX[pin];
      const y = placement.y[cell] + pinY[pin];
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
    if (left > right) return -1;
    if (!this.hasTerminal(net)) return right - left + (top - bottom);
    const x = placement.terminalX[net];
    const y = placement.terminalY[net];
    return Math.max(right, x) - Math.min(left, x) + (Math.max(top, y) - Math.min(bottom, y));
  }

  /** Checks one cell against the rows of its die. True if its lower edge is that of a row. */
  private checkOnRow(cell: number): boolean {
    const { originX = 0, originY = 0, dies } = this.rowsCase;
    const { rowX, rowY, rowLength, rowHeight, rowCount, widths, heights } = dies[this.placement.die[cell]];
    const x = this.placement.x[cell];
    const y = this.placement.y[cell];
    if (!Number.isInteger(x) || !Number.isInteger(y)) {
      this.blameCell("fractional", cell, () => "is not at whole coordinates");
    }
    if (x < rowX || x + widths[cell] > rowX + rowLength) {
      const from = originX + rowX;
      const describe = (): string =>
        `is ${widths[cell]} wide, and the rows run from x = ${from} to ${from + rowLength}`;
      this.blameCell("past-row-end", cell, describe);
    }
    if (heights[cell] > rowHeight) {
      this.blameCell("too-tall", cell, () => `is ${heights[cell]} high, and the rows are ${rowHeight}`);
    }
    const row = (y - rowY) / rowHeight;
    if (Number.isInteger(row) && row >= 0 && row < rowCount) return true;
    const nearest = originY + rowY + rowHeight * Math.max(0, Math.min(rowCount - 1, Math.round(row)));
    this.blameCell("off-row", cell, () => `is off the rows, of which the nearest is at y = ${nearest}`);
    return false;
  }

  /** Sweeps each row from the left. A cell is at fault if it begins before an earlier one has ended. */
  private checkOverlaps(cells: number[], widths: Int32Array): void {
    const { x, y } = this.placement;
    const end = (cell: number): number => x[cell] + widths[cell];
    cells.sort((one, other) => y[one] - y[other] || x[one] - x[other]);
    let furthest = -1;
    for (const cell of cells) {
      const other = furthest;
      const sharesRow = other >= 0 && y[other] === y[cell];
      if (!sharesRow || end(cell) > end(other)) furthest = cell;
      if (!sharesRow || x[cell] >= end(other)) continue;
      const depth = Math.min(end(cell), end(other)) - x[cell];
      const describe = (): string =>
        `overlaps ${quote(this.rowsCase.cellNames[other])} at ${this.point(x[other], y[other])} by ${depth}`;
      this.blameCell("overlap", cell, describe, other);
    }
  }

  /**
   * Bins terminals by their pitch, so that a bin holds at most one that is legal and only the bins around it can hold a
   * neighbour that is too near. A terminal is at fault if it is too near an earlier one that was not.
   */
  private checkSpacing(nets: readonly number[]): void {
    const { terminal, netNames } = this.rowsCase;
    const { terminalX: x, terminalY: y } = this.placement;
    const pitchX = terminal.width + terminal.spacing;
    const pitchY = terminal.height + terminal.spacing;
    const bins = new Map<string, number>();
    for (const net of nets) {
      const column = Math.floor(x[net] / pitchX);
      const row = Math.floor(y[net] / pitchY);
      const other = [0, -1, 1]
        .flatMap((across) => [0, -1, 1].map((up) => bins.get(`${column + across} ${row + up}`) ?? -1))
        .find((near) => near >= 0 && Math.abs(x[near] - x[net]) < pitchX && Math.abs(y[near] - y[net]) < pitchY);
      if (other === undefined) {
        bins.set(`${column} ${row}`, net);
        continue;
      }
      const describe = (): string =>
        `is too near that of ${quote(netNames[other])} at ${this.point(x[other], y[other])}: centres must be ${pitchX} apart in x or ${pitchY} in y`;
      this.blameTerminal("terminal-spacing", net, describe, other);
    }
  }

  private isPlaced(cell: number): boolean {
    const { x, y, die } = this.placement;
    return die[cell] < this.rowsCase.dies.length && Number.isFinite(x[cell] + y[cell]);
  }

  private hasTerminal(net: number): boolean {
    return Number.isFinite(this.placement.terminalX[net] + this.placement.terminalY[net]);
  }

  private blameCell(rule: RowsRule, cell: number, describe: () => string, ...others: number[]): void {
    for (const each of [cell, ...others]) this.violations.culprits.cell.add(each);
    this.violations.add(rule, () => {
      const { x, y, die, cellLines } = this.placement;
      const names = [cell, ...others].map((each) => this.rowsCase.cellNames[each]);
      const message = `cell ${quote(names[0])} at ${this.point(x[cell], y[cell])} on the ${DIE_NAMES[die[cell]]} die ${describe()}`;
      return { names, message, ...(cellLines && { line: cellLines[cell] }) };
    });
  }

  private blameTerminal(rule: RowsRule, net: number, describe: () => string, ...others: number[]): void {
    for (const each of [net, ...others]) this.violations.culprits.terminal.add(each);
    this.violations.add(rule, () => {
      const { terminalX, terminalY, terminalLines } = this.placement;
      const names = [net, ...others].map((each) => this.rowsCase.netNames[each]);
      const message = `the terminal of net ${quote(names[0])} at ${this.point(terminalX[net], terminalY[net])} ${describe()}`;
      return { names, message, ...(terminalLines && { line: terminalLines[net] }) };
    });
  }

  /** A point as the case's files would give it. */
  private point(x: number, y: number): string {
    const { originX = 0, originY = 0 } = this.rowsCase;
    return `(${x + originX}, ${y + originY})`;
  }
}
