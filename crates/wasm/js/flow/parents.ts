// From version 12 on, React Flow shows a child with `extent: "parent"` inside its parent, wherever its position is.

import type { Size } from "../types.js";
import type { AnyFlowNode } from "./document.js";
import { byIds, parentOf } from "./family.js";
import { known, LENGTHS, sizeOf, stated } from "./sizes.js";

type Origin = readonly number[];

/** The room between the last child and the border of a parent that gets its first size. */
const PADDING = 20;
/** A measure is in whole pixels, so a child may seem to stick out of its parent by this much. */
const ROUNDING = 1;

const isHeld = (node: AnyFlowNode) => node.extent === "parent" && node.position && !node.hidden;

function heldIn<N extends AnyFlowNode>(node: N, parent: Size, nodeOrigin: Origin): N {
  const [size, [u = 0, v = 0], { x = 0, y = 0 } = {}] = [sizeOf(node), node.origin ?? nodeOrigin, node.position];
  const held = (at: number, key: keyof Size, share: number) => {
    const least = share * size[key];
    const shown = Math.min(Math.max(at, least), least + parent[key] - size[key]);
    return Math.abs(shown - at) > ROUNDING ? shown : at;
  };
  const position = { x: held(x, "width", u), y: held(y, "height", v) };
  return position.x === x && position.y === y ? node : { ...node, position };
}

/** The nodes where their parents hold them, but for those that are hidden or yet to be placed. */
export function heldInParents<N extends AnyFlowNode>(
  nodes: readonly N[],
  nodeOrigin: Origin = [],
  isFree: (node: AnyFlowNode) => boolean = () => false,
): N[] {
  const byId = byIds(nodes);
  return nodes.map((node) => {
    const parent = isHeld(node) && !isFree(node) && byId.get(parentOf(node));
    return parent ? heldIn(node, sizeOf(parent), nodeOrigin) : node;
  });
}

/** The parent with a size that holds its children, if it states none and by itself is smaller than one of them. */
function sized<N extends AnyFlowNode>(parent: N, children: readonly AnyFlowNode[], nodeOrigin: Origin): N {
  const [now, open] = [sizeOf(parent), LENGTHS.filter((key) => !stated(parent, key))];
  const fits = (key: keyof Size) => known(parent, key) && children.every((child) => sizeOf(child)[key] <= now[key]);
  if (open.every(fits)) return parent;
  const size = { ...now };
  for (const child of children) {
    const [own, [u = 0, v = 0], { x = 0, y = 0 } = {}] = [sizeOf(child), child.origin ?? nodeOrigin, child.position];
    const corner = { width: x - u * own.width, height: y - v * own.height };
    for (const key of open) size[key] = Math.max(size[key], Math.max(corner[key], 0) + own[key] + PADDING);
  }
  const [[u = 0, v = 0], at] = [parent.origin ?? nodeOrigin, parent.position];
  const position = at && { x: at.x + u * (size.width - now.width), y: at.y + v * (size.height - now.height) };
  return { ...parent, ...size, position, ...(parent.measured && { measured: size }) };
}

/** Gives a size to each parent that lacks one, where React Flow would otherwise pile up its children in a corner. */
export function withSizedParents<N extends AnyFlowNode>(
  nodes: readonly N[],
  nodeOrigin: Origin = [],
  isFree: (node: AnyFlowNode) => boolean,
): N[] {
  const [children, done] = [new Map<unknown, N[]>(), new Map<N, N>()];
  for (const node of nodes.filter((node) => isHeld(node) && !isFree(node))) {
    const siblings = children.get(parentOf(node)) ?? [];
    children.set(parentOf(node), siblings);
    siblings.push(node);
  }
  const grown = (node: N): N => {
    const own = children.get(node.id);
    // This also ends a cycle of parents, which the engine refuses.
    children.delete(node.id);
    if (own) done.set(node, sized(node, own.map(grown), nodeOrigin));
    return done.get(node) ?? node;
  };
  return nodes.map(grown);
}
