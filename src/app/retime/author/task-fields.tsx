import { Plus, X } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import type { ScreenCheck } from "../../../engine/classroom/authoring/assignment.ts";
import type { Task, TaskOf } from "../../../engine/classroom/lesson.ts";
import { Button, IconButton } from "../../ui/button.tsx";

interface FieldsProps<Given extends Task> {
  readonly task: Given;
  readonly check: ScreenCheck;
  readonly onChange: (task: Task) => void;
}

interface GivenProps {
  readonly given: Record<string, number>;
  readonly onChange: (given: Record<string, number>) => void;
}

interface AmountProps {
  readonly label: string;
  readonly amount: unknown;
  readonly value: number;
  readonly onChange: (amount: number | string) => void;
}

/** A target or an answer. One that is worked out from the graph stays so until a number is typed over it. */
function Amount({ label, amount, value, onChange }: AmountProps): ReactNode {
  const [entry, setEntry] = useState<{ text: string; quantity: string | undefined } | null>(null);
  const isNumber = (text: string): boolean => /^\s*-?(\d{1,9}([.,]\d{0,6})?|[.,]\d{1,6})\s*$/.test(text);
  const type = (text: string): void => {
    const quantity = typeof amount === "string" ? amount : entry?.quantity;
    setEntry({ text, quantity });
    if (isNumber(text)) onChange(Number(text.replace(",", ".")));
    else if (quantity !== undefined) onChange(quantity);
  };
  return (
    <label className="author-amount">
      {label}
      <input
        inputMode="decimal"
        value={entry?.text ?? String(typeof amount === "number" ? amount : Number(value.toFixed(2)))}
        aria-invalid={entry !== null && !isNumber(entry.text)}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setEntry(null)}
      />
      {typeof amount === "string" && <small aria-hidden>worked out</small>}
    </label>
  );
}

function Options({ task, onChange }: FieldsProps<TaskOf<"choice">>): ReactNode {
  const { options, answer } = task;
  const group = useId();
  const remove = (at: number): void =>
    onChange({ ...task, options: options.toSpliced(at, 1), answer: answer > at ? answer - 1 : answer });
  return (
    <>
      {options.map((option, at) => (
        <div key={at} className="row">
          <input
            type="radio"
            name={group}
            aria-label={`Option ${at + 1} is right`}
            checked={answer === at}
            onChange={() => onChange({ ...task, answer: at })}
          />
          <input
            aria-label={`Option ${at + 1}`}
            maxLength={500}
            value={option}
            onChange={({ target }) => onChange({ ...task, options: options.with(at, target.value) })}
          />
          <IconButton
            icon={X}
            label={`Remove option ${at + 1}`}
            disabled={options.length <= 2 || answer === at}
            onClick={() => remove(at)}
          />
        </div>
      ))}
      <div className="row">
        <Button
          icon={Plus}
          disabled={options.length >= 8}
          onClick={() => onChange({ ...task, options: [...options, ""] })}
        >
          Option
        </Button>
        <small>Mark the right one.</small>
      </div>
    </>
  );
}

function Entries({ task, check, onChange }: FieldsProps<TaskOf<"matrix">>): ReactNode {
  const { entries } = task;
  const end = (at: number, side: 0 | 1): ReactNode => (
    <select
      aria-label={`${side ? "To" : "From"}, pair ${at + 1}`}
      value={entries[at][side]}
      onChange={({ target: { value } }) =>
        onChange({ ...task, entries: entries.with(at, side ? [entries[at][0], value] : [value, entries[at][1]]) })
      }
    >
      {check.stage.graph.ids.map((id) => (
        <option key={id} value={id}>
          {id}
        </option>
      ))}
    </select>
  );
  return (
    <div className="author-targets">
      {entries.map((_, at) => (
        <div key={at} className="row">
          {end(at, 0)}→{end(at, 1)}
          <IconButton
            icon={X}
            label={`Remove pair ${at + 1}`}
            disabled={entries.length === 1}
            onClick={() => onChange({ ...task, entries: entries.toSpliced(at, 1) })}
          />
        </div>
      ))}
      <Button
        icon={Plus}
        disabled={entries.length >= 64}
        onClick={() => onChange({ ...task, entries: [...entries, entries[0]] })}
      >
        Pair
      </Button>
    </div>
  );
}

const GIVEN_LABELS = new Map([
  ["setup", "Setup time"],
  ["clockToQ", "Clock-to-Q"],
]);

/** A screen's own numbers, such as a register's setup time or the factor of an unfolding. */
export function GivenFields({ given, onChange }: GivenProps): ReactNode {
  return (
    <div className="author-targets">
      {Object.entries(given).map(([name, value]) => (
        <Amount
          key={name}
          label={GIVEN_LABELS.get(name) ?? name}
          amount={value}
          value={value}
          onChange={(next) => onChange({ ...given, [name]: Number(next) })}
        />
      ))}
    </div>
  );
}

/** The fields of a task: its options, its pairs of vertices, or else its targets. */
export function TaskFields({ task, check, onChange }: FieldsProps<Task>): ReactNode {
  if (task.kind === "choice") return <Options {...{ task, check, onChange }} />;
  if (task.kind === "matrix") return <Entries {...{ task, check, onChange }} />;
  const amounts = Object.entries<unknown>(task).filter(([key]) => Object.hasOwn(check.values, key));
  if (amounts.length === 0) return null;
  return (
    <div className="author-targets">
      {amounts.map(([key, amount]) => (
        <Amount
          key={key}
          label={key === "answer" ? "Right answer" : `Target ${key}`}
          amount={amount}
          value={check.values[key]}
          onChange={(next) => onChange({ ...task, [key]: next })}
        />
      ))}
    </div>
  );
}
