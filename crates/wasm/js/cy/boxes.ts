// The room that nodes take. Cytoscape.js derives the box of a compound node from its children, and so does this.

import type cytoscape from "cytoscape";
import type { GraphNode, Options, Point, Size } from "../types.js";

type Node = cytoscape.NodeSingular;
export type Box = Point & Size;
/** The two ends of a box along one axis. */
type Span = [number, number];
type Spans = [x: Span, y: Span];

export interface Sizing extends Pick<Options, "nodeSize"> {
  cy: cytoscape.Core;
  nodeDimensionsIncludeLabels?: boolean;
}

/** The size of a node in the default stylesheet. Without styles, Cytoscape.js says that every node is 1 × 1. */
const NODE = [30, 30] as const;
/** Cytoscape.js makes every bounding box a pixel larger on each side. */
const SLACK = 1;
const NEAR = 1e-6;

export function hasStyles(cy: cytoscape.Core): boolean {
  return (cy as unknown as { styleEnabled(): boolean }).styleEnabled();
}

/** Cytoscape.js puts a node that was given no position at the origin. */
export function isPlaced(node: Node): boolean {
  return node.position("x") !== 0 || node.position("y") !== 0;
}

/** Methods that the declared types lack. */
const whole = (node: Node) => node as unknown as { takesUpSpace(): boolean; padding(): number };
const takesUpSpace = (node: Node) => whole(node).takesUpSpace();

/**
 * A compound node that shows no child has the size in its style, and Cytoscape.js leaves it behind when they move.
 * Gives the leaf that such a node is to travel with, and the point from which that sets out. A leaf at the origin has no
 * position yet, and sets out from the node itself.
 */
export function anchorOf(parent: Node): { id: string; from: Point } | undefined {
  if (!takesUpSpace(parent) || parent.children().toArray().some(takesUpSpace)) return undefined;
  const leaves = parent.descendants(":childless").toArray();
  const placed = leaves.find(isPlaced);
  return leaves[0] && { id: (placed ?? leaves[0]).id(), from: { ...(placed ?? parent).position() } };
}

export function sizeOf(node: Node, { cy, nodeSize = NODE, nodeDimensionsIncludeLabels }: Sizing): Size {
  if (!hasStyles(cy)) return { width: nodeSize[0], height: nodeSize[1] };
  // To every layout, a node with `display: none` is a point.
  if (!takesUpSpace(node)) return { width: 0, height: 0 };
  if (!nodeDimensionsIncludeLabels) return { width: node.outerWidth(), height: node.outerHeight() };
  // A label may hang to one side, and the position is still the middle of the body.
  const [{ x1, x2, y1, y2 }, { x, y }] = [node.boundingBox({ includeOverlays: false }), node.position()];
  const extent = (...reaches: number[]) => Math.ceil(2 * Math.max(...reaches) - NEAR);
  return { width: extent(x - x1, x2 - x), height: extent(y - y1, y2 - y) };
}

const middle = ([from, to]: Span) => (from + to) / 2;
const length = ([from, to]: Span) => to - from;
const widened = (spans: Spans, by: number) => spans.map(([from, to]) => [from - by, to + by]) as Spans;
const joined = (a: Spans, b: Spans) =>
  ([0, 1] as const).map((axis) => [Math.min(a[axis][0], b[axis][0]), Math.max(a[axis][1], b[axis][1])]) as Spans;
const boxOf = ([x, y]: Spans): Box => ({ x: middle(x), y: middle(y), width: length(x), height: length(y) });

function spansOf({ x, y, width, height }: Box): Spans {
  return [
    [x - width / 2, x + width / 2],
    [y - height / 2, y + height / 2],
  ];
}

/** Lengths that are read off boxes have noise from where those are, which would count as a change of size. */
const exact = (length: number) => Math.round(length * 1000) / 1000;

/** A bounding box as it will be once the point `from` has moved to `to`. */
function carried({ x1, x2, y1, y2 }: cytoscape.BoundingBox12, from: Point, to: Point): Spans {
  return [
    [to.x + exact(x1 - from.x), to.x + exact(x2 - from.x)],
    [to.y + exact(y1 - from.y), to.y + exact(y2 - from.y)],
  ];
}

/** The least box around both, or `outer` itself if it holds `inner`. */
export function around(outer: Box, inner: Box): Box {
  const box = boxOf(joined(spansOf(outer), spansOf(inner)));
  return box.width - outer.width < NEAR && box.height - outer.height < NEAR ? outer : box;
}

/** A span with the `min-width` or `min-height` of a compound node, whose biases say where the spare room goes. */
function atLeast(parent: Node, [from, to]: Span, name: string, sides: [string, string]): Span {
  const least: number = parent.numericStyle(name);
  const [before = 0, after = 0] = sides.map((side) => {
    const bias = `${name}-bias-${side}`;
    return Number.parseFloat(parent.style(bias)) * (parent.numericStyleUnits(bias) === "%" ? least / 100 : 1);
  });
  const [spare, share] = [Math.max(0, least - (to - from)), before + after > 0 ? before / (before + after) : 0.5];
  return [from - spare * share, to + spare * (1 - share)];
}

/** How far a compound node reaches beyond children of this size. */
function rimOf(parent: Node, { width, height }: Size): number {
  const [min, max] = [Math.min(width, height), Math.max(width, height)];
  const lengths: Record<string, number> = { width, height, min, max, average: (width + height) / 2 };
  const unit = parent.numericStyleUnits("padding") === "%" ? (lengths[parent.style("padding-relative-to")] ?? 0) : 1;
  const border = exact((parent.outerWidth() - parent.width()) / 2 - whole(parent).padding());
  return parent.numericStyle("padding") * unit + border + SLACK;
}

/** The room that every compound node has around its children. Those that need more get a box of their own. */
export function leastRim(cy: cytoscape.Core): number | undefined {
  const parents = hasStyles(cy) ? cy.nodes(":parent").toArray() : [];
  const rims = parents.map((parent) => rimOf(parent, { width: 0, height: 0 }) + SLACK);
  return rims.length > 0 ? rims.reduce((a, b) => Math.min(a, b)) : undefined;
}

/** The body of a compound node as it is now. */
function bodyOf(parent: Node): Spans {
  return widened(spansOf({ ...parent.position(), width: parent.outerWidth(), height: parent.outerHeight() }), SLACK);
}

/** The body of a compound node with all that its style puts around it, such as an outline, an underlay or a ghost. */
function withMargins(parent: Node, body: Spans): Spans {
  const [{ x1, x2, y1, y2 }, [x, y]] = [
    parent.boundingBox({ includeLabels: false, includeOverlays: false }),
    bodyOf(parent),
  ];
  return [
    [body[0][0] + exact(x1 - x[0]), body[0][1] + exact(x2 - x[1])],
    [body[1][0] + exact(y1 - y[0]), body[1][1] + exact(y2 - y[1])],
  ];
}

/** The body of a compound node with its label, which hangs from a side or a corner of it. */
function withLabel(parent: Node, body: Spans): Spans {
  const only = { includeNodes: false, includeEdges: false, includeOverlays: false, includeUnderlays: false };
  const label = parent.boundingBox(only);
  if (!parent.style("label") || !(label.w > 0)) return body;
  const anchor = ([x, y]: Spans): Point => {
    const at = (span: Span, side: string) =>
      /^(left|top)/.test(side) ? span[0] : /^(right|bottom)/.test(side) ? span[1] : middle(span);
    return { x: at(x, parent.style("text-halign")), y: at(y, parent.style("text-valign")) };
  };
  return joined(body, carried(label, anchor(bodyOf(parent)), anchor(body)));
}

/** What a node adds to the box of its parent. */
interface Reach {
  /** The box that the engine has for it. A node that is not displayed is a point there. */
  room: Spans;
  /** The box around which Cytoscape.js draws the parent. */
  shown?: Spans;
}

/** The boxes that compound nodes have when their leaves stand as in `nodes`. One with no placed leaf has none. */
export function compoundBoxes(nodes: readonly GraphNode[], sizing: Sizing): Map<string, Box> {
  const [drawn, boxes] = [new Map(nodes.map((node) => [String(node.id), node])), new Map<string, Box>()];
  const folded = (parent: Node): Spans | undefined => {
    const anchor = anchorOf(parent);
    const { x, y } = (anchor && drawn.get(anchor.id)) ?? {};
    if (!anchor || x == null || y == null) return undefined;
    const size = { width: parent.numericStyle("width"), height: parent.numericStyle("height") };
    const [[x1, x2], [y1, y2]] = spansOf({ ...parent.position(), ...size });
    return carried({ x1, x2, y1, y2 }, anchor.from, { x, y });
  };
  const reach = (node: Node, withLabels: boolean): Reach | undefined => {
    if (!node.isParent()) {
      const { x, y, width = 0, height = 0 } = drawn.get(node.id()) ?? {};
      if (x == null || y == null) return undefined;
      const room = widened(spansOf({ x, y, width, height }), SLACK);
      if (!takesUpSpace(node)) return { room };
      const box = node.boundingBox({ includeLabels: withLabels, includeOverlays: false });
      return { room, shown: carried(box, node.position(), { x, y }) };
    }
    const includesLabels = node.style("compound-sizing-wrt-labels") === "include";
    const children = node.children().map((child) => reach(child, includesLabels));
    const placed = children.filter((child) => child !== undefined);
    if (placed.length === 0) return undefined;
    const rooms = widened(placed.map(({ room }) => room).reduce(joined), rimOf(node, { width: 0, height: 0 }));
    const parts = placed.map(({ shown }) => shown).filter((spans) => spans !== undefined);
    const inner = parts.length > 0 ? parts.reduce(joined) : folded(node);
    if (!inner) {
      boxes.set(node.id(), boxOf(rooms));
      return { room: rooms };
    }
    const least: Spans = [
      atLeast(node, inner[0], "min-width", ["left", "right"]),
      atLeast(node, inner[1], "min-height", ["top", "bottom"]),
    ];
    const body = widened(least, rimOf(node, boxOf(inner)));
    const outer = withMargins(node, body);
    const labelled = joined(outer, withLabel(node, body));
    const own = sizing.nodeDimensionsIncludeLabels ? labelled : body;
    const room = parts.length > 0 ? joined(own, rooms) : own;
    boxes.set(node.id(), boxOf(room));
    return { room, shown: withLabels ? labelled : outer };
  };
  if (hasStyles(sizing.cy)) for (const root of sizing.cy.nodes(":parent:orphan")) reach(root, false);
  return boxes;
}
