import { FastForward, Pause, Play, RotateCcw, SkipBack, StepBack, StepForward } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { useStore } from "zustand";
import { Button, IconButton } from "../../ui/button.tsx";
import { Hint } from "../../ui/hint.tsx";
import {
  changeSpeed,
  isActive,
  isPlaying,
  type Moment,
  type Player,
  shownIndex,
  SPEEDS,
  usePlayer,
} from "./playback.ts";

type Controls = Pick<Player<Moment>, "togglePlay" | "stepBack" | "stepForward">;

const KEY_ACTIONS = new Map<string, (player: Controls) => void>([
  [" ", (player) => player.togglePlay()],
  ["k", (player) => player.togglePlay()],
  [",", (player) => player.stepBack()],
  [".", (player) => player.stepForward()],
  ["<", () => changeSpeed(-1)],
  [">", () => changeSpeed(1)],
]);

/** Where a key means something else: everything in the first, and Space in the second too. */
const TAKES_KEYS = "input, select, textarea, [role=dialog], [role=menu]";
const TAKES_SPACE = "button, a, summary, [role=option]";

function onKey(event: KeyboardEvent, player: Controls): void {
  const { key, target } = event;
  const action = KEY_ACTIONS.get(key);
  if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (target instanceof Element && (target.closest(TAKES_KEYS) || (key === " " && target.closest(TAKES_SPACE)))) return;
  event.preventDefault();
  action(player);
}

/** The player's buttons and speed. While they are on screen, its keys work anywhere outside a field. */
export function Transport<Frame extends Moment>({ player }: { readonly player: Player<Frame> }): ReactNode {
  const active = useStore(player.store, isActive);
  const playing = useStore(player.store, isPlaying);
  const atStart = useStore(player.store, (state) => shownIndex(state) <= 0);
  const atEnd = useStore(player.store, (state) => state.cursor === null) && !active;
  const speed = usePlayer((settings) => settings.speed);
  const group = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The player of a step that is not shown stays mounted.
    const listener = (event: KeyboardEvent): void => {
      if (!group.current?.closest("[hidden]")) onKey(event, player);
    };
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, [player]);
  const stopped = atEnd && !atStart ? { icon: RotateCcw, label: "Replay" } : { icon: Play, label: "Play" };
  const { icon, label } = playing ? { icon: Pause, label: "Pause" } : stopped;
  return (
    <div ref={group} className="transport" role="group" aria-label="Player">
      <IconButton icon={SkipBack} label="Go to the start" disabled={atStart} onClick={() => player.seek(0)} />
      <Hint text="Step back (comma)">
        <Button
          variant="quiet"
          icon={StepBack}
          aria-label="Step back"
          disabled={atStart}
          onClick={() => player.stepBack()}
        />
      </Hint>
      <Hint text={`${label} (Space or K)`}>
        <Button icon={icon} aria-label={label} disabled={atStart && atEnd} onClick={() => player.togglePlay()} />
      </Hint>
      <Hint text="Step forward (full stop)">
        <Button
          variant="quiet"
          icon={StepForward}
          aria-label="Step forward"
          disabled={atEnd}
          onClick={() => player.stepForward()}
        />
      </Hint>
      <IconButton
        icon={FastForward}
        label="Skip a tenth of the run"
        disabled={atEnd}
        onClick={() => player.skipTenth()}
      />
      <select
        aria-label="Playback speed"
        value={speed}
        onChange={(event) => usePlayer.setState({ speed: Number(event.target.value) })}
      >
        {SPEEDS.map((choice) => (
          <option key={choice} value={choice}>
            {choice}×
          </option>
        ))}
      </select>
    </div>
  );
}
