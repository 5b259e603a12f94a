// Measures each paper's claims on that paper's own circuits and set-up.
// Usage: npm run claims -- FOLDER [flags]; --help lists the flags.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { Command } from "commander";
import { reportFailure } from "../../src/cli/output/failure.ts";
import { OptionError } from "../../src/engine/diagnostics.ts";
import { loadSolver } from "../../src/engine/numeric/lp.ts";
import { escape } from "../tables.ts";
import { findCircuits, type PaperResult, QUICK_CIRCUITS, runPaper } from "./experiment.ts";
import { formatPaper } from "./markdown.ts";
import type { Paper } from "./paper.ts";
import { PAPERS } from "./papers.ts";

interface ClaimsFlags {
  readonly paper?: string[];
  readonly circuits?: string[];
  readonly quick?: boolean;
  readonly json?: boolean;
}

const IDS = PAPERS.map(({ id }) => id).join(", ");

/** A flag may be repeated, or hold several names with commas between. */
function addNames(text: string, earlier: readonly string[] = []): string[] {
  return [...new Set([...earlier, ...text.split(",").map((name) => name.trim().toLowerCase())])];
}

function paperNamed(name: string): Paper {
  const paper = PAPERS.find(({ id }) => id === name);
  if (!paper) throw new OptionError("paper", `must be one of ${IDS}, not "${escape(name)}"`);
  return paper;
}

async function claims(given: string, flags: ClaimsFlags, command: Command): Promise<void> {
  const papers = flags.paper?.map(paperNamed) ?? PAPERS;
  // npm runs scripts from the package's folder, and remembers where the user was.
  const folder = resolve(process.env.INIT_CWD ?? "", given);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) command.error(`error: there is no folder ${folder}`);
  const paths = findCircuits(folder);
  const absent = flags.circuits?.find((circuit) => !paths.has(circuit));
  if (absent !== undefined) throw new OptionError("circuits", `names "${escape(absent)}", which is not in ${folder}`);
  await loadSolver();
  const machine = { processor: cpus()[0]?.model ?? "unknown", node: process.version };
  if (!flags.json) console.log(`# Claims\n\nTimes are CPU seconds on ${machine.processor}, Node ${machine.node}.`);
  const results: PaperResult[] = [];
  for (const paper of papers) {
    const announce = (circuit: string): void => void process.stderr.write(`${paper.id}: ${escape(circuit)}\n`);
    // oxlint-disable-next-line no-await-in-loop -- one at a time, to be timed
    const result = await runPaper(paper, paths, flags, announce);
    results.push(result);
    if (!flags.json) console.log(`\n${formatPaper(result)}`);
  }
  if (flags.json) console.log(JSON.stringify({ format: "diestack-claims", version: 1, machine, papers: results }));
  if (results.some(({ failed }) => failed.length > 0) || results.every(({ rows }) => rows.length === 0))
    process.exitCode = 1;
}

try {
  await new Command("npm run claims --")
    .description("Measure each paper's claims on that paper's own circuits and set-up.")
    .argument("<folder>", "Searched with its subfolders for circuits by name, such as s5378.blif or b14_opt.bench.")
    .option("--paper <names>", `Only these papers, separated by commas: ${IDS}.`, addNames)
    .option("--quick", `Only the ${QUICK_CIRCUITS} smallest of each paper's circuits that the folder has.`)
    .option("--circuits <names>", "Run these circuits of the folder instead, the paper's or not.", addNames)
    .option("--json", "Print one JSON object instead of Markdown. Use npm run -s to keep npm quiet.")
    .exitOverride()
    .action(claims)
    .parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
