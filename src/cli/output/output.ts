import { type Diagnostic, formatDiagnostic } from "../../engine/diagnostics.ts";

/** Names from a file must not be able to send commands to the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** An indented table. `alignment` has an `l` or an `r` for each column. */
export function formatTable(rows: readonly (readonly string[])[], alignment: string): string {
  const widths = Array.from(alignment, (_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (text: string, column: number): string =>
    alignment[column] === "r" ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return rows.map((row) => `  ${row.map(printable).map(pad).join("  ")}`.trimEnd()).join("\n");
}

/** Prints a title and a table, aligned as by `formatTable`. */
export function printSummary(title: string, rows: readonly (readonly string[])[], alignment: string): void {
  process.stdout.write(`${printable(title)}\n${formatTable(rows, alignment)}\n`);
}

/** Prints each text on a line of its own. */
export function printParagraphs(paragraphs: readonly string[]): void {
  process.stdout.write(paragraphs.map((text) => `${printable(text)}\n`).join(""));
}

/** Prints one JSON object on one line. */
export function printJson(report: object): void {
  process.stdout.write(`${JSON.stringify(report)}\n`);
}

/** Prints an error or a warning, with its hint, on standard error. */
export function printDiagnostic(diagnostic: Diagnostic): void {
  const { severity, message, hint } = diagnostic;
  const labelled = { ...diagnostic, message: severity === "warning" ? `warning: ${message}` : message };
  process.stderr.write(`${printable(formatDiagnostic(labelled))}\n${hint ? `  hint: ${printable(hint)}\n` : ""}`);
}

/** A placement's settings for JSON. A start has a slot for every cell, so only the fact that there was one is told. */
export function printedSettings({ start, ...settings }: { readonly start?: unknown }): object {
  return start ? { ...settings, fromStart: true } : settings;
}
