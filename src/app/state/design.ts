import { create } from "zustand";
import type { DesignSummary, Source } from "../../../workers/protocol.ts";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { DEFAULT_SAMPLE_ID, SAMPLES } from "../../engine/netlist/samples/catalogue.ts";
import { ask, useEngine } from "./engine.ts";
import { forgetRun, startRun } from "./run.ts";

interface DesignState {
  /** The source is kept so that a new worker can open it again. */
  readonly open: { readonly source: Source; readonly summary: DesignSummary } | null;
  readonly opening: Source | null;
  /** Why the last source was refused. */
  readonly error: Diagnostic | null;
  readonly warningsShown: boolean;
}

export const useDesign = create<DesignState>(() => ({ open: null, opening: null, error: null, warningsShown: false }));

/** Opens a circuit and starts placing it. */
export async function openDesign(source: Source): Promise<void> {
  useDesign.setState({ opening: source, error: null });
  const result = await ask((engine) => engine.open(source));
  if (useDesign.getState().opening === source) useDesign.setState({ opening: null });
  if (result?.outcome === "refused") useDesign.setState({ error: result.error });
  if (result?.outcome !== "opened") return;
  useEngine.setState({ crash: null });
  useDesign.setState({ open: { source, summary: result.summary }, warningsShown: result.summary.warnings.length > 0 });
  forgetRun();
  startRun();
}

export function openFiles(files: Iterable<File>): void {
  void openDesign({ kind: "files", files: [...files] });
}

export function openText(text: string): void {
  openFiles([new File([text], "pasted.blif")]);
}

export function openSample(id: string = DEFAULT_SAMPLE_ID): void {
  const sample = SAMPLES.find((candidate) => candidate.id === id);
  if (sample) void openDesign({ kind: "sample", id, size: sample.size.initial });
}

/** After a crash: opens the same circuit in a new worker. */
export function reopenDesign(): void {
  const { open } = useDesign.getState();
  if (open) void openDesign(open.source);
  else openSample();
}
