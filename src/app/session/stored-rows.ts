// The form in which a tab keeps the work of Rows: the contest's own files, and beside them what those cannot hold.
import * as z from "zod";
import type { OpenCase } from "../../../workers/rows/protocol.ts";
import { storedRowsCircuitSchema } from "../../engine/rows/netlists/circuit-schema.ts";
import { rowsOptionsSchema } from "../../engine/rows/rows.ts";
import { fileSchema } from "./stored-work.ts";

/** Checks the key `rows-result`: the result as the contest's file, and its options if it was placed here. */
export const storedResultSchema = z.object({ file: fileSchema, options: rowsOptionsSchema.nullable() });

const doubles = z.instanceof(Float64Array);

/** Checks the key `rows-netlist`: what a netlist's case has beyond the contest's file. */
export const storedNetlistSchema = z.object({
  dieCount: z.int().min(1).max(2),
  circuit: storedRowsCircuitSchema.extend({ cellPowerW: doubles }),
  start: z.object({ x: doubles, y: doubles, die: z.instanceof(Uint8Array) }).optional(),
});

/** The value of `rows-netlist`. Undefined for a case that was not made from a netlist. */
export function storedNetlist({ rowsCase: { dies, circuit }, start }: OpenCase): unknown {
  return circuit && { dieCount: dies.length, circuit, start };
}

/** Gives a case that was read from its file its netlist's part again, unless that is of other cells. */
export function withNetlist(open: OpenCase, stored: z.infer<typeof storedNetlistSchema> | undefined): OpenCase {
  const { rowsCase } = open;
  if (stored?.circuit.cellPowerW.length !== rowsCase.cellNames.length) return open;
  const { dieCount, circuit, start } = stored;
  return { ...open, start, rowsCase: { ...rowsCase, dies: rowsCase.dies.slice(0, dieCount), circuit } };
}
