import type { Id } from "./types.js";

type Nodes = readonly { id?: Id }[];

/**
 * Whether a previous drawing has any of these nodes. Against one that has none the engine draws from nothing, so an
 * editor that has loaded another drawing must pass none.
 */
export function sharesNode(previous: Nodes, nodes: Nodes): boolean {
  const ids = new Set(previous.map(({ id }) => id));
  return nodes.some(({ id }) => ids.has(id));
}
