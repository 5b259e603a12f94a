import { proxy } from "comlink";
import { create } from "zustand";
import type {
  Activity,
  DesignSummary,
  DiagnosticWithExcerpt,
  StageProgress,
  OpenRequest,
  Source,
} from "../../../workers/engine/protocol.ts";
import { activitySchema } from "../../engine/netlist/activity-options.ts";
import { ALL_SAMPLES, DEFAULT_SAMPLE_ID } from "../../engine/netlist/samples/catalogue.ts";
import type { FixedCell } from "../../engine/place/constraints.ts";
import { ask, useEngine } from "./engine.ts";
import { forgetRun, startRun } from "./run.ts";
import { editDraft, fitSettingsTo } from "./settings.ts";

export interface DesignRequest extends OpenRequest {
  /** The cells fixed at first. Variations of one circuit share this very array, and keep what has been fixed since. */
  readonly initialFixed: readonly FixedCell[];
  /** Set if the page opened the circuit by itself. That moves the user to no other workspace, and closes no graph. */
  readonly unasked?: boolean;
}

interface OpenDesign {
  /** Kept so that it can be varied, and so that a new worker can open it again. */
  readonly request: DesignRequest;
  readonly summary: DesignSummary;
}

interface DesignState {
  readonly open: OpenDesign | null;
  readonly opening: DesignRequest | null;
  readonly progress: StageProgress | null;
  /** The last request, if it was refused. */
  readonly refused: { readonly request?: DesignRequest; readonly error: DiagnosticWithExcerpt } | null;
}

export const useDesign = create<DesignState>(() => ({
  open: null,
  opening: null,
  progress: null,
  refused: null,
}));

export const DEFAULT_ACTIVITY: Activity = { ...activitySchema.parse({}), inputs: new Map(), table: null };

/** What the controls show and vary: the request under way, or else the one that is open. */
export const currentRequest = ({ opening, open }: DesignState): DesignRequest | undefined => opening ?? open?.request;

let readingCount = 0;

/** Opens a circuit and starts placing it. If it is refused or cancelled, the open one stays. */
async function submit(request: DesignRequest, start: () => void = startRun): Promise<void> {
  useDesign.setState({ opening: request, progress: null, refused: null });
  const awaited = (): boolean => useDesign.getState().opening === request;
  const onProgress = proxy((progress: StageProgress) => {
    if (awaited()) useDesign.setState({ progress });
  });
  const result = await ask((engine) => engine.open(request, onProgress));
  if (result?.outcome === "refused" && awaited()) useDesign.setState({ refused: { request, error: result.error } });
  if (awaited()) useDesign.setState({ opening: null });
  if (result?.outcome !== "opened") return;
  useEngine.setState({ crash: null });
  forgetRun();
  fitSettingsTo(result.summary);
  if (request.initialFixed !== useDesign.getState().open?.request.initialFixed)
    editDraft({ fixed: request.initialFixed });
  const open = { request, summary: result.summary };
  useDesign.setState({ open });
  start();
}

export function cancelOpening(): void {
  useDesign.setState({ opening: null });
  void ask((engine) => engine.cancelOpening());
}

/** Only the sweep carries over to another circuit: the rest would be hidden in a fold, and may name things. */
export function openSource(
  source: Source,
  table: File | null = null,
  initialFixed: readonly FixedCell[] = [],
  start?: () => void,
): void {
  const sweep = currentRequest(useDesign.getState())?.sweep ?? false;
  void submit(
    { readingId: ++readingCount, source, sweep, initialFixed, activity: { ...DEFAULT_ACTIVITY, table } },
    start,
  );
}

/** Carries nothing over from the open circuit, and calls `start` in place of starting a run. */
export function openExactly(request: Omit<DesignRequest, "readingId">, start: () => void): Promise<void> {
  return submit({ ...request, readingId: ++readingCount }, start);
}

/** Reads a circuit again, differently. */
export function changeReading(
  change: Partial<Omit<DesignRequest, "readingId">>,
  base: DesignRequest | undefined = currentRequest(useDesign.getState()),
  start?: () => void,
): void {
  if (base) void submit({ ...base, ...change, unasked: false, readingId: ++readingCount }, start);
}

/** Simulates the circuit again, without reading it again. */
export function changeActivity(change: Partial<Activity>): void {
  const base = currentRequest(useDesign.getState());
  if (base) void submit({ ...base, activity: { ...base.activity, recorded: undefined, ...change } });
}

/** Keeps other registers and modules in place, without reading the circuit again. `start` then starts its run. */
export async function changeKept(keep: readonly string[], start: () => void): Promise<void> {
  const base = currentRequest(useDesign.getState());
  if (base) await submit({ ...base, keep }, start);
}

/** Holds or biases one input, or with null returns it to the default probability. */
export function setInputProbability(name: string, probability: number | null): void {
  const inputs = new Map(currentRequest(useDesign.getState())?.activity.inputs);
  if (probability === null) inputs.delete(name);
  else inputs.set(name, probability);
  changeActivity({ inputs });
}

/** `start` is called in place of starting a run. */
export function openSample(id: string = DEFAULT_SAMPLE_ID, start?: () => void): void {
  const sample = ALL_SAMPLES.find((candidate) => candidate.id === id);
  if (sample) openSource({ kind: "sample", id, size: sample.size.initial }, null, [], start);
}

/** After a crash: opens the same circuit in a new worker. */
export function reopenDesign(): void {
  const { open } = useDesign.getState();
  if (open) void submit(open.request);
  else openSample();
}

/** Says why a file was not taken. The open circuit stays. */
export function showRefusal(error: Omit<DiagnosticWithExcerpt, "severity">): void {
  useDesign.setState({ refused: { error: { severity: "error", ...error } } });
}
