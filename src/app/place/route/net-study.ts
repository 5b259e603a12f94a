import { useEffect, useMemo } from "react";
import { create } from "zustand";
import type { Wiring } from "../../../../workers/route/protocol.ts";
import type { Description } from "../../../engine/inspect/describe.ts";
import type { Netlist } from "../../../engine/netlist/netlist.ts";
import { row } from "../../../engine/numeric/adjacency.ts";
import { ElmoreDelay, parasiticsOf } from "../../../engine/route/elmore-delay.ts";
import type { RouterId } from "../../../engine/route/options.ts";
import {
  growthOrder,
  type NetTree,
  type Routing,
  treeLength,
  treeOf,
  treeSize,
} from "../../../engine/route/routing.ts";
import { useRouted } from "../../state/routed.ts";
import { useRun } from "../../state/run.ts";
import { useSelection } from "../inspect/selection.ts";
import { askRouter } from "./actions.ts";

/** The tree that is in the stack, or the one that a router builds for the net alone. */
export type TreeChoice = "routed" | RouterId;

interface StudyState {
  readonly choice: TreeChoice;
  /** How many sinks have joined, for one net; all of them for any other. */
  readonly step: { readonly net: number; readonly sinks: number } | null;
  readonly rivals: { routing: Routing; net: number; trees: Record<RouterId, NetTree> | string } | null;
}

export const useTreeChoice = create<StudyState>(() => ({ choice: "routed", step: null, rivals: null }));

export interface Sink {
  readonly cell: number;
  readonly node: number;
  /** In ps, on the tree as it stands; null until the sink has joined. */
  readonly delay: number | null;
}

export interface GrownTree {
  readonly tree: NetTree;
  /** The first point of the branch that joined last. */
  readonly newest: number;
  /** In the order that they join. */
  readonly sinks: readonly Sink[];
  readonly joined: number;
  readonly worstDelay: number;
  /** In µm at true scale, and otherwise in slots. */
  readonly length: number;
  readonly vias: number;
}

export interface NetStudy {
  readonly net: number;
  readonly wiring: Wiring;
  readonly choice: TreeChoice;
  /** The chosen tree, as far as it has grown. */
  readonly shown: GrownTree;
  /** Each whole tree that is known. */
  readonly whole: ReadonlyMap<TreeChoice, GrownTree>;
  /** Why the other routers' trees are missing, if they will not come. */
  readonly failure: string | null;
}

const evaluators = new WeakMap<Routing, ElmoreDelay>();

/** A net's tree as it stood when `most` sinks had joined. */
function grownTree({ routing, cells: own }: Wiring, net: number, whole: NetTree, most: number = Infinity): GrownTree {
  const elmore = evaluators.get(routing) ?? new ElmoreDelay(parasiticsOf(routing, routing.temperatures));
  evaluators.set(routing, elmore);
  const order = growthOrder(whole);
  const joined = Math.min(most, order.length);
  const pins = [0, ...order.slice(0, joined)];
  const pinPoints = Int32Array.from(pins, (pin) => whole.pinPoints[pin]);
  const end = joined === order.length ? whole.nodes.length : pinPoints[joined] + 1;
  const tree = { nodes: whole.nodes.subarray(0, end), parents: whole.parents.subarray(0, end), pinPoints };
  const loads = own && Float64Array.from(pins, (pin) => own.pinLoads[routing.trees.pins.start[net] + pin]);
  const delays = elmore.atPoints(tree, loads, own?.drivers[net]);
  const cells = row(routing.trees.pins, net);
  const sinks = order.map((pin, rank) => ({
    cell: cells[pin],
    node: routing.cellNodes[cells[pin]],
    delay: rank < joined ? delays[whole.pinPoints[pin]] : null,
  }));
  const worstDelay = sinks.reduce((worst, { delay }) => Math.max(worst, delay ?? 0), 0);
  const newest = joined === order.length || joined === 0 ? end : pinPoints[joined - 1] + 1;
  return {
    tree,
    newest,
    sinks,
    joined,
    worstDelay,
    length: treeLength(routing, tree),
    vias: treeSize(routing.grid, tree).vias,
  };
}

/** A cell stands for the net that it drives or, if it is an output, reads. */
function netOf(netlist: Netlist, selected: Description | null): number | undefined {
  if (selected?.type !== "cell") return selected?.type === "net" ? selected.id : undefined;
  return row(netlist.driven, selected.id).at(0) ?? row(netlist.fanin, selected.id).at(0);
}

function fetchRivals(routing: Routing, net: number): () => void {
  const asking = new AbortController();
  const settings = useRun.getState().run?.settings;
  const viaSteps = settings ? Math.max(1, (settings.viaCost * routing.grid.x) / settings.grid.x) : 1;
  void askRouter(async (router) => router.rivalTrees(routing, net, viaSteps), asking.signal).then((answer) => {
    const trees = "error" in answer ? answer.error.message : answer;
    return asking.signal.aborted || useTreeChoice.setState({ rivals: { routing, net, trees } });
  });
  return () => asking.abort();
}

/** The selected net of the finished routing; null while other work is under way. */
export function useNetStudy(): NetStudy | null {
  const wiring = useRouted(({ routed, progress }) => (progress ? undefined : routed?.wiring));
  const netlist = useRouted((state) => state.netlist);
  const selected = useSelection((state) => (netlist ? netOf(netlist, state.selected) : undefined));
  const net =
    selected !== undefined && wiring && treeOf(wiring.routing.trees, selected).nodes.length > 0 ? selected : -1;
  const { choice: wanted, step, rivals } = useTreeChoice();
  useEffect(() => (wiring && net >= 0 ? fetchRivals(wiring.routing, net) : undefined), [wiring, net]);
  return useMemo(() => {
    if (!wiring || net < 0) return null;
    const { routing } = wiring;
    const found = rivals?.routing === routing && rivals.net === net ? rivals.trees : {};
    const routed = treeOf(routing.trees, net);
    const trees = new Map(
      Object.entries({ routed, ...(typeof found === "object" && found) }) as [TreeChoice, NetTree][],
    );
    const choice = trees.has(wanted) ? wanted : "routed";
    const shown = grownTree(wiring, net, trees.get(choice) ?? routed, step?.net === net ? step.sinks : Infinity);
    const whole = new Map(Array.from(trees, ([id, tree]) => [id, grownTree(wiring, net, tree)]));
    return { net, wiring, choice, shown, whole, failure: typeof found === "string" ? found : null };
  }, [wiring, net, wanted, step, rivals]);
}
