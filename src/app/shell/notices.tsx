import { FilePlus, X } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { StorageFailure } from "../runs/storage-notices.tsx";
import { RestoreNotice } from "../session/session-notices.tsx";
import { reopenDesign, useDesign } from "../state/design.ts";
import { useEngine } from "../state/engine.ts";
import { showFileWarnings, useFileWarnings } from "../state/file-warnings.ts";
import { addFiles } from "../state/files.ts";
import { startRun, useRun } from "../state/run.ts";
import { editDraft, useSettings } from "../state/settings.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { FileButton } from "../ui/file-button.tsx";
import { Notice } from "../ui/notice.tsx";
import { DiagnosticList, DiagnosticView } from "./diagnostics.tsx";
import { formatByName } from "../../engine/io/detect-format.ts";
import { lazyPart } from "../ui/lazy-view.ts";

const VerilogDialog = lazyPart(async () => (await import("../verilog/verilog-dialog.tsx")).VerilogDialog);

function RefusalNotice(): ReactNode {
  const { open, refused } = useDesign();
  if (!refused) return null;
  const { request, error } = refused;
  const isVerilog =
    request?.source.kind === "files" &&
    (request.verilog !== undefined ||
      error.code === "undefined-macro" ||
      request.source.files.some(({ name }) => formatByName(name) === "verilog"));
  const unread = request?.source.kind === "files" && request.readingId !== open?.request.readingId;
  return (
    <Notice
      severity="error"
      title={open ? "That could not be opened; the previous circuit is still here" : "That could not be opened"}
      action={<IconButton icon={X} label="Dismiss the error" onClick={() => useDesign.setState({ refused: null })} />}
    >
      <DiagnosticView diagnostic={error} />
      {unread && (
        <div className="row remedies">
          <FileButton icon={FilePlus} multiple onPick={(files) => void addFiles(request, files)}>
            Add or replace files
          </FileButton>
          <Suspense>{isVerilog && <VerilogDialog request={request} label="Macros and parameters" />}</Suspense>
        </div>
      )}
    </Notice>
  );
}

function warningTitle(codes: readonly string[]): string {
  if (codes.includes("fields-lost")) return "The file was saved, but part of the graph is left out";
  return `The file was opened, but part of it is ${codes.some((code) => code.startsWith("assumed")) ? "assumed" : "ignored"}`;
}

/** It stands over the page, as graphs and lessons open in views that have no place for notices. */
export function FileWarningNotice(): ReactNode {
  const { warnings } = useFileWarnings();
  if (warnings.length === 0) return null;
  return (
    <aside className="notices over-page not-presented" aria-label="Warnings about the file">
      <Notice
        severity="warning"
        title={warningTitle(warnings.map(({ code }) => code))}
        action={<IconButton icon={X} label="Dismiss the warning" onClick={() => showFileWarnings([])} />}
      >
        <DiagnosticList diagnostics={warnings} remedy={() => null} />
      </Notice>
    </aside>
  );
}

function freeAndRun(): void {
  editDraft({ fixed: [] });
  startRun();
}

/** What went wrong with the worker, the run or the last file, each with a way on. */
export function Notices({ children }: { readonly children?: ReactNode }): ReactNode {
  const { crash } = useEngine();
  const failure = useRun((state) => state.run?.message);
  const anyFixed = useSettings((state) => state.draft.fixed.length > 0);
  return (
    <div className="notices">
      {crash !== null && (
        <Notice severity="error" title="The engine stopped" action={<Button onClick={reopenDesign}>Restart</Button>}>
          <p>{crash}</p>
          <p>Restart to place the same circuit again, or open another.</p>
        </Notice>
      )}
      {crash === null && failure !== undefined && (
        <Notice
          severity="error"
          title="The placement failed"
          action={<Button onClick={() => startRun()}>Try again</Button>}
        >
          <p>{failure}</p>
          {anyFixed && (
            <div className="row remedies">
              <Button onClick={freeAndRun}>Free all cells and run</Button>
            </div>
          )}
        </Notice>
      )}
      <RefusalNotice />
      <StorageFailure />
      <RestoreNotice />
      {children}
    </div>
  );
}
