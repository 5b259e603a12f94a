const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const BACKSLASH = 0x5c;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

/** Text pasted from a web page has no-break spaces, and files joined end to end have byte-order marks inside. */
function isBlank(code: number): boolean {
  if (code <= SPACE) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN);
  return code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

function isLineEnd(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Splits BLIF text into statements: the words of a line, less its comment, with those of lines joined to it by `\`. */
export class BlifTokeniser {
  /** The physical line on which the last statement began. */
  line = 0;
  /** Whether the last statement ran over more than one line. */
  continued = false;
  private readonly text: string;
  private position = 0;
  private linesRead = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next statement, of one word or more, or `undefined` at the end of the text. */
  next(): string[] | undefined {
    const words: string[] = [];
    while (this.position < this.text.length) {
      const before = words.length;
      this.readLine(words);
      if (before === 0) this.line = this.linesRead;
      this.continued = before > 0;
      const last = words.length - 1;
      if (last >= before && words[last].charCodeAt(words[last].length - 1) === BACKSLASH) {
        if (words[last] === "\\") words.pop();
        else words[last] = words[last].slice(0, -1);
      } else if (words.length > 0) break;
    }
    return words.length > 0 ? words : undefined;
  }

  private readLine(words: string[]): void {
    const { text } = this;
    let at = this.position;
    let wordStart = at;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > HASH && code < NO_BREAK_SPACE) continue;
      if (code === HASH || isLineEnd(code)) break;
      if (!isBlank(code)) continue;
      if (at > wordStart) words.push(text.slice(wordStart, at));
      wordStart = at + 1;
    }
    if (at > wordStart) words.push(text.slice(wordStart, at));
    while (at < text.length && !isLineEnd(text.charCodeAt(at))) at++;
    this.position = this.pastLineEnd(at);
    this.linesRead++;
  }

  /** Carriage returns before a line feed end one line between them: converting a file twice leaves two. */
  private pastLineEnd(at: number): number {
    if (this.text[at] !== "\r") return at + 1;
    if (this.text[at + 1] === "\n") return at + 2;
    return this.text.startsWith("\r\r\n", at) ? at + 3 : at + 1;
  }
}
