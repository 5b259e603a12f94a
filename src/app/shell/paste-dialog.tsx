import { ClipboardPaste } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useState } from "react";
import { openText } from "../state/design.ts";
import { Button } from "../ui/button.tsx";

const PLACEHOLDER = ".model toggle\n.inputs enable\n.outputs q\n.latch d q 0\n.names enable q d\n01 1\n10 1\n.end";

/** Keeps its text when closed, so that a netlist with a mistake can be mended and tried again. */
export function PasteDialog(): ReactNode {
  const [text, setText] = useState("");
  return (
    <Dialog.Root>
      <Dialog.Trigger asChild>
        <Button icon={ClipboardPaste}>Paste</Button>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="dialog-overlay" />
        <Dialog.Content className="dialog">
          <Dialog.Title>Paste a netlist</Dialog.Title>
          <Dialog.Description className="muted">
            Paste or type BLIF here. Pasting straight onto the page works too.
          </Dialog.Description>
          <textarea
            aria-label="BLIF text"
            rows={14}
            wrap="off"
            spellCheck={false}
            placeholder={PLACEHOLDER}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
          <div className="row end">
            <Dialog.Close asChild>
              <Button>Close</Button>
            </Dialog.Close>
            <Dialog.Close asChild>
              <Button variant="primary" disabled={text.trim() === ""} onClick={() => openText(text)}>
                Place it
              </Button>
            </Dialog.Close>
          </div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
