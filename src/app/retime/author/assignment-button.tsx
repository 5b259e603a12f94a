import { ClipboardPen } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import type { Board } from "../../../engine/classroom/board.ts";
import { Button } from "../../ui/button.tsx";
import { lazyPart } from "../../ui/lazy-view.ts";
import { Modal } from "../../ui/modal.tsx";
import { useEditor } from "./editor-state.ts";

const AssignmentEditor = lazyPart(async () => (await import("./assignment-editor.tsx")).AssignmentEditor);

/** Opens the editor of assignments and lessons on the board as it stands. */
export function AssignmentButton({ board }: { readonly board: Board }): ReactNode {
  const open = useEditor((state) => state.open);
  return (
    <Modal
      trigger={<Button icon={ClipboardPen}>Set as assignment</Button>}
      title="Set as assignment"
      description="Choose the questions. Students get them through a link that holds it all."
      state={{ open, onOpenChange: (next) => useEditor.setState({ open: next }) }}
    >
      <Suspense fallback={<p>Opening…</p>}>
        <AssignmentEditor board={board} />
      </Suspense>
    </Modal>
  );
}
