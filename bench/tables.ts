import { METRICS } from "../src/engine/place/metrics/metrics.ts";
import type { Usage } from "./measure.ts";

export interface Run extends Usage {
  readonly circuit: string;
  readonly cells: number;
  /** A placement method, or `partition`. */
  readonly method: string;
  readonly effort: string;
  readonly seed: number;
  /** The metrics of a placement, or the cut of a partition. Null where the circuit has no such figure. */
  readonly quality: Readonly<Record<string, number | null>>;
}

export interface Problem {
  readonly circuit: string;
  readonly reason: string;
}

export interface Results {
  readonly runs: Run[];
  /** Files that did not open. */
  readonly skipped: Problem[];
  /** Runs that did not finish, on a file that did open. */
  readonly failed: Problem[];
}

/** A heading, and the text under it for the runs of one row. */
type Column = readonly [heading: string, text: (runs: readonly Run[]) => string];

const NAMES: Column[] = [
  ["Circuit", ([run]) => escape(run.circuit)],
  ["Method", ([run]) => run.method],
  ["Effort", ([run]) => run.effort],
];
const CELLS: Column = ["Cells", ([run]) => String(run.cells)];
const PLACEMENT = Object.entries(METRICS).map(([key, { label, unit, decimals }]) =>
  mean(["K", "mW"].includes(unit) ? `${label} (${unit})` : label, decimals, (run) => run.quality[key]),
);
const USAGE: Column[] = [
  mean("Wall (s)", 2, (run) => run.wallSeconds),
  mean("CPU (s)", 2, (run) => run.cpuSeconds),
  ["Peak (MiB)", (runs) => Math.max(...runs.map((run) => run.peakMib)).toFixed(0)],
];

/** A row is the mean over its seeds, but for the peak memory, which is their largest. */
export function formatMarkdown({ runs, skipped, failed }: Results): string {
  const isPartition = (run: Run): boolean => run.method === "partition";
  const placements = runs.filter((run) => !isPartition(run));
  const sections = [
    table(placements, PLACEMENT),
    table(runs.filter(isPartition), [mean("Cut", 0, (run) => run.quality.cut)]),
    list("Skipped", skipped),
    list("Failed", failed),
  ];
  return sections.filter(Boolean).join("\n\n");
}

function mean(heading: string, decimals: number, pick: (run: Run) => number | null): Column {
  return [
    heading,
    (runs) => {
      const values = runs.flatMap((run) => pick(run) ?? []);
      return values.length === 0 ? "–" : (values.reduce((a, b) => a + b) / values.length).toFixed(decimals);
    },
  ];
}

function table(runs: readonly Run[], quality: readonly Column[]): string {
  if (runs.length === 0) return "";
  const groups = new Map<string, Run[]>();
  for (const run of runs) {
    const key = JSON.stringify([run.circuit, run.method, run.effort]);
    groups.set(key, [...(groups.get(key) ?? []), run]);
  }
  const columns = [...NAMES, CELLS, ...quality, ...USAGE].map(([heading, text], index) => {
    const cells = [heading, ...Array.from(groups.values(), text)];
    const width = Math.max(...cells.map((cell) => cell.length));
    const isName = index < NAMES.length;
    const padded = cells.map((cell) => (isName ? cell.padEnd(width) : cell.padStart(width)));
    return padded.toSpliced(1, 0, (isName ? "" : ":").padStart(width, "-"));
  });
  return columns[0].map((_, line) => `| ${columns.map((column) => column[line]).join(" | ")} |`).join("\n");
}

function list(title: string, problems: readonly Problem[]): string {
  if (problems.length === 0) return "";
  return [`${title}:\n`, ...problems.map(({ circuit, reason }) => `- ${escape(circuit)}: ${escape(reason)}`)].join(
    "\n",
  );
}

/** Keeps a file's name from becoming Markdown, HTML or a command to the terminal. */
export function escape(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD").replace(/[\\|`*<[&~]|\b_|_\b/g, "\\$&");
}
