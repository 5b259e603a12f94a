import { endingLength } from "../../io/text-lines.ts";
import type { NameTable } from "./name-table.ts";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const DOT = 0x2e;
const BACKSLASH = 0x5c;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

/** A line that starts with this is a comment to other programs, and a statement to us. */
export const OWN_COMMENT = "#diestack ";

/** Text pasted from a web page has no-break spaces, and files joined end to end have byte-order marks inside. */
function isBlank(code: number): boolean {
  if (code <= SPACE) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN);
  return code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/**
 * Steps through the statements of BLIF text: the words of a line, less its comment, with those of lines joined to it
 * by `\`. It notes where words are without cutting them out, since most are names it has met before.
 */
export class BlifTokeniser {
  readonly file: string;
  /** The physical line on which the statement begins. */
  line = 0;
  /** How many words the statement has. */
  count = 0;
  /** Whether the statement runs over more than one line. */
  continued = false;
  private readonly text: string;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private position = 0;
  private linesRead = 0;

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
  }

  /** Moves to the next statement, which has a word or more. False at the end of the text. */
  next(): boolean {
    const { text, starts, ends } = this;
    this.count = 0;
    while (this.position < text.length) {
      const before = this.count;
      this.readLine();
      const last = this.count - 1;
      if (before === 0 && last >= 0) this.line = this.linesRead;
      this.continued = before > 0;
      if (last >= before && text.charCodeAt(ends[last] - 1) === BACKSLASH) {
        if (--ends[last] === starts[last]) this.count--;
      } else if (last >= 0) break;
    }
    return this.count > 0;
  }

  isDirective(): boolean {
    return this.text.charCodeAt(this.starts[0]) === DOT;
  }

  /** Whether the statement stands behind `OWN_COMMENT`, where other tools do not see it. */
  isOwn(): boolean {
    return this.text.endsWith(OWN_COMMENT, this.starts[0]);
  }

  word(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  words(): string[] {
    return Array.from({ length: this.count }, (_, index) => this.word(index));
  }

  /** The statement after its first word. Between double quotes, blanks and `#` are kept as they are. */
  rest(): string {
    if (this.continued || this.count < 2) return this.words().slice(1).join(" ");
    const { text, starts } = this;
    let quoted = false;
    let end = starts[1];
    for (; end < text.length && !isLineEnd(text.charCodeAt(end)) && (quoted || text[end] !== "#"); end++) {
      if (text[end] === '"' && text[end - 1] !== "\\") quoted = !quoted;
    }
    return text.slice(starts[1], end).trimEnd();
  }

  wordId(index: number, table: NameTable): number {
    return table.id(this.text, this.starts[index], this.ends[index]);
  }

  private readLine(): void {
    const { text } = this;
    let at = this.position;
    if (text.charCodeAt(at) === HASH && text.startsWith(`${OWN_COMMENT}.`, at)) at += OWN_COMMENT.length;
    let wordStart = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > HASH && code < NO_BREAK_SPACE) continue;
      if (code === HASH || isLineEnd(code)) break;
      if (!isBlank(code)) continue;
      this.addWord(wordStart, at);
      wordStart = at + 1;
    }
    this.addWord(wordStart, at);
    while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
    this.position = at + endingLength(text, at);
    this.linesRead++;
  }

  private addWord(start: number, end: number): void {
    if (start === end) return;
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }
}
