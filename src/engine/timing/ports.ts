import { listNames } from "../netlist/warning-list.ts";
import { rowLength } from "../numeric/adjacency.ts";
import { NO_TIES, type PortRole, type Ports, type RetimingGraph, withTies } from "./retiming-graph.ts";

/** The vertices that keep one lag, inputs first. Among inferred ports they include any vertex that has no edge. */
export function heldPorts({ ports, ids, incoming, outgoing }: RetimingGraph): number[] {
  if (!ports || ports.free) return [];
  const isLoose = (vertex: number): boolean => rowLength(incoming, vertex) + rowLength(outgoing, vertex) === 0;
  return [...ports.inputs, ...ports.outputs, ...(ports.inferred ? [...ids.keys()].filter(isLoose) : [])];
}

/** Each vertex's role, if it is a port. O(V). */
export function portRoles({ ids, ports }: RetimingGraph): (PortRole | undefined)[] {
  const roles = ids.map((): PortRole | undefined => undefined);
  for (const vertex of ports?.inputs ?? []) roles[vertex] = "input";
  for (const vertex of ports?.outputs ?? []) roles[vertex] = "output";
  return roles;
}

/** How many of a graph's ties hold its ports together. They come before all the others. */
export function portTieCount(graph: RetimingGraph): number {
  return 2 * Math.max(0, heldPorts(graph).length - 1);
}

/** The host of a graph that names none: its first held port, so that the ports' lag is reported as 0. */
export function defaultHost(graph: RetimingGraph): number {
  return heldPorts(graph).at(0) ?? 0;
}

/** The graph with these ports in place of any that it had. Ties hold them together, so every method obeys. O(V + ties). */
function replacePorts(graph: RetimingGraph, ports: Ports): RetimingGraph {
  const hasAny = ports.inputs.length + ports.outputs.length > 0;
  if (!graph.ports && !hasAny) return graph;
  const next = { ...graph, ports: hasAny ? ports : undefined, ties: NO_TIES };
  const [first, ...others] = heldPorts(next);
  const { from, to, limits } = graph.ties;
  const own = Array.from(limits, (limit, tie) => [from[tie], to[tie], limit] as const).slice(portTieCount(graph));
  const ties = others.flatMap((port) => [[port, first, 0] as const, [first, port, 0] as const]);
  const host = graph.host === defaultHost(graph) ? defaultHost(next) : graph.host;
  return withTies({ ...next, host }, [...ties, ...own]);
}

/** The graph with the ports that `roles` marks, by vertex. They keep one lag. */
export function withMarkedPorts(graph: RetimingGraph, roles: readonly (PortRole | undefined)[]): RetimingGraph {
  const marked = (role: PortRole): number[] => [...roles.keys()].filter((vertex) => roles[vertex] === role);
  return replacePorts(graph, { inputs: marked("input"), outputs: marked("output"), inferred: false, free: false });
}

/** The graph in which a vertex that only feeds others is an input, and one that is only fed is an output. */
export function withInferredPorts(graph: RetimingGraph): RetimingGraph {
  const { ids, incoming, outgoing } = graph;
  const only = (side: typeof incoming, other: typeof incoming): number[] =>
    [...ids.keys()].filter((vertex) => rowLength(side, vertex) > 0 && rowLength(other, vertex) === 0);
  const [inputs, outputs] = [only(outgoing, incoming), only(incoming, outgoing)];
  return replacePorts(graph, { inputs, outputs, inferred: true, free: false });
}

/** The graph with its ports let go, so that each may take its own lag and latencies may change; or held again. */
export function withFreePorts(graph: RetimingGraph, free: boolean = true): RetimingGraph {
  return graph.ports && graph.ports.free !== free ? replacePorts(graph, { ...graph.ports, free }) : graph;
}

/** The roles to draw. Vertices that were only taken for ports, and then let go, are drawn as any others. */
export function drawnPortRoles(graph: RetimingGraph): (PortRole | undefined)[] {
  return graph.ports?.free && graph.ports.inferred ? [] : portRoles(graph);
}

/** Which vertices are ports, why, and what follows, for users. Null if there are none. */
export function describePorts({ ids, ports }: RetimingGraph): string | null {
  if (!ports) return null;
  const side = (role: PortRole, vertices: readonly number[]): string[] =>
    vertices.length === 0 ? [] : [`${role}${vertices.length > 1 ? "s" : ""} ${listNames(vertices, (at) => ids[at])}`];
  const names = [...side("input", ports.inputs), ...side("output", ports.outputs)].join("; ");
  if (ports.free) return `The ports are free (${names}), so a path between them may gain or lose registers.`;
  const lead = ports.inferred ? "Taken as ports, for having no edge in or no edge out" : "Ports";
  return `${lead}: ${names}. They keep one lag, so no path between them gains or loses registers.`;
}
