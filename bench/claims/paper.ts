import type { Netlist } from "../../src/engine/netlist/netlist.ts";

/** What was measured on one circuit, by column heading. Null where a method found no result. */
export type Figures = Readonly<Record<string, number | null>>;

/** Works a claim's figure out from the rows of some circuits. NaN if they lack what it needs. */
export type Summary = (rows: readonly Figures[]) => number;

/** One figure that a paper claims. */
export interface Claim {
  /** What is compared with what, such as "Period, against GEO". */
  readonly what: string;
  /** The paper's figure, over all its circuits. */
  readonly claimed: number;
  /** A `change` is in percent and has a sign. Any other unit is printed after the number. */
  readonly unit: "change" | "%" | "s" | "×" | "";
  /**
   * A `gain` is reproduced by getting as far from zero, and a `price` by staying as low. A figure that is only
   * `context`, such as a time on the paper's machine, gets no verdict.
   */
  readonly kind: "gain" | "price" | "context";
  readonly ours: Summary;
}

/** A graph or circuit that a paper prints or describes, so that it needs no file. */
export interface Example {
  readonly name: string;
  readonly measure: () => Figures | Promise<Figures>;
}

/** A paper's experiment. Write one in `papers/`, and list it in `papers.ts`. */
export interface Paper {
  /** What `--paper` takes. */
  readonly id: string;
  readonly citation: string;
  /** The set-up that `measure` builds, and where it departs from the paper's, in sentences. */
  readonly setup: string;
  /** The paper's circuits, smallest first, by the names of their files without extension. */
  readonly circuits: readonly string[];
  /** Runs the experiment on one circuit, which has the name of its file. */
  readonly measure?: (netlist: Netlist, name: string) => Figures | Promise<Figures>;
  readonly examples?: readonly Example[];
  /** The paper's own results by circuit, under the headings of `measure`, to compare on the circuits that were run. */
  readonly published?: Readonly<Record<string, Figures>>;
  readonly claims: readonly Claim[];
}

/** Rows for `published`, from a list of headings and each circuit's numbers in that order. */
export function publishedRows(
  headings: readonly string[],
  rows: Readonly<Record<string, readonly (number | null)[]>>,
): Record<string, Figures> {
  const named = (row: readonly (number | null)[]): Figures =>
    Object.fromEntries(headings.map((heading, at) => [heading, row[at]]));
  return Object.fromEntries(Object.entries(rows).map(([circuit, row]) => [circuit, named(row)]));
}

/** The mean of a figure of each row, over the rows that have it. */
export function meanOf(figure: (row: Figures) => number | null | undefined): Summary {
  return (rows) => {
    const values = rows.map((row) => figure(row) ?? NaN).filter(Number.isFinite);
    return values.reduce((total, value) => total + value, 0) / values.length;
  };
}

/** How far one column lies above another in one row, in percent. NaN if either is missing. */
export function changeIn(row: Figures, column: string, baseline: string): number {
  return 100 * ((row[column] ?? NaN) / (row[baseline] ?? NaN) - 1);
}

/** The mean of each circuit's change from `baseline` to `column`, in percent. */
export function meanChange(column: string, baseline: string): Summary {
  return meanOf((row) => changeIn(row, column, baseline));
}

/** The change from the total of `baseline` to the total of `column`, in percent, over the rows that have both. */
export function totalChange(column: string, baseline: string): Summary {
  return (rows) => {
    const whole = rows.filter((row) => Number.isFinite(row[column]) && Number.isFinite(row[baseline]));
    return 100 * (meanOf((row) => row[column])(whole) / meanOf((row) => row[baseline])(whole) - 1);
  };
}

/** Some work's result, and the CPU seconds that it took. */
export function timed<Result>(work: () => Result): [result: Result, seconds: number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}
