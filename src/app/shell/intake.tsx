import { FileDown } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { openFiles, openText } from "../state/files.ts";

const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof Element && target.closest("input, textarea, [role=dialog]"))) return;
  const text = clipboardData.getData("text/plain");
  if (clipboardData.files.length > 0) void openFiles(clipboardData.files);
  else if (text.trim() !== "") openText(text);
}

/** Opens a netlist that is dropped or pasted anywhere on the page. */
export function Intake(): ReactNode {
  // Entering a child comes before leaving its parent, so only a count tells when the drag has left the window.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const stop = new AbortController();
    const onDrag = (
      type: "dragenter" | "dragover" | "dragleave" | "drop",
      react?: (event: DragEvent) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        react?.(event);
      };
      window.addEventListener(type, listener, { signal: stop.signal });
    };
    onDrag("dragenter", () => setDepth((count) => count + 1));
    onDrag("dragleave", () => setDepth((count) => Math.max(0, count - 1)));
    onDrag("dragover");
    onDrag("drop", ({ dataTransfer }) => {
      setDepth(0);
      if (dataTransfer?.files.length) void openFiles(dataTransfer.files);
    });
    window.addEventListener("paste", onPaste, { signal: stop.signal });
    return () => stop.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div className="drop-target">
      <FileDown size={36} strokeWidth={1.5} aria-hidden />
      Drop a circuit to place it
      <small>
        BLIF, Verilog, .bench, AIGER, .hgr or .graph, with any cell libraries and tables; a placement to score; a run; a
        contest case or its result; or a graph as DOT, CSV or JSON
      </small>
    </div>
  );
}
