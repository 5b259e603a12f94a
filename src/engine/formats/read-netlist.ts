import { InputError } from "../diagnostics.ts";
import type { CheckedNetlist } from "../netlist/builder.ts";
import { listNames } from "../netlist/warning-list.ts";
import { readBlif } from "./read-blif.ts";
import { type SourceFile, sourceText } from "./source-file.ts";

export type { SourceFile };

export interface ReadOptions {
  /** The model or module to read. By default, one that nothing instantiates. */
  readonly top?: string;
  /** Removes buffers and dead logic. */
  readonly sweep?: boolean;
  /** Finds a file that `fromFile` searches or includes, when it is not among the files given. */
  readonly findFile?: (name: string, fromFile: string) => SourceFile | undefined;
  /** `fraction` is null for a stage whose length is unknown. */
  readonly onProgress?: (progress: { stage: string; fraction: number | null }) => void;
}

export interface ReadResult extends CheckedNetlist {
  /** The models or modules that `top` could name. */
  readonly tops: string[];
}

/** Reads a circuit from the user's files. Rejects with an `InputError` that says what to change. */
export async function readNetlist(
  files: SourceFile | readonly SourceFile[],
  _options: ReadOptions = {},
): Promise<ReadResult> {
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
  const read = readBlif(sourceText(sources[0]), sources[0].name);
  return { ...read, tops: [read.netlist.name] };
}
