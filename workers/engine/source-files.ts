import { type Diagnostic, InputError } from "../../src/engine/diagnostics.ts";
import { type SourceFile, sourceLines } from "../../src/engine/io/source-file.ts";
import type { DiagnosticWithExcerpt, Refusal } from "./protocol.ts";

/** Every excerpt decodes its file again, so in a huge file only the first few warnings get one. */
const EXCERPT_BUDGET_BYTES = 64 * 1024 * 1024;

/** Reads a file's bytes. Throws an `InputError` if the browser cannot. */
export async function loadFile(file: File): Promise<SourceFile> {
  try {
    return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    const hint = "It may be a folder, or may have moved or changed. Open the file again.";
    throw new InputError({ code: "unreadable", file: file.name, message: "cannot be read", hint });
  }
}

/** Loads a file and gives it to `read`. If either fails, the refusal quotes the lines at fault. */
export async function readUserFile<Result>(
  file: File,
  read: (source: SourceFile) => Result,
): Promise<Result | Refusal> {
  let source: SourceFile | undefined;
  try {
    source = await loadFile(file);
    return read(source);
  } catch (error) {
    return { error: diagnosticOf(error, source && [source]) };
  }
}

/** Adds the lines that each diagnostic blames. An error gets its neighbours too. */
export function withExcerpts(
  diagnostics: readonly Diagnostic[],
  files: readonly SourceFile[],
): DiagnosticWithExcerpt[] {
  let budget = EXCERPT_BUDGET_BYTES;
  return diagnostics.map((diagnostic) => {
    const file = files.find(({ name }) => name === diagnostic.file);
    if (!file || diagnostic.line === undefined || budget <= 0) return diagnostic;
    budget -= file.content.length;
    return { ...diagnostic, excerpt: sourceLines(file, diagnostic.line, diagnostic.severity === "error" ? 2 : 0) };
  });
}

/** Whatever was thrown, as data that can cross to the page. */
export function diagnosticOf(error: unknown, files: readonly SourceFile[] = []): DiagnosticWithExcerpt {
  if (error instanceof InputError) return withExcerpts([error.diagnostic], files)[0];
  const message = error instanceof Error ? error.message : String(error);
  return { severity: "error", code: "not-opened", file: files.at(0)?.name, message };
}
