// Every link is `#KIND=VERSION.DATA`, where DATA is JSON, gzipped, in URL-safe base64.
import { gzipSync, strFromU8, strToU8 } from "fflate";
import { InputError } from "../diagnostics.ts";
import { fromBase64, toBase64 } from "./base64.ts";
import { gunzip } from "./gzip.ts";

/** Browsers take far more, but mail and chat programs do not. */
export const MOST_FRAGMENT_CHARACTERS = 16_000;
const MOST_UNZIPPED_BYTES = 1024 * 1024;

/** One kind of link. `read` checks the data, and throws an `InputError` if it is wrong. */
export interface FragmentFormat<Content> {
  readonly kind: string;
  readonly version: number;
  read(json: unknown, version: number): Content;
}

/** Undefined for a fragment that is no link of this scheme. */
export function fragmentKind(fragment: string): string | undefined {
  return /^#([a-z][a-z-]{0,31})=/.exec(fragment)?.[1];
}

/** Null if the data is too much for a link. */
export function writeFragment({ kind, version }: FragmentFormat<unknown>, json: unknown): string | null {
  const bytes = strToU8(JSON.stringify(json));
  if (bytes.length > MOST_UNZIPPED_BYTES) return null;
  const fragment = `#${kind}=${version}.${toBase64(gzipSync(bytes, { level: 9, mtime: 0 }))}`;
  return fragment.length > MOST_FRAGMENT_CHARACTERS ? null : fragment;
}

/** The content of a link's fragment. Throws an `InputError` if it is too long or cannot be read. */
export function readFragment<Content>(format: FragmentFormat<Content>, fragment: string): Content {
  if (fragment.length > MOST_FRAGMENT_CHARACTERS) {
    const message = `the link is longer than the limit of ${MOST_FRAGMENT_CHARACTERS} characters`;
    throw new InputError({ code: "too-large", message, hint: "Ask for a file instead." });
  }
  const [, kind, version, data] = /^#([a-z-]+)=([1-9]\d{0,5})\.(.*)$/.exec(fragment) ?? [];
  if (kind !== format.kind) throw damaged();
  if (Number(version) > format.version) {
    const message = `the link has version ${version}, and this release reads only up to version ${format.version}`;
    throw new InputError({ code: "newer-link", message, hint: "Reload the page, or use a newer release of Diestack." });
  }
  const json = decode(data);
  try {
    return format.read(json, Number(version));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, hint } = error.diagnostic;
    throw new InputError({ code: "bad-link", message: `the link cannot be used: ${message}`, hint });
  }
}

/** The unzipped data of a link, or undefined if the bytes are not exactly one whole link's. */
export function unzipFragment(bytes: Uint8Array): Uint8Array | undefined {
  try {
    return gunzip(bytes, "link", MOST_UNZIPPED_BYTES);
  } catch {
    return undefined;
  }
}

function decode(data: string): unknown {
  try {
    return JSON.parse(strFromU8(gunzip(fromBase64(data), "link", MOST_UNZIPPED_BYTES)));
  } catch {
    throw damaged();
  }
}

function damaged(): InputError {
  const hint = "Copy the whole link again: some programs break long ones across lines.";
  return new InputError({ code: "bad-link", message: "the link is damaged or cut short", hint });
}
