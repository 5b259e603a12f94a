import type { ReactNode } from "react";
import type { Answer, Problem } from "../../../engine/classroom/lesson.ts";
import { readTypedNumber } from "../../../engine/classroom/student/typed-numbers.ts";

interface FieldsProps {
  readonly problem: Problem;
  readonly answer: Answer;
  readonly onAnswer: (answer: Answer) => void;
}

/** Where the student answers, unless that is on the board. */
export function AnswerFields({ problem: { task, stage, measures }, answer, onAnswer }: FieldsProps): ReactNode {
  const { numbers = [], picked = [] } = answer;
  const field = (label: string, index: number, count: number): ReactNode => {
    const texts = Array.from({ length: count }, (_, at) => answer.typed?.[at] ?? String(numbers[at] ?? ""));
    const type = (text: string): void => {
      const typed = texts.with(index, text);
      onAnswer({ typed, numbers: typed.map((each, at) => readTypedNumber(each, measures[at]).value) });
    };
    const { value, remark } = readTypedNumber(texts[index], measures[index]);
    const unread = value === null && remark !== "";
    return (
      <div className="lesson-number">
        <input
          aria-label={label}
          aria-invalid={unread}
          placeholder={count === 1 ? label : undefined}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          maxLength={100}
          value={texts[index]}
          onChange={({ target }) => type(target.value)}
        />
        <small aria-live="polite" data-unread={unread}>
          {remark}
        </small>
      </div>
    );
  };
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
