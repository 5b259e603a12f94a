import { type Diagnostic, InputError } from "../src/engine/diagnostics.ts";
import { readNetlist, type SourceFile } from "../src/engine/formats/read-netlist.ts";
import type { CheckedNetlist } from "../src/engine/netlist/builder.ts";
import { createDesign, type Design } from "../src/engine/netlist/design.ts";
import { buildSample } from "../src/engine/netlist/samples/catalogue.ts";
import { netlistCounts } from "../src/engine/netlist/stats.ts";
import type { DesignSummary, Source } from "./protocol.ts";

async function readFile(file: File): Promise<SourceFile> {
  try {
    return { name: file.name, content: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    const hint = "It may be a folder, or may have moved or changed. Open the file again.";
    throw new InputError({ code: "unreadable", file: file.name, message: "cannot be read", hint });
  }
}

async function readSource(source: Source): Promise<CheckedNetlist> {
  if (source.kind === "sample") return { netlist: buildSample(source.id, source.size), warnings: [] };
  return readNetlist(await Promise.all(source.files.map(readFile)));
}

/** Reads or generates a circuit and simulates it. Whatever goes wrong comes back as a diagnostic. */
export async function openSource(source: Source): Promise<{ design: Design; summary: DesignSummary } | Diagnostic> {
  try {
    const { netlist, warnings } = await readSource(source);
    const summary = { name: netlist.name, counts: netlistCounts(netlist), warnings };
    return { design: createDesign(netlist), summary };
  } catch (error) {
    if (error instanceof InputError) return error.diagnostic;
    return {
      severity: "error",
      code: "not-opened",
      file: source.kind === "files" ? source.files.at(0)?.name : undefined,
      message: error instanceof Error ? error.message : String(error),
    };
  }
}
