import { InputError } from "../diagnostics.ts";

export interface SourceFile {
  /** Used in diagnostics, and to name a circuit that does not name itself. */
  readonly name: string;
  readonly content: string | Uint8Array;
}

/** The file's text, from UTF-8, UTF-16 or Windows-1252. Throws an `InputError` if it is not text. */
export function sourceText({ name, content }: SourceFile): string {
  const text = typeof content === "string" ? content : decode(content);
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    throw new InputError({
      code: "not-text",
      message: "the file has a zero byte, so it is binary or damaged, not text",
      file: name,
      line: text.slice(0, zero).split(/\r?\n|\r/).length,
      hint: "If it is compressed, unpack it. Otherwise save it as UTF-8 text.",
    });
  }
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

function decode(bytes: Uint8Array): string {
  // Without a byte-order mark, UTF-16 still shows in the zero half of its first character.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Every byte is a character here, so names that differ stay different whatever the true code page.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
