import { Eye, EyeOff } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Button } from "../../ui/button.tsx";
import { Fold } from "../../ui/section.tsx";
import { useBoard } from "../board/board-state.ts";
import { chooseSecret, forgetRevealed, resetSecrets, SECRET_LABELS, SECRETS, setHidden, useReveal } from "./reveal.ts";
import "./present.css";

/** Chooses what a presentation starts without, before the class sees the board. */
export function RevealChoices(): ReactNode {
  const chosen = useReveal((state) => state.chosen);
  return (
    <Fold title="Presenting" manual="reference/classroom.md#presenting">
      {SECRETS.map((secret) => (
        <label key={secret} className="reveal-choice">
          <input
            type="checkbox"
            checked={chosen.includes(secret)}
            onChange={({ target }) => chooseSecret(secret, target.checked)}
          />
          Hide the {SECRET_LABELS[secret].toLowerCase()}
        </label>
      ))}
      <p className="note">A clicker's forward key reveals them one by one.</p>
    </Fold>
  );
}

/** Hides and reveals during a presentation. It is there for just as long as one lasts. */
export function RevealBar(): ReactNode {
  const hidden = useReveal((state) => state.hidden);
  useEffect(() => useBoard.subscribe(({ board }, before) => board !== before.board && forgetRevealed()), []);
  useEffect(() => resetSecrets, []);
  return (
    <div className="reveal-bar" role="group" aria-label="Hide and reveal">
      {SECRETS.map((secret) => {
        const isHidden = hidden.includes(secret);
        return (
          <Button
            key={secret}
            variant="quiet"
            icon={isHidden ? EyeOff : Eye}
            aria-label={`${isHidden ? "Reveal" : "Hide"} the ${SECRET_LABELS[secret].toLowerCase()}`}
            onClick={() => setHidden(secret, !isHidden)}
          >
            {SECRET_LABELS[secret]}
          </Button>
        );
      })}
    </div>
  );
}
