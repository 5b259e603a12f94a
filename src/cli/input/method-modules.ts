// Placement methods of the user's own. Only a path that is typed on the command line is ever loaded.
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command, Option } from "commander";
import { InputError, OptionError } from "../../engine/diagnostics.ts";
import { contentHash } from "../../engine/io/content-hash.ts";
import { sourceText } from "../../engine/io/source-file.ts";
import { describeOptions, flagName, type OptionField } from "../../engine/options.ts";
import type { CustomMethod } from "../../engine/place/custom/custom-method.ts";
import { PLACEMENT_METHODS } from "../../engine/place/methods.ts";
import { methodOf } from "../../engine/place/place.ts";
import { addFlags, type Flags } from "../flags/flags.ts";
import { readInput } from "./files.ts";

/** The methods that were loaded, by the paths that named them. */
type Modules = ReadonlyMap<string, CustomMethod>;

/** Whether a method is named by a module's path. */
function isModulePath(name: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/i.test(name);
}

/** The method that a name on the command line stands for: a loaded module's, or else the name itself. */
export function namedMethod(flags: Flags, name: string): string | CustomMethod {
  return methodModules(flags).get(name.trim()) ?? name;
}

/** The modules that `acceptMethodModules` loaded. */
export function methodModules(flags: Flags): Modules {
  return (flags.methodModules as Modules | undefined) ?? new Map();
}

/**
 * Lets a command's `--method`, and `--vary method=`, name modules. They are loaded before the other words are read,
 * since their options become flags, unless `withFlags` is off.
 */
export function acceptMethodModules(command: Command, { withFlags = true } = {}): void {
  command.parent?.hook("preSubcommand", async (program, chosen) => {
    if (chosen !== command) return;
    const modules = new Map<string, CustomMethod>();
    const shareable = PLACEMENT_METHODS.flatMap(({ options }) => describeOptions(options));
    for (const path of namedModules(program.args, command)) {
      const method = await loadMethod(path);
      if ([...modules.values()].some(({ id }) => id === method.id))
        throw new OptionError("method", `names two modules with the id ${method.id}: give each its own`);
      modules.set(path, method);
      const fields = describeOptions(methodOf({ method }).options);
      for (const field of fields) checkFlag(command, path, field, shareable);
      if (withFlags) addFlags(command, `For --method ${path}:`, fields);
      shareable.push(...fields);
    }
    command.setOptionValue("methodModules", modules);
  });
}

function namedModules(words: readonly string[], command: Command): Set<string> {
  const names: string[] = [];
  for (let at = 0; at < words.length && words[at] !== "--"; at++) {
    const [, flag, attached] = /^(--[^=]+)(?:=(.*))?$/s.exec(words[at]) ?? [];
    if (!flag || !optionOf(command, flag)?.required) continue;
    const value = attached ?? words[++at] ?? "";
    if (flag === "--method") names.push(value);
    if (flag === "--vary") names.push(...(/^\s*method\s*=(.*)/s.exec(value)?.[1].split(/\s*,\s*/) ?? []));
  }
  return new Set(names.map((name) => name.trim()).filter(isModulePath));
}

function optionOf(command: Command, flag: string): Option | undefined {
  return command.options.find(({ long }) => long === flag);
}

/** A flag that the command has already can serve only if it is another method's, and takes the same kind of value. */
function checkFlag(command: Command, file: string, { key, type }: OptionField, shareable: OptionField[]): void {
  const taken = command.options.some((option) => option.attributeName() === key);
  if (!taken && key !== "help" && key !== "methodModules") return;
  if (shareable.find((other) => other.key === key)?.type === type) return;
  const message = `the option "${key}" would be ${flagName(key)}, which ${command.name()} has already`;
  throw new InputError({ code: "bad-method", file, message, hint: "Give the option another name." });
}

/** A module's default export is a method or just its `run`. Without an id it is named after the file. */
async function loadMethod(file: string): Promise<CustomMethod> {
  const text = sourceText(readInput(file));
  const { default: exported } = await importModule(file);
  const given = (typeof exported === "function" ? { run: exported } : exported) as Partial<CustomMethod> | undefined;
  if (typeof given?.run !== "function") {
    const hint = "Write: export default { id, options, run(problem, options) { … } }";
    throw new InputError({ code: "bad-method", file, message: "the module's default export is no method", hint });
  }
  const { id = basename(file).replace(/\..*/, ""), options, run, refine } = given;
  const version = contentHash([text, given.version]);
  const method = { id, version, options, run: run.bind(given), refine: refine?.bind?.(given) };
  try {
    methodOf({ method });
  } catch (error) {
    if (error instanceof InputError) throw new InputError({ ...error.diagnostic, file });
    if (!(error instanceof OptionError)) throw error;
    throw new InputError({ code: "bad-method", file, message: `the ${error.message}` });
  }
  return method;
}

async function importModule(file: string): Promise<{ default?: unknown }> {
  // The build knows this import by the name of the variable: see scripts/command-line-plugin.ts.
  const moduleUrl = pathToFileURL(resolve(file)).href;
  try {
    return (await import(moduleUrl)) as { default?: unknown };
  } catch (cause) {
    const what = cause instanceof Error ? `${cause.name}: ${cause.message}` : String(cause);
    const hint = what.includes("package 'diestack'")
      ? "Install diestack beside the module, or declare its options as plain objects, which needs no import."
      : cause instanceof SyntaxError
        ? `Run node --check on it to see the line.`
        : undefined;
    const message = `the module failed to load: ${what}`;
    throw new InputError({ code: "bad-method", file, message, hint }, cause);
  }
}
