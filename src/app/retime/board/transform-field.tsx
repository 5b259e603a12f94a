import { type ReactNode, useState } from "react";
import type * as z from "zod";
import { Button } from "../../ui/button.tsx";
import { CommittedNumber } from "../../ui/committed-number.tsx";

interface TransformFieldProps {
  readonly option: z.ZodType<number>;
  /** The least number that changes the graph, which the field starts at. */
  readonly least: number;
  /** The button's name for a screen reader. */
  readonly action: string;
  readonly disabled?: boolean;
  readonly onApply: (value: number) => void;
}

/** A number, and the button that changes the board's graph by it. */
export function TransformField({ option, least, action, disabled, onApply }: TransformFieldProps): ReactNode {
  const [value, setValue] = useState(least);
  return (
    <div className="board-transform">
      <CommittedNumber option={option} value={value} onCommit={setValue} />
      <Button
        aria-label={action}
        data-closes-sheet
        disabled={disabled === true || value < least}
        onClick={() => onApply(value)}
      >
        Apply
      </Button>
    </div>
  );
}
