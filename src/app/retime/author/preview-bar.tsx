import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { showView } from "../../state/workspace.ts";
import { Button } from "../../ui/button.tsx";
import { useEditor } from "./editor-state.ts";

function backToEditor(): void {
  useEditor.setState({ open: true, previewed: null });
  showView("retime/board");
}

/** Over a lesson that the teacher is trying out, the way back to the editor. */
export function PreviewBar({ lessonId }: { readonly lessonId: string | undefined }): ReactNode {
  const previewed = useEditor((state) => state.previewed);
  if (previewed !== lessonId) return null;
  return (
    <p role="status" className="not-presented">
      Preview: this is what your students get.
      <Button icon={ArrowLeft} onClick={backToEditor}>
        Back to the editor
      </Button>
    </p>
  );
}
