import { QrCode } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { writeAddress } from "../../links/addresses.ts";
import { LinkAddress } from "../../links/link-address.tsx";
import { detailPath, useWorkspace, viewIn } from "../../state/workspace.ts";
import { Button } from "../../ui/button.tsx";
import { CloseButton, Modal } from "../../ui/modal.tsx";
import { useBoard } from "../board/board-state.ts";
import type { BoardService } from "../board/board-worker.ts";
import { useClassroom } from "../lessons/progress.ts";
import { LinkCode } from "./link-code.tsx";

/** The shortest link that brings another browser to what is shown: its address, unless only this browser has it. */
function linkOfView(service: BoardService): Promise<string | null> | string {
  const workspace = useWorkspace.getState();
  const view = viewIn(workspace, "retime");
  const { board } = useBoard.getState();
  if (view === "retime/board" && board) return service.writeBoardLink(board);
  const [, open] = Object.entries(useClassroom.getState().open).find(([section]) => view === `retime/${section}`) ?? [];
  if (open && (view === "retime/assignment" || open.lesson.name === open.lesson.id))
    return service.writeLessonLink(open.lesson);
  return writeAddress(view, { path: detailPath(workspace, view) });
}

/** Shows the class a QR code that leads to what is being presented. */
export function PresentedCode(): ReactNode {
  const write = useCallback(async (service: BoardService) => linkOfView(service), []);
  return (
    <Modal
      trigger={<Button icon={QrCode} variant="quiet" aria-label="Show the QR code" />}
      title="Follow along"
      description="Point your camera at the code to open this on your own device."
    >
      <LinkCode write={write} />
      <LinkAddress />
      <div className="row end">
        <CloseButton />
      </div>
    </Modal>
  );
}
