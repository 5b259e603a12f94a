// Long lists of whole numbers as short text, for JSON files.
import { gzipSync } from "fflate";
import { fromBase64, toBase64 } from "./base64.ts";
import { gunzip } from "./gzip.ts";

/**
 * The lowest byte of every number, then the next byte of every number, and so on: high bytes gzip to almost nothing.
 */
export function packNumbers(numbers: Uint16Array | Int32Array): string {
  const bytes = new Uint8Array(numbers.byteLength);
  for (let plane = 0; plane < numbers.BYTES_PER_ELEMENT; plane++) {
    for (let at = 0; at < numbers.length; at++) bytes[plane * numbers.length + at] = numbers[at] >> (8 * plane);
  }
  return toBase64(gzipSync(bytes, { level: 1, mtime: 0 }));
}

/** Fills `numbers`, which are zeros, from the text of `packNumbers`. Throws unless it holds exactly that many. */
export function unpackNumbers<Numbers extends Uint16Array | Int32Array>(text: string, numbers: Numbers): Numbers {
  const bytes = gunzip(fromBase64(text), "packed numbers", numbers.byteLength);
  if (bytes.length !== numbers.byteLength) throw new RangeError("too few numbers");
  for (let plane = 0; plane < numbers.BYTES_PER_ELEMENT; plane++) {
    for (let at = 0; at < numbers.length; at++) numbers[at] |= bytes[plane * numbers.length + at] << (8 * plane);
  }
  return numbers;
}
