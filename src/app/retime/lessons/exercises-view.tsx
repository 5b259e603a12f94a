import { Dices } from "lucide-react";
import type { ReactNode } from "react";
import type { ExerciseOptions } from "../../../engine/classroom/exercises.ts";
import { detailPath, showView, useWorkspace } from "../../state/workspace.ts";
import { Button } from "../../ui/button.tsx";
import { Segmented } from "../../ui/segmented.tsx";
import { GradeDialog } from "./grade-dialog.tsx";
import { Player } from "./player.tsx";
import { useOpenLesson } from "./open-lesson.ts";
import { useClassroom } from "./progress.ts";

type Choices = Required<ExerciseOptions>;

const KINDS = [
  { value: "period", label: "Period" },
  { value: "registers", label: "Registers" },
  { value: "matrices", label: "W and D" },
  { value: "impossible", label: "Impossible" },
  { value: "pipeline", label: "Pipeline" },
  { value: "latency", label: "Latency" },
  { value: "bound", label: "Iteration bound" },
  { value: "cutset", label: "Feed-forward cutset" },
  { value: "unfold", label: "Unfolding" },
] as const;
const DIFFICULTIES = [
  { value: "easy", label: "Easy" },
  { value: "medium", label: "Medium" },
  { value: "hard", label: "Hard" },
] as const;

/** The choices that an exercise's name states, such as `period-easy-1`. A teacher's own exercise states none. */
function choicesIn(name: string): Choices {
  const [kind, difficulty, seed] = name.split("-");
  return {
    kind: KINDS.find(({ value }) => value === kind)?.value ?? "period",
    difficulty: DIFFICULTIES.find(({ value }) => value === difficulty)?.value ?? "easy",
    seed: /^\d+$/.test(seed) ? Number(seed) : 1,
  };
}

export function ExercisesView(): ReactNode {
  const open = useOpenLesson("exercises");
  const choices = choicesIn(useWorkspace((state) => detailPath(state, "retime/exercises")));
  const choose = (change: Partial<Choices>, replace = false): void => {
    const { kind, difficulty, seed } = { ...choices, ...change };
    useClassroom.setState({ problem: null, review: null });
    showView("retime/exercises", { detail: { path: `${kind}-${difficulty}-${seed}` }, replace });
  };
  const another = (): void => choose({ seed: choices.seed + 1 });
  return (
    <Player section="exercises" open={open} onward={{ label: "Another", go: another }}>
      <select
        aria-label="Kind"
        value={choices.kind}
        onChange={({ target }) => choose({ kind: KINDS[target.selectedIndex].value })}
      >
        {KINDS.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <Segmented
        label="Difficulty"
        value={choices.difficulty}
        choices={DIFFICULTIES}
        onChange={(difficulty) => choose({ difficulty })}
      />
      <label className="lesson-seed">
        Seed
        <input
          inputMode="numeric"
          maxLength={9}
          value={choices.seed}
          // Back does not stop at every digit that was typed.
          onChange={({ target }) => choose({ seed: Number(target.value.replace(/\D/g, "")) }, true)}
        />
      </label>
      <Button
        icon={Dices}
        aria-label="A random seed"
        onClick={() => choose({ seed: Math.floor(Math.random() * 10_000) })}
      />
      <GradeDialog />
    </Player>
  );
}
