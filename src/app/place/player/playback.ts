// The player. It moves through a run's frames at its own pace and, at the latest frame, drives the placer itself.
import { create, type StoreApi } from "zustand";
import type { RunCommand, RunStatus } from "../../../../workers/engine/protocol.ts";
import { BEFORE_START, cursorAt, type ThinnedHistory } from "./history.ts";
import { isPhone } from "../../ui/use-phone.ts";

/** How long a whole run takes to play at a speed of 1. */
const PLAY_MS = 6000;
/** The stage glides between frames, so it needs a new one no more often than this. */
const TICK_MS = 70;
/** A page that has stalled for longer goes on from where it was, rather than skipping what nobody saw. */
const LONGEST_TICK_MS = 300;
/** How far the playhead may get ahead of a slow placer, so that its frames are shown as soon as they come. */
const LEAD = 0.03;

/** The speeds on offer, ascending. */
export const SPEEDS: readonly number[] = [0.25, 0.5, 1, 2, 4];

/** The player's settings, which outlast a run. */
export const usePlayer = create(() => ({ speed: 1, chartShown: !isPhone() }));

/** What the player needs to know of a frame. */
export interface Moment {
  readonly fraction: number;
  readonly stage: string;
  readonly workMs: number;
}

/** A run, finished or not, and where the player is in it. */
export interface Playback<Frame extends Moment = Moment> {
  readonly run: { readonly status: RunStatus; readonly history: ThinnedHistory<Frame> } | null;
  /** The earlier frame that is on screen; null follows the latest. */
  readonly cursor: Frame | null;
  /** Whether the player is moving through the frames at its own pace, which may be behind the placer's. */
  readonly replaying: boolean;
  /** The fraction of the run that the player has reached while `replaying`. */
  readonly playhead: number;
}

/** A store whose run the player reads, and whose cursor it moves. */
interface PlaybackStore<Frame extends Moment> extends Pick<
  StoreApi<Playback<Frame>>,
  "getState" | "getInitialState" | "subscribe"
> {
  readonly setState: (change: Partial<Omit<Playback<Frame>, "run">>) => void;
}

/** Whether the user has asked the system for as little animation as possible. */
export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** Whether the placer has work left. */
export const isActive = ({ run }: Playback): boolean => run?.status === "running" || run?.status === "paused";

/** Whether the picture is moving, at the player's pace or at the placer's. */
export const isPlaying = ({ run, cursor, replaying }: Playback): boolean =>
  replaying || (run?.status === "running" && cursor === null);

/** The frame that the player is at. */
export function playedFrame<Frame extends Moment>({ run, cursor }: Playback<Frame>): Frame | null {
  return cursor ?? run?.history.items.at(-1) ?? null;
}

/** Where the shown frame lies in the history, or its nearest successor if it has been thinned away. */
export function shownIndex({ run, cursor }: Playback): number {
  const items = run?.history.items ?? [];
  if (cursor === null) return items.length - 1;
  const index = items.indexOf(cursor);
  return index >= 0 ? index : items.findIndex((frame) => frame.workMs >= cursor.workMs);
}

/** Chooses the next speed up (1) or down (-1), if there is one. */
export function changeSpeed(direction: 1 | -1): void {
  usePlayer.setState(({ speed }) => ({ speed: SPEEDS[SPEEDS.indexOf(speed) + direction] ?? speed }));
}

/** Plays the run of one store. Place has one, and so has Rows. */
export class Player<Frame extends Moment> {
  readonly store: PlaybackStore<Frame>;
  private readonly send: (command: RunCommand) => void;
  private ticker: ReturnType<typeof setInterval> | undefined;

  /** `send` passes a command on to the worker that makes the frames. */
  constructor(store: PlaybackStore<Frame>, send: (command: RunCommand) => void) {
    this.store = store;
    this.send = send;
    store.subscribe((state) => this.keepTicking(state));
  }

  /** Tells the placer what to do. Stepping, skipping and cancelling also bring its latest frame on screen. */
  control(command: RunCommand): void {
    if (command !== "pause" && command !== "resume") this.store.setState({ cursor: null, replaying: false });
    this.send(command);
  }

  /** Holds a frame of the history. The last one, or any beyond it, goes back to following the run. */
  seek(index: number): void {
    const { frames } = this;
    const cursor = index >= frames.length - 1 ? null : frames[Math.max(0, index)];
    this.store.setState({ cursor, replaying: false });
  }

  /** Pauses the picture and the placer, or lets both go on. At the end of a run it plays again from the start. */
  togglePlay(): void {
    const { store, frames } = this;
    const state = store.getState();
    const active = isActive(state);
    if (isPlaying(state)) {
      store.setState({ replaying: false });
      if (active) this.control("pause");
      return;
    }
    if (state.run?.status === "paused") this.control("resume");
    if (state.cursor === null && !active) {
      if (frames.length > 1) store.setState({ cursor: frames[0], replaying: true, playhead: BEFORE_START });
    } else if (state.cursor !== null || !prefersStillness()) {
      store.setState({ replaying: true, playhead: playedFrame(state)?.fraction ?? BEFORE_START });
    }
  }

  /** Holds the frame before the one on screen. */
  stepBack(): void {
    this.seek(shownIndex(this.store.getState()) - 1);
  }

  /** Holds the next frame. If there is none yet, the placer makes one: in a published method, its next cut or swap. */
  stepForward(): void {
    const state = this.store.getState();
    if (state.cursor === null && isActive(state)) this.control("step");
    else this.seek(shownIndex(state) + 1);
  }

  /** Goes on to the next tenth of the run, which the placer computes if it has not got there yet. */
  skipTenth(): void {
    const state = this.store.getState();
    const target = (Math.floor(10 * (playedFrame(state)?.fraction ?? 0)) + 1) / 10;
    const index = this.frames.findIndex(({ fraction }) => fraction >= target);
    if (index >= 0) this.seek(index);
    else if (isActive(state)) this.control("skip");
    else this.seek(Infinity);
  }

  private get frames(): readonly Frame[] {
    return this.store.getState().run?.history.items ?? [];
  }

  private movePlayhead(elapsedMs: number): void {
    const state = this.store.getState();
    const latest = this.frames.at(-1);
    if (!latest) return isActive(state) ? undefined : this.seek(Infinity);
    const moved = (Math.min(elapsedMs, LONGEST_TICK_MS) * usePlayer.getState().speed) / PLAY_MS;
    const playhead = Math.min(state.playhead + moved, latest.fraction + LEAD);
    const cursor = cursorAt(this.frames, playhead);
    this.store.setState({ playhead, cursor, replaying: cursor !== null || isActive(state) });
  }

  private keepTicking({ replaying }: Playback): void {
    if (!replaying) {
      clearInterval(this.ticker);
      this.ticker = undefined;
    } else if (this.ticker === undefined) {
      let lastMs = performance.now();
      this.ticker = setInterval(() => {
        const elapsedMs = performance.now() - lastMs;
        lastMs += elapsedMs;
        this.movePlayhead(elapsedMs);
      }, TICK_MS);
    }
  }
}
