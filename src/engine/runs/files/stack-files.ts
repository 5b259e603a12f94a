import { type Diagnostic, InputError } from "../../diagnostics.ts";
import { hotspotKind, jsonKind } from "../../io/file-kind.ts";
import { type SourceFile, sourceText } from "../../io/source-file.ts";
import { isIllegal } from "../../place/score/verdict.ts";
import type { StackDescription } from "../../thermal/description.ts";
import { readHotspot } from "../../thermal/files/read-hotspot.ts";
import { readStackJson } from "../../thermal/files/stack-json.ts";
import type { ThermalStack } from "../../thermal/stack.ts";
import { describeRunStack } from "../thermal-study.ts";
import { readRunFile } from "./run-file.ts";

/** A stack file gives every cell's values, ready to be solved. The other files describe a stack that is still to be built. */
export type StackReading = {
  readonly warnings: Diagnostic[];
  /** Set if the stack is that of a run whose placement breaks a rule. */
  readonly illegal?: true;
} & ({ readonly stack: ThermalStack } | { readonly description: StackDescription });

/** Reads HotSpot's files, or one run file, or one stack file. Throws an `InputError` for any other mix. */
export function readStackFiles(files: readonly SourceFile[]): StackReading {
  const other = files.find(({ name }) => !hotspotKind(name));
  if (!other) return readHotspot(files);
  if (files.length > 1) {
    const message = "only HotSpot's .lcf, .flp, .ptrace, .config and .materials go together";
    throw new InputError({ code: "bad-stack", file: other.name, message });
  }
  const text = sourceText(other);
  if (jsonKind(text) === "run") {
    const run = readRunFile(text, other.name);
    const description = describeRunStack(run);
    if (!isIllegal(run.settings)) return { description, warnings: [] };
    const message = "this run's placement is illegal, so it may be cooler than a legal one could be";
    const hint = "diestack score names each rule that it breaks.";
    const warning = { severity: "warning", code: "illegal-run", file: other.name, message, hint } as const;
    return { description, illegal: true, warnings: [warning] };
  }
  const warnings: Diagnostic[] = [];
  return { stack: readStackJson(text, other.name, { onWarning: (warning) => warnings.push(warning) }), warnings };
}
