import type { ReactNode } from "react";

/** For `stroke-dasharray`, so that lines can be told apart without their colours. The first is solid. */
export const DASHES: readonly string[] = ["none", "5 2", "1.5 2", "7 2 1.5 2"];

/** A short piece of a chart's line, for its legend. */
export function LineKey({ colour, dashes }: { readonly colour: string; readonly dashes?: string }): ReactNode {
  return (
    <svg className="line-key" width={18} height={8} aria-hidden>
      <path d="M0 4H18" stroke={colour} strokeWidth={2} strokeDasharray={dashes} />
    </svg>
  );
}
