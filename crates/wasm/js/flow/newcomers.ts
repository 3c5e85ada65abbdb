// React Flow needs a position for every node, so a new node at (0, 0) counts as having none.

import { type AnyFlowNode, type Flow, isHeap } from "./document.js";
import { byIds, lineage, parentOf } from "./family.js";
import { sizeOf } from "./sizes.js";

const isAtOrigin = ({ position }: AnyFlowNode) => !position || (position.x === 0 && position.y === 0);

/** Tells the nodes that are at the origin together with a sibling. */
function crowdOf(nodes: readonly AnyFlowNode[]): (node: AnyFlowNode) => boolean {
  const crowds = new Map<unknown, number>();
  for (const node of nodes.filter(isAtOrigin)) crowds.set(parentOf(node), (crowds.get(parentOf(node)) ?? 0) + 1);
  return (node) => isAtOrigin(node) && (crowds.get(parentOf(node)) ?? 0) > 1;
}

/** Knows which nodes have been placed, and which are somewhere that nobody meant them to be. */
export class Newcomers {
  /** The nodes that have been shown in a drawing, though they may be hidden now. */
  #placed = new Set<string>();
  /** The relatives of a new child with `expandParent`, as they were before React Flow measured it. */
  #unexpanded = new Map<string, AnyFlowNode>();
  /** The nodes that the user has dragged since the last run. */
  #dragged = new Set<string>();

  noteDrag(id: string): void {
    this.#dragged.add(id);
  }

  /** Call it with every state of the nodes. React Flow expands a parent around a child that is yet to be placed. */
  observe(nodes: readonly AnyFlowNode[]): void {
    const isFresh = (node: AnyFlowNode) => isAtOrigin(node) && !node.hidden && !this.#placed.has(node.id);
    const children = nodes.filter((node) => node.expandParent && parentOf(node) && isFresh(node));
    if (children.length === 0) return;
    const parents = lineage(children.map(parentOf), byIds(nodes));
    for (const node of nodes) {
      const isRelative = parents.has(node.id) || (parentOf(node) && parents.has(parentOf(node)));
      if (isRelative && !this.#unexpanded.has(node.id)) this.#unexpanded.set(node.id, node);
    }
  }

  /** Notes that a run has ended, and with what nodes if it has drawn them. */
  settle(nodes?: readonly AnyFlowNode[]): void {
    this.#unexpanded.clear();
    this.#dragged.clear();
    if (nodes)
      this.#placed = new Set(nodes.filter(({ id, hidden }) => !hidden || this.#placed.has(id)).map(({ id }) => id));
  }

  /** Tells the nodes to be placed among those that are shown. */
  among(nodes: readonly AnyFlowNode[]): (node: AnyFlowNode) => boolean {
    const old = this.#placed;
    if (nodes.some((node) => old.has(node.id))) return (node) => !old.has(node.id) && isAtOrigin(node);
    if (isHeap(nodes)) return () => true;
    // A saved drawing often has a node at the origin, but not two.
    return crowdOf(nodes);
  }

  /** The nodes that React Flow has moved or resized in expanding a parent, as they were before. */
  expanded(nodes: readonly AnyFlowNode[]): Map<string, AnyFlowNode> {
    const before = new Map<string, AnyFlowNode>();
    for (const { id, position, width, height } of nodes) {
      const old = this.#unexpanded.get(id);
      if (!old) continue;
      const isResized = width !== old.width || height !== old.height;
      const isMoved = position?.x !== old.position?.x || position?.y !== old.position?.y;
      if (isResized || isMoved) before.set(id, { id, position: old.position, ...(isResized && sizeOf(old)) });
    }
    return before;
  }

  /** A program that derives its nodes from its own data puts them all at (0, 0) each time. Gives them as last drawn. */
  lost(nodes: readonly (AnyFlowNode & { selected?: boolean })[], last: Flow | undefined): Map<string, AnyFlowNode> {
    const drawn = new Map(last?.nodes.map((node) => [node.id, node]));
    const fallen = nodes.filter((node) => {
      const old = drawn.get(node.id);
      // An extent stops a node at the origin too, when the user drags it there or moves it with the arrow keys.
      return old && isAtOrigin(node) && !isAtOrigin(old) && !this.#dragged.has(node.id) && !node.selected;
    });
    if (!fallen.some(crowdOf(nodes))) return new Map();
    for (const node of nodes) {
      const old = drawn.get(node.id);
      if (old && isAtOrigin(node) && (parentOf(old) || "") !== (parentOf(node) || "")) this.#placed.delete(node.id);
      if (!isAtOrigin(node) || !this.#placed.has(node.id)) drawn.delete(node.id);
    }
    const parents = new Set(nodes.map(parentOf));
    // A parent gets back the size that it has grown to as well.
    return new Map([...drawn].map(([id, old]) => [id, parents.has(id) ? old : { id, position: old.position }]));
  }
}
