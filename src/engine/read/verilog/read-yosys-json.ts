// Reads the netlist that Yosys's `write_json` writes.
import * as z from "zod";
import { readJson } from "../../io/json.ts";
import type { CheckedNetlist } from "../../netlist/builder.ts";
import { listNames, WarningList } from "../../netlist/warning-list.ts";
import { yosysCells } from "../cells/yosys-cells.ts";
import type { YosysModule } from "./flat/flatten.ts";
import { buildNetlist } from "./flat/netlist.ts";
import { rankModules } from "./outline.ts";
import { checkTopForYosys, chooseTopModule, mappingFor, type VerilogOptions } from "./read-verilog.ts";
import { type VerilogFile, VerilogSources } from "./sources.ts";
import { synthesise } from "./synthesise.ts";

const bits = z.array(
  z.union([z.int().min(0), z.enum(["0", "1", "x", "z"])], { error: "must be a wire's number, or a constant" }),
);
// With `-compat-int`, Yosys writes a number as a number and not as binary digits.
const value = z.union([z.string(), z.int().transform((number) => (number >>> 0).toString(2).padStart(32, "0"))]);
const values = z.record(z.string(), value).default({});
const direction = z.enum(["input", "output", "inout"]);
const wire = z.object({ bits, offset: z.int().optional(), upto: z.int().optional(), signed: z.int().optional() });
const cell = z.object({
  type: z.string(),
  parameters: values,
  attributes: values,
  port_directions: z.record(z.string(), direction).optional(),
  connections: z.record(z.string(), bits),
});
const moduleSchema = z.object({
  attributes: values,
  ports: z.record(z.string(), wire.extend({ direction })).default({}),
  cells: z.record(z.string(), cell).default({}),
  memories: z.record(z.string(), z.unknown()).optional(),
  netnames: z.record(z.string(), wire.extend({ hide_name: z.int().optional(), attributes: values })).default({}),
});
const designSchema = z.object({ modules: z.record(z.string(), moduleSchema) });

/**
 * A netlist of single-bit cells is read as it stands, without Yosys. One with cells as wide as words, such as `$add`,
 * or one that is to be mapped, is synthesised. Rejects with an `InputError` that says what to change.
 */
export async function readYosysJson(
  { name: file, text }: VerilogFile,
  options: VerilogOptions = {},
): Promise<CheckedNetlist & { tops: string[] }> {
  const { library, onProgress } = options;
  const design = readJson(text, file, designSchema, "bad-yosys-json");
  const modules = new Map<string, YosysModule>(Object.entries(design.modules));
  const warnings = new WarningList();
  const bodies = [...modules].filter(
    ([name, { attributes }]) => attributes.blackbox === undefined && !library?.has(name),
  );
  const outlines = bodies.map(([name, { cells }]) => {
    const mentions = new Set(Object.values(cells).map(({ type }) => type));
    return [name, { name, hasPorts: true, mentions }] as const;
  });
  const ranking = rankModules(new Map(outlines));
  const marked = bodies.find(([, { attributes }]) => attributes.top?.includes("1"))?.[0];
  const top = chooseTopModule(ranking, options.top ?? marked, file, warnings);
  const types = new Set(outlines.flatMap(([, { mentions }]) => [...mentions]));
  const isKnown = (type: string): boolean =>
    modules.has(type) || yosysCells().has(type) || ["$_TBUF_", "$scopeinfo"].includes(type);
  const coarse = [...types].filter((type) => type.startsWith("$") && !isKnown(type));
  const mapping = mappingFor(options, file);
  if (coarse.length === 0 && !mapping) {
    const read = buildNetlist(
      { name: top, module: modules.get(top), modules, library, locate: () => ({ file }) },
      warnings,
    );
    return { ...read, tops: ranking.all };
  }
  if (coarse.length > 0) {
    const message = `cells such as ${listNames(coarse, String)} work on whole words, so Yosys synthesises them to gates`;
    warnings.add({ code: "synthesised", message, file, hint: "To keep your own gates, run synth before write_json." });
  } else
    warnings.add({
      code: "synthesised",
      message: "the netlist was synthesised again, and mapped to the library",
      file,
    });
  checkTopForYosys(top, file);
  onProgress?.({ stage: "Loading Yosys", fraction: null });
  const synthesis = {
    sources: new VerilogSources([{ name: file, text: "" }]),
    files: { "design.json": JSON.stringify(design) },
    reads: ["read_json design.json", `hierarchy -top \\${top}`],
    hasThreeState: /"z"|\$tribuf|\$_TBUF_/.test(text),
  };
  return { ...(await synthesise({ ...synthesis, top, library, mapping, onProgress }, warnings)), tops: ranking.all };
}
