import { type Command, Option } from "commander";
import { describeOptions, flagName } from "../engine/options.ts";
import { resolveRouteOptions, ROUTE_LISTS, routeOptionsSchema, type RouteSettings } from "../engine/route/options.ts";
import { addFlags, type Flags, givenValues, parseNumber } from "./flags.ts";

const HEADING = "Routing:";

/** Every flag that steers a routing, for any command that makes one. */
export function addRouteFlags(command: Command): void {
  addFlags(command, HEADING, describeOptions(routeOptionsSchema));
  for (const [key, { unit, help }] of Object.entries(ROUTE_LISTS)) {
    const option = new Option(
      `${flagName(key)} <${unit},...>`,
      `${help} From the heat sink upward; a short list repeats.`,
    );
    command.addOption(
      option.argParser((text) => text.split(",").map((part) => parseNumber(part.trim()))).helpGroup(HEADING),
    );
  }
}

/** The routing options that the user gave. */
export function givenRouteValues(flags: Flags): Flags {
  const lists = Object.keys(ROUTE_LISTS).filter((key) => flags[key] !== undefined);
  return {
    ...givenValues(flags, describeOptions(routeOptionsSchema)),
    ...Object.fromEntries(lists.map((key) => [key, flags[key]])),
  };
}

export function routeSettings(flags: Flags): RouteSettings {
  return resolveRouteOptions(givenRouteValues(flags));
}
