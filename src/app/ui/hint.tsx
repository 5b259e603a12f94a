import { Tooltip } from "radix-ui";
import type { ReactElement, ReactNode } from "react";

interface HintProps {
  readonly text: string;
  readonly side?: "top" | "right" | "bottom" | "left";
  readonly children: ReactElement;
}

/** A one-line explanation, shown on hover and on keyboard focus. */
export function Hint({ text, side = "top", children }: HintProps): ReactNode {
  return (
    <Tooltip.Root>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal container={document.getElementById("hints")}>
        <Tooltip.Content className="hint" side={side} sideOffset={8} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
