import { create } from "zustand";
import {
  type Frame,
  frameArrays,
  type RunCommand,
  type RunEvent,
  type RunStatus,
} from "../../../workers/engine/protocol.ts";
import type { PlaceSettings } from "../../engine/place/place.ts";
import type { MethodFigure } from "../../engine/place/method.ts";
import { LAST_UNFINISHED } from "../../engine/runs/history.ts";
import { ask, onRunEvent, useEngine } from "./engine.ts";
import {
  BEFORE_START,
  cursorAt,
  EMPTY_HISTORY,
  frameCapacity,
  type ThinnedHistory,
  record,
} from "../place/player/history.ts";
import { isActive, type Playback, Player, prefersStillness } from "../place/player/playback.ts";
import { useSettings } from "./settings.ts";
import { useView } from "./view.ts";

export { isActive };

/** The placement that the player shows, finished or not. Once saved it becomes the engine's `Run`. */
export interface LiveRun {
  readonly id: number;
  readonly settings: PlaceSettings;
  readonly status: RunStatus;
  readonly history: ThinnedHistory<Frame>;
  /** The size of the largest frame so far, which decides how many fit in the history. */
  readonly frameBytes: number;
  /** Why it failed. */
  readonly message?: string;
}

export interface RunState extends Playback<Frame> {
  readonly run: LiveRun | null;
  /** The result as the user has changed it by hand. */
  readonly edited?: Frame | null;
}

export const useRun = create<RunState>(() => ({ run: null, cursor: null, replaying: false, playhead: 0 }));

/** The player of Place. */
export const placePlayer = new Player<Frame>(useRun, (command) => void ask((engine) => engine.control(command)));

/** The frame that the stage draws. */
export const shownFrame = ({ run, cursor, edited }: RunState): Frame | null =>
  cursor ?? edited ?? run?.history.items.at(-1) ?? null;
/** The finished placement, whichever frame is on screen. */
export const resultFrame = ({ run }: RunState): Frame | null =>
  run?.status === "finished" ? (run.history.items.at(-1) ?? null) : null;
/** The frame that figures and downloads are of: the result, even while it is replayed, unless a moment is held. */
export const reportedFrame = (state: RunState): Frame | null =>
  (state.replaying ? resultFrame(state) : null) ?? shownFrame(state);
const wantsRouting = (): boolean => useView.getState().colourBy === "globalCongestion";

let runCount = 0;

export function forgetRun(): void {
  useRun.setState({ run: null, cursor: null, replaying: false });
}

interface StartOptions {
  readonly paused?: boolean;
  readonly settings?: PlaceSettings | null;
  /** The result of an earlier run, to show in place of making one. */
  readonly slots?: Uint16Array;
  /** That run's `parts.history`, for the player. */
  readonly history?: unknown;
  /** What that run's job reported of itself. */
  readonly figures?: readonly MethodFigure[];
  /** Each cell's slot in a placement to refine, on the grid of the settings. Only the goals take one. */
  readonly start?: Uint16Array;
}

/** Places the open design: by default with the current settings, if they are valid. */
export function startRun({
  paused = false,
  settings: chosen = useSettings.getState().settings,
  slots,
  history,
  figures,
  start,
}: StartOptions = {}): void {
  if (chosen === null) return;
  const settings = start ? { ...chosen, start: [...start] } : chosen;
  const status = paused ? "paused" : "running";
  const run: LiveRun = { id: ++runCount, settings, status, history: EMPTY_HISTORY, frameBytes: 0 };
  if (settings.grid.z !== useRun.getState().run?.settings.grid.z) useView.setState({ hiddenDies: new Set() });
  const replaying = !paused && !slots && !prefersStillness();
  useRun.setState({ run, cursor: null, replaying, playhead: BEFORE_START });
  void ask((engine) => engine.start(run.id, settings, { paused, routing: wantsRouting(), slots, history, figures }));
}

/** Resolves once the run has ended, or has gone on for `mostMs`. */
export function runEnded(mostMs?: number): Promise<void> {
  return new Promise((resolve) => {
    if (!isActive(useRun.getState())) return resolve();
    if (mostMs !== undefined) setTimeout(resolve, mostMs);
    const unsubscribe = useRun.subscribe((state) => {
      if (isActive(state)) return;
      unsubscribe();
      resolve();
    });
  });
}

/** Tells the placer what to do. Stepping, skipping and cancelling also bring its latest frame on screen. */
export function controlRun(command: RunCommand): void {
  placePlayer.control(command);
}

function withFrame(run: LiveRun, frame: Frame): LiveRun {
  const arrays = [...frameArrays(frame), frame.idea?.clusters, frame.idea?.cut?.cellPairs];
  const bytes = arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);
  const frameBytes = Math.max(run.frameBytes, bytes);
  return { ...run, frameBytes, history: record(run.history, frame, frameCapacity(frameBytes)) };
}

function advance(run: LiveRun, { runId, status, frame, earlier = [], message }: RunEvent): LiveRun {
  if (runId !== run.id || run.status === "failed") return run;
  if (frame === undefined) return { ...run, status, message };
  // A method may report all of its work done before the last constraints are enforced.
  const fraction = status === "finished" ? 1 : Math.min(frame.fraction, LAST_UNFINISHED);
  return [...earlier, { ...frame, fraction }].reduce(withFrame, { ...run, status });
}

/** Frames are drawn at most this often, which leaves the processor to the placer; all are kept for replay. */
const REDRAW_MS = 50;
const waiting: RunEvent[] = [];

function takeWaiting(): void {
  const events = waiting.splice(0);
  const { run: before, cursor, replaying, playhead } = useRun.getState();
  if (!before || events.length === 0) return;
  const run = events.reduce(advance, before);
  useRun.setState({ run, cursor: replaying ? cursorAt(run.history.items, playhead) : cursor });
}

onRunEvent((event) => {
  waiting.push(event);
  if (event.status !== "running" || event.frame === undefined) takeWaiting();
  else if (waiting.length === 1) setTimeout(takeWaiting, REDRAW_MS);
});

useView.subscribe((view, before) => {
  if (view.colourBy !== before.colourBy) void ask((engine) => engine.setRouting(wantsRouting()));
});

useEngine.subscribe(({ crash }) => {
  const state = useRun.getState();
  if (crash !== null && state.run && isActive(state)) useRun.setState({ run: { ...state.run, status: "failed" } });
});
