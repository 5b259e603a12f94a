import type { ReactNode } from "react";
import { formatGrid } from "../../../engine/place/grid.ts";
import { GOALS } from "../../../engine/place/methods/goals.ts";
import { RULES, type Verdict } from "../../../engine/place/score/verdict.ts";
import { resultFrame, useRun } from "../../state/run.ts";
import { useSettings } from "../../state/settings.ts";
import { Button } from "../../ui/button.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Section } from "../../ui/section.tsx";
import { scoreFile, startGoal, useScoredFile } from "./actions.ts";
import "./score.css";

const GRID_FROM: Record<Verdict["gridFrom"], string> = {
  given: "the grid in the settings",
  stated: "the grid that its file states",
  inferred: "a grid inferred from its slots",
};

/** The verdict on a placement that was made elsewhere, and the goals that can go on from it. */
export function ScorePanel({ verdict }: { readonly verdict: Verdict }): ReactNode {
  const grid = useRun(({ run }) => run && formatGrid(run.settings.grid));
  const runId = useRun(({ run }) => run?.id);
  const finished = useRun((state) => resultFrame(state) !== null);
  const ready = useSettings(({ settings }) => settings !== null) && finished;
  const scored = useScoredFile();
  const { file, warnings = [] } = scored.runId === runId ? scored : {};
  const { name, gridFrom, violations } = verdict;
  const legal = violations.length === 0;
  const badge = <span className={legal ? "badge set" : "badge"}>{legal ? "Legal" : "Illegal"}</span>;
  return (
    <Section title="Your placement" manual="guides/score-your-placer.md" aside={badge}>
      <p className="note score-name">
        <b>{name}</b> is scored on {grid}, {GRID_FROM[gridFrom]}.
      </p>
      {!legal && (
        <ul className="violations" aria-label="Broken rules">
          {violations.map(({ rule, count, message }) => (
            <li key={rule}>
              <b>
                {RULES[rule]}: {formatNumber(count)}
              </b>
              {message}
            </li>
          ))}
        </ul>
      )}
      {warnings
        .filter(({ code }) => code !== "grid-inferred")
        .map(({ code, message, hint }) => (
          <p key={code} className="note">
            Note: {message}. {hint}
          </p>
        ))}
      {file && (
        <Button
          disabled={!ready}
          title="Reads the file again with the grid, tolerance and constraints in the settings."
          onClick={() => void scoreFile(file, true)}
        >
          Score again with the settings
        </Button>
      )}
      <p className="note">{legal ? "Start a goal from it:" : "Make it legal and start a goal from it:"}</p>
      <div className="score-goals" role="group" aria-label="Start a goal from it">
        {GOALS.map(({ id, label, summary }) => (
          <Button key={id} disabled={!ready} title={summary} onClick={() => startGoal(id)}>
            {label}
          </Button>
        ))}
      </div>
    </Section>
  );
}
