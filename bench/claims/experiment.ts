import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, OptionError } from "../../src/engine/diagnostics.ts";
import { formatByName } from "../../src/engine/io/detect-format.ts";
import { circuitName } from "../../src/engine/io/source-file.ts";
import { readNetlist } from "../../src/engine/read/read-netlist.ts";
import type { Claim, Figures, Paper } from "./paper.ts";

/** Where a circuit comes in several formats, the earliest here is read. */
const FORMATS = ["blif", "bench", "verilog"];
/** How many of a paper's circuits `--quick` runs. */
export const QUICK_CIRCUITS = 2;

export type Verdict = "yes" | "in part" | "no";

export interface ClaimResult extends Omit<Claim, "ours"> {
  /** The paper's figure over just the circuits that were run, if its tables give that. */
  readonly claimedHere: number | null;
  readonly ours: number | null;
  readonly verdict: Verdict | null;
}

export interface PaperResult extends Pick<Paper, "id" | "citation" | "setup"> {
  readonly claims: ClaimResult[];
  readonly rows: { readonly circuit: string; readonly figures: Figures }[];
  /** The paper's circuits that the folder lacks. */
  readonly missing: string[];
  /** The paper's circuits that are in the folder, but were not asked for. */
  readonly leftOut: string[];
  /** Circuits that were asked for, though the paper does not use them. */
  readonly foreign: string[];
  readonly failed: { readonly circuit: string; readonly reason: string }[];
}

/** Which circuits to run: those named, or else the paper's own, or the smallest few of them. */
export interface Choice {
  readonly circuits?: readonly string[];
  readonly quick?: boolean;
}

/** The path of each netlist under a folder, by its name in lower case and without extension. */
export function findCircuits(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const paths = new Map<string, string>();
  for (const format of FORMATS) {
    for (const name of names.filter((one) => formatByName(one) === format)) {
      const [circuit, path] = [circuitName(name).toLowerCase(), join(folder, name)];
      if (!paths.has(circuit) && statSync(path, { throwIfNoEntry: false })?.isFile()) paths.set(circuit, path);
    }
  }
  return paths;
}

/**
 * One rule for every paper. A gain is reproduced at three quarters of the claim, and in part at a quarter. A price is
 * reproduced at up to one and a half times the claim, and in part at up to three times.
 */
export function verdictOf({ kind, claimed }: Pick<Claim, "kind" | "claimed">, ours: number): Verdict | null {
  if (kind === "context" || Number.isNaN(ours)) return null;
  if (kind === "gain") return ours / claimed >= 0.75 ? "yes" : ours / claimed >= 0.25 ? "in part" : "no";
  const excess = ours - claimed - 1e-9;
  return excess <= 0.5 * Math.abs(claimed) ? "yes" : excess <= 2 * Math.abs(claimed) ? "in part" : "no";
}

/** Runs a paper's experiment. A circuit that does not open, or that a method refuses, is listed as failed. */
export async function runPaper(
  paper: Paper,
  paths: ReadonlyMap<string, string>,
  choice: Choice,
  announce: (circuit: string) => void,
): Promise<PaperResult> {
  const { id, citation, setup, circuits, measure, examples = [] } = paper;
  const present = circuits.filter((circuit) => paths.has(circuit));
  const chosen = measure ? (choice.circuits ?? present.slice(0, choice.quick ? QUICK_CIRCUITS : undefined)) : [];
  const fromFiles = chosen.map((name) => ({
    name,
    async measure(): Promise<Figures> {
      const path = paths.get(name) ?? name;
      const { netlist } = await readNetlist({ name: path, content: readFileSync(path) });
      return measure?.(netlist, name) ?? {};
    },
  }));
  const rows: PaperResult["rows"] = [];
  const failed: PaperResult["failed"] = [];
  for (const subject of [...examples, ...fromFiles]) {
    announce(subject.name);
    try {
      // oxlint-disable-next-line no-await-in-loop -- one at a time, to be timed
      rows.push({ circuit: subject.name, figures: await subject.measure() });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof OptionError)) throw error;
      failed.push({ circuit: subject.name, reason: error.message });
    }
  }
  return {
    id,
    citation,
    setup,
    claims: paper.claims.map((claim) => judge(claim, paper, rows)),
    rows,
    missing: circuits.filter((circuit) => !paths.has(circuit)),
    leftOut: present.filter((circuit) => !chosen.includes(circuit)),
    foreign: chosen.filter((circuit) => !circuits.includes(circuit)),
    failed,
  };
}

function judge({ ours: summary, ...claim }: Claim, { published = {} }: Paper, rows: PaperResult["rows"]): ClaimResult {
  const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const ours = summary(rows.map(({ figures }) => figures));
  const isTabled = rows.every(({ circuit }) => Object.hasOwn(published, circuit));
  const claimedHere = isTabled ? finite(summary(rows.map(({ circuit }) => published[circuit]))) : null;
  return { ...claim, claimedHere, ours: finite(ours), verdict: verdictOf(claim, ours) };
}
