import { heldInParents } from "./flow/boxes.js";
import {
  type AnyFlowNode,
  type Flow,
  type FlowEdge,
  type FlowNode,
  type FlowSettings,
  isHeap,
  type Redrawn,
} from "./flow/document.js";
import { redraw } from "./flow/redraw.js";
import type { Point } from "./types.js";

export type { AnyFlowNode, FlowEdge, FlowNode, Redrawn, Route } from "./flow/document.js";
export { type EdgeEnds, getRoutePath } from "./flow/path.js";

export interface FlowOptions<N = FlowNode> extends FlowSettings {
  /**
   * The nodes and edges before the change. Nodes that it lacks are placed, wherever they are now. Without it, only
   * nodes that have no `position` or are named in `new` are, or all if they stand on one point; new edges move nothing.
   */
  previous?: Flow<N> | null;
}

/** The nodes with their new positions, the edges with their routes, and the report. What stays is the same object. */
export async function redrawFlow<N extends AnyFlowNode, E extends FlowEdge>(
  nodes: readonly N[],
  edges: readonly E[],
  { previous, ...options }: FlowOptions<AnyFlowNode> = {},
): Promise<Redrawn<N, E>> {
  const [old, isUndrawn] = [new Set(previous?.nodes.map((node) => node.id)), isHeap(nodes)];
  const isNew = ({ id, position }: AnyFlowNode) => isUndrawn || !position || Boolean(previous && !old.has(id));
  // `measured` marks Svelte Flow, and React Flow from version 12 on.
  const held = <M extends AnyFlowNode>(list: readonly M[]) =>
    list.some((node) => node.measured) ? heldInParents(list, options.nodeOrigin) : list;
  const before = previous && { ...previous, nodes: held(previous.nodes) };
  return redraw({ nodes: held(nodes), edges }, before, isNew, options);
}

/** The nodes with their new positions, for `setNodes`. A node that stays is the same object, so React skips it. */
export async function relayoutFlow<N extends AnyFlowNode>(
  nodes: readonly N[],
  edges: readonly FlowEdge[],
  options: FlowOptions<AnyFlowNode> = {},
): Promise<(N & { position: Point })[]> {
  return (await redrawFlow(nodes, edges, options)).nodes;
}
