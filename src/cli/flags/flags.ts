import { type Command, Option } from "commander";
import { flagName, type OptionField } from "../../engine/options.ts";
import type { TemperatureUnit } from "../../engine/io/temperature-units.ts";
import { SUBJECTS } from "../help/help.ts";

/** What commander collected, by camelCase key. Absent flags are absent here, so defaults stay with the schemas. */
export type Flags = Readonly<Record<string, unknown>>;

/** Text that is no decimal number stays text, for the schema to refuse with the range and the user's own words. */
export function parseNumber(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Collects the values of a flag that may be repeated. */
export function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function optionsFor(field: OptionField): Option[] {
  const name = flagName(field.key);
  if (field.type === "flag") {
    const opposite = new Option(`--no-${name.slice(2)}`, `The opposite of ${name}.`);
    return [new Option(name, `${field.help} (default: ${field.initial ? "on" : "off"})`), opposite];
  }
  if (field.type === "choice") {
    return [new Option(`${name} <name>`, `${field.help} (${field.choices.join(", ")}; default: ${field.initial})`)];
  }
  const help = `${field.help} (${field.min} to ${field.max}; default: ${field.initial})`;
  return [new Option(`${name} <${field.unit ?? "number"}>`, help).argParser(parseNumber)];
}

/** Adds a flag for each field, under one heading of the help. A flag that the command already has is shared. */
export function addFlags(command: Command, heading: string, fields: readonly OptionField[]): void {
  for (const option of fields.flatMap(optionsFor)) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option.helpGroup(heading));
  }
}

/** The values that the user gave for `fields`. */
export function givenValues(flags: Flags, fields: readonly OptionField[]): Flags {
  return Object.fromEntries(fields.filter(({ key }) => flags[key] !== undefined).map(({ key }) => [key, flags[key]]));
}

/** The `--json` flag. */
export function jsonFlag(): Option {
  return new Option("--json", "Print one JSON object instead of a summary.").helpGroup(SUBJECTS.general);
}

/** The flag that chooses the unit of the temperatures that are printed for people to read. */
export function temperatureUnitFlag(): Option {
  const help =
    "Print and draw temperatures in °C (the default), or in K as HotSpot does. Differences, JSON and CSV are in K.";
  return new Option("--temperature-unit <unit>", help).choices(["C", "K"]).helpGroup(SUBJECTS.general);
}

/** The unit that `temperatureUnitFlag` has chosen. */
export function temperatureUnitOf({ temperatureUnit }: Flags): TemperatureUnit {
  return temperatureUnit === "K" ? "K" : "°C";
}
