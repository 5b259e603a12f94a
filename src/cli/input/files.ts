import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "../../engine/diagnostics.ts";
import { MOST_FILE_BYTES } from "../../engine/netlist/limits.ts";

function fileError(file: string, verb: "read" | "write", reason: string): InputError {
  return new InputError({ code: `cannot-${verb}`, file, message: `cannot ${verb} this file: ${reason}` });
}

/** Turns the system's refusal into a diagnostic that names the file as the user did. */
function attempt<Result>(file: string, verb: "read" | "write", action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, errno = 0, message } = error as NodeJS.ErrnoException;
    if (code === "EISDIR") throw fileError(file, verb, "it is a folder");
    if (code === "ENOENT" && verb === "read" && file.startsWith("sample:"))
      throw fileError(file, verb, "a sample cannot stand for a file here. diestack sample ID --out FILE writes one");
    if (code === "ENOENT") throw fileError(file, verb, `${verb === "read" ? "it" : "its folder"} does not exist`);
    throw fileError(file, verb, getSystemErrorMap().get(errno)?.[1] ?? message);
  }
}

/** Reads a file. Throws an `InputError` that says why if it cannot. */
export function readInput(file: string): { name: string; content: Uint8Array } {
  return attempt(file, "read", () => {
    if (fs.statSync(file).size > MOST_FILE_BYTES)
      throw fileError(file, "read", `it is over the limit of ${MOST_FILE_BYTES >> 20} MB`);
    return { name: file, content: fs.readFileSync(file) };
  });
}

/** The flags that name files to read. */
const INPUT_FLAGS = ["library", "activity", "fix", "start", "reuse"] as const;

/** All the files that a command is given to read: its arguments, and those that its flags name. */
export function inputFiles(files: readonly string[], flags: object): string[] {
  const named = INPUT_FLAGS.flatMap((key): unknown => Reflect.get(flags, key));
  return [...files, ...named.filter((file) => typeof file === "string")];
}

/** Fails before a long run, rather than after it, if `file` cannot be written or would replace an input. */
export function checkOutput(file: string, inputs: readonly string[] = []): void {
  attempt(file, "write", () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (file === "") throw fileError('""', "write", "it has no name");
    if (existing?.isDirectory() || file.endsWith("/")) throw fileError(file, "write", "it is a folder");
    if (existing) fs.accessSync(file, fs.constants.W_OK);
    if (existing && !existing.isFile()) return;
    const target = existing ? fs.realpathSync(file) : file;
    if (inputs.some((input) => fs.existsSync(input) && fs.realpathSync(input) === target)) {
      throw fileError(file, "write", "it is the input");
    }
    const probe = temporaryBeside(target);
    fs.writeFileSync(probe, "", { flag: "wx" });
    fs.rmSync(probe);
  });
}

/** Writes the whole file, or leaves what was there before. */
export function writeOutput(file: string, content: string): void {
  attempt(file, "write", () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must be written to, not replaced; so must the file behind a link.
    if (existing && !existing.isFile()) return fs.writeFileSync(file, content);
    const target = existing ? fs.realpathSync(file) : file;
    const temporary = temporaryBeside(target);
    try {
      fs.writeFileSync(temporary, content, { flag: "wx", mode: existing?.mode, flush: true });
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** In the same folder, because a rename is atomic only within one file system. */
function temporaryBeside(file: string): string {
  // The name need not be secret, as the file is opened only if it is new. That spares loading Node's cryptography.
  return join(dirname(file), `.diestack-${process.pid}-${process.hrtime.bigint()}.tmp`);
}

/** Makes the folder, and those above it, unless it is there. */
export function makeFolder(folder: string): void {
  attempt(folder, "write", () => fs.mkdirSync(folder, { recursive: true }));
}
