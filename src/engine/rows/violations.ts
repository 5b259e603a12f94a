/** The rules of placement on rows, each with the sentence that says that it is broken. */
const RULES = {
  "cell-missing": "A cell is not placed",
  "cell-twice": "A cell is placed more than once",
  "cell-unknown": "A cell is not in the case",
  fractional: "A coordinate is not a whole number",
  "off-row": "A cell is not on a row",
  "past-row-end": "A cell reaches past the end of its row",
  "too-tall": "A cell is taller than its row",
  overlap: "Cells overlap",
  utilisation: "A die is fuller than its limit",
  "terminal-missing": "A net on both dies has no terminal",
  "terminal-needless": "A net on one die has a terminal",
  "terminal-twice": "A net has more than one terminal",
  "terminal-unknown": "A terminal's net is not in the case",
  "terminal-spacing": "Terminals are too near each other",
  "terminal-edge": "A terminal is too near the edge",
  "wrong-count": "A count disagrees with the lines that follow it",
} as const;

/** The name of a rule of placement on rows. Programs may match on it. */
export type RowsRule = keyof typeof RULES;

/** One place at which a rule is broken. */
export interface RowsFault {
  /** The names of the cells or nets at fault. */
  readonly names: readonly string[];
  /** What is wrong with them, with the numbers. Coordinates are those of the files. */
  readonly message: string;
  /** The line of the result file, where there is one to blame. */
  readonly line?: number;
}

/** A rule that a placement breaks. */
export interface RowsViolation {
  readonly rule: RowsRule;
  /** The rule in a sentence, such as "Cells overlap". */
  readonly message: string;
  /** How often it is broken. */
  readonly count: number;
  /** The first 20 places at which it is. */
  readonly faults: readonly RowsFault[];
}

const LISTED_FAULTS = 20;

/** Gathers faults by rule. It counts them all, and words only the first few. */
export class Violations {
  /** Every cell that is at fault, and every net whose terminal is. */
  readonly culprits = { cell: new Set<number>(), terminal: new Set<number>() };
  private readonly found = new Map<RowsRule, { count: number; faults: RowsFault[] }>();

  add(rule: RowsRule, describe: () => RowsFault): void {
    const entry = this.found.get(rule) ?? { count: 0, faults: [] };
    this.found.set(rule, entry);
    entry.count++;
    if (entry.faults.length < LISTED_FAULTS) entry.faults.push(describe());
  }

  /** The broken rules, always in the same order. */
  list(): RowsViolation[] {
    return (Object.keys(RULES) as RowsRule[]).flatMap((rule) => {
      const entry = this.found.get(rule);
      return entry ? [{ rule, message: RULES[rule], ...entry }] : [];
    });
  }
}
