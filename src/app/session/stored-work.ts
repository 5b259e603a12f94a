// The form in which a tab keeps its open circuit, settings and graph: plain data, in the released JSON forms where there is one.
import * as z from "zod";
import type { Source } from "../../../workers/engine/protocol.ts";
import { PLACEMENT_METHODS } from "../../engine/place/methods.ts";
import { circuitJson, circuitSchema, netlistOfJson } from "../../engine/read/circuit-json.ts";
import { originSchema, settingsSchema } from "../../engine/runs/files/run-fields.ts";
import type { DesignRequest } from "../state/design.ts";
import { MOST_TAB_BYTES, TOO_LARGE } from "./tab-database.ts";

/** Checks a file that is stored whole. */
export const fileSchema = z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) });
type StoredFile = z.infer<typeof fileSchema>;

/** Checks what the user has typed in a form. */
export const entriesSchema = z.record(z.string(), z.union([z.string(), z.boolean()]));

/** Checks the key `circuit`: where the open circuit came from, and how it was read and simulated. */
export const storedCircuitSchema = z.object({
  name: z.string(),
  source: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("files"), files: z.array(fileSchema) }),
    z.object({ kind: z.literal("sample"), id: z.string(), size: z.int() }),
    z.object({ kind: z.literal("run"), circuit: circuitSchema, origin: originSchema }),
  ]),
  top: z.string().optional(),
  verilog: originSchema.shape.verilog,
  sweep: z.boolean(),
  keep: originSchema.shape.keep,
  activity: z.object({
    inputProbability: originSchema.shape.inputProbability,
    inputs: originSchema.shape.inputs,
    table: fileSchema.nullable(),
    recorded: z.object({ toggles: z.instanceof(Float64Array), file: z.string().optional() }).optional(),
  }),
});

/** A circuit as a tab keeps it. */
export type StoredCircuit = z.infer<typeof storedCircuitSchema>;

/** Checks the key `settings`: the form of Place, with the fixed cells. */
export const draftSchema = z.object({
  methodId: z.string().refine((id) => PLACEMENT_METHODS.some((method) => method.id === id)),
  grid: entriesSchema,
  common: entriesSchema,
  method: entriesSchema,
  technology: entriesSchema,
  fixed: settingsSchema.shape.fixed,
});

/** Checks the key `run`: the ids of the kept runs that hold the finished placement and its routing. */
export const shownRunSchema = z.object({ placed: z.string(), routed: z.string().optional() });

/** Checks the key `graph`: the graph that stands in for the circuit in Retime, as the text of a graph file. */
export const storedGraphSchema = z.object({ name: z.string(), text: z.string() });

/** Checks the key `set-aside`: work that did not open, and why. */
export const setAsideSchema = z.object({
  circuit: storedCircuitSchema,
  settings: draftSchema.optional(),
  run: shownRunSchema.optional(),
  reason: z.string(),
});

/** Work that did not open. */
export type SetAside = z.infer<typeof setAsideSchema>;

/** A file is read once, since it may change on disk while its circuit is open. */
const contents = new WeakMap<File, Promise<ArrayBuffer>>();

/** A file as a tab stores it. */
export async function storedFile(file: File): Promise<StoredFile> {
  const content = contents.get(file) ?? file.arrayBuffer();
  contents.set(file, content);
  return { name: file.name, bytes: new Uint8Array(await content) };
}

/** A stored file as the user gave it. */
export const fileOf = ({ name, bytes }: StoredFile): File => new File([bytes], name);

async function storedSource(source: Source): Promise<StoredCircuit["source"]> {
  if (source.kind === "sample") return source;
  if (source.kind === "files") return { kind: "files", files: await Promise.all(source.files.map(storedFile)) };
  return { kind: "run", circuit: circuitJson(source.netlist), origin: originSchema.parse(source.origin) };
}

function sourceOf(source: StoredCircuit["source"]): Source {
  if (source.kind === "sample") return source;
  if (source.kind === "files") return { kind: "files", files: source.files.map(fileOf) };
  return { kind: "run", netlist: netlistOfJson(source.circuit), origin: source.origin };
}

/** What to keep of the request that opened a circuit. Files that cannot fit are not even read. */
export async function storedCircuit(
  name: string,
  { source, top, verilog, sweep, keep, activity }: DesignRequest,
): Promise<unknown> {
  const files = source.kind === "files" ? source.files : [];
  if (files.reduce((sum, { size }) => sum + size, 0) > MOST_TAB_BYTES) return TOO_LARGE;
  const table = activity.table && (await storedFile(activity.table));
  const stimulus = { ...activity, inputs: [...activity.inputs], table };
  return { name, source: await storedSource(source), top, verilog, sweep, keep, activity: stimulus };
}

/** The request that opens a stored circuit. Throws an `InputError` if its netlist is damaged. */
export function requestOf(circuit: StoredCircuit): Omit<DesignRequest, "readingId" | "initialFixed"> {
  const { source, top, verilog, sweep, keep, activity } = circuit;
  const table = activity.table && fileOf(activity.table);
  return {
    source: sourceOf(source),
    top,
    verilog,
    sweep,
    keep,
    activity: { ...activity, inputs: new Map(activity.inputs), table },
  };
}
