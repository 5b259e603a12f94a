// What a presentation keeps from the class until the lecturer reveals it.
import * as z from "zod";
import { create } from "zustand";
import { readNote, writeNote } from "../../state/tab-notes.ts";

/** What can be hidden, in the order in which a class works it out and a clicker reveals it. */
export const SECRETS = ["arrivals", "path", "best"] as const;
/** One thing that can be hidden. */
export type Secret = (typeof SECRETS)[number];

/** What each is called. The clock period is the critical path's length, so it is hidden with it. */
export const SECRET_LABELS: Readonly<Record<Secret, string>> = {
  arrivals: "Arrival times",
  path: "Critical path",
  best: "Best period",
};

interface RevealState {
  /** What each presentation starts without. */
  readonly chosen: readonly Secret[];
  readonly hidden: readonly Secret[];
  /** What has been revealed since the board last changed, the latest last. */
  readonly revealed: readonly Secret[];
}

const NOTE = "hidden-in-presentations";
const remembered = readNote(NOTE, z.array(z.enum(SECRETS))) ?? [];

/** What is hidden while the board is presented. */
export const useReveal = create<RevealState>(() => ({ chosen: remembered, hidden: remembered, revealed: [] }));

const withSecret = (secrets: readonly Secret[], secret: Secret, present: boolean): Secret[] =>
  SECRETS.filter((other) => (other === secret ? present : secrets.includes(other)));

/** Sets whether presentations start with this hidden. */
export function chooseSecret(secret: Secret, hide: boolean): void {
  const chosen = withSecret(useReveal.getState().chosen, secret, hide);
  useReveal.setState({ chosen, hidden: chosen, revealed: [] });
  writeNote(NOTE, chosen);
}

/** Hides again all that was chosen, for the next presentation. */
export function resetSecrets(): void {
  useReveal.setState(({ chosen }) => ({ hidden: chosen, revealed: [] }));
}

/** Hides or reveals one thing during a presentation. */
export function setHidden(secret: Secret, hide: boolean): void {
  useReveal.setState(({ hidden, revealed }) => ({
    hidden: withSecret(hidden, secret, hide),
    revealed: hide ? revealed.filter((other) => other !== secret) : [...revealed, secret],
  }));
}

/** A clicker's step on. Returns false if nothing is left to reveal. */
export function revealNext(): boolean {
  const secret = useReveal.getState().hidden.at(0);
  if (secret) setHidden(secret, false);
  return secret !== undefined;
}

/** A clicker's step back. Returns false if nothing has been revealed since the board last changed. */
export function hideLast(): boolean {
  const secret = useReveal.getState().revealed.at(-1);
  if (secret) setHidden(secret, true);
  return secret !== undefined;
}

/** After a move, a step back undoes the move and hides nothing. */
export function forgetRevealed(): void {
  useReveal.setState({ revealed: [] });
}
