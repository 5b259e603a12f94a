import type { Netlist } from "../netlist/netlist.ts";
import { cellReference, type Reference, netReference } from "./reference.ts";

export interface Matches {
  /** Exact matches first, then names that begin with the query, then names that contain it. */
  readonly best: readonly Reference[];
  readonly total: number;
}

/** The cells and nets whose names contain `query`, in any letter case. It is plain text, never a pattern. */
export function findByName(netlist: Netlist, query: string, limit: number): Matches {
  const exact = query.trim();
  const wanted = exact.toLowerCase();
  if (wanted === "") return { best: [], total: 0 };
  const ranks: Reference[][] = [[], [], [], []];
  let total = 0;
  const scan = (names: readonly string[], refer: (netlist: Netlist, id: number) => Reference): void => {
    for (let id = 0; id < names.length; id++) {
      const name = names[id].toLowerCase();
      const at = name.indexOf(wanted);
      if (at < 0) continue;
      total++;
      const rank = ranks[names[id] === exact ? 0 : name === wanted ? 1 : at === 0 ? 2 : 3];
      if (rank.length < limit) rank.push(refer(netlist, id));
    }
  };
  scan(netlist.cellNames, cellReference);
  scan(netlist.netNames, netReference);
  return { best: ranks.flat().slice(0, limit), total };
}
