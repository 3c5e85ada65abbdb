// What is remembered of an instance of Cytoscape.js between runs, and the graph that a run is given.

import type cytoscape from "cytoscape";
import type { Drawing, Graph, GraphEdge, GraphNode, Options, Point, RedrawOptions, Size } from "../types.js";
import { isSame, Lens, type LensOptions } from "./lens.js";

type Node = cytoscape.NodeSingular;

export interface Scope extends LensOptions, Pick<Options, "nodeSize" | "bounds" | "new"> {
  cy: cytoscape.Core;
  eles: cytoscape.CollectionReturnValue;
  directed?: boolean;
  nodeDimensionsIncludeLabels?: boolean;
  boundingBox?: cytoscape.BoundingBox12 | cytoscape.BoundingBoxWH;
}

/** The size of a node in the default stylesheet. Without styles, Cytoscape.js says that every node is 1 × 1. */
const NODE = [30, 30] as const;

function sizeOf(node: Node, { cy, nodeSize = NODE, nodeDimensionsIncludeLabels }: Scope): Size {
  if (!hasStyles(cy)) return { width: nodeSize[0], height: nodeSize[1] };
  if (!nodeDimensionsIncludeLabels || !node.visible()) return { width: node.outerWidth(), height: node.outerHeight() };
  // A label may hang to one side, and the position is still the middle of the body.
  const [{ x1, x2, y1, y2 }, { x, y }] = [node.boundingBox({ includeOverlays: false }), node.position()];
  const extent = (...reaches: number[]) => Math.ceil(2 * Math.max(...reaches) - 1e-6);
  return { width: extent(x - x1, x2 - x), height: extent(y - y1, y2 - y) };
}

export function hasStyles(cy: cytoscape.Core): boolean {
  return (cy as unknown as { styleEnabled(): boolean }).styleEnabled();
}

/** How far the widest rim of a compound node reaches beyond its children. Their boxes count a pixel more. */
function paddingOf(cy: cytoscape.Core): number | undefined {
  if (!hasStyles(cy)) return undefined;
  return cy
    .nodes(":parent")
    .reduce((most: number, parent) => Math.max(most, (parent.outerWidth() - parent.width()) / 2 + 2), 0);
}

function boundsOf({ boundingBox: box, bounds }: Scope): Options["bounds"] {
  if (bounds || !box) return bounds;
  const {
    x1,
    y1,
    w = 0,
    h = 0,
    x2 = x1 + w,
    y2 = y1 + h,
  } = box as Partial<cytoscape.BoundingBox12 & cytoscape.BoundingBoxWH> & { x1: number; y1: number };
  return [x1, y1, x2, y2];
}

function middle(points: readonly Point[]): Point {
  const mid = (values: number[]) =>
    (values.reduce((a, b) => Math.min(a, b)) + values.reduce((a, b) => Math.max(a, b))) / 2;
  return points.length > 0 ? { x: mid(points.map(({ x }) => x)), y: mid(points.map(({ y }) => y)) } : { x: 0, y: 0 };
}

export class Memory {
  /** The whole drawing as the engine left it, before `spacingFactor` and `transform`. */
  #drawing?: Drawing<Omit<Graph, "edges"> & { edges: (GraphEdge & { id: string })[] }>;
  /** Where a layout last left each node. A node that is elsewhere has been dragged. */
  #shown = new Map<string, Point>();
  /** The middle of the first drawing that was spaced out. */
  #centre?: Point;

  /** Notes that an animation has left a node where it is now, short of its place. */
  strand(node: Node): void {
    this.#shown.set(node.id(), { ...node.position() });
  }

  /** The graph and the options of a run. Nodes outside `eles` are in it too, pinned, so that the others avoid them. */
  read(scope: Scope): [Graph, RedrawOptions] {
    const { cy, eles, directed = true } = scope;
    const old = new Map(this.#drawing?.nodes.map((node) => [node.id, node]));
    const lens = new Lens(scope, this.#centre ?? { x: 0, y: 0 });
    const isFixed = (node: Node) => node.locked() || !eles.has(node);
    const placeOf = (node: Node): Point | undefined => {
      const [now, known, shown] = [{ ...node.position() }, old.get(node.id()), this.#shown.get(node.id())];
      // Cytoscape.js puts a node that was given no position at the origin.
      if (!known && !node.locked() && now.x === 0 && now.y === 0) return undefined;
      const expected = known && (isFixed(node) ? lens.show(node, known) : shown);
      if (known && expected && isSame(expected, now)) return { x: known.x, y: known.y };
      return this.#drawing || isFixed(node) ? lens.find(node, now) : now;
    };

    const nodes = new Map<string, GraphNode>();
    for (const node of cy.nodes(":childless")) {
      const [id, place] = [node.id(), placeOf(node)];
      if (!place && isFixed(node)) continue;
      nodes.set(id, { id, parent: node.parent()[0]?.id(), ...sizeOf(node, scope), pinned: isFixed(node), ...place });
      for (const group of node.ancestors()) nodes.set(group.id(), { id: group.id(), parent: group.parent()[0]?.id() });
    }
    const known = new Set(this.#drawing?.edges.map((edge) => edge.id));
    const counts = (edge: cytoscape.EdgeSingular) => {
      const inside = Number(eles.has(edge.source())) + Number(eles.has(edge.target()));
      // An edge that joins nodes outside the layout is a change for a later one.
      return eles.has(edge) || known.has(edge.id()) || inside === 1 || (inside === 0 && !this.#drawing);
    };
    const edges = cy
      .edges()
      .toArray()
      .filter((edge) => nodes.has(edge.source().id()) && nodes.has(edge.target().id()) && counts(edge))
      .map((edge) => ({ id: edge.id(), source: edge.source().id(), target: edge.target().id() }));

    const bounds = boundsOf(scope);
    const isOutside = ({ x, y, pinned }: GraphNode) =>
      bounds && !pinned && x != null && y != null && (x < bounds[0] || y < bounds[1] || x > bounds[2] || y > bounds[3]);
    const strays = [...nodes.values()].filter(isOutside).map((node) => node.id);
    const graph = { directed, nodes: [...nodes.values()], edges, groupPadding: paddingOf(cy) };
    return [graph, { previous: this.#drawing, bounds, new: [...(scope.new ?? []), ...strays] }];
  }

  /** Remembers a drawing, and returns where to show the nodes that may move. */
  keep(drawing: Drawing, scope: Scope): Map<string, Point> {
    const nodes = drawing.nodes.map((drawn) => ({ drawn, node: scope.cy.$id(String(drawn.id)) }));
    const leaves = nodes.filter(({ node }) => node.nonempty() && !node.isParent());
    // Fixed nodes have been read through a lens around the origin already.
    const isFree = leaves.every(({ drawn }) => !drawn.pinned) && !this.#drawing;
    if (scope.spacingFactor) this.#centre ??= middle(isFree ? leaves.map(({ drawn }) => drawn) : []);
    const [lens, places] = [new Lens(scope, this.#centre ?? { x: 0, y: 0 }), new Map<string, Point>()];
    const shown = new Map<string, Point>();
    for (const { drawn, node } of leaves) {
      const [now, place] = [{ ...node.position() }, lens.show(node, drawn)];
      const stays = drawn.pinned || isSame(now, place);
      if (!stays) places.set(node.id(), place);
      shown.set(node.id(), stays ? now : place);
    }
    [this.#drawing, this.#shown] = [drawing as never, shown];
    return places;
  }
}
