import { InputError } from "../diagnostics.ts";
import type { CheckedNetlist } from "../netlist/builder.ts";
import { WarningList } from "../netlist/warning-list.ts";
import { elaborateBlif } from "./blif-elaborate.ts";
import { parseBlif } from "./blif-parser.ts";

/** Reads a flat circuit of `.names` and `.latch`. Throws an `InputError` that says what to change. */
export function readBlif(text: string, fileName: string): CheckedNetlist {
  const warnings = new WarningList();
  const models = parseBlif(text, fileName, warnings);
  if (models.length === 0) {
    throw new InputError({
      code: "empty-file",
      message:
        text.trim() === "" ? "the file is empty" : "the file is empty of circuitry: it has no model, ports or gates",
      file: fileName,
      hint: "Check that the tool that wrote it finished without an error.",
    });
  }
  return elaborateBlif(models, warnings);
}
