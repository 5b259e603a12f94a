import { type ReactNode, useState } from "react";
import * as z from "zod";
import { describeOptions } from "../../engine/options.ts";
import { numberOrText } from "./format.ts";
import { OptionInput } from "./option-input.tsx";

interface CommittedNumberProps {
  /** From `numberOption`. */
  readonly option: z.ZodType<number>;
  readonly value: number;
  readonly onCommit: (value: number) => void;
}

/** A number that takes effect on Enter or on leaving the field: on the way to 128, nobody wants 1 and 12 acted on. */
export function CommittedNumber({ option, value, onCommit }: CommittedNumberProps): ReactNode {
  const [entry, setEntry] = useState<string | null>(null);
  const [field] = describeOptions(z.object({ option }));
  const { data, error } = option.safeParse(entry === null ? value : numberOrText(entry));
  const commit = (): void => {
    if (data === undefined) return;
    if (data !== value) onCommit(data);
    setEntry(null);
  };
  return (
    <div onBlur={commit} onKeyDown={(event) => event.key === "Enter" && commit()}>
      <OptionInput
        field={field}
        entry={entry ?? String(value)}
        problem={error && `${field.label} ${error.issues[0].message}.`}
        onChange={(typed) => setEntry(String(typed))}
      />
    </div>
  );
}
