import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { ALL_SAMPLES, MAPPED_SAMPLE } from "../../../engine/netlist/samples/catalogue.ts";
import { numberOption } from "../../../engine/options.ts";
import { currentRequest, openSample, openSource, useDesign } from "../../state/design.ts";
import { ask } from "../../state/engine.ts";
import { Button } from "../../ui/button.tsx";
import { CommittedNumber } from "../../ui/committed-number.tsx";
import { download } from "../../ui/download.ts";

const SIZE_HELP = "The size of the sample; press Enter to build it.";

/** The mapped sample's files, in the order in which the engine gives them. */
const MAPPED_FILES = ["Netlist", "Library"];

async function downloadMapped(size: number, index: number): Promise<void> {
  const file = (await ask((engine) => engine.mappedSample(size)))?.[index];
  if (file) download(file.name, file);
}

/** This sample is no circuit, and opens in Rows. */
const ROWS_CHOICE = "rows";

async function choose(id: string): Promise<void> {
  if (id === ROWS_CHOICE) await (await import("../../rows/actions.ts")).openRowsSample();
  else openSample(id);
}

export function SamplePicker(): ReactNode {
  const source = useDesign(currentRequest)?.source;
  const chosen = source?.kind === "sample" ? source : undefined;
  const sample = ALL_SAMPLES.find(({ id }) => id === chosen?.id);
  return (
    <>
      <select aria-label="Sample" value={sample?.id ?? ""} onChange={(event) => void choose(event.target.value)}>
        <option value="" disabled>
          Choose a sample…
        </option>
        {ALL_SAMPLES.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
        <option value={ROWS_CHOICE}>Two bonded dies, on rows</option>
      </select>
      {sample && chosen && (
        <>
          <p className="note">{sample.summary}</p>
          <CommittedNumber
            key={sample.id}
            option={numberOption({ ...sample.size, integer: true, help: SIZE_HELP })}
            value={chosen.size}
            onCommit={(size) => openSource({ ...chosen, size })}
          />
          {sample === MAPPED_SAMPLE && (
            <div className="row fill">
              {MAPPED_FILES.map((label, index) => (
                <Button
                  key={label}
                  icon={Download}
                  aria-label={`Download the sample’s ${label.toLowerCase()}`}
                  onClick={() => void downloadMapped(chosen.size, index)}
                >
                  {label}
                </Button>
              ))}
            </div>
          )}
        </>
      )}
    </>
  );
}
