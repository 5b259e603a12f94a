import { InputError } from "../diagnostics.ts";
import { quote } from "../netlist/warning-list.ts";
import { lineAt } from "./text-lines.ts";

/** A decimal number such as 0.25 or 2.5e-1, or NaN for any other text. */
export function parseDecimal(text: string): number {
  const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** A cursor for formats in which line ends are only blanks. Every pattern that it is given must be sticky. */
export class TextScanner {
  /** Where the last thing that was looked for begins. */
  start = 0;
  private position = 0;
  private readonly text: string;
  private readonly file: string;
  private readonly filler: RegExp;

  /** `filler` matches one run of blanks or one comment. */
  constructor(text: string, file: string, filler: RegExp) {
    this.text = text;
    this.file = file;
    this.filler = filler;
  }

  /** Moves past filler, and tells whether anything is left. */
  hasMore(): boolean {
    while (this.advance(this.filler));
    this.start = this.position;
    return this.position < this.text.length;
  }

  /** The next thing, if it matches. */
  take(pattern: RegExp): string | undefined {
    return this.hasMore() && this.advance(pattern) ? this.text.slice(this.start, this.position) : undefined;
  }

  /** Says what stands where `expected` should. */
  unexpected(code: string, expected: string, hint: string): InputError {
    const found = this.take(/\S+/y);
    if (found !== undefined) return this.error(code, `${quote(found)} stands where ${expected} belongs`, hint);
    return this.error(code, `the file ends where ${expected} belongs`, "Check that the file is whole.");
  }

  error(code: string, message: string, hint: string, position: number = this.start): InputError {
    return new InputError({ code, message, file: this.file, line: lineAt(this.text, position), hint });
  }

  private advance(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }
}

/** Text without the quotes around it, if it has any. */
export function unquote(text: string): string {
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1) : text;
}
