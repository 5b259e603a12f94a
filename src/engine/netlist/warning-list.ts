import type { Diagnostic } from "../diagnostics.ts";

/** Where something was declared. Empty for a circuit that came from no file. */
export type SourceLocation = Pick<Diagnostic, "file" | "line">;

/** Public benchmarks have hundreds of undriven nets, and a hundredth warning says no more than the tenth. */
export const WARNINGS_PER_CODE = 10;
const NAMES_PER_MESSAGE = 8;
const QUOTED_LENGTH = 80;

/** Text from the user's file, in quotes and short enough for a message. */
export function quote(text: string): string {
  const shown = text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
  return `"${shown.replaceAll(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`)}"`;
}

/** The first few of `items` by name, and how many more there are. */
export function listNames<Item>(
  items: readonly Item[],
  nameOf: (item: Item) => string,
  separator: string = ", ",
): string {
  const names = items.slice(0, NAMES_PER_MESSAGE).map((item) => quote(nameOf(item)));
  const more = items.length - names.length;
  return names.join(separator) + (more > 0 ? `${separator}… (${more} more)` : "");
}

/** Collects warnings, keeping the first few of each code and a count of the rest. */
export class WarningList {
  private readonly kept: Diagnostic[] = [];
  private readonly counts = new Map<string, number>();

  add(warning: Omit<Diagnostic, "severity">): void {
    const count = (this.counts.get(warning.code) ?? 0) + 1;
    this.counts.set(warning.code, count);
    if (count <= WARNINGS_PER_CODE) this.kept.push({ severity: "warning", ...warning });
  }

  toArray(): Diagnostic[] {
    const warnings = [...this.kept];
    for (const [code, count] of this.counts) {
      if (count <= WARNINGS_PER_CODE) continue;
      const last = warnings.findLastIndex((warning) => warning.code === code);
      const message = `${warnings[last].message} (and ${count - WARNINGS_PER_CODE} more like this)`;
      warnings[last] = { ...warnings[last], message };
    }
    return warnings;
  }
}
