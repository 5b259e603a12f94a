import { ClipboardPaste } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useState } from "react";
import { openText } from "../state/files.ts";
import { Button } from "../ui/button.tsx";
import { CloseButton, Modal } from "../ui/modal.tsx";

const PLACEHOLDER = ".model toggle\n.inputs enable\n.outputs q\n.latch d q 0\n.names enable q d\n01 1\n10 1\n.end";

/** Keeps its text when closed, so that a netlist with a mistake can be mended and tried again. */
export function PasteDialog(): ReactNode {
  const [text, setText] = useState("");
  return (
    <Modal
      trigger={<Button icon={ClipboardPaste}>Paste</Button>}
      title="Paste a netlist"
      description="Paste or type BLIF, Verilog, .bench or .hgr here, or a graph to retime as DOT or a table. Pasting straight onto the page works too."
    >
      <textarea
        aria-label="Netlist text"
        rows={14}
        wrap="off"
        spellCheck={false}
        placeholder={PLACEHOLDER}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="row end">
        <CloseButton />
        <Dialog.Close asChild>
          <Button variant="primary" disabled={text.trim() === ""} onClick={() => openText(text)}>
            Place it
          </Button>
        </Dialog.Close>
      </div>
    </Modal>
  );
}
