import type { ReactNode } from "react";
import { describeOptions } from "../../../engine/options.ts";
import { groupSchema, type OptionGroup } from "../../state/draft.ts";
import { setOption, shownEntries, useSettings } from "../../state/settings.ts";
import { OptionInput } from "../../ui/option-input.tsx";

interface OptionFormProps {
  readonly group: OptionGroup;
  readonly only?: (key: string) => boolean;
}

/** The options for which 0 leaves the choice to the engine. They show as empty then, as those of Rows do. */
const AUTOMATIC_KEYS: ReadonlySet<string> = new Set(["clockMhz"]);

export function OptionForm({ group, only = () => true }: OptionFormProps): ReactNode {
  const state = useSettings();
  const { draft, problems } = state;
  const entries = shownEntries(state, group);
  return describeOptions(groupSchema(group, draft.methodId))
    .filter(({ key }) => only(key))
    .map((field) => {
      const automatic = AUTOMATIC_KEYS.has(field.key);
      const entry = entries[field.key];
      return (
        <OptionInput
          key={field.key}
          field={field}
          entry={automatic && entry === "0" ? "" : entry}
          placeholder={automatic ? "auto" : undefined}
          problem={problems.find((problem) => problem.group === group && problem.key === field.key)?.message}
          onChange={(typed) => setOption(group, field.key, automatic && typed === "" ? "0" : typed)}
        />
      );
    });
}
