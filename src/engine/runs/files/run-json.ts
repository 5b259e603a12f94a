// Every first visit writes a run. Reading one needs the router's code, so it is in another file, which is loaded late.
import { contentHash } from "../../io/content-hash.ts";
import { circuitJson } from "../../read/circuit-json.ts";
import type { Run } from "../run.ts";
import { packNumbers } from "../../io/packed-numbers.ts";
import { statedSettings } from "../../place/score/verdict.ts";

/** The `format` field of a run file. */
export const RUN_FORMAT = "diestack-run";
/** The version of the run file that is written. */
export const RUN_VERSION = 1;

/** Runs mostly come in series of one circuit. */
let latest: { readonly circuitHash: string; readonly checksum: string } | null = null;

/**
 * A checksum of the circuit as it is written. It is separate because `circuitHash` follows the layout in memory, which
 * may change.
 */
function circuitChecksum({ circuitHash, netlist }: Run): string {
  if (latest?.circuitHash !== circuitHash) latest = { circuitHash, checksum: contentHash(circuitJson(netlist)) };
  return latest.checksum;
}

/** A start is packed as its exclusive or with the result, which is zero for every cell that stayed where it was. */
function settingsJson({ settings, slots }: Run): object {
  const { start, ...rest } = statedSettings(settings);
  return start
    ? { ...rest, packedStart: packNumbers(Uint16Array.from(start, (slot, cell) => slot ^ slots[cell])) }
    : rest;
}

/** Everything but the circuit, which many runs may share. */
export function runJsonWithoutCircuit(run: Run): Record<string, unknown> {
  const { name, createdAt, origin, metrics, parts } = run;
  const results = { settings: settingsJson(run), metrics, slots: [...run.slots], activity: [...run.activity] };
  const checksum = contentHash({ ...results, circuit: circuitChecksum(run) });
  return { format: RUN_FORMAT, version: RUN_VERSION, name, createdAt, checksum, origin, ...results, parts };
}
