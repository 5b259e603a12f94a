import { type ReactNode, useState } from "react";
import * as z from "zod";
import { describeOptions } from "../../../engine/options.ts";
import { significant } from "../../../engine/wording.ts";
import { numberOrText } from "../../ui/format.ts";
import { OptionInput } from "../../ui/option-input.tsx";

interface LiveNumberProps {
  /** From `numberOption`. */
  readonly option: z.ZodType<number>;
  readonly value: number;
  readonly onChange: (value: number) => void;
}

/**
 * A number that takes effect as it is typed, whenever it is in range. Leaving the field shows the one in effect,
 * with fewer digits if zeros lead it, as at true scale.
 */
export function LiveNumber({ option, value, onChange }: LiveNumberProps): ReactNode {
  const [entry, setEntry] = useState<string | null>(null);
  const [field] = describeOptions(z.object({ option }));
  const error = entry === null ? undefined : option.safeParse(numberOrText(entry)).error;
  const type = (typed: string): void => {
    setEntry(typed);
    const { data } = option.safeParse(numberOrText(typed));
    if (data !== undefined) onChange(data);
  };
  return (
    <div onBlur={() => setEntry(null)}>
      <OptionInput
        field={field}
        entry={entry ?? String(significant(value, value < 1 ? 4 : 6))}
        problem={error && `${field.label} ${error.issues[0].message}.`}
        onChange={(typed) => type(String(typed))}
      />
    </div>
  );
}
