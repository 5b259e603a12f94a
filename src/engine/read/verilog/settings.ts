// How Verilog is read, beyond its files. The flags, the app's form and the record of a run share this one form.
import * as z from "zod";
import { OptionError } from "../../diagnostics.ts";

/** The macros, include paths and parameters with which Verilog is read, and whether it is mapped. */
export interface VerilogSettings {
  /** Macros, each as `NAME` or `NAME=TEXT`. A name alone stands for 1. */
  readonly defines?: readonly string[];
  /** Folders in which to look for a file that is not beside the one that includes it. */
  readonly includePaths?: readonly string[];
  /** Parameters of the top module, each as `NAME=VALUE`. The value is a Verilog expression. */
  readonly parameters?: readonly string[];
  /** Builds the circuit from the cells of the library that is among the files. */
  readonly map?: boolean;
}

/** Checks stored settings. */
export const verilogSettingsSchema = z.object({
  defines: z.array(z.string()).readonly().optional(),
  includePaths: z.array(z.string()).readonly().optional(),
  parameters: z.array(z.string()).readonly().optional(),
  map: z.boolean().optional(),
});

/** The flags that give these settings on the command line. */
export function verilogFlags({
  defines = [],
  includePaths = [],
  parameters = [],
  map,
}: VerilogSettings = {}): string[] {
  return [
    ...defines.flatMap((macro) => ["--define", macro]),
    ...includePaths.flatMap((folder) => ["--include-path", folder]),
    ...parameters.flatMap((parameter) => ["--parameter", parameter]),
    ...(map ? ["--map"] : []),
  ];
}

/** Macro → its text. Throws an `OptionError` for one that is malformed. */
export function macrosOf({ defines = [] }: VerilogSettings): Map<string, string> {
  return new Map(defines.map((setting) => splitSetting("define", setting)));
}

/** Parameter → its value. Throws an `OptionError` for one that is malformed. */
export function parametersOf({ parameters = [] }: VerilogSettings): Map<string, string> {
  return new Map(parameters.map((setting) => splitSetting("parameter", setting)));
}

/** The name and the text of `NAME=TEXT`. Throws an `OptionError` unless it is a Verilog name and one line of text. */
function splitSetting(option: "define" | "parameter", setting: string): [name: string, text: string] {
  const match = /^\s*([A-Za-z_][\w$]*)\s*(?:=(\P{Cc}*))?$/u.exec(setting);
  const text = match?.at(2)?.trim() ?? (option === "define" ? "1" : "");
  if (match && !text.endsWith("\\") && (option === "define" || text !== "")) return [match[1], text];
  throw new OptionError(
    option,
    `must be a name, "=" and a value on one line, as in WIDTH=8, not ${JSON.stringify(setting)}`,
  );
}
