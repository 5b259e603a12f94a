import type * as z from "zod";
import { InputError } from "../diagnostics.ts";

/** Far above any real file, and below what a JavaScript string can hold. */
const MOST_CHARACTERS = 256 * 1024 * 1024;

/** Parses JSON and checks it against `schema`. A fault is an `InputError` with `code` that names the field. */
export function readJson<Schema extends z.ZodType>(
  text: string,
  file: string,
  schema: Schema,
  code: string,
): z.output<Schema> {
  if (text.length > MOST_CHARACTERS)
    throw new InputError({ code: "too-large", file, message: "is larger than 256 MB" });
  const result = schema.safeParse(parse(text.replace(/^\uFEFF/, ""), file));
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  throw new InputError({ code, file, message: `${field.replace(/^\./, "") || "the file"} ${message}` });
}

function parse(text: string, file: string): unknown {
  if (text.trim() === "") throw new InputError({ code: "empty-file", file, message: "the file is empty" });
  try {
    return JSON.parse(text);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const position = /position (\d+)/.exec(reason)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split("\n").length;
    throw new InputError({ code: "not-json", file, line, message: `is not valid JSON: ${reason.split("\n")[0]}` });
  }
}
