import { escape } from "../tables.ts";
import type { PaperResult } from "./experiment.ts";
import type { Claim } from "./paper.ts";

/** A paper's claims beside our figures, then the circuits behind them. */
export function formatPaper(result: PaperResult): string {
  const { id, citation, setup, claims, rows, failed } = result;
  const headings = [...new Set(rows.flatMap(({ figures }) => Object.keys(figures)))];
  const list = (title: string, circuits: readonly string[]): string =>
    circuits.length === 0 ? "" : `${title}: ${circuits.map(escape).join(", ")}.`;
  const sections = [
    `## ${citation} (\`${id}\`)`,
    setup,
    table(
      ["Claim", "Paper", "Paper, on these circuits", "Ours", "Reproduced"],
      claims.map(({ what, unit, claimed, claimedHere, ours, verdict }) => [
        what,
        ...[claimed, claimedHere, ours].map((value) => withUnit(value, unit)),
        ours === null ? "not measured" : (verdict ?? "–"),
      ]),
    ),
    table(
      ["Circuit", ...headings],
      rows.map(({ circuit, figures }) => [escape(circuit), ...headings.map((heading) => plain(figures[heading]))]),
    ),
    list("Missing from the folder", result.missing),
    list("In the folder, but not run", result.leftOut),
    list("Run, but not among the paper's circuits", result.foreign),
    ...failed.map(({ circuit, reason }) => `Failed on ${escape(circuit)}: ${escape(reason)}`),
  ];
  return sections.filter(Boolean).join("\n\n");
}

/** Three significant digits, or every digit before the point. */
function plain(value: number | null | undefined): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  if (Math.abs(value) < 1e-9) return "0";
  return String(Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3))).replace("-", "−");
}

function withUnit(value: number | null, unit: Claim["unit"]): string {
  if (value === null) return "–";
  if (unit === "change") return `${value >= 1e-9 ? "+" : ""}${plain(value)}%`;
  return `${plain(value)}${unit === "s" ? " s" : unit}`;
}

function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  if (rows.length === 0) return "";
  const widths = headings.map((heading, at) => Math.max(3, heading.length, ...rows.map((row) => row[at].length)));
  const rule = widths.map((width, at) => (at === 0 ? "" : ":").padStart(width, "-"));
  const pad = (cell: string, at: number): string => (at === 0 ? cell.padEnd(widths[at]) : cell.padStart(widths[at]));
  return [headings, rule, ...rows].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}
