import type { Reference } from "../../../engine/inspect/reference.ts";

export const KIND_LABELS: Readonly<Record<Reference["kind"], string>> = {
  input: "Input",
  output: "Output",
  gate: "Gate",
  flipFlop: "Register",
  opaque: "Opaque cell",
  net: "Net",
};
