import { statSync } from "node:fs";
import { InputError } from "../../engine/diagnostics.ts";
import { contestKind } from "../../engine/io/detect-format.ts";
import { type SourceFile, sourceText } from "../../engine/io/source-file.ts";
import type { RowsCase } from "../../engine/rows/case.ts";
import { readRowsCase } from "../../engine/rows/files/read-case.ts";
import { ROWS_SAMPLE, rowsSampleFile } from "../../engine/rows/sample.ts";
import { readInput } from "./files.ts";

const SAMPLE = `sample:${ROWS_SAMPLE.id}`;

const namesSample = (file: string): boolean => file === SAMPLE || file.startsWith(`${SAMPLE}:`);

/** Which of the contest's files a file is, if either. One that is not text is neither. */
export function contestKindOf(source: SourceFile): ReturnType<typeof contestKind> {
  try {
    return contestKind(sourceText(source));
  } catch {
    return undefined;
  }
}

/** The same for an argument, which may name the generated case. A pipe is left unread, as it can be read only once. */
export function contestKindAt(file: string): ReturnType<typeof contestKind> {
  if (namesSample(file)) return "rowsCase";
  try {
    return statSync(file).isFile() ? contestKindOf(readInput(file)) : undefined;
  } catch {
    // The reader that is chosen instead will say what is wrong with the file.
    return undefined;
  }
}

/** Reads a case from its file, or generates the one that `sample:rows` or `sample:rows:SIZE` names. */
export function loadRowsCase(file: string): RowsCase {
  if (!namesSample(file)) return readRowsCase(readInput(file));
  const { min, max, initial } = ROWS_SAMPLE.size;
  const size = file === SAMPLE ? initial : Number(/^\d+$/.exec(file.slice(SAMPLE.length + 1))?.[0]);
  if (size >= min && size <= max) return readRowsCase(rowsSampleFile({ size }));
  throw new InputError({ code: "bad-sample", file, message: `the size must be from ${min} to ${max}` });
}
