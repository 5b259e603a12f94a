import { InputError } from "../diagnostics.ts";
import { MOST_FILE_BYTES } from "../netlist/limits.ts";
import { unpackAiger } from "./binary-aiger.ts";
import { contestKind, formatByContent } from "./detect-format.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { lineAt, TextLines } from "./text-lines.ts";

/** A file that has been loaded, as text or as bytes that may be gzipped. */
export interface SourceFile {
  /** Used in diagnostics, and to name a circuit that does not name itself. */
  readonly name: string;
  readonly content: string | Uint8Array;
}

const SHOWN_CHARACTERS = 200;

/** Containers that netlists travel in, by the bytes at the start of one, read as Latin-1. */
const ARCHIVES: readonly (readonly [name: string, signature: string, offset?: number])[] = [
  ["zip", "PK\x03\x04"],
  ["bzip2", "1AY&SY", 4],
  ["xz", "\xfd7zXZ"],
  ["Zstandard", "\x28\xb5\x2f\xfd"],
  ["7z", "7z\xbc\xaf"],
  ["compress (.Z)", "\x1f\x9d"],
  ["tar", "ustar\0", 257],
  ["tar", "ustar  \0", 257],
];

/**
 * The file's text, gzipped or not, from UTF-8, UTF-16 or Windows-1252. Binary AIGER is given as ASCII AIGER. Throws an
 * `InputError` for any other file that is not text.
 */
export function sourceText({ name, content }: SourceFile): string {
  if (content.length > MOST_FILE_BYTES) {
    const message = `the file is larger than the limit of ${MOST_FILE_BYTES >> 20} MB`;
    throw new InputError({ code: "too-large", message, file: name, hint: "Open a part of the design." });
  }
  const text = typeof content === "string" ? content.replace(/^\uFEFF/, "") : decode(unpack(content, name));
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    // A binary format that begins with a line of text gets a better message.
    if (!contestKind(text)) formatByContent(text, name);
    throw new InputError({
      code: "not-text",
      message: "the file has a zero byte, so it is binary or damaged, not text",
      file: name,
      line: lineAt(text, zero),
      hint: "If it is compressed, unpack it. Otherwise save it as UTF-8 text.",
    });
  }
  // DOS tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

/** The lines within `context` of `line`, clipped if long, to show with a diagnostic. None if the file is not text. */
export function sourceLines(file: SourceFile, line: number, context: number): { line: number; text: string }[] {
  let lines: TextLines;
  try {
    lines = new TextLines(sourceText(file));
  } catch {
    return [];
  }
  const shown = [];
  while (lines.next() && lines.line <= line + context) {
    if (lines.line < line - context) continue;
    const text = lines.content();
    const isLong = text.length > SHOWN_CHARACTERS;
    shown.push({ line: lines.line, text: isLong ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text });
  }
  return shown;
}

/** A path less its folders, in either system's spelling. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** The name of a circuit that does not name itself: its file's, less folders and extensions. */
export function circuitName(fileName: string): string {
  return (
    baseName(fileName)
      .replace(/\.gz$/i, "")
      .replace(/(?<=.)\.[^.]*$/, "") || "circuit"
  );
}

function unpack(content: Uint8Array, file: string): Uint8Array {
  const bytes = isGzip(content) ? gunzip(content, file) : content;
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  const archive = ARCHIVES.find(([, signature, offset]) => head.startsWith(signature, offset));
  if (!archive) return unpackAiger(bytes, file);
  const message = `the file is a ${archive[0]} archive, not text`;
  throw new InputError({ code: "not-text", message, file, hint: "Unpack it first. Only gzip is read directly." });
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
    return decodeMixed(bytes).replace(/^\uFEFF/, "");
  }
}

/**
 * Windows-1252 has a character for every byte, so names that differ stay different whatever the true code page. Runs
 * that are valid UTF-8 are still read as that, so that one Latin-1 comment does not garble the names around it.
 */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
  return new TextDecoder("windows-1252").decode(bytes).replaceAll(/[\x80-\uffff]{2,}/g, (run, at: number) => {
    const decoded = utf8.decode(bytes.subarray(at, at + run.length));
    return decoded.includes("\uFFFD") ? run : decoded;
  });
}
