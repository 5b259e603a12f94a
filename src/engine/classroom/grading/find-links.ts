// Links reach a teacher through mail, forms and learning platforms, each of which wraps or encodes them in its own way.
import { fromBase64, toBase64 } from "../../io/base64.ts";
import { MOST_FRAGMENT_CHARACTERS, unzipFragment } from "../../io/fragment.ts";

/** A link in a text, as it was before anything wrapped or encoded it. */
export interface FoundLink {
  /** The line on which it starts, from 1. */
  readonly line: number;
  readonly kind: string;
  readonly fragment: string;
  /** Whether its data has the checksum that it ends with. */
  readonly whole: boolean;
}

/** Safe Links inside a search engine's redirect inside an HTML cell is three layers. */
const MOST_LAYERS = 4;
/** Compressed data looks like a gzip trailer about once in 4,000 bytes. */
const MOST_ENDS_TRIED = 16;
const GZIP_HEADER_BYTES = 10;

/** What wrapping puts inside a link: blanks, quoting marks, soft hyphens, Markdown's escapes and HTML's breaks. */
const FILLER = /<\/?(?:wbr|br|p|div|span)\b[^<>\n]{0,200}>|&(?:nbsp|shy|gt);|[^\S\n]|[>\\\u00ad\u200b]/gi;
/** The mark that quoted-printable mail puts at the end of a line that goes on. */
const SOFT_BREAK = /(?<!hand-in|lesson|board)=(?=\n)/g;
const ESCAPE = /%\n*([2-7])\n*([\da-f])/gi;
const ENTITY = /&(?:#(\d{1,4})|#x([\da-f]{1,4})|(amp|num|equals));/gi;
const NAMED_ENTITIES: Readonly<Record<string, string>> = { amp: "&", num: "#", equals: "=" };
/** Proofpoint's second version writes "-" for "%", and its third "*" for "#". */
const PROOFPOINT_2 = /\/v2\/url\?u=(?:3D)?[\w.\n-]+/g;
const PROOFPOINT_3 = /\*(?=(?:hand-\n*in|lesson|board)\n*[=*])/g;
const LINK = /#([a-z\n-]{1,40})[=*]\n*(?:3D)?(\d[\d\n]{0,9})\.([\w\n-]*)/gi;
/** What may part two spellings of one link: part of a line, or a bracket or quote and then a wrapped address. */
const BESIDE = /^(?:[^\n]*|[\]"]*[<("]h\n?t\n?t[\w\n:/.~-]*)$/;

const joined = (text: string): string => text.replaceAll("\n", "");
const breaksIn = (text: string): number => text.length - joined(text).length;

function entityText(_: string, decimal?: string, hex?: string, name?: string): string {
  if (name) return NAMED_ENTITIES[name.toLowerCase()];
  const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
  return code < 32 ? " " : String.fromCharCode(code);
}

/** Takes off one layer of encoding. Line ends are kept, so that lines can still be counted. */
function peel(text: string): string {
  return text
    .replaceAll(ENTITY, entityText)
    .replaceAll(FILLER, "")
    .replaceAll(PROOFPOINT_2, (address) => address.slice(1).replaceAll("-", "%"))
    .replaceAll(ESCAPE, (escape, high: string, low: string) => {
      return String.fromCharCode(Number.parseInt(high + low, 16)) + "\n".repeat(breaksIn(escape));
    })
    .replaceAll(PROOFPOINT_3, "#");
}

function decoded(text: string): string {
  let plain = text.replaceAll(/\r\n?/g, "\n").replaceAll(SOFT_BREAK, "");
  for (let layer = 0; layer < MOST_LAYERS; layer++) {
    const peeled = peel(plain);
    if (peeled === plain) break;
    plain = peeled;
  }
  return plain;
}

/**
 * The link's data at the start of `digits`, without whatever words follow it. Gzip ends with a checksum and the size,
 * which is at most 1 MB, so only a few places can be the end, and the checksum tells which one is.
 */
function wholeData(digits: string): string | undefined {
  const bytes = fromBase64(digits.slice(0, MOST_FRAGMENT_CHARACTERS));
  let tried = 0;
  for (let end = GZIP_HEADER_BYTES + 8; end <= bytes.length && tried < MOST_ENDS_TRIED; end++) {
    const isSize = bytes[end - 1] === 0 && bytes[end - 2] <= 16 && bytes[end - 2] + bytes[end - 3] + bytes[end - 4] > 0;
    if (!isSize) continue;
    if (unzipFragment(bytes.subarray(0, end))) return toBase64(bytes.subarray(0, end));
    tried++;
  }
  return undefined;
}

/** Whether two links are one, of which either may be cut short, as the text of an HTML link often is. */
function areOne(one: FoundLink, other: FoundLink): boolean {
  if (one.whole && other.whole) return one.fragment === other.fragment;
  return one.fragment.startsWith(other.fragment) || other.fragment.startsWith(one.fragment);
}

/** The links without repeats. Of a whole link and a shortened copy, the whole one stays. */
export function distinctLinks(links: readonly FoundLink[]): FoundLink[] {
  const kept: FoundLink[] = [];
  for (const link of links) {
    const twin = kept.findIndex((other) => areOne(link, other));
    if (twin < 0) kept.push(link);
    else if (link.whole && !kept[twin].whole) kept[twin] = link;
  }
  return kept;
}

/**
 * The first `most` links in a text, in order. One that is repeated on the line where it ends counts once, as an HTML
 * link has its address twice. Takes time linear in the text.
 */
export function findLinks(text: string, most: number): FoundLink[] {
  if (!/[#%*]|-23/.test(text)) return [];
  const plain = decoded(text);
  const links: FoundLink[] = [];
  let [line, counted, lastEnd] = [1, 0, 0];
  for (const { 0: match, 1: name, 2: version, 3: digits, index } of plain.matchAll(LINK)) {
    if (links.length >= most) break;
    line += breaksIn(plain.slice(counted, index));
    counted = index;
    const kind = joined(name).toLowerCase();
    const data = wholeData(joined(digits));
    const fragment = `#${kind}=${joined(version)}.${data ?? digits.split("\n")[0]}`;
    const link = { line, kind, fragment, whole: data !== undefined };
    const mayRepeat = BESIDE.test(plain.slice(lastEnd, index));
    links.push(...distinctLinks([...(mayRepeat ? links.splice(-1) : []), link]));
    lastEnd = index + match.length - digits.length + offsetAfter(digits, data?.length ?? 0);
  }
  return links;
}

/** Where the first `count` characters of a text end, line ends not counted. */
function offsetAfter(text: string, count: number): number {
  let offset = 0;
  for (let left = count; left > 0; offset++) if (text[offset] !== "\n") left--;
  return offset;
}
