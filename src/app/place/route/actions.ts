import { proxy, type Remote } from "comlink";
import type { Refusal } from "../../../../workers/engine/protocol.ts";
import type { Routed, RouteProgress, RouteSubject } from "../../../../workers/route/protocol.ts";
import type { routeService } from "../../../../workers/route/service.ts";
import { askOnce } from "../../../../workers/pool/ask-once.ts";
import { NOT_ROUTED, useKeptRouting, useRouted } from "../../state/routed.ts";
import { useRun } from "../../state/run.ts";
import { fetchPacked, storeRun } from "../../runs/run-store.ts";
import { attempt } from "../../runs/saved-runs.ts";
import { fromStore } from "../../session/record-work.ts";
import { entriesSchema } from "../../session/stored-work.ts";
import { keepInTab } from "../../session/tab-store.ts";
import { finishedSubject } from "../finished-subject.ts";
import { select } from "../inspect/selection.ts";
import { useDisplay } from "./display.ts";
import { entriesOf, readRouteForm, useRouteEntries } from "./form.ts";
import { readRelocateForm, useRelocateEntries } from "./relocate-form.ts";
import { playSlides, showMoment } from "./slide-playback.ts";

type Router = Remote<typeof routeService>;
type Question = (
  router: Router,
  subject: RouteSubject,
  onProgress: (progress: RouteProgress) => void,
) => Promise<Routed | Refusal>;

export function askRouter<Answer>(
  question: (router: Router) => Promise<Answer>,
  signal: AbortSignal,
): Promise<Answer | Refusal> {
  const worker = new Worker(new URL("../../../../workers/route/route.worker.ts", import.meta.url), { type: "module" });
  return askOnce<typeof routeService, Answer>(worker, question, signal);
}

const formsRestored = Promise.all([
  keepInTab("route", useRouteEntries, entriesSchema),
  keepInTab("relocate", useRelocateEntries, entriesSchema),
]);

let running: AbortController | null = null;

/** The routing from before, if there is one, is shown again. */
export function cancelRouting(): void {
  running?.abort();
  running = null;
  useRouted.setState({ progress: null, live: null });
}

const NO_PLACEMENT: Refusal = {
  error: { severity: "error", code: "not-placed", message: "routing needs a finished placement" },
};

/** Only the latest work counts. Resolves to null if it is refused, cancelled or overtaken. */
async function work(question: Question): Promise<Routed | null> {
  cancelRouting();
  showMoment(null);
  const own = (running = new AbortController());
  useRouted.setState({ progress: { stage: "Starting", fraction: null }, failure: null });
  const onProgress = proxy(({ wiring, ...progress }: RouteProgress) => {
    if (running === own) useRouted.setState({ progress, ...(wiring && { live: wiring }) });
  });
  const subject = await finishedSubject();
  if (running !== own) return null;
  if (subject) useRouted.setState({ netlist: subject.design.netlist });
  const answer = subject
    ? await askRouter((router) => question(router, subject, onProgress), own.signal)
    : NO_PLACEMENT;
  if (running !== own) return null;
  running = null;
  const outcome = "error" in answer ? { failure: answer.error } : { routed: answer };
  if (outcome.routed && !outcome.routed.slides) useRouted.setState({ unmoved: outcome.routed.packed });
  useRouted.setState({ progress: null, live: null, ...outcome });
  return outcome.routed ?? null;
}

async function keep(routed: Routed | null): Promise<void> {
  if (routed) await attempt("The routed run could not be kept", () => storeRun(routed.packed));
}

export async function startRouting(): Promise<void> {
  const { settings, problems } = readRouteForm(useRouteEntries.getState());
  if (problems.length > 0) return;
  await keep(await work(async (router, subject, onProgress) => router.route(subject, settings, onProgress)));
}

export async function startRelocation(): Promise<void> {
  const { unmoved } = useRouted.getState();
  const { values, problems } = readRelocateForm(useRelocateEntries.getState());
  if (!unmoved || problems.length > 0) return;
  const moved = await work(async (router, _, onProgress) => router.relocate(unmoved, values, onProgress));
  if (!moved) return;
  select(null);
  useDisplay.setState({ colouring: "temperature" });
  playSlides();
  await keep(moved);
}

/** Shows the routing that was opened with the run or made earlier, or else makes one. */
export async function enterRouting(): Promise<void> {
  await formsRestored;
  const { keptId } = useKeptRouting.getState();
  const { routed, progress } = useRouted.getState();
  if (keptId === null) return routed || progress ? undefined : startRouting();
  useKeptRouting.setState({ keptId: null });
  const opened = await work(async (router) => router.open(await fetchPacked(keptId)));
  // After a reload the form holds what was typed last, which may not have been routed yet.
  const { run } = useRun.getState();
  const reloaded = run && fromStore.has(run.settings);
  if (!opened || reloaded) return;
  const { askedSettings, settings } = opened.wiring.routing;
  useRouteEntries.setState(entriesOf(askedSettings ?? settings), true);
}

useRun.subscribe(({ run }, before) => {
  if (run?.id === before.run?.id) return;
  cancelRouting();
  showMoment(null);
  useRouted.setState(NOT_ROUTED);
});
