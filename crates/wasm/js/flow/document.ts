// React Flow's nodes and edges on their way to the engine and back.

import { relayoutWithReport } from "../layout.js";
import { sharesNode } from "../previous.js";
import type { Graph, Options, Point, Report, Size } from "../types.js";
import { lacksUnit, styled } from "./css.js";
import { parentOf } from "./family.js";
import { withMargins } from "./margins.js";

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
  hidden?: unknown;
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
  hidden?: unknown;
  label?: unknown;
  labelStyle?: unknown;
  labelShowBg?: unknown;
  labelBgPadding?: unknown;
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
  /** Its `nodeExtent`. */
  nodeExtent?: readonly (readonly number[])[];
  /** Its `snapGrid`, if it has `snapToGrid`. */
  snapGrid?: readonly number[];
  /** The room for an edge's label, where your own edge type draws that. Without an answer, the edge's `label` tells. */
  labelSize?(edge: FlowEdge): Size | undefined;
}

export interface Redrawn<N, E> {
  nodes: (N & { position: Point })[];
  edges: E[];
  report: Report;
}

/** The built-in label: its font size and padding in pixels, and a usual letter's width and height in font sizes. */
const LABEL = { font: 10, padding: [2, 4], letter: 0.55, line: 1.2 };

export function routeOf({ data }: { data?: unknown }): Route | undefined {
  return (data as { relayout?: Route } | undefined)?.relayout;
}

/** The box of a built-in label whose text has this size. */
export function padLabel({ width, height }: Size, { labelShowBg, labelBgPadding }: FlowEdge): Size {
  const [x = 0, y = 0] = labelShowBg === false ? [] : ((labelBgPadding as number[] | undefined) ?? LABEL.padding);
  return { width: Math.ceil(width + 2 * x), height: Math.ceil(height + 2 * y) };
}

/** The room for an edge's label: what the program says, or else an estimate from the text. */
export function labelOf(edge: FlowEdge, settings: FlowSettings): Size | undefined {
  const [given, { label, labelStyle }] = [settings.labelSize?.(edge), edge];
  if (given) return { width: given.width, height: given.height };
  if (!label || typeof label === "object") return undefined;
  const font = styled(labelStyle, "fontSize") ?? LABEL.font;
  return padLabel({ width: font * LABEL.letter * String(label).length, height: font * LABEL.line }, edge);
}

const valid = (length?: number | string) => (lacksUnit(length) ? "auto" : length);

/** All that bears on a node's place. `data` is left out, since it may hold elements and functions. */
export function geometry(node: AnyFlowNode): AnyFlowNode {
  const { id, type, position, width, height, initialWidth, initialHeight, measured, style, origin, pinned } = node;
  const { parentId, parentNode, extent, expandParent, sourcePosition, targetPosition, handles } = node;
  return {
    ...{ id, type, position, width, height, initialWidth, initialHeight, measured, origin },
    ...{ parentId, parentNode, extent, expandParent, sourcePosition, targetPosition, handles },
    style: typeof style === "object" ? style && { width: valid(style.width), height: valid(style.height) } : style,
    pinned: pinned === true,
    hidden: Boolean(node.hidden),
  };
}

/** All that bears on an edge's route, but for its label. */
export function wiring({ id, source, target, sourceHandle, targetHandle, hidden }: FlowEdge): FlowEdge {
  return { id, source, target, sourceHandle, targetHandle, hidden: Boolean(hidden) };
}

function document({ nodes, edges }: Flow, { nodeOrigin }: FlowSettings, route?: (edge: FlowEdge) => Route): Graph {
  const edge = (edge: FlowEdge) => ({ ...wiring(edge), data: route && { relayout: route(edge) } });
  // The nodes are within their extents already. All that the engine needs of those is whether a parent holds a child.
  const node = (node: AnyFlowNode) => ({
    ...geometry(node),
    ...{
      position: node.position ?? {},
      extent: undefined,
      expandParent: node.extent === "parent" || node.expandParent,
    },
  });
  // The viewport marks the format even where there are no nodes.
  return { nodes: nodes.map(node), edges: edges.map(edge), nodeOrigin, viewport: {} } as Graph;
}

/** The node with what the engine changed of the one that it was `sent`, or the node itself if that is nothing. */
export function updated<N extends AnyFlowNode>(
  node: N,
  sent: AnyFlowNode,
  { position = { x: 0, y: 0 }, width, height, style, measured }: AnyFlowNode,
  isParent: boolean,
): N & { position: Point } {
  const changes: Partial<AnyFlowNode> = {};
  if (position.x !== node.position?.x || position.y !== node.position?.y) changes.position = position;
  if (isParent && (width !== sent.width || height !== sent.height)) Object.assign(changes, { width, height });
  if (isParent && JSON.stringify(style) !== JSON.stringify(geometry(sent).style)) {
    changes.style = typeof style === "string" ? style : { ...(sent.style as object), ...style };
  }
  // React Flow holds the children within the parent's last measure.
  if (isParent && JSON.stringify(measured) !== JSON.stringify(sent.measured)) changes.measured = measured;
  return (Object.keys(changes).length > 0 ? { ...node, ...changes } : node) as N & { position: Point };
}

/** Whether a copy of its members is as good as the value itself, which it is not of a string or of a class's instance. */
function isRecord(value: unknown): boolean {
  const prototype = Object.getPrototypeOf(value ?? {});
  return !prototype || !Object.getPrototypeOf(prototype);
}

export function withRoute<E extends FlowEdge>(edge: E, relayout: Route | undefined): E {
  if (!isRecord(edge.data) || JSON.stringify(relayout) === JSON.stringify(routeOf(edge))) return edge;
  return { ...edge, data: { ...(edge.data as object), relayout } };
}

/** Whether every node stands on one point, as the nodes do of a flow that nobody has laid out. */
export function isHeap(nodes: readonly AnyFlowNode[]): boolean {
  const first = nodes[0]?.position;
  // A child's position counts from its parent's corner.
  const isOnFirst = (node: AnyFlowNode) =>
    node.position?.x === first?.x && node.position?.y === first?.y && !(parentOf(node) && (first?.x || first?.y));
  return nodes.length > 1 && nodes.every(isOnFirst);
}

/** One run of the engine, which places the nodes that have no position. */
export async function draw(
  flow: Flow,
  last: Flow | null | undefined,
  settings: FlowSettings,
): Promise<Flow & { report: Report }> {
  const previous = last && sharesNode(last.nodes, flow.nodes) ? last : undefined;
  const { nodeOrigin: _origin, nodeExtent: _extent, snapGrid: _grid, labelSize: _size, ...options } = settings;
  const asksForRoutes = options.edges === "orthogonal" || options.edges === "polyline";
  const isRouted = asksForRoutes || [...flow.edges, ...(previous?.edges ?? [])].some(routeOf);
  const oldRoute = (edge: FlowEdge) => routeOf(edge) ?? { bends: [], label: labelOf(edge, settings) };
  const route = (edge: FlowEdge) => {
    const [kept, size] = [previous ? undefined : routeOf(edge), labelOf(edge, settings)];
    return { bends: kept?.bends ?? [], label: size && { ...kept?.label, ...size } };
  };
  const [sent, narrowed] = withMargins(flow.nodes, settings);
  const before = previous && { ...previous, nodes: withMargins(previous.nodes, settings)[0] };
  const { drawing, report } = await relayoutWithReport(
    document({ ...flow, nodes: sent }, settings, isRouted ? route : undefined),
    {
      prefer: "graph",
      ...options,
      previous: before && document(before, settings, isRouted ? oldRoute : undefined),
    },
  );
  const drawn = drawing as unknown as Flow;
  const nodes = drawn.nodes.map((node, i) => ({ ...narrowed(node, i), extent: flow.nodes[i]?.extent }));
  return { ...drawn, nodes, report };
}
