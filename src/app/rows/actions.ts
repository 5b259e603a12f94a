// Opens cases and results for the Rows step, and starts its runs.
import { proxy, type Remote } from "comlink";
import type { Refusal } from "../../../workers/engine/protocol.ts";
import { askOnce } from "../../../workers/pool/ask-once.ts";
import type { OpenCase, RowsEvent, RowsFrame } from "../../../workers/rows/protocol.ts";
import type { RowsService } from "../../../workers/rows/service.ts";
import type { Diagnostic } from "../../engine/diagnostics.ts";
import { type RowsOptions, rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { BEFORE_START, EMPTY_HISTORY } from "../place/player/history.ts";
import { Player, prefersStillness } from "../place/player/playback.ts";
import { readEntries } from "../state/draft.ts";
import { showWorkspace } from "../state/workspace.ts";
import { advanceRun, type LiveRows, useRows, useRowsEntries } from "./store.ts";

/** Puts one question to a new worker. Never rejects. */
function askRows<Answer>(
  question: (service: Remote<RowsService>) => Promise<Answer>,
  signal?: AbortSignal,
): Promise<Answer | Refusal> {
  const worker = new Worker(new URL("../../../workers/rows/rows.worker.ts", import.meta.url), { type: "module" });
  return askOnce(worker, question, signal);
}

let runCount = 0;
let placer: Remote<RowsService> | null = null;
let stopPlacing = new AbortController();
let stopOpening = new AbortController();

/** The player of Rows. Cancelling ends the worker, so it does not wait for a long step. */
export const rowsPlayer = new Player<RowsFrame>(useRows, (command) => {
  if (command === "cancel") stopPlacing.abort();
  else void placer?.control(command);
});

/** Ends the run that is going on, and puts a new one in its place. Returns its id. */
function beginRun(run: Pick<LiveRows, "options" | "status" | "restored">, replaying: boolean): number {
  stopPlacing.abort();
  stopPlacing = new AbortController();
  const id = ++runCount;
  useRows.setState({ run: { ...run, id, history: EMPTY_HISTORY }, cursor: null, replaying, playhead: BEFORE_START });
  return id;
}

/** Places the open case. A field that is wrong has its default. */
export async function startRows({ paused = false }: { readonly paused?: boolean } = {}): Promise<void> {
  const { open } = useRows.getState();
  if (!open) return;
  const options: RowsOptions = readEntries(rowsOptionsSchema, useRowsEntries.getState()).values;
  const id = beginRun(
    { options, status: paused ? "paused" : "running", restored: false },
    !paused && !prefersStillness(),
  );
  const { signal } = stopPlacing;
  const listener = proxy((event: RowsEvent): void => {
    if (!signal.aborted) advanceRun(id, event);
  });
  const refusal = await askRows((service) => {
    placer = service;
    return service.place(open.rowsCase, { ...options, start: open.start }, paused, listener);
  }, signal);
  if (refusal) advanceRun(id, signal.aborted ? { status: "cancelled" } : { status: "failed", error: refusal.error });
}

/** Stops reading or making a case. The open one stays. */
export function cancelOpeningCase(): void {
  stopOpening.abort();
  useRows.setState({ opening: null });
}

/** Does the work of opening in a worker, while the step says `doing`. Null if it is refused, cancelled or overtaken. */
export async function whileOpening<Answer extends object>(
  doing: string,
  question: (service: Remote<RowsService>) => Promise<Answer | Refusal>,
): Promise<Answer | null> {
  stopOpening.abort();
  stopOpening = new AbortController();
  const { signal } = stopOpening;
  useRows.setState({ opening: doing, refused: null });
  const answer = await askRows(question, signal);
  if (signal.aborted) return null;
  const refused = isRefusal(answer) ? answer.error : null;
  useRows.setState({ opening: null, refused });
  return isRefusal(answer) ? null : answer;
}

const isRefusal = (answer: object): answer is Refusal => "error" in answer;

/** Puts a case in the place of the open one, with no run. */
export function showCase(open: OpenCase): void {
  stopPlacing.abort();
  useRows.setState({ open, run: null, cursor: null, replaying: false });
}

/** A result to show in place of making one. */
export interface KnownResult extends Pick<LiveRows, "options" | "restored"> {
  readonly file: File;
}

/** Checks a result of the open case, and shows it. */
export async function showResult({ file, ...run }: KnownResult): Promise<void> {
  const { open } = useRows.getState();
  if (!open) return;
  const event = await whileOpening<RowsEvent>("Checking the result", (service) => service.check(open.rowsCase, file));
  if (event) advanceRun(beginRun({ ...run, status: "running" }, false), event);
}

/** Reads a case, and shows the result that comes with it. Resolves to whether the case was opened. */
async function openCaseFile(file: File, result?: KnownResult): Promise<boolean> {
  const open = await whileOpening<OpenCase>("Reading the case", (service) => service.readCase(file));
  if (!open) return false;
  showCase(open);
  if (result) await showResult(result);
  return true;
}

/** The cells of the sample for a first look, few enough to be placed in seconds. */
export const FIRST_SAMPLE_SIZE = 500;

/** Goes to the step with a generated case, and places it. */
export async function openRowsSample(size: number = FIRST_SAMPLE_SIZE): Promise<void> {
  showWorkspace("rows");
  const open = await whileOpening<OpenCase>("Generating the case", (service) => service.sample(size));
  if (!open) return;
  showCase(open);
  await startRows();
}

function refuse(error: Omit<Diagnostic, "severity">): void {
  useRows.setState({ refused: { severity: "error", ...error } });
}

/** The reading of the latest case file. A result that is dropped meanwhile belongs to that case. */
let caseOpening = Promise.resolve(false);

/** Goes to the step with the contest's files. A case alone is placed, and a result is checked against its case. */
export async function openRowsFiles(
  cases: readonly File[],
  results: readonly File[],
  others: readonly File[],
): Promise<void> {
  showWorkspace("rows");
  const extra = others.at(0) ?? cases.at(1) ?? results.at(1);
  if (extra) {
    const message = "Rows takes one case and one result at a time, and this file came as well";
    return refuse({ code: "case-with-others", file: extra.name, message, hint: "Open the case without it." });
  }
  const result = results.length > 0 ? { file: results[0], options: null, restored: false } : undefined;
  if (cases.length > 0) {
    caseOpening = openCaseFile(cases[0], result);
    if ((await caseOpening) && !result) void startRows();
    return;
  }
  await caseOpening;
  if (result && useRows.getState().open) {
    await showResult(result);
  } else {
    const message = "this is a result on rows, and no case is open";
    refuse({ code: "no-case", file: results[0].name, message, hint: "Drop it together with its case." });
  }
}
