import { type ReactNode, useState } from "react";
import type { Answer, Problem } from "../../../engine/classroom/lesson.ts";

interface FieldsProps {
  readonly problem: Problem;
  readonly answer: Answer;
  readonly onAnswer: (answer: Answer) => void;
}

function NumberField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: number | null;
  onChange: (value: number | null) => void;
}): ReactNode {
  const [text, setText] = useState(value === null ? "" : String(value));
  const type = (typed: string): void => {
    const number = Number(typed.replace("−", "-").replace(",", "."));
    setText(typed);
    onChange(typed.trim() === "" || !Number.isFinite(number) ? null : number);
  };
  return <input aria-label={label} autoComplete="off" value={text} onChange={({ target }) => type(target.value)} />;
}

/** Where the student answers, unless that is on the board. */
export function AnswerFields({ problem: { task, stage }, answer, onAnswer }: FieldsProps): ReactNode {
  const { numbers = [], picked = [] } = answer;
  const field = (label: string, index: number, count: number): ReactNode => (
    <NumberField
      label={label}
      value={numbers[index] ?? null}
      onChange={(value) =>
        onAnswer({ numbers: Array.from({ length: count }, (_, at) => (at === index ? value : (numbers[at] ?? null))) })
      }
    />
  );
  switch (task.kind) {
    case "number":
      return field("Your answer", 0, 1);
    case "choice":
      return task.options.map((option, index) => (
        <label key={index} className="lesson-option">
          <input
            type="radio"
            name="choice"
            checked={numbers[0] === index}
            onChange={() => onAnswer({ numbers: [index] })}
          />
          {option}
        </label>
      ));
    case "matrix":
      return (
        <table className="lesson-table">
          <thead>
            <tr>
              <th>From, to</th>
              <th>W</th>
              <th>D</th>
            </tr>
          </thead>
          <tbody>
            {task.entries.map((names, entry) => (
              <tr key={entry}>
                <th scope="row">{names.join(", ")}</th>
                {["W", "D"].map((matrix, at) => (
                  <td key={matrix}>
                    {field(`${matrix}(${names.join(", ")})`, 2 * entry + at, 2 * task.entries.length)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
    default:
      return (
        <p className="muted">
          {picked.length > 0
            ? `Picked: ${picked.map((vertex) => stage.graph.ids[vertex]).join(", ")}`
            : "Tap vertices on the board to pick them."}
        </p>
      );
  }
}
