import { create } from "zustand";
import { OptionError } from "../../../engine/diagnostics.ts";
import { describeOptions, type OptionField } from "../../../engine/options.ts";
import {
  resolveRouteOptions,
  ROUTE_LISTS,
  type RouteOptions,
  routeOptionsSchema,
  type RouteSettings,
} from "../../../engine/route/options.ts";
import { type Entries, readEntries } from "../../state/draft.ts";
import { numberOrText } from "../../ui/format.ts";

export type ListKey = keyof typeof ROUTE_LISTS;
export const LIST_KEYS = Object.keys(ROUTE_LISTS) as ListKey[];

/** What the user has typed for routing. An absent key has the chosen stack's value. */
export const useRouteEntries = create<Entries>(() => ({}));

interface RouteForm {
  /** What is right of the entries, with the stack's values for the rest. */
  readonly settings: RouteSettings;
  /** Each starts from the stack's value. */
  readonly fields: readonly OptionField[];
  readonly problems: ReturnType<typeof readEntries>["problems"];
}

export function readRouteForm(entries: Entries): RouteForm {
  const { values, problems } = readEntries(routeOptionsSchema, entries);
  const given = Object.fromEntries(Object.entries(values).filter(([key]) => key in entries));
  for (const key of LIST_KEYS) {
    const list = String(entries[key] ?? "")
      .match(/[^\s,]+/g)
      ?.map(numberOrText);
    try {
      if (list) given[key] = resolveRouteOptions({ [key]: list })[key];
    } catch (error) {
      if (!(error instanceof OptionError)) throw error;
      const { label } = ROUTE_LISTS[key];
      problems.push({ key, label, message: `${label} ${error.problem}.` });
    }
  }
  const settings = resolveRouteOptions(given);
  const resolved = new Map<string, unknown>(Object.entries(settings));
  const fields = describeOptions(routeOptionsSchema).map(
    (field) => Object.assign(field, { initial: resolved.get(field.key) }) as OptionField,
  );
  return { settings, fields, problems };
}

/** The entries that read as `settings`. */
export function entriesOf(settings: RouteSettings): Entries {
  const differing = (base: RouteOptions): [string, string][] => {
    const usual = new Map<string, unknown>(Object.entries(resolveRouteOptions(base)));
    const texts = Object.entries(settings).map(([key, value]): [string, string] => [key, String(value)]);
    return texts.filter(([key, text]) => text !== String(usual.get(key)));
  };
  // A stack's lists give way to a value for every die, so a list that is meant all the same must be spelt out.
  const { stack, dieResistances, dieCapacitances, wireResistance, wireCapacitance } = settings;
  const uniform = {
    ...(dieResistances.length === 0 && { wireResistance }),
    ...(dieCapacitances.length === 0 && { wireCapacitance }),
  };
  const needed = stack === "standard" ? [] : Object.entries({ stack, ...uniform, dieResistances, dieCapacitances });
  return Object.fromEntries([...differing({ stack }), ...needed.map(([key, value]) => [key, String(value)] as const)]);
}
