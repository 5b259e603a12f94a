import type { Netlist } from "../netlist/netlist.ts";
import { cellReference, type Reference, netReference } from "./reference.ts";

export interface Matches<Match = Reference> {
  /** Exact matches first, then names that begin with the query, then names that contain it. */
  readonly best: readonly Match[];
  readonly total: number;
}

/** The cells and nets whose names contain `query`, in any letter case. It is plain text, never a pattern. */
export function findByName(netlist: Netlist, query: string, limit: number): Matches {
  return findInLists([netlist.cellNames, netlist.netNames], query, limit, (list, id) =>
    (list === 0 ? cellReference : netReference)(netlist, id),
  );
}

/** As `findByName`, in any lists of names. `refer` describes a match, given its list and its place there. */
export function findInLists<Match>(
  lists: readonly (readonly string[])[],
  query: string,
  limit: number,
  refer: (list: number, id: number) => Match,
): Matches<Match> {
  const exact = query.trim();
  const wanted = exact.toLowerCase();
  if (wanted === "") return { best: [], total: 0 };
  const ranks: Match[][] = [[], [], [], []];
  let total = 0;
  for (const [list, names] of lists.entries()) {
    for (let id = 0; id < names.length; id++) {
      const name = names[id].toLowerCase();
      const at = name.indexOf(wanted);
      if (at < 0) continue;
      total++;
      const rank = ranks[names[id] === exact ? 0 : name === wanted ? 1 : at === 0 ? 2 : 3];
      if (rank.length < limit) rank.push(refer(list, id));
    }
  }
  return { best: ranks.flat().slice(0, limit), total };
}
