// The table that compares runs on rows.
import { fromKelvin, type TemperatureUnit } from "../../io/temperature-units.ts";
import type { MetricInfo } from "../../place/metrics/metrics.ts";
import { DIE_NAMES } from "../../rows/case.ts";
import { significant } from "../../wording.ts";
import type { MetricChange } from "../compare.ts";
import { runLetter } from "../run.ts";
import type { RowsRunSummary } from "./rows-summary.ts";

/** A figure of a run on rows beside the baseline's. */
export interface RowsChange extends MetricChange {
  /** False for a figure, such as one die's share, of which less is not better. */
  readonly lowerIsBetter: boolean;
}

/** Runs on rows side by side. The first is the baseline. */
export interface RowsComparison {
  /** A column for each run, with the same figures in each. A run of another case than the baseline has no changes. */
  readonly columns: readonly (readonly RowsChange[])[];
  /** All that a reader must know before trusting the table, a sentence each. */
  readonly notes: readonly string[];
}

interface Figure extends MetricInfo {
  readonly key: string;
  readonly lowerIsBetter: boolean;
  /** Set if a change in it means nothing as a fraction. */
  readonly isAbsolute?: true;
  readonly of: (run: RowsRunSummary) => number | null | undefined;
}

/** Why a run on rows and a run on slots are never in one table. */
export const ROWS_AND_SLOTS =
  "a run on rows cannot be compared with a run on slots, as one measures wire between pins and the other between slots";

function figuresOf(runs: readonly RowsRunSummary[], temperatureUnit: TemperatureUnit): Figure[] {
  const inUm = runs.every(({ umPerUnit }) => umPerUnit !== null);
  const length = (key: string, of: Figure["of"]): Pick<Figure, "key" | "unit" | "decimals" | "of"> => {
    if (!inUm) return { key, unit: "units", decimals: 0, of };
    const scaled = (run: RowsRunSummary): number | null => {
      const units = of(run) ?? null;
      return units && significant(units * (run.umPerUnit ?? 1), 14);
    };
    return { key: `${key}Um`, unit: "µm", decimals: 2, of: scaled };
  };
  const byDie = (figure: (side: string, die: number) => Omit<Figure, "lowerIsBetter">): Figure[] =>
    [1, 0].map((die) => ({ ...figure(DIE_NAMES[die], die), lowerIsBetter: false }));
  return [
    {
      ...length("hpwl", ({ score }) => score.hpwl),
      label: "HPWL",
      lowerIsBetter: true,
      help: "The score: half the perimeter of each net's box on each die, around its pins there and its terminal.",
    },
    ...byDie((side, die) => ({
      ...length(`${side}Hpwl`, ({ score }) => score.dies.at(die)?.hpwl),
      label: `HPWL, ${side} die`,
      help: `The ${side} die's part of the score.`,
    })),
    {
      key: "terminals",
      label: "Terminals",
      unit: "",
      decimals: 0,
      lowerIsBetter: true,
      help: "The bonding terminals, one for each net that is on both dies.",
      of: ({ score }) => score.terminals,
    },
    ...byDie((side, die) => ({
      key: `${side}Cells`,
      label: `Cells, ${side} die`,
      unit: "",
      decimals: 0,
      help: `How many cells are on the ${side} die.`,
      of: ({ score }) => score.dies.at(die)?.cells,
    })),
    ...byDie((side, die) => ({
      key: `${side}Utilisation`,
      label: `Utilisation, ${side} die`,
      unit: "%",
      decimals: 2,
      isAbsolute: true,
      help: `The share of the ${side} die that its cells cover.`,
      of: ({ score }) => (die < score.dies.length ? 100 * score.dies[die].utilisation : null),
    })),
    {
      key: "violations",
      label: "Violations",
      unit: "",
      decimals: 0,
      lowerIsBetter: true,
      isAbsolute: true,
      help: "How often a rule of the contest is broken, by our own reading of the rules. A legal result has none.",
      of: ({ score }) => score.violations.reduce((sum, { count }) => sum + count, 0),
    },
    {
      key: "peak",
      label: "Peak temperature",
      unit: temperatureUnit,
      decimals: 2,
      lowerIsBetter: true,
      isAbsolute: true,
      help: "The hottest place on any die, from the cells' true positions.",
      of: ({ peak }) => peak && fromKelvin(peak, temperatureUnit),
    },
  ];
}

/** Compares one or more runs on rows, from `summariseRowsRun`, with the first. A figure that none has is left out. */
export function compareRowsRuns(runs: readonly RowsRunSummary[], unit: TemperatureUnit = "K"): RowsComparison {
  const figures = figuresOf(runs, unit).filter(({ of }) => runs.some((run) => typeof of(run) === "number"));
  const columns = runs.map((run) =>
    figures.map(({ of, isAbsolute, ...info }): RowsChange => {
      const baseline = of(runs[0]) ?? null;
      const value = of(run) ?? null;
      const change = baseline === null || value === null || run.caseHash !== runs[0].caseHash ? null : value - baseline;
      const relative = change === null || !baseline || isAbsolute ? null : change / baseline;
      return { ...info, baseline, value, change, relative };
    }),
  );
  return { columns, notes: runs.flatMap((run, index) => notesOn(run, runLetter(index), runs[0])) };
}

function notesOn(run: RowsRunSummary, letter: string, baseline: RowsRunSummary): string[] {
  const { caseHash, caseName, score } = run;
  const notes: string[] = [];
  if (caseHash !== baseline.caseHash) {
    const cases =
      caseName === baseline.caseName
        ? `both cases are called ${caseName}, but their cells, nets or dies differ`
        : `they are of different cases, ${baseline.caseName} and ${caseName}`;
    notes.push(`A and ${letter} cannot be compared, so no change is given: ${cases}.`);
  } else if (run.peak !== null && baseline.peak !== null && run.heatHash !== baseline.heatHash) {
    notes.push(`A and ${letter} differ in their cells' power or their stack, which changes the peak too.`);
  }
  if (!score.legal) {
    const rules = score.violations.map(({ message, count }) => `${message} (${count}).`).join(" ");
    notes.push(`${letter} is illegal, so its score may be lower than a legal one could be. ${rules}`);
  }
  return notes;
}
