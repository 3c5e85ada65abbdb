// React Flow's nodes and edges on their way to the engine and back.

import { relayoutWithReport } from "../layout.js";
import type { Graph, Options, Point, Report, Size } from "../types.js";

/** What is read of a node of React Flow or Svelte Flow. */
export interface FlowNode {
  id: string;
  type?: unknown;
  position?: Point;
  width?: number | null;
  height?: number | null;
  initialWidth?: unknown;
  initialHeight?: unknown;
  measured?: { width?: number; height?: number };
  style?: { width?: number | string; height?: number | string };
  parentId?: string;
  /** React Flow 11's name for `parentId`. */
  parentNode?: unknown;
  extent?: unknown;
  expandParent?: unknown;
  origin?: readonly number[];
  /** The sides by which edges leave and enter, which set the flow. */
  sourcePosition?: unknown;
  targetPosition?: unknown;
  handles?: unknown;
  /** With `true` the node stays exactly where it is. */
  pinned?: unknown;
}

/** A node of either library. Svelte Flow's `style` is a string. */
export type AnyFlowNode = Omit<FlowNode, "style"> & { style?: FlowNode["style"] | string };

export interface FlowEdge {
  id?: unknown;
  source: string;
  target: string;
  sourceHandle?: unknown;
  targetHandle?: unknown;
  label?: unknown;
  /** Its member `relayout` holds the edge's {@link Route}. */
  data?: unknown;
}

/** The line of an edge and the box of its label, in the coordinates of the whole flow. */
export interface Route {
  bends: [number, number][];
  label?: Size & Partial<Point>;
}

export interface Flow<N = AnyFlowNode, E = FlowEdge> {
  nodes: readonly N[];
  edges: readonly E[];
}

export interface FlowSettings extends Options {
  /** The `nodeOrigin` that `<ReactFlow>` is given. */
  nodeOrigin?: readonly number[];
}

export interface Redrawn<N, E> {
  nodes: (N & { position: Point })[];
  edges: E[];
  report: Report;
}

/** The room that the built-in label takes, in its font of 10 pixels: for a letter, for a line, and at its ends. */
const LABEL = { letter: 5.5, line: 20, ends: 8 };

export function routeOf({ data }: { data?: unknown }): Route | undefined {
  return (data as { relayout?: Route } | undefined)?.relayout;
}

export function parentOf(node: AnyFlowNode): unknown {
  return node.parentId ?? node.parentNode;
}

/** All that bears on a node's place. `data` is left out, since it may hold elements and functions. */
export function geometry(node: AnyFlowNode): AnyFlowNode {
  const { id, type, position, width, height, initialWidth, initialHeight, measured, style, origin, pinned } = node;
  const { parentId, parentNode, extent, expandParent, sourcePosition, targetPosition, handles } = node;
  return {
    ...{ id, type, position, width, height, initialWidth, initialHeight, measured, origin },
    ...{ parentId, parentNode, extent, expandParent, sourcePosition, targetPosition, handles },
    style: typeof style === "object" ? style && { width: style.width, height: style.height } : style,
    pinned: pinned === true,
  };
}

/** All that bears on an edge's route. */
export function wiring({ id, source, target, sourceHandle, targetHandle, label }: FlowEdge): FlowEdge {
  return { id, source, target, sourceHandle, targetHandle, label: typeof label === "object" ? undefined : label };
}

function document(
  { nodes, edges }: Flow,
  { nodeOrigin }: FlowSettings,
  isRouted: boolean,
  keepsRoutes: boolean,
): Graph {
  const edge = (edge: FlowEdge) => {
    const { label: text, ...ends } = wiring(edge);
    const route = keepsRoutes ? routeOf(edge) : undefined;
    const size = { width: LABEL.letter * String(text).length + LABEL.ends, height: LABEL.line };
    const relayout = { bends: route?.bends ?? [], label: text ? { ...route?.label, ...size } : undefined };
    return isRouted ? { ...ends, data: { relayout } } : ends;
  };
  const node = (node: AnyFlowNode) => ({ ...geometry(node), position: node.position ?? {} });
  // The viewport marks the format even where there are no nodes.
  return { nodes: nodes.map(node), edges: edges.map(edge), nodeOrigin, viewport: {} } as Graph;
}

/** The node with what the engine changed, or the node itself if that is nothing. */
function updated<N extends AnyFlowNode>(node: N, drawn: AnyFlowNode, isParent: boolean): N & { position: Point } {
  const { position, width, height, style } = drawn;
  const changes: Partial<AnyFlowNode> = {};
  if (position?.x !== node.position?.x || position?.y !== node.position?.y) changes.position = position;
  if (isParent && (width !== node.width || height !== node.height)) Object.assign(changes, { width, height });
  if (isParent && typeof style === "object" && typeof node.style !== "string") {
    const isRestyled = style?.width !== node.style?.width || style?.height !== node.style?.height;
    if (isRestyled) changes.style = { ...node.style, ...style };
  }
  return (Object.keys(changes).length > 0 ? { ...node, ...changes } : node) as N & { position: Point };
}

export function withRoute<E extends FlowEdge>(edge: E, relayout: Route | undefined): E {
  if (JSON.stringify(relayout) === JSON.stringify(routeOf(edge))) return edge;
  return { ...edge, data: { ...(edge.data as object), relayout } };
}

/** Whether every node stands on one point, as the nodes do of a flow that nobody has laid out. */
export function isHeap(nodes: readonly AnyFlowNode[]): boolean {
  const first = nodes[0]?.position;
  return nodes.length > 1 && nodes.every(({ position }) => position?.x === first?.x && position?.y === first?.y);
}

/** Redraws a flow. The nodes for which `isNew` holds are placed, and one that was dragged stays where it is now. */
export async function redraw<N extends AnyFlowNode, E extends FlowEdge>(
  flow: Flow<N, E>,
  previous: Flow | null | undefined,
  isNew: (node: N) => boolean,
  settings: FlowSettings,
): Promise<Redrawn<N, E>> {
  const { nodeOrigin: _, ...options } = settings;
  const [nodes, edges] = [[...flow.nodes], [...flow.edges]];
  const asksForRoutes = options.edges === "orthogonal" || options.edges === "polyline";
  const isRouted = asksForRoutes || [...edges, ...(previous?.edges ?? [])].some(routeOf);
  const isPinned = (node: N) => node.pinned === true || options.pin?.includes(node.id);
  const placed = nodes.map((node) => (isNew(node) && !isPinned(node) ? { ...node, position: undefined } : node));
  const { drawing, report } = await relayoutWithReport(
    document({ nodes: placed, edges }, settings, isRouted, !previous),
    {
      prefer: "graph",
      ...options,
      previous: previous && document(previous, settings, isRouted, true),
    },
  );
  const [drawn, parents] = [drawing as unknown as Flow, new Set(nodes.map(parentOf))];
  const routed = (edge: E, i: number) => {
    const route = routeOf(drawn.edges[i] ?? {});
    return withRoute(edge, route?.bends.length ? route : undefined);
  };
  return {
    nodes: nodes.map((node, i) => updated(node, drawn.nodes[i] ?? node, parents.has(node.id))),
    edges: edges.map(routed),
    report,
  };
}
