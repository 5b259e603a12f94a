// Places cases on rows with the built command line, one at a time, and prints a table of what each scored and took.
// Usage: npm run build:node && npx tsx bench/rows.ts [--effort fast,default] [--seeds 1,2] [--sizes 2000,220000]
//          [--technologies 1] [--workers N] [--timeout SECONDS] [FOLDER or CASE.txt]…
// A folder's reference.json, as {"cases": {"case2.txt": {"hpwl": 1992499}}}, gives the scores to compare with.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { contestKindAt } from "../src/cli/input/rows-input.ts";
import { rowsSampleFile } from "../src/engine/rows/sample.ts";
import { measure } from "./measure.ts";
import { escape } from "./tables.ts";

const HEADINGS = ["Case", "Cells", "Effort", "Seed", "HPWL", "Ratio", "Terminals", "Wall s", "CPU s", "Peak MiB"];

const { values, positionals } = parseArgs({
  options: {
    effort: { type: "string", default: "default" },
    seeds: { type: "string", default: "1" },
    sizes: { type: "string" },
    technologies: { type: "string", default: "2" },
    workers: { type: "string" },
    timeout: { type: "string", default: "3600" },
  },
  allowPositionals: true,
});

/** The cases that a path stands for: itself, or those in it if it is a folder. */
function casesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const files = readdirSync(path).map((name) => join(path, name));
  return files.toSorted().filter((file) => contestKindAt(file) === "rowsCase");
}

/** Writes a generated case to a file, so that reading it is measured and generating it is not. */
function generate(size: number, folder: string): string {
  const { name, content } = rowsSampleFile({ size, technologies: Number(values.technologies) });
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function referenceHpwl(file: string): number | undefined {
  const path = join(dirname(file), "reference.json");
  if (!existsSync(path)) return undefined;
  const { cases } = JSON.parse(readFileSync(path, "utf8")) as { cases?: Record<string, { hpwl?: number } | null> };
  return cases?.[basename(file)]?.hpwl;
}

/** Places one case, has `score` judge the file that was written, and prints a row or the failure. */
function benchmark(file: string, effort: string, seed: string, result: string): void {
  const workers = values.workers === undefined ? [] : ["--workers", values.workers];
  const words = ["rows", file, "--effort", effort, "--seed", seed, "--result", result, "--quiet", ...workers];
  const placed = measure(words, Number(values.timeout));
  if ("error" in placed) return fail(file, placed.error);
  const { cells, hpwl, terminals } = placed.report as Record<string, number>;
  const scored = measure(["score", file, result], Number(values.timeout));
  if ("error" in scored) return fail(file, scored.error);
  if (scored.report.legal !== true || scored.report.hpwl !== hpwl) return fail(file, "score disagrees with rows");
  const reference = referenceHpwl(file);
  const ratio = reference === undefined ? "" : (hpwl / reference).toFixed(4);
  const { wallSeconds, cpuSeconds, peakMib } = placed.usage;
  const usage = [wallSeconds.toFixed(1), cpuSeconds.toFixed(1), peakMib.toFixed(0)];
  printRow([escape(basename(file)), cells, effort, seed, hpwl, ratio, terminals, ...usage]);
}

function fail(file: string, reason: string): void {
  console.error(`${basename(file)} failed: ${reason}`);
  process.exitCode = 1;
}

function printRow(cells: readonly (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? cell.toLocaleString("en-US") : cell));
  console.log(`| ${texts.join(" | ")} |`);
}

const scratch = mkdtempSync(join(tmpdir(), "diestack-rows-"));
try {
  const sizes = values.sizes?.split(",").map(Number) ?? (positionals.length === 0 ? [2000] : []);
  const files = [...positionals.flatMap(casesAt), ...sizes.map((size) => generate(size, scratch))];
  if (files.length === 0) fail(positionals[0], "it holds no case");
  printRow(HEADINGS);
  printRow(HEADINGS.map((heading) => (heading === "Case" || heading === "Effort" ? "---" : "--:")));
  for (const file of files) {
    for (const effort of values.effort.split(",")) {
      for (const seed of values.seeds.split(",")) benchmark(file, effort, seed, join(scratch, "result.txt"));
    }
  }
} finally {
  rmSync(scratch, { recursive: true });
}
