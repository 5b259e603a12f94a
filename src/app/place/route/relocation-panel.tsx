import type { ReactNode } from "react";
import { OptionInput } from "../../ui/option-input.tsx";
import { Fold } from "../../ui/section.tsx";
import { readRelocateForm, RELOCATE_FIELDS, useRelocateEntries } from "./relocate-form.ts";

export function RelocationOptions(): ReactNode {
  const entries = useRelocateEntries();
  const { problems } = readRelocateForm(entries);
  return (
    <Fold title="Via relocation">
      {RELOCATE_FIELDS.map((field) => (
        <OptionInput
          key={field.key}
          field={field}
          entry={entries[field.key]}
          problem={problems.find(({ key }) => key === field.key)?.message}
          onChange={(entry) => useRelocateEntries.setState({ [field.key]: entry })}
        />
      ))}
    </Fold>
  );
}
