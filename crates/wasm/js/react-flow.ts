import { relayout } from "./layout.js";
import type { Graph, Options, Point } from "./types.js";

/** What is read of a React Flow node. */
export interface FlowNode {
  id: string;
  position?: Point;
  width?: number | null;
  height?: number | null;
  measured?: { width?: number; height?: number };
  style?: { width?: number | string; height?: number | string };
  parentId?: string;
  origin?: readonly number[];
  /** The sides by which edges leave and enter, which steer where new nodes go. */
  sourcePosition?: unknown;
  targetPosition?: unknown;
  handles?: unknown;
}

export interface FlowEdge {
  source: string;
  target: string;
  sourceHandle?: unknown;
  targetHandle?: unknown;
}

export interface FlowOptions extends Options {
  /**
   * The nodes and edges before the change. Nodes that it lacks are placed, wherever they are now. Without it, only
   * nodes that have no `position` or are named in `new` are, and new edges move nothing.
   */
  previous?: { nodes: readonly FlowNode[]; edges: readonly FlowEdge[] } | null;
}

/** Only the geometry is sent, since `data` may hold elements and functions. */
function document(nodes: readonly FlowNode[], edges: readonly FlowEdge[]): Graph {
  const geometry = ({ id, position, width, height, measured, style, parentId, origin, ...rest }: FlowNode) => {
    const { sourcePosition, targetPosition, handles } = rest;
    const box = style && { width: style.width, height: style.height };
    const sides = { sourcePosition, targetPosition, handles };
    return { id, position: position ?? {}, width, height, measured, style: box, parentId, origin, ...sides };
  };
  const ends = ({ source, target, sourceHandle, targetHandle }: FlowEdge) => {
    return { source, target, sourceHandle, targetHandle };
  };
  const flow = { nodes: nodes.map(geometry), edges: edges.map(ends) };
  return flow as Graph;
}

/** The nodes with their new positions, for `setNodes`. A node that stays is the same object, so React skips it. */
export async function relayoutFlow<N extends FlowNode>(
  nodes: readonly N[],
  edges: readonly FlowEdge[],
  { previous, ...options }: FlowOptions = {},
): Promise<(N & { position: Point })[]> {
  const old = new Set(previous?.nodes.map((node) => node.id));
  // A node that is new to `previous` is placed afresh; one that was dragged since then stays where it is now.
  const isPlaced = (node: N) => !previous || old.has(node.id) || options.pin?.includes(node.id);
  const graph = document(
    nodes.map((node) => (isPlaced(node) ? node : { ...node, position: undefined })),
    edges,
  );
  const before = previous && document(previous.nodes, previous.edges);
  const drawn: FlowNode[] = (await relayout(graph, { prefer: "graph", ...options, previous: before })).nodes as never;
  const groups = new Set(nodes.map((node) => node.parentId));
  return nodes.map((node, i) => {
    const { position, width, height, style } = drawn[i] as FlowNode & { position: Point };
    const changes: Partial<FlowNode> = {};
    if (position.x !== node.position?.x || position.y !== node.position?.y) changes.position = position;
    if (groups.has(node.id)) {
      if (width !== node.width || height !== node.height) Object.assign(changes, { width, height });
      const isRestyled = style?.width !== node.style?.width || style?.height !== node.style?.height;
      if (isRestyled) changes.style = { ...node.style, ...style };
    }
    return (Object.keys(changes).length > 0 ? { ...node, ...changes } : node) as N & { position: Point };
  });
}
