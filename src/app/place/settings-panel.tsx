import type { ReactNode } from "react";
import { describeOptions } from "../../engine/options.ts";
import { PLACEMENT_METHODS } from "../../engine/place/methods.ts";
import { placementMethod } from "../../engine/place/place.ts";
import { groupSchema, type OptionGroup } from "../state/draft.ts";
import { editDraft, setOption, useSettings } from "../state/settings.ts";
import { Button } from "../ui/button.tsx";
import { OptionInput } from "../ui/option-input.tsx";
import { Fold, Section } from "../ui/section.tsx";

interface OptionFormProps {
  readonly group: OptionGroup;
  readonly only?: (key: string) => boolean;
}

function OptionForm({ group, only = () => true }: OptionFormProps): ReactNode {
  const { draft, problems } = useSettings();
  return describeOptions(groupSchema(group, draft.methodId))
    .filter(({ key }) => only(key))
    .map((field) => (
      <OptionInput
        key={field.key}
        field={field}
        entry={draft[group][field.key]}
        problem={problems.find((problem) => problem.group === group && problem.key === field.key)?.message}
        onChange={(entry) => setOption(group, field.key, entry)}
      />
    ));
}

export function SettingsPanel(): ReactNode {
  const method = placementMethod(useSettings((state) => state.draft.methodId));
  return (
    <>
      <Section title="Goal">
        <select
          aria-label="Method"
          value={method.id}
          onChange={(event) => editDraft({ methodId: event.target.value, method: {} })}
        >
          {PLACEMENT_METHODS.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
        <p className="note">
          {method.summary} {method.citation && <cite>{method.citation}</cite>}
        </p>
        <OptionForm group="common" only={(key) => key === "effort"} />
      </Section>
      <Section title="Grid">
        <div className="option-columns">
          <OptionForm group="grid" />
        </div>
      </Section>
      <Fold title="Advanced">
        <OptionForm group="common" only={(key) => key !== "effort"} />
        <OptionForm group="method" />
        <Button onClick={() => editDraft({ common: {}, method: {} })}>Restore default options</Button>
      </Fold>
      <Fold title="Stack and power">
        <OptionForm group="technology" />
        <Button onClick={() => editDraft({ technology: {} })}>Restore the default stack</Button>
      </Fold>
    </>
  );
}
