import type { ReactNode } from "react";
import { describeOptions } from "../../../engine/options.ts";
import { DEFAULT_GRID, formatGrid } from "../../../engine/place/grid.ts";
import { PLACEMENT_METHODS } from "../../../engine/place/methods.ts";
import { placementMethod } from "../../../engine/place/place.ts";
import { coolingUses } from "../../../engine/thermal/technology.ts";
import { KeepPanel } from "../../keep/keep-panel.tsx";
import { setsGrid } from "../../state/draft.ts";
import { editDraft, useSettings, useWantsTrueScale } from "../../state/settings.ts";
import { Button } from "../../ui/button.tsx";
import { Fold, Section } from "../../ui/section.tsx";
import { CONSTRAINT_KEYS, ConstraintsPanel } from "./constraints-panel.tsx";
import { OptionForm } from "./option-form.tsx";
import { ABSTRACT_KEYS, scaleOptionsSchema, TRUE_SCALE_KEYS } from "../../../engine/place/scale/options.ts";
import { MAIN_SCALE_KEYS, ScalePanel } from "./scale-panel.tsx";

const METHOD_GROUPS = {
  Goals: PLACEMENT_METHODS.filter(({ citation }) => citation === null),
  "Published methods": PLACEMENT_METHODS.filter(({ citation }) => citation !== null),
};

const isAdvanced = (key: string): boolean =>
  key !== "effort" && !CONSTRAINT_KEYS.has(key) && !(key in scaleOptionsSchema.shape);
const isBudget = (key: string): boolean => key === "wireBudget";
const isWiring = (key: string): boolean => TRUE_SCALE_KEYS.has(key) && !MAIN_SCALE_KEYS.has(key);

function restoreAdvanced(): void {
  const entries = Object.entries(useSettings.getState().draft.common);
  editDraft({ common: Object.fromEntries(entries.filter(([key]) => !isAdvanced(key))) });
}

function restoreStack(): void {
  const entries = Object.entries(useSettings.getState().draft.common);
  editDraft({ technology: {}, common: Object.fromEntries(entries.filter(([key]) => !isWiring(key))) });
}

/** Says when the grid was chosen for the circuit, and offers that choice in place of a grid that the user set. */
function GridNote(): ReactNode {
  const { draft, chosen } = useSettings();
  if (setsGrid(draft)) return <Button onClick={() => editDraft({ grid: {} })}>Fit the grid to the circuit</Button>;
  if (!chosen?.warning) return null;
  return (
    <p className="note" role="status">
      Chosen for this circuit: its cells do not fit the slots of the usual {formatGrid(DEFAULT_GRID)} grid.
    </p>
  );
}

export function SettingsPanel(): ReactNode {
  const method = placementMethod(useSettings((state) => state.draft.methodId));
  const packaged = useSettings((state) => state.draft.technology.package === true);
  // Shortest wires has nothing to spend a budget on until it is given a weight, so there the budget is folded away too.
  const budgeted = method.id !== "wire";
  const trueScale = useWantsTrueScale();
  return (
    <>
      <Section title="Goal" manual="methods/placement.md#goals">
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
        {budgeted && <OptionForm group="method" only={isBudget} />}
        <OptionForm group="common" only={(key) => key === "effort"} />
      </Section>
      <ScalePanel />
      <Section title="Grid" manual="methods/placement.md#the-grid">
        <div className="option-columns">
          <OptionForm group="grid" />
        </div>
        <GridNote />
      </Section>
      {describeOptions(method.options).length > 0 && (
        <Fold title={method.citation === null ? "Goal options" : "Method options"}>
          <OptionForm group="method" only={(key) => !(budgeted && isBudget(key))} />
          <Button onClick={() => editDraft({ method: {} })}>Restore its defaults</Button>
        </Fold>
      )}
      <ConstraintsPanel />
      <KeepPanel />
      <Fold title="Advanced">
        <OptionForm group="common" only={isAdvanced} />
        <Button onClick={restoreAdvanced}>Restore default options</Button>
      </Fold>
      <Fold title="Stack and power" manual="reference/models.md#heat">
        <OptionForm
          group="technology"
          only={(key) => coolingUses(key, packaged) && !(trueScale && ABSTRACT_KEYS.has(key))}
        />
        {trueScale && <OptionForm group="common" only={isWiring} />}
        <Button onClick={restoreStack}>Restore the default stack</Button>
      </Fold>
    </>
  );
}
