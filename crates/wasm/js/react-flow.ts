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

/**
 * Whether the nodes may be those of React Flow 11, which obeys only the size in a `style`. Svelte Flow takes no object
 * there, so some sign is needed: a member that only React Flow has, or a drawing that was measured without `measured`.
 */
function mayBeVersion11(nodes: readonly AnyFlowNode[], previous: readonly AnyFlowNode[] = []): boolean {
  const all = [...nodes, ...previous];
  if (all.some((node) => node.measured || typeof node.style === "string" || "class" in node)) return false;
  const shown = previous.filter((node) => !node.hidden);
  const isMeasured = shown.length > 0 && shown.every(({ width, height }) => width && height);
  return isMeasured || all.some((node) => node.style || "className" in node || "positionAbsolute" in node);
}

/** A parent that has grown, with its new size in its `style` too. */
function restyled<N extends AnyFlowNode>(node: N, old: AnyFlowNode | undefined): N {
  const { width, height, style } = node;
  if (width === old?.width && height === old?.height) return node;
  return { ...node, style: { ...(style as object), width, height } };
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
  const holdsChildren = [...nodes, ...(previous?.nodes ?? [])].some((node) => node.measured);
  const redrawn = await redraw({ nodes, edges }, previous, { isNew, holdsChildren }, options);
  if (!mayBeVersion11(nodes, previous?.nodes)) return redrawn;
  return { ...redrawn, nodes: redrawn.nodes.map((node, i) => restyled(node, nodes[i])) };
}

/** The nodes with their new positions, for `setNodes`. A node that stays is the same object, so React skips it. */
export async function relayoutFlow<N extends AnyFlowNode>(
  nodes: readonly N[],
  edges: readonly FlowEdge[],
  options: FlowOptions<AnyFlowNode> = {},
): Promise<(N & { position: Point })[]> {
  return (await redrawFlow(nodes, edges, options)).nodes;
}
