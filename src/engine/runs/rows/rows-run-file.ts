// The file of a run on rows, described in docs/reference/file-formats.md. Writing and reading are linear in its size.
import * as z from "zod";
import { InputError, OptionError } from "../../diagnostics.ts";
import { contentHash } from "../../io/content-hash.ts";
import { readJson } from "../../io/json.ts";
import { packNumbers, unpackNumbers } from "../../io/packed-numbers.ts";
import { MOST_CELLS, MOST_FILE_BYTES } from "../../netlist/limits.ts";
import type { RowsCase, RowsPlacement, RowsSpread } from "../../rows/case.ts";
import { MOST_ROWS } from "../../rows/files/read-case.ts";
import { MOST_LENGTH } from "../../rows/files/records.ts";
import { storedRowsCircuitSchema } from "../../rows/netlists/circuit-schema.ts";
import { checkFields, createdAtSchema, refuseNewerRun, ROWS_RUN_FORMAT as FORMAT } from "../files/run-fields.ts";
import { createRowsRun, type RowsRun, rowsRunOfResult } from "./rows-run.ts";

const VERSION = 1;
/** Packed numbers unzip to far more than the file's size, so their counts have limits of their own. */
const MOST_PINS = 16_000_000;
const MOST_WATTS = 1e9;

const size = z.int().min(1).max(MOST_LENGTH);
const offset = z.int().min(-MOST_LENGTH).max(MOST_LENGTH);
const packed = z.string();
/** Names that many cells or pins share: each once, and an index into them for each cell or pin. */
const sharedNamesSchema = z.object({ names: z.array(z.string()), indices: packed });

const dieSchema = z.object({
  rowX: offset,
  rowY: offset,
  rowLength: size,
  rowHeight: size,
  rowCount: z.int().min(1).max(MOST_ROWS),
  maxUtilisation: z.number().min(0).max(1),
  widths: packed,
  heights: packed,
  pinX: packed,
  pinY: packed,
});

const caseSchema = z.object({
  name: z.string(),
  width: size,
  height: size,
  originX: offset.optional(),
  originY: offset.optional(),
  terminal: z.object({ width: size, height: size, spacing: z.int().min(0).max(MOST_LENGTH) }),
  cellNames: z.array(z.string()).max(MOST_CELLS),
  netNames: z.array(z.string()).max(2 * MOST_CELLS),
  typeNames: sharedNamesSchema.optional(),
  pinNames: sharedNamesSchema.optional(),
  pinCounts: packed,
  pinCells: packed,
  dies: z.array(dieSchema).min(1).max(2),
  circuit: storedRowsCircuitSchema.extend({ cellPowerW: packed }).optional(),
});

const headSchema = z.looseObject({ format: z.literal(FORMAT), version: z.unknown() });

const runSchema = z.object({
  version: z.literal(VERSION),
  name: z.string(),
  createdAt: createdAtSchema,
  checksum: z.string().optional(),
  // Only the shape: the options' own schema checks the values, and fills in any that were added since.
  settings: z.record(z.string(), z.union([z.number(), z.string(), z.boolean()])).nullable(),
  placement: z.object({ x: packed, y: packed, die: packed, terminalX: packed, terminalY: packed }).optional(),
  illegalResult: z.string().optional(),
  start: z.object({ x: packed, y: packed, die: packed }).optional(),
  case: caseSchema,
});

type RunJson = z.output<typeof runSchema>;

/** Whether a text is meant as the file of a run on rows. */
export function isRowsRunFile(text: string): boolean {
  return /^\s*\{/.test(text) && /"format"\s*:\s*"diestack-rows-run"/.test(text);
}

/** The text of the file of a run on rows: JSON with a line for each field. Throws an `InputError` if it is too large. */
export function writeRowsRunFile(run: RowsRun): string {
  const { name, createdAt, settings, score, placement, illegalResult, start } = run;
  const content = {
    settings,
    illegalResult,
    placement: illegalResult === undefined ? packEach(placement) : undefined,
    start: start && packEach(start),
    case: caseJson(run.rowsCase),
  };
  const { legal, hpwl, terminals, dies } = score;
  const head = { format: FORMAT, version: VERSION, name, createdAt, checksum: contentHash(content) };
  const lines = Object.entries({ ...head, score: { legal, hpwl, terminals, dies }, ...content })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  const length = lines.reduce((sum, line) => sum + line.length, 0);
  if (length > MOST_FILE_BYTES || run.rowsCase.pins.items.length > MOST_PINS) {
    const message = `the run needs a file over the limit of ${MOST_FILE_BYTES >> 20} MB or ${MOST_PINS / 1e6} million pins`;
    throw new InputError({ code: "too-large", message, hint: "Write its result in the contest's format instead." });
  }
  return `{\n${lines.join(",\n")}\n}\n`;
}

type Numbers = Int32Array | Uint8Array | Float64Array;

/** A double is packed as its two halves, so that it comes back to the last bit. */
function pack(numbers: Numbers): string {
  return packNumbers(
    numbers instanceof Float64Array ? new Int32Array(numbers.slice().buffer) : new Int32Array(numbers),
  );
}

function packEach(lists: object): Record<string, string> {
  return Object.fromEntries(Object.entries(lists).map(([key, numbers]) => [key, pack(numbers as Numbers)]));
}

function sharedNamesJson(all: readonly string[]): z.output<typeof sharedNamesSchema> {
  const names = [...new Set(all)];
  const indexOf = new Map(names.map((name, index) => [name, index]));
  return { names, indices: pack(Int32Array.from(all, (name) => indexOf.get(name) ?? 0)) };
}

function caseJson(rowsCase: RowsCase): object {
  const { name, width, height, originX, originY, terminal, cellNames, netNames, typeNames, pinNames, pins } = rowsCase;
  const { circuit } = rowsCase;
  const dies = rowsCase.dies.map(({ rowX, rowY, rowLength, rowHeight, rowCount, maxUtilisation, ...lists }) => {
    const { widths, heights, pinX, pinY } = lists;
    return { rowX, rowY, rowLength, rowHeight, rowCount, maxUtilisation, ...packEach({ widths, heights, pinX, pinY }) };
  });
  return {
    name,
    width,
    height,
    originX,
    originY,
    terminal,
    cellNames,
    netNames,
    typeNames: typeNames && sharedNamesJson(typeNames),
    pinNames: pinNames && sharedNamesJson(pinNames),
    pinCounts: pack(pins.start.slice(1).map((end, net) => end - pins.start[net])),
    pinCells: pack(pins.items),
    dies,
    circuit: circuit && { ...circuit, cellPowerW: pack(circuit.cellPowerW) },
  };
}

/**
 * Reads the file of a run on rows, and scores the placement afresh. Throws an `InputError` for a file that is damaged,
 * too large, from a newer release, or no such file at all.
 */
export function readRowsRunFile(text: string, file: string): RowsRun {
  const json = readJson(text, file, z.unknown(), "bad-run");
  const head = headSchema.safeParse(json);
  if (!head.success) {
    const hint = "Such a file comes from Export in the app, or from diestack rows --out.";
    throw new InputError({ code: "not-a-run", file, message: "this is not the file of a run on rows", hint });
  }
  refuseNewerRun(head.data.version, VERSION, file);
  try {
    const fields = checkFields(runSchema, json);
    const { settings, illegalResult, placement, start, case: stored } = head.data;
    const checksum = contentHash({ settings, illegalResult, placement, start, case: stored });
    if ((fields.checksum ?? checksum) !== checksum) throw fault("its content does not match its checksum");
    return runOfJson(fields);
  } catch (error) {
    if (error instanceof OptionError) {
      const message = `the run file cannot be used: the setting ${error.message}`;
      throw new InputError({ code: "bad-run", file, message, hint: "It may come from a newer release of Diestack." });
    }
    if (!(error instanceof InputError)) throw error;
    const message = `the run file is damaged: ${error.diagnostic.message}`;
    throw new InputError({ code: "bad-run", file, message, hint: "Copy or write the file again." });
  }
}

const fault = (message: string): InputError => new InputError({ code: "bad-run", message });

function runOfJson(json: RunJson): RowsRun {
  const { name, createdAt, settings, illegalResult } = json;
  const rowsCase = caseOfJson(json.case);
  if (illegalResult !== undefined) return rowsRunOfResult({ name, content: illegalResult }, rowsCase, json);
  if (!json.placement) throw fault("it has no placement");
  const placement = placementOfJson(json.placement, rowsCase);
  const start = json.start && startOfJson(json.start, rowsCase);
  return createRowsRun({ name, createdAt, rowsCase, placement, options: settings && { ...settings, start } });
}

type Range = readonly [least: number, most: number];

const ANYWHERE: Range = [-0x8000_0000, 0x7fff_ffff];

function unpack(field: string, text: string, count: number): Int32Array {
  try {
    return unpackNumbers(text, new Int32Array(count));
  } catch {
    throw fault(`${field} does not hold the numbers that it should`);
  }
}

function within<List extends Numbers>(field: string, numbers: List, [least, most]: Range): List {
  const stray = numbers.findIndex((value) => !(value >= least && value <= most));
  if (stray >= 0) throw fault(`${field}[${stray}] is ${numbers[stray]}, and must be from ${least} to ${most}`);
  return numbers;
}

function wholes(field: string, text: string, count: number, range: Range): Int32Array {
  return within(field, unpack(field, text, count), range);
}

function doubles(field: string, text: string, count: number, range: Range): Float64Array {
  return within(field, new Float64Array(unpack(field, text, 2 * count).buffer), range);
}

function sharedNames(field: string, { names, indices }: z.output<typeof sharedNamesSchema>, count: number): string[] {
  return Array.from(wholes(`${field}.indices`, indices, count, [0, names.length - 1]), (index) => names[index]);
}

function caseOfJson({ pinCounts, pinCells, typeNames, pinNames, circuit, ...plain }: RunJson["case"]): RowsCase {
  for (const field of ["cellNames", "netNames"] as const) {
    const names = new Set(plain[field]);
    if (names.size < plain[field].length || names.has("")) throw fault(`case.${field} has an empty or repeated name`);
  }
  const cellCount = plain.cellNames.length;
  const counts = wholes("case.pinCounts", pinCounts, plain.netNames.length, [0, MOST_PINS]);
  const pinCount = counts.reduce((sum, count) => sum + count, 0);
  if (pinCount > MOST_PINS) throw fault(`the case has more than the limit of ${MOST_PINS / 1e6} million pins`);
  const start = new Int32Array(counts.length + 1);
  for (const [net, count] of counts.entries()) start[net + 1] = start[net] + count;
  return {
    ...plain,
    ...(typeNames && { typeNames: sharedNames("case.typeNames", typeNames, cellCount) }),
    ...(pinNames && { pinNames: sharedNames("case.pinNames", pinNames, pinCount) }),
    pins: { start, items: wholes("case.pinCells", pinCells, pinCount, [0, cellCount - 1]) },
    dies: plain.dies.map((die, index) => ({
      ...die,
      widths: wholes(`case.dies[${index}].widths`, die.widths, cellCount, [1, MOST_LENGTH]),
      heights: wholes(`case.dies[${index}].heights`, die.heights, cellCount, [1, MOST_LENGTH]),
      pinX: wholes(`case.dies[${index}].pinX`, die.pinX, pinCount, [-MOST_LENGTH, MOST_LENGTH]),
      pinY: wholes(`case.dies[${index}].pinY`, die.pinY, pinCount, [-MOST_LENGTH, MOST_LENGTH]),
    })),
    ...(circuit && {
      circuit: {
        ...circuit,
        cellPowerW: doubles("case.circuit.cellPowerW", circuit.cellPowerW, cellCount, [0, MOST_WATTS]),
      },
    }),
  };
}

function placementOfJson(
  json: NonNullable<RunJson["placement"]>,
  { cellNames, netNames, dies }: RowsCase,
): RowsPlacement {
  return {
    x: wholes("placement.x", json.x, cellNames.length, ANYWHERE),
    y: wholes("placement.y", json.y, cellNames.length, ANYWHERE),
    die: new Uint8Array(wholes("placement.die", json.die, cellNames.length, [0, dies.length - 1])),
    terminalX: wholes("placement.terminalX", json.terminalX, netNames.length, ANYWHERE),
    terminalY: wholes("placement.terminalY", json.terminalY, netNames.length, ANYWHERE),
  };
}

function startOfJson(json: NonNullable<RunJson["start"]>, { cellNames, dies }: RowsCase): RowsSpread {
  return {
    x: doubles("start.x", json.x, cellNames.length, ANYWHERE),
    y: doubles("start.y", json.y, cellNames.length, ANYWHERE),
    die: new Uint8Array(wholes("start.die", json.die, cellNames.length, [0, dies.length - 1])),
  };
}
