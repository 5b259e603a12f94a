import { Download } from "lucide-react";
import { Dialog } from "radix-ui";
import { type ReactNode, useId, useState } from "react";
import type { DesignSummary } from "../../../../workers/engine/protocol.ts";
import type { NetlistFormat } from "../../../engine/read/write-netlist.ts";
import { ask } from "../../state/engine.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Modal } from "../../ui/modal.tsx";
import { useCircuitDownload } from "../../ui/use-circuit-download.tsx";

/** Saves the open circuit as Verilog or BLIF. It offers only the options that bear on this circuit. */
export function DownloadDialog({ summary }: { readonly summary: DesignSummary }): ReactNode {
  const id = useId();
  const [clock, setClock] = useState("");
  const [libraryCells, setLibraryCells] = useState(true);
  const [problem, setProblem] = useState<string>();
  const { save, notice } = useCircuitDownload(summary);
  const write = async (format: NetlistFormat): Promise<void> => {
    const clockPort = (summary.lacksClock && clock.trim()) || undefined;
    const file = await ask((engine) => engine.writeCircuit({ format, clockPort, libraryCells }));
    setProblem(file && "problem" in file ? `The clock ${file.problem}.` : undefined);
    if (file && "content" in file) save(`${summary.name || "circuit"}-flat`, file);
  };
  return (
    <Modal
      trigger={<IconButton icon={Download} label="Download the circuit" />}
      title="Download the circuit"
      description="Saves the open circuit as one flat module, with its own ports."
    >
      {summary.hasLibraryCells && (
        <div>
          <div className="option">
            <label htmlFor={`${id}-cells`}>Keep library cells</label>
            <input
              id={`${id}-cells`}
              type="checkbox"
              checked={libraryCells}
              onChange={(event) => setLibraryCells(event.target.checked)}
            />
          </div>
          <p className="note">Without them the file holds plain logic, and needs no library.</p>
        </div>
      )}
      {summary.lacksClock && (
        <div>
          <div className="option">
            <label htmlFor={`${id}-clock`}>Clock port</label>
            <input
              id={`${id}-clock`}
              autoComplete="off"
              aria-invalid={problem !== undefined}
              value={clock}
              onChange={(event) => setClock(event.target.value)}
            />
          </div>
          <p className={problem ? "problem" : "note"} role={problem ? "alert" : undefined}>
            {problem ?? "Some registers name no clock. Without a name, Verilog calls it clk and BLIF has none."}
          </p>
        </div>
      )}
      {notice}
      <div className="row end">
        <Dialog.Close asChild>
          <Button>Close</Button>
        </Dialog.Close>
        <Button icon={Download} onClick={() => void write("blif")}>
          BLIF
        </Button>
        <Button icon={Download} variant="primary" onClick={() => void write("verilog")}>
          Verilog
        </Button>
      </div>
    </Modal>
  );
}
