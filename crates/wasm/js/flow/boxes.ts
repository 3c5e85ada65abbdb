// Where React Flow shows a node: its corner in the whole flow, and the rectangles that it is kept in.

import type { Options, Point, Size } from "../types.js";
import type { AnyFlowNode, FlowSettings } from "./document.js";
import { byIds, parentOf } from "./family.js";
import { sizeOf } from "./sizes.js";

export type Bounds = NonNullable<Options["bounds"]>;

/** Coordinates this near are the same. */
const NEAR = 1e-6;

/** A `CoordinateExtent` as bounds, moved by `shift`. An open side is infinite. */
function boundsOf(extent: unknown, shift: Point = { x: 0, y: 0 }): Bounds | undefined {
  if (!Array.isArray(extent)) return undefined;
  const [[x0, y0], [x1, y1]] = extent;
  return [x0 + shift.x, y0 + shift.y, x1 + shift.x, y1 + shift.y];
}

/** The bounds, or nothing if they are open on all sides. */
const binding = (bounds: Bounds | undefined) => (bounds?.some(Number.isFinite) ? bounds : undefined);

/** Where React Flow puts a box that it holds within `bounds`. One that is too large sticks out at the left or the top. */
function clamped({ x, y }: Point, { width, height }: Size, [x0, y0, x1, y1]: Bounds): Point {
  return { x: Math.min(Math.max(x, x0), x1 - width), y: Math.min(Math.max(y, y0), y1 - height) };
}

function boxAt({ x, y }: Point, { width, height }: Size): Bounds {
  return [x, y, x + width, y + height];
}

function hull(a: Bounds, b: Bounds): Bounds {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];
}

/** The part of `outer` to which a box of this size comes when it is held first by `inner` and then by `outer`. */
function narrowed(outer: Bounds, inner: Bounds, size: Size): Bounds {
  const [least, most] = [-Infinity, Infinity].map((far) =>
    clamped(clamped({ x: far, y: far }, size, inner), size, outer),
  ) as [Point, Point];
  return [least.x, least.y, most.x + size.width, most.y + size.height];
}

/** The engine takes no infinite bounds, so an open side is put further away than these nodes can reach. */
export function closed(bounds: Bounds | undefined, nodes: readonly AnyFlowNode[]): Bounds | undefined {
  if (!bounds || bounds.every(Number.isFinite)) return bounds;
  const room = (node: AnyFlowNode) => {
    const [{ width, height }, { x = 0, y = 0 } = {}] = [sizeOf(node), node.position];
    return 2 * (width + height) + Math.abs(x) + Math.abs(y);
  };
  const far = nodes.reduce((sum, node) => sum + room(node), Math.max(...bounds.filter(Number.isFinite).map(Math.abs)));
  return bounds.map((side) => (Number.isFinite(side) ? side : Math.sign(side) * far)) as unknown as Bounds;
}

/** The engine takes no bounds without an area. React Flow shows nodes to the left of such an extent, or above it. */
function withArea(bounds: Bounds | undefined, nodes: readonly AnyFlowNode[]): Bounds | undefined {
  if (!bounds) return undefined;
  const [x0, y0, x1, y1] = bounds;
  const most = (key: keyof Size) => nodes.reduce((most, node) => Math.max(most, sizeOf(node)[key]), 1);
  return [x0 < x1 ? x0 : x1 - most("width"), y0 < y1 ? y0 : y1 - most("height"), x1, y1];
}

/** The engine's grid is square, so its step is the least that both of `snapGrid`'s divide. */
function stepOf([x = 0, y = x]: readonly number[]): number | undefined {
  const [fine, coarse] = [Math.min(x, y), Math.max(x, y)];
  if (!(fine > 0)) return undefined;
  const multiples = Array.from({ length: 100 }, (_, i) => (i + 1) * coarse);
  return multiples.find((step) => Math.abs(step / fine - Math.round(step / fine)) < NEAR) ?? coarse;
}

/**
 * The engine's options for what `<ReactFlow>` demands of every node. The engine would bring in a node that its own
 * extent lets stand outside `nodeExtent`, so the bounds reach around those.
 */
export function limitsOf({ nodes, corners }: Confined<AnyFlowNode>, { nodeExtent, snapGrid }: FlowSettings): Options {
  let bounds = withArea(binding(boundsOf(nodeExtent)), nodes);
  for (const node of nodes) {
    const corner = Array.isArray(node.extent) && corners.get(node.id);
    if (bounds && corner) bounds = hull(bounds, boxAt(corner, sizeOf(node)));
  }
  return { bounds: closed(bounds, nodes), grid: snapGrid && stepOf(snapGrid) };
}

/** Whether two nodes overlap or touch. */
export function meet(one: AnyFlowNode, other: AnyFlowNode, corners: Confined<unknown>["corners"]): boolean {
  const [a, b, sizeA, sizeB] = [corners.get(one.id), corners.get(other.id), sizeOf(one), sizeOf(other)];
  if (!a || !b) return false;
  return a.x <= b.x + sizeB.width && b.x <= a.x + sizeA.width && a.y <= b.y + sizeB.height && b.y <= a.y + sizeA.height;
}

export interface Confined<N> {
  /** The nodes where React Flow shows them. */
  nodes: N[];
  /** Their top left corners in the whole flow. */
  corners: Map<unknown, Point | undefined>;
  /** The bounds of those that have any, whether they are placed or not, if their parents are. */
  limits: Map<string, Bounds | undefined>;
  /** The nodes that their bounds hold back. */
  strays: Set<string>;
}

export function confine<N extends AnyFlowNode>(
  nodes: readonly N[],
  { nodeOrigin = [], nodeExtent }: FlowSettings,
): Confined<N> {
  const [byId, all] = [byIds(nodes), binding(boundsOf(nodeExtent))];
  const found: Omit<Confined<N>, "nodes"> = { corners: new Map(), limits: new Map(), strays: new Set() };
  const [{ corners, limits, strays }, confined] = [found, new Map<N, N>()];
  const cornerOf = (node: N): Point | undefined => {
    if (corners.has(node.id)) return corners.get(node.id);
    // This ends a cycle of parents, which the engine refuses.
    corners.set(node.id, undefined);
    const parent = byId.get(parentOf(node));
    const [base, { position }] = [parent ? cornerOf(parent) : { x: 0, y: 0 }, node];
    if (!base) return undefined;
    const [size, own] = [sizeOf(node), boundsOf(node.extent, base)];
    // A node's own extent takes the place of `nodeExtent`, but a child is held by both, and last of all by its parent.
    let bounds = parent && own && all ? narrowed(all, own, size) : binding(own ?? all);
    if (bounds && parent && node.extent === "parent") {
      // The parent grows where it can, so it counts only where it draws the child out of `nodeExtent`.
      bounds = hull(bounds, narrowed(boxAt(base, sizeOf(parent)), bounds, size));
    }
    if (bounds) limits.set(node.id, withArea(bounds, [node]));
    if (!position) return undefined;
    const [u = 0, v = 0] = node.origin ?? nodeOrigin;
    const [x, y] = [base.x + position.x - u * size.width, base.y + position.y - v * size.height];
    const corner = bounds ? clamped({ x, y }, size, bounds) : { x, y };
    const [dx, dy] = [corner.x - x, corner.y - y];
    if (Math.hypot(dx, dy) > NEAR) {
      confined.set(node, { ...node, position: { x: position.x + dx, y: position.y + dy } });
      strays.add(node.id);
    }
    corners.set(node.id, { x: x + dx, y: y + dy });
    return corners.get(node.id);
  };
  nodes.forEach(cornerOf);
  return { ...found, nodes: nodes.map((node) => confined.get(node) ?? node) };
}
