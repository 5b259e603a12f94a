import type { ReactNode } from "react";
import { Button } from "./button.tsx";

interface ProgressProps {
  readonly stage: string;
  /** Null for work of unknown length. */
  readonly fraction: number | null;
  readonly onCancel: () => void;
}

export function Progress({ stage, fraction, onCancel }: ProgressProps): ReactNode {
  return (
    <div className="progress">
      <span>{stage}</span>
      <progress aria-label={stage} value={fraction ?? undefined} />
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
