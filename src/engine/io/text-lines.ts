const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Steps through the physical lines of a text, whatever their endings, without cutting them out. */
export class TextLines {
  /** The current line's number, from 1. */
  line = 0;
  start = 0;
  /** Where the line's ending begins. */
  end = 0;
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Moves to the next line. False at the end of the text. */
  next(): boolean {
    const { text } = this;
    if (this.position >= text.length) return false;
    this.start = this.position;
    let at = this.position;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    this.end = at;
    this.position = at + endingLength(text, at);
    this.line++;
    return true;
  }

  content(): string {
    return this.text.slice(this.start, this.end);
  }
}

/** How long the line ending at `at` is. Converting a file to CRLF twice leaves two carriage returns before each line feed. */
export function endingLength(text: string, at: number): number {
  if (text.charCodeAt(at) !== CARRIAGE_RETURN) return 1;
  if (text.charCodeAt(at + 1) === LINE_FEED) return 2;
  return text.startsWith("\r\r\n", at) ? 3 : 1;
}

/** The line, from 1, that holds the character at `position`. */
export function lineAt(text: string, position: number): number {
  const lines = new TextLines(text);
  while (lines.next() && lines.end < position);
  return Math.max(1, lines.line);
}
