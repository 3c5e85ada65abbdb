// What is remembered of an instance of Cytoscape.js between runs, and the graph that a run is given.

import type cytoscape from "cytoscape";
import { sharesNode } from "../previous.js";
import type { Drawing, Graph, GraphEdge, GraphNode, Id, Options, Point, RedrawOptions } from "../types.js";
import { compoundBoxes, isPlaced, leastRim, type Sizing, sizeOf } from "./boxes.js";
import { isSame, Lens, type LensOptions } from "./lens.js";
import { isAmong } from "./members.js";
import { withBoxes } from "./settle.js";

type Node = cytoscape.NodeSingular;

export interface Scope extends LensOptions, Sizing, Pick<Options, "bounds" | "new"> {
  eles: cytoscape.CollectionReturnValue;
  directed?: boolean;
  edgeWeight?: (edge: cytoscape.EdgeSingular) => number;
  boundingBox?: cytoscape.BoundingBox12 | cytoscape.BoundingBoxWH;
}

/** What a run is given. */
interface Reading {
  graph: Graph;
  options: RedrawOptions;
  /** The point that spacing leaves in place. */
  centre?: Point;
}

const ORIGIN: Point = { x: 0, y: 0 };

/** An edge's data may mean anything, so what is no weight counts as 1. */
function weightInData(edge: cytoscape.EdgeSingular): number {
  const weight: unknown = edge.data("weight");
  return typeof weight === "number" && Number.isFinite(weight) && weight >= 0 ? weight : 1;
}

function ancestorsOf(cy: cytoscape.Core, id: Id): string[] {
  return cy
    .$id(String(id))
    .ancestors()
    .map((group) => group.id());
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
  return points.length > 0 ? { x: mid(points.map(({ x }) => x)), y: mid(points.map(({ y }) => y)) } : ORIGIN;
}

/** Tells the points that occur more than once. No drawing has two nodes on exactly the same point. */
function heapOf(points: readonly Point[]): (point: Point) => boolean {
  const [counts, key] = [new Map<string, number>(), ({ x, y }: Point) => `${x},${y}`];
  for (const point of points) counts.set(key(point), (counts.get(key(point)) ?? 0) + 1);
  return (point) => (counts.get(key(point)) ?? 0) > 1;
}

export class Memory {
  /** The whole drawing as the engine left it, before `spacingFactor` and `transform`. */
  #drawing?: Drawing<Omit<Graph, "edges"> & { edges: (GraphEdge & { id: string })[] }>;
  /** Where a layout last left each node. A node that is elsewhere has been dragged. */
  #shown = new Map<string, Point>();
  /** The elements of that drawing. One that is removed and added again has the same id, but is another element. */
  #elements = new WeakSet<Node>();
  /** The nodes that have been in a layout's collection, and so have had its `spacingFactor` and `transform`. */
  #owned = new Set<string>();
  /** The middle of the last bounds, or else of the last collection on its first run, that was spaced out. */
  #centre?: Point;
  /** The lens of the last run. */
  #lens?: Lens;

  /**
   * The point that spacing leaves in place, so that a drawing stays where it is. There is none while nothing is placed.
   * `isFirst` says that no layout has had any of the scope's nodes yet.
   */
  #centreFor(scope: Scope, isFirst: boolean): Point | undefined {
    const bounds = scope.spacingFactor ? boundsOf(scope) : undefined;
    if (bounds) return { x: (bounds[0] + bounds[2]) / 2, y: (bounds[1] + bounds[3]) / 2 };
    const [own, all] = [scope.eles.nodes(":childless"), scope.cy.nodes(":childless")];
    if (!isFirst) {
      return this.#centre ?? middle(this.#drawing?.nodes.filter(({ id }) => own.has(scope.cy.$id(String(id)))) ?? []);
    }
    const middleOf = (nodes: cytoscape.NodeCollection) =>
      nodes.toArray().some(isPlaced) ? middle(nodes.map((node) => node.position())) : undefined;
    return middleOf(own) ?? this.#centre ?? middleOf(all.difference(own).nodes());
  }

  /** Notes that an animation has left a node where it is now, short of its place. */
  strand(node: Node): void {
    this.#shown.set(node.id(), { ...node.position() });
  }

  /**
   * The graph and the options of a run. Nodes outside `eles` are in it too, pinned, so that the others avoid them.
   * `goals` are the places to which other layouts are taking nodes, and `locked` the nodes that were locked at the call.
   */
  read(scope: Scope, goals: Map<string, Point>, locked: cytoscape.NodeCollection): Reading {
    const { cy, eles, directed = true, edgeWeight = weightInData } = scope;
    const old = new Map(this.#drawing?.nodes.map((node) => [node.id, node]));
    const isFirst = !eles.nodes(":childless").some((node) => this.#owned.has((node as Node).id()));
    const centre = this.#centreFor(scope, isFirst);
    const lens = new Lens(scope, centre ?? ORIGIN);
    const isLocked = (node: Node) => node.locked() || isAmong(node, locked);
    // Other bounds have another middle, which is no reason for a node to move.
    const isRecentred = this.#centre && !isSame(this.#centre, lens.centre);
    const isFixed = (node: Node) => isLocked(node) || !isAmong(node, eles);
    const isHeaped = heapOf(cy.nodes(":childless").map((node) => node.position()));
    // A heap that the last run had to leave as it was holds no places to return to.
    const wasHeld = heapOf([...old.values()].filter(({ id, pinned }) => pinned && cy.$id(String(id)).isChildless()));
    const placeOf = (node: Node): Point | undefined => {
      const [known, shown] = [old.get(node.id()), this.#shown.get(node.id())];
      const now = goals.get(node.id()) ?? { ...node.position() };
      // Cytoscape.js puts a node that was given no position at the origin, and may leave a compound node there.
      const isBare = !(this.#elements.has(node) && shown) && !isLocked(node) && now.x === 0 && now.y === 0;
      const isLoose = !isFixed(node) && isHeaped(node.position());
      if (isLoose && known && wasHeld(known)) return undefined;
      if (isBare || isLoose) return known && { x: known.x, y: known.y };
      if (!isFixed(node) && !this.#owned.has(node.id()) && (known || isFirst)) return now;
      // A node that the last run held fixed was read through that run's lens, which may have been another.
      const isForeign =
        known &&
        (known.pinned || isRecentred) &&
        this.#lens &&
        !isSame(this.#lens.show(node, known), lens.show(node, known));
      const expected = known && (isFixed(node) || isForeign ? lens.show(node, known) : shown);
      if (known && expected && isSame(expected, now)) return { x: known.x, y: known.y };
      return lens.find(node, now);
    };

    const nodes = new Map<string, GraphNode>();
    for (const node of cy.nodes(":childless")) {
      const [id, place] = [node.id(), placeOf(node)];
      if (!place && isFixed(node)) continue;
      // A compound node stays in place only if its children do.
      const pinned = isFixed(node) || Boolean(place && node.ancestors().some((group) => isLocked(group as Node)));
      nodes.set(id, { id, parent: node.parent()[0]?.id(), ...sizeOf(node, scope), pinned, ...place });
      for (const group of node.ancestors()) nodes.set(group.id(), { id: group.id(), parent: group.parent()[0]?.id() });
    }
    const known = new Set(this.#drawing?.edges.map((edge) => edge.id));
    const counts = (edge: cytoscape.EdgeSingular) => {
      const inside = Number(isAmong(edge.source(), eles)) + Number(isAmong(edge.target(), eles));
      // An edge that joins nodes outside the layout is a change for a later one.
      return eles.has(edge) || known.has(edge.id()) || inside === 1 || (inside === 0 && !this.#drawing);
    };
    const edges = cy
      .edges()
      .toArray()
      .filter((edge) => nodes.has(edge.source().id()) && nodes.has(edge.target().id()) && counts(edge))
      .map((edge) => ({
        id: edge.id(),
        source: edge.source().id(),
        target: edge.target().id(),
        weight: edgeWeight(edge),
      }));

    const bounds = boundsOf(scope);
    const isOutside = ({ x, y }: GraphNode) =>
      bounds && x != null && y != null && (x < bounds[0] || y < bounds[1] || x > bounds[2] || y > bounds[3]);
    const strays = [...nodes.values()].filter((node) => !node.pinned && isOutside(node)).map((node) => node.id);
    // The engine would take a missing position from the previous drawing.
    const freed = [...nodes.values()].filter(
      ({ id, x }) => x == null && old.has(id) && cy.$id(String(id)).isChildless(),
    );
    const anew = new Set([...(scope.new ?? []).map(String), ...strays, ...freed.map(({ id }) => id)]);
    // A compound node's box is that of the children that stay. If none does, it is placed anew with them.
    const staying = [...nodes.values()].filter(({ id, pinned }) => pinned || !anew.has(String(id)));
    const boxes = compoundBoxes(staying, scope);
    for (const id of boxes.keys()) Object.assign(nodes.get(id) ?? {}, { pinned: isLocked(cy.$id(id)) });
    const held = new Set(staying.flatMap(({ id, x }) => (x == null ? [] : ancestorsOf(cy, id))));
    const wasOutside = [...old.values()].filter(isOutside).map(({ id }) => String(id));
    const emptied = [...[...anew].flatMap((id) => ancestorsOf(cy, id)), ...wasOutside].filter(
      (id) => nodes.has(id) && cy.$id(id).isParent() && !held.has(id),
    );
    const previous = this.#drawing && sharesNode(this.#drawing.nodes, [...nodes.values()]) ? this.#drawing : undefined;
    const graph = { directed, nodes: withBoxes([...nodes.values()], boxes), edges, groupPadding: leastRim(cy) };
    return { graph, options: { previous, bounds, new: [...new Set([...anew, ...emptied])] }, centre };
  }

  /** Remembers a drawing, and returns where to show the nodes that may move. */
  keep(drawing: Drawing, { centre }: Reading, scope: Scope, goals: Map<string, Point>): Map<string, Point> {
    const nodes = drawing.nodes.map((drawn) => ({ drawn, node: scope.cy.$id(String(drawn.id)) }));
    const leaves = nodes.filter(({ node }) => node.nonempty() && !node.isParent());
    // Fixed nodes have been read through a lens around the origin already, if there was no centre.
    const drawnMiddle = () =>
      leaves.some(({ drawn }) => drawn.pinned) ? ORIGIN : middle(leaves.map(({ drawn }) => drawn));
    if (scope.spacingFactor) this.#centre = centre ?? drawnMiddle();
    const [lens, places] = [new Lens(scope, this.#centre ?? ORIGIN), new Map<string, Point>()];
    const isOwned = ({ node }: (typeof nodes)[number]) => isAmong(node, scope.eles) || this.#owned.has(node.id());
    this.#owned = new Set(leaves.filter(isOwned).map(({ node }) => node.id()));
    const shown = new Map<string, Point>();
    for (const { drawn, node } of leaves) {
      const [now, place] = [goals.get(node.id()) ?? { ...node.position() }, lens.show(node, drawn)];
      const stays = drawn.pinned || isSame(now, place);
      if (!stays) places.set(node.id(), place);
      shown.set(node.id(), stays ? now : place);
    }
    [this.#drawing, this.#shown, this.#lens] = [drawing as never, shown, lens];
    const isBack = ({ drawn, node }: (typeof nodes)[number]) => !drawn.pinned || this.#elements.has(node[0] as Node);
    this.#elements = new WeakSet(nodes.filter(isBack).flatMap(({ node }) => node.toArray() as Node[]));
    return places;
  }
}
