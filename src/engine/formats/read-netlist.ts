import { InputError } from "../diagnostics.ts";
import type { CheckedNetlist } from "../netlist/builder.ts";
import { listNames } from "../netlist/warning-list.ts";
import { readBlif } from "./read-blif.ts";
import { type SourceFile, sourceText } from "./source-file.ts";

export type { SourceFile };

/** Reads a circuit from the user's files. Rejects with an `InputError` that says what to change. */
export async function readNetlist(files: SourceFile | readonly SourceFile[]): Promise<CheckedNetlist> {
  const sources = [files].flat();
  if (sources.length === 0) {
    throw new InputError({ code: "no-file", message: "no file was given", hint: "Choose a BLIF file." });
  }
  if (sources.length > 1) {
    throw new InputError({
      code: "several-files",
      message: `a flat BLIF circuit is one file, but ${sources.length} were given: ${listNames(sources, ({ name }) => name)}`,
      hint: "Open them one at a time.",
    });
  }
  return readBlif(sourceText(sources[0]), sources[0].name);
}
