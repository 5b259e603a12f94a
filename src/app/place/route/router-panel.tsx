import { Fragment, type ReactNode } from "react";
import { ROUTE_LISTS, type RouterId } from "../../../engine/route/options.ts";
import { Hint } from "../../ui/hint.tsx";
import { OptionInput } from "../../ui/option-input.tsx";
import { Fold, Section } from "../../ui/section.tsx";
import { LIST_KEYS, readRouteForm, useRouteEntries } from "./form.ts";
import { useWantsTrueScale } from "../../state/settings.ts";
import { useLaterSteps } from "../../state/workspace.ts";

const ROUTER_SUMMARIES: Readonly<Record<RouterId, string>> = {
  elmore: "Grows each tree for the least Elmore delay, with hot wires slower.",
  maze: "A baseline: shortest paths along a spanning tree.",
  "a-tree": "A baseline: a flat tree of shortest paths, with vias at the pins.",
};

/** The options from this one on describe the wires and vias, and not the router's way of working. */
const FIRST_PHYSICAL = "bonding";

function Fields({ group }: { readonly group: "main" | "router" | "physical" }): ReactNode {
  const entries = useRouteEntries();
  const { fields, problems } = readRouteForm(entries);
  const split = fields.findIndex(({ key }) => key === FIRST_PHYSICAL);
  const groupOf = (key: string, index: number): typeof group =>
    key === "router" ? "main" : key === "stack" || index >= split ? "physical" : "router";
  return fields
    .filter(({ key }, index) => groupOf(key, index) === group)
    .map((field) => (
      <OptionInput
        key={field.key}
        field={field}
        entry={entries[field.key]}
        problem={problems.find(({ key }) => key === field.key)?.message}
        onChange={(entry) => useRouteEntries.setState({ [field.key]: entry })}
      />
    ));
}

function Lists(): ReactNode {
  const entries = useRouteEntries();
  const { settings, problems } = readRouteForm(entries);
  return LIST_KEYS.map((key) => {
    const { label, unit, help } = ROUTE_LISTS[key];
    const problem = problems.find((one) => one.key === key);
    return (
      <Fragment key={key}>
        <Hint text={`${help} From the heat sink upward, with commas; a short list repeats.`} side="right">
          <label className="list-option">
            <span>
              {label} <span className="muted unit">{unit}</span>
            </span>
            <input
              autoComplete="off"
              aria-invalid={problem !== undefined}
              placeholder={settings[key].join(", ") || "As above"}
              value={String(entries[key] ?? "")}
              onChange={({ target }) => useRouteEntries.setState({ [key]: target.value })}
            />
          </label>
        </Hint>
        {problem && (
          <p className="problem" role="alert">
            {problem.message}
          </p>
        )}
      </Fragment>
    );
  });
}

export function RouterPanel(): ReactNode {
  const { router } = readRouteForm(useRouteEntries()).settings;
  const hasRows = useLaterSteps(({ rows }) => rows !== null);
  return (
    <Section title="Routing" manual="guides/route.md">
      <Fields group="main" />
      <p className="note">{ROUTER_SUMMARIES[router]}</p>
      {hasRows && <p className="note">It routes the placement in Place, not the one on rows.</p>}
    </Section>
  );
}

export function RouterOptions(): ReactNode {
  const trueScale = useWantsTrueScale();
  return (
    <>
      <Fold title="Router options">
        <Fields group="router" />
      </Fold>
      <Fold title="Wires and vias">
        {trueScale && (
          <p className="note">
            At true scale, what you leave at its default here comes from the library, and from Stack and power in Place.
          </p>
        )}
        <Fields group="physical" />
        <Lists />
      </Fold>
    </>
  );
}
