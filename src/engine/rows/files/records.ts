import { InputError } from "../../diagnostics.ts";
import { type SourceFile, sourceText } from "../../io/source-file.ts";
import { TextLines } from "../../io/text-lines.ts";
import { quote } from "../../netlist/warning-list.ts";
import { formatCount, nearestWord } from "../../wording.ts";

/** No coordinate or size is larger, so that an area is exact in a double and a sum of lengths fits 32 bits. */
export const MOST_LENGTH = 50_000_000;

/** No line of the contest's files is nearly this long. */
const MOST_LINE_CHARACTERS = 10_000;

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

/** Steps through a file in the contest's style, in which each line is a keyword and its values. */
export class Records {
  readonly file: string;
  /** The current line's keyword and then its values. */
  words: string[] = [];
  private readonly lines: TextLines;
  private form = "";

  constructor(source: SourceFile) {
    this.file = source.name;
    this.lines = new TextLines(sourceText(source));
  }

  get line(): number {
    return this.lines.line;
  }

  /** Moves to the next line that is neither blank nor a comment. False at the end of the file. */
  next(): boolean {
    while (this.lines.next()) {
      const content = this.lines.content().trim();
      if (content === "" || content.startsWith("#")) continue;
      if (content.length > MOST_LINE_CHARACTERS) {
        throw this.error("too-large", `the line is longer than the limit of ${MOST_LINE_CHARACTERS} characters`);
      }
      this.words = content.split(/\s+/);
      return true;
    }
    return false;
  }

  /** Checks that the line has as many words as `form`, such as `Inst NAME X Y`, whose words then name its values. */
  expect(form: string): void {
    this.form = form;
    let values = 0;
    for (let at = form.indexOf(" "); at >= 0; at = form.indexOf(" ", at + 1)) values++;
    if (this.words.length === values + 1) return;
    const message = `${this.words[0]} takes ${formatCount(values, "value")} here, not ${this.words.length - 1}`;
    throw this.error("bad-line", message, `Write it as: ${form}`);
  }

  /** The word at `index` as a number, which may have a fraction. */
  decimal(index: number, least: number = -MOST_LENGTH, most: number = MOST_LENGTH): number {
    const value = DECIMAL.test(this.words[index]) ? Number(this.words[index]) : NaN;
    if (value >= least && value <= most) return value + 0;
    throw this.badNumber(index, `a number from ${least} to ${most}`);
  }

  /** The word at `index` as a whole number. */
  whole(index: number, least: number = -MOST_LENGTH, most: number = MOST_LENGTH): number {
    const value = DECIMAL.test(this.words[index]) ? Number(this.words[index]) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value + 0;
    throw this.badNumber(index, `a whole number from ${least} to ${most}`);
  }

  /** The error for a line whose keyword is none of `known`. */
  unknownKeyword(known: readonly string[], kind: string): InputError {
    const message = `${quote(this.words[0])} is not a keyword of a contest ${kind}`;
    return this.error("unknown-keyword", message, `The nearest is ${nearestWord(this.words[0], known)}.`);
  }

  /** An error at the current line, or at another. */
  error(code: string, message: string, hint?: string, line: number = this.line): InputError {
    return new InputError({ code, message, file: this.file, line, ...(hint && { hint }) });
  }

  private badNumber(index: number, wanted: string): InputError {
    const message = `${this.form.split(" ")[index]} must be ${wanted}, not ${quote(this.words[index])}`;
    return this.error("bad-number", message, `Write it as: ${this.form}`);
  }
}

/** A count that a line announces, held against the lines that follow it. */
export class Tally {
  private found = 0;
  private readonly records: Records;
  private readonly keyword: string;
  private readonly heading: string;
  private readonly line: number;
  private readonly announced: number;

  /** The current line ends in the number of `keyword` lines to come, which is at most `most`. */
  constructor(records: Records, keyword: string, most: number) {
    this.records = records;
    this.keyword = keyword;
    this.heading = records.words.length > 2 ? `${records.words[0]} ${quote(records.words[1])}` : records.words[0];
    this.line = records.line;
    this.announced = records.whole(records.words.length - 1, 0, most);
  }

  /** Counts the current line. Throws if it is one too many. */
  add(): void {
    this.found++;
    if (this.found <= this.announced) return;
    const message = `this is one ${this.keyword} line more than the ${this.announced} that ${this.heading} announces on line ${this.line}`;
    throw this.records.error("wrong-count", message, "Correct the count, or remove the lines that are too many.");
  }

  /** Throws if there were too few lines. */
  close(): void {
    if (this.found === this.announced) return;
    const message = `${this.heading} announces ${this.announced} ${this.keyword} ${this.announced === 1 ? "line" : "lines"}, but has ${this.found}`;
    throw this.records.error(
      "wrong-count",
      message,
      "Correct the count, or see whether the file was cut short.",
      this.line,
    );
  }
}
