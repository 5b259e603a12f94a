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

const METHOD_GROUPS = {
  Goals: PLACEMENT_METHODS.filter(({ citation }) => citation === null),
  "Published methods": PLACEMENT_METHODS.filter(({ citation }) => citation !== null),
};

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
          {Object.entries(METHOD_GROUPS).map(([title, methods]) => (
            <optgroup key={title} label={title}>
              {methods.map(({ id, label }) => (
                <option key={id} value={id}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
        <p className="note">{method.summary}</p>
        {method.citation !== null && <cite className="note citation">{method.citation}</cite>}
        <OptionForm group="common" only={(key) => key === "effort"} />
      </Section>
      <Section title="Grid">
        <div className="option-columns">
          <OptionForm group="grid" />
        </div>
      </Section>
      {describeOptions(method.options).length > 0 && (
        <Fold title={method.citation === null ? "Goal options" : "Method options"}>
          <OptionForm group="method" />
          <Button onClick={() => editDraft({ method: {} })}>Restore its defaults</Button>
        </Fold>
      )}
      <Fold title="Advanced">
        <OptionForm group="common" only={(key) => key !== "effort"} />
        <Button onClick={() => editDraft({ common: {} })}>Restore default options</Button>
      </Fold>
      <Fold title="Stack and power">
        <OptionForm group="technology" />
        <Button onClick={() => editDraft({ technology: {} })}>Restore the default stack</Button>
      </Fold>
    </>
  );
}
