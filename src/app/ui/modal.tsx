import { Dialog } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Button } from "./button.tsx";

interface ModalProps {
  /** The button that opens it. */
  readonly trigger: ReactElement;
  readonly title: string;
  readonly description: string;
  readonly onClose?: () => void;
  /** For a dialog that something other than its button can open too. */
  readonly state?: Pick<Dialog.DialogProps, "open" | "onOpenChange">;
  readonly children: ReactNode;
}

export function Modal({ trigger, title, description, onClose, state, children }: ModalProps): ReactNode {
  return (
    <Dialog.Root onOpenChange={(open) => !open && onClose?.()} {...state}>
      <Dialog.Trigger asChild>{trigger}</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-overlay" />
        <Dialog.Content className="dialog">
          <Dialog.Title>{title}</Dialog.Title>
          <Dialog.Description className="muted">{description}</Dialog.Description>
          {children}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** The button that closes the dialog that it is in. */
export function CloseButton(): ReactNode {
  return (
    <Dialog.Close asChild>
      <Button>Close</Button>
    </Dialog.Close>
  );
}
