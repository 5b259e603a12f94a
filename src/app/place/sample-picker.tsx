import { type ReactNode, useState } from "react";
import * as z from "zod";
import { type Sample, SAMPLES } from "../../engine/netlist/samples/catalogue.ts";
import { describeOptions, numberOption } from "../../engine/options.ts";
import { openDesign, openSample, useDesign } from "../state/design.ts";
import { numberOrText } from "../state/draft.ts";
import { OptionInput } from "../ui/option-input.tsx";

/** Rebuilds on Enter or on leaving the field: on the way to typing 128, nobody wants 1 and 12 placed. */
function SampleSize({ sample, size }: { readonly sample: Sample; readonly size: number }): ReactNode {
  const [entry, setEntry] = useState<string | null>(null);
  const option = numberOption({
    ...sample.size,
    integer: true,
    help: "The size of the sample; press Enter to build it.",
  });
  const [field] = describeOptions(z.object({ size: option }));
  const { data, error } = option.safeParse(entry === null ? size : numberOrText(entry));
  const build = (): void => {
    if (data === undefined) return;
    if (data !== size) void openDesign({ kind: "sample", id: sample.id, size: data });
    setEntry(null);
  };
  return (
    <div onBlur={build} onKeyDown={(event) => event.key === "Enter" && build()}>
      <OptionInput
        field={field}
        entry={entry ?? String(size)}
        problem={error && `${field.label} ${error.issues[0].message}.`}
        onChange={(typed) => setEntry(String(typed))}
      />
    </div>
  );
}

export function SamplePicker(): ReactNode {
  const source = useDesign(({ opening, open }) => opening ?? open?.source);
  const chosen = source?.kind === "sample" ? source : undefined;
  const sample = SAMPLES.find(({ id }) => id === chosen?.id);
  return (
    <>
      <select aria-label="Sample" value={sample?.id ?? ""} onChange={(event) => openSample(event.target.value)}>
        <option value="" disabled>
          Choose a sample…
        </option>
        {SAMPLES.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </select>
      {sample && chosen && (
        <>
          <p className="note">{sample.summary}</p>
          <SampleSize key={sample.id} sample={sample} size={chosen.size} />
        </>
      )}
    </>
  );
}
